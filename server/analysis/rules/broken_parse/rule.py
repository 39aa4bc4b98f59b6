"""completed-parse and incomplete-parse: the sentence does not parse as written."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...english.wording import quoted, times
from ...findings import Finding, Severity
from ...sentence import Draft, ParsedSentence
from ...syntax.breaks import BROKEN, GAP_KINDS, REACH, Site, sites
from ...syntax.rewrite import Rewrite
from ...syntax.trees import span_of
from ...text import Kind, Span
from .. import plain_faults
from .clauses import clashes_with_neighbour, hides_verb, lacks_verb, starts_second_sentence
from .constructions import is_good_english
from .repairs import Repair
from .suspects import SUSPECT, Option, as_written, is_exempt, options
from .weighing import weigh

COMPLETED, INCOMPLETE = "completed-parse", "incomplete-parse"

# The weight that a fault needs, by group. Each is about where real faults give way to rare but good constructions.
FAULT = {"be": 1.45, "to": 1.55, "of": 1.4, "preposition": 1.9, "word": 1.5, "run-on": 1.2}
FAULT |= {"extra": 2.2, "number": 0.7, "form": 1.5, "slip": 1.5, "article": 0.0, "splice": 0.5}
STRICT_MARGIN = 0.2
TREE_AGREES = 2.5  # Added where the tree shows the same fault.
SOME_BREAK = 0.55  # The manual's evidence can strengthen a break, but cannot make one.
LIKELY_ARTICLE = 0.75  # Enough for a hint, in a paragraph, where the manual has the phrase with its article.
CLOSE_RIVAL = 0.3  # A second fix is offered only if its odds are this share of the first one's.
EXPLAINED = 0.999  # A break this strong is worth a hint even where the manual has the same words.
_STRICT_ONLY = ("article", "splice")
_OPEN_A_SENTENCE = ("however", "therefore", "otherwise", "thus", "hence")


@dataclass(frozen=True, slots=True)
class Diagnosis:
    cut: int  # The token that starts the next partial parse.
    span: Span
    has_evidence: bool
    draft: Draft | None = None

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
    return {
        "run-on": f"A new sentence seems to start at {here}.",
        "splice": f"Only a comma joins the sentence that starts at {here} to the one before.",
        "extra": f"{here} does not fit into the sentence.",
        "slip": f"{here} seems to be a slip for {word}.",
        "form": f"{here} seems to be the wrong form here.",
    }[repair.kind]


def _is_fragment(sentence: ParsedSentence, repair: Repair) -> bool:
    """Headings, cells, glossary entries and list fragments need no verb, and leave out other words too."""
    ended = sentence.prose.text.rstrip("\"')").endswith((".", "!", ":"))
    if sentence.kind in (Kind.HEADING, Kind.TERM) or (not ended and repair.group not in ("to", "extra", "form")):
        return True
    may_lack_verb = (
        sentence.kind in (Kind.TABLE_CELL, Kind.DEFINITION, Kind.CAPTION) or sentence.prose.text[0].islower()
    )
    return may_lack_verb and repair.word in ("is", "are") and lacks_verb(sentence.tokens)


def _tree_agrees(sentence: ParsedSentence, option: Option) -> bool:
    tokens, repair = sentence.tokens, option.repair
    if repair.kind in ("run-on", "splice"):
        return starts_second_sentence(tokens, repair.index)
    if repair.kind == "extra":
        return clashes_with_neighbour(tokens, repair.index)
    # "The key used to open the door." is a good fragment, but not in a paragraph of a manual that says "is used to".
    is_statement = sentence.kind == Kind.PARAGRAPH and tokens[0].pos == "DET" and tokens[-1].text == "."
    gains_verb = repair.group == "be" and is_statement and lacks_verb(tokens) and not lacks_verb(option.parse.tokens)
    return gains_verb and option.support.count > 1


def _needs_tree(sentence: ParsedSentence, repair: Repair) -> bool:
    """The parser finds a stray word or a run-on in many a sentence that is merely unusual."""
    here = sentence.tokens[repair.index]
    is_marked = here.text[0].isupper() or here.lower in _OPEN_A_SENTENCE
    return repair.kind == "extra" or (repair.kind == "run-on" and not is_marked)


def _is_certain_gap(sentence: ParsedSentence, option: Option) -> bool:
    """Where no one word mends a gap, there is often no gap. After a modal there is, or where the manual fills it."""
    index = option.repair.index
    if sentence.tokens[index - 1].tag == "MD":
        return True
    filled = sentence.words[index - 1], option.repair.word, sentence.words[index]
    return option.mends and all(map(str.isalpha, filled)) and len(sentence.manual.phrase(filled)) > 1


def _severity(sentence: ParsedSentence, site: Site, best: Option) -> Severity | None:
    repair, agrees = best.repair, _tree_agrees(sentence, best)
    if _is_fragment(sentence, repair) or (repair.kind == "splice" and not agrees):
        return None
    if repair.kind == "extra" and sentence.words[repair.index : repair.index + 2] == ("on", "to"):
        return None
    if repair.kind == "missing" and hides_verb(sentence.tokens, repair.index - 1):
        return None
    if is_good_english(sentence, best):
        return None
    margin = weigh(sentence, site, best) + TREE_AGREES * agrees - FAULT[repair.group]
    if repair.group == "article" and best.support.count and repair.probability >= LIKELY_ARTICLE:
        margin = max(margin, 0) if sentence.kind == Kind.PARAGRAPH else margin
    is_clear = site.probability >= SOME_BREAK and (agrees or not _needs_tree(sentence, repair))
    if margin >= 0 and is_clear and repair.group not in _STRICT_ONLY:
        return Severity.WARNING
    return Severity.HINT if margin >= -STRICT_MARGIN else None


def _diagnose(sentence: ParsedSentence, site: Site) -> Diagnosis | None:
    if is_exempt(sentence, site.main):
        return None
    uses, phrase = as_written(sentence, site.main)
    if uses:
        span, draft = _span(sentence, site.main.index, site.main.kind), None
        if site.probability >= EXPLAINED:
            message = f"{quoted(phrase)} does not parse by itself, though the manual has it {times(len(uses))} more."
            draft = Draft(Finding(COMPLETED, Severity.HINT, message, span, uses.examples(), pattern="explained"))
        return Diagnosis(site.main.index, span, True, draft) if site.probability >= BROKEN else None
    found = options(sentence, site)
    found = [option for option in found if _tree_agrees(sentence, option)] or found
    severity = _severity(sentence, site, found[0]) if found else None
    if severity is None:
        return None
    best, support = found[0].repair, found[0].support
    offered = [option.repair for option in found if option.mends and option.odds >= CLOSE_RIVAL * found[0].odds]
    if best.kind == "missing" and offered != [best] and not _is_certain_gap(sentence, found[0]):
        severity = Severity.HINT
    finding = Finding(
        COMPLETED if support.count else INCOMPLETE,
        severity,
        f"{_what_is_wrong(sentence, best, offered == [best])} {support.says}".strip(),
        _span(sentence, best.index, best.kind),
        support.evidence,
        pattern=f"missing:{best.word}" if best.kind == "missing" else best.kind,
    )
    draft = Draft(finding, tuple(Rewrite(repair.title, repair.edits) for repair in offered))
    return Diagnosis(best.index, finding.span, bool(support.count), draft)


def _plain_faults(sentence: ParsedSentence) -> Iterator[Diagnosis]:
    for draft in plain_faults.check(sentence):
        span = draft.finding.span
        yield Diagnosis((sentence.parse.token_at(span.start) or 0) + 1, span, bool(draft.finding.evidence), draft)


def diagnose(sentence: ParsedSentence) -> list[Diagnosis]:
    found = list(_plain_faults(sentence))
    for site in sites(sentence.parse, SUSPECT):
        is_new = not any(abs(site.main.index - other.cut) <= REACH for other in found)
        if is_new and (diagnosis := _diagnose(sentence, site)):
            found.append(diagnosis)
    return found
