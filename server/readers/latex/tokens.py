"""LaTeX source as tokens, with each brace, bracket and environment joined to its end. Unclosed ones have none."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum, auto

from .vocabulary import ADDRESSES, FORMULAS, INLINE_CODE, UNREAD, VERBATIM


class Type(StrEnum):
    TEXT = auto()
    SPACE = auto()
    PARAGRAPH = auto()
    COMMENT = auto()
    COMMAND = auto()
    SIGN = auto()  # A brace, a bracket, a tie, a quote, a dash or an ampersand.
    BEGIN = auto()
    END = auto()
    ACCENT = auto()
    MATH = auto()
    DISPLAY = auto()  # Mathematics on lines of its own.
    CODE = auto()  # Inline. Its name is its text.
    ADDRESS = auto()  # A command with an argument in which "%" starts no comment.
    LISTING = auto()
    UNREAD = auto()  # A drawing, a bibliography or a block that is commented out.
    SETTING = auto()  # Such as `\parindent=0pt`.


@dataclass(slots=True)
class Token:
    type: Type
    start: int
    end: int
    name: str = ""
    partner: int = 0  # The index of the token that closes it.


_EOL = r"(?:\r\n|\r|\n)"
_NO_BLANK_LINE = rf"{_EOL}(?![ \t]*+[\r\n])"
_MATH = rf"\\(?:text\w*|mbox)\{{[^{{}}]{{0,200}}\}}|%[^\r\n]*+|[^\\$%\r\n]++|{_NO_BLANK_LINE}"
_LENGTH = r"[-+]?[\d.]{1,12}[ ]?(?:(?:true)?(?:pt|em|ex|cm|mm|in|pc|bp|sp|mu|fill?)\b|\\[a-z]++)"
_TOKEN = rf"""
    (?P<comment>%(?P<remark>[^\r\n]*+)(?:{_NO_BLANK_LINE}[ \t]*+|(?={_EOL}|\Z)))
    |(?P<paragraph>[ \t]*+(?>{_EOL})[ \t]*+[\r\n]\s*+)
    |(?P<space>\s++)
    |(?P<display>\$\$(?:{_MATH}|\\[^\r\n]|\\)*+\$\$|\\\[(?:{_MATH}|\\[^][]|\$)*+\\\])
    |(?P<math>\$(?:{_MATH}|\\[^\r\n]|\\)++\$|\\\((?:{_MATH}|\\[^()])*+\\\))
    |(?P<begin>\\begin\s*+\{{(?P<opened>[^{{}}\\]{{1,80}})\}})
    |(?P<end>\\end\s*+\{{(?P<closed>[^{{}}\\]{{1,80}})\}})
    |(?P<code>\\(?:{"|".join(INLINE_CODE)})(?![A-Za-z])\*?(?:\[[^][\r\n]{{0,200}}\])?(?:(?<=mintinline)\{{[\w+-]*\}}|(?<=\])\{{[\w+-]*\}}(?=[{{|]))?
        (?:(?<!verb)\{{(?P<braced>(?:[^{{}}\r\n]|\{{[^{{}}\r\n]{{0,200}}\}}){{0,500}}+)\}}
        |(?P<mark>[^\sA-Za-z])(?P<marked>[^\r\n]{{0,500}}?)(?P=mark)))
    |(?P<address>\\(?P<pointer>{"|".join(ADDRESSES)})\s*+\{{[^{{}}]{{0,2000}}+\}})
    |(?P<setting>\\[A-Za-z]++[ ]*+=[ ]*+(?:{_LENGTH}|\d++)
        |\\(?:[vh]skip|kern|parindent|parskip|itemsep|tabcolsep|baselineskip|leftskip|[hv]box[ ]to)[ ]*+{_LENGTH}
        (?:[ ](?:plus|minus)[ ]?{_LENGTH})*+|\\penalty[ ]?-?\d++)
    |(?P<accent>\\(?:['`^"~=.]|[cvuHkr](?![A-Za-z])[ ]?)(?:[A-Za-z]|\{{(?:[A-Za-z]|\\[ij])\}}|\\[ij]\b[ ]?))
    |(?P<command>\\(?:(?P<word>[A-Za-z]++(?:@[A-Za-z@]*+)?|@[a-z@]{{2,}}+)\*?|\\\*?|[^\r\n]|(?=[\r\n])|\Z))
    |(?P<sign>``|''|---?|[][{{}}~&`$])
"""
_TEXT = r"""|(?P<text>(?:[^][{{}}\\%$~&`'\s{0}-]++|'(?!')|-(?!-)|[ ](?=[A-Za-z]))++|.)"""
_SHORT_CODE = re.compile(
    r"^[^%\r\n]{0,80}?\\(?:MakeShortVerb|DefineShortVerb|lstMakeShortInline)\*?(?:\[[^][]{0,200}\])?\{?\\?([|\"!+@])",
    re.M,
)
_NEW_VERBATIM = re.compile(r"\\(?:lstnewenvironment|DefineVerbatimEnvironment|newtcblisting)\s*\{(\w{1,80})\}")
_LISTING = re.compile(r"(?<!uni)code|verbatim|^lst|shell|console|terminal|session$", re.IGNORECASE)  # A team's own.
_CONDITIONAL = re.compile(r"%[^\r\n]*+|\\(?:(if(?!thenelse|f\b)[a-z]*)|(fi|else))(?![A-Za-z])|\\.")
_OPENERS = {"}": "{", "]": "["}


def tokenize(source: str) -> list[Token]:
    tokens = list(_scan(source))
    groups: list[int] = []  # Open braces and brackets.
    environments: dict[str, list[int]] = {}
    for index, token in enumerate(tokens):
        if token.type is Type.BEGIN:
            environments.setdefault(token.name, []).append(index)
        elif token.type is Type.END and environments.get(token.name):
            tokens[environments[token.name].pop()].partner = index
        elif token.type is Type.SIGN and token.name in ("{", "["):
            groups.append(index)
        elif token.type is Type.PARAGRAPH or (token.type is Type.SIGN and token.name in _OPENERS):
            while token.name != "]" and groups and tokens[groups[-1]].name == "[":
                groups.pop()  # A bracket is text, unless it closes in its own group and paragraph.
            if groups and tokens[groups[-1]].name == _OPENERS.get(token.name):
                tokens[groups.pop()].partner = index
    return tokens


def _scan(source: str) -> Iterator[Token]:
    marks = re.escape("".join(sorted(set(_SHORT_CODE.findall(source[:100_000].replace("\r", "\n"))))))
    short = rf"|(?P<short>(?P<bar>[{marks}])(?P<barred>[^\r\n]{{1,200}}?)(?P=bar))" if marks else ""
    pattern = re.compile(_TOKEN + short + _TEXT.format(marks), re.VERBOSE)
    verbatim, index = VERBATIM | set(_NEW_VERBATIM.findall(source)), 0
    unclosed: set[str] = set()  # Each is searched for to the end of the file once.
    while match := pattern.match(source, index):
        token = _token(match)
        name = token.name.removesuffix("*")
        if token.type is Type.BEGIN and (
            name in verbatim or _LISTING.search(name) or name in FORMULAS or name in UNREAD
        ):
            closer = f"\\end{{{token.name}}}"
            end = -1 if closer in unclosed else source.find(closer, token.end)
            if end < 0:
                unclosed.add(closer)
            token.type = Type.DISPLAY if name in FORMULAS else Type.UNREAD if name in UNREAD else Type.LISTING
            token.end = end + len(closer) if end >= 0 else _paragraph_end(source, token.end)
        elif token.type is Type.COMMAND and name == "iffalse" and name not in unclosed:
            if end := _conditional_end(source, token.end):
                token.type, token.end = Type.SETTING, end
            else:
                unclosed.add(name)
        yield token
        index = token.end


def _token(match: re.Match[str]) -> Token:
    match match.lastgroup:
        case "short":
            return Token(Type.CODE, *match.span(), match["barred"])
        case "code":
            name = match["braced"] or match["marked"] or ""
        case "command":
            name = match["word"] or match[0][1:2]
        case "sign":
            name = match[0]
        case _:
            name = match["opened"] or match["closed"] or match["pointer"] or match["remark"] or ""
    return Token(Type(match.lastgroup or "text"), *match.span(), name)


def _paragraph_end(source: str, start: int) -> int:
    blank = re.compile(rf"(?>{_EOL})[ \t]*+[\r\n]").search(source, start)
    return blank.start() if blank else len(source)


def _conditional_end(source: str, start: int) -> int:
    depth = 1
    for match in _CONDITIONAL.finditer(source, start):
        depth += bool(match[1]) - (match[2] == "fi")
        if not depth or (depth == 1 and match[2] == "else"):
            return match.end()
    return 0
