"""Builds the server."""

from . import code_actions, commands, decisions, hover, lifecycle, parse, references, settings, sync, usage
from .core import Server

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
