"""Build the table of the compounds and names that technical prose nearly always writes in one way."""

import argparse
import gzip
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from concordant.analysis.english.inflection import plural
from concordant.analysis.english.lexicon import word_class
from concordant.analysis.english.spelling import PARTICLES, PREFIXES
from concordant.analysis.english.usual_spellings import Role
from concordant.analysis.english.wordlist import commonness, in_dictionary, listed
from concordant.analysis.english.words import FUNCTION_WORDS, word_set

from .words import TOKEN, lines, sentences

PUBLISHERS = 2  # One alone shows only its house style.
MODIFIER_USES, MODIFIER_LEAD = 3, 2  # Low, because a count of words takes some phrases for open modifiers.
CHANCE_USES = 2  # Of the open words, beyond those with hyphens, that a dictionary's adjective can bear.
TERM_USES, TERM_LEAD = 8, 10
FRONTS = 6  # The different words before an ending.
NAME_USES, NAME_LEAD = 4, 5
COMMON, COMMON_SHORT = 7, 10  # The commonness of each part. Rarer ones make a word by chance.
# These are words too: "the control LED".
SUFFIXES = word_set("able ability age ages ally ate ion less led red ring ping ship ships")
HYPHENATION = re.compile(r"[a-z]+(?:-[a-z]+){1,3}")

Counts = defaultdict[str, Counter[str]]  # For each text, its uses by publisher.


def _is_noun(word: str) -> bool:
    return word not in FUNCTION_WORDS and bool(word_class(word, "NOUN") or word_class(word.removesuffix("s"), "NOUN"))


def _is_part(word: str) -> bool:
    return (
        len(word) > 2 and word not in FUNCTION_WORDS | SUFFIXES and in_dictionary(word) and commonness(word) >= COMMON
    )


def count(prose: Path, adjectives: set[str]) -> tuple[Counts, Counts]:
    """Words and pairs of words anywhere; and hyphenations before a noun, with the same words when they are open."""
    texts = list(sentences(prose))
    anywhere: Counts = defaultdict(Counter)
    modifying: Counts = defaultdict(Counter)
    for publisher, tokens in texts:
        for word, after in pairwise([*tokens, "."]):
            anywhere[word][publisher] += 1
            anywhere[f"{word} {after}"][publisher] += 1
            if HYPHENATION.fullmatch(word) and _is_noun(after):
                modifying[word][publisher] += 1
    wanted = {tuple(text.split("-")) for text in (*modifying, *adjectives)}
    for publisher, tokens in texts:
        for size in (2, 3, 4):
            for end in range(size, len(tokens)):
                if (parts := tuple(tokens[end - size : end])) in wanted and _is_noun(tokens[end]):
                    modifying[" ".join(parts)][publisher] += 1
    return anywhere, modifying


def modifiers(modifying: Counts, adjectives: set[str]) -> Iterator[tuple[str, str, Role]]:
    for text in {*filter(HYPHENATION.fullmatch, modifying), *adjectives}:
        parts = text.split("-")
        if parts[0] in PREFIXES or in_dictionary("".join(parts)) or not all(map(in_dictionary, parts)):
            continue
        joined, spaced = modifying[text].total(), modifying[" ".join(parts)].total()
        is_usual = len(modifying[text]) >= PUBLISHERS and joined >= max(MODIFIER_USES, MODIFIER_LEAD * spaced)
        is_listed = text in adjectives and spaced <= joined + CHANCE_USES and (joined or all(map(_is_part, parts)))
        if (is_usual or is_listed) and min(map(len, parts)) > 1:
            yield " ".join(parts), text, Role.MODIFIER


def endings(modifying: Counts) -> Iterator[tuple[str, str, Role]]:
    found: defaultdict[str, list[Counter[str]]] = defaultdict(list)
    for text, uses in modifying.items():
        front, _, ending = text.partition("-")
        if uses and ending.isalpha() and front not in PREFIXES and not word_class(front, "ADV"):
            found[ending].append(uses)
    for ending, fronts in found.items():
        # "free" and "bound" belong to the next word as often: "Debian free software".
        is_adjective = ending.endswith("ed") or (word_class(ending, "ADJ") and not word_class(ending, "VERB"))
        is_adjective = is_adjective and ending not in PARTICLES
        if is_adjective and len(fronts) >= FRONTS and len(set().union(*fronts)) >= PUBLISHERS:
            yield ending, f"-{ending}", Role.ENDING


def terms(anywhere: Counts) -> Iterator[tuple[str, str, Role]]:
    """Closed words of two parts, each under its hyphenation. Open ones are left to the manual: "tool bar"."""
    pairs = set()
    for text, uses in anywhere.items():
        if uses.total() >= TERM_USES and len(uses) >= PUBLISHERS:
            cuts = [(text[:cut], text[cut:]) for cut in range(3, len(text) - 2)] if text.isalpha() else []
            pairs.update(cuts or [tuple(re.split("[ -]", text))])
    for front, back in (pair for pair in pairs if len(pair) == 2 and all(map(_is_part, pair))):
        if front in PREFIXES or {front, back} & PARTICLES or (len(front) < 4 and commonness(front) < COMMON_SHORT):
            continue
        closed, hyphenated = front + back, f"{front}-{back}"
        uses = {text: anywhere[text].total() + anywhere[plural(text)].total() for text in (closed, hyphenated)}
        if in_dictionary(closed) and uses[closed] >= TERM_LEAD * max(uses[hyphenated], 1):
            yield hyphenated, closed, Role.ANY


def names(prose: Path) -> Iterator[tuple[str, str, Role]]:
    """Names and abbreviations with a capital after the first letter."""
    found: defaultdict[str, Counts] = defaultdict(lambda: defaultdict(Counter))
    for publisher, line in lines(prose):
        for word in filter(str.isalpha, TOKEN.findall(line)):
            found[word.lower()][word][publisher] += 1
    for word, spellings in found.items():
        usual = max(sorted(spellings), key=lambda text: spellings[text].total())
        uses, others = spellings[usual], sum(each.total() for text, each in spellings.items() if text != usual)
        is_usual = len(uses) >= PUBLISHERS and uses.total() >= max(NAME_USES, NAME_LEAD * others)
        name = usual if is_usual else entry.spelled if (entry := listed(word)) and uses.total() > others else word
        if name == usual and name[1:] != word[1:] and word.isascii():
            yield word, name, Role.NAME


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.usual_spellings", description=__doc__)
    parser.add_argument("--wordnet", type=Path, default=Path("/usr/share/wordnet"), help="Debian's wordnet-base")
    parser.add_argument("--prose", type=Path, required=True, help="the parser's training prose")
    parser.add_argument("--output", type=Path, default=Path("server/analysis/english/usual.tsv.gz"))
    args = parser.parse_args()
    index = (args.wordnet / "index.adj").read_text("latin-1").splitlines()
    adjectives = set(filter(HYPHENATION.fullmatch, (line.partition(" ")[0] for line in index)))
    anywhere, modifying = count(args.prose, adjectives)
    rows = sorted({*modifiers(modifying, adjectives), *endings(modifying), *terms(anywhere), *names(args.prose)})
    args.output.write_bytes(gzip.compress("\n".join(map("\t".join, rows)).encode(), mtime=0))


if __name__ == "__main__":
    main()
