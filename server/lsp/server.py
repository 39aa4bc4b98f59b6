"""Builds the server."""

from .core import Server
from .features import code_actions, commands, decisions, hover, lifecycle, parse, references, settings, sync, usage

# Modules with `register(server)`.
FEATURES = [
    lifecycle,
    settings,
    sync,
    hover,
    code_actions,
    references,
    usage,
    parse,
    commands,
    decisions,
]


def create_server() -> Server:
    server = Server()
    for feature in FEATURES:
        feature.register(server)
    return server
