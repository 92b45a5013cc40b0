"""From SAT to Clique, and from there to the problems that are Clique in other words."""

from itertools import combinations
from typing import Any

import networkx as nx

from sparsehs_problems.building import instance
from sparsehs_problems.instance import Instance

from ...claim import Reduction
from .literals import Truth, making_true, true_literals
from .ranges import quick, thorough
from .unchanged import bound, same

Occurrence = tuple[int, int]  # the place of a clause, and one of its literals


def compatible_occurrences(source: Instance) -> Instance:
    """A clique has at most one literal of each clause, and no two that contradict each other."""
    graph = nx.empty_graph([(j, x) for j, clause in enumerate(source.clauses) for x in clause])
    graph.add_edges_from(
        ((i, x), (j, y)) for (i, x), (j, y) in combinations(graph, 2) if i != j and x != -y
    )
    return instance("clique", graph, k=len(source.clauses))


def occurrences_forward(source: Instance, image: Instance, truth: Truth) -> set[Occurrence]:
    true = true_literals(source, truth)
    return {(j, min(true.intersection(clause))) for j, clause in enumerate(source.clauses)}


def occurrences_backward(source: Instance, image: Instance, clique: frozenset[Occurrence]) -> Truth:
    return making_true(source, {x for _, x in clique})


SAT_TO_CLIQUE = Reduction(
    statement="A formula is satisfiable iff each clause has a literal, no two contradictory.",
    reference="Karp 1972",
    source="sat",
    target="clique",
    build=compatible_occurrences,
    forward=occurrences_forward,
    backward=occurrences_backward,
    default=quick(3),
    deep=thorough(4),
)


def independent_in_complement(source: Instance) -> Instance:
    return instance("independent-set", nx.complement(source.graph()), k=source.k)


CLIQUE_TO_INDEPENDENT_SET = Reduction(
    statement="The cliques of a graph are the independent sets of its complement.",
    reference="folklore",
    source="clique",
    target="independent-set",
    build=independent_in_complement,
    forward=same,
    backward=same,
    default=quick(5),
    deep=thorough(6),
)


def cover_of_complement(source: Instance) -> Instance:
    graph = source.graph()
    return instance("vertex-cover", nx.complement(graph), k=len(graph) - bound(source))


def other_vertices(source: Instance, image: Instance, chosen: frozenset[Any]) -> set[Any]:
    return set(source.vertices) - chosen


CLIQUE_TO_VERTEX_COVER = Reduction(
    statement="A clique is what a vertex cover of the complement leaves out.",
    reference="Karp 1972",
    source="clique",
    target="vertex-cover",
    build=cover_of_complement,
    forward=other_vertices,
    backward=other_vertices,
    default=quick(5),
    deep=thorough(6),
)


def missing_edges(source: Instance) -> Instance:
    """The sets of u and v share an element iff u and v are not adjacent."""
    missing = list(nx.complement(source.graph()).edges)
    sets = {v: [pair for pair in missing if v in pair] for v in source.vertices}
    return instance("set-packing", sets, format="sets", k=source.k)


CLIQUE_TO_SET_PACKING = Reduction(
    statement="Vertices form a clique iff their sets of missing edges are disjoint.",
    reference="Karp 1972",
    source="clique",
    target="set-packing",
    build=missing_edges,
    forward=same,
    backward=same,
    default=quick(5),
    deep=thorough(6),
)
