"""The rows for a model's conditions on graphs. There are too many to list, so they are found as
they are needed: the cuts and cycles that a point violates.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import combinations, islice
from typing import Any, NamedTuple

from .model import ModelEncoding, clause, counted
from .rows import Row

Point = Callable[[int], float]  # the value of a literal, and 1 for the 0 that is always there

MARGIN = 0.02  # by which a fractional point must violate a row
MOST_ROWS = 200  # for one condition and one point
MOST_TRIANGLES = 20_000


def point_of(values: Sequence[float]) -> Point:
    return lambda x: values[x - 1] if x > 0 else 1 - values[-x - 1] if x else 1


def corner(chosen: frozenset[int]) -> Point:
    return lambda x: x == 0 or (abs(x) - 1 in chosen) == (x > 0)


class Arc(NamedTuple):
    head: int
    literal: int
    edge: int  # its number, from 1


class Subgraph:
    """A condition "connected", "cycle" or "acyclic". Entry 0 of the lists is unused."""

    def __init__(self, encoding: ModelEncoding, number: int, condition: tuple[Any, ...]) -> None:
        self.number, self.kind = number, condition[0]
        is_cycle = self.kind == "cycle"
        self.directed = not is_cycle and bool(condition[1])
        vertices = [0] * condition[1] if is_cycle else condition[2]
        self.there = [0, *map(encoding.literal, vertices)]
        self.vertices = range(1, len(self.there))
        self.edges = [(u, v, encoding.literal(x)) for u, v, x in condition[-1]]
        self.out: list[list[Arc]] = [[] for _ in self.there]
        self.into = [[] for _ in self.there] if self.directed else self.out
        for edge, (u, v, literal) in enumerate(self.edges, 1):
            self.out[u].append(Arc(v, literal, edge))
            self.into[v].append(Arc(u, literal, edge))

    def cut(self, side: set[int], inside: int, outside: int) -> Row:
        citation = ("condition", [self.number, inside, outside, *sorted(side)])
        leaving = [arc.literal for u in sorted(side) for arc in self.out[u] if arc.head not in side]
        if self.kind == "cycle":
            return counted(leaving, 2).row(citation)
        absent = [-self.there[v] for v in (inside, outside) if self.there[v]]
        return clause([*leaving, *absent], citation)

    def cycle(self, edges: Sequence[int]) -> Row:
        parts = (self.edges[edge - 1] for edge in edges)
        literals = (x for u, v, own in parts for x in (self.there[u], self.there[v], own))
        return clause([-x for x in literals if x], ("condition", [self.number, *edges]))

    def violated(self, point: Point, *, fractional: bool = False) -> list[Row]:
        if self.kind == "acyclic":
            return list(islice(self.light_cycles(point), MOST_ROWS))
        cuts = self.light_cuts(point) if fractional else self.empty_cuts(point)
        return list(islice(cuts, MOST_ROWS))

    def empty_cuts(self, point: Point) -> Iterator[Row]:
        """Around what each vertex that is there can reach, and around what can reach it."""
        needed = [v for v in self.vertices if point(self.there[v]) > 1 - MARGIN]
        needed.sort(key=lambda v: self.there[v] != 0)
        for arcs in (self.out, self.into)[: 1 + self.directed]:
            done: set[int] = set()
            for start in needed:
                if start in done:
                    continue
                side, pending = {start}, [start]
                for u in pending:
                    fresh = {a.head for a in arcs[u] if point(a.literal) > 1e-6} - side
                    side |= fresh
                    pending += fresh
                done |= side
                for other in islice((v for v in needed if v not in side), 1):
                    if arcs is self.out:
                        yield self.cut(side, start, other)
                    else:
                        yield self.cut(set(self.vertices) - side, other, start)

    def light_cuts(self, point: Point) -> Iterator[Row]:
        """Minimum cuts from the vertex that is most surely there, to each other one.

        The flow runs backwards, so each cut lies close to the other vertex and the cuts differ.
        """
        capacity: list[dict[int, float]] = [{} for _ in self.there]
        for u in self.vertices:
            for v, literal, _ in self.into[u]:
                if point(literal) > 1e-6:
                    capacity[u][v] = capacity[u].get(v, 0) + point(literal)
                    capacity[v].setdefault(u, 0)
        root = max(
            self.vertices, key=lambda v: (not self.there[v], point(self.there[v])), default=0
        )
        done = {root}
        for other in self.vertices:
            need = point(self.there[root]) + point(self.there[other]) - (self.kind != "cycle")
            if other not in done and (near := narrow(capacity, other, root, need - MARGIN)):
                done |= near
                yield self.cut(set(self.vertices) - near, root, other)

    def light_cycles(self, point: Point) -> Iterator[Row]:
        """Through each edge, the cycle that misses least of being there, if that is below 1."""
        lack = [1 - point(literal) for literal in self.there]
        done: set[int] = set()
        for edge, (first, second, own) in enumerate(self.edges, 1):
            heap = [(1 - point(own) + lack[second], 0, second, 0, 0)]
            came: dict[int, tuple[int, int]] = {}
            while heap and first not in came and edge not in done:
                cost, hops, u, before, by = heappop(heap)
                if cost > 1 - MARGIN:
                    break
                if u not in came:
                    came[u] = (before, by)
                    for v, literal, other in self.out[u]:
                        if v not in came and other != edge:
                            heappush(
                                heap, (cost + 1 - point(literal) + lack[v], hops + 1, v, u, other)
                            )
            if first in came:
                edges, u = [edge], first
                while u != second:
                    u, by = came[u]
                    edges.append(by)
                done.update(edges)
                yield self.cycle(edges)

    def triangles(self) -> Iterator[Row]:
        """They are all that an order needs."""
        number = {(u, arc.head): arc.edge for u in self.vertices for arc in self.out[u]}
        for u in self.vertices if self.kind == "acyclic" else ():
            later = sorted({arc.head for arc in self.out[u] + self.into[u] if arc.head > u})
            for v, w in combinations(later, 2):
                for a, b in ((v, w), (w, v))[: 1 + self.directed]:
                    if (u, a) in number and (a, b) in number and (b, u) in number:
                        yield self.cycle([number[u, a], number[a, b], number[b, u]])


def narrow(capacity: list[dict[int, float]], source: int, sink: int, need: float) -> set[int]:
    """The source's side of a cut below `need`, or nothing if so much flows to the sink."""
    left = [dict(arcs) for arcs in capacity]
    while need > 0:
        before, pending = {source: source}, deque([source])
        while pending and sink not in before:
            u = pending.popleft()
            for v, room in left[u].items():
                if room > 1e-6 and v not in before:
                    before[v] = u
                    pending.append(v)
        if sink not in before:
            return set(before)
        steps = [(before[sink], sink)]
        while steps[-1][0] != source:
            steps.append((before[steps[-1][0]], steps[-1][0]))
        flow = min(left[u][v] for u, v in steps)
        for u, v in steps:
            left[u][v] -= flow
            left[v][u] += flow
        need -= flow
    return set()


def subgraphs(encoding: ModelEncoding) -> list[Subgraph]:
    return [
        Subgraph(encoding, number, condition)
        for number, condition in enumerate(encoding.model.conditions, 1)
        if condition[0] in ("connected", "cycle", "acyclic")
    ]


def first_rows(graphs: list[Subgraph]) -> list[Row]:
    """Rows that are worth having from the start."""
    return [row for graph in graphs for row in islice(graph.triangles(), MOST_TRIANGLES)]
