"""What a translator is told about a draft, in the same words wherever it is shown."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from ...analysis.english.messages import quoted
from ...analysis.translation.drafting.drafter import Draft, Gap, Term
from ...analysis.translation.drafting.transfer import Trouble
from ...manual.translation.drafted import Drafted
from ..plain import harmless

MOST_TRANSLATIONS = 3

_MESSAGES = {
    Trouble.UNKNOWN: "The memory has no translation for {}.",
    Trouble.NAME: "{} is copied, but the entry translates the name in its place.",
    Trouble.FORM: "Check the form of the translation of {}: the memory does not have it in a like place.",
    Trouble.NEGATION: "The sentence and the entry differ by a negation. Check its place and the verb.",
    Trouble.MARKUP: "The markup of {} was not carried over.",
    Trouble.UNTRANSLATED: "Still to translate: {}",
}


def for_translator(unit: Drafted, name: Callable[[Path], str]) -> list[str]:
    """Every note on a unit of a PO or XLIFF file, a line each. `name` gives a path as it is to be shown."""
    draft = unit.draft
    notes = [*messages(draft), *_provenance(unit, name)]
    if draft.terms and (draft.entry or not unit.is_message):  # A project's own file gains no comment for terms alone.
        notes.append(f"Terms: {listed(draft.terms)}")
    return [*map(harmless, notes)]


def _provenance(unit: Drafted, name: Callable[[Path], str]) -> Iterator[str]:
    for entry, path in unit.homes.items():
        lead = f"{unit.matches[entry]}% match" if entry in unit.matches else "With words"
        is_the_unit = entry.source == unit.source and unit.draft.text is not None
        yield f"{lead} from {name(path)}" + ("" if is_the_unit else f": {entry.source} → {entry.target}")


def message(gap: Gap) -> str:
    if gap.trouble is Trouble.MARKUP and gap.span:
        return f"Check that the markup of {quoted(gap.new)} is around the right words: the entry has none there."
    if gap.trouble is not Trouble.UNCHANGED:
        return _MESSAGES[gap.trouble].format(quoted(gap.new))
    if gap.old and gap.new:
        return f"Still to change: the entry has {quoted(gap.old)} where this sentence has {quoted(gap.new)}."
    return f"Still to add: {quoted(gap.new)}." if gap.new else f"Still to remove: the entry's {quoted(gap.old)}."


def messages(draft: Draft) -> list[str]:
    if draft.entry and draft.text is None and not draft.gaps:
        return ["The sentence is translated as part of a paragraph. Take its translation from the entry."]
    return list(dict.fromkeys(map(message, draft.gaps)))


def listed(terms: Iterable[Term]) -> str:
    return "; ".join(f"{term.text} = {', '.join(term.translations[:MOST_TRANSLATIONS])}" for term in terms)
