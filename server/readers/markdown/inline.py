"""markdown-it's inline parser, with the extensions, and with each piece of markup's place in `Token.map`.

What no such token covers is text, so the parser's own text tokens are not used.
"""

import re
from collections.abc import Callable
from functools import cache
from typing import Any

from markdown_it import MarkdownIt, rules_inline
from markdown_it.common.utils import normalizeReference
from markdown_it.helpers import parseLinkDestination, parseLinkLabel, parseLinkTitle
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from ..limits import MAX_DEPTH
from .constructs import ATTRIBUTE_LIST, construct_at
from .page import Page

_Rule = Callable[[StateInline, bool], bool]

_PLAIN = re.compile(r"(?:[^\n!$&*+:<=\[\\\]^_`{~h]|h(?!ttps?://))++")
# Each is a token type, its pattern, and the group that holds what a reader sees.
_PATTERNS: dict[str, list[tuple[str, re.Pattern[str]]]] = {
    first: [(kind, re.compile(pattern)) for kind, pattern in patterns]
    for first, patterns in {
        "\n": [("wrap", r"\n")],
        "h": [
            (
                "name",
                r"(https?://(?:[^\s<>\[\]()*`|\"{]|\([^\s()]{0,99}\)|\{\{[^{}]{0,99}\}\})*[^\s<>\[\]()*`|\"{_.,;:!?'’”~])",
            )
        ],
        "&": [
            ("unseen", r"&(?:#123|lbrace);#[\w:.-]{1,200}(?:\}|&(?:#125|rbrace);)(?=\s*$)"),
            ("entity", r"&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|[A-Za-z][\w.-]{1,31});"),
        ],
        "<": [
            ("reference", r"<xref:[^\s<>]{1,500}>"),
            ("name", r"<((?:[A-Za-z][\w+.-]{1,31}://|mailto:|[\w.+-]{1,64}@)[^\s<>]{1,2000})>"),
        ],
        "\\": [
            ("name", r"\\\(((?=[^()\n]{0,200}(?:\\[A-Za-z]{2}|\^|_\{|\w = \w))[^\n]{1,300}?| ?[A-Za-z] ?(?<!\(s))\\\)"),
            ("reference", r"\\@ref\([\w:./-]{1,200}\)"),  # bookdown's.
            ("unseen", r"\\\{\s?#[\w:.-]{1,200}\s?\\?\}(?=\s*$)"),  # A heading's id, escaped for MDX.
            ("escape", r"\\([!-/:-@\[-`{-~])"),
            ("unseen", r"\\(?=\n)|(?<=[\w.])\\(?= \w)"),  # A hard break, or Pandoc's no-break space.
        ],
        "$": [
            ("name", r"\$\$([^$]{1,1000})\$\$"),
            ("name", r"(?<![\w$])\$(?![\s{(])([^$\n]{1,300})(?<![\s(/\"'-])\$(?![\w{(])"),
        ],
        "+": [("unseen", r"\+\+\}"), ("name", r"(?<![\w+])\+\+([\w\"](?:[\w\" -]|\+(?!\+)){0,60})(?<! )\+\+(?![\w+])")],
        ":": [
            ("learn", r""":::[ \t]?(image|no-loc)(?:\s++[\w-]++\s*+=\s*+(?:"[^"]*+"|'[^']*+'))*+\s*+:::"""),
            ("image", r"(?<![\w:]):(?:[a-z][a-z\d_+-]{1,60}|[+-]1):(?![\w])"),
        ],
        "[": [
            ("include", r"\[!(?i:include)\s*+\[[^\[\]]{0,200}\]\([^()]{0,500}\)\s*+\]"),  # Microsoft Learn's.
            ("unseen", r"(?<= )\[#[A-Za-z][\w-]{0,200}\](?=\s*$)"),  # Nextra's id of a heading.
            ("unseen", r"(?<=[\w?!)])\[\[[a-z][\w.-]{0,200}\]\](?=\s*$)"),  # Hugging Face's.
            ("citation", r"(?<![!\]])\[(?:[^\[\]@]{0,40} )?-?@\w[^\[\]]{0,300}\](?![(\[{:])"),
            ("unseen", r"\[\^[^\s\[\]]{1,100}\]"),
            ("name", r"(?<!\w)\[\[(?:[^\[\]|\n]{1,200}\|)?([^\[\]|\n]{1,200})\]\](?![(\[])"),
        ],
        "{": [("role", r"\{([A-Za-z][\w:+.-]{0,40})\}(`{1,3})([^`]{1,500})\2")],
        "~": [
            ("unseen", r"~~\}"),
            ("pair", r"~~(?=[^\s~][^~]{0,999}~~)|(?<=[^\s~])~~(?![\w~])"),
            ("name", r"(?<=[\w;])~(\w{1,9})~"),
        ],
        "=": [("unseen", r"==\}"), ("pair", r"(?<![\w=])==(?=[^\s=][^=]{0,999}==)|(?<=[^\s=])==(?![\w=])")],
        "^": [
            ("pair", r"(?<![\w^])\^\^(?=[^\s^][^^]{0,999}\^\^)|(?<=[^\s^])\^\^(?![\w^])"),
            ("name", r"(?<=[\w;])\^([\w+-]{1,9})\^"),
        ],
    }.items()
}
_MATHJAX = re.compile(r"\$\$?((?:[^$\\]|\\.){1,2000}+)\$\$?", re.DOTALL)  # Jupyter takes any two dollar signs.
_NESTING = {"link_open": 1, "link_close": -1, "note_open": 1, "note_close": -1}
_HALF_TYPED = re.compile(r"""(?:<[A-Za-z]\w{0,40} +[\w-]{1,40}=["'{]|<!--|\{/\*|\{\{[<%]|\{% )[^\n<]*""")
_NOTE_TEXT = re.compile(r"\S\s\S|\w\.$|://")
_SPACES = re.compile(r"[ \t\n]*")
# Generators accept more than CommonMark does: spaces and template tags in a target, and labels defined elsewhere.
_LOOSE_TARGET = re.compile(r"\((?:[^()\n]|\([^()\n]{0,200}\)){0,1000}+\)")
_REFERENCE = re.compile(r"\[[^\[\]\n]{0,200}\]")


