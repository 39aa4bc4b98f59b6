"""Builds the table of lemmas and inflections from lemminflect's dictionary."""

import argparse
import gzip
from importlib.resources import files
from pathlib import Path

import lemminflect

TAGS = ("NNS", "VBD", "VBG", "VBN", "VBZ")
AUXILIARIES = ("be", "can", "dare", "may", "must", "ought", "shall", "will")  # The library has these in its code.


def words() -> list[str]:
    """The library cannot list its words, so they come from the first column of its data."""
    found = set(AUXILIARIES)
    for path in (files("lemminflect") / "resources").iterdir():
        if ".csv" in path.name:
            data = gzip.decompress(path.read_bytes()) if path.name.endswith(".gz") else path.read_bytes()
            found |= {line.partition(",")[0] for line in data.decode().splitlines()}
    return sorted(word for word in found if word.islower() and not word.startswith("#"))


def row(word: str) -> str:
    """The word, then its lemmas for each part of speech, then its usual form for each tag."""
    entries = dict(lemminflect.getAllLemmas(word))
    entries |= {tag: lemminflect.getInflection(word, tag, inflect_oov=False)[:1] for tag in TAGS}
    return "\t".join([word, *(f"{key}={','.join(forms)}" for key, forms in entries.items() if forms)])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.forms", description=__doc__)
    parser.add_argument("--output", type=Path, default=Path("server/analysis/english/forms.tsv.gz"))
    rows = sorted(line for line in map(row, words()) if "\t" in line)
    parser.parse_args().output.write_bytes(gzip.compress("\n".join(rows).encode(), mtime=0))


if __name__ == "__main__":
    main()
