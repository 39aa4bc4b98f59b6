"""Where each sentence of the manual is."""

from pathlib import Path

from ..analysis.findings import Evidence
from ..analysis.text import Prose
from ..readers import Sentence
from .files import File
from .locating import locate_evidence
from .references.links import Links
from .results import LocatedEvidence
from .runtime.lock import FairLock


class Places:
    """Only the index changes it."""

    def __init__(self, lock: FairLock) -> None:
        self.files: dict[Path, File] = {}
        self._links = Links({})
        self._homes: dict[Prose, list[Path]] = {}
        self._lock = lock

    def __contains__(self, prose: Prose) -> bool:
        return prose in self._homes

    def sentences(self) -> list[Prose]:
        with self._lock:
            return list(self._homes)

    def copies(self, prose: Prose) -> list[tuple[File, Sentence]]:
        with self._lock:
            files = [self.files[path] for path in sorted(self._homes.get(prose, ())) if path in self.files]
        return [(file, sentence) for file in files for sentence in file.copies.get(prose, ())]

    def count(self, prose: Prose) -> int:
        """How many copies there are."""
        with self._lock:
            files = (self.files[path] for path in self._homes.get(prose, ()) if path in self.files)
            return sum(len(file.copies.get(prose, ())) for file in files)

    def short_name(self, path: Path) -> str:
        """The file's name, with as many of its folders as tell it from the others: "software/create3.md"."""
        name, parts = path.name, 1
        rivals = [other for other in list(self.files) if other.name == name and other != path]
        while rivals := [other for other in rivals if other.parts[-parts:] == path.parts[-parts:]]:
            parts += 1
        return "/".join(path.parts[-parts:])

    def links(self) -> Links:
        with self._lock:
            if self._links.files != self.files:
                self._links = Links(self.files)
            return self._links

    def locate(self, evidence: Evidence) -> LocatedEvidence | None:
        """Its first copy."""
        return next((locate_evidence(*copy, evidence) for copy in self.copies(evidence.prose)), None)

    def add(self, prose: Prose, path: Path) -> bool:
        """True if no other file has the sentence."""
        homes = self._homes.setdefault(prose, [])
        homes.append(path)
        return len(homes) == 1

    def remove(self, prose: Prose, path: Path) -> bool:
        """True if no other file has the sentence."""
        self._homes[prose].remove(path)
        if is_last := not self._homes[prose]:
            del self._homes[prose]
        return is_last

    def clear(self) -> None:
        self.files, self._homes = {}, {}
