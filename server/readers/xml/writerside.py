"""The elements of JetBrains Writerside's topics."""

import re

from ...analysis.text import Kind
from .tree import Element
from .vocabulary import Role, Vocabulary, table

_KINDS = table(
    (Kind.HEADING, "title"),
    (Kind.LIST_ITEM, "li step"),
    (Kind.TABLE_CELL, "td"),
    (Kind.DEFINITION, "dlentry"),
    (Kind.CAPTION, "description link-summary card-summary web-summary"),
)
_ROLES = table(
    (Role.BLOCK, " ".join(_KINDS)),
    (
        Role.BLOCK,
        """topic chapter p procedure tabs tab tip note warning quote tldr table tr compare section-starting-page
        spotlight primary secondary misc cards links group card seealso category""",
    ),
    (Role.DISPLAY, "code-block video api-doc api-endpoint api-schema api-webhook inline-frame"),
    (
        Role.HIDDEN,
        "var anchor show-structure primary-label secondary-label contribute-url help-id include-in-head",
    ),
    (Role.LIST, "ol ul deflist"),
    (Role.PHRASE, "format tooltip u"),
    (Role.BOLD, "b strong"),
    (Role.ITALIC, "emphasis i em"),
    (Role.LINK, "a resource"),
    (Role.NAME, "code control path ui-path shortcut math property sub sup"),
    (Role.IMAGE, "img icon"),
    (Role.BREAK, "br"),
)
_BLOCKS = {name for name, role in _ROLES.items() if role in (Role.BLOCK, Role.LIST, Role.DISPLAY)}
_BLOCKS |= {"list", "def", "snippet"}


def _alias(element: Element) -> str:
    if element.name == "list":
        return "ol" if element.attributes.get("type", "").startswith(("decimal", "alpha")) else "ul"
    if element.name == "if":  # It may hold a phrase or whole blocks.
        holds_blocks = any(isinstance(child, Element) and child.name in _BLOCKS for child in element.children)
        return "p" if holds_blocks else "format"
    if element.name == "format":
        return {"bold": "b", "italic": "i"}.get(element.attributes.get("style", ""), "format")
    return {"def": "dlentry", "snippet": "p"}.get(element.name, element.name)


WRITERSIDE = Vocabulary(
    format="writerside",
    roles=_ROLES,
    kinds=_KINDS,
    captioned=frozenset({"table"}),
    conditions=frozenset({"instance", "filter", "switcher-key"}),
    alias=_alias,
    trims_phrases=True,
    titled=table((Kind.HEADING, "topic chapter procedure tab tip note warning"), (Kind.TERM, "dlentry")),
    variable=re.compile(r"%(\w[\w.-]{0,80})%"),
)
