"""The spaCy pipeline: tokenise a sentence around its opaque names, and run the component on it."""

from bisect import bisect_right
from collections.abc import Sequence

from spacy.tokens import Doc

from ..text import Prose, Span
from .component import FACTORY, PARSE, WORDS
from .encoding import NAME
from .inference import Words
from .parse import Forced, Parse
from .tokenizer import blank_english


class Pipeline:
    def __init__(self) -> None:
        self._nlp = blank_english()
        self._nlp.add_pipe(FACTORY)

    def tokenize(self, prose: Prose) -> list[Span]:
        """Each name is masked by one plain word, so that it stays whole and its neighbours split as usual."""
        masked, done = "", 0
        ends, shifts = [0], [0]  # From each masked offset on, how far the text is ahead of the mask.
        for name in prose.names:
            masked += prose.text[done : name.start] + NAME
            done = name.end
            ends.append(len(masked))
            shifts.append(done - len(masked))
        tokens = self._nlp.tokenizer(masked + prose.text[done:])
        edges = [(token.idx, token.idx + len(token)) for token in tokens if not token.is_space]
        return [Span(*(edge + shifts[bisect_right(ends, edge) - 1] for edge in pair)) for pair in edges]

    def parse(self, sentences: Sequence[tuple[Prose, Sequence[Span], Forced]]) -> list[Parse]:
        docs = []
        for prose, spans, forced in sentences:
            texts, starts = [prose.text[start:end] for start, end in spans], [start for start, _ in spans]
            names = frozenset(i for name in prose.names for i, span in enumerate(spans) if name.overlaps(span))
            docs.append(Doc(self._nlp.vocab, texts, user_data={WORDS: Words(texts, starts, names, forced)}))
        done = self._nlp.pipe(docs, batch_size=len(docs), component_cfg={FACTORY: {"annotate": False}})
        return [doc.user_data[PARSE] for doc in done]