def parse_inline(page: Page, content: str) -> list[Token]:
    parser = _parser()
    tokens = parser.inline.parse(content, parser, {"page": page}, [])
    return [token for token in tokens if token.map and (token.type != "text" or not token.content)]


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("zero", {"maxNesting": MAX_DEPTH})
    parser.inline.ruler.at("text", _any_markup)
    parser.inline.ruler2.enableOnly(["balance_pairs", "emphasis"])
    return parser


def _any_markup(state: StateInline, silent: bool) -> bool:
    if plain := _PLAIN.match(state.src, state.pos, state.posMax):
        state.pos = plain.end()
        return True
    first = state.src[state.pos]
    if first == "$" and state.env["page"].is_notebook and (match := _MATHJAX.match(state.src, state.pos, state.posMax)):
        return _take(state, silent, "name", match.end(), match=match)
    for kind, pattern in _PATTERNS.get(first, ()):
        if match := pattern.match(state.src, state.pos, state.posMax):
            return _take(state, silent, kind, match.end(), match=match)
    rule = _RULES.get(first)
    if not (rule and rule(state, silent)):
        if first == "[":
            return False  # The search for a label's end counts brackets that no rule takes.
        state.pos += 1
    return True


def _take(state: StateInline, silent: bool, kind: str, end: int, **meta: Any) -> bool:
    if not silent:
        token = state.push(kind, "", _NESTING.get(kind, 0))  # type: ignore[arg-type]
        token.map, token.meta = [state.pos, end], meta
    state.pos = end
    return True


def _code(state: StateInline, silent: bool) -> bool:
    start, count = state.pos, len(state.tokens)
    matched = rules_inline.backtick(state, silent)
    if len(state.tokens) > count:
        state.tokens[-1].map = [start, state.pos]
    return matched


def _emphasis(state: StateInline, silent: bool) -> bool:
    start = state.pos
    if not silent:
        state.pending = " "  # Delimiters whose tokens are neighbours count as one run.
    if not rules_inline.emphasis.tokenize(state, silent):
        return False
    for index, token in enumerate(state.tokens[start - state.pos :], start):
        token.map = [index, index + 1]
    return True


