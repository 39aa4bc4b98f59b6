"""How likely two names are to mean one thing. `python -m training.names` fits the weights."""

import json
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import NamedTuple


class Judge(NamedTuple):
    weights: dict[str, float]
    least: float  # The weight that a pair needs.

    def weigh(self, clues: Mapping[str, float]) -> float:
        return self.weights["bias"] + sum(self.weights.get(name, 0.0) * value for name, value in clues.items())


@cache
def judge() -> Judge:
    return Judge(**json.loads((files(__package__) / "judge.json").read_text("utf-8")))
