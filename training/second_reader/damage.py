"""Damages a parsed sentence as the authors in the corrections did. The tree keeps each damage a real fault."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from random import Random
from typing import NamedTuple

from lemminflect import getAllLemmas

from concordant.analysis.english.inflection import AGREEING, cased_like, indefinite_article, inflect
from concordant.analysis.english.near_words import near_spellings
from concordant.analysis.parser.encoding import Word
from concordant.analysis.parser.parse import Token
from concordant.analysis.second_reader.encoding import words_of
from concordant.analysis.syntax.trees import Tokens, children, is_joined, is_label, is_quoted

from ..damage import STRAY_FAMILIES, Slot
from ..labels import BE, PREPOSITIONS
from .labels import UNKNOWN, form_label, missing_label, slip_label
from .pairs import Pair, are_forms

WORDS_PER_DAMAGE, DAMAGE_DISTANCE = 11, 5
COMMON = 8  # Uses in the training text, before a word is one that a writer might type by mistake.
_ONE = ("a", "an", "each", "every", "another", "this", "one", "single")
_MANY = ("these", "those", "several", "many", "two", "three", "four", "multiple", "both", "various", "few")
# Authors swap these for style, and either is good English.
_ALIKE = ({"you", "we", "they", "it"}, {"the", "this", "that", "your", "our", "its", "their", "a", "these", "those"})
_ALIKE += ({"and", "or", "so"}, {"that", "which"}, {"will", "can", "does"}, {"it", "this"}, {"is", "was"})


class Damage(NamedTuple):
    """`words` take the place of the token. The label goes on the first of them, or on the gap that is left."""

    words: tuple[str, ...]
    label: str


Kind = Callable[[Tokens, int, Random], Damage | None]


def _dropper(is_needed: Callable[[Tokens, Token, Token], bool]) -> Kind:
    def drop(tokens: Tokens, index: int, _: Random) -> Damage | None:
        token = tokens[index]
        is_fault = missing_label(token.lower) != UNKNOWN and is_needed(tokens, token, tokens[token.modifiee])
        return Damage((), missing_label(token.lower)) if is_fault else None

    return drop


def _needs_preposition(tokens: Tokens, token: Token, head: Token) -> bool:
    return token.lower in PREPOSITIONS[1:] and not (token.lower == "by" and head.lower == "using")


def _needs_article(tokens: Tokens, token: Token, head: Token) -> bool:
    is_countable = head.tag == "NN" and head.lower not in ("data", "information", "output", "content", "default")
    return token.lower in ("a", "an") or (token.lower == "the" and (is_countable or head.pos == "ADJ"))


def _needs_small_word(tokens: Tokens, token: Token, head: Token) -> bool:
    if token.lower in ("will", "can"):
        return head.tag == "VBN" or head.pos != "VERB"
    if token.lower in ("do", "does", "have", "has"):
        return token.relation == "aux" and (head.tag == "VBN" or bool(children(tokens, token.modifiee, "nsubj")))
    if token.lower in ("you", "it", "we", "they", "there"):
        return token.relation in ("nsubj", "nsubj:pass", "expl") or (token.lower, token.relation) == ("it", "obj")
    return token.lower in ("and", "or", "if")


def _changed(token: Token, wrong: str) -> Damage | None:
    label = form_label(wrong, token)
    return Damage((wrong,), label) if wrong != token.lower and label != UNKNOWN and getAllLemmas(wrong) else None


def _agreement(tokens: Tokens, index: int, _: Random) -> Damage | None:
    token = tokens[index]
    if token.lower in AGREEING and token.tag in ("VBZ", "VBP", "VBD"):
        head = token.modifiee if token.pos == "AUX" and token.modifiee >= 0 else index
        is_unclear = any(tokens[subject].is_name for subject in children(tokens, head, "nsubj", "nsubj:pass"))
        return (
            None
            if is_unclear and token.lower in ("is", "was") and index > 2
            else _changed(token, AGREEING[token.lower])
        )
    if token.pos == "VERB" and token.tag in ("VBZ", "VBP"):
        return _changed(token, token.lemma if token.tag == "VBZ" else inflect(token.lemma, "VBZ"))
    return None


def _participle(tokens: Tokens, index: int, random: Random) -> Damage | None:
    token = tokens[index]
    if token.tag != "VBN" or (token.relation == "amod" and random.random() < 0.7):
        return None
    has_auxiliary = children(tokens, index, "aux:pass")
    tag = random.choice(("VB",) * 6 + ("VBZ", "VBD")) if has_auxiliary else "VB"
    return _changed(token, inflect(token.lemma, tag))


def _other_verb_form(tokens: Tokens, index: int, random: Random) -> Damage | None:
    token = tokens[index]
    if (
        token.tag == "VB"
        and token.lemma != "be"
        and (children(tokens, index, "aux", "mark") or token.relation == "conj")
    ):
        return _changed(token, inflect(token.lemma, random.choice(("VBZ", "VBZ", "VBN", "VBG"))))
    if token.tag == "VBG" and (children(tokens, index, "aux", "mark") or token.relation in ("csubj", "conj")):
        return _changed(token, token.lemma)
    if token.tag == "VBZ" and token.pos == "VERB" and index > 0 and random.random() < 0.3:
        return _changed(token, inflect(token.lemma, "VBG"))
    return None


def _number(tokens: Tokens, index: int, random: Random) -> Damage | None:
    token = tokens[index]
    if token.pos != "NOUN":
        return None
    own = [tokens[child] for child in children(tokens, index) if child < index]
    words = {each.lower for each in own}
    if token.tag == "NN" and (not words.isdisjoint(_ONE) or (token.relation == "compound" and random.random() < 0.15)):
        return _changed(token, inflect(token.lemma, "NNS"))
    if token.tag == "NN" and token.lower in ("information", "software", "hardware", "documentation", "feedback"):
        return Damage((token.lower + "s",), "form:singular")
    is_one_of = "of" in words and tokens[token.modifiee].lower in ("one", "each", "number", "list", "set", "any")
    is_bare = not any(each.relation in ("det", "nmod:poss") for each in own) and random.random() < 0.25
    if token.tag == "NNS" and (is_one_of or is_bare or not words.isdisjoint((*_MANY, "all"))):
        return _changed(token, token.lemma)
    return None


def _adverb(tokens: Tokens, index: int, _: Random) -> Damage | None:
    token = tokens[index]
    if token.tag == "RB" and token.lower.endswith("ly"):
        stems = (token.lower[:-4], token.lower[:-2], token.lower[:-1] + "e", token.lower[:-3] + "y")
        stem = next((stem for stem in stems if "ADJ" in getAllLemmas(stem) and are_forms(stem, token.lower)), None)
        return _changed(token, stem) if stem and token.lower != "only" else None
    return _changed(token, token.lower + "ly") if token.tag == "JJ" and index % 4 == 0 else None


def _stray(tokens: Tokens, index: int, random: Random) -> Damage | None:
    """What is left of an earlier wording: mostly a word of the same family as its neighbour."""
    token, before = tokens[index], tokens[index - 1]
    if index == 0:
        return None
    kin = [family for family in STRAY_FAMILIES if token.lower in family or before.lower in family]
    word = random.choice(random.choice(kin if kin and random.random() < 0.5 else STRAY_FAMILIES))
    if (
        token.pos in ("NOUN", "ADJ")
        and token.relation != "conj"
        and tokens[min(index + 1, len(tokens) - 1)].tag == "NNS"
    ):
        word = "a" if word in STRAY_FAMILIES[0] else word
    starts_noun_phrase = token.pos in ("NOUN", "ADJ", "NUM") and before.pos not in ("DET", "ADJ", "NOUN", "PRON")
    may_be_right = (word in ("the", "this", "your") and starts_noun_phrase) or (word == "that" and before.pos != "DET")
    may_be_right |= word in ("can", "will") and token.tag == "VBP"
    return None if may_be_right or word == token.lower else Damage((word, token.text), "extra")


class Damager:
    def __init__(self, lines: Iterable[str], pairs: Sequence[Pair]) -> None:
        self._counts = Counter(word for line in lines for word in line.split() if word.isalpha() and word.islower())
        self._typed_for: dict[str, list[str]] = defaultdict(list)
        self._stray_after: dict[str, list[str]] = defaultdict(list)
        for pair in pairs:
            for before, slot in zip(pair.slots, pair.slots[1:], strict=False):
                wrong, right = slot.word.text.lower(), slot.label.removeprefix("slip:")
                if slot.label == "extra":
                    self._stray_after[before.word.text.lower()].append(wrong)
                elif right != slot.label and not any({wrong, right} <= alike for alike in _ALIKE):
                    self._typed_for[right].append(wrong)
        self._neighbours = cache(self._find_neighbours)
        self._kinds: dict[Kind, float] = {
            _dropper(lambda _, token, __: token.lower in BE): 10,
            _dropper(lambda _, token, head: token.lower == "to" and head.lower != "help"): 8,
            _dropper(lambda _, token, __: token.lower == "of"): 5,
            _dropper(_needs_preposition): 5,
            _dropper(_needs_article): 5,
            _dropper(_needs_small_word): 7,
            _dropper(lambda _, token, head: token.tag == "WDT" and token.relation.startswith("nsubj")): 3,
            _agreement: 9,
            _participle: 8,
            _other_verb_form: 7,
            _number: 7,
            _adverb: 2.5,
            _stray: 5,
            self._real_stray: 2.5,
            self._real_slip: 7,
            self._apostrophe: 6,
            self._near_word: 6,
        }

    def _find_neighbours(self, word: str) -> list[str]:
        near = (other for other in sorted(near_spellings(word)) if self._counts[other] >= COMMON and len(other) > 1)
        known = (other for other in near if getAllLemmas(other) or slip_label(other) != "slip:other")
        return [other for other in known if not are_forms(word, other) and not any({word, other} <= a for a in _ALIKE)]

    def _near_word(self, tokens: Tokens, index: int, random: Random) -> Damage | None:
        word = tokens[index].lower
        if word == "a" or not (near := self._neighbours(word)) or random.random() > len(word) / 6:
            return None
        # A letter is dropped more often than added or changed.
        weights = [self._counts[other] ** 0.3 * (3 if len(other) < len(word) else 1) for other in near]
        return Damage((random.choices(near, weights)[0],), slip_label(word))

    def _real_slip(self, tokens: Tokens, index: int, random: Random) -> Damage | None:
        typed = self._typed_for.get(word := tokens[index].lower)
        if not typed or word == "other" or random.random() > (len(typed) / self._counts.get(word, 1) * 400) ** 0.7:
            return None
        wrong = random.choice(typed)
        return None if wrong in ("it", "let") and word in ("its", "lets") else Damage((wrong,), slip_label(word))

    @staticmethod
    def _apostrophe(tokens: Tokens, index: int, random: Random) -> Damage | None:
        word = tokens[index].lower
        typed = {"its": (("it", "'s"), ("it",)), "your": (("you",),) * 3 + (("you", "'re"),), "lets": (("let", "'s"),)}
        typed |= {"than": (("then",), ("then",), ("that",)), "their": (("there",),), "too": (("to",),)}
        return Damage(random.choice(typed[word]), slip_label(word)) if word in typed else None

    def _real_stray(self, tokens: Tokens, index: int, random: Random) -> Damage | None:
        strays = self._stray_after.get(tokens[index - 1].lower) if index else None
        word = random.choice(strays) if strays else "the"
        return None if word in ("the", "that", tokens[index].lower) else Damage((word, tokens[index].text), "extra")

    def damage(self, tokens: Tokens, random: Random, keep: Sequence[int] = ()) -> list[Slot]:
        """`keep` are places that must stay as they are, with their neighbours."""
        places = [i for i, t in enumerate(tokens[:-1]) if t.text.isalpha() and not _is_off_limits(tokens, i)]
        wanted = max(1, round(len(tokens) / WORDS_PER_DAMAGE * random.uniform(0.4, 1.3)))
        done: dict[int, Damage] = {}
        for kind in random.choices(list(self._kinds), list(self._kinds.values()), k=5 * wanted):
            free = [i for i in places if all(abs(i - other) >= DAMAGE_DISTANCE for other in (*done, *keep))]
            found = [(i, d) for i in free if (d := kind(tokens, i, random)) and (i or d.words)]
            done.update([random.choice(found)] if found and len(done) < wanted else [])
        return _applied(words_of(tokens), done)


def _is_off_limits(tokens: Tokens, index: int) -> bool:
    return is_label(tokens, index) or is_joined(tokens, index) or is_quoted(tokens, index)


def _applied(words: Sequence[Word], done: dict[int, Damage]) -> list[Slot]:
    slots: list[Slot] = []
    gap = "none"
    for index, word in enumerate(words):
        damage = done.get(index)
        if damage is None:
            slots.append(Slot(word, gap))
        elif damage.words:
            first, *rest = damage.words
            first = indefinite_article(words[index + 1 - len(rest)].text) if first == "a" else first
            slots.append(Slot(Word(cased_like(first, word.text), word.glued), gap, damage.label))
            slots += [Slot(Word(text, text[0] == "'")) for text in rest]
            if len(slots) > 1 and not rest and slots[-2].word.text in ("a", "an"):  # Or the article would tell.
                slots[-2].word = slots[-2].word._replace(text=indefinite_article(first))
        gap = damage.label if damage and not damage.words else "none"
    return slots
