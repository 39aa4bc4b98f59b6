"""The Python interface."""

import os
import warnings
from collections.abc import Iterable

from .manual.disk.targets import find_targets
from .manual.manual import Manual
from .manual.results import LocatedFinding
from .manual.settings.inputs import InputError

Finding = LocatedFinding
StrPath = str | os.PathLike[str]


class CheckError(Exception):
    """The check could not start: a path is missing or holds no document, or the settings are wrong."""


class CheckWarning(UserWarning):
    """A file or a sentence was skipped, and the rest was checked."""


def check(paths: StrPath | Iterable[StrPath], *, strict: bool | None = None) -> list[Finding]:
    """The findings in these files and folders, by path and position, with evidence from their whole manuals.

    `strict` adds the pre-translation hints. If it is None, each manual's settings decide.
    """
    try:
        targets = find_targets([paths] if isinstance(paths, str | os.PathLike) else paths)
    except InputError as error:
        raise CheckError(str(error)) from None
    if targets.errors:
        raise CheckError("\n".join(f"{problem.path}: {problem.message}" for problem in targets.errors))
    findings, problems = [], list(targets.notes)
    for target in targets.manuals:
        with Manual(target.config, extra=target.files) as manual:
            result = manual.check(manual.pages.with_included(target.files), strict=strict)
        findings += result.findings
        problems += [*result.problems, *manual.pages.notes_in(result.files)]
    for problem in problems:
        line = f":{problem.position.line}" if problem.position else ""
        warnings.warn(f"{problem.path}{line}: {problem.message}", CheckWarning, stacklevel=2)
    return sorted(findings, key=lambda finding: (finding.path, finding.start))
