"""The language server: one file for each feature of the protocol."""


def serve() -> int:
    """Serves one client on standard input and output, and ends the process when that client goes."""
    from .stdio import serve_stdio

    return serve_stdio()
