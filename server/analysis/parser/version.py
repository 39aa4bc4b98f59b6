"""Where the model lives, and a key that changes whenever a parse could."""

import zlib
from functools import cache
from importlib.metadata import version
from importlib.resources import files

MODEL = files(__package__) / "model"


@cache
def parser_version() -> str:
    package = files(__package__)
    parts = [part for folder in (package, MODEL) for part in sorted(folder.iterdir(), key=lambda part: part.name)]
    checksum = zlib.crc32(version("spacy").encode())
    for part in parts:
        # The small graphs change with every training, so the encoder's 24 MB need not be read.
        if part.name.endswith((".py", "arcs.onnx", "labels.json")):
            checksum = zlib.crc32(part.read_bytes(), checksum)
    return f"{checksum:08x}"
