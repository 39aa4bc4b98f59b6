"""The sentence and the word under a position."""

from dataclasses import dataclass

from lsprotocol import types

from ...analysis.discourse import Analysis
from ...analysis.parser.parse import Parse
from ...analysis.syntax.whole_words import whole_words
from ...manual.files import File
from ...manual.manual import Manual
from ...manual.runtime.parsing import UnparsableError
from ...readers import Sentence
from ..core import Server
from ..state.document import Home, OpenDocument
from ..state.live import LiveManual


@dataclass(frozen=True, slots=True)
class Spot:
    server: Server
    live: LiveManual
    document: OpenDocument
    file: File
    offset: int  # In the file.
    sentence: Sentence
    at: int | None  # In the sentence. None in markup.
    parse: Parse  # The final one.
    analysis: Analysis | None  # None if the manual has not taken the sentence in yet.

    @property
    def manual(self) -> Manual:
        return self.live.manual

    @property
    def index(self) -> int | None:
        """The token here. A cursor just after a word is on that word."""
        if self.at is None:
            return None
        here, before = self.parse.token_at(self.at), self.parse.token_at(self.at - 1)
        is_word = here is not None and (self.parse.tokens[here].text[0].isalnum() or self.parse.tokens[here].is_name)
        return here if is_word or before is None else before

    @property
    def word(self) -> tuple[Parse, int] | None:
        """The parse by whole words, and the one here: all of "Wi-Fi", where the token is "Fi"."""
        if self.index is None:
            return None
        words = whole_words(self.parse)
        index = words.token_at(self.parse.tokens[self.index].start)
        return None if index is None else (words, index)


def find_spot(server: Server, document: OpenDocument, home: Home, text: str, position: types.Position) -> Spot | None:
    """In a thread. It needs nothing of indexing, and parses the one sentence itself if it has to."""
    manual = home.live.manual
    file = manual.pages.preview(home.path, text, home.format)
    offset = server.positions.offset(file.lines, position)
    if (sentence := file.sentence_at(offset)) is None:
        return None
    at = sentence.prose_offset(offset)
    if at is None and (before := sentence.prose_offset(offset - 1)) is not None:
        at = before + 1
    analysis = None
    if manual.index.settled:
        with manual.lock:
            if sentence.prose in manual.discourse:
                analysis = manual.index.analysis(sentence, home.live.strict)
    try:
        parse = analysis.parse if analysis else manual.parser.parse(sentence.prose)
    except UnparsableError:
        return None
    return Spot(server, home.live, document, file, offset, sentence, at, parse, analysis)
