"""Solutions that are sequences: any order of some items, or a tour or a path through a graph."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import combinations, pairwise
from random import Random
from typing import Any

from ..errors import InputError, NotASolution
from ..kinds.names import spelled_name
from ..kinds.structures import AnyGraph
from ..solution_shapes import listing
from .expressions import Condition, Expression, holding, one_of, require, total
from .subgraphs import require_graph
from .trace import current, misuse
from .unknowns import Unknown, truth_value


class Arrangement(Unknown):
    def places(self, solution: Any, *, closed: bool = False) -> list[int]:
        """Each item once. A `closed` one may name its first item again at its end."""
        if isinstance(solution, set | frozenset):
            raise InputError("a set has no order; give the solution as a tuple or a list")
        places = list(map(self.items.find, listing(solution)))
        if closed and len(places) > 1 and places[0] == places[-1]:
            places.pop()
        seen: set[int] = set()
        for place in places:
            if place in seen:
                raise NotASolution(f"{spelled_name(self.items.names[place])} comes twice")
            seen.add(place)
        for place, name in enumerate(self.items.names):
            if place not in seen:
                raise NotASolution(f"{spelled_name(name)} is left out")
        return places


class Order(Arrangement):
    """`x.before(a, b)` is a condition, and `x.position(a)` counts from 0."""

    shape = "order"

    def __init__(self, items: Iterable[Any], name: str) -> None:
        super().__init__(items, name)
        n = self.width
        self.earlier = {pair: truth_value() for pair in combinations(range(n), 2)}
        self.width = len(self.earlier)
        arcs = [
            arc
            for (i, j), x in self.earlier.items()
            for arc in ((i + 1, j + 1, x.literal), (j + 1, i + 1, -x.literal))
        ]
        current().impose(("acyclic", 1, (0,) * n, tuple(arcs)))

    def before(self, first: Any, second: Any) -> Condition:
        i, j = self.place(first), self.place(second)
        return holding(False) if i == j else self.earlier[i, j] if i < j else ~self.earlier[j, i]

    def position(self, item: Any) -> Expression:
        return total(self.before(other, item) for other in self.items.names)

    def labels(self) -> Iterable[str]:
        names = list(super().labels())
        return (f"{names[i]} before {names[j]}" for i, j in self.earlier)

    def __getitem__(self, item: Any) -> Any:
        raise misuse("an order has .before(a, b) and .position(a)")

    def solution(self, values: Sequence[int]) -> Any:
        later = [j if x else i for (i, j), x in zip(self.earlier, values, strict=True)]
        return tuple(sorted(self.items.names, key=lambda x: later.count(self.items.places[x])))

    def values(self, solution: Any) -> list[int]:
        position = {place: at for at, place in enumerate(self.places(solution))}
        return [int(position[i] < position[j]) for i, j in self.earlier]


class Tour(Arrangement):
    """`trip[u, v]` is the condition that it takes this edge or arc.

    A path is a tour through one more vertex, which is joined to all.
    """

    shape = "tour"

    def __init__(self, graph: AnyGraph, name: str, *, closed: bool) -> None:
        super().__init__(require_graph(graph).vertices, name)
        self.graph, self.closed, self.n = graph, closed, self.width + (not closed)
        self.directed = graph.directed or not closed  # whether a step has a direction
        steps = [(self.place(u), self.place(v)) for u, v in graph.edges]
        if not closed:
            ends = [(self.width, v) for v in range(self.width)] or [(0, 0)]
            back = ends if graph.directed else ends + steps
            steps = list(dict.fromkeys([*ends, *steps, *((v, u) for u, v in back)]))
        self.taken = {step: truth_value() for step in steps}
        self.width = len(steps)
        links = tuple((u + 1, v + 1, x.literal) for (u, v), x in self.taken.items())
        if not (1 if self.directed else 3) <= self.n <= len(links):
            current().impose(("least", (-1,)))
        elif self.directed:
            for end in (0, 1):
                meeting: list[list[Condition]] = [[] for _ in range(self.n)]
                for step, x in self.taken.items():
                    meeting[step[end]].append(x)
                for here in meeting:
                    require(total(here) == 1, "the steps make no tour")
            current().impose(("connected", 1, (0,) * self.n, links))
        else:
            current().impose(("cycle", self.n, links))

    def __getitem__(self, edge: Any) -> Condition:
        if not (isinstance(edge, tuple) and len(edge) == 2 and self.graph.has_edge(*edge)):
            raise misuse(f"{spelled_name(edge)} is not an edge of the graph")
        step = (self.place(edge[0]), self.place(edge[1]))
        ways = [step] if self.graph.directed else [step, step[::-1]]
        return one_of([self.taken[way] for way in dict.fromkeys(ways) if way in self.taken])

    def labels(self) -> Iterable[str]:
        names = [*super().labels(), "(the ends)"]
        return (f"{names[u]} {'to' if self.directed else '-'} {names[v]}" for u, v in self.taken)

    def varied(self, solution: Any, random: Random) -> Any:
        start = random.randrange(len(solution)) if self.closed else 0
        turned = solution[start:] + solution[:start]
        return turned if self.graph.directed or random.random() < 0.5 else turned[::-1]

    def solution(self, values: Sequence[int]) -> Any:
        following: dict[int, list[int]] = {}
        for (u, v), x in zip(self.taken, values, strict=True):
            for a, b in [(u, v), (v, u)][: x * (2 - self.directed)]:
                following.setdefault(a, []).append(b)
        walk = [0 if self.closed else self.n - 1]
        seen = set(walk)
        while onward := [v for v in following.get(walk[-1], []) if v not in seen]:
            walk.append(min(onward))
            seen.add(walk[-1])
        return tuple(self.items.names[v] for v in walk[not self.closed :])

    def values(self, solution: Any) -> list[int]:
        walk = self.places(solution, closed=self.closed) + [self.n - 1] * (not self.closed)
        if self.n < (1 if self.directed else 3):
            raise NotASolution(f"{self.n} vertices are too few for a cycle")
        used = set()
        for u, v in pairwise([*walk, walk[0]]):
            step = (u, v) if self.directed or (u, v) in self.taken else (v, u)
            if step not in self.taken:
                a, b = (spelled_name(self.items.names[end]) for end in (u, v))
                link = "arc" if self.graph.directed else "edge"
                raise NotASolution(f"there is no {link} from {a} to {b}")
            used.add(step)
        return [int(step in used) for step in self.taken]


def order(items: Iterable[Hashable], *, name: str = "") -> Order:
    """The items in an unknown order. A solution gives it as a tuple.

    Parameters
    ----------
    items : iterable
        What is put in order. `x.position(item)` counts from 0.
    name : str, optional
        Its title in a picture, and its key in a solution that has several unknowns.
    """
    return Order(items, name)


def tour(graph: AnyGraph, *, name: str = "") -> Tour:
    """A cycle through all vertices, as a tuple of them. Without directions it needs three.

    Parameters
    ----------
    graph : Graph or Digraph
        Its edges are the steps allowed. `x[u, v]` says that the tour takes this one.
    name : str, optional
        Its title in a picture, and its key in a solution that has several unknowns.
    """
    return Tour(graph, name, closed=True)


def path(graph: AnyGraph, *, name: str = "") -> Tour:
    """A path through all vertices, as a tuple of them.

    Parameters
    ----------
    graph : Graph or Digraph
        Its edges are the steps allowed. `x[u, v]` says that the path takes this one.
    name : str, optional
        Its title in a picture, and its key in a solution that has several unknowns.
    """
    return Tour(graph, name, closed=False)
