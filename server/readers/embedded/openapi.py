"""The summaries and descriptions of an OpenAPI or Swagger file, in YAML or JSON. No `$ref` is followed."""

import re
from dataclasses import dataclass, replace
from typing import Any

import yaml

from ...analysis.english.words import word_set
from ...analysis.text import Edit, Kind, Span
from ..document import Document, Sentence, Syntax
from ..limits import MAX_DEPTH, too_deep
from .pages import Pages
from .scalars import scalar_runs
from .strings import items, members, runs, top

# The keys of these are the API's own names, so "description" there is a field, and "default" a response.
_NAMING = word_set(
    """paths webhooks x-webhooks responses schemas definitions $defs properties patternproperties parameters examples
    requestbodies headers securityschemes securitydefinitions links callbacks content encoding variables pathitems
    mapping scopes messages channels"""
)
_DATA = word_set("example default enum const value datavalue security")
_RUNNING = word_set("info tags get put post delete options head patch trace")  # Others describe a field in a phrase.
_JSON = re.compile(r'\s*\{\s*"')
_SWITCH = re.compile(r"#\s*(concordant\b[^\r\n]*)", re.IGNORECASE)
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
# Without quotes, a space beside these would start a key or a comment, and a mark may not come first.
_FRAGILE = re.compile(r"[:#]|^\w+ (?=\W)")
_SYNTAXES = {'"': Syntax.JSON, "'": Syntax.QUOTED_YAML, "|": Syntax.MARKDOWN, ">": Syntax.MARKDOWN}


@dataclass(frozen=True, slots=True)
class _Place:
    """Of a value in the file."""

    key: str = ""  # Empty under a name.
    owner: str = ""  # The key before it.
    is_data: bool = False

    def member(self, key: str) -> "_Place":
        if self.key in _NAMING:  # Swagger's examples go by their media type, and are data.
            return _Place("", self.key, self.is_data or (self.key == "examples" and "/" in key))
        key = key.lower()
        return _Place(key, self.key, self.is_data or key in _DATA or (key.startswith("x-") and key not in _NAMING))

    def item(self) -> "_Place":
        return _Place("tags" if self.key == "tags" else "", self.key, self.is_data or self.key == "examples")

    @property
    def kind(self) -> Kind | None:
        if self.is_data or self.key not in ("summary", "description"):
            return None
        return Kind.CAPTION if self.key == "summary" else Kind.PARAGRAPH if self.owner in _RUNNING else Kind.DEFINITION


@dataclass(slots=True)
class _Open:
    place: _Place
    is_mapping: bool
    is_flow: bool
    key: str | None = None  # Of the value that comes next.


def read(source: str, format: str) -> Document:
    pages = Pages()
    if _JSON.match(source):
        _read_json(pages, source, top(source), _Place(), 0)
        return pages.read(format)
    try:
        _read_yaml(pages, source)
    except yaml.MarkedYAMLError as error:
        offset = error.problem_mark.index if error.problem_mark else 0
        document = pages.read(format)
        problem = offset, f"skipped the rest of the file, which is not valid YAML: {error.problem}"
        return replace(document, problems=(*document.problems, problem))
    return pages.read(format)


def ignore_edit(source: str, sentence: Sentence, switch: str) -> Edit | None:
    return None


def _read_json(pages: Pages, source: str, start: int, place: _Place, depth: int) -> None:
    if depth > MAX_DEPTH:
        raise too_deep()
    if place.is_data:
        return
    if place.kind:
        pages.add(runs(source, start), Syntax.JSON, place.kind)
    for key, value in members(source, start).items():
        _read_json(pages, source, value, place.member(key), depth + 1)
    for value in items(source, start) if source[start] == "[" else ():
        _read_json(pages, source, value, place.item(), depth + 1)


def _read_yaml(pages: Pages, source: str) -> None:
    """From the parser's events, so no alias is expanded and no object is made."""
    stack: list[_Open] = []
    done = 0
    event: Any
    for event in yaml.parse(_UNPRINTABLE.sub("\u200b", source), getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
        if isinstance(event, yaml.CollectionEndEvent):
            stack.pop()
        if not isinstance(event, yaml.NodeEvent):
            continue
        start, end = getattr(event.start_mark, "index", 0), getattr(event.end_mark, "index", 0)
        for switch in _SWITCH.finditer(source, done, start):
            pages.comment(switch[1], *switch.span())
        done, place = max(done, end), _next_place(stack, str(getattr(event, "value", "")))
        if isinstance(event, yaml.CollectionStartEvent):
            if len(stack) > MAX_DEPTH:
                raise too_deep()
            stack.append(_Open(place, isinstance(event, yaml.MappingStartEvent), bool(event.flow_style)))
        elif isinstance(event, yaml.ScalarEvent) and place.kind:
            style = event.style or ""
            found = list(scalar_runs(source, event.value, style, start, end))
            if found and not style:
                if event.value in ("null", "true", "false"):
                    continue
                first = found[0].start
                marks = _FRAGILE.finditer(source[first:end])
                pages.fixed += (Span(first + mark.start(), first + mark.end()) for mark in marks)
            plain = Syntax.VALUE if stack[-1].is_flow else Syntax.PLAIN_YAML
            pages.add(found, _SYNTAXES.get(style, plain), place.kind)


def _next_place(stack: list[_Open], text: str) -> _Place:
    if not stack:
        return _Place()
    parent = stack[-1]
    if not parent.is_mapping:
        return parent.place.item()
    if parent.key is None:
        parent.key = text
        return _Place(is_data=True)
    key, parent.key = parent.key, None
    return parent.place if key == "<<" else parent.place.member(key)
