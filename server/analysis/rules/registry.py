"""Every rule: its code, its words for the writer, and the modules that check it.

Modules are named and not imported. Importing the rules would double the time of a check that the cache can answer.
"""

from collections.abc import Container
from dataclasses import KW_ONLY, dataclass
from enum import Enum, auto
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import ClassVar, TypeVar


class Stage(Enum):
    """When a sentence rule runs. Within a stage, the order is that of `RULES`.

    The first rule to flag a word keeps it, so "Backup the disk" gets one finding, about the verb.
    """

    GLOSSARY = auto()
    WORDS = auto()
    GRAMMAR = auto()
    STRUCTURE = auto()  # Skipped after a fault of grammar, which makes the parse unreliable.
    POLISH = auto()  # Marks and single words, where no earlier rule had more to say.
    WHOLE = auto()  # About the sentence as a whole, so it may overlap other findings.


@dataclass(frozen=True, slots=True)
class Check:
    folder: ClassVar[str]
    name: str  # Of its module in that folder.
    _: KW_ONLY
    strict: bool = False  # It runs only at the strict level.

    @property
    def module(self) -> ModuleType:
        return _imported(self.folder, self.name)


@dataclass(frozen=True, slots=True)
class OnSentence(Check):
    """Its module has `check(sentence)`."""

    folder = "sentence"
    stage: Stage


@dataclass(frozen=True, slots=True)
class OnSection(Check):
    """Its module has `sections(page)` and `check(section, manual)`."""

    folder = "section"


@dataclass(frozen=True, slots=True)
class OnGroup(Check):
    """Its module has `keys(occurrence, parse)` and `check(group, manual)`."""

    folder = "group"


@dataclass(frozen=True, slots=True)
class Rule:
    title: str  # In a writer's words. Reports, hovers and the docs lead with it.
    description: str
    checks: tuple[Check, ...] = ()


_GRAMMAR = OnSentence("plain_faults", Stage.GRAMMAR), OnSentence("proofreading.grammar", Stage.GRAMMAR)
_POLISH = OnSentence("proofreading.polish", Stage.POLISH)

