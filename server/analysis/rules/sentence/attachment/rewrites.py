"""For each reading of a phrase, a wording that allows only that reading."""

from collections.abc import Callable

from ....english.inflection import cased_like, inflect
from ....english.messages import quoted
from ....parser.parse import ROOT, Parse
from ....sentence import ParsedSentence
from ....syntax.rewrite import Rewrite, substitute
from ....syntax.trees import extent, is_plural
from ....text import Edit, Span
from .attachments import ING, Question


def _attaches(lemma: str, modifiee: str) -> Callable[[Parse], bool]:
    def test(parse: Parse) -> bool:
        tokens = parse.tokens
        return any(t.lemma == lemma and t.modifiee != ROOT and tokens[t.modifiee].lemma == modifiee for t in tokens)

    return test


def _to_front(sentence: ParsedSentence, question: Question) -> Rewrite | None:
    """Only if the verb opens the sentence, and the phrase holds no name whose markup would be lost."""
    tokens, phrase = sentence.tokens, extent(sentence.tokens, question.modifier)
    if question.far != 0 or any(tokens[index].is_name for index in phrase):
        return None
    front = f"{cased_like(sentence.text(phrase[0], phrase[-1]), 'A')}, {tokens[0].lower}"
    edits = Edit(tokens[0].span, front), Edit(Span(tokens[phrase[0] - 1].end, tokens[phrase[-1]].end), "")
    reads = _attaches(tokens[question.modifier].lemma, tokens[0].lemma)
    return Rewrite("Move the phrase to the front", edits, reads_as_intended=reads)


def rewrite_for(sentence: ParsedSentence, question: Question, modifiee: int) -> Rewrite | None:
    tokens, start = sentence.tokens, question.start
    word, target = tokens[question.modifier], tokens[modifiee]
    is_near, many = modifiee == question.near, is_plural(target)

    def instead(words: str, head: str = word.lemma) -> Rewrite:
        edits = substitute(sentence.prose, tokens, start, start, words)
        return Rewrite(f"Write {quoted(words)}", edits, reads_as_intended=_attaches(head, target.lemma))

    if question.shape == ING:
        return instead(f"that {inflect(word.lemma, 'VBP' if many else 'VBZ')}" if is_near else f"by {word.lower}")
    if not is_near:
        return _to_front(sentence, question)
    has = {"with": ("have", "has"), "without": ("lack", "lacks")}[question.relation]
    return instead(f"that {has[not many]}", has[0])
