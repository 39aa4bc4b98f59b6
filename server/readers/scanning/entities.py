"""HTML's character references."""

from html import unescape

from ..prose.builder import Builder


def add_entity(builder: Builder, written: str, start: int, end: int) -> int:
    """Add what may be a character reference, and say where the plain text goes on."""
    text = unescape(written)
    if written.endswith(";") and text.endswith(";") and len(text) > 1:
        builder.name(written[1:-1], start, end)  # Not defined here: a product's name, most likely.
    elif len(text) > 2 or text == written:
        return start
    else:
        builder.literal(text, start, end)
    return end
