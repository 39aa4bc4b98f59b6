"""The prose of a DITA or DocBook tree."""

import re

from ...analysis.text import Kind
from ..document import Document, Syntax
from ..limits import MAX_ENTITY_CHARS
from ..prose.builder import CODE, IMAGE, Builder
from ..prose.placeholders import LINK, LIST, REUSED, variable
from ..scanning.values import lines_in, read_reused
from .attributes import read_descriptions, read_title, read_titles
from .entities import Entities
from .outline import Places
from .roles import BLOCKS, NAMES, RUNNING, Roles, is_reused, language, link_target, translation
from .tree import Element, LineBreak, Node, Reference, Text, Tree
from .vocabulary import Role, Vocabulary

_VISIBLE = re.compile(r"\S")
_STOPS = frozenset(".!?")
_CARRIES_ON = frozenset(",;.)")
_CLOSERS = "\"'”’)]"
_NAME = "\0"  # Stands for a name where a character of the text is asked for.
_JOINTS = {Role.PATH: " > ", Role.CHORD: "+"}
_LOOK_AHEAD = 8  # Nodes: white space and a few index terms may stand before the next word.


def read_tree(source: str, tree: Tree, vocabulary: Vocabulary) -> Document:
    root = next((node.name for node in tree.top.children if isinstance(node, Element)), "")
    builder = Builder(source, Syntax.XML)
    entities = Entities(tree.entities)
    for start, end in tree.comments:
        builder.comment(source[start + len("<!--") : end - len("-->")], start, end)
    for start, end in tree.entity_values:
        if "<" not in source[start:end]:
            read_reused(builder, lines_in(source, start, end))
    _Walker(builder, Roles(source, vocabulary, root), entities).content(tree.top, Kind.PARAGRAPH)
    if entities.is_exhausted:
        builder.problem(0, f"entities expand past the limit of {MAX_ENTITY_CHARS:,} characters; the rest read as names")
    return builder.finish(vocabulary.format)


