"""How likely a break is a real fault, from the parser's view of it and the manual's.

No one threshold on the parser's probability serves: a heading, a name beside the gap, or a phrase that the manual
repeats each change the odds. `training/weigher.py` fits a weight to each signal.
"""

import json
from functools import cache
from importlib.resources import files
from math import log, log1p, tanh

from ...parser.parse import Parse
from ...sentence import ParsedSentence
from ...syntax.breaks import Site
from ...syntax.collocations import CLAUSE, DIRECT, OBJECT, PASSIVE, Lemma, lemma_of
from ...syntax.trees import children, is_bracketed, is_finite, is_label
from ...text import Kind
from .clauses import lacks_verb
from .repairs import GROUPS
from .suspects import Option, holds_together

_SOUND_UP_TO = 40  # A phrase used more often than this is the manual's own, whatever the parser made of each use.


def _log_odds(probability: float) -> float:
    probability = min(max(probability, 0.02), 0.9999)
    return log(probability / (1 - probability)) / 4


def _doubt(parse: Parse) -> tuple[float, float]:
    """How unsure the parser is of the arcs, and of the parts of speech."""
    words = [token for token in parse.tokens if token.pos != "PUNCT"]
    arcs = sum(1 - token.arc_candidates[0].probability for token in words if token.arc_candidates)
    return arcs, sum(1 - token.pos_candidates[0][1] for token in words if token.pos_candidates)


def _usage(sentence: ParsedSentence, option: Option) -> dict[str, float]:
    """How often the manual has the words around the break, as written and as repaired."""
    repair, index = option.repair, option.repair.index
    written, repaired = sentence.words, repair.words_after(sentence.words)

    def count(words: tuple[str, ...], start: int, size: int, sound: bool = False) -> float:
        if start < 0 or start + size > len(words):
            return 0.0
        uses = sentence.manual.phrase(words[start : start + size])
        return log1p(len(uses.where(holds_together) if sound and len(uses) <= _SOUND_UP_TO else uses)) / 2

    counts = {f"word{offset}": count(written, index + offset, 1) for offset in (-1, 0)}
    for name, words in (("written", written), ("repaired", repaired)):
        for offset, size in ((-1, 2), (0, 2), (-2, 3), (-1, 3)):
            counts[f"{name}{offset}+{size}"] = count(words, index + offset, size)
    counts["sound"] = count(written, index - 1, 2, sound=True)
    counts["support"] = log1p(option.support.count) / 2
    return counts


def _relations(sentence: ParsedSentence, option: Option) -> dict[str, float]:
    """Whether the words beside the break join as written elsewhere ("connect clients"), or only as repaired."""
    tokens, manual, index, word = sentence.tokens, sentence.manual, option.repair.index, option.repair.word
    before, after = lemma_of(tokens[max(0, index - 1)]), lemma_of(tokens[index])
    uses = {
        "takes-object": manual.as_modifiee(Lemma(before.text, "VERB"), OBJECT),
        "takes-word": manual.as_modifiee(before, word),
        "takes-word-and-verb": manual.as_modifiee(before, word, "VERB"),
        "modifies-nouns": manual.as_modifier(before, DIRECT, "NOUN"),
        "before-as-verb": manual.lemma(Lemma(before.text, "VERB")),
        "after-as-verb": manual.lemma(Lemma(after.text, "VERB")),
        "after-as-noun": manual.lemma(Lemma(after.text, "NOUN")),
        "after-as-passive": manual.as_modifiee(Lemma(after.text, "VERB"), PASSIVE),
        "after-on-nouns": manual.as_modifier(Lemma(after.text, "VERB"), CLAUSE, "NOUN"),
    }
    return {name: log1p(len(found)) / 2 for name, found in uses.items()}


