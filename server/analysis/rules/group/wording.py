"""inconsistent-wording: another sentence says the same in slightly different words.

Such sentences have one key, so finding them takes no search. The key is the words in order, less the differences that
carry no meaning. It needs no parse: a memory's sentences have none, and two nearly equal sentences often parse apart.
"""

import re
from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import cache
from itertools import accumulate, pairwise

from ...english.messages import quoted, times
from ...english.words import ARTICLES, word_set
from ...findings import Evidence, Finding, Fix, Severity
from ...groups import Group, Key
from ...page import Occurrence
from ...text import TITLES, Edit, Kind, Prose, Span, edited
from ...whole_manual import LazyParse, Placed, WholeManual

RULE = "inconsistent-wording"
FEWEST_WORDS = 3  # Shorter texts are labels, and mean what their place makes them mean.
_SAME = {
    "can't": "cannot",
    "won't": "will not",
    "it's": "it is",
    "there's": "there is",
    "in order to": "to",
    "by using": "using",
    "click on": "click",
    "and then": "then",
    "all of": "all",
    "whether or not": "whether",
    "prior to": "before",
    "upon": "on",
    "information about": "information on",
    "details about": "details on",
    "e.g.": "for example",
}
_ENDINGS = {"n't": " not", "'ll": " will", "'re": " are", "'ve": " have"}
_REPLACED = re.compile("|".join([rf"\b(?:{'|'.join(map(re.escape, _SAME))})(?!\w)", *_ENDINGS]))
_CAPITALISED = re.compile(r"(?<![^\s(\"])(?:[A-Z](?=[a-z']+(?![\w/]))|^A(?= ))")
_TIMES = "before|after|when|while"
# "before you stop" and "before stopping" both become "before stop".
_DOING = re.compile(rf"\b({_TIMES}) (?:you ([a-z]+?)(?:e|(?<=([a-z]))\3)?\b|([a-z]+?)(?:(?<=([a-z]))\5)?ing\b)")
_FRONTED = re.compile(
    rf"((?:{_TIMES}|if|unless|until|to|in|on|for|from|by|with|at|under|during) [^,]*), (?:then )?(.*)"
)
_RELATIVE = re.compile(r"(?<!,) (?:that|which)(?: is| are)?(?= )")
_PLAIN = re.compile(r"[a-z]+(?:-[a-z]+)*")
_IDLE = word_set("please simply") | {*ARTICLES}
_CUES = word_set("that by you") | {*ARTICLES}
_POINTERS = (*ARTICLES, "that", "which")
_PIECE = re.compile(r"\w+(?:['’]\w+)?|.")
_ENDS = ".:;! "


def wording_key(text: str) -> str | None:
    """None for a text that is too short to compare."""
    if text.count(" ") + 1 < FEWEST_WORDS:
        return None
    text = _CAPITALISED.sub(lambda match: match[0].lower(), text.replace("’", "'").rstrip(_ENDS))
    text = _REPLACED.sub(lambda match: _SAME.get(match[0]) or _ENDINGS[match[0]], text.removeprefix("please "))
    text = _DOING.sub(lambda match: f"{match[1]} {match[2] or match[4]}", text)
    if fronted := _FRONTED.fullmatch(text):
        text = f"{fronted[2]} {fronted[1]}"
    words = [word for each in _RELATIVE.sub("", text).split() if (word := each.rstrip(",")) not in _IDLE]
    # Plain words run together, so that "tool bar" is "toolbar". Anything else may be a name or a number.
    return "".join(word.replace("-", "") if _PLAIN.fullmatch(word) else f" {word} " for word in words)


def _words(text: str) -> list[str]:
    return re.findall(r"[\w'’]+", text.lower())


def _pointers(text: str) -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for word, following in pairwise(_words(text)):
        if word in _POINTERS:
            found.setdefault(following, set()).add({"an": "a", "which": "that"}.get(word, word))
    return found


