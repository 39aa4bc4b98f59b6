"""completed-parse and incomplete-parse: the sentence does not parse as written."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..breaks import GAP_KINDS, REACH, Site, sites
from ..collocations import PASSIVE, STATE
from ..completion import HEURISTIC, PART_OF_SPEECH, Change, Completion, complete
from ..evidence import NO_USES, Uses
from ..findings import Evidence, Finding, Severity
from ..parser.parse import Break
from ..repairs import Repair, repairs
from ..rewrite import Rewrite
from ..store import Places, Record
from ..text import Kind, Span, edited
from ..trees import NAME, is_joined, is_label, is_quoted, span_of
from ..wording import quoted, times
from .sentence import Draft, Sentence

COMPLETED, INCOMPLETE = "completed-parse", "incomplete-parse"
SURE, SUPPORTED, STRICT = 0.97, 0.88, 0.8
MENDED = 0.35  # After a good repair, no break this likely is left near the place.
_BE = ("is", "are", "be", "was", "were", "been")
_ARTICLES = ("the", "a", "an")
_MAY_REPEAT = ("that", "had", "is", "in", "on", "do", "very", "so", "no")


@dataclass(frozen=True, slots=True)
class Diagnosis:
    cut: int  # The token that starts the next partial parse.
    span: Span
    has_evidence: bool
    is_fault: bool  # False where the manual explains the break, or only the strict level would show it.
    draft: Draft | None


@dataclass(frozen=True, slots=True)
class _Support:
    count: int = 0
    says: str = ""  # For the message.
    evidence: tuple[Evidence, ...] = ()


def completion_at(sentence: Sentence, cuts: Sequence[int]) -> Completion:
    inside = [cut for cut in cuts if 0 < cut < len(sentence.tokens)]
    return complete(
        sentence.parse, inside, sentence.manual, lambda forced: sentence.parser.parse(sentence.prose, forced)
    )


def _is_sound(record: Record, places: Places) -> bool:
    return not any(places[0] <= each.index <= places[-1] and each.probability > 0.5 for each in record.parse.breaks)


def _phrase_uses(sentence: Sentence, words: Sequence[str], low: int, high: int) -> tuple[Uses, str]:
    """The longest repeated phrase that covers words[low:high] and holds a content word."""
    content = {token.lower for token in sentence.tokens if token.is_content}
    content |= {word for word in words if word not in sentence.words and len(word) > 4}
    for before, after in ((1, 1), (0, 1), (1, 0), (0, 0)):
        phrase = words[max(0, low - before) : high + after]
        is_plain = len(phrase) > 1 and all(word.isalpha() for word in phrase)
        # "to" with a verb, or "the" with a noun, would support anything.
        if not is_plain or not content & set(phrase) or (len(phrase) == 2 and phrase[0] in ("to", *_ARTICLES)):
            continue
        if uses := sentence.manual.phrase(phrase).where(_is_sound):
            return uses, " ".join(phrase)
    return NO_USES, ""


def _names_word(change: Change, word: str) -> bool:
    """The relation that joins two pieces names the missing word."""
    return change.level != HEURISTIC and (
        change.relation == word or (change.relation in (PASSIVE, STATE) and word in _BE)
    )


def _support(sentence: Sentence, repair: Repair) -> _Support:
    if repair.kind in ("run-on", "splice"):
        return _Support()
    words, index = repair.words_after(sentence.words), repair.index
    low, high = (max(0, index - 1), index + 1) if repair.kind == "extra" else (index, index + 1)
    uses, phrase = _phrase_uses(sentence, words, low, high)
    if uses:
        return _Support(len(uses), f"The manual says {quoted(phrase)} {times(len(uses))}.", uses.examples())
    if repair.kind == "missing" and repair.word not in _ARTICLES:
        for change in completion_at(sentence, [index]).changes:
            if _names_word(change, repair.word) and change.level != PART_OF_SPEECH:
                return _Support(change.count, change.description, change.evidence)
    return _Support()


def _as_written(sentence: Sentence, each: Break) -> tuple[Uses, str]:
    """Other sentences that have the same words at this place, and hold together."""
    words, index = sentence.words, each.index
    phrase = words[max(0, index - 1) : index + (1 if each.kind in GAP_KINDS else 2)]
    if len(phrase) < 2 or NAME in phrase:
        return NO_USES, ""
    roles = [token.pos for token in sentence.tokens[max(0, index - 1) :][: len(phrase)]]
    content = sum(token.is_content for token in sentence.tokens[max(0, index - 1) :][: len(phrase)])

    def is_alike(record: Record, places: Places) -> bool:
        alike = content == len(phrase) or [record.parse.tokens[place].pos for place in places] == roles
        return alike and _is_sound(record, places)

    if content < 2 and len(phrase) == 2:  # One function word says little, so the next words must match too.
        phrase = (
            words[max(0, index - 2) : index + 1]
            if sentence.tokens[index].is_content
            else words[max(0, index - 1) : index + 2]
        )
        return sentence.manual.phrase(phrase).where(_is_sound), " ".join(phrase)
    return sentence.manual.phrase(phrase).where(is_alike), " ".join(phrase)


def _mends(sentence: Sentence, repair: Repair) -> bool:
    if repair.kind in ("run-on", "splice"):
        return True  # The two halves are re-parsed when the rewrite is checked.
    parse = sentence.parser.parse(edited(sentence.prose, repair.edits))
    return not any(abs(site.main.index - repair.index) <= REACH + 1 for site in sites(parse, MENDED))


def _is_fragment(sentence: Sentence) -> bool:
    """Headings, cells, terms and unended lines leave words out on purpose."""
    ended = sentence.prose.text.rstrip("\"')").endswith((".", "!", "?", ":"))
    return sentence.kind in (Kind.HEADING, Kind.TERM, Kind.CAPTION) or not ended


def _is_exempt(sentence: Sentence, each: Break) -> bool:
    tokens, index = sentence.tokens, each.index
    if is_quoted(tokens, index):
        return True
    if each.kind not in GAP_KINDS:
        return is_label(tokens, index) or is_joined(tokens, index)
    return index == 0 or tokens[index - 1].end == tokens[index].start and tokens[index].pos != "PUNCT"


def _what_is_wrong(sentence: Sentence, each: Break, word: str) -> str:
    tokens, index = sentence.tokens, each.index
    here = quoted(tokens[index].text)
    if each.kind == "missing":
        return f"{quoted(word) if word else 'A word'} seems to be missing after {quoted(tokens[index - 1].text)}."
    if each.kind == "run-on":
        return f"A new sentence seems to start at {here}."
    if each.kind == "splice":
        return f"Only a comma joins the sentence that starts at {here} to the one before."
    if each.kind == "extra":
        return f"{here} does not fit into the sentence."
    if each.kind == "slip":
        return f"{here} seems to be a slip for {quoted(word) if word else 'another word'}."
    return f"{here} seems to be in the wrong form{f' (for {quoted(word)})' if word else ''}."


def _span(sentence: Sentence, each: Break) -> Span:
    first = each.index - 1 if each.kind in GAP_KINDS else each.index
    return span_of(sentence.tokens, max(0, first - (sentence.tokens[first].text == ",")), each.index)


def _diagnose(sentence: Sentence, site: Site) -> Diagnosis | None:
    if _is_exempt(sentence, site.main):
        return None
    explained, phrase = _as_written(sentence, site.main)
    if explained:
        return _explained(sentence, site, explained, phrase)
    options = [each for each in repairs(sentence.prose, sentence.tokens, site) if each.probability >= 0.1][:3]
    mending = [(each, _support(sentence, each)) for each in options if _mends(sentence, each)]
    mending.sort(key=lambda option: -option[0].probability * (3 if option[1].count else 1))
    best, support = mending[0] if mending else (None, _Support())
    each = Break(best.index, best.kind, site.probability) if best else site.main
    word = best.word if best else ""
    is_minor = word in _ARTICLES and each.kind == "missing" or each.kind == "splice"
    is_fault = best is not None and not is_minor and site.probability >= (SUPPORTED if support.count else SURE)
    if _is_fragment(sentence) and (is_minor or word in _BE and each.kind == "missing"):
        return None
    if not is_fault and site.probability < (STRICT if support.count else SUPPORTED):
        return None
    finding = Finding(
        COMPLETED if support.count else INCOMPLETE,
        Severity.WARNING if is_fault else Severity.HINT,
        f"{_what_is_wrong(sentence, each, word)} {support.says}".strip(),
        _span(sentence, each),
        support.evidence,
        pattern=f"{each.kind}:{word}" if each.kind == "missing" else each.kind,
    )
    draft = Draft(finding, tuple(Rewrite(repair.title, repair.edits) for repair, _ in mending[:2]))
    return Diagnosis(each.index, finding.span, bool(support.count), is_fault, draft)


def _explained(sentence: Sentence, site: Site, uses: Uses, phrase: str) -> Diagnosis:
    span, draft = _span(sentence, site.main), None
    if site.probability >= SURE:
        message = (
            f"{quoted(phrase)} is hard to parse here. It reads as it does elsewhere in the manual ({times(len(uses))})."
        )
        draft = Draft(Finding(COMPLETED, Severity.HINT, message, span, uses.examples(), pattern="explained"))
    return Diagnosis(site.main.index, span, True, False, draft)


def _doubled_words(sentence: Sentence) -> Iterator[Diagnosis]:
    """The break head cannot tell which copy is the extra one, and need not be asked."""
    tokens, words = sentence.tokens, sentence.words
    for index in range(1, len(tokens)):
        word = words[index]
        if word != words[index - 1] or not word.isalpha() or not tokens[index].text.islower():
            continue
        if any(is_joined(tokens, i) or is_label(tokens, i) or is_quoted(tokens, i) for i in (index - 1, index)):
            continue
        is_doubtful = word in _MAY_REPEAT or tokens[index].is_content or tokens[index - 1].is_content
        if is_doubtful and not any(abs(site.main.index - index) <= 1 for site in sites(sentence.parse, 0.5)):
            continue
        repair = repairs(sentence.prose, tokens, Site((Break(index, "extra", 1.0),)))[0]
        span, support = span_of(tokens, index - 1, index), _support(sentence, repair)
        rule, message = COMPLETED if support.count else INCOMPLETE, f"{quoted(word)} is written twice."
        finding = Finding(rule, Severity.WARNING, message, span, support.evidence, pattern="doubled")
        draft = Draft(finding, (Rewrite(f"Delete the second {quoted(word)}", repair.edits, safe=not is_doubtful),))
        yield Diagnosis(index, span, bool(support.count), True, draft)


def _verbless(sentence: Sentence) -> Site | None:
    """ "The key used to open the door." is a good fragment, so only the tree shows that the verb is missing."""
    tokens = sentence.tokens
    if sentence.kind != Kind.PARAGRAPH or not sentence.prose.text.endswith(".") or tokens[0].pos != "DET":
        return None
    return None


def diagnose(sentence: Sentence) -> list[Diagnosis]:
    found = list(_doubled_words(sentence))
    for site in sites(sentence.parse, STRICT):
        if not any(abs(site.main.index - other.cut) <= REACH for other in found) and (
            diagnosis := _diagnose(sentence, site)
        ):
            found.append(diagnosis)
    return found
