"""Where pygls's built-in handlers do not serve."""

import inspect
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams, JsonRpcInvalidRequest, JsonRpcServerNotInitialized
from pygls.protocol import LanguageServerProtocol, lsp_method


class Protocol(LanguageServerProtocol):
    _is_initialized = False

    def structure_message(self, data: dict[str, Any]) -> Any:
        """pygls leaves a request unanswered if its parameters are not the protocol's."""
        try:
            return super().structure_message(data)
        except JsonRpcException as error:
            if "id" in data and "method" in data:
                self._send_response(data["id"], error=(self._refusal(data["method"]) or error).to_response_error())
            raise

    def handle_message(self, message: Any) -> None:
        """pygls serves requests before `initialize`, and drops those after `shutdown` without an answer."""
        method = getattr(message, "method", None)
        refusal = self._refusal(method) if method and method != types.EXIT else None
        if refusal is None:
            self._is_initialized |= method == types.INITIALIZE
            super().handle_message(message)
        elif hasattr(message, "id"):
            self._send_response(message.id, error=refusal.to_response_error())

    def _refusal(self, method: str) -> JsonRpcException | None:
        if self._shutdown:
            return JsonRpcInvalidRequest("The server is shut down.")
        if method == types.INITIALIZE:
            return JsonRpcInvalidRequest("The server is initialized already.") if self._is_initialized else None
        return None if self._is_initialized else JsonRpcServerNotInitialized("The server is not initialized yet.")

    def _register_builtin_features(self) -> None:
        super()._register_builtin_features()  # type: ignore[no-untyped-call]
        # pygls's documents also break lines at form feeds and U+2028, which the protocol does not, and its handlers
        # keep a future for each notification for ever. So sync.py takes these.
        for method in (types.TEXT_DOCUMENT_DID_OPEN, types.TEXT_DOCUMENT_DID_CHANGE, types.TEXT_DOCUMENT_DID_CLOSE):
            del self.fm.builtin_features[method]
        for method in [name for name in self.fm.builtin_features if name.startswith("notebookDocument/")]:
            del self.fm.builtin_features[method]

    @lsp_method(types.WORKSPACE_EXECUTE_COMMAND)
    async def lsp_workspace__execute_command(self, params: types.ExecuteCommandParams) -> Any:  # type: ignore[override]
        """Unlike pygls's, it passes a cancellation on to the command, and allows optional arguments."""
        handler, arguments = self.fm.commands.get(params.command), params.arguments or ()
        if handler is None:
            raise JsonRpcInvalidParams(f"There is no command {params.command}.")
        try:
            inspect.signature(handler).bind(*arguments)
        except TypeError as error:
            raise JsonRpcInvalidParams(f"{params.command}: {error}") from None
        result = handler(*arguments)
        return await result if inspect.isawaitable(result) else result

    @lsp_method(types.SHUTDOWN)
    def lsp_shutdown(self, *_: object) -> None:  # type: ignore[override]
        """pygls's changes the table of requests while it walks it."""
        self.fm.features[types.SHUTDOWN](None)
        for future in list(self._request_futures.values()):
            future.cancel()
        self._shutdown = True

    @lsp_method(types.EXIT)
    def lsp_exit(self, *_: object) -> None:  # type: ignore[override]
        self.fm.features[types.EXIT](None)
