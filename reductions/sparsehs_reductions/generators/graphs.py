"""Graphs, with directions and weights if their class has them."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, permutations
from math import ceil
from random import Random
from typing import Any

from sparsehs_problems.exact import spelled
from sparsehs_problems.kinds.structures import AnyGraph, Coefficients

from .generator import DataWords, Setting
from .picking import Pick, one, some
from .structured import graphs
from .structured.systems import Groups
from .structures import Piece, StructureGenerator

# Few lengths with many equal sums, so that ties are common. In floating point most would be lost.
PALETTES = (
    (1,),
    (1, 2),
    (1, 2, 3, 4, 5),
    tuple(Fraction(tenths, 10) for tenths in (1, 2, 3, 4)),
    (1, Fraction(1, 2), Fraction(1, 3), Fraction(1, 6)),
    (1, 2, 4, 8, 16, 32, 64),
)


class GraphGenerator(StructureGenerator):
    up_to_symmetry = True
    largest_usual = 6
    widths = (2,)
    fixed_width = True

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        fitting = [each for each in self.kind.classes if each.directed == self.limits.directed]
        self.graph: type[AnyGraph] = (fitting or self.kind.classes)[0]
        self.weighted = self.graph.weighted
        self.is_matrix = self.graph is Coefficients  # of a quadratic form, with a diagonal
        self.has_arcs = self.graph.directed and not self.is_matrix
        self.largest = 5 if self.graph.directed else 7

    def parts(self, value: AnyGraph) -> list[Piece]:
        weights = value.weights or [1] * len(value.pairs)
        return list(map(Piece, self.numbered(value, value.pairs), weights))

    def made(self, n: int, pieces: Iterable[Piece], names: tuple[Any, ...] = ()) -> AnyGraph:
        names = names or tuple(range(n))
        edges = {ends if self.graph.directed else self.ordered(ends): w for ends, w in pieces}
        pairs = tuple([(names[u - 1], names[v - 1]) for u, v in edges])
        return self.graph(names, pairs, tuple(edges.values()) if self.weighted else ())

    def ordered(self, members: tuple[int, ...]) -> tuple[int, ...]:
        return members if self.has_arcs or members[0] < members[1] else members[::-1]

    def possible(self, n: int) -> Iterable[tuple[int, ...]]:
        if self.is_matrix:
            return combinations_with_replacement(range(1, n + 1), 2)
        return (permutations if self.has_arcs else combinations)(range(1, n + 1), 2)

    def most(self, n: int) -> int:
        return n * n

    def weights(self) -> Sequence[Any]:
        return self.limits.lengths or ((1, -1) if self.is_matrix else super().weights())

    def magnitude(self, value: AnyGraph) -> int:
        return max(len(value.vertices), ceil(sum([max(w, -w) for w in value.weights])))

    def groups(self, pick: Pick, n: int) -> Groups:
        """Sparse and dense graphs alike. A connected one grows from a random tree."""
        tree = [(pick(1, v - 1), v) for v in range(2, n + 1) if self.limits.connected]
        return [*tree, *some(pick, (e for e in self.possible(n) if e not in tree), 0, n * n)]

    def palette(self, pick: Pick) -> Sequence[Any]:
        if self.limits.lengths:
            lengths = one(pick, PALETTES)
            return [*lengths, 0] if self.limits.zeros and pick(0, 1) else lengths
        weights = super().palette(pick)
        return [0, *weights, *(-w for w in weights)] if self.is_matrix else weights

    def family(self, random: Random, n: int) -> Groups:
        edges = graphs.arcs(random, n) if self.has_arcs else sorted(graphs.graph(random, n))
        loops = [(v, v) for v in range(1, n + 1) if self.is_matrix]
        return [*edges, *random.sample(loops, random.randint(0, len(loops)))]

    def weight(self, random: Random, top: int) -> int:
        weight = super().weight(random, top)
        return -weight if self.is_matrix and random.random() < 0.5 else weight

    def structured(self, random: Random, at: Setting) -> Any:
        value = super().structured(random, at)
        if not self.weighted or random.random() > 0.45:
            return value
        n, pairs = self.size(value), self.numbered(value, value.pairs)
        weigh = random.choice([graphs.by_distance, graphs.by_triangles])
        if weigh is graphs.by_distance and not self.graph.directed and random.random() < 0.4:
            pairs = list(self.possible(n))
        return self.made(n, map(Piece, pairs, weigh(random, n, pairs)))

    def plain_ones(self, random: Random, n: int) -> Iterator[AnyGraph]:
        for edges in map(sorted, graphs.plain_ones(n)):
            pairs = [(v, u) if self.has_arcs and v - u == n - 1 else (u, v) for u, v in edges]
            yield self.made(n, map(Piece, pairs, graphs.by_triangles(random, n, pairs)))

    def degenerate(self, value: AnyGraph) -> Iterator[tuple[str, Any]]:
        for _, ((v, _), weight) in () if self.kind.simple else self.ends(value):
            yield "a loop", self.plus(value, Piece((v, v), weight))
        yield from super().degenerate(value)

    def words(self, name: str) -> DataWords:
        title = "digraphs" if self.graph.directed else "graphs"
        weights = " or ".join(map(spelled, self.weights()))
        if self.limits.lengths:
            return DataWords(f"weighted {title}", "vertices", f"lengths {weights}")
        return DataWords(title, "vertices", f"weights {weights}" if self.weighted else "")
