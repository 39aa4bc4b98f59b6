import pytest

from concordant.analysis.text import Edit, Span
from concordant.readers import ignore_edit, read


class Reader:
    """Reads one format. Names are shown in angle quotes."""

    def __init__(self, format):
        self.format = format

    def __call__(self, source):
        return [self.shown(sentence) for sentence in read(source, self.format).sentences]

    def kinds(self, source):
        return [(str(sentence.kind), self.shown(sentence)) for sentence in read(source, self.format).sentences]

    def edit(self, source, *changes):
        """The source after edits to its first sentence, each given as "before[old>new]", or None if refused."""
        sentence = read(source, self.format).sentences[0]
        edits = []
        for change in changes:
            before, _, rest = change.removesuffix("]").partition("[")
            old, _, new = rest.partition(">")
            start = sentence.prose.text.index(before + old) + len(before)
            edits.append(Edit(Span(start, start + len(old)), new))
        mapped = sentence.source_edits(edits, source)
        return None if mapped is None else self.applied(source, mapped)

    def ignore(self, source, number, rule="inconsistent-term"):
        edit = ignore_edit(source, self.format, read(source, self.format).sentences[number], rule)
        return edit and self.applied(source, [edit])

    @staticmethod
    def applied(source, edits):
        for edit in sorted(edits, key=lambda edit: edit.span, reverse=True):
            source = source[: edit.span.start] + edit.text + source[edit.span.end :]
        return source

    @staticmethod
    def shown(sentence):
        text, names = sentence.prose
        for start, end in reversed(names):
            text = f"{text[:start]}‹{text[start:end]}›{text[end:]}"
        return text


@pytest.fixture(scope="session")
def reader():
    return Reader


@pytest.fixture(scope="session")
def markdown():
    return Reader("markdown")


@pytest.fixture(scope="session")
def mdx():
    return Reader("mdx")


@pytest.fixture(scope="session")
def html():
    return Reader("html")


@pytest.fixture(scope="session")
def text():
    return Reader("text")
