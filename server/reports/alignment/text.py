"""A memory's correspondences as text and as JSON."""

from collections.abc import Iterator

from ...analysis.translation.aligning.alignment import Aligned
from ...analysis.translation.aligning.phrases import SHOWN_CLASSES
from ...analysis.translation.languages.english import english_phrase
from ...analysis.translation.terms.vocabulary import Translated
from ...manual.translation.request import Alignment
from ...readers.memory.language import language_name
from .. import json
from ..plain import Styled, counted, harmless, relative


def as_json(alignment: Alignment) -> bytes:
    return json.dumps(
        pairs=[_pair(code, pair) for code, pairs in alignment.pairs.items() for pair in pairs],
        terms=[
            {
                "language": code,
                "term": term.text,
                "translations": {rendering.text: rendering.uses for rendering in term.renderings},
                "competing": [term.renderings[index].text for index in term.competing],
            }
            for code, vocabulary in alignment.vocabularies.items()
            for term in vocabulary.terms.values()
        ],
        problems=[{"path": relative(problem.path), "message": problem.message} for problem in alignment.problems],
    )


def _pair(code: str, pair: Aligned) -> json.Json:
    source, target = pair.source, pair.target
    return {
        "language": code,
        "source": source.text,
        "target": target.text,
        "words": [
            {"source": source.span(one), "target": target.span(other), "class": kind, "origin": origin}
            for one, other, kind, origin in pair.words
        ],
        "phrases": [
            {"source": [*map(source.span, ones)], "target": [*map(target.span, others)], "class": kind}
            for ones, others, kind in pair.phrases
        ],
    }


def as_text(alignment: Alignment, encoding: str | None = None) -> Iterator[Styled]:
    def line(text: str, style: str = "") -> Styled:
        return harmless(text, encoding) + "\n", style

    for pairs in alignment.pairs.values():
        for pair in pairs:
            yield line(pair.source.text, "bold")
            yield line(pair.target.text)
            for word in pair.words:
                yield f"  {word.kind:<4}", "dim"
                yield line(f"{pair.source.surface(word.source)} = {pair.target.surface(word.target)}")
            for phrase in pair.phrases:
                if phrase.kind in SHOWN_CLASSES:
                    yield f"  {phrase.kind:<4}", "dim"
                    yield line(f"{english_phrase(pair.source, phrase.source)} = {pair.target.phrase(phrase.target)}")
            yield line("")
    for code, pairs in alignment.pairs.items():
        terms = inconsistent(alignment, code)
        links = counted(sum(len(pair.words) for pair in pairs), "word link")
        rivals = f"{counted(len(terms), 'term')} with competing translations{':' if terms else '.'}"
        yield line(f"{language_name(code)}: {counted(len(pairs), 'pair')}, {links}, {rivals}", "bold")
        for term in terms:
            yield line(f"  {term.text}: " + ", ".join(f"{each.text} ({each.uses})" for each in term.renderings))


def inconsistent(alignment: Alignment, code: str) -> list[Translated]:
    """Commonest first, each with only the translations that compete."""
    terms = [
        term._replace(renderings=tuple(term.renderings[index] for index in term.competing))
        for term in alignment.vocabularies[code].terms.values()
        if term.competing
    ]
    return sorted(terms, key=lambda term: -sum(rendering.uses for rendering in term.renderings))
