"""Looking for the end of markup that may never be closed, in time linear in the size of the file."""

import re
from dataclasses import dataclass

from ..limits import MAX_RESCANS, ReadError

_STEP = 100  # One step of a loop here takes about as long as `str.find` needs for this many characters.
_MIN_BUDGET = 20_000_000
_TAG_NAME = re.compile(r"<(/?)([A-Za-z][\w.:-]{0,80}|(?=>))(?=[\s/>])")
_ATTRIBUTE = re.compile(r"""\s*+(?:(/?>)|([^\s"'<>={}/]++)(\s*+=\s*+)?|(?=\{)|[/"'])""")
_VALUE = re.compile(r""""((?:\{\{[^{}\n]*+\}\}|\{%[^{}\n]*+\}|[^"])*+)"|'([^']*+)'|((?:[^\s<>"'/]|/(?!>))*+)""")
_SCRIPT = re.compile(r"""[{}]|(?<![\w>])(?:"(?:[^"\\\n]|\\.){0,999}+"|'(?:[^'\\\n]|\\.){0,999}+')|`|/\*|\\.""")
_AFTER_VALUE = re.compile(r"[\s/>,;\"]|[\w-]{1,30}=")


@dataclass(frozen=True, slots=True)
class Tag:
    name: str
    attributes: dict[str, str | None]
    end: int
    is_closing: bool
    is_empty: bool


class Lookahead:
    """A search that fails is repeated from the next opener, so failures are counted against one budget a file."""

    def __init__(self, size: int) -> None:
        self._budget = _MIN_BUDGET + MAX_RESCANS * size

    def spend(self, characters: int, steps: int = 0) -> None:
        self._budget -= characters + _STEP * steps
        if self._budget < 0:
            raise ReadError("the file has too much unclosed markup to be read in reasonable time")

    def after(self, text: str, closer: str | re.Pattern[str], start: int, limit: int) -> int | None:
        """The end of the next `closer`."""
        if isinstance(closer, str):
            found = text.find(closer, start, limit)
            end = found + len(closer) if found >= 0 else None
        else:
            match = closer.search(text, start, limit)
            end = match.end() if match else None
        self.spend(((end or limit) - start) * (1 if isinstance(closer, str) else 5))
        return end

    def after_pair(self, text: str, opener: str, closer: str | re.Pattern[str], start: int, limit: int) -> int | None:
        """As `after`, for markup that does not nest: if it opens again first, the closer is not this one's."""
        end = self.after(text, closer, start, limit)
        again = text.find(opener, start, end) if end else -1
        return None if again >= 0 and text.count("\n", start, again) > 1 else end

    def after_braces(self, text: str, start: int, limit: int) -> int | None:
        """The end of the JavaScript expression whose `{` is at `start`."""
        depth, index = 0, start
        while match := _SCRIPT.search(text, index, limit):
            self.spend(5 * (match.end() - index), 1)
            index = match.end()
            if match[0] in ("`", "/*"):
                index = self.after(text, "`" if match[0] == "`" else "*/", index, limit) or index
            depth += (match[0] == "{") - (match[0] == "}")
            if depth == 0:
                return index
        self.spend(5 * (limit - index))
        return None

    def tag(self, text: str, start: int, limit: int) -> Tag | None:
        """The HTML or JSX tag at `start`."""
        name = _TAG_NAME.match(text, start, limit)
        if not name:
            return None
        attributes: dict[str, str | None] = {}
        index: int | None = name.end()
        while index is not None and (match := _ATTRIBUTE.match(text, index, limit)):
            self.spend(match.end() - index, 1)
            index = match.end()
            if match[1]:
                return Tag(name[2], attributes, index, bool(name[1]), match[1] == "/>")
            value = None
            if text.startswith("{", index):
                index = self.after_braces(text, index, limit)
            elif match[3] and (written := _VALUE.match(text, index, limit)):
                value, index = written[written.lastindex or 0], written.end()
                is_unclosed = not written[0] and text.startswith(("'", '"'), index)
                self.spend(5 * (limit - index if is_unclosed else len(written[0])))
                if is_unclosed or not _AFTER_VALUE.match(text, index, limit):
                    return None
            if match[2]:
                attributes[match[2].lower()] = value
        return None
