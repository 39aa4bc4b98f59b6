"""Concordant checks a manual against its own usage. Importing it loads nothing until a name is used."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api import CheckError, CheckWarning, Finding, check

__version__ = "0.1.0"
__all__ = ["CheckError", "CheckWarning", "Finding", "__version__", "check"]

if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from . import api

        return getattr(api, name)
