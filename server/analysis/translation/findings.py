"""What a memory has to tell the writer: the rule `inconsistent-translation`, and notes on other rules' fixes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ..english.messages import quoted, times
from ..findings import Evidence, Finding, Fix, Severity
from ..text import Prose, Span
from .terms.vocabulary import Translated


def inconsistency(prose: Prose, span: Span, languages: Mapping[str, Translated]) -> Finding:
    """One finding for a term, however many languages disagree. `languages` has it under each language's name."""
    statements, evidence = [], []
    for language, term in languages.items():
        if rivals := [term.renderings[index] for index in term.competing]:
            ways = _listed([f"{quoted(rival.text)} ({times(rival.uses)})" for rival in rivals])
            glossary = f", where the glossary has {quoted(term.prescribed)}" if term.prescribed else ""
            statements.append(f"{language} uses {ways}{glossary}.")
            evidence += [Evidence(rival.example.source, rival.example.source_words) for rival in rivals]
    message = " ".join([f"{quoted(prose.at(span))} has competing translations.", *statements])
    return Finding("inconsistent-translation", Severity.HINT, message, span, tuple(dict.fromkeys(evidence)))


def with_match_notes(finding: Finding, prose: Prose, translated_into: Callable[[str], Sequence[str]]) -> Finding:
    """Each fix says what it does to matches with translated sentences, and one that gains a match comes first."""
    before = translated_into(prose.text) if finding.fixes else ()
    gaining: list[Fix] = []
    others: list[Fix] = []
    for fix in finding.fixes:
        after = translated_into(fix.sentence)
        notes = []
        if gained := [language for language in after if language not in before]:
            notes.append(f"matches a sentence already translated into {_listed(gained)}")
        if lost := [language for language in before if language not in after]:
            notes.append(f"loses the existing translation into {_listed(lost)}")
        (gaining if gained else others).append(
            replace(fix, title=f"{fix.title} ({'; '.join(notes)})") if notes else fix
        )
    fixes = (*gaining, *others)
    return finding if fixes == finding.fixes else replace(finding, fixes=fixes)


def _listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))
