"""missing-cue: where the parser and the manual agree on how a sentence is built, the word that would show it."""

from collections.abc import Callable, Iterator
from operator import attrgetter

from ....english.messages import quoted, times
from ....findings import Finding, Severity
from ....parser.parse import Parse
from ....sentence import ParsedSentence, RawFinding
from ....store.evidence import NO_USES, ManualView, Uses, shared
from ....store.record import Record
from ....store.selection import select
from ....syntax.breaks import is_broken, sites
from ....syntax.trees import is_quoted, span_of
from ....text import Kind, Prose, edited
from . import clauses, participles, persons
from .cue import Cue, written

RULE = "missing-cue"
KINDS = {  # `findings.CUES` has the writer's name for each.
    "that-clause": clauses.THAT_CLAUSE,
    "that-relative": clauses.THAT_RELATIVE,
    "by-using": participles.BY_USING,
    "that-verb": participles.THAT_VERB,
    "that-is": participles.THAT_IS,
    "opening-subject": persons.OPENING_SUBJECT,
    "allows-you": persons.ALLOWS_YOU,
}
DOUBTED = 0.5  # A sentence with such a break may get another finding instead, so it cannot speak for the rest.
_IN_MOST_SENTENCES = ("the", "a", "to", "you", "is", "are", "using", "sure")


def cues(parse: Parse, manual: ManualView, names: tuple[str, ...] = (*KINDS,)) -> Iterator[tuple[str, Cue]]:
    """Each cue that could be added, with the name of its kind. Quoted words are somebody else's."""
    for name in () if is_broken(parse) and not _lacks_only_a_cue(parse) else names:
        for cue in KINDS[name].find(parse, manual):
            if not is_quoted(parse.tokens, cue.first):
                yield name, cue


def _lacks_only_a_cue(parse: Parse) -> bool:
    return all(
        each.remedies[:1] and each.remedies[0][0] in ("that", "you") for each in (s.main for s in sites(parse, DOUBTED))
    )


def evidence_for(name: str, cue: Cue, manual: ManualView) -> tuple[Uses, str]:
    """The manual's sentences with this cue, the same words if it has them, and what to say of them."""
    words = cue.wording.lower().split()
    if uses := manual.phrase(words):
        return uses, f"The manual writes {quoted(cue.wording)} {times(len(uses))}."
    uses = written(manual, KINDS[name])
    return uses, f"The manual has such a cue {times(len(uses))}." if uses else ""


@shared
def _reported(manual: ManualView, name: str, parse: Callable[[Prose], Parse]) -> Uses:
    """The one sentence that is told of a cue that the manual never writes: the best example of its lack."""

    def lacks_it(record: Record) -> bool:
        view = manual.seen_by(record)
        if not any(cues(record.parse, view, (name,))) or sites(record.parse, DOUBTED):
            return False
        rewrites = (cue.rewrite for _, cue in cues(select(record.parse, view), view, (name,)) if cue.is_needed)
        return any(
            each.reads_as_intended and each.reads_as_intended(select(parse(edited(record.prose, each.edits)), view))
            for each in rewrites
        )

    records = {record for word in _IN_MOST_SENTENCES for record, _ in manual.form(word)}
    best = next(filter(lacks_it, sorted(records, key=attrgetter("rank"))), None)
    return Uses({best: ()}) if best else NO_USES


def raw_finding(sentence: ParsedSentence, name: str, cue: Cue, note: str = "") -> RawFinding:
    uses, says = evidence_for(name, cue, sentence.manual)
    span = span_of(sentence.tokens, cue.first, cue.last)
    finding = Finding(RULE, Severity.HINT, f"{cue.reading} {says or note}".strip(), span, uses.examples(), pattern=name)
    return RawFinding(finding, (cue.rewrite,), needs_rewrite=True)


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    if not sentence.strict or sentence.kind in (Kind.HEADING, Kind.TERM):
        return
    manual, told = sentence.manual, set()
    for name, cue in cues(sentence.parse, manual):
        if not cue.is_needed:
            continue
        if written(manual, KINDS[name]).anywhere():
            yield raw_finding(sentence, name, cue)
        elif name not in told and not _reported(manual, name, sentence.parser.parse):  # No other sentence is it.
            told.add(name)
            yield raw_finding(
                sentence, name, cue, "The manual never has this kind of cue, so only this place is reported."
            )
