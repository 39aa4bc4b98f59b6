"""What each name of a passage is, and how it was set: by its markup where that says, and otherwise by its shape."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator

from ...analysis.layout import Name, NameType, Setting
from ...analysis.text import Span
from .passage import Passage
from .placeholders import FORMULA, LINK, LIST
from .tokens import CHORD, EMOJI, technical_tokens

# Roles, macros, elements and classes, in all markups.
_ROLES = {
    role: type
    for type, roles in {
        NameType.LABEL: """guilabel menuselection uicontrol menucascade wintitle btn menu menuchoice guibutton guiicon
            guimenu guimenuitem guisubmenu interface button ui ui-path control badge no-loc""",
        NameType.KEY: "kbd key keys keycap keycombo keycode keysym shortcut accel",
        NameType.FILE: "file filename filepath path download",
        NameType.VARIABLE: "var varname replaceable envvar envar keyword productname variable",
        NameType.LINK: "citetitle cite uri email",
    }.items()
    for role in roles.split()
}
_STAND_INS = {"[image]": NameType.IMAGE, LINK: NameType.LINK} | dict.fromkeys(("[code]", FORMULA, LIST), NameType.CODE)
_SHAPES = {
    NameType.LINK: re.compile(r"(?:[a-z][\w+.-]{1,30}://|mailto:|www\.)\S+|[\w.+-]+@[\w-]+\.[\w.-]+"),
    NameType.VARIABLE: re.compile(r"\[[^\[\]]+\]|\$?\{.+\}|<[^<>/]+>|\$[A-Za-z_]\w*|%\w+%"),
    NameType.KEY: CHORD,
    NameType.IMAGE: re.compile(f"(?:{EMOJI})+"),
    NameType.FILE: re.compile(
        r"""(?:~|\.{1,2}|[$%]\w+%?)?/[\w.*<{][^\s]*|[A-Za-z]:\\.*|[\w.-]+(?:/[\w.-]+)*/
        |[\w./\\*-]*\.(?i:adoc|bat|bin|c|cfg|conf|cpp|css|csv|deb|dita|ditamap|dll|docx?|env|exe|gif|gz|h|hex|html?|img
        |ini|iso|jar|java|jpe?g|js|json|log|md|mp[34]|pdf|pem|php|png|properties|ps1|py|rb|rpm|rs|rst|sh|so|sql|svg|tar
        |toml|ts|txt|wav|xlsx?|xml|xsl|ya?ml|zip)""",
        re.VERBOSE,
    ),
}
_MENU_STEP = re.compile(r"[\w.…\"] ?(?:-{0,2}>>?|=>|[→⇒➔➜▸▶►›»]|(?<= )\\(?= )) ?\"?[A-Z]")
_MAX_SHAPE_CHARS = 300
_QUOTES = ("'", '"')


def typed_names(text: str, names: Iterable[Span], passage: Passage) -> Iterator[Name]:
    """`names` are in order, and each may have grown from several that the markup gave."""
    roles = sorted(passage.roles)
    bold = sorted(marked.text for marked in passage.marked if not marked.is_label)
    for span in names:
        # The markup's own span may start with a space.
        own = roles[bisect_left(roles, ((span.start - 1,),)) : bisect_left(roles, ((span.end,),))]
        said = [role for place, role in own if place.overlaps(span)]
        last = bisect_left(bold, (span.end,))
        is_bold = bool(last) and bold[last - 1].overlaps(span)
        is_quoted = text.endswith(_QUOTES, 0, span.start)
        yield Name(span, *_described(text[span.start : span.end], said, is_bold, is_quoted))


def _described(words: str, roles: list[str], is_bold: bool, is_quoted: bool) -> tuple[NameType, Setting]:
    if stated := next(filter(None, map(_ROLES.get, reversed(roles))), None):
        is_path = stated is NameType.KEY and _MENU_STEP.search(words)  # <kbd> serves for menus too.
        return NameType.LABEL if is_path else stated, Setting.ROLE
    if words in _STAND_INS:
        return _STAND_INS[words], Setting.ROLE
    shaped = None
    if len(words) <= _MAX_SHAPE_CHARS:
        shaped = next((type for type, shape in _SHAPES.items() if shape.fullmatch(words)), None)
    if roles:
        is_path = " " in words and words[0].isupper() and _MENU_STEP.search(words)
        setting = Setting.ROLE if shaped is NameType.VARIABLE and words[0] == "[" else Setting.CODE
        return shaped or (NameType.LABEL if is_path else NameType.CODE), setting
    setting = Setting.BOLD if is_bold else Setting.QUOTED if is_quoted else Setting.PLAIN
    is_token = not shaped and " " not in words and not _MENU_STEP.search(words) and any(technical_tokens(words))
    return shaped or (NameType.CODE if is_token else NameType.LABEL), setting
