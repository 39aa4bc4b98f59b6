"""Which parts of a directive are prose. An unknown directive is judged by what it holds."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from .indented import Line

FIELD = re.compile(r":(?![:\s])((?:[^:\\]|\\.|:(?![\s`]|$))++)(?<!\s):(?:\s++|$)")


class Shape(Enum):
    OPAQUE = auto()  # No prose, but for a caption.
    TEXT = auto()  # The text starts on the directive's own line.
    VERSIONED = auto()  # As TEXT, after a version.
    TITLED = auto()  # A title, and a body.
    CONTAINER = auto()  # An argument that is not prose, and a body.
    FIGURE = auto()
    TABLE = auto()
    LIST_TABLE = auto()
    CSV_TABLE = auto()
    GLOSSARY = auto()


_NAMES = {
    Shape.OPAQUE: """code code-block sourcecode parsed-literal literalinclude include raw math image toctree contents
        index meta highlight role default-role default-domain sectnum target-notes tabularcolumns productionlist todo
        todolist autosummary doctest testcode testoutput testsetup testcleanup graphviz graph digraph uml plantuml
        mermaid blockdiag seqdiag nwdiag ditaa plot ipython jupyter-execute prompt console terminal code-tab
        command-output program-output code-cell inheritance-diagram sectionauthor moduleauthor codeauthor title""",
    Shape.TEXT: """attention caution danger error hint important note tip warning seealso epigraph highlights
        pull-quote compound hlist acks header footer""",
    Shape.VERSIONED: """versionadded versionchanged versionremoved deprecated version-added version-changed
        version-removed version-deprecated""",
    Shape.TITLED: """admonition topic sidebar rubric centered tab group-tab tab-item dropdown collapse card
        grid-item-card""",
    Shape.CONTAINER: "only ifconfig container class cssclass rst-class tabs tab-set grid grid-item line-block",
    Shape.FIGURE: "figure",
    Shape.TABLE: "table",
    Shape.LIST_TABLE: "list-table flat-table",
    Shape.CSV_TABLE: "csv-table",
    Shape.GLOSSARY: "glossary",
}
_SHAPES = {name: shape for shape, names in _NAMES.items() for name in names.split()}
_CODE_NAME = re.compile(r"code|diagram|snippet|script|json|yaml|shell")
_WORDS = re.compile(r"(?<!\S)[A-Za-z][a-z]*+ [a-z]++ [a-z]")
_SENTENCE_END = re.compile(r"[\w)`*\"'|][.!?](?:\s|$)|[a-z]::?$")
_CODE_LINE = re.compile(r"[;{}]$|^[$#] |^\S++ ?= ?\S")


class Directive(NamedTuple):
    shape: Shape
    argument: list[Line]
    options: dict[str, list[Line]]
    body: list[Line]
    is_guessed: bool


def shape_of(name: str) -> Shape | None:
    return _SHAPES.get(name.lower())


def directive_of(name: str, lines: list[Line]) -> Directive:
    """`lines` start with what follows the two colons."""
    head = next((index for index, line in enumerate(lines) if index and not line.text), len(lines))
    argument: list[Line] = []
    options: dict[str, list[Line]] = {}
    current, indent = argument, 0
    for index, line in enumerate(lines[:head]):
        if index and (option := FIELD.match(line.text)):
            current = options[option[1]] = [line.cut(option.end())]
            indent = line.indent
        elif options and line.indent <= indent:  # The blank line before the body was forgotten.
            head = index
            break
        elif line.text:
            current.append(line)
    body = lines[head:]
    shape = shape_of(name) or _guessed(name.lower(), argument, body)
    if shape in (Shape.CONTAINER, Shape.LIST_TABLE, Shape.TABLE) and not options:
        own = 1 if lines[0].text else 0
        if shape is not Shape.CONTAINER and not own or _is_prose(argument[own:]):
            argument, body = argument[:own], lines[1:]
    return Directive(shape, argument, options, body, shape_of(name) is None)


def _guessed(name: str, argument: list[Line], body: list[Line]) -> Shape:
    if _CODE_NAME.search(name):
        return Shape.OPAQUE
    if argument and argument[0].text[0].isupper() and _is_prose(argument):
        return Shape.TEXT
    return Shape.CONTAINER if _is_prose(body) or any(line.text.startswith(".. ") for line in body) else Shape.OPAQUE


def _is_prose(lines: Sequence[Line]) -> bool:
    """Its first paragraph is not code, and it has words that end like a sentence."""
    texts = [line.text for line in lines if line.text]
    if not texts or _CODE_LINE.search(texts[0]):
        return False
    return any(map(_SENTENCE_END.search, texts)) and (any(map(_WORDS.search, texts)) or texts[0][0].isupper())
