"""What each provider of quick fixes is given."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from lsprotocol import types

from ...analysis.text import Edit
from ...manual.files import File
from ...manual.references.carrying import Carried
from ...manual.results import LocatedFinding
from ...readers import Sentence
from ..core import Server
from ..state.document import OpenDocument
from ..state.live import LiveManual
from ..wire.edits import whole_edit, workspace_edit


@dataclass(frozen=True, slots=True)
class Target:
    """One finding that actions are wanted for."""

    server: Server
    live: LiveManual
    document: OpenDocument
    file: File
    sentence: Sentence
    finding: LocatedFinding
    diagnostic: types.Diagnostic
    tick: Callable[[], None]  # Raises once the request is cancelled.

    def action(
        self,
        title: str,
        edits: dict[File, list[Edit]] | None = None,
        command: types.Command | None = None,
        preferred: bool | None = None,
    ) -> types.CodeAction:
        return types.CodeAction(
            title=title,
            kind=types.CodeActionKind.QuickFix,
            diagnostics=[self.diagnostic],
            is_preferred=preferred,
            edit=workspace_edit(self.server, edits) if edits else None,
            command=command,
            data=self.sentence.prose.at(self.finding.words),
        )

    def fixing(self, title: str, carried: Carried, preferred: bool | None = None) -> Iterator[types.CodeAction]:
        """Nothing for a renaming while pages that may refer to the old name are still unread."""
        if (self.live.manual.index.settled or not carried.renames) and (edit := whole_edit(self.server, carried)):
            action = self.action(title, preferred=None if carried.renames else preferred)
            action.edit = edit
            yield action
