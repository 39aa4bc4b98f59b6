"""Asks git which files have changed."""

from pathlib import Path

from ..disk.casing import as_on_disk
from ..disk.git import ask_git, work_tree
from ..settings.inputs import InputError


def changed_since(root: Path, ref: str) -> set[Path]:
    """The files that differ from where HEAD parted from `ref`: committed, staged, edited or new. Raises InputError."""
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
        base = ask_git(top, "merge-base", commit, "HEAD").strip()
    except InputError:
        raise InputError(root, f'git finds no history that "{ref}" and HEAD share. {advice}') from None
    names = ask_git(top, "diff", "--name-only", "--no-renames", "--no-ext-diff", "-z", base, "--")
    names += ask_git(top, "ls-files", "--others", "--exclude-standard", "-z")
    return as_on_disk(top / name for name in names.split("\0") if name)
