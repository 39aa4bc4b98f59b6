"""A real server behind a real client. Most tests share one server, each in a workspace folder of its own."""

import asyncio
import json
import re
import sys
from contextlib import asynccontextmanager
from pathlib import Path

import pytest
import pytest_asyncio
from lsprotocol import types
from lsprotocol.converters import get_converter
from pygls.protocol import default_converter
from pytest_lsp import LanguageClient
from pytest_lsp.client import DEFAULT_CLIENT_FEATURES, register_lsp_features
from pytest_lsp.protocol import LanguageClientProtocol

PATIENCE = 60  # Seconds. Only a failing test waits this long.

CAPABLE = {
    "workspace": {"workspaceEdit": {"documentChanges": True}, "workspaceFolders": True, "configuration": True},
    "textDocument": {
        "hover": {"contentFormat": ["markdown", "plaintext"]},
        "publishDiagnostics": {"relatedInformation": True, "versionSupport": True},
        "codeAction": {
            "codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "refactor.rewrite"]}},
            "isPreferredSupport": True,
            "disabledSupport": True,
        },
    },
    "window": {"workDoneProgress": True},
}
USAGE = """\
Click the toolbar.

Hide the toolbar before you print.

The toolbar shows the icons.

Move the toolbar to the left.

Close all toolbars.

Drag an icon to the toolbar.
"""


def plain(value):
    """pygls gives the results of custom messages as named tuples."""
    if hasattr(value, "_asdict"):
        return {name: plain(item) for name, item in value._asdict().items()}
    return [plain(item) for item in value] if isinstance(value, list) else value


class ImpatientProtocol(LanguageClientProtocol):
    async def send_request_async(self, *arguments, **options):
        return await asyncio.wait_for(super().send_request_async(*arguments, **options), PATIENCE)


class Editor(LanguageClient):
    def __init__(self):
        super().__init__(converter_factory=default_converter, protocol_cls=ImpatientProtocol)
        self.published = []
        self.statuses = []
        self.texts = {}
        self.versions = {}
        features = {
            **DEFAULT_CLIENT_FEATURES,
            types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS: lambda params: self.published.append(params),
            "concordant/status": lambda params: self.statuses.append(plain(params)),
        }
        register_lsp_features(self, features)

    async def until(self, condition):
        try:
            async with asyncio.timeout(PATIENCE):
                while not (value := condition()):
                    await asyncio.sleep(0.01)
        except TimeoutError:
            pytest.fail(f"It never came about. Last published: {self.published[-2:]}, {self.statuses[-1:]}")
        return value

    def open(self, target, text=None, language="markdown"):
        uri = target.as_uri() if isinstance(target, Path) else target
        self.texts[uri] = target.read_bytes().decode() if text is None else text
        self.versions[uri] = self.versions.get(uri, 0) + 1
        item = types.TextDocumentItem(uri, language, self.versions[uri], self.texts[uri])
        self.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return uri

    def close(self, uri):
        del self.texts[uri]
        self.text_document_did_close(types.DidCloseTextDocumentParams(types.TextDocumentIdentifier(uri)))

    def replace(self, uri, old, new):
        """Replaces the first `old`, or appends if it is empty."""
        text = self.texts[uri]
        start = text.index(old) if old else len(text)
        range = types.Range(self.position(text, start), self.position(text, start + len(old)))
        self.change(
            uri, text[:start] + new + text[start + len(old) :], types.TextDocumentContentChangePartial(range, new)
        )

    def change(self, uri, text, event=None):
        self.texts[uri] = text
        self.versions[uri] += 1
        identifier = types.VersionedTextDocumentIdentifier(version=self.versions[uri], uri=uri)
        events = [event or types.TextDocumentContentChangeWholeDocument(text)]
        self.text_document_did_change(types.DidChangeTextDocumentParams(identifier, events))

    def units(self, text):
        codec, width = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}[self.encoding]
        return len(text.encode(codec)) // width

    def position(self, text, offset):
        lines = re.split(r"\r\n|\r|\n", text[:offset])
        return types.Position(len(lines) - 1, self.units(lines[-1]))

    def offset(self, text, position):
        return next(offset for offset in range(len(text) + 1) if self.position(text, offset) == position)

    def covered(self, text, range):
        return text[self.offset(text, range.start) : self.offset(text, range.end)]

    def applied(self, text, edits):
        spans = [(self.offset(text, e.range.start), self.offset(text, e.range.end), e.new_text) for e in edits]
        for start, end, new in sorted(spans, reverse=True):
            text = text[:start] + new + text[end:]
        return text

    def at(self, uri, words):
        return types.TextDocumentIdentifier(uri), self.position(self.texts[uri], self.texts[uri].index(words))

    def history(self, uri):
        return [params for params in self.published if params.uri == uri]

    def latest(self, uri):
        """The diagnostics for the current version, or None."""
        history = self.history(uri)
        current = self.versions[uri] if uri in self.texts else None
        return list(history[-1].diagnostics) if history and history[-1].version == current else None

    async def shows(self, uri, code="inconsistent-term"):
        return await self.until(lambda: next((one for one in self.latest(uri) or () if one.code == code), None))

    async def lacks(self, uri, code="inconsistent-term"):
        await self.until(lambda: (now := self.latest(uri)) is not None and all(one.code != code for one in now))

    async def hover(self, uri, words):
        return await self.text_document_hover_async(types.HoverParams(*self.at(uri, words)))

    async def actions(self, uri, diagnostic):
        context = types.CodeActionContext([diagnostic])
        params = types.CodeActionParams(types.TextDocumentIdentifier(uri), diagnostic.range, context)
        return list(await self.text_document_code_action_async(params))

    async def ask(self, method, uri, words):
        document, position = self.at(uri, words)
        return await self.request(method, {"textDocument": document, "position": position})

    async def request(self, method, params):
        return plain(await self.protocol.send_request_async(method, params))

    async def command(self, name, *arguments):
        return await self.workspace_execute_command_async(types.ExecuteCommandParams(name, list(arguments)))

    def folders(self, added=(), removed=()):
        added, removed = (
            [types.WorkspaceFolder(path.as_uri(), path.name) for path in paths] for paths in (added, removed)
        )
        event = types.WorkspaceFoldersChangeEvent(added, removed)
        self.workspace_did_change_workspace_folders(types.DidChangeWorkspaceFoldersParams(event))


