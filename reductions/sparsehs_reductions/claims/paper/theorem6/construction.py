"""The graph G for a graph H and a number k, and the two maps between cliques and hubs."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, permutations
from math import comb

from sparsehs_problems.building import instance
from sparsehs_problems.errors import InputError
from sparsehs_problems.exact import MAX_DIGITS, ratio
from sparsehs_problems.instance import Instance
from sparsehs_problems.numbering import MAX_VERTICES

from . import gadgets
from .vertices import DUMMY_HUBS, Alpha, Beta, Edge, GadgetCopy, Padding, Vertex

Pair = tuple[Hashable, Hashable]


@dataclass(frozen=True)
class Construction:
    order: tuple[Hashable, ...]  # the vertices of H
    pairs: tuple[Pair, ...]  # its edges in both directions, in lexicographic order
    k: int
    copies: int  # the paper's C
    r: int

    @property
    def m(self) -> int:
        return len(self.pairs)

    @property
    def bound(self) -> int:
        """The paper's k'."""
        return 4 * self.copies * self.k * (self.k - 1) + comb(self.k, 2) + self.k + 3

    @property
    def size(self) -> int:
        """The number of vertices of G."""
        inside = self.copies * self.k * (self.k - 1) * (4 * self.m + 16)
        return inside + comb(self.k, 2) * self.m + self.k * len(self.order) + 9

    @cached_property
    def tau(self) -> dict[Pair, int]:
        return {pair: index for index, pair in enumerate(self.pairs, 1)}

    @cached_property
    def blocks(self) -> dict[Hashable, range]:
        """The indices of the edges that leave each vertex, for those that have any."""
        blocks: dict[Hashable, range] = {}
        for (x, _), index in self.tau.items():
            blocks[x] = range(blocks[x].start if x in blocks else index, index + 1)
        return blocks

    @property
    def places(self) -> range:
        """The places in a clique."""
        return range(1, self.k + 1)

    @cached_property
    def gadgets(self) -> tuple[GadgetCopy, ...]:
        copies = range(1, self.copies + 1)
        return tuple(
            GadgetCopy(i, j, c, self.m) for c in copies for i, j in permutations(self.places, 2)
        )

    def alpha(self, g: GadgetCopy, pair: Pair) -> Alpha:
        """The vertex that says that the gadget represents the pair."""
        x, y = pair
        return Alpha(g.i, g.j, x, y) if g.i < g.j else Alpha(g.j, g.i, y, x)

    def alphas(self, i: int, j: int) -> list[Vertex]:
        return [Alpha(min(i, j), max(i, j), x, y) for x, y in self.pairs]

    def betas(self, i: int) -> list[Vertex]:
        return [Beta(i, x) for x in self.order]

    @property
    def synchronizers(self) -> list[list[Vertex]]:
        """The groups of alphas and of betas. A solution takes one hub from each."""
        alphas = [self.alphas(i, j) for i, j in combinations(self.places, 2)]
        return [*alphas, *map(self.betas, self.places)]

    def edges(self) -> Iterator[Edge]:
        half = ratio(self.r, 2)
        yield from gadgets.leaves(half)
        yield from (gadgets.spoke(vertex, half) for group in self.synchronizers for vertex in group)
        for g in self.gadgets:
            for position in range(1, self.m):
                yield from gadgets.steps(g, position)
            yield from gadgets.frame(g, half)
            for pair, index in self.tau.items():
                yield from gadgets.alpha_edges(g, self.alpha(g, pair), index)
            for x, block in self.blocks.items():
                yield from gadgets.beta_edges(g, Beta(g.i, x), block[0], len(block) - 1)

    def image(self, problem: str) -> Instance:
        """The question whether `hd` or `spc` has a solution of value k' on G."""
        return instance(problem, self.edges(), radius=self.r, k=self.bound)

    def hubs(self, clique: Iterable[Hashable]) -> frozenset[Vertex]:
        """The k' hubs for a clique whose first k vertices are w_1, ..., w_k."""
        w = dict(zip(self.places, clique, strict=False))
        hubs: set[Vertex] = {*DUMMY_HUBS, *(Beta(i, w[i]) for i in self.places)}
        for g in self.gadgets:
            pair = (w[g.i], w[g.j])
            hubs.add(self.alpha(g, pair))
            hubs.update(g.node(z, self.tau[pair]) for z in gadgets.LETTERS)
        return frozenset(hubs)


def clique_of(hubs: Iterable[Vertex]) -> frozenset[Hashable]:
    """The vertices of H that the beta hubs name."""
    return frozenset(hub.x for hub in hubs if isinstance(hub, Beta))


def printed(graph: Instance, copies: int | None = None) -> Construction:
    """The construction as the text reads, with the vertices of H in the instance's order."""
    if not graph.edges:
        raise InputError("the printed construction needs a graph with an edge")
    return ordered(graph.vertices, graph.edges, graph.k, copies)


def repaired(graph: Instance, copies: int | None = None) -> Construction:
    """The same for H with one new edge before all others and one after them."""
    pad = [Padding(number) for number in (1, 2, 3, 4)]
    order = (*pad[:2], *graph.vertices, *pad[2:])
    return ordered(order, [(pad[0], pad[1]), *graph.edges, (pad[2], pad[3])], graph.k, copies)


def ordered(
    order: tuple[Hashable, ...], edges: Iterable[Pair], k: int | None, copies: int | None
) -> Construction:
    if k is None or k < 2:
        raise InputError("Theorem 6 needs the size of the clique, and k must be at least 2")
    rank = {x: place for place, x in enumerate(order)}
    both = [pair for x, y in edges for pair in ((x, y), (y, x))]
    pairs = sorted(both, key=lambda pair: (rank[pair[0]], rank[pair[1]]))
    made = Construction(
        order, tuple(pairs), k, k * k if copies is None else copies, 2 ** len(pairs)
    )
    if made.size > MAX_VERTICES:
        raise InputError(f"the image would have {made.size} vertices; the limit is {MAX_VERTICES}")
    if made.r >= 10**MAX_DIGITS:
        raise InputError(f"with {made.m // 2} edges, r = 2^m is past {MAX_DIGITS} digits")
    return made
