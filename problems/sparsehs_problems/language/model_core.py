"""What solvers see of a defined problem's instance: its model."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..core import Core
from ..problem import Problem
from ..solution_shapes import Names
from .model import Model, broken_conditions, traced
from .model_shape import ModelShape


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

    def values_in(self, vertices: Names, set_names: Names) -> tuple[Any, ...]:
        return self.values

    def shape(self, vertices: Names, set_names: Names) -> ModelShape:
        return ModelShape(self.kind, vertices, core=self)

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

    @property
    def bounds(self) -> range:
        low, high = (int(end * self.value_scale) for end in self.model.extent)
        return range(low, high + (2 if self.kind.sense == "max" else 1))

    @property
    def bulk(self) -> int:
        return 3 * len(self.model.nodes + self.model.conditions)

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
