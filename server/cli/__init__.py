"""The `concordant` command."""

import os

from .status import INTERRUPTED


def main() -> int:
    # Each process parses on one thread, and idle maths threads would only slow its start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        from .app import run

        return run()
    except KeyboardInterrupt:
        return INTERRUPTED