def is_rewording(prose: Prose, other: str) -> bool:
    """For two texts with one key: whether they differ in words, and in none that the key wrongly passes over."""
    if _words(prose.text) == _words(other) or not all(prose.at(name) in other for name in prose.names):
        return False
    mine, theirs = _pointers(prose.text), _pointers(other)
    # What a link or a variable stands for decides whether it takes an article.
    names = {word for name in prose.names for word in _words(prose.at(name))[:1]}
    return all(mine.get(word) == theirs.get(word) for word in names | (mine.keys() & theirs.keys()))


def plainness(text: str) -> tuple[int, bool, int]:
    """Between equally common wordings: the most cues, then the condition or purpose first, then the fewest words."""
    words = _words(text)
    return sum(word in _CUES for word in words), bool(_FRONTED.fullmatch(text.lower())), -len(words)


def reworded(prose: Prose, other: str) -> tuple[Edit, ...] | None:
    """The edits that give the other wording. None if a name would have to move, as its markup cannot.

    The sentence keeps its own last mark and first capital, which depend on where it stands.
    """
    text = prose.text
    other = other.rstrip(_ENDS) + text[len(text.rstrip(_ENDS)) :]
    if text[0].islower() and not any(name.start == 0 for name in prose.names) and _CAPITALISED.match(other):
        other = other[0].lower() + other[1:]
    edits: list[Edit] = []
    mine = theirs = 0
    for name in prose.names:
        if not (found := re.compile(rf"(?<!\w){re.escape(prose.at(name))}(?!\w)").search(other, theirs)):
            return None
        edits += _changes(text[mine : name.start], other[theirs : found.start()], mine)
        mine, theirs = name.end, found.end()
    return (*edits, *_changes(text[mine:], other[theirs:], mine))


def _changes(old: str, new: str, offset: int) -> Iterator[Edit]:
    before, after = _PIECE.findall(old), _PIECE.findall(new)
    at = list(accumulate(map(len, before), initial=offset))
    for tag, first, last, new_first, new_last in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        if tag != "equal":
            yield Edit(Span(at[first], at[last]), "".join(after[new_first:new_last]))


def keys(occurrence: Occurrence, parse: LazyParse) -> Iterator[Key]:
    """A heading is never flagged, but it counts as a use of its wording."""
    if key := wording_key(occurrence.prose.text):
        yield Key(key, Span(0, len(occurrence.prose.text)))


def check(group: Group, manual: WholeManual) -> Iterator[Placed]:
    """The better wording is the translated one, or else the commonest of those with the fewest findings."""
    copies = Counter(mention.occurrence.prose for mention in group.mentions)
    translated = manual.translated_by(wording_key).get(group.key, ())
    if len(copies) + len(translated) < 2:
        return
    running = [mention.occurrence for mention in group.mentions if mention.occurrence.kind not in TITLES]
    distinct = sorted({occurrence.prose for occurrence in running})
    wordings = {text: Prose(text) for text in translated} | {prose.text: prose for prose in distinct}

    @cache
    def standing(prose: Prose) -> tuple[bool, int, int, tuple[int, bool, int], Prose]:
        findings = manual.findings(prose, Kind.PARAGRAPH) if prose in copies else ()
        faults = sum(finding.rule != "long-sentence" for finding in findings)
        return prose.text in translated, -faults, copies[prose], plainness(prose.text), prose

    found = {}
    for prose in distinct:
        rivals = (
            [] if prose.text in translated else [each for each in wordings.values() if is_rewording(prose, each.text)]
        )
        if rivals and (better := max([prose, *rivals], key=standing)) != prose:
            found[prose] = _finding(prose, better, copies[better], better.text in translated)
    yield from ((occurrence, found[occurrence.prose]) for occurrence in running if occurrence.prose in found)


def _finding(prose: Prose, better: Prose, count: int, is_translated: bool) -> Finding:
    if is_translated:
        message = f"A sentence that is already translated has other words for this: {quoted(better.text)}"
    else:
        message = f"The manual has other words for this ({times(count)}): {quoted(better.text)}"
    edits = reworded(prose, better.text)
    fixes = (Fix("Use the same wording", edits, edited(prose, edits).text),) if edits else ()
    evidence = (Evidence(better),) if count else ()
    span = Span(0, len(prose.text))
    return Finding(RULE, Severity.HINT, message, span, evidence, fixes, forms=(better.text, prose.text))
