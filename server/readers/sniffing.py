"""Formats that share their extension with files that hold no prose."""

import re

SNIFFED = (".yaml", ".yml", ".json", ".xml")

_VERSION = r"""(?:openapi["']?[ \t]*:\s*["']?3\.\d|swagger["']?[ \t]*:\s*["']?2\.0(?![.\d]))"""
_OPENAPI_YAML = re.compile(rf"""(?:\A|[\r\n])["']?{_VERSION}""")
_OPENAPI_JSON = re.compile(f'"{_VERSION}')
_JSON_SECTION = re.compile(r'"(?:info|paths|components)"\s*:\s*\{')  # A package.json may depend on "openapi".
_CONFLUENCE = re.compile(r"<ac:[a-z]")
_FRAGMENT = re.compile(r"\s*+(?:<[?!][^<>]*+>\s*+)*+<(?:ac:|(?:p|h\d|div|table|ul|ol|blockquote|body|root)\b)")


def format_within(name: str, text: str) -> str | None:
    """The format that a file of this name has by its content, if the name alone does not tell."""
    extension = name[name.rfind(".") :].lower()
    if extension == ".xml":
        return "confluence" if is_confluence(text) and _FRAGMENT.match(text) else None
    if extension not in SNIFFED:
        return None
    if text.lstrip().startswith("{"):
        return "openapi" if _OPENAPI_JSON.search(text) and _JSON_SECTION.search(text) else None
    return "openapi" if _OPENAPI_YAML.search(text) else None


def is_confluence(text: str) -> bool:
    return bool(_CONFLUENCE.search(text))
