"""What solvers see of a defined problem's instance: its model."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..core import Core
from ..problem import Problem
from .model import Model, broken_conditions, traced


@dataclass(frozen=True)
class ModelCore(Core):
    """`values` is the data. The fields of `Core` repeat its first graph, set system or formula."""

    definition: Any = None
    values: tuple[Any, ...] = ()  # frozen, one for each argument of the definition

    @property
    def kind(self) -> Problem:
        problem: Problem = self.definition
        return problem

    @property
    def directed(self) -> bool:
        return bool(getattr(self.values[0], "directed", False))

    def values_in(self, vertices: tuple[Hashable, ...], set_names: Any) -> tuple[Any, ...]:
        return self.values

    def arguments(self) -> dict[str, Any]:
        pairs = zip(self.kind.fields, self.values, strict=True)
        return {each.name: each.kind.given(value) for each, value in pairs}

    @cached_property
    def model(self) -> Model:
        return traced(self.definition.function, self.arguments, self.kind.sense)

    @property
    def variables(self) -> int:
        return self.model.inputs

    @property
    def value_scale(self) -> int:
        return self.model.scale

    def broken(self, witness: frozenset[int]) -> list[str]:
        """The words of each condition that a solution breaks."""
        numbers = self.model.numbers(witness)
        return broken_conditions(
            self.definition.function, self.arguments(), self.kind.sense, numbers
        )

    @cached_property
    def cache(self) -> dict[str, Any]:
        """For what other layers make of the model."""
        return {}

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key not in ("model", "cache")}
