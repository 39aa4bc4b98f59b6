"""A fault in a rule or a model as a value, so that one sentence cannot cost the others their findings."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar, TypeVarTuple

Answer = TypeVar("Answer")
Arguments = TypeVarTuple("Arguments")


@dataclass(frozen=True, slots=True)
class Failure:
    """It is never kept. Work done ahead of a check may drop it, as the check then meets it again and reports it."""

    error: Exception

    def __str__(self) -> str:
        return f"an internal error ({self.error!r})"


def attempt(work: Callable[[*Arguments], Answer], *arguments: *Arguments) -> Answer | Failure:
    try:
        return work(*arguments)
    except Exception as error:
        return Failure(error)
