"""`concordant check`"""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ..analysis.rules.registry import RULES
from . import console
from .options import Force, Output, Paths, chosen_format


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    SARIF = "sarif"
    GITHUB = "github"
    HTML = "html"
    CSV = "csv"
    COST = "cost"
    DOCX = "docx"


class FailOn(StrEnum):
    WARNING = "warning"
    INFORMATION = "information"
    HINT = "hint"
    NEVER = "never"


def check(
    paths: Paths = None,
    strict: Annotated[
        bool | None, typer.Option("--strict/--no-strict", help="Add the hints that matter before translation.")
    ] = None,
    format: Annotated[Format | None, typer.Option("--format", help="The default is text.")] = None,
    full: Annotated[
        bool, typer.Option("--full", help="Show every finding with its evidence, and not only warnings.")
    ] = False,
    output: Output = None,
    force: Force = False,
    select: Annotated[list[str] | None, typer.Option(metavar="RULE,...", help="Report only these rules.")] = None,
    ignore: Annotated[list[str] | None, typer.Option(metavar="RULE,...", help="Leave out these rules.")] = None,
    fail_on: Annotated[FailOn, typer.Option(help="The lowest severity that gives status 1.")] = FailOn.HINT,
    baseline: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Report only findings that FILE does not record.")
    ] = None,
    write_baseline: Annotated[Path | None, typer.Option(metavar="FILE", help="Record today's findings.")] = None,
    changed_since: Annotated[
        str | None, typer.Option(metavar="REF", help="Report only files changed since this git branch or commit.")
    ] = None,
    changed_lines: Annotated[
        bool, typer.Option("--changed-lines", help="With --changed-since: only the sentences that the change touched.")
    ] = False,
    fix: Annotated[bool, typer.Option("--fix", help="Apply the fixes that cannot change the meaning.")] = False,
    diff: Annotated[bool, typer.Option("--diff", help="Show what --fix would change, and write nothing.")] = False,
) -> None:
    """Find sentences that depart from the manual's own usage. Evidence comes from the whole manual.

    Each PATH is a file or a folder. The default is this folder.

    The status is 0 with no findings, 1 with findings, and 2 if something could not be checked.
    """
    from .check_steps import Request, run

    if diff and (format not in (None, Format.TEXT) or write_baseline):
        raise console.Failure("--diff prints only a diff, so it does not go with --format or --write-baseline")
    if changed_lines and changed_since is None:
        raise console.Failure("--changed-lines needs --changed-since, such as --changed-since origin/main")
    if changed_lines and write_baseline:
        raise console.Failure("--changed-lines does not go with --write-baseline, which records whole files")
    request = Request(
        strict=strict,
        format=chosen_format(format, output, Format),
        full=full,
        output=output,
        force=force,
        rules=(_rules(select, "--select") or frozenset(RULES)) - _rules(ignore, "--ignore"),
        fail_on=fail_on,
        baseline=baseline,
        write_baseline=write_baseline,
        changed_since=changed_since,
        changed_lines=changed_lines,
        fix=fix,
        diff=diff,
    )
    raise typer.Exit(run(paths, request))


def _rules(lists: list[str] | None, option: str) -> frozenset[str]:
    from ..manual.settings.config import nearest

    names = [name for listed in lists or () for name in listed.lower().replace(",", " ").split()]
    for name in names:
        if name not in RULES:
            raise console.Failure(f'{option}: there is no rule "{name}". {nearest(name, RULES)}')
    return frozenset(names)
