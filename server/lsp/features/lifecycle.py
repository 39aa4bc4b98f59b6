"""Start, workspace folders, shutdown, and the death of the client."""

import os
import select
import sys
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from lsprotocol import types

from ...manual.disk.discovery import absolute
from ..core import Server
from ..wire.positions import Positions
from ..wire.uris import file_name, file_uri
from . import diagnostics, settings, sync

CLIENT_POLL_SECONDS = 3.0  # Only where the system cannot wait for another process.


def register(server: Server) -> None:
    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        server.positions = Positions(types.PositionEncodingKind(server.workspace.position_encoding).value)
        root = params.root_uri or (params.root_path and file_uri(params.root_path))
        uris = [folder.uri for folder in params.workspace_folders or ()] or ([root] if root else [])
        server.folders = _folders(uris)
        options = params.initialization_options
        settings.apply(server, options)
        server.hover_shows_diagnostics = isinstance(options, dict) and options.get("hoverShowsDiagnostics") is True
        diagnostics.negotiate(server)
        if params.process_id:
            threading.Thread(target=_exit_after, args=(server, params.process_id), daemon=True).start()

    @server.feature(types.INITIALIZED)
    def initialized(_: types.InitializedParams) -> None:
        server.spawn(server.publisher.run())
        server.spawn(server.manuals.start_configured())
        server.spawn(settings.fetch(server))
        server.spawn(sync.ask_for_file_events(server))

    @server.feature(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)
    def folders_changed(params: types.DidChangeWorkspaceFoldersParams) -> None:
        removed = _folders(folder.uri for folder in params.event.removed)
        kept = {folder: spelling for folder, spelling in server.folders.items() if folder not in removed}
        server.folders = kept | _folders(folder.uri for folder in params.event.added)
        for live in server.manuals.live.values():
            live.pinned = False
        server.manuals.reconsider()
        server.spawn(server.manuals.start_configured())

    @server.feature(types.SHUTDOWN)
    def shutdown(_: None) -> None:
        server.stop_work()

    @server.feature(types.EXIT)
    def leave(_: None) -> None:
        server.exit()


def _folders(uris: Iterable[str]) -> dict[Path, Path]:
    return {absolute(name): Path(name) for name in map(file_name, uris) if name}


def _exit_after(server: Server, process: int) -> None:
    """A client that cannot be seen from here, as from inside a container, is noticed when the input ends."""
    with suppress(OSError, OverflowError):
        _wait_for(process)
        server.exit()


def _wait_for(process: int) -> None:
    if sys.platform == "win32":
        import _winapi

        _winapi.WaitForSingleObject(_winapi.OpenProcess(_winapi.SYNCHRONIZE, False, process), _winapi.INFINITE)
    else:
        os.kill(process, 0)
        with suppress(AttributeError, OSError):
            select.select([os.pidfd_open(process)], [], [])
            return
        with suppress(ProcessLookupError):
            while True:
                time.sleep(CLIENT_POLL_SECONDS)
                os.kill(process, 0)
