"""What one part of the server's state tells the others, on the protocol's loop. `core` says who listens."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Events:
    findings_changed: Callable[[], None]  # What is being judged is out of date.
    files_changed: Callable[[], None]  # Open documents may belong to other manuals now.
    documents_unplaced: Callable[[], None]  # They have to be placed again, but judging can go on.
    status_changed: Callable[[], None]
