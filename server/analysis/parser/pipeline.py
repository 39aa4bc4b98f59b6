"""The spaCy pipeline: tokenise a sentence around its opaque names, and run the component on it."""

from bisect import bisect_right
from collections.abc import Sequence

from spacy.tokens import Doc

from ..text import Prose, Span
from .component import FACTORY, NAMES, PARSE
from .encoding import NAME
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

    def parse(self, prose: Prose, spans: Sequence[Span], forced: Forced) -> Parse:
        spaces = [prose.text[span.end : span.end + 1].isspace() for span in spans]
        doc = Doc(self._nlp.vocab, [prose.at(span) for span in spans], spaces)
        doc.user_data[NAMES] = {i for name in prose.names for i, span in enumerate(spans) if name.overlaps(span)}
        parse: Parse = self._nlp(doc, component_cfg={FACTORY: {"forced": forced}}).user_data[PARSE]
        # A Doc has at most one space between tokens, so its offsets can fall behind the text's.
        tokens = tuple(
            t if t.start == s.start else t._replace(start=s.start) for t, s in zip(parse.tokens, spans, strict=True)
        )
        return Parse(tokens, parse.breaks, forced)
