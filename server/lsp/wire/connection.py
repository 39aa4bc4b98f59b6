"""The line to one client: what it supports, what it has set, and how to tell the writer something."""

import logging
from typing import Any

from lsprotocol import types
from pygls.capabilities import get_capability
from pygls.lsp.server import LanguageServer

from ... import __version__
from .positions import Positions
from .protocol import Protocol

log = logging.getLogger(__name__)

_NOTEBOOKS = types.NotebookDocumentSyncOptions(
    [types.NotebookDocumentFilterWithNotebook("jupyter-notebook", [types.NotebookCellLanguage("markdown")])], save=True
)


class Connection(LanguageServer):
    def __init__(self) -> None:
        super().__init__("concordant", __version__, protocol_cls=Protocol, notebook_document_sync=_NOTEBOOKS)
        self.positions = Positions()
        self.strict: bool | None = None
        self.hover_shows_diagnostics = False
        self.is_shut_down = False

    def supports(self, capability: str) -> Any:
        """A client capability by its dotted name, such as "workspace.apply_edit"."""
        return get_capability(self.client_capabilities, capability)

    def warn(self, message: str) -> None:
        log.warning("%s", message)
        self.tell(message, types.MessageType.Warning)

    def tell(self, message: str, kind: types.MessageType = types.MessageType.Info) -> None:
        # Editors turn [text](target) in a message into a link, and the message can quote the writer's files.
        self.window_show_message(types.ShowMessageParams(kind, message.replace("](", "] (")))

    def report_server_error(self, error: Exception, source: Any) -> None:
        """The log is enough. pygls would also put a message in front of the writer each time."""
        log.error("%s", error)
