"""Triples. The size n is that of a side, and the sides are 0..n-1, n..2n-1 and 2n..3n-1."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, permutations, product
from random import Random
from typing import Any

from sparsehs_problems.kinds.structures import Sets, Triples

from .generator import DataWords, Setting
from .picking import Pick, shuffled, some
from .set_systems import SetsGenerator
from .structured import systems
from .structured.systems import Groups
from .structures import Piece


def sides(n: int) -> list[range]:
    return [range(i * n + 1, i * n + n + 1) for i in range(3)]


class TriplesGenerator(SetsGenerator):
    """No element leaves its side, so the search only adds and drops triples."""

    largest, largest_searched = 3, 4
    fixed_width = True

    def size(self, value: Sets) -> int:
        return len(value.elements) // 3

    def made(self, n: int, pieces: Iterable[Piece], names: tuple[Any, ...] = ()) -> Triples:
        names = names or tuple(range(3 * n))
        triples = dict.fromkeys(tuple([names[v - 1] for v in members]) for members, _ in pieces)
        return Triples(names, tuple(range(len(triples))), tuple(triples))

    def possible(self, n: int) -> Groups:
        return list(product(*sides(n)))

    def symmetries(self, n: int) -> Iterable[Sequence[int]]:
        return (list(chain(*orders)) for orders in product(*map(permutations, sides(n))))

    def groups(self, pick: Pick, n: int) -> Groups:
        triples = some(pick, self.possible(n), 0, n * n)
        if pick(0, 1):  # a matching among them is otherwise rare
            planted = zip(*(shuffled(pick, side) for side in sides(n)), strict=True)
            triples = shuffled(pick, [*triples, *planted])
        return list(triples)

    def family(self, random: Random, n: int) -> Groups:
        return systems.triples(random, n)

    def new_parts(self, random: Random, value: Sets, at: Setting) -> list[Piece]:
        return [Piece(systems.triple(random, self.size(value)))]

    def mutate(self, random: Random, value: Sets, at: Setting) -> Any:
        return self.grown(random, value, at)

    def joined(self, value: Sets, other: Sets) -> Sets:
        return value

    def permutation(self, random: Random, value: Sets, negate: bool = False) -> Sequence[int]:
        return range(1, len(value.elements) + 1)

    def droppable(self, value: Sets) -> Sequence[int]:
        return ()

    def plain_ones(self, random: Random, n: int) -> Iterator[Sets]:
        yield from ()

    def degenerate(self, value: Sets) -> Iterator[tuple[str, Any]]:
        yield from ()

    def words(self, name: str) -> DataWords:
        return DataWords("triple systems", "elements a side", f"at most {self.most(0)} triples")
