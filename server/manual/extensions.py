"""The places where decisions, translation memories and the like take part in a manual."""

from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Protocol

from ..analysis.glossary import Glossary
from ..analysis.parser.parse import UNFORCED, Forced
from ..analysis.ruling import Ruling
from ..analysis.text import Prose
from ..readers import Sentence
from .files import File
from .index import Index
from .judging import Judge
from .results import Problem
from .runtime.cache import Cache
from .runtime.progress import Progress
from .settings.config import Config


class Host(Protocol):
    """All that an extension may ask of its manual. `Manual` describes each."""

    root: Path
    config: Config
    index: Index
    cache: Cache
    progress: Progress
    background: bool
    loaded: bool
    generation: int

    @property
    def judge(self) -> Judge: ...

    def load(self) -> None: ...

    def reload_settings(self, touched: Collection[Path] = ()) -> None: ...

    def rechoose(self, proses: Iterable[Prose]) -> None: ...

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
        """What is settled about the parse to count for a sentence. When that changes, call `Host.rechoose`."""
        return UNFORCED

    def review(self, file: File, sentence: Sentence, ruling: Ruling, strict: bool) -> Ruling:
        """Sees every ruling, before severities and switches apply."""
        return ruling

    def close(self) -> None:
        """Ends any background work."""
