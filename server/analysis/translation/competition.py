"""Which translations of a term compete with each other."""

from collections.abc import Iterator, Sequence

from .alignment import Aligned
from .vocabulary import Translated


def competing(
    terms: dict[str, Translated], pairs: Sequence[Aligned]
) -> Iterator[tuple[str, Translated, tuple[int, ...]]]:
    for key, entry in terms.items():
        yield key, entry, tuple(range(len(entry.renderings))) if len(entry.renderings) > 1 and " " not in key else ()
