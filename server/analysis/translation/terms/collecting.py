"""Gathers a vocabulary from aligned pairs."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from ..aligning.alignment import Aligned
from ..languages.english import term_key
from .competition import Competition
from .uses import Use, phrase_uses, term_uses
from .vocabulary import Rendering, Translated, Vocabulary

MIN_USES = 2  # A single use is shown only if it is the term's only one, and is sure.


def collect(pairs: Sequence[Aligned], glossary: Iterable[tuple[str, str]] = ()) -> Vocabulary:
    """`glossary` holds English terms with their translations."""
    terms = _grouped(use for pair in pairs for use in term_uses(pair))
    phrases = _grouped(use for pair in pairs for use in phrase_uses(pair))
    prescribed = {term_key(term): translation for term, translation in glossary}
    found = {key: _translated(groups)._replace(prescribed=prescribed.get(key, "")) for key, groups in terms.items()}
    rivals = Competition(pair.source for pair in pairs).rivals(found, terms)
    return Vocabulary(
        {key: term._replace(competing=rivals.get(key, ())) for key, term in found.items()},
        {key: _translated(groups) for key, groups in phrases.items()},
    )


def _grouped(uses: Iterable[tuple[str, Use]]) -> dict[str, list[list[Use]]]:
    """Each term's uses by translation, commonest first. A pair counts once."""
    terms: dict[str, dict[str, dict[tuple[str, str], Use]]] = defaultdict(lambda: defaultdict(dict))
    for key, use in uses:
        terms[key][use.key].setdefault((use.example.source.text, use.example.target), use)
    grouped = {}
    for key, translations in sorted(terms.items()):
        groups = [list(group.values()) for group in translations.values()]
        if kept := [group for group in groups if len(group) >= MIN_USES or (len(groups) == 1 and group[0].is_sure)]:
            grouped[key] = sorted(kept, key=lambda group: (-len(group), group[0].key))
    return grouped


def _translated(groups: list[list[Use]]) -> Translated:
    return Translated(_commonest(use.term for group in groups for use in group), tuple(map(_rendering, groups)))


def _rendering(uses: list[Use]) -> Rendering:
    text = _commonest([use.text for use in uses if not use.is_inflected] or [use.text for use in uses])
    # A short, whole sentence is the best example.
    examples = [use.example for use in uses if use.text == text]
    best = min(examples, key=lambda example: (example.source.text[-1] != ".", len(example.source.text), example))
    return Rendering(text, len(uses), best)


def _commonest(texts: Iterable[str]) -> str:
    counts = Counter(texts)
    return min(counts, key=lambda text: (-counts[text], len(text), text))
