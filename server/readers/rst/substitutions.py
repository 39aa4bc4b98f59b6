"""The substitutions of a file that stand for an image or a character. Any other reads as a name."""

import re
from collections.abc import Mapping

from ...analysis.text import Kind
from ..prose.builder import IMAGE
from ..scanning.values import reused_kind
from .indented import Line, end_of_block

Substitutions = Mapping[str, str]
LINE_BREAK = "\n"
SENTENCES = "\0"  # It stands for whole sentences, which are read where it is defined.

_MAX_LINES = 20
_DEFINITION = re.compile(r"\.\.\s++\|([^|]++)\|\s++(image|unicode|replace)::\s*+(.*)")
_CODE = re.compile(r"(?:(?:0x|x|\\x|U\+|u|\\u|&#x)([0-9a-f]{1,5});?|(\d{1,6}))(?:\s++\.\..*)?", re.IGNORECASE)
# Mostly defined in a file that all others include.
_USUAL = {"br": LINE_BREAK, "nbsp": " ", "mdash": "—", "ndash": "–", "copy": "©", "reg": "®", "trade": "™"}


def substitutions_of(lines: list[Line]) -> Substitutions:
    found = dict(_USUAL)
    for index, line in enumerate(lines):
        if match := _DEFINITION.match(line.text):
            if match[2] == "image":
                found[match[1]] = IMAGE
            elif match[2] == "replace":
                rest = lines[index + 1 : index + _MAX_LINES]
                rest = rest[: end_of_block(rest, 0, line.indent)]
                if reused_kind(" ".join([match[3], *(below.text for below in rest)]).strip()) is Kind.PARAGRAPH:
                    found[match[1]] = SENTENCES
            elif code := _CODE.fullmatch(match[3]):
                found[match[1]] = chr(int(code[1], 16) if code[1] else int(code[2]))
    return found