def _defects(parse: Parse) -> int:
    """What a sound tree lacks: a tensed clause with no subject or no link, two subjects, or a stranded word."""
    tokens, count = parse.tokens, 0
    for index, token in enumerate(tokens):
        own = [tokens[child] for child in children(tokens, index)]
        relations = [child.relation for child in own]
        subjects = sum(relation.startswith(("nsubj", "csubj")) for relation in relations)
        is_tensed = any(t.tag in ("VBZ", "VBP", "MD") for t in own if t.pos == "AUX") or token.tag in ("VBZ", "VBP")
        is_linked = any(
            child.relation in ("mark", "cc") or child.tag[0] == "W" or child.pos == "PUNCT" for child in own
        )
        count += subjects > 1 or relations.count("obj") > 1
        count += token.relation in ("parataxis", "advcl", "conj", "acl") and is_tensed and not is_linked
        count += token.relation in ("obl", "nmod") and "case" not in relations
        count += subjects > 0 and not is_tensed and token.relation != "xcomp" and not is_finite(tokens, index)
    return count


def signals(sentence: ParsedSentence, site: Site, option: Option) -> dict[str, float]:
    tokens, repair, index = sentence.tokens, option.repair, option.repair.index
    before, after = tokens[max(0, index - 1)], tokens[index]
    doubts = zip(_doubt(sentence.parse), _doubt(option.parse), strict=True)
    has_verb, gets_verb = not lacks_verb(tokens), not lacks_verb(option.parse.tokens)
    is_paragraph = sentence.kind == Kind.PARAGRAPH and tokens[-1].text == "."
    facts = {
        **{f"group:{group}": group == repair.group for group in GROUPS},
        **{f"kind:{kind}": kind == sentence.kind for kind in Kind},
        **{f"before:{pos}": before.pos == pos for pos in ("NOUN", "VERB", "AUX", "ADJ", "PRON", "PUNCT")},
        **{f"after:{pos}": after.pos == pos for pos in ("NOUN", "VERB", "DET", "ADJ", "ADP", "PUNCT", "NUM")},
        "after:relative": after.relation in ("acl", "acl:relcl") or tokens[after.modifiee].relation == "acl:relcl",
        "after:object": "obj" in (after.relation, tokens[after.modifiee].relation),
        "after:participle": after.tag in ("VBN", "VBD"),
        "before:name": before.is_name,
        "after:name": after.is_name,
        "before:label": is_label(tokens, max(0, index - 1)),
        "after:label": is_label(tokens, index),
        "ends:stop": tokens[-1].text == ".",
        "ends:colon": tokens[-1].text == ":",
        "starts:lower": sentence.prose.text[0].islower(),
        "starts:determiner": tokens[0].pos == "DET",
        "bracketed": is_bracketed(tokens, index),
        "verbless": not has_verb,
        "gains-verb": gets_verb and not has_verb,
        "paragraph-gains-verb": gets_verb and not has_verb and is_paragraph,
    }
    return {
        "bias": 1.0,
        "site": _log_odds(site.probability),
        "break": _log_odds(site.main.probability),
        "repair": _log_odds(repair.probability),
        "left-over": _log_odds(option.left_over),
        "elsewhere": _log_odds(max((each.probability for each in option.parse.breaks), default=0.0)),
        **{f"surer:{part}": tanh(old - new) for part, (old, new) in zip(("arcs", "pos"), doubts, strict=True)},
        "length": log(len(tokens)) / 3,
        **{name: float(value) for name, value in facts.items()},
        "defects": min(_defects(sentence.parse), 2),
        "defects-left": min(_defects(option.parse), 2),
        **_usage(sentence, option),
        **_relations(sentence, option),
    }


@cache
def _weights() -> dict[str, float]:
    weights: dict[str, float] = json.loads((files(__package__) / "weigher.json").read_text("utf-8"))
    return weights


def weigh(sentence: ParsedSentence, site: Site, option: Option) -> float:
    """The log odds of a damaged sentence against a published one."""
    return sum(_weights()[name] * value for name, value in signals(sentence, site, option).items())
