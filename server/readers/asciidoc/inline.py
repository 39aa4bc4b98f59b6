"""Formatting, passthroughs, references and macros inside a paragraph."""

import html
import re
from functools import cached_property

from ...analysis.text import Kind
from ..prose.builder import Builder
from ..prose.placeholders import FORMULA, LINK, variable
from ..scanning.flow import Flow
from ..scanning.values import lines_in, read_description
from .characters import ATTRIBUTES, SIGNS
from .preprocessor import Line

_ROLE = r"(?:\[[^\[\]\n]{1,80}+\])?"
_MARKUP = re.compile(
    rf"""(?P<escape>\\{{1,2}}(?=[*_`\#+{{^~\[|]|<<|\(\(|https?:))
    |(?P<hard_break>(?:(?<=\s)|^)\+(?:\n|$))
    |(?P<url><?(?<![^\W_])(?:https?|ftp|file|irc)://)
    |(?P<macro>(?:(?<![^\W_])[a-z][a-z0-9]{{1,20}}+|footnote(?:ref)?|image|indexterm2?)::?(?![\s:]))
    |\{{(?P<attribute>\w[\w-]{{0,80}}+(?::[^{{}}\n]{{0,80}}+)?)\}}
    |(?P<hidden>\[\[\[?[^\W\d][\w:.-]{{0,200}}+(?:,[^\[\]]{{0,200}}+)?\]\]\]?)
    |(?P<index>\(\(\(?)
    |(?P<reference><<(?=[\w\#/.:{{]))
    |(?P<quote>["']`(?=\S))
    |(?P<apostrophe>(?<=\w)`')
    |(?P<script>\^[^\s^]{{1,80}}+\^|~[^\s~]{{1,80}}+~)
    |{_ROLE}(?P<mark>(?<![\w+])\+\+\+?|\$\$|\*\*?|__?|``?|\#\#?|\+)
    |(?P<character>&(?:[a-zA-Z]{{2,30}}\d{{0,2}}|\#\d{{1,7}}|\#x[0-9a-fA-F]{{1,6}});|\((?:C|R|TM)\))""",
    re.VERBOSE,
)
_UNCONSTRAINED = ("+++", "++", "$$", "**", "__", "``", "##")
_CLOSERS = {
    **{mark: re.compile(re.escape(mark)) for mark in (*_UNCONSTRAINED, ">>", ")))", "''")},
    **{mark: re.compile(rf"(?<=\S){re.escape(mark)}(?![^\W_])") for mark in "*_#+"},
    "`": re.compile(r"(?<=\S)`(?![^\W_]|`)"),
    "`+": re.compile(r"\+`"),
    '"`': re.compile(r'(?<=\S)`"'),
    "'`": re.compile(r"(?<=\S)`'(?!\w)"),
    "))": re.compile(r"\)\)(?!\))"),
}
_BEFORE_CONSTRAINED = re.compile(r"[^\W_]|[;:}]")
_TARGET_END = re.compile(r"[\s\[]")
_SPACED_TARGET_END = re.compile(r"[\n\[]")
_URL_END = re.compile(r"[\s\[\]<>|]")
_BRACKET = re.compile(r"\\\]|[\[\]]")
_NAMED_ATTRIBUTE = re.compile(r"(?:^|(?<=\[)|,\s*+)[\w-]++=")
_TAG = re.compile(r"<[^<>]*+>")
_CODE_MARKS = re.compile(r"^(\+{1,3}|\*{1,2}|_)(.+)\1$|^pass:\w*\[(.*)\]$", re.DOTALL)
_DESCRIPTION = re.compile(r"""(?:[^\]]*?\balt=)?+\s*+(?:"([^"]*)"|'([^']*)'|([^,=\]]*+)(?!=))""")
_LINKS = ("link", "xref", "mailto")
_FORMULAS = ("stem", "latexmath", "asciimath")


def read_inline(builder: Builder, lines: list[Line], kind: Kind, has_hard_breaks: bool = False, level: int = 0) -> None:
    if lines:
        outer = builder.outline.frames
        builder.outline.frames += lines[0].conditions
        builder.begin(kind, lines[0].anchor, level)
        _Inline(builder, [line.span() for line in lines], has_hard_breaks).read()
        builder.outline.frames = outer


