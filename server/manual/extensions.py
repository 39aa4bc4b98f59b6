"""The places where decisions, translation memories and the like take part in a manual."""

from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Protocol

from ..analysis.glossary import Glossary
from ..analysis.parser.parse import UNFORCED, Forced
from ..analysis.result import SentenceResult
from ..analysis.text import Prose
from ..readers import Sentence
from .checker import Checker
from .files import File
from .index import Index
from .results import Problem
from .runtime.cache import Cache
from .runtime.progress import Progress
from .settings.config import Config


class Host(Protocol):
    """All that an extension may ask of its manual. `Manual` describes each."""

    root: Path
    index: Index
    cache: Cache
    progress: Progress
    background: bool

    @property
    def config(self) -> Config: ...

    @property
    def checker(self) -> Checker: ...

    def load(self) -> None: ...

    def reload_settings(self, touched: Collection[Path] = ()) -> None: ...

    def changed(self) -> None: ...


class Extension:
    """Every hook does nothing until it is overridden. `forced` and `review` run under the manual's lock."""

    def __init__(self, manual: Host) -> None:
        self.manual = manual

    def watched(self) -> Iterable[Path]:
        """The files whose change calls `reload`."""
        return ()

    def reload(self) -> None:
        """Also called at first use, and after a change of configuration."""

    def fingerprint(self) -> str:
        """Changes with everything that the hooks' results depend on."""
        return ""

    def problems(self) -> Iterable[Problem]:
        return ()

    def glossary(self, glossary: Glossary) -> Glossary:
        return glossary

    def forced(self, prose: Prose) -> Forced:
        """What is settled about the parse to count for a sentence. When that changes, call `Index.rechoose`."""
        return UNFORCED

    def review(self, file: File, sentence: Sentence, result: SentenceResult, strict: bool) -> SentenceResult:
        """Sees every result, before severities and switches apply."""
        return result

    def close(self) -> None:
        """Ends any background work."""
