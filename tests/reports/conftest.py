"""Findings made by hand, so that a format can be tried on any text."""

import os
from pathlib import Path

import pytest

from concordant.analysis.findings import Severity, Variant
from concordant.analysis.text import Kind, Prose, Span
from concordant.manual.results import (
    FileResult,
    LocatedEdit,
    LocatedEvidence,
    LocatedFinding,
    LocatedFix,
    Position,
    Result,
    Summary,
)


@pytest.fixture
def found(tmp_path, monkeypatch):
    """A finding on `used` in a sentence that stands alone on its line."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("GITHUB_WORKSPACE", raising=False)

    def found(sentence, used="tool bar", preferred="toolbar", name="a.md", line=1):
        start = sentence.index(used)
        words = Span(start, start + len(used))
        path = Path(os.path.realpath(tmp_path), name)
        place = (path, Position(line, words.start + 1), Position(line, words.end + 1), words)
        fixed = sentence.replace(used, preferred, 1)
        return LocatedFinding(
            *place,
            rule="inconsistent-term",
            severity=Severity.WARNING,
            message=f"Look at: {sentence}",
            prose=Prose(sentence),
            kind=Kind.PARAGRAPH,
            words=words,
            evidence=(LocatedEvidence(*place, fixed, ()),),
            fixes=(LocatedFix(f"Write {fixed}", fixed, (LocatedEdit(*place, preferred),), safe=True),),
            variant=Variant(used, preferred),
        )

    return found


@pytest.fixture
def result():
    return lambda *findings: Result((FileResult(findings[0].path, findings, Summary(1, 1, 1)),))
