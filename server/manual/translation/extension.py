"""Translation memories in a manual. A manual that names none imports nothing beyond this module."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ...analysis.glossary import Glossary
from ...analysis.result import SentenceResult
from ...readers import Sentence
from ..decisions.extension import Decisions
from ..extensions import Extension, Host
from ..files import File
from ..results import LocatedFinding, Problem

if TYPE_CHECKING:
    from ...analysis.translation.terms.vocabulary import Vocabulary
    from .drafting import Drafting
    from .memory import TranslationMemory

RULE = "inconsistent-translation"


class Translations(Extension):
    def __init__(self, manual: Host, decisions: Decisions) -> None:
        super().__init__(manual)
        self._decisions = decisions  # They hold the corrected links.
        self._memory: TranslationMemory | None = None

    def watched(self) -> list[Path]:
        if not self.manual.config.memories:
            return []
        from .files import memory_files

        return [file.path for file in memory_files(self.manual.root, self.manual.config.memories)]

    def reload(self) -> None:
        if not self.manual.config.memories:
            self.close()
            return
        from .memory import TranslationMemory

        self._memory = self._memory or TranslationMemory(self.manual, self._decisions)
        self._memory.reload()

    def close(self) -> None:
        memory, self._memory = self._memory, None
        if memory:
            memory.stop()

    def fingerprint(self) -> str:
        return self._memory.matches().digest if self._memory else ""

    def problems(self) -> list[Problem]:
        return self._memory.matches().problems if self._memory else []

    def glossary(self, glossary: Glossary) -> Glossary:
        # This hook runs after every change, and alignment depends on the glossary and on corrected links.
        if self._memory:
            self._memory.follow(glossary)
        return glossary

    def review(self, file: File, sentence: Sentence, result: SentenceResult, strict: bool) -> SentenceResult:
        if not self._memory:
            return result
        findings = self._memory.noted(sentence.prose, result.findings)
        if strict and dict(self.manual.config.rules).get(RULE, True):
            findings += self._memory.inconsistencies(file, sentence)
        return result if findings == result.findings else replace(result, findings=findings)

    def translated(self) -> Collection[str]:
        """The English sentences that have a translation. It is the same object until a memory changes."""
        return (self._memory and self._memory.matches().languages) or ()

    def sources(self) -> Mapping[str, tuple[str, ...]]:
        """The languages that each English sentence has been translated into. A server waits for them."""
        if self._memory and self.manual.background:
            self._memory.vocabularies(wait=True)
        return self._memory.matches().languages if self._memory else {}

    def draftings(self) -> dict[str, "Drafting"]:
        """By language: what a server's background work has found so far."""
        return self._memory.draftings() if self._memory else {}

    def drafting(self, language: str) -> "Drafting | None":
        """For a command. It aligns this language alone."""
        return self._memory.drafting(language) if self._memory else None

    def vocabularies(self, *, wait: bool = True) -> dict[str, "Vocabulary"]:
        """By language. Without `wait`, a server gives what its background work has found so far."""
        return self._memory.vocabularies(wait) if self._memory else {}

    def languages(self) -> tuple[str, ...]:
        return tuple(self.vocabularies())

    def counts(self, term: str, language: str) -> list[tuple[str, int]]:
        """The term's translations, commonest first, each with the number of pairs that use it."""
        from ...analysis.translation.languages.english import term_key

        found = self.vocabularies()[language].terms.get(term_key(term))
        return [(rendering.text, rendering.uses) for rendering in found.renderings] if found else []

    def findings(self) -> list[LocatedFinding]:
        """The findings of this rule in the whole manual, whatever the level."""
        if not (memory := self._memory) or not self.vocabularies():
            return []
        self.manual.load()
        with self.manual.index.lock:
            found = [
                finding
                for file, sentence in memory.first_uses()
                for finding in self.manual.checker.sentence(file, sentence, strict=True)[1]
                if finding.rule == RULE
            ]
        return sorted(found, key=lambda finding: (finding.path, finding.span))
