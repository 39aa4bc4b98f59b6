from dataclasses import dataclass

import pytest

from concordant.analysis.text import Edit, Span, edited
from concordant.readers import Document, Sentence, ignore_edit, read

RULE = "inconsistent-term"


@dataclass(frozen=True)
class Markup:
    """One format. The sources of a test go inside `frame`."""

    format: str
    frame: str = "{}"

    def document(self, source: str) -> Document:
        return read(self.frame.replace("{}", source), self.format)

    def texts(self, source: str) -> list[str]:
        """The sentences, with each name in angle quotes."""
        return [_shown(sentence) for sentence in self.document(source).sentences]

    def kinds(self, source: str) -> list[str]:
        return [f"{sentence.kind}: {_shown(sentence)}" for sentence in self.document(source).sentences]

    def fix(self, source: str, old: str, new: str) -> str | None:
        """The source after an edit to its prose, which must then read as the edited sentence."""
        whole = self.frame.replace("{}", source)
        sentence = self._sentence(whole, old)
        start = sentence.prose.text.index(old)
        edit = Edit(Span(start, start + len(old)), new)
        edits = sentence.source_edits([edit], whole)
        if edits is None:
            return None
        whole = _applied(whole, *edits)
        assert edited(sentence.prose, [edit]) in [each.prose for each in read(whole, self.format).sentences]
        return self._unframed(whole)

    def ignore(self, source: str, words: str) -> str | None:
        """The source with a switch for the sentence, which must silence it and change no prose."""
        whole = self.frame.replace("{}", source)
        edit = ignore_edit(whole, self.format, self._sentence(whole, words), RULE)
        if edit is None:
            return None
        whole = _applied(whole, edit)
        assert self._sentence(whole, words).silences(RULE)
        assert self.kinds(self._unframed(whole)) == self.kinds(source)
        return self._unframed(whole).replace(f"concordant ignore-next {RULE}", "SWITCH")

    def _sentence(self, whole: str, words: str) -> Sentence:
        return next(each for each in read(whole, self.format).sentences if words in each.prose.text)

    def _unframed(self, whole: str) -> str:
        head, tail = self.frame.split("{}")
        return whole.removeprefix(head).removesuffix(tail)


def _shown(sentence: Sentence) -> str:
    text = sentence.prose.text
    for start, end in reversed(sentence.prose.names):
        text = f"{text[:start]}‹{text[start:end]}›{text[end:]}"
    return text


def _applied(source: str, *edits: Edit) -> str:
    for edit in sorted(edits, key=lambda edit: edit.span, reverse=True):
        source = source[: edit.span.start] + edit.text + source[edit.span.end :]
    return source


@pytest.fixture(scope="session")
def dita():
    return Markup("xml", '<concept id="drives"><conbody>{}</conbody></concept>')


@pytest.fixture(scope="session")
def docbook():
    return Markup("xml", '<chapter xmlns="http://docbook.org/ns/docbook">{}</chapter>')


@pytest.fixture(scope="session")
def xml():
    return Markup("xml")


@pytest.fixture(scope="session")
def asciidoc():
    return Markup("asciidoc")


@pytest.fixture(scope="session")
def rst():
    return Markup("rst")


@pytest.fixture(scope="session")
def latex():
    return Markup("latex")


@pytest.fixture(scope="session")
def notebook():
    return Markup("notebook")


@pytest.fixture(scope="session")
def openapi():
    return Markup("openapi")


@pytest.fixture(scope="session")
def markdoc():
    return Markup("markdoc")


@pytest.fixture(scope="session")
def writerside():
    return Markup("writerside", '<topic id="pump" title="The pump">{}</topic>')


@pytest.fixture(scope="session")
def confluence():
    return Markup("confluence")
