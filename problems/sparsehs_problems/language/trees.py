"""A solution that is a tree in a graph."""

from collections.abc import Iterable, Sequence
from itertools import compress
from typing import Any

from ..errors import NotASolution
from ..kinds.names import Items, spelled_name
from ..kinds.structures import Graph
from .expressions import Condition, any_of, one_of, require, total
from .subgraphs import require_graph, written
from .trace import current, misuse
from .unknowns import Subset, Unknown, truth_value


class Tree(Subset):
    """It is used like a subset of the edges.

    The unknowns are its edges, directed away from a root, as cuts on arcs give far better bounds.
    The root is the first vertex that it must hold. If there is none, the root is one more vertex,
    with an arc to any one of the others.
    """

    def __init__(self, graph: Graph, holding: Iterable[Any], name: str) -> None:
        if require_graph(graph).directed:
            raise misuse("a tree needs an undirected graph")
        Unknown.__init__(self, graph.edges, name)
        self.vertices = Items(graph.vertices)
        n = len(graph.vertices)
        self.held = sorted({self.vertices.places.get(v, -1) for v in holding})
        if -1 in self.held:
            raise misuse("the tree must hold something that is not a vertex")
        self.root = self.held[0] if self.held else n
        self.pairs = [(self.vertices.places[u], self.vertices.places[v]) for u, v in graph.edges]
        arcs = [arc for u, v in self.pairs for arc in ((u, v), (v, u)) if u != v]
        arcs += [] if self.held else [(n, v) for v in range(n)]
        self.arcs = {(u, v): truth_value() for u, v in arcs if v != self.root}
        self.width = len(self.arcs)
        self.entries = [
            one_of([self.arcs[arc] for arc in ((u, v), (v, u)) if arc in self.arcs])
            for u, v in self.pairs
        ]
        entering: list[list[Condition]] = [[] for _ in range(n + (not self.held))]
        for (_, v), taken in self.arcs.items():
            entering[v].append(taken)
        require(total(taken for (u, _), taken in self.arcs.items() if u == n) <= 1)
        for here in entering:
            require(total(here) <= 1)
        for ends, taken in zip(self.pairs, self.entries, strict=True):
            for end in set(ends) - {self.root}:
                require(taken <= total(entering[end]))
        # With a free way back to the root, the vertices are connected if it reaches them all.
        always = {self.root, *self.held}
        needed = [0 if v in always else written(any_of(here)) for v, here in enumerate(entering)]
        links = [(u + 1, v + 1, taken.literal) for (u, v), taken in self.arcs.items()]
        links += [(v + 1, self.root + 1, 0) for v in range(n) if v != self.root]
        current().impose(("connected", 1, tuple(needed), tuple(links)))
        if (
            not self.held
        ):  # so that the tree without edges is one solution, and no root stands alone
            for v in range(n):
                onward = (taken for (u, _), taken in self.arcs.items() if u == v)
                require(self.arcs[n, v] <= total(onward))

    def labels(self) -> Iterable[str]:
        names = [*map(spelled_name, self.vertices.names), "(the root)"]
        return (f"{names[u]} to {names[v]}" for u, v in self.arcs)

    def solution(self, values: Sequence[int]) -> Any:
        taken = {arc for arc, x in zip(self.arcs, values, strict=True) if x}
        pairs = zip(self.items.names, self.pairs, strict=True)
        return frozenset(edge for edge, (u, v) in pairs if (u, v) in taken or (v, u) in taken)

    def values(self, solution: Any) -> list[int]:
        chosen = list(compress(self.pairs, super().values(solution)))
        needed = [*self.held, *(end for ends in chosen for end in ends)]
        around: dict[int, list[int]] = {v: [] for v in needed}
        for u, v in chosen:
            around[u].append(v)
            around[v].append(u)
        parent = dict.fromkeys(needed[:1], self.root)
        for u in (pending := needed[:1]):
            fresh = [v for v in dict.fromkeys(around[u]) if v not in parent]
            parent |= dict.fromkeys(fresh, u)
            pending += fresh
        for v in needed:
            if v not in parent:
                a, b = (spelled_name(self.vertices.names[end]) for end in (needed[0], v))
                raise NotASolution(f"no way leads from {a} to {b}")
        if chosen and len(chosen) >= len(parent):
            raise NotASolution("the edges hold a cycle")
        return [int(parent.get(v) == u) for u, v in self.arcs]


def tree(graph: Graph, *, holding: Iterable[Any] = (), name: str = "") -> Tree:
    """An unknown tree, as a frozenset of edges.

    Parameters
    ----------
    graph : Graph
        The graph in which it lies.
    holding : iterable, optional
        The vertices that it must hold. It may hold more.
    name : str, optional
        Its title in a picture, and its key in a solution that has several unknowns.
    """
    return Tree(graph, holding, name)
