"""completed-parse and incomplete-parse: the sentence does not hold together as written."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...english.messages import quoted
from ...findings import Finding, Severity
from ...sentence import ParsedSentence, RawFinding
from ...syntax.breaks import BROKEN, GAP_KINDS, REACH, Site, sites
from ...syntax.rewrite import Rewrite
from ...syntax.trees import span_of
from ...text import Kind, Span
from ..sentence import plain_faults
from .options import Option, candidates
from .repairs import Repair
from .support import as_written, goes_bare
from .suspects import is_exempt
from .weighing import weigh, weigher

COMPLETED, INCOMPLETE = "completed-parse", "incomplete-parse"
CLOSE_RIVAL = 0.3  # A second fix is offered only if its odds are this share of the first one's.


@dataclass(frozen=True, slots=True)
class Diagnosis:
    cut: int  # The token that starts the next partial parse.
    span: Span
    has_evidence: bool
    draft: RawFinding | None = None

    @property
    def is_fault(self) -> bool:
        return self.draft is not None and self.draft.finding.severity != Severity.HINT


def _span(sentence: ParsedSentence, index: int, kind: str) -> Span:
    first = index - (kind in GAP_KINDS)
    return span_of(sentence.tokens, max(0, first - (sentence.tokens[first].text == ",")), index)


def _what_is_wrong(sentence: ParsedSentence, repair: Repair, names_word: bool) -> str:
    tokens, word = sentence.tokens, quoted(repair.word)
    here = quoted(tokens[repair.index].text)
    if repair.kind == "missing":
        return f"{word if names_word else 'A word'} seems to be missing after {quoted(tokens[repair.index - 1].text)}."
    written = quoted(sentence.prose.at(repair.edits[-1].span))
    return {
        "run-on": f"A new sentence seems to start at {here}.",
        "splice": f"Only a comma joins the sentence that starts at {here} to the one before.",
        "extra": f"{here} does not fit into the sentence.",
        "slip": f"{written} seems to be a slip for {word if names_word else 'another word'}.",
        "form": f"{here} seems to be the wrong form here.",
    }[repair.kind]


def _diagnose(sentence: ParsedSentence, site: Site, found: list[Option]) -> Diagnosis | None:
    best, support, weight = found[0].repair, found[0].support, weigh(sentence, site, found)
    # A translator wants the article wherever the manual has it, even if the author would not bother.
    is_usual_article = best.group == "article" and support.count and sentence.kind == Kind.PARAGRAPH
    if weight < weigher().hint and not is_usual_article:
        return None
    if goes_bare(sentence, best, found[0].parse.tokens):
        return None
    is_sure = weight >= weigher().fault and best.group not in weigher().strict_only
    offered = [option.repair for option in found if option.mends and option.odds >= CLOSE_RIVAL * found[0].odds]
    finding = Finding(
        COMPLETED if support.count else INCOMPLETE,
        Severity.WARNING if is_sure else Severity.HINT,
        f"{_what_is_wrong(sentence, best, offered == [best])} {support.says}".strip(),
        _span(sentence, best.index, best.kind),
        support.evidence,
        pattern=f"missing:{best.word}" if best.kind == "missing" else best.kind,
    )
    draft = RawFinding(finding, tuple(Rewrite(repair.title, repair.edits) for repair in offered))
    return Diagnosis(best.index, finding.span, bool(support.count), draft)


def _plain_faults(sentence: ParsedSentence) -> Iterator[Diagnosis]:
    for draft in plain_faults.check(sentence):
        span = draft.finding.span
        yield Diagnosis((sentence.parse.token_at(span.start) or 0) + 1, span, bool(draft.finding.evidence), draft)


def _explained(sentence: ParsedSentence) -> Iterator[Diagnosis]:
    """Breaks in the parse where other sentences join the same words without trouble, as in "power cycle"."""
    for site in sites(sentence.parse, BROKEN):
        if not is_exempt(sentence, site.main) and as_written(sentence, site.main):
            yield Diagnosis(site.main.index, _span(sentence, site.main.index, site.main.kind), True)


def diagnose(sentence: ParsedSentence) -> list[Diagnosis]:
    found = list(_plain_faults(sentence))
    weighed = (_diagnose(sentence, site, repairs) for site, repairs in candidates(sentence))
    for each in (*filter(None, weighed), *_explained(sentence)):
        if all(abs(each.cut - other.cut) > REACH for other in found):
            found.append(each)
    return found
