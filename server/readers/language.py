"""Tells English from other languages by script, by the commonest words and by the dictionary, with no model."""

import re
from collections.abc import Iterator, Sequence
from contextvars import ContextVar
from enum import Enum
from typing import TypeVar

from ..analysis.english.dictionary import listed_lemmas
from ..analysis.english.words import word_set
from ..analysis.text import Span

_Passage = TypeVar("_Passage")

ANY_LANGUAGE = ContextVar("any_language", default=False)  # Set while a translation is read on purpose.

_ENGLISH = word_set(
    "the and of to is are you your with that this it from be can not or by if when which have has how what these"
    " using use each they their there should must does were been into about after before then"
)
_ALSO_OTHER = word_set("to by be or are can")  # In Polish, Czech, Hungarian, Romanian or Turkish.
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
_OTHER_RUN = re.compile(rf"{_OTHER_SCRIPT.pattern}++(?:[ 々]*+{_OTHER_SCRIPT.pattern}++|々)*+")
_SENTENCE = re.compile(r"(?:[^.!?。！？]|[.!?](?=\S))++.?")
_OTHER_PUNCTUATION = re.compile("[。！？，、：；]")
# What an English sentence may have beside a label, and nothing else.
_BESIDE_LABEL = _ENGLISH | word_set("a an as at for in on choose click enter means open press see select tap type")
_MAX_LABEL_CHARS = 40
_DENSE_SCRIPT = re.compile("[\u3040-\u9fff\uac00-\ud7af]")
_LATIN = re.compile("[A-Za-z]")
_LETTERS_PER_IDEOGRAPH = 4  # One such character says about as much as this many Latin letters.
_SHORT_PER_LONG = 8  # One quotation among many headings and cells does not make a translation.
_MIN_OTHER_WORDS = 2  # One can be a borrowing or a name: "de facto", "Los Angeles".
_MIN_TELLING_LETTERS = 4  # Shorter words are abbreviations, or the same in many languages.
# An English sentence full of jargon still has a plain verb or noun. With a foreign letter or word, less will do.
_MIN_UNLISTED, _MIN_UNLISTED_WITH_SIGN = 0.8, 0.65


class Language(Enum):
    ENGLISH = 1
    OTHER = 2
    UNKNOWN = 3  # Too short to tell, as most headings and cells are.
    LIKELY_OTHER = 4  # As short, but with a word or letter of another language.


def languages_of(sentences: list[str], declared: str | None) -> list[Language]:
    """The sentences of a passage have its language, unless one of them plainly has another."""
    whole = _language_of(" ".join(sentences), declared)
    if len(sentences) < 2:
        return [whole] * len(sentences)
    if whole is Language.OTHER:
        is_english = (" the " in text and _language_of(text, declared) is Language.ENGLISH for text in sentences)
        return [Language.ENGLISH if answer else whole for answer in is_english]
    is_other = (" the " not in text and _language_of(text, None) is Language.OTHER for text in sentences)
    return [Language.OTHER if answer else whole for answer in is_other]


def _language_of(text: str, declared: str | None) -> Language:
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
    accented = any(not word.isascii() for word in small)
    is_open = not english or (english == 1 and not _ALSO_OTHER.isdisjoint(small))
    if is_open and _is_unlisted(text, words, has_sign=accented or bool(other)):
        return Language.OTHER
    if english > other:
        return Language.ENGLISH
    if other and accented and not english and len(words) > 2:
        return Language.OTHER
    return Language.LIKELY_OTHER if other or accented else Language.UNKNOWN


def _is_unlisted(text: str, words: list[str], has_sign: bool) -> bool:
    """Many languages can fill a sentence without a function word. Its words are then in no English dictionary."""
    is_sentence = text[:1].isupper() and text.endswith((".", "!", "?"))
    if not (is_sentence or has_sign) or 3 * text.count(",") > len(words):  # With so many, it is a list of names.
        return False
    plain = [word.lower() for word in words[:is_sentence] if word.istitle()] + list(filter(str.islower, words))
    telling = [word for word in plain if len(word) >= _MIN_TELLING_LETTERS and word not in _ENGLISH]
    if len(telling) < (2 if is_sentence and has_sign else 3):
        return False
    share = sum(not listed_lemmas(word) for word in telling) / len(telling)
    return share >= (_MIN_UNLISTED_WITH_SIGN if has_sign else _MIN_UNLISTED)


def foreign_labels(text: str) -> Iterator[Span]:
    """Words in another script inside an English sentence, as in "Click 保存"."""
    if text.isascii() or not _OTHER_SCRIPT.search(text):
        return
    for sentence in _SENTENCE.finditer(text):
        runs = list(_OTHER_RUN.finditer(text, *sentence.span()))
        if not runs or _OTHER_PUNCTUATION.search(sentence[0]) or any(len(run[0]) > _MAX_LABEL_CHARS for run in runs):
            continue
        words = _WORD.findall(_OTHER_RUN.sub(" ", sentence[0]))
        starts_english = bool(_LATIN.match(sentence[0].lstrip()))
        if (starts_english or sum(map(str.islower, words)) >= 2) and any(
            word.lower() in _BESIDE_LABEL for word in words
        ):
            # A lone Greek letter is a symbol.
            yield from (Span(*run.span()) for run in runs if len(run[0]) > 1 or _DENSE_SCRIPT.match(run[0]))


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
