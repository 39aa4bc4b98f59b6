"""DITA and DocBook, told apart by their content, and the XML of Writerside and Confluence."""

import re

from ...analysis.text import Edit
from ..document import Document, Sentence
from ..switches import inline_comment
from .confluence import CONFLUENCE
from .dita import DITA, TOPICS
from .docbook import DOCBOOK
from .prose import read_tree
from .tree import Element, parse
from .vocabulary import Vocabulary
from .writerside import WRITERSIDE

_VOCABULARIES = {each.format: each for each in (DITA, DOCBOOK, WRITERSIDE, CONFLUENCE)}
_DOCBOOK_NAMESPACE = "http://docbook.org/ns/docbook"
_DITA_CLASS = re.compile(r"[-+] +(?:topic|map)/")
# Roots such as <book>, <task> and <reference> are common in other XML, so one of these must be there too.
_DITA_ELEMENT = re.compile(
    r"<(?:(?:con|task|ref|trouble)body|glossBody|shortdesc|topicref|topichead|keydef|mapref|booktitle)[\s/>]"
)
_DOCBOOK_ELEMENT = re.compile(r"<(?:para|simpara|sect1|(?:book|article|chapter)info|refnamediv)[\s>]")
_TITLE = re.compile(r"<(?:title|glossterm)[\s>]")


def read(source: str, format: str) -> Document:
    vocabulary = _VOCABULARIES.get(format) or _recognised(source)
    return read_tree(source, parse(source), vocabulary) if vocabulary else Document()


def ignore_edit(source: str, sentence: Sentence, switch: str) -> Edit | None:
    return inline_comment(sentence, switch)


def _recognised(source: str) -> Vocabulary | None:
    tree = parse(source, until_root=True)
    root = next((node for node in tree.top.children if isinstance(node, Element)), None)
    if root is None or root.name == "val":  # A DITAVAL filter holds no prose.
        return None
    prefix, _, name = root.name.rpartition(":")
    namespace = root.attributes.get(f"xmlns:{prefix}" if prefix else "xmlns")
    if namespace:
        return DOCBOOK if namespace == _DOCBOOK_NAMESPACE else None
    if "docbook" in tree.doctype.lower():
        return DOCBOOK
    if " DITA " in tree.doctype or _DITA_CLASS.match(root.attributes.get("class", "")):
        return DITA
    if name in DOCBOOK.roles and _DOCBOOK_ELEMENT.search(source):
        return DOCBOOK
    if name in DITA.roles and _DITA_ELEMENT.search(source):
        return DITA
    is_topic = name == "dita" or (name in TOPICS and "id" in root.attributes)
    return DITA if is_topic and _TITLE.search(source) else None
