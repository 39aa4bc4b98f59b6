"""The configuration, the glossary and the extensions, kept up to date with their files."""

from collections.abc import Callable, Collection, Iterable
from pathlib import Path

from ..analysis.glossary import Glossary
from ..analysis.parser.parse import UNFORCED, Forced
from ..analysis.text import Prose
from .disk.reading import Stamp, stamp
from .extensions import Extension
from .index import Index
from .results import Problem
from .settings.config import Config, ConfigError, load_config
from .settings.glossaries.gathering import load_glossary


class LiveSettings:
    """The glossary and the extensions are read at first use."""

    def __init__(self, config: Config, index: Index, make_extensions: Callable[[], list[Extension]]) -> None:
        self.config = config
        self._index = index
        self._make_extensions = make_extensions
        self._extensions: list[Extension] | None = None
        self._configured_glossary: Glossary = ()
        self._config_problems: list[Problem] = []
        self._glossary_problems: list[Problem] = []
        self._stamps: dict[object, dict[Path, Stamp]] = {}

    def extensions(self) -> list[Extension]:
        with self._index.lock:
            if self._extensions is None:
                self._extensions = self._make_extensions()
                self._reload_files(everything=True)
                self.apply()
            return self._extensions

    def glossary(self) -> Glossary:
        """With what the extensions add."""
        self.extensions()
        return self._index.glossary

    def problems(self) -> list[Problem]:
        others = [problem for extension in self.extensions() for problem in extension.problems()]
        return [*self._config_problems, *self._glossary_problems, *others]

    def watched(self) -> set[Path]:
        """The files besides documents that the findings depend on."""
        return {*self.config.glossary, *(path for extension in self.extensions() for path in extension.watched())}

    def fingerprint(self) -> list[str]:
        return [repr(self.config), repr(self.glossary()), *(extension.fingerprint() for extension in self.extensions())]

    def forced(self, prose: Prose) -> Forced:
        return next((forced for each in self.extensions() if (forced := each.forced(prose)) != UNFORCED), UNFORCED)

    def reload(self, touched: Collection[Path]) -> bool:
        """True if anything changed."""
        self.extensions()
        before = self.config, self._config_problems
        try:
            self.config, self._config_problems = load_config(self.config.root), []
        except ConfigError as error:
            self._config_problems = [Problem(error.path, error.cause)]  # The last good settings stay in force.
        return self._reload_files(self.config != before[0], touched) or self._config_problems != before[1]

    def apply(self) -> None:
        """Gives the index what the rules need of the settings."""
        with self._index.lock:
            if self._extensions is not None:
                glossary = self._configured_glossary
                for extension in self._extensions:
                    glossary = extension.glossary(glossary)
                self._index.set_glossary(glossary, self.config.dialect, self.config.max_words)

    def close(self) -> None:
        for extension in self._extensions or ():
            extension.close()

    def _reload_files(self, everything: bool, touched: Collection[Path] = ()) -> bool:
        def differs(owner: object, paths: Iterable[Path]) -> bool:
            old, self._stamps[owner] = self._stamps.get(owner), {path: stamp(path) for path in paths}
            return everything or old != self._stamps[owner] or any(path in touched for path in self._stamps[owner])

        changed = differs("glossary", self.config.glossary)
        if changed:
            self._configured_glossary, problems = load_glossary(self.config)
            self._glossary_problems = [Problem(*problem) for problem in problems]
        for extension in self.extensions():
            if differs(extension, extension.watched()):
                extension.reload()
                changed = True
        return changed
