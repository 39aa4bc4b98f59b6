"""What is in a listing: words that may be keywords in the prose, or sentences that the writer expects to be checked."""

import re
from contextvars import ContextVar
from html import unescape

from ...analysis.english.words import word_set

Blocks = tuple[tuple[str, str], ...]  # The setting: a block's name in lower case, and "prose" or "code".
BLOCKS = ContextVar[Blocks]("blocks", default=())

PLAIN = "plain"  # The name of a block that has none.
# These hold anything, so each is judged by itself.
UNTYPED = word_set("plain text txt plaintext none default code codeblock pre programlisting parsed-literal highlight")
# Samples of markup, and what a program says, are English that is not the writer's to correct.
QUOTED = word_set(
    """md markdown mdx myst rst rest restructuredtext adoc asciidoc html xml blade latex tex diff patch gherkin output
    log console screen msgblock terminal stdout stderr error comment todo raw pass license
    bash sh shell zsh bat powershell"""
)
SAMPLE_LINES = 40

_MAX_CHARS = 200_000  # A longer listing is data, and its start has shown its words.
_MAX_SAMPLE_CHARS = 2000
_TAG = re.compile(r"<!\[CDATA\[|</?[A-Za-z][^<>]{0,500}>")
_WORD = re.compile(r"(?<![\w-])-{0,2}+([A-Za-z_][\w-]{1,59}+)(?![\w-])")
# Comments and messages are English, and would make a keyword of every common word.
_ENGLISH = re.compile(
    r"[a-z] (?:the|a|an|to|of|is|are|be|that|this|you|will|can|it) [a-z]+ [a-z]|(?:#|//) [A-Z][a-z]+ [a-z]"
)

_MIN_WORDS = 5
_PLAIN_SHARE, _SMALL_SHARE = 0.85, 0.2  # Of its words: those with nothing but letters, and those such as "the".
_INLINE_MARKUP = re.compile(r"`[^`\n]{1,200}`|\]\([^()\s]{0,500}\)|[*\[]|^ *(?:[-+]|\d{1,2}[.)]) ", re.MULTILINE)
_PLAIN_WORD = re.compile(r"""[("'“‘]{0,2}(?:[^\W_]++(?:['’/-][^\W_]++)*+|\d[\d.,]*+%?|[-–—&])[)"'”’.,;:!?]{0,3}""")
_SENTENCE_END = re.compile(r"""[a-z\d)][.!?][)"”]?(?: |$)""", re.MULTILINE)
_MESSAGE = re.compile(
    r"(?:ERROR|WARN|INFO|DEBUG|Error|Usage|Traceback|Copyright|Exception)\b|.*(?:\.\.\.|\S {3,}\S.*|[{};])$",
    re.MULTILINE,
)
_SMALL_WORDS = word_set(
    """a an the to of in on at by for from with is are be was were it its you your this that these not no and or if when
    before after will can must should do does never always has have as while until each all"""
)


def reads_as_english(text: str) -> bool:
    """Whether it is whole sentences and next to nothing else."""
    text = _INLINE_MARKUP.sub("", text[:_MAX_SAMPLE_CHARS]).strip()
    if not text[:1].isupper() or not _SENTENCE_END.search(text) or any(map(_MESSAGE.match, text.splitlines())):
        return False
    words = text.split()
    plain = sum(bool(_PLAIN_WORD.fullmatch(word)) for word in words)
    small = sum(word.lower().rstrip(".,") in _SMALL_WORDS for word in words)
    return len(words) >= _MIN_WORDS and plain >= _PLAIN_SHARE * len(words) and small >= _SMALL_SHARE * len(words)


def listed_words(code: str, *, has_tags: bool = False) -> set[str]:
    code = unescape(_TAG.sub(" ", code[:_MAX_CHARS]).replace("&#", " ")) if has_tags else code[:_MAX_CHARS]
    if reads_as_english(code):
        return set()  # Its slips would pass for the manual's own words.
    return {word for line in code.splitlines() if not _ENGLISH.search(line) for word in _WORD.findall(line)}
