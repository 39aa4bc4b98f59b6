""" "This is fine as written": which finding a dismissal covers, and what a run of dismissals teaches."""

from collections.abc import Iterable

from ..decisions.decision import Dismissal
from ..decisions.signature import Signature, letter_span
from ..english.lexicon import word_class
from ..findings import Finding
from ..parser.parse import Parse
from ..text import Kind, Prose, Span
from .decision_list import DecisionList, Example, Features, Template

QUIET = "quiet"
# An incomplete-parse becomes a completed-parse once another page has the phrase. Its dismissal must still hold.
_FAMILIES = {"incomplete-parse": "completed-parse", "inconsistent-attachment": "ambiguous-attachment"}
# Earlier releases raised some wrong words as faults of grammar, and a dismissal of theirs still holds.
_HEIRS = {"completed-parse": "wrong-word"}
# These are questions of house style. The other rules find slips, and a team that fixes thirty slips and dismisses
# eight false alarms has not rejected that kind of finding, so there only narrow rules are learned.
_MATTERS_OF_STYLE = ("ambiguous-attachment", "ambiguous-compound", "inconsistent-relation")
_FULL_SENTENCES = (Kind.PARAGRAPH, Kind.LIST_ITEM)

# What findings must share for a learned rule to quiet them, and how many dismissals teach it.
TEMPLATES: dict[Template, int] = {
    ("rule", "pattern", "words"): 3,
    ("rule", "pattern", "head"): 4,
    ("rule", "pattern", "passage"): 5,
    ("rule", "style", "head class"): 5,
    ("rule", "style"): 8,
}


def family(rule: str) -> str:
    return _FAMILIES.get(rule, rule)


def dismissal(prose: Prose, rule: str, span: Span) -> Dismissal:
    return Dismissal(rule, Signature(prose.text, (span,)))


def covers(decision: Dismissal, prose: Prose, finding: Finding) -> bool:
    """In the decision's own sentence. Spans need only meet: one release marks "must replaced", another "replaced"."""
    if family(finding.rule) not in (family(decision.rule), _HEIRS.get(family(decision.rule))):
        return False
    decided, found = decision.signature.letters[0], letter_span(prose.text, finding.span)
    if finding.rule.endswith("attachment"):  # "on the disk in the rack" overlaps "in the rack", another question.
        return decided.start == found.start
    # Punctuation alone has no letters, and of two words that clash, either may be the one marked.
    if decided.start == decided.end or found.start == found.end or finding.rule.endswith("-parse"):
        return decided.start <= found.end and found.start <= decided.end
    return decided.overlaps(found)


def features_of(prose: Prose, kind: Kind, parse: Parse, finding: Finding) -> Features:
    if finding.pattern == "glossary":  # Dismissals never teach an exception to the glossary.
        return {}
    if finding.rule == "long-sentence":  # Its words say nothing about the next long sentence.
        return {}
    rule, words = family(finding.rule), finding.variant.used if finding.variant else prose.at(finding.span).lower()
    features = {"rule": rule, "pattern": finding.pattern}
    if finding.variant or any(map(str.isalnum, words)):
        features["words"] = words
    if rule in _MATTERS_OF_STYLE and finding.pattern:
        features["style"] = finding.pattern
    if finding.variant is None:
        if kind not in _FULL_SENTENCES:
            features["passage"] = kind.value
        for token in [token for token in parse.tokens if token.is_content and token.span.overlaps(finding.span)][-1:]:
            features["head"] = token.lemma
            if name := word_class(token.lemma, token.pos):
                features["head class"] = name
    return features


def reach(rule: str, kind: Kind, parse: Parse, span: Span) -> frozenset[object]:
    """A quick filter: a dismissal can help to quiet a finding only if their two sets share a member."""
    if family(rule) in _MATTERS_OF_STYLE:
        return frozenset({None})
    words = {token.lemma for token in parse.tokens if token.span.overlaps(span)}
    return frozenset(words if kind in _FULL_SENTENCES else {*words, ("passage", kind)})


def learn_quieting(dismissed: Iterable[tuple[Dismissal, Features]]) -> DecisionList:
    """The same words count once in each sentence."""
    examples = {
        (each.signature.key, features.get("words")): Example(features, QUIET, each) for each, features in dismissed
    }
    return DecisionList(examples.values(), TEMPLATES, least_strength=0.0)
