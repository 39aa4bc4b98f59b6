"""Makes a manual obey its decisions file."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ...analysis.decisions.decision import (
    Confirmation,
    Decision,
    Dismissal,
    Distinction,
    OwnWord,
    Preference,
    SameName,
    Waiver,
)
from ...analysis.decisions.signature import key_of
from ...analysis.decisions.spellings import spelling_key
from ...analysis.english.messages import quoted
from ...analysis.findings import Finding
from ...analysis.glossary import Entry, Glossary
from ...analysis.learning.confirming import forced_by
from ...analysis.parser.parse import UNFORCED, Forced
from ...analysis.result import SentenceResult
from ...analysis.text import Kind, Prose
from ...readers import Sentence
from ..extensions import Extension, Host
from ..files import File
from ..results import Position, Problem
from .contents import Contents
from .file import NAME, DecisionsFile
from .syntax import write_line

if TYPE_CHECKING:
    from ...analysis.learning.outcomes import Outcome, Outcomes

_FEW_KEYS = 10  # Up to here, looking for one word of each is quicker than working out every sentence's key.


class Decisions(Extension):
    def __init__(self, manual: Host) -> None:
        super().__init__(manual)
        self.file = DecisionsFile(manual.root)
        self.contents = Contents()
        self._by_key: dict[str, list[Confirmation | Dismissal]] = {}
        self._sentences: dict[str, set[Prose]] = {}  # For each of those keys, the sentences ever seen with it.
        self._preferred: dict[str, str] = {}  # By spelling key.
        self._waived: set[tuple[str, str]] = set()  # Rule and pattern.
        self._own_words: set[str] = set()  # In lower case.
        self._other_names: dict[str, tuple[str, ...]] = {}  # By the spelling key of the name that was kept.
        self._distinct: dict[str, list[set[str]]] = {}  # By rule.
        self._in_glossary: Glossary = ()
        self._outcomes: Outcomes | None = None
        self._generation = -1

    def record(self, *decisions: Decision) -> list[Decision]:
        """Saves and applies them, and returns the answers that they replace. Not under the manual's lock."""
        replaced = self.file.record(*decisions)
        self.manual.reload_settings([self.file.path])
        return replaced

    def remove(self, unwanted: Callable[[Decision], bool]) -> list[Decision]:
        removed = self.file.remove(unwanted)
        self.manual.reload_settings([self.file.path])
        return removed

    def about(self, prose: Prose) -> list[Confirmation | Dismissal]:
        return self._by_key.get(key_of(prose.text), []) if self._by_key else []

    def glossary_settles(self, spelling: str) -> bool:
        """Whether the manual's own glossary, which outranks a decision, has the term."""
        key = spelling_key(spelling)
        terms = (term for entry in self._in_glossary for term in (entry.preferred, *entry.banned, *entry.synonyms))
        return any(term[:1].lower() == key[:1] and spelling_key(term) == key for term in terms)

    @property
    def outcomes(self) -> "Outcomes":
        """Use it under the manual's lock."""
        if self._outcomes is None:
            from ...analysis.learning.outcomes import Outcomes  # Slow to import, and a cached check never needs it.

            self._outcomes = Outcomes(self.manual.index.discourse, self.manual.index.parser, self._decided)
        if self._generation != self.manual.index.generation:
            self._generation = self.manual.index.generation
            self._outcomes.relearn()
        return self._outcomes

    def outcomes_in(self, sentence: Sentence, result: SentenceResult) -> list["Outcome"]:
        with self.manual.index.lock:
            here, parse = self.about(sentence.prose), result.parse or self.manual.index.analysis(sentence, True).parse
            return [self.outcomes.of(sentence.prose, sentence.kind, parse, found, here) for found in result.findings]

    # The hooks.

    def watched(self) -> Iterable[Path]:
        return (self.file.path,)

    def reload(self) -> None:
        contents = self.file.read()
        by_key: dict[str, list[Confirmation | Dismissal]] = {}
        for decision in contents.decisions:
            if isinstance(decision, Confirmation | Dismissal):
                by_key.setdefault(decision.signature.key, []).append(decision)
        spellings = [decision.spelling for decision in contents.decisions if isinstance(decision, Preference)]
        other_names: dict[str, tuple[str, ...]] = {}
        distinct: dict[str, list[set[str]]] = {}
        for decision in contents.decisions:
            if isinstance(decision, SameName):
                key = spelling_key(decision.kept)
                other_names[key] = (*other_names.get(key, ()), decision.other)
                spellings.insert(0, decision.kept)  # A "prefer" line for it comes later, and so wins.
            elif isinstance(decision, Distinction):
                distinct.setdefault(decision.rule, []).append(set(map(_spaced, decision.forms)))
        with self.manual.index.lock:
            self._other_names, self._distinct = other_names, distinct
            before, self._by_key, self.contents = self._by_key, by_key, contents
            self._preferred = {spelling_key(spelling): spelling for spelling in spellings}
            self._waived = {(each.rule, each.pattern) for each in contents.decisions if isinstance(each, Waiver)}
            self._own_words = {each.word.lower() for each in contents.decisions if isinstance(each, OwnWord)}
            self._find(by_key.keys() - before.keys())
            changed = [key for key in {*before, *by_key} if _confirmed(before.get(key)) != _confirmed(by_key.get(key))]
            proses = [prose for key in changed for prose in self._sentences.get(key, ())]
            self._sentences = {key: found for key, found in self._sentences.items() if key in by_key}
        self.manual.index.rechoose(proses)
        self.manual.index.generation += 1

    def fingerprint(self) -> str:
        return "\n".join(map(write_line, self.contents.decisions))

    def problems(self) -> Iterable[Problem]:
        """If the whole file is refused, its problem has no position, which makes the check fail."""
        for line, message in self.contents.problems:
            yield Problem(self.file.path, message, None if self.contents.refused or not line else Position(line, 1))

    def glossary(self, glossary: Glossary) -> Glossary:
        self._in_glossary = glossary
        spellings = [spelling for spelling in self._preferred.values() if not self.glossary_settles(spelling)]
        entries = [Entry(each, synonyms=self._other_names.get(spelling_key(each), ())) for each in spellings]
        return (*glossary, *entries) if entries else glossary

    def forced(self, prose: Prose) -> Forced:
        if not (here := self.about(prose)):
            return UNFORCED
        self._sentences.setdefault(here[0].signature.key, set()).add(prose)
        confirmed = _confirmed(here)
        return forced_by(prose, self.manual.index.parser.parse(prose), confirmed) if confirmed else UNFORCED

    def review(self, file: File, sentence: Sentence, result: SentenceResult, strict: bool) -> SentenceResult:
        if not result.findings or not self.contents.decisions:
            return result
        shown = (outcome.shown for outcome in self.outcomes_in(sentence, result))
        wanted = (finding for finding in shown if finding and not self._is_unwanted(finding))
        return replace(result, findings=tuple(map(self._reworded, wanted)))

    def _is_unwanted(self, finding: Finding) -> bool:
        if finding.forms and any(map({*map(_spaced, finding.forms)}.issubset, self._distinct.get(finding.rule, ()))):
            return True
        if finding.rule == "misspelling" and finding.variant:
            word = finding.variant.used
            return not self._own_words.isdisjoint((word, word.removesuffix("s"), word + "s"))
        if finding.pattern == "missing:you":  # The editor finds "allows to" before the rule on cues does.
            return ("missing-cue", "allows-you") in self._waived
        return (finding.rule, finding.pattern) in self._waived

    def _reworded(self, finding: Finding) -> Finding:
        """A "prefer" decision acts as a glossary entry. Its message must name the decisions file instead."""
        if finding.pattern != "glossary" or finding.variant is None:
            return finding
        used, preferred = finding.variant.used, finding.variant.preferred
        if preferred not in self._preferred.values() or self.glossary_settles(preferred):
            return finding
        return replace(finding, message=f"Your team prefers {quoted(preferred)} to {quoted(used)}, as {NAME} records.")

    def _find(self, keys: Collection[str]) -> None:
        proses = self.manual.index.sentences() if keys else []
        if len(keys) <= _FEW_KEYS:
            words = [max(key.split(" "), key=len) for key in keys]
            proses = [prose for word in words for prose in proses if word in prose.text.lower()]
        for prose in proses:
            if (key := key_of(prose.text)) in keys:
                self._sentences.setdefault(key, set()).add(prose)

    def _decided(self) -> Iterable[tuple[Confirmation | Dismissal, list[tuple[Prose, Kind]]]]:
        """Each decision that has not lapsed, with its sentence in every markup and kind of passage that it has."""
        for key, decisions in self._by_key.items():
            live = [prose for prose in self._sentences.get(key, ()) if prose in self.manual.index.discourse]
            if copies := sorted(
                {(prose, copy.kind) for prose in live for _, copy in self.manual.index.places.copies(prose)}
            ):
                yield from ((decision, copies) for decision in decisions)


def _spaced(form: str) -> str:
    """As the file has it: "5 GHz" with a plain space, also for a no-break one."""
    return " ".join(form.split())


def _confirmed(decisions: Iterable[Decision] | None) -> list[Confirmation]:
    return [decision for decision in decisions or () if isinstance(decision, Confirmation)]
