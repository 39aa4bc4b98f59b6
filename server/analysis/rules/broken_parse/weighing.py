"""How likely the author is to correct a fault, from what the second reader, the parser and the manual make of it.

`training/weigher.py` fits a weight to each signal, and the thresholds, on verdicts.
"""

import json
from functools import cache
from importlib.resources import files
from math import log, log1p
from typing import NamedTuple

from ...sentence import ParsedSentence
from ...store.keywords import Setting, is_emphasised, is_set
from ...syntax.breaks import GAP_KINDS, REACH, Site, doubt_near
from ...syntax.trees import is_bracketed, is_label
from ...text import Kind
from .options import DOUBTED, Option
from .repairs import GROUPS
from .slips import may_be_slip
from .support import as_written, descriptions
from .suspects import clashes, is_verbless_statement, lacks_verb


class Weigher(NamedTuple):
    weights: dict[str, float]
    fault: float  # The weight that a finding needs.
    hint: float  # And at the strict level.
    strict_only: list[str]  # Groups of faults that are not found surely enough for the default level.


@cache
def weigher() -> Weigher:
    return Weigher(**json.loads((files(__package__) / "weigher.json").read_text("utf-8")))


def _log_odds(probability: float) -> float:
    probability = min(max(probability, 0.01), 0.999)
    return log(probability / (1 - probability)) / 3


def _is_keyword(sentence: ParsedSentence, index: int) -> bool:
    token, manual = sentence.tokens[index], sentence.manual
    return is_emphasised(manual, token.text) or (
        token.is_content and is_set(manual, token.text, Setting.CODE, Setting.ENTRY)
    )


def signals(sentence: ParsedSentence, site: Site, found: list[Option]) -> dict[str, float]:
    """For the first of the options."""
    option, tokens = found[0], sentence.tokens
    repair, index = option.repair, option.repair.index
    before = max(0, index - 1)
    beside = (before, index) if repair.kind in GAP_KINDS else (before, min(index + 1, len(tokens) - 1))
    is_article = repair.group == "article"
    lacked_verb = repair.group == "be" and is_verbless_statement(sentence) and not lacks_verb(option.parse.tokens)
    described = len(descriptions(sentence.manual, sentence.words[index])) if lacked_verb else 0
    gains_verb = lacked_verb and option.support.count > max(described, 1)
    # The second reader does not see that a sentence is in a paragraph, so there it cannot speak against a verb.
    doubt = max(doubt_near(sentence.faults, site.main.index), DOUBTED * gains_verb)
    facts = {
        **{f"group:{group}": group == repair.group for group in GROUPS},
        "paragraph": sentence.kind == Kind.PARAGRAPH,
        "unended": not sentence.prose.text.rstrip("\"')").endswith((".", "!", ":", "?")),
        "starts-lower": sentence.prose.text[0].islower(),
        "verbless": lacks_verb(tokens),
        "stays-verbless": lacks_verb(option.parse.tokens),
        "bracketed": is_bracketed(tokens, index),
        "opening": index <= 1,
        "keyword": _is_keyword(sentence, index) and repair.kind not in GAP_KINDS,
        "beside-keyword": any(_is_keyword(sentence, place) for place in beside),
        "beside-label": any(is_label(tokens, place) for place in beside),
        "needs-evidence": doubt < DOUBTED,
        "clash": repair.kind == "extra" and clashes(tokens, index),
        "suspected-slip": (repair.kind == "slip" or repair.remedy == "participle") and may_be_slip(sentence, index),
        "guessed-word": repair.remedy == "other",
        "number-beside-label": repair.group == "number"
        and any(is_label(tokens, place) for place in range(max(0, index - 2), index)),
        "statement-gains-verb": gains_verb,
    }
    elsewhere = (each.probability for each in sentence.faults if abs(each.index - index) > REACH)
    return {
        "bias": 1.0,
        "reader": _log_odds(doubt),
        "reader-repair": _log_odds(min(repair.probability, doubt)),
        "reader-after": _log_odds(option.left_over),
        "reader-elsewhere": max(elsewhere, default=0.0),
        "rival": found[1].odds / option.odds if len(found) > 1 else 0.0,
        "parser": _log_odds(doubt_near(sentence.parse.breaks, index)),
        "parser-after": _log_odds(doubt_near(option.parse.breaks, index)),
        "manual-repaired": 0.0 if is_article else min(log1p(option.support.count), 2.0),
        "manual-article": min(log1p(option.support.count), 2.0) if is_article else 0.0,
        "manual-written": log1p(len(as_written(sentence, site.main))),
        **{name: float(value) for name, value in facts.items()},
    }


def weigh(sentence: ParsedSentence, site: Site, found: list[Option]) -> float:
    """The log odds that the author would take the first option."""
    return sum(weigher().weights[name] * value for name, value in signals(sentence, site, found).items())