def _construct(state: StateInline, silent: bool) -> bool:
    construct = construct_at(state.env["page"], state.src, state.pos, state.posMax)
    if construct is None and (half_typed := _HALF_TYPED.match(state.src, state.pos, state.posMax)):
        return _take(state, silent, "image", half_typed.end(), text="")
    return construct is not None and _take(state, silent, "construct", construct.end, construct=construct)


def _image(state: StateInline, silent: bool) -> bool:
    link = _link_at(state, state.pos + 1) if state.src.startswith("[", state.pos + 1, state.posMax) else None
    return link is not None and _take(state, silent, "image", link[1], label=(state.pos + 2, link[0]))


def _note(state: StateInline, silent: bool) -> bool:
    """Pandoc's inline footnote. It has several words, which a pattern such as ^[a-z] has not."""
    page: Page = state.env["page"]
    start, limit = state.pos, state.posMax
    if not state.src.startswith("[", start + 1, limit) or not page.lookahead.after(state.src, "]", start, limit):
        return False
    end = parseLinkLabel(state, start + 1, False)
    page.lookahead.spend(0, state.src.count("[", start, end if end >= 0 else limit))
    if end < 0 or state.src.startswith(("(", "["), end + 1) or not _NOTE_TEXT.search(state.src, start + 2, end):
        return False
    if not silent:
        _take(state, silent, "note_open", start + 2)
        state.posMax = end
        state.md.inline.tokenize(state)
        state.pos, state.posMax = end, limit
    return _take(state, silent, "note_close", end + 1)


def _link(state: StateInline, silent: bool) -> bool:
    link = _link_at(state, state.pos)
    if link is None:
        return False
    label_end, end = link
    if silent or label_end == state.pos + 1:
        return _take(state, silent, "image", end, text="")
    start, limit = state.pos, state.posMax
    _take(state, silent, "link_open", state.pos + 1)
    state.posMax = label_end
    state.md.inline.tokenize(state)
    state.pos, state.posMax = label_end, limit
    return _take(state, silent, "link_close", end, label_start=start + 1)


def _link_at(state: StateInline, start: int) -> tuple[int, int] | None:
    """Where the label of the link at `start` ends, and where the link does."""
    page: Page = state.env["page"]
    text, limit = state.src, state.posMax
    if not page.lookahead.after(text, "]", start, limit):
        return None
    label_end = parseLinkLabel(state, start, False)
    page.lookahead.spend(0, text.count("[", start, label_end if label_end >= 0 else limit))
    if label_end < 0:
        return None
    after = label_end + 1
    if text.startswith("(", after, limit):
        end = _target_end(text, after, limit)
        if end is None and (loose := _LOOSE_TARGET.match(text, after, limit)):
            end = loose.end()
        if end is not None:
            return label_end, end
    if attributes := ATTRIBUTE_LIST.match(text, after, limit):  # Pandoc's span.
        return label_end, attributes.end()
    reference = _REFERENCE.match(text, after, limit)
    if reference and not text[max(start - 1, 0) : start].isalnum():
        return label_end, reference.end()
    is_defined = label_end - start <= 200 and normalizeReference(text[start + 1 : label_end]) in page.labels
    return (label_end, after) if is_defined else None


def _target_end(text: str, start: int, limit: int) -> int | None:
    def skip(index: int) -> int:
        spaces = _SPACES.match(text, index, limit)
        return spaces.end() if spaces else index

    index = skip(start + 1)
    destination = parseLinkDestination(text, index, limit)
    if destination.ok:
        index = skip(destination.pos)
        title = parseLinkTitle(text, index, min(limit, index + 1000))
        index = skip(title.pos) if title.ok else index
    return index + 1 if text.startswith(")", index, limit) else None


_RULES: dict[str, _Rule] = {
    "`": _code,
    "*": _emphasis,
    "_": _emphasis,
    "<": _construct,
    "{": _construct,
    "!": _image,
    "[": _link,
    "^": _note,
}
