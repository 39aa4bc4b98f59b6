"""The shipped parser. It loads spaCy and the model on first use, so a run that needs no parse stays quick."""

from collections.abc import Sequence
from functools import cache
from threading import Lock
from typing import TYPE_CHECKING

from ..text import Prose, Span
from .parse import UNFORCED, Forced, Parse
from .version import parser_version

if TYPE_CHECKING:
    from .pipeline import Pipeline

__all__ = ["NeuralParser", "parser_version"]

_lock = Lock()  # spaCy's vocabulary is not safe for two threads.


@cache
def _pipeline() -> "Pipeline":
    from .pipeline import Pipeline

    return Pipeline()


class NeuralParser:
    def parse(self, prose: Prose, forced: Forced = UNFORCED) -> Parse:
        return self.parse_many([(prose, forced)])[0]

    def parse_many(self, sentences: Sequence[tuple[Prose, Forced]]) -> list[Parse]:
        """The same parses, sooner: most of all for sentences of about one length."""
        with _lock:
            return _pipeline().parse([(prose, _pipeline().tokenize(prose), forced) for prose, forced in sentences])

    def parse_tokens(self, prose: Prose, spans: Sequence[Span], forced: Forced = UNFORCED) -> Parse:
        """Parse with the given tokens, as a treebank has them."""
        with _lock:
            return _pipeline().parse([(prose, spans, forced)])[0]
