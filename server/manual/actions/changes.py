"""Asks git which files have changed."""

import os
import shutil
import subprocess
from pathlib import Path

from ..settings.inputs import InputError
from ..settings.patterns import work_tree


def changed_since(root: Path, ref: str) -> set[Path]:
    """The files that differ from where HEAD parted from `ref`: committed, staged, edited or new. Raises InputError."""
    top = work_tree(root)
    if top is None:
        raise InputError(root, "is not in a git work tree, which --changed-since needs")
    _git(top, "rev-parse", "--git-dir")  # Lets git say why, if it refuses the whole repository.
    advice = 'In a shallow clone, fetch the history first ("git fetch --unshallow").'
    try:
        commit = _git(top, "rev-parse", "--verify", "--end-of-options", f"{ref}^{{commit}}").strip()
    except InputError:
        raise InputError(root, f'git knows no commit "{ref}". {advice}') from None
    try:
        base = _git(top, "merge-base", commit, "HEAD").strip()
    except InputError:
        raise InputError(root, f'git finds no history that "{ref}" and HEAD share. {advice}') from None
    names = _git(top, "diff", "--name-only", "--no-renames", "--no-ext-diff", "-z", base, "--")
    names += _git(top, "ls-files", "--others", "--exclude-standard", "-z")
    return {top / name for name in names.split("\0") if name}


def _git(top: Path, *arguments: str) -> str:
    program = shutil.which("git")
    if program is None or not os.path.isabs(program):  # Windows would take a "git" from the working directory.
        raise InputError(top, "--changed-since needs git, which is not on the PATH")
    # A hook's GIT_DIR or GIT_INDEX_FILE is relative to another folder, or names another repository.
    environment = {
        name: value for name, value in os.environ.items() if name not in ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")
    }
    done = subprocess.run(
        [program, "-c", "core.fsmonitor=false", *arguments],
        cwd=top,
        env=environment,
        stdin=subprocess.DEVNULL,
        capture_output=True,
    )
    if done.returncode:
        raise InputError(top, f"git failed: {' '.join(done.stderr.decode(errors='replace').split())}")
    return os.fsdecode(done.stdout)
