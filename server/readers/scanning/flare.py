"""The elements that MadCap Flare adds to XHTML, by their names in lower case."""

import re
from collections.abc import Mapping

from ...analysis.text import Kind
from ..prose.builder import IMAGE, VARIABLE
from ..prose.placeholders import FORMULA, LINK, REUSED, variable


def _named(names: str) -> frozenset[str]:
    return frozenset(f"madcap:{name}" for name in names.lower().split())


KINDS = {"madcap:dropdownhead": Kind.HEADING, "madcap:codesnippetcaption": Kind.CAPTION}
LISTINGS = _named("codeSnippetBody")
# What the build fills in.
HIDDEN_BLOCKS = _named(
    """snippetBlock pageBreak pageHeader pageFooter relatedTopics conceptLink keywordLink shortcut bodyProxy
    breadcrumbsProxy conceptsProxy endnotesProxy faqProxy glossaryProxy indexProxy knowledgeProxy listOfProxy menuProxy
    miniTocProxy promotionProxy relationshipsProxy searchBarProxy searchResultsProxy tocProxy topicToolbarProxy"""
)
BLOCKS = _named(
    """codeSnippet dropDown dropDownBody section slideshow slide microContent multipleChoice question item
    correctFeedback incorrectFeedback"""
)
UNSEEN = _named("keyword concept changeData codeSnippetCopyButton submitQuestionButton")
ASIDES = _named("footnote popupBody expandingBody")  # Read on their own, while the sentence around them goes on.
PHRASES = _named(
    """annotation change conditionalText dropDownHotspot expanding expandingHead glossaryTerm popup popupHead
    toggler"""
)
# The text of a cross-reference is made again from its target at each build.
STAND_INS = {
    "madcap:variable": VARIABLE,
    "madcap:snippettext": REUSED,
    "madcap:xref": LINK,
    "madcap:equation": FORMULA,
    "madcap:qrcode": IMAGE,
}

_Attributes = Mapping[str, str | None]
_NUMBER = re.compile(r"\d+")


def stand_in(name: str, attributes: _Attributes) -> str:
    known_as = (attributes.get("name") or "").rpartition(".")[2] if name == "madcap:variable" else ""
    return variable(known_as) if known_as else STAND_INS[name]


def conditions(attributes: _Attributes) -> frozenset[str]:
    written = attributes.get("madcap:conditions") or attributes.get("data-mc-conditions") or ""
    return frozenset(filter(None, map(str.strip, written.split(","))))


def changes(attributes: _Attributes) -> list[str]:
    """The ids of the tracked changes that an element is part of. The page's head says which are deletions."""
    return _NUMBER.findall(attributes.get("madcap:changes") or "")
