"""How toolchains make an anchor from a heading."""

import re
import unicodedata
from collections.abc import Callable
from functools import partial
from typing import NamedTuple


class Slugger(NamedTuple):
    slug: Callable[[str], str]
    joint: str = "-"  # Before the number of a repeated heading.
    first_number: int = 1
    is_for_terms: bool = False


def ascii_only(text: str) -> str:
    return unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()


def _github(title: str) -> str:
    return re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")


def _python_markdown(title: str) -> str:
    return re.sub(r"[-\s]+", "-", re.sub(r"[^\w\s-]", "", ascii_only(title)).strip().lower())


def _kramdown(title: str) -> str:
    return re.sub(r"^[^a-z]+|[^a-z0-9 -]", "", title.lower()).replace(" ", "-")


def _pandoc(title: str) -> str:
    return re.sub(r"^[\W\d_]+", "", "-".join(re.sub(r"[^\w\s.-]", "", title.lower()).split()))


def _vitepress(title: str) -> str:
    return re.sub(r"^(?=\d)", "_", re.sub(r"[\W_]+", "-", title.lower()).strip("-"))


def docutils_id(title: str) -> str:
    return re.sub(r"^[-0-9]+|-+$", "", re.sub(r"[^a-z0-9]+", "-", ascii_only(title).lower()))


def _sphinx_term(title: str) -> str:
    return "term-" + re.sub(r"[^a-zA-Z0-9._]+", "-", ascii_only(title)).strip("-")


def _asciidoctor(prefix: str, separator: str, title: str) -> str:
    # Its replacements turn these into character references, which an id leaves out.
    title = re.sub(r"\((?:C|R|TM)\)|\.\.\.|(?:^| )--(?: |$)|(?<=\w)--(?=\w)|->|<-", "", title)
    slug = prefix + re.sub(r"[^ \w.-]", "", title.lower())
    if not separator:
        return slug.replace(" ", "")
    slug = re.sub(rf"[ .\-{re.escape(separator)}]+", separator, slug).removesuffix(separator)
    return slug if prefix else slug.removeprefix(separator)


def asciidoctor(prefix: str, separator: str) -> Slugger:
    return Slugger(partial(_asciidoctor, prefix, separator), separator, 2)


SPHINX = (Slugger(docutils_id), Slugger(_sphinx_term, is_for_terms=True))
JUPYTER = Slugger(lambda title: title.replace(" ", "-"))
MARKDOWN = (
    Slugger(_github),  # Also Docusaurus, Hugo, MyST and Jekyll.
    Slugger(_python_markdown, "_"),
    Slugger(_kramdown),
    Slugger(_pandoc),
    Slugger(_vitepress),
    *SPHINX,
    Slugger(lambda title: "-".join(title.lower().split())),  # markdown-it-anchor.
)
# The default, and what Antora's sites and GitHub set outside the page.
ASCIIDOC = (asciidoctor("_", "_"), asciidoctor("", "-"), asciidoctor("", "_"), asciidoctor("_", "-"))
