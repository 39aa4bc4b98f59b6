"""The manual's terms: repeated stacks of nouns, found by longest match and frequency."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..english.dialects import other_dialect
from ..english.inflection import plural
from ..english.spelling import splits, squashed
from ..findings import Evidence
from ..parser.parse import Parse
from ..syntax.collocations import Lemma
from ..syntax.trees import NOUNS, Tokens, is_joined, span_of
from ..syntax.whole_words import JOINT, whole_words
from ..text import Span
from .evidence import NO_USES, ManualView, Uses
from .record import Record
from .store import Store
from .usage import STORED_POS, lemma_for

TERM_USES = 2  # In other sentences. Once could be a chance meeting of two words.
LISTED_USES, LISTED_WORD_USES = 3, 5  # For the list of terms: phrases, and single nouns.
NAME_SHARE = 0.9


@dataclass(frozen=True, slots=True)
class Term:
    text: str
    count: int
    variants: tuple[tuple[str, int], ...]  # Its other spellings.
    example: Evidence


def stacks(tokens: Tokens) -> Iterator[range]:
    """Each run of nouns that modify a later noun of the run."""
    start = None
    for index, token in enumerate(tokens):
        if token.pos not in NOUNS or not token.is_content or is_joined(tokens, index):
            start = None
            continue
        start = index if start is None else start
        if (token.relation != "compound" or token.modifiee < index) and not _is_enclosed(tokens, start, index):
            yield range(start, index + 1)
            start = None


def _is_enclosed(tokens: Tokens, start: int, index: int) -> bool:
    """Whether the stack goes on. The parser may split "the boot disk size limit", but "the" still points to "limit"."""
    head = tokens[start - 1].modifiee if start and tokens[start - 1].relation == "det" else index
    rest = range(index + 1, head + 1)
    return bool(rest) and all(
        tokens[i].pos in NOUNS and tokens[i].is_content and not is_joined(tokens, i) for i in rest
    )


def term_uses(tokens: Tokens, run: range, manual: ManualView) -> Uses:
    *front, last = (tokens[index] for index in run)
    words = [token.lower for token in front]
    return manual.phrase([*words, last.lemma]) | manual.phrase([*words, plural(last.lemma)])


def units(tokens: Tokens, stack: range, manual: ManualView) -> list[range]:
    """Cut a stack into the manual's terms and single words: the longest term first, then the commonest."""
    for size in range(min(len(stack), 6), 1, -1):
        runs = [stack[start : start + size] for start in range(len(stack) - size + 1)]
        count, start = max((len(term_uses(tokens, run, manual)), run.start) for run in runs)
        if count >= TERM_USES:
            before, after = range(stack.start, start), range(start + size, stack.stop)
            return [*units(tokens, before, manual), range(start, start + size), *units(tokens, after, manual)]
    return [range(index, index + 1) for index in stack]


def term_at(parse: Parse, offset: int, manual: ManualView) -> Span | None:
    tokens, index = parse.tokens, parse.token_at(offset)
    if index is None:
        return None
    word = next(word for word in whole_words(parse).tokens if word.start <= offset < word.end)
    if word.span != tokens[index].span:
        return word.span
    for stack in stacks(tokens):
        if index in stack:
            unit = next(unit for unit in units(tokens, stack, manual) if index in unit)
            return span_of(tokens, unit[0], unit[-1])
    return tokens[index].span if tokens[index].is_content else None


def _matches(record: Record, targets: set[str]) -> Iterator[Span]:
    """Runs of words that spell a target, whatever their spaces, hyphens and last word's inflection."""
    tokens = record.parse.tokens
    for first in range(len(tokens)):
        front = ""
        for last in range(first, len(tokens)):
            token = tokens[last]
            if token.is_name or (token.text == "-" and last == first) or (last == first and token.text == "a"):
                break
            if token.text != "-" and {front + squashed(token.lemma), front + squashed(token.text)} & targets:
                yield span_of(tokens, first, last)
                break
            front += squashed(token.text)
            if not any(target.startswith(front) for target in targets):
                break


