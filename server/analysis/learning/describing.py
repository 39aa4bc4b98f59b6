"""Decisions and learned rules in a writer's words."""

from ..decisions.decision import (
    Confirmation,
    Decision,
    Dismissal,
    Distinction,
    Link,
    OwnWord,
    Preference,
    SameName,
    Topic,
    Waiver,
)
from ..decisions.signature import Signature
from ..english.messages import pos_name, quoted
from ..findings import SWITCHABLE
from .cases import FAR, NEAR, NEITHER, NOUN, VERB
from .decision_list import Rule

_ROLES = {
    Topic.ATTACHMENT: {"word": "its main word", NEAR: "the noun before it", FAR: "the earlier word"},
    Topic.COMPOUND: {"word": "the first noun", NEAR: "the second noun", FAR: "the third noun"},
    Topic.PART_OF_SPEECH: {"word": "it", "before": "the word before it", "after": "the word after it"},
    None: {"head": "their main word"},
}
_ANSWERS = {
    Topic.ATTACHMENT: ("A phrase", {NEAR: "goes with the noun before it", FAR: "goes with the earlier word"}),
    Topic.COMPOUND: ("The first of three nouns", {NEAR: "goes with the second", FAR: "goes with the third"}),
    Topic.PART_OF_SPEECH: ("A word", {NOUN: "is a noun", VERB: "is a verb"}),
}
_SHAPES = {
    "preposition": "it starts with a preposition",
    "ing": "it starts with an -ing form",
    "participle": "it starts with a participle",
    "relative": "it is a relative clause",
}
_KINDS_OF_FINDING = {
    "completed-parse": "A fault of grammar",
    "ambiguous-attachment": "A phrase with two readings",
    "ambiguous-compound": "A stack of nouns",
    "inconsistent-pos": "An unusual part of speech",
    "inconsistent-relation": "An unusual preposition",
    "inconsistent-term": "An unusual spelling",
    "misspelling": "A word that seems misspelled",
    "missing-cue": "A cue that is left out",
}


def describe(decision: Decision) -> str:
    match decision:
        case Confirmation(_, signature, pos) if pos:
            return f"{_phrase(signature)} is {pos_name(pos, article=True)}"
        case Confirmation(_, Signature(text, _, head) as signature) if head:
            return f"{_phrase(signature)} goes with {quoted(text[head.start : head.end])}"
        case Dismissal(_, signature):
            return f"{_phrase(signature)} is fine as written"
        case Waiver(rule, pattern):
            return f"{SWITCHABLE.get(rule, {}).get(pattern, f'{rule} ({pattern})')} is not asked for"
        case Preference(spelling):
            return f"{quoted(spelling)} is the preferred spelling"
        case OwnWord(word):
            return f"{quoted(word)} is one of the manual's own words"
        case SameName(kept, other):
            return f"{quoted(kept)} is the name for {quoted(other)}"
        case Distinction(rule, forms):
            verdict = "are different things" if rule == "inconsistent-name" else "may stay as written"
            return f"{' and '.join(map(quoted, forms))} {verdict}"
        case Link(_, right, source, target):
            return f"{_phrase(source)} is {'' if right else 'not '}translated as {_phrase(target)}"
    raise ValueError(f"incomplete decision: {decision}")


def describe_rule(rule: Rule) -> str:
    """A sentence without its full stop."""
    example, values = rule.decisions[0], dict(rule.conditions)
    topic = example.topic if isinstance(example, Confirmation) else None
    conditions = " and ".join(filter(None, (_condition(topic, *pair, rule) for pair in rule.conditions)))
    if topic:
        subject, answers = _ANSWERS[topic]
        return f"{subject} {answers[rule.answer]} when {conditions}"
    detail = values.get("pattern") or values.get("style")
    kind = _KINDS_OF_FINDING.get(values["rule"], values["rule"]) + (f" ({detail})" if detail else "")
    return f"{kind} is fine" + (f" when {conditions}" if conditions else "")


def describe_support(rule: Rule) -> str:
    agreeing = len(rule.decisions)
    return f"{agreeing} of {agreeing + rule.against} decisions" if rule.against else f"{agreeing} decisions"


def _phrase(signature: Signature) -> str:
    return quoted(" … ".join(signature.text[start:end] for start, end in signature.phrase))


def _condition(topic: Topic | None, name: str, value: str, rule: Rule) -> str:
    role, _, aspect = name.partition(" ")
    if word := _ROLES[topic].get(role):
        if aspect == "class":
            pos, _, meaning = value.partition(".")
            return f"{word} is a {pos} of the kind {quoted(meaning)}"
        if value in ("start", "end") and role in ("before", "after"):
            return f"it {value}s the sentence"
        return f"{word} is {pos_name(value, article=True) if value.isupper() else quoted(value)}"
    way = "that way" if value == rule.answer else "the other way"
    return {
        "shape": _SHAPES.get(value, ""),
        "link": f"it has {quoted(value)}",
        "passage": f"it is in a {value.replace('-', ' ')}",
        "words": f"the words are {quoted(value)}",
        "unlearned": "" if "evidence" in dict(rule.conditions) else f"it would otherwise be read {way}",
        "parser": f"the sentence alone reads {way}",
        "margin": "that reading is " + ("clear" if value == "sure" else "in doubt"),
        "evidence": "the manual does not say" if value == NEITHER else f"the manual leans {way}",
    }.get(name, "")