RULES = {
    "inconsistent-pos": Rule(
        "Word used in an unusual role",
        "A word has a part of speech here that the manual does not give it.",
        (OnSentence("part_of_speech", Stage.WORDS),),
    ),
    "inconsistent-term": Rule(
        "Term written in two ways",
        "A term is spelled differently from the rest of the manual.",
        (OnSentence("term.house_terms", Stage.GLOSSARY), OnSentence("term.rule", Stage.WORDS)),
    ),
    "misspelling": Rule(
        "Word seems to be misspelled",
        "A word is a slip for another, and is none of the manual's own words.",
        (OnSentence("misspelling.rule", Stage.WORDS),),
    ),
    "completed-parse": Rule(
        "Fault of grammar, with the manual's own wording",
        "A word is missing, extra or in the wrong form, and the manual shows how it was meant.",
        _GRAMMAR,
    ),
    "incomplete-parse": Rule(
        "Fault of grammar",
        "A word seems to be missing, extra or in the wrong form, and no other sentence shows how it was meant.",
        _GRAMMAR,
    ),
    "wrong-word": Rule(
        "Wrong word",
        "A preposition does not fit, or one real word stands for another.",
        (_POLISH,),
    ),
    "punctuation": Rule(
        "Punctuation",
        "A mark, a space, a hyphen or a capital is missing or wrong.",
        (_POLISH,),
    ),
    "inconsistent-relation": Rule(
        "Unusual preposition",
        "The same two words are joined by another preposition elsewhere.",
        (OnSentence("relation", Stage.STRUCTURE),),
    ),
    "ambiguous-compound": Rule(
        "Stack of nouns is hard to read",
        "A stack of nouns is too long to show how its nouns relate.",
        (OnSentence("compound", Stage.STRUCTURE),),
    ),
    "inconsistent-attachment": Rule(
        "Phrase seems to belong to the wrong word",
        "A phrase reads as modifying one word, while the manual attaches it to another.",
        (OnSentence("attachment.rule", Stage.STRUCTURE),),
    ),
    "ambiguous-attachment": Rule(
        "Phrase can be read in two ways",
        "A phrase has two readings that differ in meaning, and the manual does not settle it.",
        (OnSentence("attachment.rule", Stage.STRUCTURE), OnSentence("attachment.coordination", Stage.STRUCTURE)),
    ),
    "missing-cue": Rule(
        "Small word would show the structure",
        'A word that shows how the sentence is built is left out: "that", "by", "that is", or a subject.',
        (OnSentence("cues.rule", Stage.STRUCTURE),),
    ),
    "long-sentence": Rule(
        "Sentence is too long",
        "A sentence is too long to translate well.",
        (OnSentence("long_sentence", Stage.WHOLE, strict=True),),
    ),
    "inconsistent-wording": Rule(
        "Same thing said in other words",
        "The manual or its translation memory says the same thing in slightly different words.",
        (OnGroup("wording", strict=True),),
    ),
    "inconsistent-label": Rule(
        "Label written in two ways",
        "A button, menu path or screen is written in two ways, or a link's text is not quite its target's heading.",
        (
            OnGroup("label.controls"),
            OnGroup("label.arrows"),
            OnGroup("label.links"),
            OnGroup("label.identifiers", strict=True),
        ),
    ),
    "inconsistent-unit": Rule(
        "Unit written in two ways",
        "A number or its unit is spaced or spelled differently from the rest of the manual.",
        (OnGroup("unit"), OnGroup("notation"), OnGroup("convention")),
    ),
    "unexplained-abbreviation": Rule(
        "Abbreviation is not explained",
        "An abbreviation that general readers do not know is never explained, or has two expansions.",
        (OnGroup("abbreviation", strict=True),),
    ),
    "inconsistent-style": Rule(
        "Heading, item or label is unlike the others",
        "A heading or list item is unlike its siblings in capitals, full stop or form, or a label is set in two ways.",
        (OnSection("siblings", strict=True), OnGroup("label.setting", strict=True)),
    ),
    "conflicting-statement": Rule(
        "Two places disagree",
        "Two places give different values for the same thing, or a list is not as long as its introduction says.",
        (OnGroup("conflict", strict=True), OnGroup("members", strict=True), OnSection("count", strict=True)),
    ),
    "inconsistent-name": Rule(
        "One thing with two names",
        "The manual seems to call one thing by two names.",
        (OnGroup("name.rule", strict=True),),
    ),
    # A translation memory raises it, from its alignments: see manual/translation/extension.py.
    "inconsistent-translation": Rule(
        "Term translated in two ways",
        "A term is translated differently from the rest of the translation memory.",
    ),
}

# Where a rule finds several kinds of fault, a finding's title names its own kind, by its pattern.
_TITLES = {
    **dict.fromkeys(("missing:the", "missing:a", "missing:an"), "Missing article"),
    **dict.fromkeys(("comma", "opening-comma", "serial-comma", "abbreviation-comma"), "Comma"),
    **dict.fromkeys(("hyphen", "modifier-hyphen"), "Hyphen"),
    **dict.fromkeys(("article", "a-an"), "Wrong article"),
    "missing": "Missing word",
    "extra": "Extra word",
    "doubled": "Doubled word",
    "form": "Wrong form of a word",
    "slip": "Wrong word",
    "order": "Words in the wrong order",
    "run-on": "Two sentences run together",
    "splice": "Comma splice",
    "preposition": "Wrong preposition",
    "apostrophe": "Apostrophe",
    "capital": "Capitals",
    "space": "Spacing",
    "join": "Spacing",
}


def title_of(rule: str, pattern: str) -> str:
    """What a writer would call the fault."""
    if RULES[rule].checks not in (_GRAMMAR, (_POLISH,)):
        return RULES[rule].title
    return _TITLES.get(pattern) or _TITLES.get(pattern.partition(":")[0], RULES[rule].title)


Wanted = TypeVar("Wanted", bound=Check)


def checks(kind: type[Wanted], strict: bool, off: Container[str] = ()) -> list[Wanted]:
    """Those that run at a level, less those whose rules are all off. Two rules may share one."""
    every = dict.fromkeys(check for code, rule in RULES.items() if code not in off for check in rule.checks)
    return [check for check in every if isinstance(check, kind) and (strict or not check.strict)]


@cache
def _imported(folder: str, name: str) -> ModuleType:
    return import_module(f"{__package__}.{folder}.{name}")