class _Walker:
    def __init__(self, builder: Builder, roles: Roles, entities: Entities) -> None:
        self.builder, self.source = builder, builder.source
        self.roles, self.entities = roles, entities
        self.places = Places(builder.outline, roles)
        self.has_cdata = "<![CDATA[" in self.source
        self.ancestors: list[Element] = []
        self.last = ""  # The open passage's last character, but for white space and closing quotes.

    def content(self, parent: Element, kind: Kind) -> None:
        self.ancestors.append(parent)
        conditional: Element | None = None  # The phrase just read, if only some editions have it.
        opened_passage = False
        for index, node in enumerate(parent.children):
            if not isinstance(node, Element):
                self._leaf(node)
                if conditional and self._first(node):
                    conditional = None
                continue
            role = self.roles.role(node, parent)
            read_descriptions(self.builder, self.roles, node, role)
            if role is not Role.HIDDEN:
                read_titles(self.builder, node)
            if role in BLOCKS:
                self._block(node, role, kind, index)
                conditional = None
                continue
            if conditional and self.roles.are_alternatives(conditional, node):
                if not self._stands_alone(node, index, opened_passage):
                    self.builder.dropped(node.start)
                    continue  # The sentence is read as its first edition has it.
                self._begin(kind)
            opened_passage = not self.last
            mark = self.builder.mark()
            self._inline(node, role, kind, index)
            if role is Role.LINK:
                self.builder.link(mark, *link_target(node))
            conditional = node if node.attributes and role is not Role.HIDDEN else None
        self.ancestors.pop()

    def _begin(self, kind: Kind, level: int = 0) -> None:
        self.builder.begin(kind, level=level)
        self.last = ""

    def _leaf(self, node: Node) -> None:
        if isinstance(node, Text):
            text = self.source[node.start : node.end]
            if not (text.isspace() and self.builder.is_empty):  # Half of all nodes are indentation between blocks.
                self._text(node.start, node.end)
        elif isinstance(node, LineBreak):
            self.builder.line_break(node.start, node.end)
        elif not isinstance(node, Reference):
            if self.last:
                self._name("", node)
        elif character := self.entities.character(node.name):
            self.builder.literal(character, node.start, node.end)
            self._saw(character)
        else:
            self._name(self.entities.text(node.name), node, "variable")

    def _text(self, start: int, end: int) -> None:
        pattern = self.roles.vocabulary.variable
        for match in pattern.finditer(self.source, start, end) if pattern else ():
            self.builder.text(start, match.start())
            self._name(variable(match[1]), Text(*match.span()), "variable")
            start = match.end()
        self.builder.text(start, end)
        self._saw(self.source[start:end])

    def _saw(self, text: str) -> None:
        self.last = text.rstrip().rstrip(_CLOSERS)[-1:].strip() or self.last

    def _name(self, text: str, node: Node, role: str = "") -> None:
        self.builder.name(text, node.start, node.end, role)
        self.last = _NAME

    def _block(self, element: Element, role: Role, kind: Kind, index: int) -> None:
        """A sentence may run into a listing or across a list, which is then one of its words."""
        if role is Role.DISPLAY and self._is_prose_after_all(element):
            self.builder.unknown(element.start, element.end)
            role = Role.BLOCK
        if role is Role.DISPLAY and element.closed:
            self.builder.code(self.source[element.start : element.end], has_tags=True)
        is_open = role is not Role.BLOCK and bool(self.last) and self.last not in _STOPS
        following = self._following(index) if is_open else ""
        carries_on = following.islower() or following in _CARRIES_ON
        if carries_on or (is_open and role is Role.DISPLAY and self.last.islower() and not is_reused(element)):
            self.builder.space(element.start, element.start)
            self._name(LIST if role is Role.LIST else IMAGE if element.name == "image" else CODE, element)
        if carries_on:
            self._aside(element, role, kind)
            if following.islower():
                self.builder.space(element.end, element.end)
        else:
            self._apart(element, role, kind)
            self._begin(kind)

    def _is_prose_after_all(self, element: Element) -> bool:
        """A listing goes by its language, or else by its element's name."""
        if not element.closed or is_reused(element) or translation(element) == "no":
            return False
        name = element.attributes.get("language") or element.attributes.get("outputclass", "").removeprefix("language-")
        texts = (self.source[node.start : node.end] for node in element.children if isinstance(node, Text))
        sample = "\n".join(line.strip() for line in "".join(texts).splitlines())
        return self.builder.is_prose_block(name or self.roles.name(element), sample, element.start)

    def _apart(self, element: Element, role: Role, kind: Kind) -> None:
        if role in (Role.DISPLAY, Role.HIDDEN):
            self._salvage(element, kind)
            return
        builder = self.builder
        if not self.roles.is_known(element):
            builder.unknown(element.start, element.end)
        outer = builder.language, builder.editable
        builder.language = language(element) or builder.language
        builder.editable = not (self.has_cdata and self._holds_cdata(element))
        kind = self.roles.kind(element, self.ancestors, kind)
        with self.places.inside(element, role):
            if titled := self.roles.vocabulary.titled.get(self.roles.name(element)):
                self._begin(kind)
                read_title(builder, element, titled, self.places.depth(element, self.ancestors))
            self._begin(kind, self.places.level(element, self.ancestors))
            self.content(element, kind)
        builder.language, builder.editable = outer

    def _aside(self, element: Element, role: Role, kind: Kind) -> None:
        last = self.last
        self.builder.suspend()
        self._apart(element, role, kind)
        self.builder.resume()
        self.last = last

    def _salvage(self, element: Element, kind: Kind) -> None:
        """Read the blocks that an unclosed element swallowed, and those that ask to be translated after all."""
        for child in element.children:
            if isinstance(child, Element):
                role = self.roles.role(child, element)
                is_prose = role in (Role.BLOCK, Role.LIST) and (not element.closed or translation(child) == "yes")
                self._apart(child, role if is_prose else Role.DISPLAY, kind)

    def _inline(self, element: Element, role: Role, kind: Kind, index: int) -> None:
        builder = self.builder
        if role is Role.HIDDEN:
            if not element.closed:
                self._aside(element, role, kind)
        elif role is Role.BREAK:
            builder.line_break(element.start, element.children[0].start if element.children else element.end)
            self.content(element, kind)
        elif role is Role.NOTE:
            builder.dropped(element.start)
            self._aside(element, role, Kind.PARAGRAPH)
        elif role is Role.IMAGE or (is_reused(element) and self.roles.name(element) in ("ph", "text")):
            # Between two sentences it belongs to neither.
            if (not self.last or self.last in _STOPS) and self._following(index).isupper():
                self._begin(kind)
            else:
                self._name(IMAGE if role is Role.IMAGE else REUSED, element)
        elif role in NAMES:
            self._name(self._shown(element, role), element, self.roles.name(element))
        elif not self._first_of(element, 0):
            if role is Role.LINK or "keyref" in element.attributes or "linkend" in element.attributes:
                self._name(_stand_in(element, role), element)
            self.content(element, kind)
        elif role is Role.QUOTE:
            builder.literal('"', element.start, element.start)
            self.content(element, kind)
            builder.literal('"', element.end, element.end)
        else:
            mark, last = builder.mark(), element.children[-1]
            if self.roles.vocabulary.trims_phrases and isinstance(last, Text) and self._following(index) in _CARRIES_ON:
                element.children[-1] = last._replace(end=last.start + len(self.source[last.start : last.end].rstrip()))
            self.content(element, kind)
            if role is Role.BOLD:
                builder.bold(mark, element.start, element.end)
            elif role is Role.ITALIC:
                builder.emphasis(mark)

    def _shown(self, element: Element, role: Role) -> str:
        """The text of a name."""
        if is_reused(element):
            return REUSED
        pieces = []
        for node in element.children:
            if isinstance(node, Text):
                pieces.append(self.source[node.start : node.end])
            elif isinstance(node, Reference):
                pieces.append(self.entities.text(node.name))
            elif isinstance(node, Element):
                inner = self.roles.role(node, element)
                if inner not in (Role.HIDDEN, Role.NOTE):
                    pieces.append(IMAGE if inner is Role.IMAGE else self._shown(node, inner))
        joint = ", " if self.roles.name(element) == "simplelist" else _JOINTS.get(role)
        text = joint.join(piece.strip() for piece in pieces if piece.strip()) if joint else "".join(pieces)
        return text if text.strip() else _stand_in(element, role)

    def _stands_alone(self, alternative: Element, index: int, opened_passage: bool) -> bool:
        """Whether the alternatives are whole sentences or whole passages."""
        if self.last in _STOPS or self.last == ":":
            return not self._first_of(alternative, 0).islower()
        siblings = self.ancestors[-1].children[index + 1 : index + 1 + _LOOK_AHEAD]
        return opened_passage and not any(
            self._first(node)
            for node in siblings
            if not (isinstance(node, Element) and self.roles.are_alternatives(alternative, node))
        )

    def _following(self, index: int) -> str:
        return self._first_of(self.ancestors[-1], index + 1, _LOOK_AHEAD)

    def _first_of(self, parent: Element, index: int, most: int | None = None) -> str:
        """The first character that the reader sees among the children from `index` on."""
        for node in parent.children[index : most and index + most]:
            if first := self._first(node, parent):
                return first
        return ""

    def _first(self, node: Node, parent: Element | None = None) -> str:
        if isinstance(node, Text):
            match = _VISIBLE.search(self.source, node.start, node.end)
            return match[0] if match else ""
        if not isinstance(node, Element):
            return _NAME
        role = self.roles.role(node, parent or self.ancestors[-1])
        if role in RUNNING:
            return self._first_of(node, 0, _LOOK_AHEAD) or _NAME
        return "" if role in (Role.HIDDEN, Role.NOTE) else _NAME

    def _holds_cdata(self, element: Element) -> bool:
        """Inside CDATA an escaped edit or a comment would be read as text."""
        return any(
            node.is_cdata
            if isinstance(node, Text)
            else isinstance(node, Element) and self.roles.role(node, element) in RUNNING and self._holds_cdata(node)
            for node in element.children
        )


def _stand_in(element: Element, role: Role) -> str:
    if role is Role.LINK or "linkend" in element.attributes:
        return LINK
    if element.name == "keycap":
        return element.attributes.get("function", "").title()
    key = element.attributes.get("keyref")
    return variable(key) if key else ""
