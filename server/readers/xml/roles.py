"""What one element is where it stands: its vocabulary's word on it, and then its attributes and its parent."""

import re

from ...analysis.text import Kind
from ..scanning.containers import Holds, holds
from .tree import Element, Text
from .vocabulary import Role, Vocabulary

BLOCKS = frozenset({Role.BLOCK, Role.LIST, Role.DISPLAY})
RUNNING = frozenset({Role.PHRASE, Role.LINK, Role.BOLD, Role.ITALIC, Role.QUOTE})
NAMES = frozenset({Role.NAME, Role.PATH, Role.CHORD})

_ANCESTOR = re.compile(r"/(\S+)")
_TRANSLATE = ("translate", "its:translate")


class Roles:
    def __init__(self, source: str, vocabulary: Vocabulary, root: str) -> None:
        self._source = source
        self.vocabulary = vocabulary
        self._prefix = root[: root.rfind(":") + 1]  # As in <db:para>.
        self._mixed: dict[Element, bool] = {}

    def name(self, element: Element) -> str:
        """A specialised DITA element goes by the nearest ancestor that its `class` names."""
        if self.vocabulary.alias:
            return self.vocabulary.alias(element)
        name, known = element.name.removeprefix(self._prefix), self.vocabulary.roles
        if name in known:
            return name
        ancestors = _ANCESTOR.findall(element.attributes.get("class", ""))
        return next((ancestor for ancestor in reversed(ancestors) if ancestor in known), name)

    def is_known(self, element: Element) -> bool:
        return self.name(element) in self.vocabulary.roles

    def role(self, element: Element, parent: Element) -> Role:
        name, attributes = self.name(element), element.attributes
        role = self.vocabulary.roles.get(name) or self._unknown(name, element, parent)
        if name == "glossterm" and self.name(parent) != "glossentry":
            role = Role.PHRASE
        elif name == "desc" and self.name(parent) == "xref":
            return Role.NOTE
        if role in NAMES and not element.closed:
            return Role.PHRASE  # Its end is not typed yet, and the rest of the paragraph is still prose.
        if not attributes:
            return role
        if name == "emphasis" and attributes.get("role") in ("bold", "strong"):
            role = Role.BOLD
        elif name == "image" and attributes.get("placement") == "break":
            return Role.DISPLAY
        elif name == "simplelist" and attributes.get("type") == "inline":
            return Role.NAME
        if role in RUNNING and not (language(element) or "en").lower().startswith("en"):
            return Role.NAME
        if is_reused(element) or translation(element) == "no":
            return Role.NAME if role in RUNNING else Role.HIDDEN if role is Role.NOTE else _unread(role)
        return role

    def kind(self, element: Element, ancestors: list[Element], inherited: Kind) -> Kind:
        name = self.name(element)
        if name == "title":
            names = (self.name(ancestor) for ancestor in reversed(ancestors))
            owner = next((name for name in names if not name.endswith("info")), "")
            return Kind.CAPTION if owner in self.vocabulary.captioned else Kind.HEADING
        if name == "listitem" and self.name(ancestors[-1]) == "varlistentry":
            return Kind.DEFINITION
        return self.vocabulary.kinds.get(name, inherited)

    def are_alternatives(self, first: Element, second: Element) -> bool:
        """Whether no edition of the manual holds both."""
        return any(
            set(_values(first, key)).isdisjoint(_values(second, key))
            for key in self.vocabulary.conditions
            if key in first.attributes and key in second.attributes
        )

    def condition(self, element: Element) -> str:
        """What keeps it out of some editions, as in "platform=linux"."""
        keys = sorted(self.vocabulary.conditions.intersection(element.attributes))
        return " ".join(f"{key}={element.attributes[key]}" for key in keys)

    def _unknown(self, name: str, element: Element, parent: Element) -> Role:
        """Amid running text it may be anything, and a name is the safe guess."""
        if ":" in name:
            return Role.NAME if self._is_mixed(parent) else Role.DISPLAY
        children = (child for child in element.children if isinstance(child, Element))
        holds_blocks = any(self.vocabulary.roles.get(self.name(child)) in BLOCKS for child in children)
        if holds_blocks:
            return Role.BLOCK
        is_code = holds(name) is Holds.CODE or element.attributes.get("xml:space") == "preserve"
        return Role.NAME if self._is_mixed(parent) else Role.DISPLAY if is_code else Role.BLOCK

    def _is_mixed(self, element: Element) -> bool:
        if element not in self._mixed:
            texts = (child for child in element.children if isinstance(child, Text))
            self._mixed[element] = any(self._source[text.start : text.end].strip() for text in texts)
        return self._mixed[element]


def is_reused(element: Element) -> bool:
    """Whether its content comes from another element, in place of any that it has. A push goes the other way."""
    attributes = element.attributes
    return ("conref" in attributes or "conkeyref" in attributes) and attributes.get("conaction") != "pushreplace"


def link_target(element: Element) -> tuple[str, str]:
    """The target, and the role that it is found by."""
    roles = {"href": "", "xlink:href": "", "url": "", "linkend": "ref", "targetptr": "ref", "keyref": "key"}
    roles |= {"anchor": "ref", "ac:anchor": "ref"}
    return next(((element.attributes[key], role) for key, role in roles.items() if key in element.attributes), ("", ""))


def language(element: Element) -> str | None:
    return element.attributes.get("xml:lang") or element.attributes.get("lang")


def translation(element: Element) -> str | None:
    return next((element.attributes[key] for key in _TRANSLATE if key in element.attributes), None)


def _unread(role: Role) -> Role:
    return Role.DISPLAY if role in BLOCKS else role


def _values(element: Element, key: str) -> list[str]:
    return element.attributes[key].replace(";", " ").split()
