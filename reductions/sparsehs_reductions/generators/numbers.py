"""Numbers. They are positive, unless the annotation gives a range."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import Any

from .generator import DataGenerator, Setting
from .picking import Pick, one
from .structured import systems


def lower(number: Any) -> list[Any]:
    """A few positive numbers below it."""
    near = {1, number // 10, number // 2, number - 2, number - 1}
    return sorted(x for x in near if 0 < x < number)


class NumberGenerator(DataGenerator):
    def every(self, at: Setting) -> Sequence[int]:
        top = at.magnitude + 1 if self.role == "further" else at.top
        return self.kind.among or range(1, top + 1)

    def draw(self, pick: Pick, at: Setting) -> Any:
        if self.role == "further" and pick(0, 2) == 2:  # it may count things, and bound no sum
            at = at._replace(magnitude=max(at.size - 1, 0))
        return one(pick, self.every(at))

    def structured(self, random: Random, at: Setting) -> Any:
        """Beside a list of numbers, mostly near a sum of them."""
        column: Any = at.first if type(at.first) is tuple and not self.kind.among else ()
        while column and isinstance(column[0], tuple):
            column = [entry[0] for entry in column if entry]
        if column and all(type(x) is int for x in column) and random.random() < 0.8:
            return systems.near_a_sum(random, column)
        return super().structured(random, at)

    def column(self, random: Random, count: int, at: Setting) -> list[Any]:
        if self.kind.among:
            return super().column(random, count, at)
        return systems.numbers(random, count, at.hints)

    def mutate(self, random: Random, value: Any, at: Setting) -> Any:
        if self.kind.among:
            return self.structured(random, at)
        return value + random.choice([1, 1, 2, random.randint(1, value)])

    def shrink(self, value: Any) -> Iterator[Any]:
        return filter(self.holds, lower(value))

    def holds(self, number: Any) -> bool:
        return bool(number in self.kind.among if self.kind.among else number > 0)

    def degenerate(self, value: Any) -> Iterator[tuple[str, Any]]:
        if 0 in (self.kind.among or [0]):
            yield "a zero", 0
