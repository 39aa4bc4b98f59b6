"""A damaged settings file, glossary or baseline gives a result or a message, and never a crash.

Set FUZZ_ROUNDS for a longer run.
"""

import os
import random
import subprocess
import sys
from contextlib import suppress

import pytest

from concordant.manual.actions import baseline
from concordant.manual.disk.discovery import Finder
from concordant.manual.settings import config
from concordant.manual.settings.glossaries import gathering as glossary
from concordant.manual.settings.inputs import InputError

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", 200))
SAMPLES = {
    "concordant.toml": b"""version = 1\ninclude = ["docs/**", "[a-c]*.md"]\nexclude = "!old/"\nglossary = ["t.csv"]
memories = [{ path = "a.po", language = "ja" }]\n[formats]\n"*.txt" = "rst"\n[rules]\ninconsistent-term = "off"
[[terms]]\npreferred = "node"\nbanned = ["box"]\ntranslations = { de = ["Knoten"] }\n""",
    "terms.csv": b'sep=;\nTerm;Status;Use instead;Synonyms;de\nbox;banned;node;"a; b";Knoten\n"log";;;="x";\'=y\n',
    "terms.tbx": b"""<?xml version="1.0" encoding="UTF-8"?><martif><termEntry id="a"><langSet xml:lang="en"><tig>
<term>node</term><termNote type="administrativeStatus">deprecated</termNote></tig><tig><term>b<hi>x</hi></term></tig>
</langSet></termEntry></martif>""",
    "baseline.json": b'{"version": 1, "findings": [{"path": "a.md", "rule": "r", "words": "w", "fingerprint": "f"}]}',
}
PIECES = [
    *(bytes([byte]) for byte in b"\"'[]{}<>&,;=!*/\\.#\n\r\t\0\xff\x81-"),
    *rb"\ud800 \u0000 true null 1.0 1e999 nan [] {} 1979-05-27 ** &#0; <![CDATA[ <<<<<<< [[:alpha:]] \U".split(),
    *(b"\xef\xbb\xbf", b"\xff\xfe", b"9" * 5000, b"[" * 3000, b"<hi>" * 3000, b"a" * 200_000),
]


def load(path):
    if path.suffix == ".toml":
        Finder(config.load_config(path.parent)).member(path.parent / "docs" / "a.md")
    elif path.suffix == ".json":
        baseline.load_baseline(path).renewed([], {path: path.parent}).dumps()
    else:
        assert all(entry.preferred or entry.banned for entry in glossary.merged(glossary.read_glossary(path)[0]))


@pytest.mark.parametrize("name", SAMPLES)
def test_damage(write, name):
    load(write(name, SAMPLES[name]))
    chance = random.Random(name)
    for _ in range(ROUNDS):
        data = bytearray(SAMPLES[name])
        for _ in range(chance.randint(1, 3)):
            start = chance.randrange(len(data) + 1)
            data[start : start + chance.choice([0, 0, 1, 3, 8, 999])] = chance.choice([b"", *PIECES])
        with suppress(InputError):
            load(write(name, bytes(data)))


@pytest.mark.skipif(sys.platform != "linux", reason="needs limits on memory")
def test_the_worst_shapes_and_sizes_under_a_cap(write):
    deep = 100_000
    write("deep.tbx", f"<martif><termEntry><langSet><tig><term>{'<a>' * deep}x{'</a>' * deep}</term></tig>"
          "</langSet></termEntry></martif>")  # fmt: skip
    write("wide.csv", "term," + "de," * deep + "\n" + "a\n" * deep)
    write("deep.json", "[" * deep)
    write("dotted.toml", ".".join("a" * deep) + " = 1")
    write("blank.toml", "\n" * deep + "concordant [")
    for name, limit in (("big.csv", glossary.MAX_BYTES), ("big.json", baseline.MAX_BYTES)):
        os.truncate(write(name), limit + 1)
    script = """if True:
        import resource, shutil, pathlib
        from concordant.manual.actions import baseline
        from concordant.manual.settings import config, inputs
        from concordant.manual.settings.glossaries import gathering as glossary
        resource.setrlimit(resource.RLIMIT_DATA, (1 << 29, 1 << 29))
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
        for path in sorted(pathlib.Path().iterdir()):
            try:
                if path.suffix == ".toml":
                    shutil.copy(path, "pyproject.toml" if path.stem == "blank" else "concordant.toml")
                    config.load_config(path.parent)
                else:
                    (baseline.load_baseline if path.suffix == ".json" else glossary.read_glossary)(path)
            except inputs.InputError as error:
                print(path.name, error.cause)
    """
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "big.csv is larger than the limit" in done.stdout
    assert "big.json is larger than the limit" in done.stdout
