"""The part of the sentence picture that shows the sentence drafted in each language of the memories."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ...analysis.parser.parse import ROOT, Parse
from ...manual.translation.extension import Translations
from ...reports.plain import relative
from .spot import Spot

if TYPE_CHECKING:
    from ...analysis.translation.drafting.drafter import Draft, Entry
    from ...manual.translation.drafting import Drafting

Json = dict[str, Any]


def drafts(spot: Spot, alternatives: Sequence[Json]) -> list[Json]:
    """`alternatives` are the other readings that the picture draws."""
    draftings = spot.manual.extension(Translations).draftings()
    return [_in_language(spot, code, drafting, alternatives) for code, drafting in draftings.items()]


def _in_language(spot: Spot, code: str, drafting: "Drafting", alternatives: Sequence[Json]) -> Json:
    from ...manual.translation.markup import in_page
    from ...readers.memory.language import language_name
    from ...reports.translation.notes import messages

    sentence = in_page([spot.sentence], spot.file.text)
    draft = drafting.draft(sentence, [(0, spot.parse)])

    def entry(found: "Entry") -> Json:
        return {**found._asdict(), "file": relative(drafting.home(found), spot.manual.root)}

    def version(found: "Draft", reading: str | None) -> Json:
        gaps = [gap.span for gap in found.gaps if gap.span]
        return {
            "reading": reading,
            "text": found.text,
            "changes": found.in_draft,
            "gaps": gaps,
            "notes": messages(found),
        }

    versions: dict[str | None, tuple[Draft, str | None]] = {draft.text: (draft, None)}
    for reading, parse in _readings(spot.parse, alternatives) if draft.text else ():
        other = drafting.draft(sentence, [(0, parse)])
        versions.setdefault(other.text, (other, reading))
    shown = [each for each in versions.values() if each[0].text is not None]
    differences = {"sourceChanges": draft.in_source, "targetChanges": draft.in_target}
    return {
        "language": code,
        "name": language_name(code),
        "match": draft.match,
        "changes": draft.in_sentence,
        "entry": entry(draft.entry) | differences if draft.entry else None,
        "versions": [version(*each) for each in shown],
        "others": [*map(entry, dict.fromkeys(other for each, _ in shown for other in each.others))],
        "terms": [{"term": term.text, "translations": term.translations} for term in draft.terms],
    }


def _readings(parse: Parse, alternatives: Sequence[Json]) -> Iterator[tuple[str, Parse]]:
    """Each differs in its one arc."""
    for alternative in alternatives:
        modifier, above = alternative["modifier"], alternative["modifiee"]
        while above not in (ROOT, modifier):
            above = parse.tokens[above].modifiee
        if above == ROOT:  # Otherwise the word would hang from its own modifier.
            tokens = list(parse.tokens)
            tokens[modifier] = tokens[modifier]._replace(modifiee=alternative["modifiee"])
            yield alternative["message"], replace(parse, tokens=tuple(tokens))
