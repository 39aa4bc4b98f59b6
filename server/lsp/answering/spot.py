"""The sentence and the word under a position."""

from dataclasses import dataclass, replace

from lsprotocol import types

from ...analysis.discourse import Analysis
from ...analysis.parser.parse import Parse
from ...analysis.store.completion import IDENTICAL, RESTRUCTURED, Change
from ...analysis.syntax.whole_words import whole_words
from ...manual.files import File
from ...manual.manual import Manual
from ...manual.runtime.parsing import UnparsableError
from ...readers import Sentence
from ..core import Server
from ..state.document import Home, OpenDocument
from ..state.live import LiveManual
from ..state.unfinished import BROKEN_PARSE_RULES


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
    joins: tuple[Change, ...] = ()  # What the manual's usage shows of a sentence that does not hold together.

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
    analysis, parse = None, None
    joins: tuple[Change, ...] = ()
    if manual.index.settled:
        with manual.lock:
            if sentence.prose in manual.discourse:
                analysis = manual.index.analysis(sentence, home.live.strict)
                joins = _supported_joins(analysis)
                # A tree that was cut up and joined by guesses misleads more than the parser's own.
                is_guessed = analysis.completion and not joins
                parse = manual.discourse.selected(sentence.prose) if is_guessed else analysis.parse
    try:
        parse = parse or manual.parser.parse(sentence.prose)
    except UnparsableError:
        return None
    return Spot(server, home.live, document, file, offset, sentence, at, parse, analysis, joins)


def _supported_joins(analysis: Analysis) -> tuple[Change, ...]:
    """Two words joined elsewhere say nothing of a fault: "battery charge" does not mend "the battery must charged"."""
    changes = analysis.completion.changes if analysis.completion else ()
    if faults := [finding for finding in analysis.findings if finding.rule in BROKEN_PARSE_RULES]:
        shown = {one.prose for fault in faults for one in fault.evidence}
        changes = tuple(replace(each, evidence=tuple(e for e in each.evidence if e.prose in shown)) for each in changes)
    return tuple(change for change in changes if change.evidence and change.level in (IDENTICAL, RESTRUCTURED))
