"""What the editor can say of the gap before a word, and of the word, and the edit that each label stands for.

A gap is kept, closed ("join"), opened ("space"), hyphenated, or filled ("insert:the", "insert:, and"). A word is kept,
deleted, replaced ("replace:than"), inflected ("form:gerund"), given other capitals ("case:upper"), split, hyphenated,
respelled, or swapped with the next. "other" is a fault that none of these mends.
"""

from ..english.inflection import cased_like, indefinite_article
from ..english.wordlist import in_dictionary, listed
from ..text import Edit, Span
from .forms import in_form, split_point
from .scores import Words
from .words import Word

KEEP, OTHER, RESPELL = "keep", "other", "respell"
CLOSING_MARKS = frozenset(",.;:!?)")
_FULL_STOPS = (".", "?", "!")

Edits = tuple[Edit, ...]


def _gap(words: Words, index: int) -> Span:
    start = words[index - 1].end if index else words[0].start
    return Span(start, words[index].start if index < len(words) else start)


def _is_plain_capital(word: Word) -> bool:
    return not word.is_name and word.text != "I" and word.text.istitle() and in_dictionary(word.text.lower())


def _opening(words: Words, index: int) -> Edits:
    """Gives a capital to a word that now opens a sentence."""
    if index >= len(words) or words[index].is_name or not words[index].text.islower():
        return ()
    return (Edit(words[index].span, words[index].text.capitalize()),)


def _with_article(text: str, words: Words, following: int) -> str:
    """The labels do not tell "a" from "an"."""
    if text.split()[-1] != "a":
        return text
    first = next((word.text for word in words[following:] if not word.is_mark), "")
    return text[:-1] + indefinite_article(first.lstrip("-._/$@<:") or "x")


def _insertion(words: Words, index: int, text: str) -> Edits | None:
    gap, is_last = _gap(words, index), index == len(words)
    text = _with_article(text, words, index)
    if index == 0:
        first = words[0]
        if not text[0].isalpha():
            return None
        if _is_plain_capital(first):
            return (Edit(first.span, f"{text.capitalize()} {first.text.lower()}"),)
        return (Edit(gap, f"{text if first.text.islower() and not first.is_name else text.capitalize()} "),)
    opens, closes = words[index - 1].text == "(", is_last or words[index].text in CLOSING_MARKS
    if not text[0].isalpha():
        space = " " * (gap.start == gap.end and not closes and (text[-1].isalpha() or not words[index].is_mark))
        ends_sentence = text in _FULL_STOPS and words[index - 1].text.lower() not in ("etc", "vs", "approx")
        return (Edit(Span(gap.start, gap.start), text + space), *(_opening(words, index) * ends_sentence))
    if gap.start < gap.end:
        return (Edit(Span(gap.end, gap.end), text + " "),)
    return (Edit(gap, " " + text if closes else text + " "),) if opens or closes else None


def gap_edits(words: Words, index: int, label: str) -> Edits | None:
    """For the gap before a word, or after the last. None where the label cannot apply."""
    action, _, text = label.partition(":")
    if action == "insert":
        return _insertion(words, index, text)
    if action == OTHER or not 0 < index < len(words) or words[index].glued != (action == "space"):
        return None
    return (Edit(_gap(words, index), {"join": "", "space": " ", "hyphen": "-"}[action]),)


def _deletion(words: Words, index: int) -> Edits | None:
    word, after = words[index], words[index + 1] if index + 1 < len(words) else None
    if after is None or (after.text in CLOSING_MARKS and index):
        return (Edit(Span(words[index - 1].end, word.end), ""),) if index else None
    if index == 0:
        return (Edit(Span(word.start, after.start), ""), *(_opening(words, 1) * word.text[0].isupper()))
    if word.glued and after.glued:
        return (Edit(word.span, " " * (word.text in CLOSING_MARKS)),)
    return (Edit(Span(word.start, after.start) if words[index - 1].text == "(" or not word.glued else word.span, ""),)


def _new_mark(words: Words, index: int, mark: str) -> Edits:
    word, after = words[index], words[index + 1] if index + 1 < len(words) else None
    start = words[index - 1].end if index and mark in CLOSING_MARKS else word.start
    before = " " * (mark == "(" and word.glued)
    space = " " * bool(mark in CLOSING_MARKS and after and after.glued and not after.is_mark)
    edit = Edit(Span(start, word.end), before + mark + space)
    return (edit, *(_opening(words, index + 1) * (mark in _FULL_STOPS)))


def _cased(text: str, case: str) -> str | None:
    found = listed(text.lower())
    if case != "lower" and found and not found.spelled.islower():  # "Linux", whichever capitals were asked for.
        return found.spelled
    if case == "name":
        return None
    if case == "upper":  # "urls" becomes "URLs".
        is_plural = text.endswith("s") and len(text) > 2 and listed(text[:-1].lower())
        return text[:-1].upper() + "s" if is_plural else text.upper()
    if case == "capital":
        return text.capitalize() if text.isupper() else text[0].upper() + text[1:]
    return text.lower()


def _new_text(words: Words, index: int, action: str, detail: str) -> str | None:
    text = words[index].text
    if action == "case":
        return _cased(text, detail)
    if action in ("split", "hyphenate"):
        joint = " " if action == "split" else "-"
        cut = split_point(text.lower(), joint)
        return text[:cut] + joint + text[cut:] if cut else None
    if action == "replace":
        is_other_article = detail == "a" and text.lower() == "an"
        return cased_like(detail if is_other_article else _with_article(detail, words, index + 1), text)
    made = in_form(text.lower(), detail) if action == "form" else None
    if made and not text.islower():  # "APIs" keeps its capitals as "API".
        same = next((place for place, pair in enumerate(zip(text.lower(), made)) if len({*pair}) > 1), len(text))  # noqa: B905
        return text[: min(same, len(made))] + made[same:] if same else cased_like(made, text)
    return made


def word_edits(words: Words, index: int, label: str) -> Edits | None:
    """None where the label cannot apply. A respelling has no one edit: see `respelling.py`."""
    action, _, detail = label.partition(":")
    word = words[index]
    if word.is_name:
        return None
    if action == "delete":
        return _deletion(words, index)
    if action == "unhyphen":
        return (Edit(word.span, " "),) if word.text == "-" and word.glued else None
    if action == "swap":
        after = words[index + 1] if 0 < index < len(words) - 1 else word
        is_apart = after is not word and not (after.is_name or after.glued or after.is_mark or word.is_mark)
        return (Edit(Span(word.start, after.end), f"{after.text} {word.text}"),) if is_apart else None
    if action == "replace" and word.is_mark:
        if detail.isalpha():
            return (Edit(word.span, " " * word.glued + detail),) if word.text in ",&" else None
        return _new_mark(words, index, detail) if detail != word.text else None
    text = _new_text(words, index, action, detail)
    return (Edit(word.span, text),) if text and text != word.text and text[0].isalnum() else None
