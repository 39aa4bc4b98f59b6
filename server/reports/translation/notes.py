"""What a translator is told about a draft, in the same words wherever it is shown."""

from collections.abc import Iterable

from ...analysis.english.messages import quoted
from ...analysis.translation.drafting.drafter import Draft, Gap, Term
from ...analysis.translation.drafting.transfer import Trouble

MOST_TRANSLATIONS = 3

_MESSAGES = {
    Trouble.UNKNOWN: "The memory has no translation for {}.",
    Trouble.NAME: "{} is copied, but the entry translates the name in its place.",
    Trouble.FORM: "Check the form of the translation of {}: the memory does not have it in a like place.",
    Trouble.NEGATION: "The sentence and the entry differ by a negation. Check its place and the verb.",
    Trouble.MARKUP: "The markup of {} was not carried over.",
}


def message(gap: Gap) -> str:
    if gap.trouble is not Trouble.UNCHANGED:
        return _MESSAGES[gap.trouble].format(quoted(gap.new))
    if gap.old and gap.new:
        return f"Still to change: the entry has {quoted(gap.old)} where this sentence has {quoted(gap.new)}."
    return f"Still to add: {quoted(gap.new)}." if gap.new else f"Still to remove: the entry's {quoted(gap.old)}."


def messages(draft: Draft) -> list[str]:
    if draft.entry and draft.text is None:
        return ["The sentence is translated as part of a paragraph. Take its translation from the entry."]
    return list(dict.fromkeys(map(message, draft.gaps)))


def listed(terms: Iterable[Term]) -> str:
    return "; ".join(f"{term.text} = {', '.join(term.translations[:MOST_TRANSLATIONS])}" for term in terms)
