"""Tags, comments, template tags and expressions: markup that may stand on its own lines or inside a sentence."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache

from ...analysis.english.words import word_set
from ..prose.builder import IMAGE, VARIABLE
from ..scanning.containers import SAMPLE_CHARS, Holds, holds
from ..scanning.elements import BLOCKS, RAW
from ..scanning.lookahead import Tag
from .page import Page


class Role(Enum):
    COMMENT = auto()
    UNSEEN = auto()  # Leaves nothing in a sentence.
    SPACE = auto()
    NAME = auto()
    LISTING = auto()  # Code, with its tags and all between them.
    ELEMENT = auto()  # An HTML tag.
    OPEN = auto()  # A component or template tag with prose inside,
    CLOSE = auto()  # and its end.
    ELSE = auto()


@dataclass(frozen=True, slots=True)
class Construct:
    role: Role
    end: int
    text: str = ""  # A comment's text, a name as it is seen, or what a tag is called.
    tag: Tag | None = None
    is_unknown: bool = False  # It opens a container that is only guessed to hold prose.
    called: str = ""  # The name of the component or shortcode behind a name.
    role_name: str = ""  # Of the tag around a label, such as "kbd".

    @property
    def is_block(self) -> bool:
        return self.role is Role.ELEMENT and self.text in BLOCKS


_CODE_COMPONENTS = frozenset(("CodeBlock", "Mermaid", "SyntaxHighlighter", "Pre", "BrowserOnly", "Head"))
_CODE_TAGS = word_set(
    "highlight comment code codeblock code-block mermaid math katex plantuml graphviz chart goat terminal command"
    " sourcecode javascript stylesheet schema text file clipboard"
)
_LABEL_TAGS = word_set("kbd key keys samp var ui button guilabel")
# Writerside's, and those that sites borrow from DITA, DocBook and Sphinx. These never hold a block, so they may wrap.
_PHRASE_LABEL_TAGS = word_set(
    """control path ui-path shortcut uicontrol menucascade wintitle filepath filename guibutton guimenu guimenuitem
    menuselection keycap"""
)
_BRANCHES = frozenset(("else", "elif", "elsif", "elseif", "when"))
_STATEMENTS = frozenset(("assign", "set", "import", "from", "load", "extends", "break", "continue", "do"))
_SHORTCODE = re.compile(r"\{\{([<%])-?\s*(/?)\s*([\w./-]*)")
_TEMPLATE_TAG = re.compile(r"\{%[-+]?\s*(end_?|/)?([\w-]*|#)")
_ANNOTATION = re.compile(r"\{%\s*+(?:[#.][A-Za-z_]|[\w-]++=)(?:[^%\"\n]|\"[^\"\n]*+\"){0,500}+%\}")  # Markdoc's.
ATTRIBUTE_LIST = re.compile(r"""\{(?:(?::|\s*[.#][A-Za-z_-]|\s*[\w-]+=[\w"'#]|- )[^{}\n]{0,500}|-|=[a-z]+)\}""")
# CriticMarkup is read as if its changes were accepted. These are the openers, each with the end of what goes.
_CRITIC = {"{--": "--}", "{>>": "<<}", "{~~": "~>", "{++": "++}", "{==": "==}"}
_MAX_CRITIC_CHARS = 5000
_ESCAPED_SHORTCODE = re.compile(r"\{\{[<%]/\*[^{}]{0,500}\*/[>%]\}\}")
_SCRIPT_COMMENT = re.compile(r"\{\s{0,20}/\*")
_SCRIPT_COMMENT_END = re.compile(r"\*/\s{0,20}\}")
_STRING = re.compile(r"""\{\s*(["'`])([^"'`]*)\1\s*\}""")
_PLACEHOLDER = re.compile(r"\{[\w -]*\}")
_DECLARATION = re.compile(r"<(?:\?|![A-Za-z]|!\[CDATA\[|%)")
_PICTURE = re.compile(r"icon|img|image|logo|emoji|figure", re.IGNORECASE)


def construct_at(page: Page, text: str, start: int, limit: int) -> Construct | None:
    if text.startswith("<", start):
        return _angled(page, text, start, limit)
    return _braced(page, text, start, limit) if text.startswith("{", start) else None


def _angled(page: Page, text: str, start: int, limit: int) -> Construct | None:
    if text.startswith("<!--", start):
        end = page.lookahead.after_pair(text, "<!--", "-->", start + 2, limit)
        return Construct(Role.COMMENT, end, text[start + 4 : end - 3].strip("-")) if end else None
    if opener := _DECLARATION.match(text, start, limit):
        closer = {"<?": "?>", "<%": "%>", "<![CDATA[": "]]>"}.get(opener[0], ">")
        end = page.lookahead.after(text, closer, opener.end(), limit)
        return Construct(Role.NAME if text.startswith("=", start + 2) else Role.UNSEEN, end, VARIABLE) if end else None
    tag = page.lookahead.tag(text, start, limit)
    if tag is None:
        return None
    name = page.html_name(tag)
    is_opening = not tag.is_closing and not tag.is_empty
    if is_opening and (name in RAW or tag.name in _CODE_COMPONENTS):
        if name in ("svg", "math"):
            return Construct(
                Role.NAME, page.lookahead.after(text, _end_tag(tag.name), tag.end, limit) or tag.end, IMAGE
            )
        end = page.lookahead.after_pair(text, f"<{tag.name}", _end_tag(tag.name), tag.end, limit)
        return Construct(Role.LISTING, end or page.lookahead.after(text, "\n\n", tag.end, limit) or limit)
    if name and not (is_opening and _is_placeholder(page, tag, name)):
        return Construct(Role.ELEMENT, tag.end, name, tag)
    if not page.is_component(tag) or name:
        return Construct(Role.NAME, tag.end, text[start : tag.end]) if "\n" not in text[start : tag.end] else None
    if tag.is_empty:
        return Construct(Role.NAME, tag.end, IMAGE if _PICTURE.search(tag.name) else f"[{tag.name}]", called=tag.name)
    if tag.is_closing or not tag.name:
        return Construct(Role.CLOSE if tag.is_closing else Role.OPEN, tag.end, tag.name)
    arguments = text[start + len(tag.name) + 1 : tag.end] if any(tag.attributes.values()) else ""
    return _container(page, text, tag.name, arguments, _component_edge(tag.name), tag.end, limit)


def _container(
    page: Page, text: str, name: str, arguments: str, edge: re.Pattern[str], end: int, limit: int
) -> Construct:
    """`edge` finds the next tag of that name, and has a group that matches if that is an end tag."""
    following = edge.search(text, end, min(limit, end + SAMPLE_CHARS))
    inner = text[end : following.start() if following else min(limit, end + SAMPLE_CHARS)]
    page.lookahead.spend(len(inner))
    is_label = (
        "\n\n" not in inner if name.lower() in _PHRASE_LABEL_TAGS else name.lower() in _LABEL_TAGS and "\n" not in inner
    )
    if following and following[1] and is_label:
        return Construct(Role.NAME, following.end(), inner, role_name=name.lower())
    content = holds(name, arguments, inner)
    if content is Holds.CODE:
        following = edge.search(text, end, limit)
        page.lookahead.spend(5 * ((following.end() if following else limit) - end))
        if following and following[1]:
            return Construct(Role.LISTING, following.end())
    return Construct(Role.OPEN, end, name, is_unknown=content is not Holds.PROSE)


@lru_cache(maxsize=64)
def _component_edge(name: str) -> re.Pattern[str]:
    return re.compile(rf"<(?:(/){re.escape(name)}\s*>|{re.escape(name)}[\s>])")


@lru_cache(maxsize=64)
def _template_edge(name: str) -> re.Pattern[str]:
    return re.compile(rf"({_template_end(name).pattern})|\{{(?:\{{[<%]|%)-?\s*{re.escape(name)}[\s%>]")


def _is_placeholder(page: Page, tag: Tag, name: str) -> bool:
    """As in "enter <address>" or "<table name>": an element that needs an end tag, and never gets one."""
    needs_end = name in ("address", "title", "table", "label", "time", "data", "object", "option", "section", "dir")
    needs_end |= name in ("template", "menu", "video", "map", "select", "code", "var", "summary", "header", "form")
    return needs_end and tag.name not in page.paired and not any(tag.attributes.values())


@lru_cache(maxsize=64)
def _end_tag(name: str) -> re.Pattern[str]:
    return re.compile(rf"</{re.escape(name)}\s*>", re.IGNORECASE)


def _braced(page: Page, text: str, start: int, limit: int) -> Construct | None:
    after = page.lookahead.after
    if escaped := _ESCAPED_SHORTCODE.match(text, start, limit):
        return Construct(Role.NAME, escaped.end(), VARIABLE)
    opener = text[start : start + 3]
    if opener in _CRITIC and (end := after(text, _CRITIC[opener], start + 3, min(limit, start + _MAX_CRITIC_CHARS))):
        if opener in ("{--", "{>>"):
            return Construct(Role.COMMENT, end, text[start + 3 : end - 3] if opener == "{>>" else "")
        return Construct(Role.UNSEEN, end if opener == "{~~" else start + 3, opener)
    if shortcode := _SHORTCODE.match(text, start, limit):
        end = after(text, ">}}" if shortcode[1] == "<" else "%}}", start + 3, limit)
        return _template(page, text, shortcode, 3, end, limit) if end else None
    if annotation := _ANNOTATION.match(text, start, limit):
        return Construct(Role.UNSEEN, annotation.end())
    if tag := _TEMPLATE_TAG.match(text, start, limit):
        end = after(text, "%}", start + 2, limit)
        return _template(page, text, tag, 2, end, limit) if end else None
    if _SCRIPT_COMMENT.match(text, start, limit):
        end = after(text, _SCRIPT_COMMENT_END, start, limit)
        return Construct(Role.COMMENT, end, text[start:end].strip("{}/* \n")) if end else None
    attributes = ATTRIBUTE_LIST.match(text, start, limit)
    if attributes and not attributes[0].endswith("#}"):
        return Construct(Role.UNSEEN, attributes.end())
    if text.startswith("{#", start):
        end = after(text, "#}", start + 2, limit)
        return Construct(Role.COMMENT, end, text[start + 2 : end - 2].strip("-")) if end else None
    end = page.lookahead.after_braces(text, start, limit)
    if end is None:
        return None
    written = text[start:end]
    if string := _STRING.fullmatch(written):
        return Construct(Role.NAME if string[2].strip() else Role.SPACE, end, string[2])
    return Construct(Role.NAME, end, written if not page.has_scripts and _PLACEHOLDER.fullmatch(written) else VARIABLE)


def _template(page: Page, text: str, opener: re.Match[str], group: int, end: int, limit: int) -> Construct:
    """The opener has the tag's name in that group, and what makes it an end tag in the one before."""
    name = opener[group].rstrip("-")
    if opener[group - 1]:
        return Construct(Role.CLOSE, end, name)
    is_paired = name in page.paired and not text.endswith(("/>}}", "/%}}", "/%}"), 0, end)
    if is_paired and name in _CODE_TAGS and (after := page.lookahead.after(text, _template_end(name), end, limit)):
        if name == "comment":
            return Construct(Role.COMMENT, after, text[end : text.rindex("{", end, after)].rstrip("{"))
        return Construct(Role.LISTING, after)
    if name in _BRANCHES:
        return Construct(Role.ELSE, end)
    if name in _STATEMENTS or name == "#":
        return Construct(Role.UNSEEN, end, name)
    if name.startswith("if") and name != "iframe":
        return Construct(Role.OPEN, end, name)
    if is_paired:
        return _container(page, text, name, text[opener.end() : end], _template_edge(name), end, limit)
    return Construct(Role.NAME, end, IMAGE if _PICTURE.search(name) else VARIABLE, called=name)


@lru_cache(maxsize=64)
def _template_end(name: str) -> re.Pattern[str]:
    name = re.escape(name)
    return re.compile(rf"\{{\{{[<%]-?\s*/\s*{name}\s*-?[>%]\}}\}}|\{{%-?\s*(?:end_?|/){name}\s*-?%\}}")
