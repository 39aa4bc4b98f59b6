"""What one sentence adds to the store, and the keys under which it is found."""

from functools import cache
from itertools import pairwise

from xxhash import xxh3_64_intdigest

from ..english.dialects import Dialect, spelling_of
from ..parser.parse import Parse
from ..syntax.breaks import is_broken
from ..syntax.collocations import Collocation, Lemma, collocations, lemma_of, markers
from ..syntax.styles import styles
from ..syntax.trees import NAME, plain_words

Places = tuple[int, ...]  # The tokens that make a sentence evidence.


def number_of(key: str) -> int:
    """The store keeps this hash, and not the key. With ten million keys, the chance of a clash is 1 in 300,000."""
    return xxh3_64_intdigest(key.encode("utf-8", "surrogatepass"))


def _code(first: int, second: int = -1) -> int:
    return first | (second + 1) << 16


@cache
def places_of(code: int) -> Places:
    first, second = code & 0xFFFF, (code >> 16) - 1
    return (first,) if second < 0 else (first, second)


# Tabs separate the parts of a key, because no word has one.


def form_key(word: str) -> str:
    return word


def pair_key(first: str, second: str) -> str:
    return f"pair\t{first}\t{second}"


def lemma_key(lemma: Lemma) -> str:
    return f"{lemma.text}\t{lemma.pos}"


def marker_key(lemma: Lemma, marker: str) -> str:
    return f"marker\t{lemma.text}\t{lemma.pos}\t{marker}"


def modifiee_key(modifiee: Lemma, relation: str, modifier_pos: str) -> str:
    return f"modifiee\t{modifiee.text}\t{modifiee.pos}\t{relation}\t{modifier_pos}"


def modifier_key(modifier: Lemma, relation: str, modifiee_pos: str) -> str:
    return f"modifier\t{modifier.text}\t{modifier.pos}\t{relation}\t{modifiee_pos}"


def link_key(modifier: Lemma, modifiee: Lemma) -> str:
    """Two words, by whatever relation."""
    return f"link\t{modifier.text}\t{modifier.pos}\t{modifiee.text}\t{modifiee.pos}"


def collocation_key(modifier: Lemma, relation: str, modifiee: Lemma, definite: bool) -> str:
    return f"{definite}\t{modifier.text}\t{modifier.pos}\t{relation}\t{modifiee.text}\t{modifiee.pos}"


def dialect_key(dialect: Dialect, is_ize: bool) -> str:
    return f"dialect\t{dialect}\t{is_ize}"


def style_key(kind: str, cue: str, is_marked: bool) -> str:
    return f"style\t{kind}\t{cue}\t{is_marked}"


def facts(parse: Parse) -> tuple[dict[int, int], set[Collocation]]:
    """For each key's number, the tokens that have it, packed for `places_of`. And the sentence's collocations.

    A sentence with a fault of grammar adds its words, but not its relations, as its parse is unreliable.
    """
    tokens, words = parse.tokens, plain_words(parse.tokens)
    keys = {pair_key(*pair): _code(index, index + 1) for index, pair in enumerate(pairwise(words))}
    keys |= {form_key(word): index for index, word in enumerate(words) if word[0].isalpha()}
    keys |= {marker_key(lemma_of(tokens[index]), marker): index for index, marker in markers(tokens).items()}
    for index, word in enumerate(words):
        if (spelling := spelling_of(word)) and spelling.is_telling:
            keys[dialect_key(spelling.dialect, spelling.is_ize)] = index
    for kind, cues, is_marked, before in styles(tokens):
        keys |= dict.fromkeys((style_key(kind, cue, is_marked) for cue in cues), _code(before, before + 1))
    links = set()
    if not is_broken(parse):
        keys |= {lemma_key(lemma_of(token)): index for index, token in enumerate(tokens) if token.is_content}
        for collocation, first, second, definite in collocations(parse):
            modifier, relation, modifiee = collocation
            code = _code(first, second)
            if modifier.text != NAME and modifiee.text != NAME:
                keys[collocation_key(*collocation, definite)] = code
                links.add(collocation)
            if definite:
                keys[modifiee_key(modifiee, relation, modifier.pos)] = code
                keys[modifier_key(modifier, relation, modifiee.pos)] = code
    return {number_of(key): code for key, code in keys.items()}, links
