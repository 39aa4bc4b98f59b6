"""Asks git which files have changed, and which of their sentences."""

import os
from collections import Counter
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from ...analysis.text import Span
from ...readers import ReadError, decode, read
from ...readers.lines import LINE_END
from ..disk.casing import as_on_disk
from ..disk.git import ask_git, git_bytes, work_tree
from ..files import File
from ..settings.inputs import InputError


class Changes:
    """What differs from where HEAD parted from `ref`: committed, staged, edited or new. Raises InputError."""

    def __init__(self, root: Path, ref: str) -> None:
        top = work_tree(root)
        if top is None:
            raise InputError(root, "is not in a git work tree, which --changed-since needs")
        ask_git(top, "rev-parse", "--git-dir")  # Lets git say why, if it refuses the whole repository.
        advice = 'In a shallow clone, fetch the history first ("git fetch --unshallow").'
        try:
            commit = ask_git(top, "rev-parse", "--verify", "--end-of-options", f"{ref}^{{commit}}").strip()
        except InputError:
            raise InputError(root, f'git knows no commit "{ref}". {advice}') from None
        try:
            self._base = ask_git(top, "merge-base", commit, "HEAD").strip()
        except InputError:
            raise InputError(root, f'git finds no history that "{ref}" and HEAD share. {advice}') from None
        self._top = top
        names = ask_git(top, "diff", "--name-only", "--no-renames", "--no-ext-diff", "-z", self._base, "--")
        names += ask_git(top, "ls-files", "--others", "--exclude-standard", "-z")
        self._paths = as_on_disk(top / name for name in names.split("\0") if name)

    def __contains__(self, path: Path) -> bool:
        return path in self._paths or Path(os.path.realpath(path)) in self._paths

    def touched(self, file: File) -> list[Span]:
        """The sentences that are new or reworded. One that shares its line with them, or was only wrapped, is not."""
        old = self._old_text(file)
        old_sentences: Counter[str] = Counter()
        with suppress(ReadError):
            old_sentences.update(sentence.prose.text for sentence in read(old, file.format).sentences)
        # Of several copies of a sentence, the old ones are those whose lines have stayed.
        kept = _kept_lines(LINE_END.split(old), LINE_END.split(file.text))
        touched = []
        for sentence in sorted(file.sentences, key=lambda each: file.lines.position(each.span.start)[0] not in kept):
            old_sentences[sentence.prose.text] -= 1
            if old_sentences[sentence.prose.text] < 0:
                touched.append(sentence.span)
        return touched

    def _old_text(self, file: File) -> str:
        """Empty for a new file."""
        name = self._old_names.get(Path(os.path.realpath(file.path)))
        try:
            data = git_bytes(self._top, "cat-file", "blob", name) if name else b""
            return decode(data, file.format).text
        except ReadError:
            return ""

    @cached_property
    def _old_names(self) -> dict[Path, str]:
        """The blob that each changed file had, also under another name."""
        options = "--raw", "--no-abbrev", "--find-renames", "--no-ext-diff", "-z"
        fields = iter(ask_git(self._top, "diff", *options, self._base, "--").split("\0"))
        blobs: dict[Path, str] = {}
        for summary in filter(None, fields):
            _, _, blob, _, status = summary.split()
            names = [next(fields) for _ in range(2 if status[0] in "RC" else 1)]
            if status[0] in "MRC":
                blobs |= dict.fromkeys(as_on_disk([self._top / names[-1]]), blob)
        return blobs


def _kept_lines(old: list[str], new: list[str]) -> set[int]:
    from rapidfuzz.distance import Indel  # Unlike difflib, it stays quick on a page with many equal lines.

    blocks = (block for block in Indel.opcodes(old, new) if block.tag == "equal")
    return {line for block in blocks for line in range(block.dest_start, block.dest_end)}
