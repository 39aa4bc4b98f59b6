"""Builds the server."""

from .core import Server
from .features import (
    action_forms,
    code_actions,
    commands,
    decisions,
    hover,
    lifecycle,
    notebooks,
    parse,
    places,
    references,
    rename,
    settings,
    sync,
    terms,
    usage,
)

# Modules with `register(server)`.
FEATURES = [
    lifecycle,
    settings,
    sync,
    notebooks,
    hover,
    code_actions,
    action_forms,
    references,
    rename,
    terms,
    usage,
    parse,
    places,
    commands,
    decisions,
]


def create_server() -> Server:
    server = Server()
    for feature in FEATURES:
        feature.register(server)
    return server
