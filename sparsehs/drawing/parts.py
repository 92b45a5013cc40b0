"""The parts of a defined problem's solution, and what of the data each one speaks of."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from sparsehs_problems.kinds.names import spelled_name
from sparsehs_problems.language.model_core import ModelCore
from sparsehs_problems.language.orders import Tour
from sparsehs_problems.language.unknowns import Unknown

WORDS = {"subset": "chosen", "assignment": "true", "partition": "class", "order": "position"}


@dataclass(frozen=True)
class Part:
    unknown: Unknown
    value: Any

    @property
    def items(self) -> list[Hashable]:
        return self.unknown.items.names

    @property
    def is_choice(self) -> bool:
        return self.unknown.shape in ("subset", "assignment")

    @property
    def is_sequence(self) -> bool:
        return self.unknown.shape in ("order", "tour")

    @property
    def is_classes(self) -> bool:
        return self.unknown.shape in ("partition", "function")

    @property
    def title(self) -> str:
        shape = "order" if self.is_sequence else self.unknown.shape
        return self.unknown.name or WORDS.get(shape, "value")

    def entries(self) -> dict[Hashable, Any]:
        """The value of each item. A choice has only its chosen ones, and positions count from 1."""
        if self.is_sequence:
            return {item: place for place, item in enumerate(self.value, 1)}
        if self.unknown.shape == "subset":
            return {item: "yes" for item in self.items if item in self.value}
        if self.unknown.shape == "assignment":
            return {item: "yes" for item in self.items if self.value[item]}
        return dict(self.value) if isinstance(self.value, Mapping) else {self.items[0]: self.value}

    def texts(self) -> dict[Hashable, str]:
        return {item: spelled_name(value) for item, value in self.entries().items()}

    def steps(self, graph: object) -> list[tuple[Any, Any]] | None:
        """Of a tour or a path through this graph."""
        if not isinstance(self.unknown, Tour) or self.unknown.graph != graph:
            return None
        return list(pairwise([*self.value, *self.value[: self.unknown.closed]]))


def parts_of(core: ModelCore, witness: object) -> list[Part]:
    if not isinstance(witness, frozenset):
        return []
    return list(map(Part, core.model.unknowns, core.model.parts(witness)))
