"""Damages published sentences the way writers do, and labels each damage for the break heads."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from random import Random

from lemminflect import getAllLemmas, getInflection

from concordant.analysis.parser.encoding import NAME, Word

from .labels import BE, PREPOSITIONS, SLIPS

MODALS = frozenset({"can", "must", "should", "will", "may", "might", "could", "would", "not", "n't"})
DETERMINERS = frozenset({"the", "a", "an", "each", "every", "your", "its", "their", "any", "all", "these", "this"})
AGREEMENT = {"is": "are", "are": "is", "has": "have", "have": "has", "does": "do", "do": "does", "was": "were"}
STRAY_FAMILIES = (
    ("the", "a", "the", "this", "your"),
    ("is", "are", "be", "can", "will", "is"),
    ("to", "of", "in", "for", "on", "with", "to"),
    ("and", "that", "it", "you"),
)
CLEAN_SHARE = 0.2
WORDS_PER_DAMAGE = 14  # Long sentences take a second damage: more to learn from for the same computation.
DAMAGE_DISTANCE = 6


@dataclass
class Slot:
    word: Word
    gap: str = "none"
    label: str = "none"


@cache
def _lemma(word: str, pos: str) -> str | None:
    lemmas = getAllLemmas(word, pos).get(pos)
    return str(lemmas[0]) if lemmas else None


@cache
def _inflect(lemma: str, tag: str) -> str:
    forms = getInflection(lemma, tag)
    return str(forms[0]) if forms else lemma


class Damager:
    def __init__(self, lines: Iterable[str]) -> None:
        """The prose has no tags, so what follows a modal or an article tells its verbs from its nouns."""
        self._as_verb: Counter[str] = Counter()
        self._as_noun: Counter[str] = Counter()
        for line in lines:
            for before, word in pairwise(line.lower().split()):
                if before in MODALS:
                    self._as_verb[word] += 1
                elif before in ("the", "a"):
                    self._as_noun[word] += 1
        self._kinds: dict[Callable[[list[Slot], Random], bool], float] = {
            self._dropper(BE): 20,
            self._dropper(("to",)): 14,
            self._dropper(("of",)): 9,
            self._dropper(PREPOSITIONS[1:]): 9,
            self._dropper(("the", "a", "an")): 5,
            self._dropper(("and", "or")): 1.5,
            self._dropper(("you", "it", "have", "has")): 4,
            self._drop_relative: 8,
            self._add_stray: 8,
            self._change_verb: 17,
            self._change_number: 6,
            self._slip: 4,
        }

    def damage(self, words: list[Word], random: Random, most: int = 3) -> list[Slot]:
        slots = [Slot(word) for word in words]
        if random.random() < CLEAN_SHARE:
            return slots
        wanted = 1 + min(most - 1, int(len(words) / WORDS_PER_DAMAGE * random.random() + 0.25))
        for kind in random.choices(list(self._kinds), list(self._kinds.values()), k=4 * wanted):
            wanted -= kind(slots, random)
            if not wanted:
                break
        return slots

    @staticmethod
    def run_together(first: list[Word], second: list[Word], random: Random) -> list[Slot]:
        splice = random.random() < 0.4
        opening = second[0].text
        if opening != NAME and opening.istitle() and (splice or random.random() < 0.75):
            opening = opening.lower()
        before = first[:-1] + [Word(",", True)] * splice
        joint = Slot(Word(opening), gap="splice" if splice else "run-on")
        return [*map(Slot, before), joint, *map(Slot, second[1:])]

    @staticmethod
    def _places(slots: list[Slot]) -> list[tuple[int, str, str, str]]:
        """Each plain word that is far from earlier damage: its index, the word before, itself, the word after."""
        damaged = [i for i, slot in enumerate(slots) if (slot.gap, slot.label) != ("none", "none")]
        texts = [slot.word.text for slot in slots]
        return [
            (i, texts[i - 1].lower(), texts[i], texts[i + 1].lower())
            for i in range(1, len(slots) - 1)
            if texts[i].islower()
            and not slots[i].word.glued
            and texts[i + 1] not in ("-", "/")
            and all(abs(i - other) >= DAMAGE_DISTANCE for other in damaged)
        ]

    @staticmethod
    def _drop(slots: list[Slot], places: list[int], random: Random) -> bool:
        if places:
            index = random.choice(places)
            dropped = slots.pop(index).word.text
            slots[index].gap = f"missing:{'a' if dropped == 'an' else dropped}"
        return bool(places)

    @staticmethod
    def _replace(slots: list[Slot], options: list[tuple[int, str, str]], random: Random) -> bool:
        options = [option for option in options if option[1] != slots[option[0]].word.text]
        if options:
            index, text, label = random.choice(options)
            slots[index] = Slot(Word(text), label=label)
        return bool(options)

    def _dropper(self, words: tuple[str, ...]) -> Callable[[list[Slot], Random], bool]:
        def drop(slots: list[Slot], random: Random) -> bool:
            return self._drop(slots, [i for i, _, word, _ in self._places(slots) if word in words], random)

        return drop

    def _is_verb(self, lemma: str | None, share: float) -> bool:
        return lemma is not None and self._as_verb[lemma] > max(1, share * self._as_noun[lemma])

    def _drop_relative(self, slots: list[Slot], random: Random) -> bool:
        """Only a "that" before a verb is needed: English may leave the others out."""
        places = [
            i
            for i, _, word, after in self._places(slots)
            if word == "that" and (after in MODALS or self._is_verb(_lemma(after, "VERB"), 0.3))
        ]
        return self._drop(slots, places, random)

    def _add_stray(self, slots: list[Slot], random: Random) -> bool:
        places = self._places(slots)
        if not places:
            return False
        family = random.choice(STRAY_FAMILIES)
        beside_kin = [i + random.randint(0, 1) for i, _, word, _ in places if word in family]
        index, _, word, _ = random.choice(places)
        chance = random.random()
        if chance >= 0.1:  # The rest are doubled words.
            word = random.choice(family)
            index = random.choice(beside_kin) if beside_kin and chance < 0.4 else index
        if slots[index].word.text == word:
            index += 1  # Of two copies, the second is always the extra one.
        slots.insert(index, Slot(Word(word), label="extra"))
        return True

    def _change_verb(self, slots: list[Slot], random: Random) -> bool:
        options = []
        for index, before, word, after in self._places(slots):
            if before.endswith("ly") or before in ("also", "not", "then", "already", "always"):
                before = slots[max(0, index - 2)].word.text.lower()
            lemma = _lemma(word, "VERB")
            if word in AGREEMENT and before not in MODALS and before != "to":
                options.append((index, AGREEMENT[word], "form:agreement"))
            elif lemma and lemma != "be" and before not in DETERMINERS and self._is_verb(lemma, 0.01):
                tags, form = self._wrong_tags(before, word, after, lemma)
                if tags:
                    options.append((index, _inflect(lemma, random.choice(tags)), f"form:{form}"))
        return self._replace(slots, options, random)

    def _wrong_tags(self, before: str, word: str, after: str, lemma: str) -> tuple[tuple[str, ...], str]:
        takes_object = after in DETERMINERS or after in ("you", "that", "it")
        surely_verb = takes_object or self._is_verb(lemma, 1)
        if word == lemma:
            if before in MODALS or before in ("do", "does") or (before == "to" and surely_verb):
                return ("VBZ", "VBN", "VBG"), "base"
            if surely_verb and (before in ("you", "they", "we", "that", "and") or before.endswith("s")):
                return ("VBZ",), "base"
        elif word.endswith("ing"):
            if surely_verb and (before in PREPOSITIONS or before in (*BE, "when", "before", "after", "without")):
                return ("VB",), "gerund"
        elif word == _inflect(lemma, "VBZ"):
            if surely_verb and before not in PREPOSITIONS:
                return ("VB",), "third"
        elif word == _inflect(lemma, "VBN"):
            if before in (*BE, "being", "has", "have"):
                return ("VB", "VB", "VB", "VBZ"), "participle"
            if after in ("by", "in", "to", "with", "for", "on"):
                return ("VB",), "participle"
        return (), ""

    def _change_number(self, slots: list[Slot], random: Random) -> bool:
        options = []
        for index, _, word, after in self._places(slots):
            lemma = _lemma(word, "NOUN")
            near = {slot.word.text.lower() for slot in slots[max(0, index - 2) : index]}
            ends_phrase = not after.isalpha() or after in (*PREPOSITIONS, *BE, "to", "that", "and")
            if not lemma or not ends_phrase or self._as_noun[lemma] < 5:
                continue
            if word == lemma and near & {"a", "an", "each", "every", "another"}:
                options.append((index, _inflect(lemma, "NNS"), "form:singular"))
            elif word != lemma and near & {"these", "those", "several", "many", "two", "three", "multiple", "both"}:
                options.append((index, lemma, "form:plural"))
        return self._replace(slots, options, random)

    def _slip(self, slots: list[Slot], random: Random) -> bool:
        options = [(i, random.choice(SLIPS[w]), f"slip:{w}") for i, _, w, _ in self._places(slots) if w in SLIPS]
        return self._replace(slots, options, random)
