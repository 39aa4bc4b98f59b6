"""A memory's trees and links as one page, which needs no script and no other file."""

from importlib.resources import files

import jinja2
from markupsafe import Markup

from ... import __version__
from ...analysis.translation.aligning.phrases import SHOWN_CLASSES
from ...analysis.translation.languages.english import english_phrase
from ...manual.disk.discovery import REPORT_MARK
from ...manual.translation.request import Alignment
from ...readers.memory.language import language_name
from ..plain import counted, harmless, marked
from .drawing import BOX_HEIGHT, draw
from .text import inconsistent


def render(alignment: Alignment) -> bytes:
    environment = jinja2.Environment(
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: harmless(value) if type(value) is str else value,
    )
    template = environment.from_string((files(__package__) / "alignment.jinja").read_text("utf-8"))
    page = template.render(
        mark=Markup(REPORT_MARK),
        version=__version__,
        languages=alignment.pairs,
        inconsistent={code: inconsistent(alignment, code) for code in alignment.pairs},
        shown_classes=SHOWN_CLASSES,
        box_height=BOX_HEIGHT,
        language_name=language_name,
        counted=counted,
        marked=marked,
        draw=draw,
        english_phrase=english_phrase,
    )
    return page.encode()
