"""Each limit, and input that a careless parser takes quadratic time over, in a process with caps on time and memory."""

import json
import subprocess
import sys

import pytest

pytest.importorskip("resource")

CAPPED = """
import json, resource, sys
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
if sys.platform == "linux":
    resource.setrlimit(resource.RLIMIT_AS, (500_000_000, 500_000_000))
from concordant.readers import ReadError, decode, read
for format, piece, count in json.load(sys.stdin):
    try:
        document = read(decode((piece * count + "\\n\\n<p>The end is here.").encode()).text, format)
        print(json.dumps([s.prose.text for s in document.sentences[-1:]] + [m for _, m in document.problems[:1]]))
    except ReadError as error:
        print(json.dumps([str(error)]))
"""
END = "The end is here."


def capped(*files):
    done = subprocess.run([sys.executable, "-c", CAPPED], input=json.dumps(files), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_file_size():
    assert capped(("markdown", "word ", 2_000_001)) == [["the file is larger than the limit of 10 MB"]]


def test_nesting():
    files = [
        ("markdown", "> ", 50_000),
        ("markdown", "1. ", 50_000),
        ("mdx", "<A>\n", 50_000),
        ("html", "<div>", 50_000),
    ]
    assert capped(*files) == [["the markup is nested deeper than the limit of 100 levels"]] * 4
    assert capped(("markdown", "> ", 90), ("html", "<div>", 90)) == [[END]] * 2


def test_sentence_length():
    skipped = [END, "skipped a sentence longer than the limit of 2,000 characters"]
    assert capped(("markdown", "word ", 200_000), ("html", "word ", 401), ("html", "word ", 399)) == [
        skipped,
        skipped,
        [END],
    ]


def test_unclosed_markup():
    [[message]] = capped(("mdx", "{ ", 100_000))
    assert "too much unclosed markup" in message


def test_repeated_openers_end_in_a_result_or_a_refusal():
    pieces = [
        "<a ",
        '<a b="',
        "<!--",
        "{{<",
        "[",
        "[a](",
        "[a][",
        "*a ",
        "`a ``",
        "$$\n\n",
        "&#1",
        "a.",
        "A > ",
        "**A** ",
        "^[a ",
        "{--",
        "{{< a >}}{{< code >}}",
        "--- --\na\n\n",
        ":::{csv-table}\n",
    ]
    results = capped(*((format, piece, 30_000 // len(piece)) for format in ("markdown", "html") for piece in pieces))
    assert all(result[0] == END or "unclosed" in result[0] or "nested" in result[0] for result in results)


def test_markup_in_one_paragraph():
    [[last, message]] = capped(("markdown", "a*", 2_000_000))
    assert (last, message) == (END, "skipped a paragraph with more than the limit of 100,000 markup characters")


def test_many_switches_on_one_line():
    assert capped(("html", "<!-- concordant ignore-next -->", 60_000)) == [[END]]
