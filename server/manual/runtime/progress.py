"""Progress reports from slow work."""

from collections.abc import Callable

# The stage, and how much of it is done out of how much. An exception from it cancels the work.
Progress = Callable[[str, int, int], None]

READING = "Reading"
PARSING = "Parsing"
COUNTING = "Counting"
PROOFREADING = "Proofreading"
CHECKING = "Checking"


def silent(stage: str, done: int, total: int) -> None:
    """Tells nobody."""
