"""The edits that could mend a break, each with the parser's probability."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...english.inflection import base_form, indefinite_article, inflect
from ...english.wording import quoted
from ...english.words import ARTICLES, BE
from ...parser.parse import Break
from ...syntax.breaks import Site
from ...syntax.rewrite import Edits, delete, insert, split, substitute
from ...syntax.trees import Tokens
from ...text import Edit, Prose

_AGREEING = {"is": "are", "has": "have", "does": "do", "was": "were"}
_AGREEING |= {many: one for one, many in _AGREEING.items()}
GROUPS = ("be", "to", "of", "preposition", "article", "word", "run-on", "splice", "extra", "number", "form", "slip")
_VERB_TAGS = {"base": "VB", "third": "VBZ", "participle": "VBN", "gerund": "VBG"}


@dataclass(frozen=True, slots=True)
class Repair:
    kind: str  # The break's.
    index: int
    word: str  # The word put in, if any.
    probability: float
    title: str
    edits: Edits
    is_about_number: bool = False  # Singular against plural, in a noun or its verb.

    @property
    def group(self) -> str:
        """Faults that are weighed alike."""
        if self.kind != "missing":
            return "number" if self.kind == "form" and self.is_about_number else self.kind
        if self.word in (*BE, *ARTICLES):
            return "be" if self.word in BE else "article"
        if self.word in ("to", "of"):
            return self.word
        return "word" if self.word in ("and", "or", "that", "you", "it", "have", "has") else "preposition"

    def words_after(self, words: tuple[str, ...]) -> tuple[str, ...]:
        kept_from = self.index + (self.kind != "missing")
        return (*words[: self.index], *self.word.split(), *words[kept_from:])


def _form(word: str, form: str) -> str | None:
    if form == "agreement" or (word in _AGREEING and form in ("base", "third")):
        return _AGREEING.get(word)
    lemma = base_form(word, "VERB" if form in _VERB_TAGS else "NOUN")
    return lemma and inflect(lemma, _VERB_TAGS.get(form, "NNS" if form == "plural" else "NN"))


def _for_break(prose: Prose, tokens: Tokens, each: Break) -> Iterator[Repair]:
    index, kind, token = each.index, each.kind, tokens[each.index]
    if kind == "missing":
        for word, probability in each.remedies:
            word = indefinite_article(token.text) if word == "a" else word
            yield Repair(kind, index, word, probability, f"Insert {quoted(word)}", insert(tokens, index, word))
    elif kind in ("run-on", "splice") and index > 1:
        yield Repair(kind, index, "", each.probability, "Split the sentence", split(tokens, index))
        if tokens[index - 1].text == ",":
            yield Repair(kind, index, "", each.probability / 2, "Use a semicolon", (Edit(tokens[index - 1].span, ";"),))
    elif token.is_name:
        return
    elif kind == "extra" and token.text == "to" and index and tokens[index - 1].text in ("in", "on"):
        if tokens[index - 1].text == "in":  # "on to" is good British English.
            yield Repair(
                kind, index, "", each.probability, 'Write "into"', substitute(prose, tokens, index - 1, index, "into")
            )
    elif kind == "extra":
        yield Repair(kind, index, "", each.probability, f"Delete {quoted(token.text)}", delete(tokens, index))
    elif kind in ("form", "slip"):
        for remedy, probability in each.remedies:
            right = remedy if kind == "slip" else _form(token.lower, remedy)
            if right and right != token.lower:
                edits = substitute(prose, tokens, index, index, right)
                number = remedy in ("agreement", "third", "singular", "plural") or right + "s" == token.lower
                yield Repair(kind, index, right, probability, f"Write {quoted(right)}", edits, number)


def repairs(prose: Prose, tokens: Tokens, site: Site) -> list[Repair]:
    """Likeliest first."""
    found = [repair for each in site.breaks for repair in _for_break(prose, tokens, each)]
    return sorted(found, key=lambda repair: -repair.probability)
