"""What a directive, shortcode, component or custom element holds. Each site has its own, so this often guesses."""

import re
from enum import Enum, auto

from ...analysis.english.words import word_set

SAMPLE_CHARS = 2000  # Of the content, for a guess.
CALLOUTS = word_set(
    """admonition alert aside attention callout caution danger details dropdown error expand hint important info note
    notice seealso success tip warning"""
)
# A fence of such a name is a box of prose in several Jekyll themes, mdBook and Obsidian.
CALLOUT_FENCE = re.compile(
    rf"(?:\.|ad-)?(?:{'|'.join(sorted(CALLOUTS))}|admonish|callout|question|notes|warn)(?!\S)", re.I
)
_PROSE = CALLOUTS | word_set(
    """a abstract accordion accordiongroup accordionitem article badge banner block blockquote blocktrans
    blocktranslate button caption capture card cardgrid cardgroup cardpane cards case center codegroup codetabs col
    collapse collapsible column columns contentref definition div epigraph example figure for fragment frame grid if
    ifversion link markdown markdownify pageinfo panel question quote raw row section spoiler step stepper steps summary
    chapter def deflist procedure tldr tab tabitem table tabpane tabs tooltip trans translate unless verbatim with"""
)
_CODE = word_set(
    """asciinema bash chart cmd command console csv dot goat graphviz json katex kroki latex listing math mermaid
    output plaintextbody plantuml powershell pre prism prompt repl sh shell sql toml xml yaml"""
)
_LANGUAGES = _CODE | word_set(
    "c cpp csharp css diff dockerfile go html ini java javascript js php python ruby rust ts typescript yml zsh"
)
_CODE_WORD = re.compile(r"(?<!short)(?<!uni)code|terminal|console|diagram|playground")
_NAMED_LANGUAGE = re.compile(r"""\b(?:(?:code)?lang(?:uage)?|syntax)=["']?([\w+#-]+)|\bcode=["']?true""")
_FIRST_ARGUMENT = re.compile(r"""\s*["']?([\w+#-]+)(?![\w=-])""")
_OWN_MARKUP = re.compile(r"```|~~~|^\s*(?:\{\{[<%]|\{%|:::|<[A-Za-z]|[|*]|!?\[\w+ )", re.MULTILINE)
_TEXT_TABS = re.compile(r"""text=["']?true|code=["']?false|\{\{%|```""")
_PROMPT = re.compile(r"(?:\$|>>>|PS[^>\n]{0,40}>|[\w.-]+@[\w.-]+\S*[$#]|[A-Z]:\\\S*>) |#!")
_CODE_LINE = re.compile(r".*[;{}\[\\]$|(?:- )?[a-z_\"][\w.\"-]* ?[:=](?: ?\S+)?$|[a-z./][\w./-]*(?: \S*[^\s.,!?:])*$")
_VARIANTS = word_set("tab tabitem grouptab only ifconfig if ifversion ifdef ifndef ifeval unless zone moniker")
_NAMED_ARGUMENT = re.compile(r"""(?<![\w-])([\w-]++)=(?:"([^"]*+)"|'([^']*+)')""")
_LABEL_ARGUMENTS = ("label", "title", "header", "name", "tabname", "value", "pivot", "range", "target")


class Holds(Enum):
    PROSE = auto()
    CODE = auto()
    UNKNOWN = auto()  # It is read as prose, and no fix in it is safe.


def holds(name: str, arguments: str = "", content: str = "") -> Holds:
    """By its name, or else a language among its arguments, or else the look of its content."""
    key = re.sub(r"[^a-z]", "", re.split("[/:]", name.lower())[-1])
    content = content[:SAMPLE_CHARS]
    if key not in _PROSE and (key in _CODE or _CODE_WORD.search(key)) and "```" not in content:
        return Holds.CODE
    if name == "tabpane" and not _TEXT_TABS.search(arguments + content):  # Docsy's tabs are code unless they say not.
        return Holds.CODE
    if not _OWN_MARKUP.search(content):
        named = _NAMED_LANGUAGE.search(arguments)
        if named and (named[0].startswith("code") or named[1].lower() in _LANGUAGES):
            return Holds.CODE
        first = None if key in _PROSE else _FIRST_ARGUMENT.match(arguments)
        if first and first[1].lower() in _LANGUAGES:
            return Holds.CODE
        if (key == "tab" or key not in _PROSE) and looks_like_code(content):
            return Holds.CODE
    return Holds.PROSE if key in _PROSE else Holds.UNKNOWN


def variant_of(name: str, arguments: str) -> str:
    """The label of a tab, or the condition of a block that only some readers get. Empty for any other container."""
    key = re.sub(r"[^a-z]", "", re.split("[/:]", name.lower())[-1])
    if key not in _VARIANTS:
        return ""
    arguments = arguments[:SAMPLE_CHARS]
    named = {match[1].lower(): match[2] or match[3] for match in _NAMED_ARGUMENT.finditer(arguments)}
    label = next(filter(None, map(named.get, _LABEL_ARGUMENTS)), None) or arguments.strip("%>}/- \t\n").strip("\"'")
    return " ".join([name] * (key in ("unless", "ifndef")) + label.split())


def looks_like_code(content: str) -> bool:
    """Only a block can: a few small words between two tags are part of a sentence."""
    lines = [line.strip() for line in content.splitlines() if line.strip()]
    if not lines or _PROMPT.match(lines[0]):
        return bool(lines)
    return "\n" in content and 2 * sum(bool(_CODE_LINE.match(line)) for line in lines) > len(lines)
