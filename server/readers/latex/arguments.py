"""A cursor over the tokens, which takes a command's arguments."""

from .tokens import Token, Type
from .vocabulary import CHARACTERS, LOGOS, SIGNS, SILENT, SPACES

Range = tuple[int, int]  # Of tokens, without the braces around them.

_BLANK = (Type.SPACE, Type.COMMENT)
_MAX_SHOWN = 200  # Tokens.


class Arguments:
    def __init__(self, source: str, tokens: list[Token], index: int, limit: int) -> None:
        """`index` is the token after the command, and no argument reaches past `limit`."""
        self._source, self._tokens, self._limit = source, tokens, limit
        self.index = index

    @property
    def end(self) -> int:
        """In the source, of all that has been taken."""
        return self._tokens[self.index - 1].end

    def following(self) -> Token | None:
        index = self._after_blanks()
        return self._tokens[index] if index < self._limit else None

    def skip_blanks(self) -> None:
        """TeX drops the space after a command's name."""
        if self.index < self._limit and self._tokens[self.index].type is Type.SPACE:
            self.index += 1

    def optional(self, *, may_stand_apart: bool = False) -> Range | None:
        return self._group("[", self._after_blanks() if may_stand_apart else self.index)

    def required(self) -> Range | None:
        """The next argument in braces, after any in brackets. A command may stand for one, as in `\\let\\a\\b`."""
        while self.optional(may_stand_apart=True):
            pass
        index = self._after_blanks()
        if index < self._limit and self._source[self._tokens[index].start : self._tokens[index].end].strip() == "=":
            index += 1
        if index < self._limit and self._tokens[index].type is Type.COMMAND:
            self.index = index + 1
            return index, index + 1
        return self._group("{", index)

    def adjacent(self) -> Range | None:
        return self._group("{", self.index)

    def skip(self, count: int) -> None:
        for _ in range(count):
            self.required()

    def skip_adjacent(self) -> None:
        """The only sign of which groups belong to a command that is not known."""
        while self.optional() or self.adjacent():
            pass

    def skip_definition(self) -> None:
        """The name, the parameters and the body after `\\def`."""
        while self.index < self._limit and self._tokens[self.index].type is not Type.PARAGRAPH and not self.adjacent():
            self.index += 1

    def shown(self, argument: Range | None) -> str:
        """What a short argument prints, near enough for a name."""
        first, last = argument or (0, 0)
        return "".join(map(self._shown, self._tokens[first : min(last, first + _MAX_SHOWN)]))

    def _shown(self, token: Token) -> str:
        match token.type:
            case Type.COMMAND if token.name in SPACES:
                return " "
            case Type.COMMAND if token.name in CHARACTERS or token.name in LOGOS:
                return CHARACTERS.get(token.name, token.name)
            case Type.COMMAND:
                is_bare = token.name not in SILENT and not self._source.startswith(("{", " "), token.end)
                return token.name if is_bare and token.name.isalpha() else ""
            case Type.SIGN:
                return {"{": "", "}": "", "~": " ", "--": "--"}.get(token.name, SIGNS.get(token.name, token.name))
            case Type.CODE:
                return token.name
            case Type.MATH:
                return self._source[token.start : token.end].strip("$").replace("\\", "")
            case Type.TEXT | Type.SPACE:
                return self._source[token.start : token.end]
        return ""

    def _after_blanks(self) -> int:
        index = self.index
        while index < self._limit and self._tokens[index].type in _BLANK:
            index += 1
        return index

    def _group(self, opener: str, index: int) -> Range | None:
        token = self._tokens[index] if index < self._limit else None
        if token is None or token.type is not Type.SIGN or token.name != opener or not 0 < token.partner < self._limit:
            return None
        self.index = token.partner + 1
        return index + 1, token.partner
