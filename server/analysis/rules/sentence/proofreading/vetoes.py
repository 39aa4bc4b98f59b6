"""Where the manual outranks the editor: its keywords, its glossary, and what it has settled."""

import re

from ....english.wordlist import is_listed
from ....english.words import ARTICLES, FUNCTION_WORDS
from ....sentence import ParsedSentence
from ....store.evidence import ManualView, Uses, shared
from ....store.keywords import is_emphasised, is_keyword, may_be_keyword
from ....syntax.trees import is_label, is_quoted
from ..counts import HABIT
from ..term.house_terms import has_word, is_banned
from .faults import MISSPELLING, PUNCTUATION
from .repair import Repair
from .support import Support, as_written, described_so, goes_bare, lacks_verb

_BEFORE_VALUE = (("value", "is"), ("default", "is"), ("values", "are"))


def _stands_as_keyword(sentence: ParsedSentence, index: int) -> bool:
    """A keyword of the manual is a name where it is emphasised or stands as a value: "The default is warn"."""
    tokens, words = sentence.tokens, ("", *sentence.words, ".")
    is_value = words[index] in ("is", "are", "to", "be", ":", ",", "or", "and") and words[index + 2] in (
        ".",
        ",",
        ";",
        ")",
        "(",
        "or",
    )
    if is_value and index > 1 and words[index - 1 : index + 1] in _BEFORE_VALUE:
        return True
    is_apart = is_value or is_emphasised(sentence.manual, words[index + 1])
    return is_apart and may_be_keyword(sentence.manual, tokens, index)


def _goes_against_glossary(repair: Repair) -> bool:
    glossary, was = repair.sentence.glossary, repair.sentence.prose.at(repair.fault.span).lower()
    if any(is_banned(glossary, word) for edit in repair.remedy.edits for word in edit.text.lower().split()):
        return True
    is_respelled = repair.fault.is_spelling or repair.fault.pattern == "slip"
    return (
        is_respelled and all(has_word(glossary, word) for word in re.findall(r"\w+", was)) and was not in FUNCTION_WORDS
    )


def _is_notation(repair: Repair) -> bool:
    """Marks that are no punctuation, and what stands beside them: "Save... .", "f(70)", "(dis)allow", "[link]"."""
    text, (start, end), pattern = repair.sentence.prose.text, repair.remedy.place, repair.fault.pattern
    before, after = text[:start].rstrip(), text[end:].lstrip()
    if pattern == "space":
        return before.endswith("..") or bool(re.match(r"\([^a-zA-Z]", after))
    if repair.remedy.label == "delete" and pattern == "mark":
        return text[start:end] not in ".:;"
    return repair.is_gap and (
        repair.missing in ARTICLES and after.startswith("[") or pattern == "run-on" and before.endswith("]")
    )


def is_exempt(repair: Repair) -> bool:
    """The words of a quotation, a label, a keyword or a glossary term stay as they are, at every level."""
    sentence, index = repair.sentence, min(repair.index, len(repair.sentence.tokens) - 1)
    tokens, fault = sentence.tokens, repair.fault
    if is_quoted(tokens, index) or _goes_against_glossary(repair):
        return True
    if _is_notation(repair):
        return True
    if repair.is_gap or not tokens[index].text[0].isalnum():
        return False
    if fault.rule == MISSPELLING and fault.pattern == "slip" and not is_listed(sentence.words[index]):
        return True  # `misspelling` tells such a word from jargon, and has the editor's doubt to go by.
    is_title = sentence.kind == "heading" or fault.rule == PUNCTUATION
    changed = (i for i, token in enumerate(tokens) if any(token.span.overlaps(e.span) for e in repair.remedy.edits))
    return any(_stands_as_keyword(sentence, i) for i in changed) or (is_label(tokens, index) and not is_title)


@shared
def spelled(manual: ManualView, text: str) -> Uses:
    """Sentences with just these capitals, hyphens and spaces, away from their start."""
    pattern = re.compile(rf"(?<=[^\w.:/-])(?<![.:] ){re.escape(text)}(?![\w/-])")
    words = re.findall(r"[^\s-]+|-", text.lower())
    uses = manual.phrase(words) | manual.form(text.lower()) if words else manual.form("")
    return uses.where(lambda record, _: pattern.search(record.prose.text))


def is_settled(repair: Repair, support: Support) -> bool:
    """Whether the manual does as the sentence does, so that only the strict level asks for the change."""
    sentence = repair.sentence
    if (
        repair.fault.rule == MISSPELLING and repair.fault.pattern == "slip"
    ):  # A rare word, that a slip seldom gives twice.
        return bool(sentence.manual.form(sentence.words[repair.index]))
    if repair.missing in ARTICLES and not repair.index and lacks_verb(sentence.tokens):  # "MIDI decoder based on X."
        return True
    if repair.fault.is_spelling:
        was = sentence.prose.at(repair.fault.span)
        is_code = repair.fault.pattern == "capital" and repair.index > 0 and is_keyword(sentence.manual, was)
        return is_code or (repair.index > 0 and len(spelled(sentence.manual, was)) >= max(HABIT, support.count))
    if (
        repair.fault.pattern == "slip" and sentence.tokens[repair.index].is_content
    ):  # "goggles" is no slip for "toggles".
        return sentence.manual.form(sentence.words[repair.index]).roughly() >= max(HABIT, support.count * HABIT)
    if described_so(repair) >= max(support.count, 1):
        return True
    return goes_bare(repair) or as_written(sentence, repair.index, repair.is_gap).roughly() >= max(HABIT, support.count)
