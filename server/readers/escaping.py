"""Plain text, written so that a markup reads it as that text."""

import re
from enum import StrEnum


class Syntax(StrEnum):
    MARKDOWN = "markdown"
    MDX = "mdx"
    RST = "rst"
    ASCIIDOC = "asciidoc"
    XML = "xml"  # HTML too.
    TEXT = "text"
    VALUE = "value"  # Of an attribute, option or key, in any markup. No comment can stand there.

    @property
    def is_lightweight(self) -> bool:
        """Whether delimiters depend on the characters around them, and a line's start can open a block."""
        return self not in (Syntax.XML, Syntax.TEXT)


_SPECIAL = {
    Syntax.MARKDOWN: re.compile(r"[\\`*_\[\]<|~${}]|&(?! )"),
    Syntax.MDX: re.compile(r"[\\`*_\[\]<>|~${}]|&(?! )"),
    Syntax.RST: re.compile(r"[\\`*_|]"),
}
# AsciiDoc's backslash works only before what would otherwise be markup, so these have no safe spelling.
_ASCIIDOC_SPECIAL = re.compile(r"[\\`*_#^~+|{}\[\]<>]|::|;;|&(?! )")
# Each kind of value has its own quotes and separators, so only what needs no escape in any is written.
_PLAIN_VALUE = re.compile(r"(?:[^\W_]|[ .-])*")


def escape(text: str, syntax: Syntax) -> str | None:
    """None if the markup cannot hold the text safely."""
    if "\n" in text or "\r" in text:
        return None
    if syntax is Syntax.VALUE:
        return text if _PLAIN_VALUE.fullmatch(text) else None
    if syntax is Syntax.XML:
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    if syntax is Syntax.ASCIIDOC:
        return None if _ASCIIDOC_SPECIAL.search(text) else text
    return text if syntax is Syntax.TEXT else _SPECIAL[syntax].sub(r"\\\g<0>", text)
