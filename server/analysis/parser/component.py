"""The model as the spaCy component `concordant_parser`. Each document is one sentence."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc

from .inference import Model, Words
from .parse import ROOT, Parse

FACTORY = "concordant_parser"
PARSE = "concordant_parse"  # In `Doc.user_data`: the Parse, with its candidates and breaks.


class Component:
    def __init__(self) -> None:
        self._model = Model()

    def __call__(self, doc: Doc) -> Doc:
        return next(self.pipe([doc]))

    def pipe(self, docs: Iterable[Doc], batch_size: int = 128) -> Iterator[Doc]:
        waiting = iter(docs)
        while batch := list(islice(waiting, batch_size)):
            for doc, parse in zip(batch, self._model.parse(list(map(_words, batch))), strict=True):
                doc.user_data[PARSE] = parse
                yield _annotated(doc, parse) if parse.tokens else doc


def _words(doc: Doc) -> Words:
    return Words([token.text for token in doc], [token.idx for token in doc])


def _annotated(doc: Doc, parse: Parse) -> Doc:
    rows = []
    for index, token in enumerate(parse.tokens):
        relation, distance = ("ROOT", 0) if token.modifiee == ROOT else (token.relation, token.modifiee - index)
        rows.append([*map(doc.vocab.strings.add, (token.lemma, token.pos, token.tag, relation)), distance % 2**64])
    table: Any = np.array(rows, np.uint64)
    return doc.from_array(["LEMMA", "POS", "TAG", "DEP", "HEAD"], table)


@Language.factory(FACTORY, assigns=["token.lemma", "token.pos", "token.tag", "token.dep", "token.head"])
def make_component(nlp: Language, name: str) -> Component:
    return Component()
