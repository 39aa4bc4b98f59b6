"""The words of a listing. They tell which words of the prose may be keywords."""

import re
from html import unescape

_MAX_CHARS = 200_000  # A longer listing is data, and its start has shown its words.
_TAG = re.compile(r"<!\[CDATA\[|</?[A-Za-z][^<>]{0,500}>")
_WORD = re.compile(r"(?<![\w-])-{0,2}+([A-Za-z_][\w-]{1,59}+)(?![\w-])")
# Comments and messages are English, and would make a keyword of every common word.
_ENGLISH = re.compile(
    r"[a-z] (?:the|a|an|to|of|is|are|be|that|this|you|will|can|it) [a-z]+ [a-z]|(?:#|//) [A-Z][a-z]+ [a-z]"
)


def listed_words(code: str, *, has_tags: bool = False) -> set[str]:
    code = unescape(_TAG.sub(" ", code[:_MAX_CHARS]).replace("&#", " ")) if has_tags else code[:_MAX_CHARS]
    return {word for line in code.splitlines() if not _ENGLISH.search(line) for word in _WORD.findall(line)}
