"""Build the general word list, the pairs of words and the table of British and American spellings."""

import argparse
import gzip
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise, product
from pathlib import Path

# What a word of each SCOWL size may be expected to count in a billion words, where the prose does not have it.
EXPECTED = {10: 20_000, 20: 2_000, 35: 150, 40: 100, 50: 30, 55: 20, 60: 15, 70: 4, 80: 1}
DICTIONARY, KNOWN, RARE = 60, 70, 80  # The largest size of each standing. SCOWL advises 60 for a spell checker.
STANDARD = ("english", "american", "british", "british_z")
VARIANTS = ("variant_1", "variant_2", "british_variant_1", "british_variant_2")
# Their authors' corrections are what the rules are measured on.
MEASURED = ("cloudstack", "cups", "dita-ot", "impala")
JARGON_USES = {1: 15, 2: 4}  # That make a word known, by the number of publishers. A slip is seldom repeated so often.
PAIR_USES = 3  # Rarer pairs would double the table, and say little.
WORD = re.compile(r"[A-Za-z]+(?:'[a-z]+)?")
TOKEN = re.compile(r"[\w'-]+|\S")
BRITISH_AMERICAN = (
    (r"(?<=..[iy])s(?=e|a[bt]|ing)", "z"),
    (r"(?<=..)our", "or"),
    (r"(?<=..[tbg])re(?=s?$|[bfl])", "er"),
    (r"(?<=..[tb])r(?=ed$|ing$)", "er"),
    (r"(?<=l)ogue", "og"),
    (r"(?<=l)ogu(?=ed|ing)", "og"),
    (r"(?<=en)c(?=e)", "s"),
    (r"(?<=[aeiou])ll(?=ed|ing|er|or|ous|ist)", "l"),
    (r"(?<=[aio])l(?=s?$|ment|ful)", "ll"),
    (r"(?<=gra)mme", "m"),
    (r"(?<=practi)s", "c"),
    (r"grey", "gray"),
    (r"artefact", "artifact"),
    (r"(?<=dg)ement", "ment"),
    (r"(?<=m)oul", "ol"),
    (r"aluminium", "aluminum"),
    (r"sceptic", "skeptic"),
    (r"ageing", "aging"),
)


def _unaccented(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))


def scowl(folder: Path, spellings: Iterable[str], parts: Iterable[str], largest: int) -> dict[str, int]:
    """Each word with the smallest size of list that has it."""
    sizes: dict[str, int] = {}
    for size, spelling, part in product(EXPECTED, spellings, parts):
        path = folder / f"{spelling}-{part}.{size}"
        for word in _unaccented(path.read_text("utf-8")).split() if size <= largest and path.exists() else ():
            if WORD.fullmatch(word) and (part == "contractions" or "'" not in word):
                sizes.setdefault(word, size)
    return sizes


def software_terms(folder: Path) -> set[str]:
    lines = gzip.decompress((folder / "softwareTerms.txt.gz").read_bytes()).decode().splitlines()
    for name in ("computing-acronyms", "networkingTerms", "software-tools", "webServices"):
        lines += (folder / f"{name}.txt").read_text("utf-8").splitlines()
    return {line.lower() for line in lines if WORD.fullmatch(line)}


def lines(prose: Path, cased: Callable[[str], str] = str) -> Iterator[tuple[str, str]]:
    """Each different sentence, with its publisher."""
    for path in sorted(prose.glob("*.txt")):
        if path.stem not in MEASURED:
            publisher = "aws" if path.stem.startswith(("amazon", "aws")) else path.stem
            for line in sorted(set(cased(path.read_text("utf-8")).splitlines())):
                yield publisher, line


def sentences(prose: Path) -> Iterator[tuple[str, list[str]]]:
    return ((publisher, TOKEN.findall(line)) for publisher, line in lines(prose, str.lower))


