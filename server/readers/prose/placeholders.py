"""What stands in a sentence for text that the publishing tools fill in."""

LINK = "[link]"
LIST = "[list]"
REUSED = "[reused text]"
FORMULA = "[formula]"


def variable(name: str) -> str:
    """An entity, key, attribute or substitution, under the name that the writer knows it by."""
    return f"[{name}]"