@asynccontextmanager
async def running(root=None, capabilities=CAPABLE, before="", **params):
    """`before` is Python that the server's process runs first, to stage a fault."""
    editor = Editor()
    command = (
        ["-c", f"{before}\nfrom concordant.lsp import serve; serve()"]
        if before
        else ["-m", "concordant", "serve", "--stdio"]
    )
    await editor.start_io(sys.executable, *command)
    try:
        if isinstance(capabilities, dict):
            capabilities = get_converter().structure(json.loads(json.dumps(capabilities)), types.ClientCapabilities)
        root_uri = root.as_uri() if root else None
        editor.server = await editor.initialize_session(
            types.InitializeParams(capabilities, root_uri=root_uri, **params)
        )
        editor.encoding = editor.server.capabilities.position_encoding
        yield editor
    finally:
        if editor._server.returncode is None:
            editor._server.kill()
        await editor.stop()


@pytest.fixture
def start():
    """Starts a server of the test's own."""
    return running


@pytest.fixture
def manual(tmp_path):
    """A manual that writes "toolbar", but for one sentence in draft.md."""
    root = tmp_path / "manual"
    (root / "guide").mkdir(parents=True)
    (root / "guide" / "usage.md").write_bytes(USAGE.encode())
    (root / "draft.md").write_bytes(b"# Draft\n\nOpen the tool bar.\n")
    return root


@pytest_asyncio.fixture(scope="session", loop_scope="session")
async def shared_editor():
    async with running() as editor:
        yield editor


@pytest_asyncio.fixture(loop_scope="session")
async def editor(shared_editor, manual):
    shared_editor.messages.clear()
    shared_editor.published.clear()
    shared_editor.folders(added=[manual])
    yield shared_editor
    for uri in list(shared_editor.texts):
        shared_editor.close(uri)
    shared_editor.folders(removed=[manual])
    await shared_editor.until(lambda: shared_editor.statuses[-1]["files"] == 0)
