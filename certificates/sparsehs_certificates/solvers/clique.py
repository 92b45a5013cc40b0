"""Clique by branching with greedy colourings. A clique holds one vertex of a colour at most.

A closed node is the clause "not all of these vertices". Its hints rule out their non-neighbours and
the vertices whose branches are closed, and the colours of what is left fall short of the size.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from heapq import heapify, heappop, heappush

from ..proof_log import ProofLog
from ..search import Search, Stopped

MAX_BRANCHED = 20_000  # vertices: bit sets and proof grow with the square
GREEDY_STARTS = 200


def run(search: Search) -> None:
    cliques = CliqueSearch(search)
    cliques.start_greedily()
    cliques.bound_by_colours()
    if not search.done and search.core.n > MAX_BRANCHED:
        raise Stopped
    cliques.branch()


def densest_first(adjacent: list[dict[int, int]]) -> list[int]:
    """The reverse of removing a vertex of least degree again and again."""
    degree = list(map(len, adjacent))
    heap = [(d, v) for v, d in enumerate(degree)]
    heapify(heap)
    order = []
    while heap:
        d, v = heappop(heap)
        if d == degree[v]:
            order.append(v)
            degree[v] = -1
            for u in adjacent[v]:
                if degree[u] > 0:
                    degree[u] -= 1
                    heappush(heap, (degree[u], u))
    return order[::-1]


def places(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


@dataclass
class ColouredNode:
    candidates: int  # bit i is the i-th vertex of the order
    colours: list[int]  # as many as may be left without reaching the goal
    pending: list[int]  # the other candidates, each of which needs a branch
    hints: int  # how many hints there were before this node


class CliqueSearch:
    def __init__(self, search: Search) -> None:
        self.search, self.adjacent = search, search.core.adjacent
        self.order = densest_first(self.adjacent)
        self.log = ProofLog(search.core.n)
        self.size = self.log.cite(("size", []))
        self.excluders: dict[int, int] = {}
        self.colour_rows: dict[int, int] = {}

    @property
    def allowed(self) -> int:
        """The size up to which cliques are of no interest."""
        search = self.search
        return (search.bounds[0] or 0) if search.k is None else search.k - 1

    @cached_property
    def classes(self) -> list[list[int]]:
        colour: dict[int, int] = {}
        classes: dict[int, list[int]] = {}
        for v in self.order:
            taken = {colour.get(u) for u in self.adjacent[v]}
            colour[v] = next(c for c in range(len(taken) + 1) if c not in taken)
            classes.setdefault(colour[v], []).append(v)
        return list(classes.values())

    @cached_property
    def masks(self) -> list[int]:
        place = {v: i for i, v in enumerate(self.order)}
        return [sum(1 << place[u] for u in self.adjacent[v]) for v in self.order]

    def independent(self, vertices: list[int]) -> int:
        return self.log.cite(("independent", [v + 1 for v in vertices]))

    def start_greedily(self) -> None:
        self.search.offer(frozenset(), 0)
        for first in self.order[:GREEDY_STARTS]:
            self.search.tick()
            clique, candidates = [first], set(self.adjacent[first])
            while candidates:
                clique.append(max(candidates, key=lambda v: len(self.adjacent[v])))
                candidates.intersection_update(self.adjacent[clique[-1]])
            self.search.offer(frozenset(clique), len(clique))
            if len(clique) == len(self.classes):
                return

    def bound_by_colours(self) -> None:
        rows = [self.size, *map(self.independent, self.classes)]
        clause = self.log.clause([], [self.log.sum((row, 1) for row in rows)])
        self.search.refute(len(self.classes) + 1, self.log.trimmed(clause))

    def excluder(self, v: int) -> int:
        """A row by which v rules out all vertices that are not its neighbours."""
        if v not in self.excluders:
            near = self.adjacent[v]
            apart = [[u for u in group if u != v and u not in near] for group in self.classes]
            rows = [self.independent([v, *group]) for group in apart if group]
            self.excluders[v] = self.log.sum((row, 1) for row in rows)
        return self.excluders[v]

    def node(self, candidates: int, depth: int, hints: int) -> ColouredNode:
        masks, room = self.masks, self.allowed - depth
        colours: list[int] = []
        pending: list[int] = []
        rest = candidates
        while rest:
            free, colour = rest, 0
            while free:
                lowest = free & -free
                colour |= lowest
                free &= ~(masks[lowest.bit_length() - 1] | lowest)
            rest ^= colour
            if len(colours) < room:
                colours.append(colour)
            else:
                pending += places(colour)
        return ColouredNode(candidates, colours, pending, hints)

    def closed(self, node: ColouredNode, clique: list[int], hints: list[int]) -> int:
        rows = [self.size]
        for colour in node.colours:
            if colour & (colour - 1):
                if colour not in self.colour_rows:
                    members = [self.order[place] for place in places(colour)]
                    self.colour_rows[colour] = self.independent(members)
                rows.append(self.colour_rows[colour])
        total = self.log.sum((row, 1) for row in rows)
        return self.log.clause([-v - 1 for v in clique], [*hints, total])

    def branch(self) -> None:
        search = self.search
        if search.done:
            return
        clique: list[int] = []
        hints: list[int] = []
        stack = [self.node((1 << len(self.order)) - 1, 0, 0)]
        while not search.done:
            search.tick()
            node = stack[-1]
            if node.pending:
                place = node.pending.pop()
                node.candidates ^= 1 << place
                clique.append(self.order[place])
                search.offer(frozenset(clique), len(clique))
                stack.append(
                    self.node(node.candidates & self.masks[place], len(clique), len(hints))
                )
                hints.append(self.excluder(clique[-1]))
                continue
            clause = self.closed(stack.pop(), clique, hints)
            if not stack:
                search.refute(self.allowed + 1, self.log.trimmed(clause))
                return
            clique.pop()
            hints[node.hints :] = [clause]
