"""Families of sets that are not empty."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import combinations
from random import Random
from typing import Any

from sparsehs_problems.kinds.structures import Sets

from .generator import DataWords
from .picking import Pick, several, some
from .relabelling import Relabelling
from .structured import graphs, systems
from .structured.systems import Groups
from .structures import Piece, StructureGenerator


def subsets(n: int) -> Groups:
    return [each for width in range(1, n + 1) for each in combinations(range(1, n + 1), width)]


def some_subsets(pick: Pick, n: int) -> Groups:
    widest = cache(lambda: pick(1, n))  # an idle pick would make Hypothesis repeat instances
    return several(pick, n + 3 if n else 0, lambda: some(pick, range(1, n + 1), 1, widest()))


class SetsGenerator(StructureGenerator):
    def parts(self, value: Sets) -> list[Piece]:
        return list(map(Piece, self.numbered(value, value.members)))

    def made(self, n: int, pieces: Iterable[Piece], names: tuple[Any, ...] = ()) -> Sets:
        names = names or tuple(range(n))
        sets = tuple(tuple([names[v - 1] for v in sorted(members)]) for members, _ in pieces)
        return Sets(names, tuple(range(len(sets))), sets)

    def possible(self, n: int) -> Groups:
        return subsets(n)

    def groups(self, pick: Pick, n: int) -> Groups:
        return some_subsets(pick, n)

    def family(self, random: Random, n: int) -> Groups:
        return systems.set_system(random, n)

    def plain_ones(self, random: Random, n: int) -> Iterator[Sets]:
        return (self.made(n, map(Piece, sorted(edges))) for edges in graphs.plain_ones(n))

    def relabel(self, value: Sets, relabelling: Relabelling) -> Any:
        copy = super().relabel(value, relabelling)
        return replace(copy, names=value.names[: len(copy)])

    def degenerate(self, value: Sets) -> Iterator[tuple[str, Any]]:
        yield "an empty set", self.plus(value, Piece(()))

    def words(self, name: str) -> DataWords:
        return DataWords("set systems", "elements", f"at most {self.limits.max_sets} sets")
