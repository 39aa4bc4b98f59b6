"""Plain text, written so that a markup reads it as that text."""

import json
import re
from enum import StrEnum
from functools import lru_cache


class Syntax(StrEnum):
    MARKDOWN = "markdown"
    MDX = "mdx"
    RST = "rst"
    ASCIIDOC = "asciidoc"
    XML = "xml"  # HTML too.
    TEXT = "text"
    LATEX = "latex"
    JSON = "json"  # Markdown in a string of JSON, or in YAML's double quotes.
    QUOTED_YAML = "quoted-yaml"  # Markdown in single quotes.
    PLAIN_YAML = "plain-yaml"  # Markdown in no quotes.
    VALUE = "value"  # Of an attribute, option or key, in any markup. No comment can stand there.

    @property
    def is_lightweight(self) -> bool:
        """Whether delimiters depend on the characters around them, and a line's start can open a block."""
        return self not in (Syntax.XML, Syntax.TEXT, Syntax.LATEX)


_SPECIAL = {
    Syntax.MARKDOWN: re.compile(r"[\\`*_\[\]<|~${}]|&(?! )"),
    Syntax.MDX: re.compile(r"[\\`*_\[\]<>|~${}]|&(?! )"),
    Syntax.RST: re.compile(r"[\\`*_|]"),
}
_LATEX_UNSAFE = re.compile(r'[][\\~^<>|"`]')  # What these print depends on the font, the language or the place.
_YAML_UNSAFE = re.compile(r"""[:#]|^['"\\]""")
_QUOTING = {Syntax.JSON: re.compile(r'(\\[^n])|\\n|",?'), Syntax.QUOTED_YAML: re.compile("('')|'")}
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
    if syntax is Syntax.LATEX:
        return None if _LATEX_UNSAFE.search(text) else re.sub(r"[%&$#_{}]", r"\\\g<0>", text)
    if syntax in (Syntax.JSON, Syntax.QUOTED_YAML, Syntax.PLAIN_YAML):
        return _in_string(escape(text, Syntax.MARKDOWN) or "", syntax)
    if syntax is Syntax.ASCIIDOC:
        return None if _ASCIIDOC_SPECIAL.search(text) else text
    return text if syntax is Syntax.TEXT else _SPECIAL[syntax].sub(r"\\\g<0>", text)


def _in_string(markdown: str, syntax: Syntax) -> str | None:
    if syntax is Syntax.JSON:
        return json.dumps(markdown, ensure_ascii=False)[1:-1]
    if syntax is Syntax.QUOTED_YAML:
        return markdown.replace("'", "''")
    return None if _YAML_UNSAFE.search(markdown) else markdown


def unquoted(source: str, syntax: Syntax) -> str:
    """A copy of the same length, with line ends where a string of Markdown has one or has a quote around it."""
    return _unquoted(source, syntax) if syntax in _QUOTING else source


@lru_cache(maxsize=2)
def _unquoted(source: str, syntax: Syntax) -> str:
    return _QUOTING[syntax].sub(lambda match: match[1] or "\n" * len(match[0]), source)
