from dataclasses import replace
from functools import cache
from types import SimpleNamespace

import pytest

from concordant.analysis.discourse import Discourse
from concordant.analysis.editor.decoding import proofread
from concordant.analysis.editor.neural import NeuralEditor
from concordant.analysis.editor.scores import Place, Scores
from concordant.analysis.page import Page
from concordant.analysis.parser.neural import NeuralParser
from concordant.analysis.parser.parse import UNFORCED, Parse, Token
from concordant.analysis.rules.registry import RULES, OnSentence
from concordant.analysis.text import Prose
from concordant.analysis.wide_rules import WideRules
from concordant.manual.index import marks_of
from concordant.readers import read


@pytest.fixture(scope="session")
def parser():
    """The real parser, asked only once for each sentence."""
    return SimpleNamespace(parse=cache(NeuralParser().parse))


read_once = cache(NeuralEditor().proofread)


class GivenEditor:
    """The real editor, until a test gives labels. Then it has those, and finds no other fault."""

    def __init__(self):
        self.labels = {}

    def score(self, sentences):
        return [Scores(list(self._places(words))) for words, _ in sentences]

    def _places(self, words):
        texts = [word.text for word in words]
        for place, (label, probability, must) in self.labels.get(
            "".join(" " * (not word.glued) + word.text for word in words).strip(), {}
        ).items():
            number = [*texts, ""].index(place.removeprefix("^"))
            yield Place(number, place.startswith("^"), probability, ((label, probability),), must)

    def gives(self, text, labels, probability=0.99, must=True):
        """`labels` are by word, "^word" for the gap before it, or "^" for the end. Each may have a probability."""
        given = {place: (label, probability) if isinstance(label, str) else label for place, label in labels.items()}
        plain = text.replace("`", "").replace("*", "")
        self.labels[plain] = {place: (*each, float(must)) for place, each in given.items()}
        return text

    def proofread(self, prose, kind):
        return proofread([(prose, kind)], self.score)[0] if self.labels else read_once(prose, kind)


@pytest.fixture
def editor():
    return GivenEditor()


@pytest.fixture
def silent_editor(editor):
    """For the tests of a rule that shares its ground with the editor."""
    editor.gives("", {})


class TestManual:
    __test__ = False

    def __init__(self, parser, editor):
        self.given = {}
        self.parser = SimpleNamespace(
            parse=lambda prose, forced=UNFORCED: self.given.get((prose, forced)) or parser.parse(prose, forced)
        )
        self.discourse = Discourse(self.parser, editor=editor)
        self.pages = 0
        self.selected = ()

    def select(self, *codes):
        """From now on, only these rules' findings count, so that a test does not hang on what the others say."""
        self.selected = codes
        return self

    def reads(self, text, **changes):
        """Sets fields of some words in the text's parse, for a test that needs the parser to doubt or to err."""
        parse = self.parser.parse(Prose(text))
        tokens = tuple(token._replace(**changes.get(token.text, {})) for token in parse.tokens)
        self.given[Prose(text), UNFORCED] = replace(parse, tokens=tokens)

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
        findings = self.analysis(text, strict).findings
        return [finding for finding in findings if not self.selected or finding.rule in self.selected]

    def across(self, code, *pages, decisions=()):
        """What a section or group rule says of some pages of Markdown: each flagged text, with its finding."""
        wide, checks = WideRules(self.discourse), [each for each in RULES[code].checks if type(each) is not OnSentence]
        wide.set_inputs(decisions, ())
        pages = [Page(f"{number}.md", text, self.uses(text)) for number, text in enumerate(pages, 1)]
        for page in pages:
            wide.put(page.name, page)
        return [
            (each.prose.at(finding.span), finding)
            for page in pages
            for each in page.occurrences
            for finding in wide.findings(checks, page.name, each.prose, each.copy)
            if finding.rule == code
        ]

    def rules(self, text, strict=False):
        return [finding.rule for finding in self.findings(text, strict)]

    def fixes(self, text, strict=False):
        return [fix.sentence for finding in self.findings(text, strict) for fix in finding.fixes]


@pytest.fixture
def manual(parser, editor):
    return TestManual(parser, editor)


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
