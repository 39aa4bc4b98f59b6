"""Markdown and MDX with the extensions of the common site generators, on markdown-it.

A file does not say which generator it is for, so one reader knows them all.
"""

from ..document import Document
from .blocks import parse_blocks
from .ignoring import ignore_edit
from .page import Page

__all__ = ["ignore_edit", "read"]


def read(source: str, format: str) -> Document:
    page = Page(source, format)
    parse_blocks(page)
    return page.builder.finish(format)
