"""An open file's findings from an earlier run, while a large manual that has not changed is loaded again."""

from ..readers import ReadError, decode
from .files import File
from .manual import Manual
from .results import FileResult
from .runtime import memo
from .runtime.cache import key

LARGE_BYTES = 500_000  # A smaller manual is loaded in a second or two.
LISTING_SECONDS = 2.0


def recall(manual: Manual, file: File, strict: bool) -> FileResult | None:
    """The command line's result will do too."""
    if manual.listed.wait(LISTING_SECONDS) and (fingerprint := _fingerprint(manual)):
        for kind in ("result", "live result"):
            if result := memo.recall(manual.cache, key(kind, fingerprint, str(strict), str(file.path)), FileResult):
                return result
    return None


def remember(manual: Manual, file: File, strict: bool, result: FileResult, generation: int) -> None:
    """Kept apart from the command line's, which never lacks what the server is still working out in the background."""
    fingerprint = _fingerprint(manual)
    if fingerprint and manual.is_current and manual.generation == generation and result.problems == file.problems:
        memo.remember(manual.cache, key("live result", fingerprint, str(strict), str(file.path)), result)


def _fingerprint(manual: Manual) -> str:
    """Empty unless the manual is large, and all its buffers are as saved."""
    sources = manual.sources
    if sum(len(source.data) for source in sources.values()) < LARGE_BYTES:
        return ""
    try:
        for file in manual.buffers():
            if file.path not in sources or decode(sources[file.path].data, file.format).text != file.text:
                return ""
    except ReadError:
        return ""
    return manual.fingerprint_of(sources.values())
