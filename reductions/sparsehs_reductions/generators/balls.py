"""Families of balls: sets of the first field's vertices or elements."""

from collections.abc import Hashable, Iterable, Iterator
from itertools import combinations
from random import Random
from typing import Any

from .generator import Setting
from .lists import ListGenerator
from .picking import Pick
from .relabelling import Relabelling
from .set_systems import some_subsets, subsets
from .structured import systems


def named(family: Iterable[Iterable[int]], at: Setting) -> tuple[Any, ...]:
    return tuple(tuple(at.vertices[v - 1] for v in sorted(ball)) for ball in family)


class BallsGenerator(ListGenerator):
    up_to_symmetry = True

    def every(self, at: Setting) -> Iterable[Any]:
        balls = named(subsets(at.size), at)
        return (f for count in range(self.limits.max_balls + 1) for f in combinations(balls, count))

    def draw(self, pick: Pick, at: Setting) -> Any:
        return named(some_subsets(pick, at.size), at)

    def structured(self, random: Random, at: Setting) -> Any:
        return named(systems.set_system(random, at.size), at)

    def relabel(self, value: Any, relabelling: Relabelling) -> Any:
        return tuple(filter(None, super().relabel(value, relabelling)))

    def shrink(self, value: Any) -> Iterator[Any]:
        return filter(all, super().shrink(value))

    def essence(self, value: Any, names: dict[Any, Any]) -> Hashable:
        return frozenset(frozenset(map(names.__getitem__, ball)) for ball in value)

    def further_limits(self) -> str:
        return f"at most {self.limits.max_balls} balls"
