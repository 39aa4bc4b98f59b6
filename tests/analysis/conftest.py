from functools import cache
from types import SimpleNamespace

import pytest

from concordant.analysis.discourse import Discourse
from concordant.analysis.parser.neural import NeuralParser
from concordant.analysis.parser.parse import Parse, Token
from concordant.analysis.text import Prose
from concordant.manual.index import marks_of
from concordant.readers import read


@pytest.fixture(scope="session")
def parser():
    """The real parser, asked only once for each sentence."""
    return SimpleNamespace(parse=cache(NeuralParser().parse))


class TestManual:
    __test__ = False

    def __init__(self, parser):
        self.parser = parser
        self.discourse = Discourse(parser)
        self.pages = 0

    def uses(self, *texts):
        documents = [read(text + "\n", "markdown") for text in texts]
        for document in documents:
            self.pages += 1
            self.discourse.mark(str(self.pages), marks_of(document))
        sentences = [sentence for document in documents for sentence in document.sentences]
        for sentence in sentences:
            self.discourse.add(sentence.prose, self.parser.parse(sentence.prose))
        return sentences

    def analysis(self, text, strict=False):
        (sentence,) = self.uses(text)
        analysis = self.discourse.analyse(sentence.prose, sentence.kind, strict)
        self.discourse.remove(sentence.prose)
        self.discourse.mark(str(self.pages), ())
        return analysis

    def findings(self, text, strict=False):
        return list(self.analysis(text, strict).findings)

    def rules(self, text, strict=False):
        return [finding.rule for finding in self.findings(text, strict)]

    def fixes(self, text, strict=False):
        return [fix.sentence for finding in self.findings(text, strict) for fix in finding.fixes]


@pytest.fixture
def manual(parser):
    return TestManual(parser)


@pytest.fixture(scope="session")
def built():
    """Builds a parse from "word/POS/modifiee/relation ...". Modifiees count from 0, and -1 is the root."""

    def build(description, breaks=(), **changes):
        tokens, text = [], ""
        for item in description.split():
            word, pos, modifiee, relation = item.split("/")
            word, _, lemma = word.partition("=")
            token = Token(word, len(text), lemma or word.lower(), pos, "", int(modifiee), relation)
            tokens.append(token._replace(**changes.get(word, {})))
            text += word + " "
        return Prose(text.strip()), Parse(tuple(tokens), tuple(breaks))

    return build
