"""The one rule for every command that writes a file: call `guard` before the work, and `deliver` after it."""

import os
import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

from ..manual.decisions.file import NAME as DECISIONS
from ..manual.disk.discovery import absolute, find_root
from ..manual.disk.writing import write_atomically
from ..manual.manual import Manual
from ..manual.runtime.cache import Cache, key
from ..manual.settings.config import CONFIG_NAMES, config_file, load_config
from ..manual.settings.inputs import InputError, read_bytes
from ..readers import format_for
from ..reports.plain import Styled
from ..reports.recognition import Content, recognise
from ..reports.seal import checksum, sealed
from . import console

MAX_BYTES = 512 << 20  # Far above any report.
_SETTINGS = {*CONFIG_NAMES, DECISIONS, ".gitignore"}
_WORK = {
    Content.EDITED: "has been edited since Concordant wrote it",
    Content.ANSWERS: "holds someone's answers",
    Content.TRANSLATIONS: "may hold translations",
    Content.BASELINE: "is a baseline",
}


def guard(
    output: Path | None,
    manuals: Collection[Manual],
    *,
    force: bool,
    inputs: Iterable[Path | None] = (),
    option: str = "--output",
) -> None:
    """Ends the command if `output` is a file that a manual reads, one of the command's `inputs`, or someone's work."""
    if output is None or str(output) == "-" or force:
        return
    if cause := _objection(output, manuals, inputs, is_baseline=option == "--write-baseline"):
        raise console.Failure(
            f"{output.as_posix()}: {cause}, and {option} would overwrite it. Name another file, or add --force."
        )


def deliver(data: bytes, output: Path | None) -> None:
    """Writes a result to the file that was asked for, or else to standard output."""
    data = sealed(data)
    if output is None or str(output) == "-":
        console.write_bytes(data)
        return
    with suppress(OSError):  # The write reports it.
        output.parent.mkdir(parents=True, exist_ok=True)
    with console.failing():
        write_atomically(output, data)
    # Text, JSON and CSV have no room for a seal, so the cache remembers what was written.
    with closing(Cache()) as cache:
        cache.put(_path_key(output), b"1")
        cache.put(_content_key(data), b"1")


def deliver_text(render: Callable[[str | None], Iterable[Styled]], output: Path | None) -> None:
    """Text for people. `render` is given the encoding that it has to fit, if any."""
    if output:
        deliver("".join(piece for piece, _ in render(None)).encode(), output)
    else:
        console.write_styled(render(sys.stdout.encoding))


def _objection(
    output: Path, manuals: Collection[Manual], inputs: Iterable[Path | None], is_baseline: bool
) -> str | None:
    if {output.name.lower(), os.path.basename(os.path.realpath(output)).lower()} & _SETTINGS:
        return "is a settings file"
    if _is_among(output, filter(None, inputs)):
        return "is read by this command"
    if not os.path.isfile(output):
        return None
    try:
        data = read_bytes(output, MAX_BYTES)
    except InputError as error:
        return error.cause
    content = recognise(data)
    with closing(Cache()) as cache:
        is_untouched = cache.get(_content_key(data)) is not None
        was_written = cache.get(_path_key(output)) is not None
    if content is Content.BASELINE:
        return None if is_baseline else _WORK[content]
    is_ours = is_untouched or content in (Content.DISPOSABLE, Content.OUTPUT)
    may_be_page = not is_ours and content is not Content.EDITED and bool(data)
    with _home(output, manuals) as home:
        for manual in (*manuals, *home):
            if role := _role(output, manual, may_be_page):
                return role
    if is_untouched or content is Content.DISPOSABLE or not data.strip():
        return None
    if content in _WORK:
        return _WORK[content]
    if was_written and not is_baseline:  # Teams merge their baselines.
        return _WORK[Content.EDITED]
    if not is_ours and output.suffix.lower() == ".tbx":
        return _WORK[Content.TRANSLATIONS]
    return "is a document" if not is_ours and format_for(output.name) not in (None, "text") else None


def _role(output: Path, manual: Manual, may_be_page: bool) -> str | None:
    """What the file is to a manual. A report among its pages is no page, and drafts among its memories no memory."""
    from ..manual.translation.files import holds_translations

    if _is_among(output, manual.config.glossary):
        return "is the manual's glossary"
    if _is_among(output, manual.settings.watched()) and holds_translations(output):
        return "is one of the manual's translation memories"
    if may_be_page and _is_among(output, (file.path for file in manual.read())):
        return "is a page of the manual"
    return None


@contextmanager
def _home(output: Path, manuals: Collection[Manual]) -> Iterator[list[Manual]]:
    """The manual whose folder holds the file, if that is not one that the command has opened."""
    root = find_root(absolute(output))
    is_new = config_file(root) and all(manual.root != root for manual in manuals)
    with ExitStack() as stack, console.failing():
        yield [stack.enter_context(Manual(load_config(root)))] if is_new else []


def _is_among(output: Path, paths: Iterable[Path]) -> bool:
    """Under any name: through a link, or in other capitals on Windows and macOS."""

    def is_same(path: Path) -> bool:
        try:
            return os.path.samefile(output, path)
        except OSError:
            return os.path.realpath(output) == os.path.realpath(path)

    return any(map(is_same, paths))


def _path_key(output: Path) -> bytes:
    return key("output path", os.path.normcase(os.path.realpath(output)))


def _content_key(data: bytes) -> bytes:
    return key("output content", checksum(data).decode())