def word_rows(lists: Path, software: set[str], counts: Counter[str]) -> list[str]:
    """The word in lower case, its standing, the logarithm of its uses in a billion words, and a name's capitals."""
    plain = scowl(lists, STANDARD, ("words", "contractions"), RARE)
    variants = scowl(lists, VARIANTS, ("words",), KNOWN)
    names = scowl(lists, STANDARD, ("upper", "proper-names", "abbreviations"), KNOWN)
    jargon = software | {word.lower() for word in scowl(lists, ("special",), ("hacker",), KNOWN)}
    spelled = {name.lower(): name for name in sorted(names, key=lambda name: (-names[name], name.isupper(), name))}
    scale, rows = 1e9 / counts.total(), []
    for word in {*map(str.lower, plain), *map(str.lower, variants), *spelled, *jargon}:
        size, name = plain.get(word, math.inf), spelled.get(word, word)
        if size <= DICTIONARY:
            standing = "d"
        elif name != word:
            standing = "n"
        else:
            standing = "k" if size <= KNOWN or word in variants or word in jargon or word in spelled else "r"
        commonness = round(math.log(counts[word] * scale + EXPECTED.get(int(min(size, RARE)), 1)))
        rows.append(f"{word}\t{standing}{commonness}" + (f"\t{name}" if standing == "n" else ""))
    return sorted(rows)


def pair_rows(pairs: Counter[tuple[str, str]], counts: Counter[str], words: set[str]) -> list[str]:
    """Two words in a row or words with hyphens between them, and the logarithm of their uses in a billion words."""
    joined = {" ".join(pair): count for pair, count in pairs.items() if words.issuperset(pair)}
    joined |= {word: count for word, count in counts.items() if "-" in word and words.issuperset(word.split("-"))}
    scale = 1e9 / counts.total()
    return sorted(f"{text}\t{round(math.log(count * scale))}" for text, count in joined.items() if count >= PAIR_USES)


def dialect_rows(lists: Path) -> list[str]:
    """The British and the American spelling, and which of them only its own dialect has: "b", "a" or both."""
    common, british, american = (
        set(scowl(lists, (name,), ("words",), KNOWN)) for name in STANDARD[:1] + ("british", "american")
    )
    in_britain = british | common | set(scowl(lists, ("british_variant_1",), ("words",), KNOWN))
    in_america = american | common | set(scowl(lists, ("variant_1",), ("words",), KNOWN))
    rows = []
    for word in british | common:
        others = [word]
        for pattern, letters in BRITISH_AMERICAN:
            others += [changed for other in others if (changed := re.sub(pattern, letters, other)) != other]
        for other in others[1:]:
            is_pair = other in american or (word in british and other in common)
            only = "b" * (word not in in_america) + "a" * (other not in in_britain or "iz" in other or "yz" in other)
            if is_pair and only:
                rows.append(f"{word}\t{other}\t{only}")
                break
    return sorted(rows)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.words", description=__doc__)
    parser.add_argument("--scowl", type=Path, default=Path("/usr/share/dict/scowl"), help="from Debian's scowl")
    parser.add_argument("--software", type=Path, required=True, help="dict/ of npm's @cspell/dict-software-terms")
    parser.add_argument("--prose", type=Path, required=True, help="the parser's training prose")
    parser.add_argument("--output", type=Path, default=Path("server/analysis/english"))
    args = parser.parse_args()
    counts: Counter[str] = Counter()
    pairs: Counter[tuple[str, str]] = Counter()
    used: dict[str, set[str]] = {}
    for publisher, tokens in sentences(args.prose):
        used.setdefault(publisher, set()).update(tokens)
        counts.update(tokens)
        pairs.update(pairwise(tokens))
    publishers = Counter(word for words in used.values() for word in words if word.isalpha() and word.isascii())
    usual = {word for word, number in publishers.items() if counts[word] >= JARGON_USES[min(number, 2)]}
    words = word_rows(args.scowl, software_terms(args.software) | usual, counts)
    listed = {row.partition("\t")[0] for row in words}
    tables = {"words": words, "pairs": pair_rows(pairs, counts, listed), "dialects": dialect_rows(args.scowl)}
    for name, rows in tables.items():
        (args.output / f"{name}.tsv.gz").write_bytes(gzip.compress("\n".join(rows).encode(), mtime=0))


if __name__ == "__main__":
    main()
