"""Tells English from other languages by script and by the commonest words, which needs no model."""

import re
from collections.abc import Sequence
from contextvars import ContextVar
from enum import Enum
from typing import TypeVar

from ..analysis.english.words import word_set

_Passage = TypeVar("_Passage")

ANY_LANGUAGE = ContextVar("any_language", default=False)  # Set while a translation is read on purpose.

_ENGLISH = word_set(
    "the and of to is are you your with that this it from be can not or by if when which have has how what these"
    " using use each they their there should must does were been into about after before then"
)
# Function words of languages in Latin script, without those that are also English words or usual in English manuals.
_OTHER = word_set(
    """
    der die das und ist nicht mit von zu auf für ein eine einen einem einer dem den sie wird werden sind oder auch
    wenn kann können bei nach aus sich im zum zur über wie diese dieser des
    le la les du une est et dans pour vous sur avec pas sont qui que ce cette ces au aux ou être peut votre vos il
    de el los las una es en del por para con se su sus como puede este esta más lo y
    gli della delle dei che di è sono nel nella alla questo questa può essere si un
    um uma não são dos da em ao na você seu sua pelo pela
    het een van voor niet zijn wordt worden op aan dat deze naar kunt ook te
    och att är som på för av inte det ett og er til ikke af
    się nie jest aby lub oraz przez że jak dla je pro nebo jsou
    ve bir bu için ile olarak ja ei että tai az és egy hogy nem și în cu este pentru
    yang dan untuk dengan ini dari của và các là được không
    """
)
_WORD = re.compile(r"(?<![\w'-])[^\W\d_]+(?![\w-])")
_OTHER_SCRIPT = re.compile("[\u0370-\u1dff\u1f00-\u1fff\u3040-\u9fff\uac00-\ud7af\uff66-\uff9f]")
_DENSE_SCRIPT = re.compile("[\u3040-\u9fff\uac00-\ud7af]")
_LATIN = re.compile("[A-Za-z]")
_LETTERS_PER_IDEOGRAPH = 4  # One such character says about as much as this many Latin letters.
_SHORT_PER_LONG = 8  # One quotation among many headings and cells does not make a translation.
_MIN_OTHER_WORDS = 2  # One can be a borrowing or a name: "de facto", "Los Angeles".


class Language(Enum):
    ENGLISH = 1
    OTHER = 2
    UNKNOWN = 3  # Too short to tell, as most headings and cells are.
    LIKELY_OTHER = 4  # As short, but with a word or letter of another language.


def language_of(text: str, declared: str | None = None) -> Language:
    words = _WORD.findall(text)
    # Capitals are acronyms ("DES", "LA"), but a sentence's first word counts.
    small = [word.lower() for word in words if not word.isupper()]
    english = sum(map(_ENGLISH.__contains__, small))
    other = len(_OTHER.intersection(small))
    # Templates often declare the author's locale on English text, so plain English overrules the declaration.
    if declared and not declared.lower().startswith("en") and english < _MIN_OTHER_WORDS + other:
        return Language.OTHER
    if not text.isascii():
        script = len(_OTHER_SCRIPT.findall(text)) + (_LETTERS_PER_IDEOGRAPH - 1) * len(_DENSE_SCRIPT.findall(text))
        if script and (script > len(_LATIN.findall(text)) or (script >= 2 * _LETTERS_PER_IDEOGRAPH and not english)):
            return Language.OTHER if script > 1 else Language.UNKNOWN
    if other >= _MIN_OTHER_WORDS and other > english:
        return Language.OTHER
    if english > other:
        return Language.ENGLISH
    accented = any(not word.isascii() for word in small)
    if other and accented and not english and len(words) > 2:
        return Language.OTHER
    return Language.LIKELY_OTHER if other or accented else Language.UNKNOWN


def keep_english(passages: Sequence[tuple[Language, _Passage]]) -> tuple[list[_Passage], int]:
    """The English passages, and how many others there are. One too short to tell goes with most of its file."""
    if ANY_LANGUAGE.get():
        return [passage for _, passage in passages], 0
    languages = [language for language, _ in passages]
    english, other = languages.count(Language.ENGLISH), languages.count(Language.OTHER)
    likely = languages.count(Language.LIKELY_OTHER)
    is_translation = other > 2 * english and (other + likely) * _SHORT_PER_LONG >= len(languages)
    is_translation |= not english and likely >= _MIN_OTHER_WORDS and 2 * likely > len(languages)
    kept = [
        passage
        for language, passage in passages
        if language is Language.ENGLISH or (language is not Language.OTHER and not is_translation)
    ]
    return kept, len(passages) - len(kept)
