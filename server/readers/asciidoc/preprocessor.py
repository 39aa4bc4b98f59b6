"""The lines of a file without its front matter and conditional directives. Every branch is kept."""

import re
from typing import NamedTuple

from ...analysis.text import Span
from ..lines import Lines
from ..scanning.containers import variant_of

_DIRECTIVE = re.compile(r"(ifdef|ifndef|ifeval|endif)::([^\s\[]*+)\[(.*)\]")
_MAX_CONDITIONS = 10  # One inside another. More were left open.
_FRONT_MATTER_KEY = re.compile(r"[\w-]+:(?:\s|$)")


class Line(NamedTuple):
    text: str  # Without white space at its end.
    start: int
    anchor: int  # Where a comment line can go before it, or -1.
    branch: int = 0  # Counts the conditional branches; 0 outside them.
    is_alternative: bool = False  # Its branch directly follows one with another condition.
    conditions: tuple[str, ...] = ()

    def span(self, start: int = 0, end: int | None = None) -> Span:
        return Span(self.start + start, self.start + (len(self.text) if end is None else end))

    def cut(self, start: int, end: int | None = None) -> "Line":
        text = self.text[start:end]
        indent = len(text) - len(text.lstrip())
        return self._replace(text=text.strip(), start=self.start + start + indent)


def lines_of(source: str) -> list[Line]:
    table = Lines(source)
    texts = [table.text(number).rstrip() for number in range(len(table))]
    lines: list[Line] = []
    branches: list[tuple[int, bool, str]] = [(0, False, "")]
    just_ended = ""
    conditions: tuple[str, ...] = ()
    for number in range(_after_front_matter(texts), len(texts)):
        text, start = texts[number], table.starts[number]
        directive = _DIRECTIVE.fullmatch(text)
        if not directive:
            lines.append(Line(text, start, start, *branches[-1][:2], conditions))
            just_ended = ""
        elif directive[1] == "endif":
            just_ended = branches.pop()[2] if len(branches) > 1 else ""
            conditions = conditions[: len(branches) - 1]
        else:
            is_one_line = bool(directive[3]) and directive[1] != "ifeval"
            condition = text[: directive.end(2)] if directive[2] else text
            branch = number + 1, just_ended not in ("", condition)
            just_ended = condition if is_one_line else ""
            inner = (*conditions, variant_of(directive[1], directive[2] or directive[3]))[:_MAX_CONDITIONS]
            if is_one_line:
                lines.append(Line(directive[3].rstrip(), start + directive.start(3), start, *branch, inner))
            else:
                branches.append((*branch, condition))
                conditions = inner
    return lines


def _after_front_matter(texts: list[str]) -> int:
    if len(texts) > 2 and texts[0] == "---" and _FRONT_MATTER_KEY.match(texts[1]) and "---" in texts[1:]:
        return texts.index("---", 1) + 1
    return 0
