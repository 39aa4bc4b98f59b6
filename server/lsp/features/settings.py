"""The editor's settings."""

from contextlib import suppress

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from ..core import Server

SECTION = "concordant"


def register(server: Server) -> None:
    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def changed(params: types.DidChangeConfigurationParams) -> None:
        if not apply(server, params.settings):
            server.spawn(fetch(server))


def apply(server: Server, settings: object) -> bool:
    """Takes the settings with or without their section around them. False if they say nothing."""
    if isinstance(settings, dict):
        settings = settings.get(SECTION, settings)
    if not isinstance(settings, dict) or "strict" not in settings:
        return False
    server.strict = settings["strict"] if isinstance(settings["strict"], bool) else None
    server.publisher.wake()
    server.status.update()
    return True


async def fetch(server: Server) -> None:
    if server.supports("workspace.configuration"):
        with suppress(JsonRpcException):
            question = types.ConfigurationParams([types.ConfigurationItem(section=SECTION)])
            for settings in await server.workspace_configuration_async(question) or ():
                apply(server, settings)
