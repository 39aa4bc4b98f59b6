"""A file, a setting or another identifier has two spellings: "max_retries" and "max_retry".

Only the product can tell whether both exist, so this is a hint. Names meet if they differ in one of their pieces.
"""

import re
from collections.abc import Iterator

from rapidfuzz.distance import OSA

from ....english.messages import quoted, times
from ....english.wordlist import in_dictionary, is_listed
from ....findings import Finding, Severity, Variant
from ....groups import Group, Key
from ....layout import NameType
from ....page import Occurrence
from ....text import Kind, Span
from ....whole_manual import LazyParse, Placed, WholeManual
from ..rivals import Camp, camps, departures, evidence, verdict, votes
from ..scopes import is_history
from .likeness import RULE, renaming

MOST_PIECES = 6
SHORTEST = 5  # A shorter piece is one letter away from too many others: "src" and "srv".
STUMP = 3  # The fewest letters that a word is cut down to, and that it loses.
LEAD = 2  # A spelling that is used once is a slip for one that is used so many times.

_NAME = re.compile(r"(?<![\w.$@%{<*-])[A-Za-z][A-Za-z\d]*(?:[._-][A-Za-z\d]+)*(?![\w(*<{=]|[.-][\w*<{])")
_PIECE = re.compile(r"[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+")
_FILE = re.compile(r".*\w\.[a-z]{1,5}")
# A writer who names a file from memory takes one of these for another. "main.c" and "main.h" are two files.
_ENDINGS = [{"yaml", "yml"}, {"conf", "cfg", "config", "ini"}, {"sh", "py"}, {"htm", "html"}, {"jpg", "jpeg"}]


def _pieces(name: str) -> list[str]:
    return [piece.lower() for piece in _PIECE.findall(name)]


def keys(occurrence: Occurrence, parse: LazyParse) -> Iterator[Key]:
    for match in _NAME.finditer(occurrence.prose.text):
        name, span = match[0], Span(*match.span())
        if name[1:].islower() and name.isalpha() or not 1 < len(pieces := _pieces(name)) <= MOST_PIECES:
            continue
        types = {each.type for each in occurrence.names if each.span.overlaps(span)}
        is_code = types & {NameType.CODE, NameType.FILE} or (not types and _is_bare_name(name, pieces))
        if not is_code or is_history(occurrence):
            continue
        # Rivals begin alike, so a family such as "set_…" does not make one large group.
        outlines = [pieces, *([*pieces[:at], piece[:2] + "…", *pieces[at + 1 :]] for at, piece in enumerate(pieces))]
        if _FILE.fullmatch(name):
            outlines.append([*pieces[:-1], "."])
            outlines += [pieces[:at] + pieces[at + 1 :] for at in range(1, len(pieces) - 2)]
        yield from (Key(key, span) for key in dict.fromkeys(map(" ".join, outlines)))


def _is_bare_name(name: str, pieces: list[str]) -> bool:
    """Without markup, "ssh-keygen" is one, and "end-users" is none."""
    return "_" in name or (name[0].islower() and not any(map(in_dictionary, pieces)))


def check(group: Group, manual: WholeManual) -> Iterator[Placed]:
    ranked = camps(group.mentions, lambda mention: mention.text)
    if len(ranked) != 2 or votes(ranked[1]) > 1 or not _is_slip(ranked[1], ranked[0]):
        return
    pieces = _pieces(ranked[0][0].text)
    if pieces == _pieces(ranked[1][0].text) and group.key != " ".join(pieces):  # Such two share all their keys.
        return
    forms = tuple(camp[0].text for camp in ranked)
    for own, usual in departures(ranked):
        variant = Variant(own[0].text, usual[0].text)
        habit = f"The manual writes {quoted(variant.preferred)} ({times(votes(usual))})."
        message, examples = verdict(variant, votes(own), votes(usual), habit), evidence(usual)
        for occurrence, span, _ in own:
            fixes = (renaming(occurrence.prose, span, variant.preferred),)
            finding = Finding(RULE, Severity.HINT, message, span, examples, fixes, (), variant, "code", forms=forms)
            yield occurrence, finding


def _is_slip(rare: Camp, usual: Camp) -> bool:
    one, other = rare[0].text, usual[0].text
    pairs = [(mine.occurrence, theirs.occurrence) for mine in rare for theirs in usual]
    if any(mine.prose == theirs.prose for mine, theirs in pairs) or _has_entry(rare) and _has_entry(usual):
        return False
    if all(mine.variants and theirs.variants and mine.variants != theirs.variants for mine, theirs in pairs):
        return False
    first, second = _pieces(one), _pieces(other)
    is_outvoted = votes(usual) >= LEAD
    if len(first) != len(second):
        return not _has_entry(rare) and any(
            (mine.page, mine.headings) == (theirs.page, theirs.headings) for mine, theirs in pairs
        )
    if first == second:  # A package, its command and its variable differ just so: "my_tool", "my-tool", "MY_TOOL".
        is_file = all(map(_FILE.fullmatch, (one, other))) and one.lower() != other.lower()
        return is_outvoted and (is_file or _is_recased(one, other))
    if _PIECE.sub("", one) != _PIECE.sub("", other) or one[0].isupper() != other[0].isupper():
        return False
    short, long = next(sorted(pair, key=len) for pair in zip(first, second, strict=True) if pair[0] != pair[1])
    if _FILE.fullmatch(one) and first[:-1] == second[:-1]:
        return is_outvoted and any({short, long} <= row for row in _ENDINGS)
    if not (short + long).isalpha():
        return False
    if long in (
        short + "s",
        short + "es",
        short[:-1] + "ies",
    ):  # An interface may well have both "getUser" and "getUsers".
        is_command = one.islower() and "-" in one and any(mine.page == theirs.page for mine, theirs in pairs)
        return is_command or (is_outvoted and not _has_entry(rare))
    if long.startswith(short) and len(short) >= STUMP <= len(long) - len(short):
        return in_dictionary(long) and not in_dictionary(short)
    is_misspelled = is_listed(short) != is_listed(long)
    return is_misspelled and len(long) >= SHORTEST and OSA.distance(short, long) == 1


def _is_recased(one: str, other: str) -> bool:
    """ "clientId" and "clientID"."""
    return one.lower() == other.lower() and one[0] == other[0] and not any(map(str.isupper, (one, other)))


def _has_entry(camp: Camp) -> bool:
    """A name that opens a heading, an item or a cell is being defined, so it exists."""
    return any(not mention.span.start and mention.occurrence.kind is not Kind.PARAGRAPH for mention in camp)
