"""Tuples. Each place has a generator of its own."""

from collections.abc import Iterable, Iterator
from itertools import product
from random import Random
from typing import Any

from .generator import DataGenerator, Setting
from .numbers import NumberGenerator
from .picking import Pick
from .relabelling import Relabelling


def replaced(value: tuple[Any, ...], place: int, new: Any) -> tuple[Any, ...]:
    return (*value[:place], new, *value[place + 1 :])


class TupleGenerator(DataGenerator):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.items = list(map(self.inner, self.kind.items))

    def every(self, at: Setting) -> Iterable[Any]:
        return product(*(item.every(at) for item in self.items))

    def draw(self, pick: Pick, at: Setting) -> Any:
        return tuple(item.draw(pick, at) for item in self.items)

    def column(self, random: Random, count: int, at: Setting) -> list[Any]:
        if random.random() < 0.6:
            rows = super().column(random, count, at)
        else:
            rows = list(zip(*(item.column(random, count, at) for item in self.items), strict=True))
        item = self.items[late := random.randrange(len(self.items))]  # such as a deadline
        if isinstance(item, NumberGenerator) and not item.kind.among and random.random() < 0.5:
            return [replaced(row, late, row[late] * count // 2 + 1) for row in rows]
        return rows

    def mutate(self, random: Random, value: Any, at: Setting) -> Any:
        i = random.randrange(len(value))
        return replaced(value, i, self.items[i].mutate(random, value[i], at))

    def shrink(self, value: Any) -> Iterator[Any]:
        for i, item in enumerate(self.items):
            yield from (replaced(value, i, x) for x in item.shrink(value[i]))

    def relabel(self, value: Any, relabelling: Relabelling) -> Any:
        return tuple(g.relabel(x, relabelling) for g, x in zip(self.items, value, strict=True))

    def degenerate(self, value: Any) -> Iterator[tuple[str, Any]]:
        for i, item in enumerate(self.items):
            yield from ((name, replaced(value, i, x)) for name, x in item.degenerate(value[i]))
