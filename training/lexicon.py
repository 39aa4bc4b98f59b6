"""Build the table of synonyms and word classes from WordNet's database files."""

import argparse
import gzip
from pathlib import Path

PARTS = {"noun": "NOUN", "verb": "VERB", "adj": "ADJ", "adv": "ADV"}
SENSES = 3  # Rarer senses would make almost any two common words synonyms.
# WordNet's lexicographer files, by number.
CLASSES = [
    *("adj.all", "adj.pert", "adv.all"),
    *(
        f"noun.{name}"
        for name in "Tops act animal artifact attribute body cognition communication event feeling food group "  # noqa: SIM905
        "location motive object person phenomenon plant possession process quantity relation shape state "
        "substance time".split()
    ),
    *(
        f"verb.{name}"
        for name in "body change cognition communication competition consumption contact creation emotion motion "  # noqa: SIM905
        "perception possession social stative weather".split()
    ),
    "adj.ppl",
]


def _records(path: Path) -> list[list[str]]:
    return [line.split() for line in path.read_text("latin-1").splitlines() if not line.startswith(" ")]


def rows(wordnet: Path) -> list[str]:
    """One line a word: its part of speech, itself, the class of its first sense, and its synonyms."""
    lines = []
    for part, pos in PARTS.items():
        classes = {record[0]: CLASSES[int(record[1])] for record in _records(wordnet / f"data.{part}")}
        senses = {r[0]: r[-int(r[2]) :][:SENSES] for r in _records(wordnet / f"index.{part}") if r[0].isalpha()}
        members: dict[str, set[str]] = {}
        for word, synsets in senses.items():
            for synset in synsets:
                members.setdefault(synset, set()).add(word)
        for word, synsets in senses.items():
            synonyms = sorted(set().union(*(members[synset] for synset in synsets)) - {word})
            lines.append(f"{word} {pos}\t{classes[synsets[0]]} {' '.join(synonyms)}".rstrip())
    return sorted(lines)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.lexicon", description=__doc__)
    parser.add_argument("--wordnet", type=Path, default=Path("/usr/share/wordnet"), help="Debian's wordnet-base")
    parser.add_argument("--output", type=Path, default=Path("server/analysis/english/wordnet.tsv.gz"))
    args = parser.parse_args()
    args.output.write_bytes(gzip.compress("\n".join(rows(args.wordnet)).encode(), mtime=0))


if __name__ == "__main__":
    main()
