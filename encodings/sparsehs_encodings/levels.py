"""A model's conditions on graphs as a short list of rows, for a solver that takes no cuts later.

Each vertex gets a level, and an arc that is relied on must lead to a higher one. The checker knows
nothing of these rows, so a proof that uses them cannot be certified.
"""

from collections.abc import Iterator
from itertools import count

from .cuts import Subgraph, subgraphs
from .model import ModelEncoding, Sum, clause, counted
from .rows import Program, Row

CITATION = ("unrolled", 0)


def whole_program(encoding: ModelEncoding) -> Program:
    fresh = count(encoding.variables + 1)
    rows = list(encoding.rows)
    for graph in subgraphs(encoding):
        rows += acyclic(graph, fresh) if graph.kind == "acyclic" else connected(graph, fresh)
    return Program(next(fresh) - 1, rows)


class Levels:
    def __init__(self, graph: Subgraph, fresh: Iterator[int]) -> None:
        self.size = len(graph.vertices).bit_length()
        self.bits = {v: [next(fresh) for _ in range(self.size)] for v in graph.vertices}

    def rises(self, u: int, v: int, only_if: int) -> Row:
        """The highest bits come first and in turn, which keeps the clauses for this row few."""
        terms: dict[int, int] = {}
        for j, (low, high) in enumerate(zip(self.bits[u], self.bits[v], strict=True), 1):
            terms |= {high: 1 << self.size - j, low: -1 << self.size - j} if u != v else {}
        return Sum(-1, terms).unless(-only_if).row(CITATION)


def needs(literal: int, *alternatives: int) -> list[Row]:
    """If the literal is true, so is one of the others. 0 is always true."""
    return (
        []
        if 0 in alternatives
        else [clause([-literal] * bool(literal) + [*alternatives], CITATION)]
    )


def at_most_one(variables: list[int]) -> Row:
    return counted([-x for x in variables], len(variables) - 1).row(CITATION)


def connected(graph: Subgraph, fresh: Iterator[int]) -> Iterator[Row]:
    """Each vertex that is there is the root, or is entered from one that was reached before it."""
    roots = {v: next(fresh) for v in graph.vertices}
    yield at_most_one(list(roots.values()))
    for arcs in (graph.into, graph.out)[: 1 + graph.directed]:
        levels = Levels(graph, fresh)
        reached = {v: next(fresh) for v in graph.vertices}
        for v in graph.vertices:
            used = [next(fresh) for _ in arcs[v]]
            yield from needs(graph.there[v], reached[v]) + needs(reached[v], roots[v], *used)
            for (u, literal, _), entering in zip(arcs[v], used, strict=True):
                yield from needs(entering, literal) + needs(entering, reached[u])
                yield levels.rises(u, v, entering)


def acyclic(graph: Subgraph, fresh: Iterator[int]) -> Iterator[Row]:
    """Arcs rise. Edges get a direction in which they rise, and at most one enters each vertex."""
    levels = Levels(graph, fresh)
    entering: dict[int, list[int]] = {v: [] for v in graph.vertices}
    for u, v, literal in graph.edges:
        ways = {next(fresh): ends for ends in [(u, v), (v, u)][: 2 - graph.directed]}
        absent = [-x for x in (graph.there[u], graph.there[v], literal) if x]
        yield clause([*absent, *ways], CITATION)
        for variable, (tail, head) in ways.items():
            entering[head].append(variable)
            yield levels.rises(tail, head, variable)
    if not graph.directed:
        yield from map(at_most_one, entering.values())
