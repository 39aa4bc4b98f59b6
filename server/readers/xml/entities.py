"""What an entity reference reads as. Only declarations in the file itself are known."""

import re
from html.entities import html5, name2codepoint

from ..limits import MAX_DEPTH, MAX_ENTITY_CHARS
from ..prose.placeholders import variable

# HTML 5 also claims names that manuals give their own products ("cups", "map", "target"), so only these are added.
_ISO_NAMES = """apos ast bsol colon comma commat dash dollar emsp ensp equals excl hairsp half hyphen lcub lowbar lpar
    lsqb mldr num numsp percnt period plus quest rcub rpar rsqb semi sol verbar"""
_CHARACTERS = {name: chr(code) for name, code in name2codepoint.items() if name != "part"} | {
    name: html5[f"{name};"] for name in _ISO_NAMES.split()
}
_MARKUP = re.compile(r"&(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|[^\W\d][\w.:-]*+);|<[^<>]*+>")
_MAX_NAME_CHARS = 200  # An entity that holds more is a block of text, and reads as its own name.


class Entities:
    def __init__(self, declared: dict[str, str]) -> None:
        self._declared = declared
        self._values: dict[str, str] = {}
        self._expanded = 0

    @property
    def is_exhausted(self) -> bool:
        return self._expanded > MAX_ENTITY_CHARS

    def character(self, name: str) -> str | None:
        """None for an entity that is not one character."""
        if name.startswith("#"):
            code = int(name[2:], 16) if name[1] == "x" else int(name[1:])
            return chr(code) if code <= 0x10FFFF else "\ufffd"
        if name in self._declared:
            value = self._value(name, 0)
            return value if len(value) == 1 else None
        return _CHARACTERS.get(name)

    def text(self, name: str) -> str:
        if character := self.character(name):
            return character
        if name not in self._declared or self.is_exhausted:
            return variable(name)
        self._expanded += len(self._values[name])
        return self._values[name]

    def _value(self, name: str, depth: int) -> str:
        """Each entity is expanded once and kept short, so nested declarations cannot multiply."""
        if name in self._values:
            return self._values[name]
        self._values[name] = variable(name)  # What a cycle finds.
        written = self._declared[name]
        if depth < MAX_DEPTH and len(written) <= 10 * _MAX_NAME_CHARS:
            value = _MARKUP.sub(lambda match: self._inner(match[1], depth + 1), written)
            if len(value) <= _MAX_NAME_CHARS:
                self._values[name] = value
        return self._values[name]

    def _inner(self, name: str | None, depth: int) -> str:
        if name is None:
            return ""
        return self._value(name, depth) if name in self._declared else self.character(name) or variable(name)
