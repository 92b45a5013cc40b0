"""Branch and reduce: a vertex is in the cover or all its neighbours are, and the rules go on.

Either case leaves a subgraph, and a bound on a subgraph holds whatever the rest of the cover is.
So each node proves a plain row, and no assumption has to be carried along.
"""

from collections.abc import Callable
from typing import NamedTuple

from ..cdcl import TooHard
from .graph import ReducedGraph
from .partition import greedy_cliques
from .rules import shrink

MAX_DEPTH = 100


class CoverBound(NamedTuple):
    lower: int
    row: int  # the id of: the variables of the graph add up to at least `lower`
    cover: set[int] | None  # one of that size, unless `lower` has reached the limit


class BranchAndReduce:
    def __init__(self, effort: int, tick: Callable[[], None]) -> None:
        """Raises `TooHard` once the graphs of its nodes have `effort` vertices in all."""
        self.effort, self.tick = effort, tick

    def branch(
        self, graph: ReducedGraph, component: list[int], limit: int, depth: int = 0
    ) -> CoverBound:
        """The smallest cover of a component, or a proof that it has at least `limit` vertices."""
        self.effort -= len(component)
        if self.effort < 0 or depth > MAX_DEPTH:
            raise TooHard
        self.tick()
        v = max(component, key=lambda v: len(graph.adjacent[v]))
        around = list(graph.adjacent[v])

        rest = graph.induced(component)
        rest.remove(v)
        first = self.explore(rest, limit - 1, depth)
        limit = min(limit, first.lower + 1)
        rest = graph.induced(component)
        for u in (v, *around):
            rest.remove(u)
        second = self.explore(rest, limit - len(around), depth)

        # With S for the sum of all and d for the degree, the first case gives S >= lower - 1 + x_v.
        # The second and the edges give S >= lower - (d - 1) x_v. Now x_v cancels, and S is whole.
        d, variable = len(around), graph.variable[v]
        parts = [(first.row, d), (second.row, 1), *((graph.edge(v, u), 1) for u in around)]
        row = graph.log.sum(parts, [(variable, 1)], d + 1)
        lower = min(first.lower + 1, second.lower + d)
        if second.cover is not None:
            return CoverBound(lower, row, second.cover.union(around))
        return CoverBound(lower, row, None if first.cover is None else first.cover | {v})

    def explore(self, graph: ReducedGraph, limit: int, depth: int) -> CoverBound:
        """As `branch`, for a graph that has just lost some vertices."""
        shrink(graph, self.tick)
        cliques, components = greedy_cliques(graph.adjacent), graph.components()
        lower, cover = graph.offset + len(graph.adjacent) - len(cliques), set[int]()
        while components and lower < limit:
            members = set(components[0])
            others = [clique for clique in cliques if clique[0] not in members]
            lower -= len(members) - len(cliques) + len(others)
            bound = self.branch(graph, components.pop(0), limit - lower, depth + 1)
            graph.rows.append(bound.row)
            lower, cliques = lower + bound.lower, others
            cover.update(bound.cover or ())
        rows = graph.rows + [graph.clique_row(clique) for clique in cliques if len(clique) > 1]
        slack = graph.slack + [graph.variable[clique[0]] for clique in cliques if len(clique) == 1]
        row = graph.log.sum(((row, 1) for row in rows), ((x, 1) for x in slack))
        return CoverBound(lower, row, graph.lifted(cover) if lower < limit else None)
