"""The places where decisions, translation memories and the like take part in a manual."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..analysis.discourse import Verdict
    from ..analysis.glossary import Glossary
    from ..analysis.parser.parse import Parse
    from ..analysis.text import Prose
    from ..readers import Sentence
    from .files import File
    from .manual import Manual
    from .results import Problem


class Extension:
    """Every hook does nothing until it is overridden. `choose` and `review` run under the manual's lock."""

    def __init__(self, manual: "Manual") -> None:
        self.manual = manual

    def watched(self) -> Iterable[Path]:
        """The files whose change calls `reload`."""
        return ()

    def reload(self) -> None:
        """Also called at first use, and after a change of configuration."""

    def fingerprint(self) -> str:
        """Changes with everything that the hooks' results depend on."""
        return ""

    def problems(self) -> Iterable["Problem"]:
        return ()

    def glossary(self, glossary: "Glossary") -> "Glossary":
        return glossary

    def choose(self, prose: "Prose", parse: "Parse") -> "Parse":
        """The parse to count for a sentence. When the answer changes, call `Manual.rechoose`."""
        return parse

    def review(self, file: "File", sentence: "Sentence", verdict: "Verdict", strict: bool) -> "Verdict":
        """Sees every verdict, before severities and switches apply."""
        return verdict

    def close(self) -> None:
        """Ends any background work."""


def extensions_for(manual: "Manual") -> list[Extension]:
    """In the order that their hooks run. Import each here, as it imports this module."""
    from .decisions.extension import Decisions
    from .translation.extension import Translations

    extensions: list[Extension] = [Translations(manual), Decisions(manual)]  # Any finding can be dismissed.
    return extensions
