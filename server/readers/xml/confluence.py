"""Confluence's storage format: XHTML, with macros, tasks and links in elements of its own."""

from ...analysis.text import Kind
from .tree import Element
from .vocabulary import Role, Vocabulary, table

_KINDS = table(
    (Kind.HEADING, "h1 h2 h3 h4 h5 h6 title"),
    (Kind.LIST_ITEM, "li"),
    (Kind.TABLE_CELL, "td th"),
    (Kind.TERM, "dt"),
    (Kind.DEFINITION, "dd"),
    (Kind.CAPTION, "caption"),
)
_ALIASES = table(
    ("ul", "ac:task-list"),
    ("li", "ac:task"),
    ("image", "ac:image ac:emoticon img"),
    ("a", "ac:link"),
    ("caption", "ac:caption"),
    ("span", "ac:link-body ac:plain-text-link-body ac:inline-comment-marker"),
    (
        "div",
        """ac:confluence ac:rich-text-body ac:task-body ac:layout ac:layout-section ac:layout-cell ac:adf-extension
        ac:adf-node ac:adf-content""",
    ),
)
_BODIES = {"ac:rich-text-body": "div", "ac:plain-text-body": "pre"}


def _alias(element: Element) -> str:
    name, called = element.name, element.attributes.get("ac:name")
    if name in ("ac:structured-macro", "ac:macro"):
        bodies = (_BODIES.get(child.name) for child in element.children if isinstance(child, Element))
        return next(filter(None, bodies), {"anchor": "meta", "status": "badge"}.get(called or "", "macro"))
    if name == "ac:parameter" and called == "title":
        return "title"
    return _ALIASES.get(name) or ("meta" if name.startswith(("ac:", "ri:")) else name.lower())


CONFLUENCE = Vocabulary(
    format="confluence",
    roles=table(
        (Role.BLOCK, " ".join(_KINDS)),
        (Role.BLOCK, "html body p div blockquote hr table thead tbody tfoot tr"),
        (Role.DISPLAY, "pre script style"),
        (Role.HIDDEN, "meta head colgroup col del s"),
        (Role.LIST, "ul ol dl"),
        (Role.PHRASE, "span u ins small big font"),
        (Role.BOLD, "strong b"),
        (Role.ITALIC, "em i"),
        (Role.LINK, "a"),
        (Role.NAME, "code tt kbd samp var cite time sub sup macro badge"),
        (Role.IMAGE, "image"),
        (Role.BREAK, "br"),
    ),
    kinds=_KINDS,
    captioned=frozenset(),
    conditions=frozenset(),
    alias=_alias,
)
