"""URLs, paths, identifiers and key chords that a writer left in running text without markup."""

import re
from collections.abc import Iterator

from ...analysis.text import Span

_MAX_TOKEN_CHARS = 300  # Anything longer without a space is no word, and is not worth a closer look.

# A cheap first pass finds the few tokens that can be technical at all.
_CANDIDATE = re.compile(
    r"(?<![^\s—])[^\s—]*?(?:[_/\\@=$%<{~#*|^`]|[.:+][\w(]|\w\(|[a-z\d][A-Z]|(?<![^\s(\"'\[])--?[A-Za-z]|\d)[^\s—]*"
)
_TECHNICAL = re.compile(
    r"""
      .*(?:://|[_\\=`]|::|\w\(\)|\w\[[\w*]*\]\.).*           # URLs, snake_case, Windows paths, assignments, calls
    | (?:mailto:)?[\w.+-]*@[\w./:-]+                  # addresses and handles
    | (?:~|\.{1,2}|[$%]\w+%?)?/[\w.*$<{\0].*          # rooted paths
    | [\w.-]+(?:/[\w.-]+)*/                           # folders
    | --?[A-Za-z][\w.-]*                              # options
    | [$%][A-Za-z{(].* | .*\{.*\}.* | .*<[\w/].*>.*   # variables and placeholders
    | \*?\.[A-Za-z][\w.]* | \#\w+ | \w+\*             # extensions, anchors and patterns
    | (?=.*[A-Za-z])[\w/*:\0-]*[\w*\0]\.[\w*\0][\w./*:\#?&%\0-]*  # file names, hosts and dotted keys
    | [A-Za-z][\w-]*:[A-Za-z\d][\w:*/-]*              # qualified names
    | [a-z]{2,}[A-Z]+[a-z\d]{2}\w*                    # camelCase
    | [\w.-]+\(\d[a-z]?\)                             # manual pages
    | 0x[\dA-Fa-f]+ | \d+(?:\.\d+){2,}[\w:/-]*        # hexadecimal numbers, versions and IP addresses
    """,
    re.VERBOSE,
)
_ORDINARY = re.compile(r"(?i:(?:[a-z]\.)+[a-z]|ph\.d)|\d+\.\d+(?:-?[A-Za-z]{1,6})?|[a-z]{2,}\.[A-Z][a-z]+")
_MODIFIER = r"(?:ctrl|control|alt|shift|cmd|command|option|meta|super|win|fn)"
_KEY = r"(?:[A-Z][A-Za-z\d]{0,11}|[a-z\d](?!\w)|(?i:click|enter|tab|space|del|delete|esc)\b|[-+=/\[\]])"
CHORD = re.compile(rf"\b(?:(?i:{_MODIFIER})(?: ?\+ ?|-(?=[A-Z]))){{1,4}}{_KEY}")
EMOJI = "[\u2600-\u27bf\u2b00-\u2bff\u2139\u23e9-\u23fa\U0001f000-\U0001faff][\ufe0f\u200d]{0,2}"
_EMOJI_RUN = re.compile(f"(?:{EMOJI})+")
_PLACEHOLDER = re.compile(r"\{[A-Za-z][\w -]{0,40}\}|<[A-Za-z][\w -]{0,40}(?<! )>")
_CLOSERS = {")": "(", "]": "[", "}": "{", ">": "<"}


def technical_tokens(text: str) -> Iterator[Span]:
    """NUL stands in `text` for the characters of names that are known already."""
    if "+" in text or "-" in text:
        yield from (Span(*chord.span()) for chord in CHORD.finditer(text))
    if "{" in text or "<" in text:
        yield from (Span(*placeholder.span()) for placeholder in _PLACEHOLDER.finditer(text))
    if not text.isascii():
        yield from (Span(*emoji.span()) for emoji in _EMOJI_RUN.finditer(text))
    for match in _CANDIDATE.finditer(text):
        if len(match[0]) > _MAX_TOKEN_CHARS:
            yield Span(match.start(), match.start() + len(match[0].rstrip(".,;:!?")))
            continue
        token = match[0].lstrip("([\"'")
        start = match.end() - len(token)
        token = _without_ending(token)
        if any(map(str.isalnum, token)) and _TECHNICAL.fullmatch(token) and not _ORDINARY.fullmatch(token):
            yield Span(start, start + len(token))


def _without_ending(token: str) -> str:
    while token:
        last = token[-1]
        if last in ".,;:!?\"'…" or (last in _CLOSERS and token.count(last) > token.count(_CLOSERS[last])):
            token = token[:-1]
        elif token.endswith("'s"):
            token = token[:-2]
        else:
            break
    return token
