"""The steps that requests about a position share."""

from collections.abc import Callable
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from ..core import Server
from ..state.work import in_thread
from .spot import Spot, find_spot

Answer = TypeVar("Answer")


async def at_spot(
    server: Server, uri: str, position: types.Position, answer: Callable[[Spot], Answer], *, whole: bool = False
) -> Answer | None:
    """Answers in a thread. With `whole` it first waits until the manual is indexed and has the latest text."""
    document = server.document(uri)
    if document is None:
        return None
    text = document.text  # What the position refers to, whatever is typed next.
    if (home := await server.manuals.place(document)) is None:
        return None
    if whole:
        await server.manuals.sync(document)
        await home.live.indexed.wait()

    def work() -> Answer | None:
        spot = find_spot(server, document, home, text, position)
        return answer(spot) if spot else None

    return await in_thread(work)


def uri_in(params: Any) -> str:
    """pygls checks nothing in the parameters of a request that is not the protocol's own."""
    uri = getattr(getattr(params, "textDocument", None), "uri", None)
    if not isinstance(uri, str):
        raise JsonRpcInvalidParams("textDocument.uri is missing.")
    return uri


def position_in(params: Any) -> types.Position:
    try:
        return types.Position(params.position.line, params.position.character)
    except (AttributeError, TypeError, ValueError):
        raise JsonRpcInvalidParams("position needs a line and a character.") from None
