"""Hostile files, each read by a process of its own under a cap on memory and processor time."""

import subprocess
import sys

import pytest

from concordant.readers import ReadError, read

pytest.importorskip("resource", reason="the caps need POSIX")

# Far above what linear reading takes, and far below what quadratic reading of these files would.
CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_CPU, (15, 15))
if sys.platform == "linux":
    resource.setrlimit(resource.RLIMIT_AS, (500_000_000, 500_000_000))
from concordant.readers import ReadError, read
try:
    document = read(sys.stdin.buffer.read().decode(), sys.argv[1])
    print(document.problems[:1], [sentence.prose.text for sentence in document.sentences[-1:]])
except ReadError as error:
    print(error)
"""
MANY = 20_000
DEEP = "nested deeper than the limit of 100 levels"
END = "It is the end."
LAUGHS = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(50))
CHAIN = "".join(f'<!ENTITY e{level} "&e{level + 1};">' for level in range(MANY))


def xml(body, declarations=""):
    return f"<!DOCTYPE topic [{declarations}]><topic>{body}<p>{END}</p></topic>"


FILES = {
    "entities that multiply": ("dita", xml("<p>Say &e50; now.</p>", '<!ENTITY e0 "ha">' + LAUGHS), END),
    "a chain of entities": ("dita", xml("<p>Say &e0; now.</p>", CHAIN), END),
    "one entity many times": (
        "dita",
        xml("<p>Say &a;.</p>" * 1000, f'<!ENTITY a "{"ha " * 60}">'),
        "entities expand past the limit of 100,000 characters",
    ),
    "nested elements": ("docbook", "<para>" * MANY, DEEP),
    "nested bullets": ("rst", "- " * MANY + "a", DEEP),
    "nested directives": ("rst", ".. note:: " * MANY + "a", DEEP),
    "nested blocks": ("asciidoc", "".join("=" * (4 + abs(level)) + "\n" for level in range(-150, 151)), DEEP),
    "nested footnotes": ("asciidoc", "footnote:[" * MANY + "]" * MANY, DEEP),
    "unclosed XML": ("dita", xml('<!-- <![CDATA[ <?a <b c="</d>' * MANY), END),
    "long conditions": (
        "dita",
        xml(f'<p>A <ph product="{"x " * MANY}">b</ph>' + '<ph product="y">c</ph>' * (MANY // 10) + " d.</p>"),
        END,
    ),
    "unclosed AsciiDoc": ("asciidoc", "*a _b `c <<d ((e f:g[ " * MANY + f"\n\n{END}", END),
    "unclosed reStructuredText": ("rst", "*a **b ``c |d " * MANY + f"\n\n{END}", END),
    "unclosed LaTeX": (
        "latex",
        r"\( \[ { [ \verb| \url{ \begin{a} \begin{align} \iffalse \def\a \a[ " * (MANY // 4) + f"\n\n{END}",
        END,
    ),
    "nested YAML": ("openapi", "- " * MANY, DEEP),
    "YAML aliases that multiply": (
        "openapi",
        "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(50)) + f"summary: {END}",
        END,
    ),
    "a wide cell above short rows": (
        "rst",
        "+-+" + "-" * MANY + "+\n" + "|a|\n+-+\n" * (MANY // 3) + f"\n{END}",
        END,
    ),
}


@pytest.mark.parametrize(("format", "source", "outcome"), FILES.values(), ids=FILES)
def test_ends_within_the_caps(format, source, outcome):
    command = [sys.executable, "-c", CAPPED, format]
    assert outcome in subprocess.run(command, input=source.encode(), capture_output=True, check=True).stdout.decode()


@pytest.mark.parametrize(
    ("format", "nested"),
    [
        ("dita", lambda depth: "<div>" * depth + END),
        ("dita", lambda depth: "<b>" * depth + END),
        ("dita", lambda depth: "<fn>" * depth + END),
        ("rst", lambda depth: "- " * depth + END),
        ("rst", lambda depth: ".. note:: " * depth + END),
        ("asciidoc", lambda depth: "footnote:[" * depth + END + "]" * depth),
    ],
)
def test_nesting_is_read_up_to_the_limit(format, nested):
    assert [sentence.prose.text for sentence in read(nested(99), format).sentences] == [END]
    with pytest.raises(ReadError, match=DEEP):
        read(nested(101), format)
