"""The edits that could mend a fault, each with the second reader's probability."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...english.inflection import AGREEING, base_form, indefinite_article, inflect
from ...english.messages import quoted
from ...english.wordlist import in_dictionary
from ...english.words import ARTICLES, BE
from ...parser.parse import Break
from ...sentence import ParsedSentence
from ...syntax.breaks import Site
from ...syntax.rewrite import Edits, delete, insert, split, substitute
from ...syntax.trees import touches
from ...text import Edit
from .slips import intended_words

_MISSING_GROUPS = ("be", "to", "of", "preposition", "article", "and", "word")
GROUPS = (*_MISSING_GROUPS, "run-on", "splice", "extra", "number", "form", "slip")
_PREPOSITIONS = ("in", "on", "for", "with", "from", "by", "as", "at", "than", "into", "about")
_VERB_TAGS = {"base": "VB", "third": "VBZ", "participle": "VBN", "gerund": "VBG"}
_ADVERB_ENDINGS = (("ic", "ically"), ("y", "ily"), ("le", "ly"), ("ll", "lly"), ("", "ly"))


@dataclass(frozen=True, slots=True)
class Repair:
    kind: str  # The break's.
    index: int
    word: str  # The word put in, if any.
    probability: float
    title: str
    edits: Edits
    remedy: str = ""  # As the second reader names it.
    is_about_number: bool = False  # Singular against plural, in a noun or its verb.

    @property
    def group(self) -> str:
        """Faults that are weighed alike."""
        if self.kind != "missing":
            return "number" if self.kind == "form" and self.is_about_number else self.kind
        if self.word in (*BE, *ARTICLES):
            return "be" if self.word in BE else "article"
        if self.word in ("to", "of", "and", "or"):
            return "and" if self.word == "or" else self.word
        return "preposition" if self.word in _PREPOSITIONS else "word"


def _form(word: str, form: str) -> str | None:
    if form == "agreement" or (word in AGREEING and form in ("base", "third")):
        return AGREEING.get(word)
    if form in ("adverb", "adjective"):
        endings = (pair if form == "adverb" else pair[::-1] for pair in _ADVERB_ENDINGS)
        return next(filter(in_dictionary, (word.removesuffix(a) + b for a, b in endings if word.endswith(a))), None)
    lemma = base_form(word, "VERB" if form in _VERB_TAGS else "NOUN")
    if not lemma and form == "singular" and in_dictionary(word.removesuffix("s")):
        return word.removesuffix("s")
    return lemma and inflect(lemma, _VERB_TAGS.get(form, "NNS" if form == "plural" else "NN"))


def _replacements(sentence: ParsedSentence, each: Break) -> Iterator[tuple[str, str, float]]:
    """Each remedy, the word that it gives, and its probability."""
    for remedy, probability in each.remedies:
        if each.kind == "form":
            yield remedy, _form(sentence.words[each.index], remedy) or "", probability
        elif remedy == "other":
            yield from ((remedy, word, probability * share) for word, share in intended_words(sentence, each.index))
        elif remedy == "a" and each.index + 1 < len(sentence.tokens):
            yield remedy, indefinite_article(sentence.tokens[each.index + 1].text), probability
        else:
            yield remedy, remedy.replace("'", "’") if "’" in sentence.prose.text else remedy, probability


def _for_break(sentence: ParsedSentence, each: Break) -> Iterator[Repair]:
    prose, tokens = sentence.prose, sentence.tokens
    index, kind, token = each.index, each.kind, tokens[each.index]
    if kind == "missing":
        for remedy, probability in each.remedies:
            word = indefinite_article(token.text) if remedy == "a" else remedy
            yield Repair(kind, index, word, probability, f"Insert {quoted(word)}", insert(tokens, index, word), remedy)
    elif kind in ("run-on", "splice") and index > 1:
        yield Repair(kind, index, "", each.probability, "Split the sentence", split(tokens, index))
        if tokens[index - 1].text == ",":
            yield Repair(kind, index, "", each.probability / 2, "Use a semicolon", (Edit(tokens[index - 1].span, ";"),))
    elif token.is_name:
        return
    elif kind == "extra" and sentence.words[max(0, index - 1) : index + 1] in (("in", "to"), ("on", "to")):
        if tokens[index - 1].text == "in":  # "on to" is good British English.
            edits = substitute(prose, tokens, index - 1, index, "into")
            yield Repair(kind, index, "", each.probability, 'Write "into"', edits)
    elif kind == "extra":
        yield Repair(kind, index, "", each.probability, f"Delete {quoted(token.text)}", delete(tokens, index))
    elif kind in ("form", "slip"):
        last = index + (
            touches(tokens, index) and tokens[index + 1].text[0] in "'’" and len(tokens[index + 1].text) > 1
        )
        for remedy, right, probability in _replacements(sentence, each):
            if right and right != sentence.text(index, last).lower() and {right, token.lower} != {"a", "an"}:
                edits = substitute(prose, tokens, index, last, right)
                number = remedy in ("agreement", "third", "singular", "plural") or right + "s" == token.lower
                yield Repair(kind, index, right, probability, f"Write {quoted(right)}", edits, remedy, number)


def repairs(sentence: ParsedSentence, site: Site) -> list[Repair]:
    """Likeliest first. Of those that come to the same edit, only the likeliest."""
    found = sorted(
        (repair for each in site.breaks for repair in _for_break(sentence, each)), key=lambda r: r.probability
    )
    return sorted({repair.edits: repair for repair in found}.values(), key=lambda repair: -repair.probability)
