"""The shipped parser. It loads the model on first use, so a run that needs no parse stays quick."""

from collections.abc import Sequence
from functools import cache
from threading import Lock
from typing import TYPE_CHECKING

from ..text import Prose, Span
from .parse import UNFORCED, Forced, Parse
from .version import parser_version

if TYPE_CHECKING:
    from .inference import Model

__all__ = ["NeuralParser", "parser_version"]

_loading = Lock()


@cache
def _model() -> "Model":
    from .inference import Model

    return Model()


def _parse(sentences: Sequence[tuple[Prose, Sequence[Span], Forced]]) -> list[Parse]:
    from .inference import Words

    with _loading:
        model = _model()
    return model.parse([Words.of(*sentence) for sentence in sentences])


class NeuralParser:
    def parse(self, prose: Prose, forced: Forced = UNFORCED) -> Parse:
        return self.parse_many([(prose, forced)])[0]

    def parse_many(self, sentences: Sequence[tuple[Prose, Forced]]) -> list[Parse]:
        """The same parses, sooner: most of all for sentences of about one length."""
        from .tokenizer import tokenize

        return _parse([(prose, tokenize(prose), forced) for prose, forced in sentences])

    def parse_tokens(self, prose: Prose, spans: Sequence[Span], forced: Forced = UNFORCED) -> Parse:
        """Parse with the given tokens, as a treebank has them."""
        return _parse([(prose, spans, forced)])[0]
