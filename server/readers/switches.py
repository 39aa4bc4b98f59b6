"""`concordant off`, `concordant on` and `concordant ignore-next` in comments."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import TypeVar

from ..analysis.rules.registry import RULES
from ..analysis.text import Edit, Span
from .document import Sentence, Syntax
from .lines import line_start

_SWITCH = re.compile(r"\s*concordant(?::\s*|\s+)(off|on|ignore-next)(?![\w-])(.*)", re.DOTALL | re.IGNORECASE)
_REASON = re.compile(r"\s(?:--?|—|–|#)\s|:\s|[(\r\n]")
_ALL = frozenset(RULES)

_Placed = TypeVar("_Placed", bound=tuple[int, *tuple[object, ...]])


@dataclass(frozen=True, slots=True)
class _Switch:
    span: Span
    action: str
    rules: frozenset[str]


class Switches:
    def __init__(self, source: str) -> None:
        self._source = source
        self._switches: list[_Switch] = []

    def add(self, comment: str, span: Span) -> list[str]:
        """Take note of a comment if it is a switch, and say what is wrong with it."""
        match = _SWITCH.match(comment)
        if not match:
            return []
        codes = _REASON.split(match[2], 1)[0].lower().replace(",", " ").split()[: 2 * len(RULES)]
        self._switches.append(_Switch(span, match[1].lower(), _ALL.intersection(codes) if codes else _ALL))
        return [_unknown(code[:60]) for code in codes if code not in _ALL]

    def where_on(self, places: Iterable[_Placed]) -> tuple[_Placed, ...]:
        """Those whose offset no switch for all rules has turned off."""
        turns = sorted(
            (each.span.end, each.action == "off" and each.rules == _ALL)
            for each in self._switches
            if each.action != "ignore-next"
        )
        states = [False, *(is_off for _, is_off in turns)]
        return tuple(place for place in places if not states[bisect_left(turns, (place[0] + 1,))])

    def apply(self, passages: list[list[Sentence]]) -> tuple[Sentence, ...]:
        """The sentences in order, each with its silenced rules, without those where every rule is off."""
        kept = self._applied(passages)
        running = [passage for passage in passages if passage[0].syntax is not Syntax.VALUE]
        if not self._switches or len(running) == len(passages):
            return kept
        # An image's description must not use up the switch that is meant for the text beside it.
        values = (sentence for sentence in kept if sentence.syntax is Syntax.VALUE)
        return tuple(sorted((*values, *self._applied(running)), key=lambda sentence: sentence.span))

    def _applied(self, passages: list[list[Sentence]]) -> tuple[Sentence, ...]:
        ordered = sorted(
            ((sentence, passage) for passage in passages for sentence in passage), key=lambda pair: pair[0].span
        )
        if not self._switches:
            return tuple(sentence for sentence, _ in ordered)
        switches = sorted(self._switches, key=lambda switch: switch.span)
        starts = [switch.span.end for switch in switches]
        off: frozenset[str] = frozenset()
        ignored_passages: dict[int, frozenset[str]] = {}
        kept, done = [], 0
        for sentence, passage in ordered:
            ignored: frozenset[str] = frozenset()
            reached = bisect_left(starts, sentence.span.start + 1, done)
            line = line_start(self._source, sentence.span.start, starts[done]) if done < reached else 0
            for switch in switches[done:reached]:
                if switch.action != "ignore-next":
                    off = off | switch.rules if switch.action == "off" else off - switch.rules
                elif sentence is passage[0] and switch.span.end < line:
                    ignored_passages[id(passage)] = ignored_passages.get(id(passage), ignored) | switch.rules
                else:
                    ignored |= switch.rules
            done = reached
            silenced = off | ignored | ignored_passages.get(id(passage), ignored)
            if off != _ALL:
                kept.append(replace(sentence, silenced=tuple(sorted(silenced))) if silenced else sentence)
        return tuple(kept)


def _unknown(code: str) -> str:
    nearest = get_close_matches(code, RULES, 1, 0)[0]
    return f'the switch names an unknown rule "{code}"; the nearest is "{nearest}"'


def inline_comment(sentence: Sentence, switch: str) -> Edit | None:
    """A switch in XML or HTML, just before the sentence."""
    if sentence.syntax is None:
        return None
    return Edit(Span(sentence.span.start, sentence.span.start), f"<!-- {switch} -->")