def read_image_description(builder: Builder, start: int, end: int) -> None:
    """It is the macro's first attribute, or the one named "alt"."""
    opener = builder.source.index("[", start, end)
    if match := _DESCRIPTION.match(builder.source, opener + 1, end):
        pieces = lines_in(builder.source, *match.span(match.lastindex or 0))
        read_description(builder, pieces, builder.source[start:opener].rpartition(":")[2])


class _Inline(Flow):
    MARKUP = _MARKUP

    @cached_property
    def _brackets(self) -> dict[int, int]:
        pairs, opened = {}, []
        for match in _BRACKET.finditer(self.text):
            if match[0] == "[":
                opened.append(match.start())
            elif match[0] == "]" and opened:
                pairs[opened.pop()] = match.start()
        return pairs

    def _closer(self, mark: str, start: int, limit: int) -> int | None:
        return self.find(_CLOSERS[mark], start, limit - len(mark) + 1)

    def markup(self, match: re.Match[str], limit: int) -> int | None:
        start, end = match.span()
        match match.lastgroup:
            case "mark":
                return self._formatted(match["mark"], start, end, limit)
            case "escape" if end < limit:
                return self.literal(self.text[end], start, end + 1)
            case "hard_break" if end < limit or limit == len(self.text):
                return self.line_break(start, end)
            case "url":
                return self._url(start, end, limit)
            case "macro":
                return self._macro(match[0].rstrip(":"), start, end, limit)
            case "attribute":
                return self._attribute(match["attribute"], start, end, limit)
            case "hidden":
                return self.hidden(start, end)
            case "index":
                return self._index_term(start, end, limit)
            case "reference":
                return self._reference(start, end, limit)
            case "quote":
                return self._quoted(match[0], start, limit)
            case "apostrophe":
                return self.literal("'", start, end)
            case "script":
                return self.name(match[0][1:-1], start, end)
            case "character":
                text = SIGNS.get(match[0]) or html.unescape(match[0])
                return (
                    self.name(variable(text[1:-1]), start, end) if text == match[0] else self.literal(text, start, end)
                )
        return None

    def _formatted(self, mark: str, start: int, first: int, limit: int) -> int | None:
        if mark in _UNCONSTRAINED:
            last = self._closer(mark, first + 1, limit)
            if last is None and mark == "``":
                return self._quoted("''", start, limit)
        elif self.text[first : first + 1].isspace() or (start and _BEFORE_CONSTRAINED.match(self.text, start - 1)):
            return None
        elif mark == "`" and self.text.startswith("+", first) and (plus := self._closer("`+", first + 1, limit)):
            last = plus + 1
        else:
            last = self._closer(mark, first + 1, limit)
        if last is None:
            return None
        end = last + len(mark)
        if mark[0] == "`":
            return self.name(_code(self.text[first:last]), start, end)
        if mark[0] in "+$":
            return self._passthrough(self.text[first:last], mark == "+++", start, end)
        return self.inside(start, first, last, end, is_bold=mark[0] == "*", is_italic=mark[0] in "_'")

    def _passthrough(self, text: str, is_html: bool, start: int, end: int) -> int:
        shown = html.unescape(_TAG.sub("", text)) if is_html else text
        if shown.strip():
            return self.name(shown, start, end)
        return self.line_break(start, end) if shown or text.startswith("<br") else self.hidden(start, end)

    def _quoted(self, mark: str, start: int, limit: int) -> int | None:
        last = self._closer(mark, start + 3, limit)
        if last is None:
            return None
        quote = "'" if mark == "'`" else '"'
        self.literal(quote, start, start + 2)
        self.read(start + 2, last)
        return self.literal(quote, last, last + 2)

    def _index_term(self, start: int, first: int, limit: int) -> int | None:
        is_hidden = first - start == len("(((")
        last = self._closer(")))" if is_hidden else "))", first, limit)
        if last is None:
            return None
        return self.hidden(start, last + 3) if is_hidden else self.inside(start, first, last, last + 2)

    def _reference(self, start: int, first: int, limit: int) -> int | None:
        last = self._closer(">>", first, limit)
        if last is None:
            return None
        comma = self.text.find(",", first, last)
        with self.link(start, self.text[first : comma if comma >= 0 else last], "ref"):
            return self._link(start, comma + 1 if comma >= 0 else last, last, last + 2, LINK)

    def _link(self, start: int, first: int, last: int, end: int, target: str) -> int:
        label = self.text[first:last]
        first, last = last - len(label.lstrip()), first + len(label.rstrip())
        if (
            label.lstrip().startswith('"')
            and (quote := self.text.rfind('"', first + 1, last)) > 0
            and (quote == last - 1 or _NAMED_ATTRIBUTE.match(self.text, quote + 1, last))
        ):
            first, last = first + 1, self.text.index('"', first + 1)
        elif first < last and (named := _NAMED_ATTRIBUTE.search(self.text, first, last)):
            last = named.start()
        last -= self.text.endswith("^", first, last)
        return self.inside(start, first, last, end) if first < last else self.name(target, start, end)

    def _bracketed(self, opener: int | None, limit: int) -> int | None:
        """The bracket that closes the one at `opener`."""
        closer = self._brackets.get(opener) if opener is not None else None
        return closer if closer is not None and closer < limit else None

    def _url(self, start: int, first: int, limit: int) -> int:
        stop = self.find(_URL_END, first, limit)
        if stop is not None and (closer := self._bracketed(stop, limit)):
            with self.link(start, self.text[start:stop]):
                return self._link(start, stop + 1, closer, closer + 1, self.text[start:stop])
        if stop is not None and self.text[start] == "<" and self.text[stop] == ">":
            return self.name(self.text[start + 1 : stop], start, stop + 1)
        url = self.text[start : stop or limit].rstrip(".,;:!?)\"'")
        return self.name(url, start, start + len(url))

    def _attribute(self, name: str, start: int, end: int, limit: int) -> int:
        if name in ATTRIBUTES:
            return self.literal(ATTRIBUTES[name], start, end)
        if name.startswith(("set:", "counter2:")):
            return self.hidden(start, end)
        opener = self.find(_TARGET_END, end, limit)
        if opener is not None and self.text[end] in "[/#" and (closer := self._bracketed(opener, limit)):
            with self.link(start, self.text[start:opener]):  # The attribute holds a URL.
                return self._link(start, opener + 1, closer, closer + 1, LINK)
        return self.name(variable(name), start, end)

    def _macro(self, name: str, start: int, first: int, limit: int) -> int | None:
        opener = self.find(_SPACED_TARGET_END if name in ("image", "menu") else _TARGET_END, first, limit)
        closer = self._bracketed(opener, limit)
        if opener is None or closer is None:
            return None
        target, content, end = self.text[first:opener], self.text[opener + 1 : closer], closer + 1
        if name in _LINKS:
            with self.link(start, target, "ref" if name == "xref" else ""):
                return self._link(start, opener + 1, closer, end, LINK if name == "xref" else target)
        if name == "image" and "\n" not in content:  # Other cells or comments may lie between two lines.
            read_image_description(self.builder, *self.span(start, end))
        if name in ("image", "icon"):
            return self.image(start, end)
        if name in ("anchor", "indexterm"):
            return self.hidden(start, end)
        if name == "indexterm2":
            return self.inside(start, opener + 1, closer, end)
        if name == "pass":
            return self._passthrough(content, True, start, end)
        if name in ("footnote", "footnoteref"):
            skipped = len(content.partition(",")[0]) + 1 if name == "footnoteref" else 0
            return self._footnote(start, min(opener + 1 + skipped, closer), closer)
        if name == "menu":
            return self.name(
                " > ".join(step.strip() for step in (target, *content.split(">")) if step), start, end, name
            )
        if name in _FORMULAS:
            return self.name(FORMULA, start, end)
        return self.name(content.replace("\\]", "]") if name in ("kbd", "btn") else variable(name), start, end, name)

    def _footnote(self, start: int, first: int, last: int) -> int:
        self.flush(start)
        self.builder.dropped(self.span(start, start).start)
        self.builder.suspend()
        self.read(first, last)
        self.builder.resume()
        return last + 1


def _code(text: str) -> str:
    match = _CODE_MARKS.match(text)
    return (match[2] or match[3]) if match else text
