"""Source actions that mend every fault of one kind in a page, after a preview."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from lsprotocol import types

from ...analysis.findings import STYLES
from ...analysis.rules.registry import title_of
from ...analysis.text import Edit
from ...manual.files import File
from ...manual.results import LocatedFinding
from ...reports.plain import counted
from ..core import Server
from ..state.live import LiveManual
from ..wire.edits import previewed, workspace_edit

MEND = "source.mend"
_RULES = ("completed-parse", "incomplete-parse", "wrong-word", "punctuation", "misspelling")


def _kind(finding: LocatedFinding) -> str:
    return STYLES.get(finding.pattern) or title_of(finding.rule, finding.pattern).lower()


def mending(server: Server, live: LiveManual, file: File, tick: Callable[[], None]) -> Iterator[types.CodeAction]:
    """The commonest kind first. Each place gets its first fix, but a heading that is linked to is left."""
    places: dict[str, list[list[Edit]]] = defaultdict(list)
    for finding in live.manual.checker.file(file, live.strict, tick).findings:
        if finding.rule in _RULES and finding.fixes and not finding.fixes[0].with_references:
            places[_kind(finding)].append([Edit(edit.span, edit.text) for edit in finding.fixes[0].edits])
    for kind, found in sorted(places.items(), key=lambda item: (-len(item[1]), item[0])):
        title = f"Mend in this file: {kind} ({counted(len(found), 'place')})"
        edit = workspace_edit(server, {file: [edit for edits in found for edit in edits]})
        yield types.CodeAction(title, MEND, edit=previewed(server, edit, title))
