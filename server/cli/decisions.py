"""`concordant decisions`: list, undo and prune what has been settled."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..reports.plain import counted, harmless, relative
from . import console
from .options import ManualPath
from .status import FAILED

if TYPE_CHECKING:
    from ..analysis.decisions.decision import Decision
    from ..manual.decisions.extension import Decisions
    from ..manual.manual import Manual

app = typer.Typer(help="List, undo and prune the decisions in concordant.decisions. With no command, list them.")

Named = Annotated[
    Path | None,
    typer.Option("--manual", metavar="PATH", readable=False, help="The manual. The default is this folder."),
]


@app.callback(invoke_without_command=True)
def _default(context: typer.Context) -> None:
    if context.invoked_subcommand is None:
        list_decisions()


@app.command("list")
def list_decisions(path: ManualPath = None) -> None:
    """Show each decision with its id, and mark those that have lapsed."""
    with _opened(path) as (manual, decisions):
        written = decisions.contents.written
        lapsed = _lapsed(manual, decisions)[0] if written else set()
        _print(written, lapsed)
        advice = f" {len(lapsed)} lapsed: `concordant decisions prune` removes those." if lapsed else ""
        console.note(f"{counted(len(written), 'decision')} in {relative(decisions.file.path)}.{advice}")


@app.command()
def undo(
    ids: Annotated[list[str], typer.Argument(metavar="ID...", help="As `concordant decisions list` shows them.")],
    path: Named = None,
) -> None:
    """Remove decisions, so that their findings come back."""
    from ..manual.decisions.syntax import identifier

    with _opened(path) as (manual, decisions):
        wanted = {name.lower() for name in ids}
        if unknown := wanted - set(map(identifier, decisions.contents.written)):
            advice = "`concordant decisions list` shows the ids. Nothing was removed."
            raise console.Failure(f"no decision has the id {', '.join(sorted(unknown))}. {advice}")
        removed = decisions.file.remove(lambda decision: identifier(decision) in wanted)
        _print(removed)
        console.note(f"Removed {counted(len(removed), 'decision')}.")


@app.command()
def prune(
    path: ManualPath = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would go, and change nothing.")] = False,
) -> None:
    """Remove the decisions whose sentences are no longer in the manual."""
    with _opened(path) as (manual, decisions):
        lapsed, is_whole = _lapsed(manual, decisions)
        if not is_whole:
            raise console.Failure("nothing was pruned, because the sentences may be in what could not be read")
        if lapsed and not dry_run:
            decisions.file.remove(lapsed.__contains__)
        _print(decision for decision in decisions.contents.written if decision in lapsed)
        console.note(f"{'Would remove' if dry_run else 'Removed'} {counted(len(lapsed), 'lapsed decision')}.")


@app.command()
def rules(path: ManualPath = None) -> None:
    """Show the rules that have been learned, each with the ids of the decisions behind it."""
    from ..analysis.learning.describing import describe_rule, describe_support
    from ..manual.decisions.syntax import identifier

    with _opened(path) as (manual, decisions):
        manual.load()
        learned = decisions.outcomes.rules()
        for rule in learned:
            console.write(harmless(f"{describe_rule(rule)}.") + "\n")
            console.write(f"  {describe_support(rule)}: {' '.join(map(identifier, rule.decisions))}\n")
        console.note(f"{counted(len(learned), 'rule')} from {counted(len(decisions.contents.decisions), 'decision')}.")


@contextmanager
def _opened(path: Path | None) -> Iterator[tuple["Manual", "Decisions"]]:
    from ..manual.decisions.extension import Decisions
    from .manuals import one_manual, tell

    with one_manual(path) as manual, console.failing():
        decisions = manual.extension(Decisions)
        if tell(decisions.problems()):
            raise SystemExit(FAILED)
        yield manual, decisions


def _lapsed(manual: "Manual", decisions: "Decisions") -> tuple[set["Decision"], bool]:
    """Also whether the whole manual was read. Spellings and links belong to none of its sentences, and never lapse."""
    from ..analysis.decisions.decision import Confirmation, Dismissal
    from ..analysis.decisions.signature import key_of
    from ..manual.results import Problem
    from .manuals import tell

    files = manual.read()
    folders = [Problem(*problem) for problem in manual.pages.listing().problems]
    is_whole = not tell([*folders, *(problem for file in files for problem in file.problems)])
    keys = {key_of(prose.text) for file in files for prose in file.copies}
    written = decisions.contents.written
    return {d for d in written if isinstance(d, Confirmation | Dismissal) and d.signature.key not in keys}, is_whole


def _print(decisions: Iterable["Decision"], lapsed: Iterable["Decision"] = ()) -> None:
    from ..manual.decisions.syntax import identifier, write_line

    for decision in decisions:
        mark = "(lapsed) " if decision in lapsed else ""
        console.write(f"{identifier(decision)}  {mark}{harmless(write_line(decision))}\n")
