"""Prose outside the running text: DITA's titles in attributes, and the descriptions of images."""

from collections.abc import Iterator

from ...analysis.text import Kind, Span
from ..prose.builder import Builder
from ..scanning.values import attribute_values, lines_in, read_description, read_value
from .roles import Roles, is_reused, translation
from .tree import Element, Reference, Text
from .vocabulary import Role

_BLOCK_IMAGES = ("image", "mediaobject")
_TITLES = ("navtitle", "spectitle")


def read_titles(builder: Builder, element: Element) -> None:
    if any(key in element.attributes for key in _TITLES) and translation(element) != "no":
        tag_end = element.children[0].start if element.children else element.end
        for key, span in attribute_values(builder.source, element.start, tag_end).items():
            if key in _TITLES:
                read_value(builder, lines_in(builder.source, *span), Kind.HEADING)


def read_title(builder: Builder, element: Element, kind: Kind, level: int) -> None:
    tag_end = element.children[0].start if element.children else element.end
    if span := attribute_values(builder.source, element.start, tag_end).get("title"):
        read_value(builder, lines_in(builder.source, *span), kind, level)


def read_descriptions(builder: Builder, roles: Roles, element: Element, role: Role) -> None:
    is_image = role is Role.IMAGE or roles.name(element) in _BLOCK_IMAGES
    if is_image and not is_reused(element) and translation(element) != "no":
        for span in _descriptions(builder.source, roles, element, role):
            read_description(builder, lines_in(builder.source, *span), element.attributes.get("href", ""))


def _descriptions(source: str, roles: Roles, image: Element, role: Role) -> Iterator[Span]:
    tag_end = image.children[0].start if image.children else image.end
    for key in ("alt", "ac:alt"):
        if key in image.attributes and (span := attribute_values(source, image.start, tag_end).get(key)):
            yield span
    for child in _elements(image):
        if roles.name(child) == "alt":
            yield from _plain_text(child)
        elif roles.name(child) in ("textobject", "caption") and role is Role.IMAGE:  # In a block it is read as one.
            yield from (span for phrase in _elements(child) for span in _plain_text(phrase))


def _elements(parent: Element) -> list[Element]:
    return [child for child in parent.children if isinstance(child, Element)]


def _plain_text(element: Element) -> Iterator[Span]:
    """Nothing, if a key, a comment or other markup is part of it."""
    nodes = element.children
    is_plain = all(isinstance(node, Reference) or (isinstance(node, Text) and not node.is_cdata) for node in nodes)
    if nodes and is_plain and sum(node.end - node.start for node in nodes) == nodes[-1].end - nodes[0].start:
        yield Span(nodes[0].start, nodes[-1].end)
