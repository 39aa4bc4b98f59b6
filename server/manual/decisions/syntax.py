"""One decision as one line of the decisions file, and back."""

import re
import unicodedata
from hashlib import sha256

from ...analysis.decisions.decision import (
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
from ...analysis.decisions.signature import Signature, escape
from ...analysis.findings import SWITCHABLE

_POS_WORDS = {
    "ADJ": "adjective",
    "ADP": "preposition",
    "ADV": "adverb",
    "AUX": "auxiliary",
    "CCONJ": "conjunction",
    "DET": "determiner",
    "INTJ": "interjection",
    "NOUN": "noun",
    "NUM": "number",
    "PART": "particle",
    "PRON": "pronoun",
    "PROPN": "name",
    "PUNCT": "punctuation",
    "SCONJ": "subordinator",
    "SYM": "symbol",
    "VERB": "verb",
    "X": "other",
}
_POS_TAGS = {word: tag for tag, word in _POS_WORDS.items()}
_FORMS = {
    "attachment": "attachment | Open the {door} [with the key].",
    "compound": "compound | Read the [error] {log} file.",
    "different": "different | inconsistent-name | user name | user ID",
    "fine": "fine | inconsistent-term | Click the [tool bar].",
    "link": "link | de | right | Open the [door]. | Öffnen Sie die [Tür].",
    "name": "name | ribbon cable | flex cable",
    "off": "off | missing-cue | by-using",
    "part-of-speech": "part-of-speech | verb | [Label] each tape.",
    "prefer": "prefer | toolbar",
    "word": "word | tapectl",
}
_FIELD = re.compile(r"((?:\\.?|[^\\|])*)\|")
_RULE = re.compile(r"[a-z]+(-[a-z]+)*")
_ID_LENGTH = 7  # As git has it: short to type, and all but unique among thousands.


def write_line(decision: Decision) -> str:
    fields: tuple[object, ...]
    match decision:
        case Confirmation(topic, signature, pos):
            fields = (topic, _POS_WORDS[pos], signature) if pos else (topic, signature)
        case Dismissal(rule, signature):
            fields = "fine", rule, signature
        case Waiver(rule, pattern):
            fields = "off", rule, pattern
        case Preference(spelling):
            fields = "prefer", escape(spelling)
        case OwnWord(word):
            fields = "word", escape(word)
        case SameName(kept, other):
            fields = "name", escape(kept), escape(other)
        case Distinction(rule, forms):
            fields = "different", rule, *map(escape, forms)
        case Link(language, right, source, target):
            fields = "link", escape(language), "right" if right else "wrong", source, target
    return " | ".join(map(str, fields))


def read_line(line: str) -> Decision:
    """Raises ValueError, with a message for the writer."""
    kind, *fields = (field.strip() for field in _FIELD.findall(unicodedata.normalize("NFC", line) + " |"))
    kind = kind.lower()
    if kind not in _FORMS:
        raise ValueError(f"a decision starts with one of {', '.join(_FORMS)}")
    match kind, fields:
        case (("attachment" | "compound"), [sentence]):
            return Confirmation(Topic(kind), _signature(sentence, head=True))
        case "part-of-speech", [word, sentence]:
            if word.lower() not in _POS_TAGS:
                raise ValueError(f"the part of speech must be one of {', '.join(_POS_TAGS)}")
            return Confirmation(Topic.PART_OF_SPEECH, _signature(sentence), _POS_TAGS[word.lower()])
        # The rule is not looked up: a teammate's newer release may have more of them.
        case "fine", [rule, sentence] if _RULE.fullmatch(rule.lower()):
            return Dismissal(rule.lower(), _signature(sentence))
        case "off", [rule, pattern] if rule.lower() in SWITCHABLE:
            if pattern.lower() not in (kinds := SWITCHABLE[rule.lower()]):
                raise ValueError(f"the kind must be one of {', '.join(kinds)}")
            return Waiver(rule.lower(), pattern.lower())
        case "prefer", [spelling] if any(map(str.isalnum, spelling)):
            return Preference(_plain(spelling))
        case "word", [word] if any(map(str.isalpha, word)) and " " not in _plain(word):
            return OwnWord(_plain(word))
        case "name", [kept, other] if all(any(map(str.isalnum, name)) for name in fields) and kept != other:
            return SameName(_plain(kept), _plain(other))
        case "different", [rule, *forms] if _RULE.fullmatch(rule.lower()) and forms and all(forms):
            return Distinction(rule.lower(), tuple(map(_plain, forms)))
        case "link", [language, analysis, source, target] if language and analysis.lower() in ("right", "wrong"):
            pair = _signature(source, parts=True), _signature(target, parts=True)
            return Link(_plain(language), analysis.lower() == "right", *pair)
    raise ValueError(f"expected a line like: {_FORMS[kind]}")


def identifier(decision: Decision) -> str:
    """A name for the decision that stays the same as other lines come and go."""
    return sha256(write_line(decision).encode()).hexdigest()[:_ID_LENGTH]


def _plain(field: str) -> str:
    return " ".join(re.sub(r"\\(.)", r"\1", field).split())


def _signature(field: str, *, head: bool = False, parts: bool = False) -> Signature:
    signature = Signature.parse(field)
    if not signature.phrase or (len(signature.phrase) > 1 and not parts):
        raise ValueError("the sentence needs one phrase in [brackets]")
    if head and signature.head is None:
        raise ValueError("the sentence needs the word that the phrase modifies in {braces}")
    if signature.head is not None and not head:
        raise ValueError('this kind of decision takes no {braces}; write "\\{" if they belong to the sentence')
    return signature
