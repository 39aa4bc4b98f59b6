"""Offsets to lines and columns, and back. Both count from 0, and columns count code points."""

import re
from bisect import bisect_right

LINE_END = re.compile(r"\r\n|\r|\n")


class Lines:
    def __init__(self, source: str) -> None:
        self.source = source
        self.starts = [0, *(match.end() for match in LINE_END.finditer(source))]

    def __len__(self) -> int:
        return len(self.starts)

    def position(self, offset: int) -> tuple[int, int]:
        offset = max(0, min(offset, len(self.source)))
        line = bisect_right(self.starts, offset) - 1
        return line, offset - self.starts[line]

    def offset(self, line: int, column: int) -> int:
        """A position past the end of its line, or of the file, means that end."""
        if line >= len(self.starts):
            return len(self.source)
        line = max(line, 0)
        return min(self.starts[line] + max(column, 0), self.end(line))

    def end(self, line: int) -> int:
        """Where the line's text ends, before its line end."""
        if line + 1 >= len(self.starts):
            return len(self.source)
        following = self.starts[line + 1]
        return following - (2 if following > 1 and self.source.startswith("\r\n", following - 2) else 1)

    def text(self, line: int) -> str:
        return self.source[self.starts[line] : self.end(line)]


def line_end_of(source: str) -> str:
    """The line end that the file uses."""
    match = LINE_END.search(source)
    return match[0] if match else "\n"


def line_start(source: str, offset: int, earliest: int = 0) -> int:
    """Where the line that holds the offset starts, or `earliest` if that is later."""
    after_feed = max(earliest, source.rfind("\n", earliest, offset) + 1)
    return max(after_feed, source.rfind("\r", after_feed, offset) + 1)
