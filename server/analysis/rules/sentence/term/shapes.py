"""Whether neighbouring words form one term, and what role it plays."""

from collections.abc import Sequence

from ....english.lexicon import word_class
from ....english.spelling import PARTICLES, PREFIXES
from ....english.words import word_set
from ....findings import Variant
from ....parser.parse import Token
from ....syntax.trees import NOUNS, Tokens, is_label, touches

MODIFYING = ("compound", "amod")
OPTION_TOKENS = 6  # After more, an option is being explained.
# What a keyword before the noun gives a name to.
_NAMED = word_set(
    """command program tool utility script binary executable package module driver plugin library directory folder
    option parameter argument attribute element property field column table keyword value variable flag tag section
    function method class type user group"""
)


def is_hyphenated(tokens: Tokens, first: int) -> bool:
    return touches(tokens, first) and tokens[first + 1].text == "-" and touches(tokens, first + 1)


def is_adverb(word: str) -> bool:
    """One that takes no hyphen, as in "a fully qualified name". The parser calls it an adjective if it has one."""
    return word.endswith("ly") and bool(word_class(word, "ADV")) and not word_class(word, "ADJ")


def stands_alone(tokens: Tokens, first: int, last: int) -> bool:
    """Whether the words are not part of a longer hyphenation, a path or the like."""
    glued_before = touches(tokens, first - 1) and (tokens[first - 1].text not in "([\"'" or touches(tokens, first - 2))
    return not glued_before and not (touches(tokens, last) and tokens[last + 1].text not in (*".,;:!?)]\"'", "'s"))


def is_open_term(tokens: Tokens, first: int) -> bool:
    """Whether two spaced words are one unit. "a part", "may be" and the verb "set up" are not."""
    front, back = tokens[first], tokens[first + 1]
    if front.lower in PREFIXES and len(front.text) > 1:
        return back.is_content
    if front.lower in ("same", "other", "own", "such"):  # Adjectives by their tag, but they only point.
        return False
    if back.lower in PARTICLES:  # "the drop down menu"
        following = tokens[first + 2] if first + 2 < len(tokens) else back
        return front.is_content and following.pos == "NOUN" and front.relation in MODIFYING and front.modifiee > first
    if not (front.is_content and back.is_content and front.relation in MODIFYING and front.pos != "VERB"):
        return False
    shares_head = back.relation in MODIFYING and back.modifiee == front.modifiee
    return back.pos in NOUNS and (front.modifiee == first + 1 or shares_head)


def _opens_arguments(before: Token, token: Token) -> bool:
    return token.text == "[" or "(" in token.text[1:] or (token.text[0] == "(" and before.end == token.start)


def is_syntax(tokens: Tokens, first: int, last: int) -> bool:
    """Whether the words are a keyword that stands alone, or part of a synopsis such as "-k keyfile"."""
    opening = tokens[0].text
    if (first, last) == (0, len(tokens) - 1) and (first == last or touches(tokens, first)):
        return opening.islower()
    if tokens[-1].text in (".", "!", "?", ":"):
        return False
    is_option = opening[0] == "-" and (len(opening) > 1 or touches(tokens, 0)) and len(tokens) <= OPTION_TOKENS
    return is_option or (not opening[0].isupper() and any(map(_opens_arguments, tokens, tokens[1:])))


def names_next(words: Sequence[str], index: int) -> bool:
    """Whether the word stands where a keyword does: "the lastname attribute"."""
    return index + 1 < len(words) and words[index + 1].removesuffix("s") in _NAMED


def regroups(variant: Variant) -> bool:
    """Whether a hyphen comes or goes between words: "a single column definition" need not be a single-column one."""
    used, preferred = (form.lower().replace("-", " ").split() for form in (variant.used, variant.preferred))
    return used == preferred and len(used) > 1 and used[0] not in PREFIXES


def modifies_noun(tokens: Tokens, first: int, last: int) -> bool:
    return any(
        tokens[index].relation in MODIFYING and tokens[index].modifiee > last for index in range(first, last + 1)
    ) and (tokens[last].relation in MODIFYING or tokens[last].lower in PARTICLES)


def is_proper(tokens: Tokens, first: int, last: int) -> bool:
    """A product, a label or a function's argument is spelled as its owner spells it."""
    if any(character.isupper() for index in range(first, last + 1) for character in tokens[index].text[1:]):
        return True
    if is_in_call(tokens, first) or is_syntax(tokens, first, last):
        return True
    return any(is_label(tokens, index) for index in range(first, last + 1)) and not is_title(tokens)


def is_title(tokens: Tokens) -> bool:
    if tokens[-1].text == "." and any(token.is_content and token.text.islower() for token in tokens):
        return False  # A sentence full of names.
    return sum(token.text[0].isupper() for token in tokens) > 0.6 * sum(token.text[0].isalpha() for token in tokens)


def is_in_call(tokens: Tokens, index: int) -> bool:
    """Between the brackets of "convert(STRING timezone)", which nobody marked up as code."""
    for before in range(index - 1, -1, -1):
        text = tokens[before].text  # A name can end inside the brackets.
        if ")" in text or "(" in text:
            return text.rfind("(") > text.rfind(")") and (text[0] != "(" or touches(tokens, before - 1))
    return False


def stands_in_prose(tokens: Tokens, index: int) -> bool:
    """By itself or in a hyphenation, and with no capitals that make it a name."""
    is_part = any(0 <= left < len(tokens) - 2 and is_hyphenated(tokens, left) for left in (index - 2, index))
    return (is_part or stands_alone(tokens, index, index)) and tokens[index].text[1:].islower()


def precedes_noun(tokens: Tokens, first: int, last: int) -> bool:
    rest = tokens[last + 1 : last + 3]
    rest = rest[1:] if rest and rest[0].pos == "ADJ" else rest
    return bool(rest) and rest[0].pos in NOUNS and stands_alone(tokens, first, last)


def may_be_command(tokens: Tokens, first: int, last: int) -> bool:
    """Whether the words stand where a verb with an object would, as in the heading "Back-up SD Card Contents"."""
    if last + 1 == len(tokens) or tokens[last + 1].pos not in (*NOUNS, "ADJ", "DET", "PRON", "NUM"):
        return False
    if first and tokens[first - 1].text[0].isalpha():
        return tokens[first - 1].tag in ("TO", "MD") or tokens[first - 1].lower in ("please", "then", "you")
    return not any(token.tag in ("VBZ", "VBP", "MD") for token in tokens[last + 1 :])  # "Back-up files are kept."
