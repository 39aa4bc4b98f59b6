"""The model as the spaCy component `concordant_parser`. Each document is one sentence."""

from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc

from .inference import Model
from .parse import ROOT, UNFORCED, Forced

FACTORY = "concordant_parser"
NAMES = "concordant_names"  # In `Doc.user_data`, before: the indexes of opaque names, if any.
PARSE = "concordant_parse"  # In `Doc.user_data`, after: the Parse, with its candidates and breaks.


class Component:
    def __init__(self) -> None:
        self._model = Model()

    def __call__(self, doc: Doc, forced: Forced = UNFORCED) -> Doc:
        texts, starts = [token.text for token in doc], [token.idx for token in doc]
        parse = doc.user_data[PARSE] = self._model.parse(texts, starts, doc.user_data.get(NAMES, set()), forced)
        store = doc.vocab.strings.add
        rows = [
            [store(token.lemma), store(token.pos), store(token.tag), store("ROOT"), 0]
            if token.modifiee == ROOT
            else [
                store(token.lemma),
                store(token.pos),
                store(token.tag),
                store(token.relation),
                (token.modifiee - index) % 2**64,
            ]
            for index, token in enumerate(parse.tokens)
        ]
        table: Any = np.array(rows, np.uint64)
        return doc.from_array(["LEMMA", "POS", "TAG", "DEP", "HEAD"], table) if rows else doc


@Language.factory(FACTORY, assigns=["token.lemma", "token.pos", "token.tag", "token.dep", "token.head"])
def make_component(nlp: Language, name: str) -> Component:
    return Component()