def occurrences(text: str, manual: ManualView) -> list[Evidence]:
    """One for each use, in any inflection or spelling."""
    *front, last = re.split(r"[\s-]+|(?<=/)(?=\w)", text.lower().strip())
    lemma = lemma_for(last, manual)
    heads = {lemma, last, *(other_dialect(lemma) or ())[:1]}
    targets = {"".join(front) + head for head in heads}
    # To find "toolbar", "tool bar" and "tool-bar", it is enough to look up "toolbar" and "bar".
    parts = {*heads, *targets, *(second for target in targets for _, second in splits(target))}
    parts |= {f"{first}-{second}" for target in targets for first, second in splits(target)}
    uses = NO_USES
    for part in parts:
        for found in (
            manual.form(part),
            manual.form(plural(part)),
            *(manual.lemma(Lemma(part, p)) for p in STORED_POS),
        ):
            uses |= found
    records = sorted(dict(uses), key=lambda record: record.prose)
    return [Evidence(record.prose, (span,)) for record in records for span in _matches(record, targets)]


def _written(tokens: Tokens, run: Sequence[int]) -> str:
    """The term in its dictionary form. Only capitals that no sentence or heading would add are kept."""
    words = [tokens[i].text if not tokens[i].text[1:].islower() else tokens[i].lower for i in run]
    last = tokens[run[-1]]
    words[-1] = last.text[: len(last.lemma)] if last.text[:2].isupper() or not last.text[1:].islower() else last.lemma
    return " ".join(words)


def _candidates(tokens: Tokens) -> Iterator[range]:
    yield from (stack for stack in stacks(tokens) if len(tokens[stack[-1]].text) > 1)
    for index, token in enumerate(tokens):  # A word with a hyphen is a term even where it describes another.
        if token.is_content and token.pos in NOUNS and JOINT.search(token.text):
            yield range(index, index + 1)


def _cased(written: str, uses: dict[Record, Tokens]) -> str:
    """The term with the capitals that it nearly always has in the middle of a sentence."""
    inside = [run for record, run in uses.items() if run[0].start and record.prose.text.endswith(".")]
    parts = written.split(" ")
    for place, words in enumerate(zip(*inside, strict=True)):
        capitals = sum(word.text.partition("-")[0].istitle() for word in words)
        if len(words) >= TERM_USES and capitals >= NAME_SHARE * len(words):
            parts[place] = parts[place][:1].upper() + parts[place][1:]
    return " ".join(parts)


def _example(uses: dict[Record, Tokens]) -> Evidence:
    record = min(uses, key=lambda record: record.rank)
    return Evidence(record.prose, tuple(token.span for token in uses[record]))


def terms_of(store: Store) -> list[Term]:
    spellings: dict[str, dict[str, dict[Record, Tokens]]] = defaultdict(lambda: defaultdict(dict))
    for record in store.records.values():
        tokens = whole_words(record.parse).tokens
        for run in _candidates(tokens):
            written = _written(tokens, run)
            key = squashed(written)
            other, is_american = other_dialect(key) or (key, False)
            spellings[other if is_american else key][written][record] = tokens[run.start : run.stop]
    terms = []
    for forms in spellings.values():
        counts: Counter[str] = Counter()
        casings: dict[str, str] = {}  # Casings of one spelling count together, under the commonest.
        for written in sorted(forms, key=lambda written: (-len(forms[written]), written)):
            counts[casings.setdefault(written.lower(), written)] += len(forms[written])
        (text, _), *variants = counts.most_common()
        if counts.total() >= (LISTED_USES if " " in text or variants else LISTED_WORD_USES):
            listed = [(_cased(form, forms[form]), count) for form, count in counts.most_common()]
            terms.append(Term(listed[0][0], counts.total(), tuple(listed[1:]), _example(forms[text])))
    return sorted(terms, key=lambda term: (-term.count, term.text))
