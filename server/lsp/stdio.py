"""The server as a process."""

import gc
import logging
import os
import sys

from ..manual.runtime.garbage import YOUNG_OBJECTS
from .server import create_server

# A request passes between threads several times, and waits this long each time while another thread computes.
SWITCH_SECONDS = 0.0002
# Reading a long file makes and drops so many objects that Python's own settings would stall every third edit.
COLLECTION_THRESHOLDS = (YOUNG_OBJECTS, 20, 50)


def serve_stdio() -> int:
    # The protocol gets descriptors of its own, so that a library that prints cannot garble it. And on Windows,
    # loading a library that looks at standard input blocks for as long as another thread is reading it.
    reader, writer = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)

    logging.basicConfig(format="%(asctime)s %(levelname)s %(name)s: %(message)s", force=True)
    logging.getLogger("concordant").setLevel(logging.INFO)
    logging.getLogger("pygls").setLevel(logging.ERROR)
    sys.setswitchinterval(SWITCH_SECONDS)
    gc.set_threshold(*COLLECTION_THRESHOLDS)

    server = create_server()
    server.start_io(reader, writer)
    return server.exit()
