"""Words as the writer sees them. The treebank cuts "Wi-Fi" and "I/O" in three, and here each is one again."""

import re
from collections import Counter
from collections.abc import Iterable

from ..parser.parse import CONTENT_POS, ROOT, Arc, Parse, Token
from .trees import Tokens, ancestors, touches

JOINT = re.compile(r"(?<=[^\W_])[-/](?=[^\W_])")
_MAX_INITIALS = 3  # "TCP/IP" is one word, and "UART/CRSF" is a choice between two.
_POS_BY_RELATION = {"amod": "ADJ", "advmod": "ADV"}  # For a word such as "built-in" whose head is a small word.


def whole_words(parse: Parse) -> Parse:
    """The parse with a token for each word. It has no breaks, whose indexes would no longer fit."""
    tokens, runs = parse.tokens, list[range]()
    for index in range(len(tokens)):
        if _joins(tokens, index) or _joins(tokens, index - 1):
            runs[-1] = range(runs[-1].start, index + 1)
        else:
            runs.append(range(index, index + 1))
    if len(runs) == len(tokens):
        return Parse(tokens)
    places = {ROOT: ROOT} | {index: place for place, run in enumerate(runs) for index in run}
    return Parse(tuple(_word(tokens, run, places) for run in runs))


def usual_spelling(words: Iterable[Token]) -> str:
    """The dictionary form of one word, with the capitals that it mostly has. Those that open a sentence count last."""
    counts: Counter[str] = Counter()
    openers: Counter[str] = Counter()
    for word in words:
        written = word.text[: len(word.lemma)] if word.lower.startswith(word.lemma) else word.lemma
        if word.start:
            counts[written] += 1
        else:
            openers[written.lower() if written[1:].islower() else written] += 1
    return min(counts | openers, key=lambda written: (-counts[written], -openers[written], written))


def _joins(tokens: Tokens, index: int) -> bool:
    if index < 1 or tokens[index].text not in ("-", "/") or not (touches(tokens, index - 1) and touches(tokens, index)):
        return False
    before, after = tokens[index - 1], tokens[index + 1]
    if before.is_name or after.is_name or not (before.text[-1].isalnum() and after.text[0].isalnum()):
        return False
    lengths = sorted((len(before.text), len(after.text)))
    are_initials = (before.text + after.text).isupper() and lengths[1] <= _MAX_INITIALS
    return tokens[index].text == "-" or are_initials or (lengths[0] == 1 and lengths[1] <= 2)


def _word(tokens: Tokens, run: range, places: dict[int, int]) -> Token:
    # The part nearest the root stands for the word, so the words still form a tree.
    index = min(run, key=lambda index: (len(ancestors(tokens, index)), -index)) if len(run) > 1 else run.start
    head = tokens[index]
    arcs = (arc for arc in head.arc_candidates if arc.modifiee not in run)
    head = head._replace(
        modifiee=places[head.modifiee], arc_candidates=tuple(Arc(places[arc.modifiee], *arc[1:]) for arc in arcs)
    )
    if len(run) == 1:
        return head
    parts = [tokens[each] for each in run]
    pos = head.pos if head.pos in CONTENT_POS else _POS_BY_RELATION.get(head.relation, "NOUN")
    # "double-clicks" is a form of "double-click", but "web-based" is none of "web-base".
    inflects = parts[-1].tag == "NNS" or (pos == "VERB" and head.relation not in ("amod", "compound"))
    lemma = "".join(part.lower for part in parts[:-1]) + (parts[-1].lemma if inflects else parts[-1].lower)
    text = "".join(part.text for part in parts)
    return head._replace(text=text, start=parts[0].start, lemma=lemma, pos=pos, pos_candidates=())
