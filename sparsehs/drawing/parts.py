"""The parts of a solution, and what of the data each one speaks of."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from sparsehs_problems.instance import Instance, shape_of
from sparsehs_problems.kinds.names import spelled_name
from sparsehs_problems.language.orders import Tour

WORDS = {"subset": "chosen", "assignment": "true", "partition": "class", "order": "position"}
CHOICES = {"paths": "hubs", "matching": "matched edges", "adjacency": "in the clique"}


@dataclass(frozen=True)
class SolvedPart:
    shape: str
    name: str
    items: Sequence[Hashable]
    value: Any
    over_vertices: bool | None  # whether its items are or hold vertices; None if that is unknown
    of_groups: bool = False  # whether its items are sets of things
    tour: Tour | None = None

    @property
    def is_choice(self) -> bool:
        return self.shape in ("subset", "assignment")

    @property
    def is_sequence(self) -> bool:
        return self.shape in ("order", "tour")

    @property
    def is_classes(self) -> bool:
        return self.shape in ("partition", "function")

    @property
    def title(self) -> str:
        shape = "order" if self.is_sequence else self.shape
        return self.name or WORDS.get(shape, "value")

    def entries(self) -> dict[Hashable, Any]:
        """The value of each item. A choice has only its chosen ones, and positions count from 1."""
        if self.is_sequence:
            return {item: place for place, item in enumerate(self.value, 1)}
        if self.shape == "subset":
            return {item: "yes" for item in self.items if item in self.value}
        if self.shape == "assignment":
            return {item: "yes" for item in self.items if self.value[item]}
        return dict(self.value) if isinstance(self.value, Mapping) else {self.items[0]: self.value}

    def texts(self) -> dict[Hashable, str]:
        return {item: spelled_name(value) for item, value in self.entries().items()}

    def steps(self, graph: object) -> list[tuple[Any, Any]] | None:
        """Of a tour or a path through this graph."""
        if self.tour is None or self.tour.graph != graph:
            return None
        return list(pairwise([*self.value, *self.value[: self.tour.closed]]))


def parts_of(instance: Instance, witness: object) -> list[SolvedPart]:
    """Hubs for each ball are no part, as only those of one ball can be shown."""
    if not isinstance(witness, frozenset):
        return []
    shape, choice = shape_of(instance), CHOICES.get(instance.core.kind.constraints, "")
    known, values = shape.over_vertices(), shape.split(shape.named(witness))
    return [
        SolvedPart(
            part.shape,
            part.name or choice,
            part.items.names,
            value,
            None if known is None else place in known,
            bool(part.items.unordered) and not choice,
            part if isinstance(part, Tour) else None,
        )
        for place, (part, value) in enumerate(zip(shape.parts, values, strict=True))
    ]
