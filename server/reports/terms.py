"""The manual's terms, as a start for the translators' glossary."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ..analysis.decisions.spellings import spelling_key
from ..analysis.findings import Evidence
from ..analysis.store.term_list import Term
from ..manual.manual import Manual
from ..manual.translation.extension import Translations
from . import csv, json
from .plain import Styled, counted, harmless

_COUNTED = "Each count is of different sentences, in any form and spelling, alone or in a longer term.\n"
_PREFERRED = ("administrativeStatus", "preferredTerm-admn-sts")
_VARIANT = ("termType", "variant")


@dataclass(frozen=True, slots=True)
class Row:
    term: str
    count: int
    variants: tuple[tuple[str, int], ...]  # The other spellings, with their counts.
    example: Evidence
    translations: dict[str, tuple[tuple[str, int], ...]]  # By language. A count of 0: from the glossary alone.


def rows(manual: Manual) -> list[Row]:
    """Commonest first."""
    memory = manual.extension(Translations)
    languages = memory.languages()
    settled = {entry.preferred.casefold(): entry.translations for entry in manual.settings.glossary()}
    found = []
    chosen = {spelling_key(entry.preferred): entry.preferred for entry in manual.settings.glossary()}
    for term in manual.terms():
        term = _spelled(term, chosen.get(spelling_key(term.text), term.text))
        translations = {language: dict(memory.counts(term.text, language)) for language in languages}
        for language, text in settled.get(term.text.casefold(), ()):
            translations[language] = {text: 0} | translations.get(language, {})
        variants = tuple(variant for variant in term.variants if variant[0] != term.text)
        listed = {language: tuple(counts.items()) for language, counts in translations.items()}
        found.append(Row(term.text, term.count, variants, term.example, listed))
    return found


def _spelled(term: Term, text: str) -> Term:
    """The glossary and the decisions outrank the counts, as they do in the findings."""
    if text == term.text or (text.lower() == term.text.lower() and text[1:].islower()):
        return term
    own = term.count - sum(count for _, count in term.variants)
    return replace(term, text=text, variants=((term.text, own), *term.variants))


def languages(terms: Sequence[Row]) -> list[str]:
    return sorted({language for row in terms for language in row.translations})


def with_counts(forms: Sequence[tuple[str, int]]) -> str:
    return "; ".join(f"{text} ({count})" if count else text for text, count in forms)


def as_text(terms: Sequence[Row], encoding: str | None = None) -> Iterator[Styled]:
    for row in terms:
        yield f"{row.count:>7,}  ", "dim"
        yield harmless(row.term, encoding), "bold"
        for label, forms in (("also", row.variants), *row.translations.items()):
            if forms:
                yield harmless(f"  {label}: {with_counts(forms)}", encoding), ""
        yield "\n", ""
    yield f"{counted(len(terms), 'term')}.\n", "bold"
    if terms:
        yield _COUNTED, "dim"


def as_json(terms: Sequence[Row]) -> bytes:
    return json.dumps(
        terms=[
            {
                "term": row.term,
                "count": row.count,
                "variants": dict(row.variants),
                "example": row.example.prose.text,
                "translations": {language: dict(forms) for language, forms in row.translations.items()},
            }
            for row in terms
        ]
    )


def as_csv(terms: Sequence[Row]) -> bytes:
    codes = languages(terms)
    return csv.table(
        ["term", "count", "variants", "example", *codes],
        (
            [
                row.term,
                row.count,
                with_counts(row.variants),
                row.example.prose.text,
                *(with_counts(row.translations.get(code, ())) for code in codes),
            ]
            for row in terms
        ),
    )


def as_tbx(terms: Sequence[Row]) -> bytes:
    """TBX-Basic in its 2008 form, which more translation tools import than the later one."""
    root = Element("martif", {"type": "TBX-Basic", "xml:lang": "en"})
    source = SubElement(SubElement(SubElement(root, "martifHeader"), "fileDesc"), "sourceDesc")
    SubElement(source, "p").text = "Terms found by Concordant"
    body = SubElement(SubElement(root, "text"), "body")
    for number, row in enumerate(terms, 1):
        concept = SubElement(body, "termEntry", id=f"t{number}")
        english = SubElement(concept, "langSet", {"xml:lang": "en"})
        _add_term(english, row.term, row.count, _PREFERRED, row.example.prose.text)
        for text, count in row.variants:
            # No status: a variant may be right in its place, as the verb "back up" is beside "backup".
            _add_term(english, text, count, _VARIANT)
        for language, forms in row.translations.items():
            if forms:
                section = SubElement(concept, "langSet", {"xml:lang": harmless(language).replace("_", "-")})
                for text, count in forms:
                    _add_term(section, text, count)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'.encode()


def _add_term(section: Element, text: str, count: int, note: tuple[str, str] | None = None, context: str = "") -> None:
    group = SubElement(section, "tig")
    SubElement(group, "term").text = harmless(text)
    if note:
        SubElement(group, "termNote", type=note[0]).text = note[1]
    if context:
        SubElement(group, "descrip", type="context").text = harmless(context)
    if count:
        SubElement(group, "note").text = f"Used {counted(count, 'time')}"
