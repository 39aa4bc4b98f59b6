"""Damages a parsed sentence as writers do. The tree keeps each damage a real fault."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from random import Random

from concordant.analysis.editor.forms import FORMS, in_form
from concordant.analysis.editor.words import words_of
from concordant.analysis.english.inflection import AGREEING, cased_like, indefinite_article, inflect
from concordant.analysis.english.near_words import near_spellings
from concordant.analysis.english.wordlist import in_dictionary, is_listed
from concordant.analysis.english.words import FUNCTION_WORDS
from concordant.analysis.parser.parse import Token
from concordant.analysis.syntax.trees import Tokens, children, is_joined, is_label, is_quoted
from concordant.analysis.text import Edit, Span

from ..damage import STRAY_FAMILIES
from ..labels import BE, PREPOSITIONS
from .examples import Example
from .labelling import slots_of

WORDS_PER_DAMAGE, DAMAGE_DISTANCE = 13, 4
COMMON = 8  # Uses in the training text, before a word is one that a writer might type by mistake.
_ONE = ("a", "an", "each", "every", "another", "this", "one", "single")
_MANY = ("these", "those", "several", "many", "two", "three", "four", "multiple", "both", "various", "few")
# Authors swap these for style, and either is good English.
_ALIKE = ({"you", "we", "they", "it"}, {"the", "this", "that", "your", "our", "its", "their", "a", "these", "those"})
_ALIKE += ({"and", "or", "so"}, {"that", "which"}, {"will", "can", "does"}, {"it", "this"}, {"is", "was"})


Damage = tuple[str, ...]  # The words that take a token's place.
Kind = Callable[[Tokens, int, Random], Damage | None]


def _dropper(is_needed: Callable[[Tokens, Token, Token], bool]) -> Kind:
    def drop(tokens: Tokens, index: int, _: Random) -> Damage | None:
        token = tokens[index]
        return () if index and is_needed(tokens, token, tokens[token.modifiee]) else None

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
    return (wrong,) if wrong != token.lower and in_dictionary(wrong) else None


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
        return (token.lower + "s",)
    is_one_of = "of" in words and tokens[token.modifiee].lower in ("one", "each", "number", "list", "set", "any")
    is_bare = not any(each.relation in ("det", "nmod:poss") for each in own) and random.random() < 0.25
    if token.tag == "NNS" and (is_one_of or is_bare or not words.isdisjoint((*_MANY, "all"))):
        return _changed(token, token.lemma)
    return None


def _adverb(tokens: Tokens, index: int, _: Random) -> Damage | None:
    token = tokens[index]
    if token.tag == "RB" and token.lower.endswith("ly"):
        stem = in_form(token.lower, "adjective")
        return _changed(token, stem) if stem and token.lower not in ("only", "early", "likely") else None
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
    return None if may_be_right or word == token.lower else (word, token.text)


def _typo(tokens: Tokens, index: int, random: Random) -> Damage | None:
    word = tokens[index].lower
    if len(word) < 5 or not in_dictionary(word):
        return None
    cut = random.randrange(1, len(word) - 1)
    head, letter, tail = word[:cut], word[cut], word[cut + 1 :]
    changed = random.choice("aeiou") if letter in "aeiou" else letter * 2
    wrong = random.choice((head + tail, head + tail, head + tail[0] + letter + tail[1:], head + changed + tail))
    return None if is_listed(wrong) else (wrong,)


def _without_you(tokens: Tokens, index: int, _: Random) -> Damage | None:
    """ "allows to", for "allows you to"."""
    is_allowed = tokens[index - 1].lemma in ("allow", "enable") and tokens[index + 1].lower == "to"
    return () if index and is_allowed and tokens[index].lower == "you" else None


def _apostrophe(tokens: Tokens, index: int, random: Random) -> Damage | None:
    typed = {"its": ("it's", "it's", "it"), "your": ("you", "you", "you", "you're"), "lets": ("let's",)}
    typed |= {"than": ("then", "then", "that"), "their": ("there",), "too": ("to",), "whose": ("who's", "which")}
    typed |= {"these": ("this",), "those": ("that",), "then": ("than",)}
    return (random.choice(typed[word]),) if (word := tokens[index].lower) in typed else None


class Damager:
    def __init__(self, sound: Iterable[Example], proofread: Iterable[Example]) -> None:
        """The proofread sentences show which words writers confuse, and which they leave over."""
        self._counts = Counter(word for each in sound for word in each.prose.text.split() if word.islower())
        self._typed_for: dict[str, list[str]] = defaultdict(list)
        self._stray_after: dict[str, list[str]] = defaultdict(list)
        for example in proofread:
            words = words_of(example.prose)
            for before, word, slot in zip(words, words[1:], slots_of(example, words)[1:], strict=False):
                wrong, (action, _, right) = word.text.lower(), (slot.word or "").partition(":")
                if not (slot.word_is_must and wrong.isalpha()):
                    continue
                if action == "delete":
                    self._stray_after[before.text.lower()].append(wrong)
                elif action in ("replace", "respell") and not any({wrong, right} <= alike for alike in _ALIKE):
                    self._typed_for[right].append(wrong)
        self._neighbours = cache(self._find_neighbours)
        self._kinds: dict[Kind, float] = {
            _dropper(lambda _, token, __: token.lower in BE): 10,
            _dropper(lambda _, token, head: token.lower == "to" and head.lower != "help"): 8,
            _dropper(lambda _, token, __: token.lower == "of"): 5,
            _dropper(_needs_preposition): 6,
            _dropper(_needs_article): 3,
            _dropper(_needs_small_word): 6,
            _dropper(lambda _, token, head: token.tag == "WDT" and token.relation.startswith("nsubj")): 4,
            _without_you: 10,
            _agreement: 10,
            _participle: 8,
            _other_verb_form: 7,
            _number: 7,
            _adverb: 2.5,
            _stray: 5,
            _typo: 1.5,
            _apostrophe: 7,
            self._real_stray: 2.5,
            self._real_slip: 10,
            self._near_word: 5,
        }

    def _find_neighbours(self, word: str) -> list[str]:
        near = (other for other in sorted(near_spellings(word)) if self._counts[other] >= COMMON and len(other) > 1)
        known = (other for other in near if in_dictionary(other) and not any({word, other} <= a for a in _ALIKE))
        return [other for other in known if not any(in_form(other, form) == word for form in FORMS)]

    def _near_word(self, tokens: Tokens, index: int, random: Random) -> Damage | None:
        word = tokens[index].lower
        if word == "a" or random.random() > len(word) / 6 or not (near := self._neighbours(word)):
            return None
        # A letter is dropped more often than added or changed.
        weights = [self._counts[other] ** 0.3 * (3 if len(other) < len(word) else 1) for other in near]
        return (random.choices(near, weights)[0],)

    def _real_slip(self, tokens: Tokens, index: int, random: Random) -> Damage | None:
        typed = self._typed_for.get(word := tokens[index].lower)
        if not typed or random.random() > (len(typed) / self._counts.get(word, 1) * 400) ** 0.7:
            return None
        return (random.choice(typed),) if len(typed) > 1 or word not in FUNCTION_WORDS else None

    def _real_stray(self, tokens: Tokens, index: int, random: Random) -> Damage | None:
        strays = self._stray_after.get(tokens[index - 1].lower) if index else None
        word = random.choice(strays) if strays else "the"
        is_stray = word in FUNCTION_WORDS and word not in ("the", "that", tokens[index].lower)
        return (word, tokens[index].text) if is_stray else None

    def damage(self, example: Example, tokens: Tokens, random: Random) -> Example:
        taken = [i for i, t in enumerate(tokens) if any(c.start <= t.end and t.start <= c.end for c in example.changes)]
        places = [i for i, t in enumerate(tokens[:-1]) if t.text.isalpha() and not _is_off_limits(tokens, i)]
        wanted = max(1, round(len(tokens) / WORDS_PER_DAMAGE * random.uniform(0.4, 1.3)))
        edits: list[Edit] = []
        for kind in random.choices(list(self._kinds), list(self._kinds.values()), k=5 * wanted):
            free = [i for i in places if all(abs(i - other) >= DAMAGE_DISTANCE for other in taken)]
            found = [(i, d) for i in free if (d := kind(tokens, i, random)) is not None and _fits(tokens, i, d)]
            if found:
                index, damage = random.choice(found)
                taken.append(index)
                edits.append(_edit(tokens, index, damage))
            if len(edits) == wanted:
                break
        return example.damaged(edits)


def _is_off_limits(tokens: Tokens, index: int) -> bool:
    return tokens[index].is_name or is_label(tokens, index) or is_joined(tokens, index) or is_quoted(tokens, index)


def _fits(tokens: Tokens, index: int, damage: Sequence[str]) -> bool:
    """Or the article before it would give the damage away."""
    article = tokens[index - 1].lower
    if not damage:
        return tokens[index].end < tokens[index + 1].start
    return article not in ("a", "an") or indefinite_article(damage[0]) == article


def _edit(tokens: Tokens, index: int, damage: Damage) -> Edit:
    token = tokens[index]
    if not damage:
        return Edit(Span(token.start, tokens[index + 1].start), "")
    first, *rest = damage
    first = indefinite_article(tokens[index + 1 - len(rest)].text) if first == "a" else first
    return Edit(token.span, " ".join([first if rest else cased_like(first, token.text), *rest]))
