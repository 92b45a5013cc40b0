"""From 3-SAT to Colouring, and from there to Clique Cover and Exact Cover."""

from math import floor
from typing import Any

import networkx as nx

from sparsehs_problems.building import instance
from sparsehs_problems.instance import Instance

from ...claim import Reduction
from .literals import Truth, making_true, positive_literals, true_literals
from .ranges import quick, thorough
from .unchanged import bound, same

Colours = dict[Any, Any]
TRUE, FALSE, NEITHER = PALETTE = ("true", "false", "neither")


def gate(clause: int, literal: int) -> list[tuple[str, int, int]]:
    """A triangle. If `left` and `right` have false neighbours, `out` is false too."""
    return [(corner, clause, literal) for corner in ("left", "right", "out")]


def or_gates(source: Instance) -> Instance:
    """A literal is true or false. A row of gates joins those of a clause, and must end true."""
    graph = nx.complete_graph(PALETTE)
    for x in positive_literals(source):
        nx.add_cycle(graph, [x, -x, NEITHER])
    for j, clause in enumerate(source.clauses):
        so_far: object = clause[0]
        for x in clause[1:]:
            left, right, out = gate(j, x)
            nx.add_cycle(graph, [left, right, out])
            graph.add_edges_from([(so_far, left), (x, right), (out, NEITHER)])
            so_far = out
        graph.add_edge(so_far, FALSE)
    return instance("colouring", graph, k=3)


def gates_forward(source: Instance, image: Instance, truth: Truth) -> Colours:
    true = true_literals(source, truth)
    colour: Colours = {name: name for name in PALETTE}
    colour |= dict.fromkeys(true, TRUE) | {-x: FALSE for x in true}
    for j, clause in enumerate(source.clauses):
        for i, x in enumerate(clause[1:], 1):
            if true.intersection(clause[:i]):
                corners = (FALSE, NEITHER, TRUE)
            else:
                corners = (NEITHER, FALSE, TRUE) if x in true else (TRUE, NEITHER, FALSE)
            colour.update(zip(gate(j, x), corners, strict=True))
    return colour


def gates_backward(source: Instance, image: Instance, colour: Colours) -> Truth:
    return making_true(source, {x for x in positive_literals(source) if colour[x] == colour[TRUE]})


THREE_SAT_TO_COLOURING = Reduction(
    statement="A formula is satisfiable iff the graph of its or-gates has a 3-colouring.",
    reference="after Garey, Johnson and Stockmeyer 1976",
    source="3-sat",
    target="colouring",
    build=or_gates,
    forward=gates_forward,
    backward=gates_backward,
    default=quick(3, 10),
    deep=thorough(4, 30),
)


def cliques_of_complement(source: Instance) -> Instance:
    """A graph with a loop has no colouring, and its complement would not show that."""
    graph = source.graph()
    k = 0 if nx.number_of_selfloops(graph) else source.k
    return instance("clique-cover", nx.complement(graph), k=k)


COLOURING_TO_CLIQUE_COVER = Reduction(
    statement="The colour classes of a graph are cliques of its complement.",
    reference="Karp 1972",
    source="colouring",
    target="clique-cover",
    build=cliques_of_complement,
    forward=same,
    backward=same,
    default=quick(4),
    deep=thorough(6),
)


def claimed_colours(source: Instance) -> Instance:
    """A vertex claims its colour on each of its edges. Singletons take what nobody claims."""
    graph = source.graph()
    if bound(source) < 0 or nx.number_of_selfloops(graph):
        return instance("exact-cover", [], vertices=["in no set"])
    colours = range(min(floor(bound(source)), len(graph)))
    slots = [(edge, c) for edge in source.edges for c in colours]
    sets: dict[Any, list[Any]] = {("unclaimed", *slot): [slot] for slot in slots}
    for v in graph:
        for c in colours:
            sets["colour", v, c] = [(v,), *((edge, c) for edge in source.edges if v in edge)]
    return instance("exact-cover", sets, format="sets", vertices=[*((v,) for v in graph), *slots])


def claims_forward(source: Instance, image: Instance, colour: Colours) -> set[Any]:
    sets, used = image.data["sets"], list(dict.fromkeys(colour.values()))
    chosen = {("colour", v, used.index(c)) for v, c in colour.items()}
    claimed = {x for name in chosen for x in sets[name]}
    return chosen | {("unclaimed", *slot) for slot in sets.elements if slot not in claimed}


def claims_backward(source: Instance, image: Instance, chosen: frozenset[Any]) -> Colours:
    return {v: c for role, v, c in chosen if role == "colour"}


COLOURING_TO_EXACT_COVER = Reduction(
    statement="Each vertex takes one colour, and each edge has room for each colour once.",
    reference="after Karp 1972",
    source="colouring",
    target="exact-cover",
    build=claimed_colours,
    forward=claims_forward,
    backward=claims_backward,
    default=quick(4),
    deep=thorough(5),
)
