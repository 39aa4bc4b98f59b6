"""Asks git about a work tree."""

import os
import shutil
import subprocess
from pathlib import Path

from ..settings.inputs import InputError


def work_tree(folder: Path) -> Path | None:
    """The top of the git work tree that holds this folder."""
    return next((above for above in (folder, *folder.parents) if os.path.exists(above / ".git")), None)


def ask_git(top: Path, *arguments: str) -> str:
    """Raises InputError."""
    return os.fsdecode(git_bytes(top, *arguments))


def git_bytes(top: Path, *arguments: str) -> bytes:
    program = shutil.which("git")
    if program is None or not os.path.isabs(program):  # Windows would take a "git" from the working directory.
        raise InputError(top, "git is needed, and is not on the PATH")
    # A hook's GIT_DIR or GIT_INDEX_FILE is relative to another folder, or names another repository.
    environment = {
        name: value for name, value in os.environ.items() if name not in ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")
    }
    try:
        done = subprocess.run(
            [program, "-c", "core.fsmonitor=false", *arguments],  # That setting names a program to run.
            cwd=top,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
        )
    except OSError as error:
        raise InputError(top, f"git could not be started: {error.strerror}") from None
    if done.returncode:
        raise InputError(top, f"git failed: {' '.join(done.stderr.decode(errors='replace').split())}")
    return done.stdout
