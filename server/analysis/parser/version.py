"""Where the model lives, and a key that changes whenever a parse could."""

from functools import cache
from importlib.resources import files
from pathlib import Path

from ..digests import digest_of

MODEL = files(__package__) / "model"
_SOURCES = ("parser", "english/dictionary.py", "english/forms.tsv.gz")  # A parse has lemmas.


@cache
def parser_version() -> str:
    return digest_of(Path(str(files("concordant.analysis"))), _SOURCES)
