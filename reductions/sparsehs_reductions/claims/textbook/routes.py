"""From 3-SAT to Hamiltonian cycles, and from there to paths and tours."""

from itertools import combinations, pairwise
from typing import Any

import networkx as nx

from sparsehs_problems.building import instance
from sparsehs_problems.instance import Instance

from ...claim import Reduction
from ...domains.standard import instances
from .literals import Truth, making_true, positive_literals, true_literals
from .ranges import quick, thorough
from .unchanged import same

Walk = tuple[Any, ...]


def starting_at(cycle: Walk, vertex: Any) -> Walk:
    place = cycle.index(vertex)
    return cycle[place:] + cycle[:place]


def row(source: Instance, literal: int) -> list[Any]:
    """The vertices of a variable, in the direction that makes this literal of it true.

    Each clause of the variable has a pair in the row, with a gap on either side. A cycle that left
    the row for a clause and did not come straight back would strand the pair's other half or a gap.
    """
    x = abs(literal)
    places = [j for j, clause in enumerate(source.clauses) if x in clause or -x in clause]
    inner = [(part, x, j) for j in places for part in ("first", "second", "gap")]
    vertices = [("end", x), ("gap", x), *inner, ("end", -x)]
    return vertices if literal > 0 else vertices[::-1]


def detour(clause: int, literal: int) -> list[Any]:
    """The way through a clause, which is open only in the direction that makes the literal true."""
    way = [("first", abs(literal), clause), ("clause", clause), ("second", abs(literal), clause)]
    return way if literal > 0 else way[::-1]


def rows_and_detours(source: Instance) -> Instance:
    graph = nx.DiGraph([(("hub", len(source.variables)), ("hub", 0))])
    for x in positive_literals(source):
        for literal in (x, -x):
            nx.add_path(graph, [("hub", x - 1), *row(source, literal), ("hub", x)])
    for j, clause in enumerate(source.clauses):
        for literal in clause:
            nx.add_path(graph, detour(j, literal))
    return instance("hamiltonian-cycle", graph)


def rows_forward(source: Instance, image: Instance, truth: Truth) -> Walk:
    true, cycle = true_literals(source, truth), [("hub", 0)]
    for literal in sorted(true, key=abs):
        cycle += [*row(source, literal), ("hub", abs(literal))]
    for j, clause in enumerate(source.clauses):
        before, visit, _ = detour(j, min(true.intersection(clause)))
        cycle.insert(cycle.index(before) + 1, visit)
    return tuple(cycle)


def rows_backward(source: Instance, image: Instance, cycle: Walk) -> Truth:
    steps = pairwise(starting_at(cycle, ("hub", 0)))
    return making_true(source, {after[1] for here, after in steps if here[0] == "hub"})


THREE_SAT_TO_DIRECTED_HAMILTONIAN_CYCLE = Reduction(
    statement="A cycle crosses the row of each variable one way, with detours to the true clauses.",
    reference="as in Sipser's textbook",
    source="3-sat",
    target="hamiltonian-cycle",
    build=rows_and_detours,
    forward=rows_forward,
    backward=rows_backward,
    default=quick(3, 10),
    deep=thorough(4, 30),
)


def vertices_as_paths(source: Instance) -> Instance:
    """The middle vertex has two edges, so a cycle runs through all the paths in one direction."""
    graph = nx.Graph()
    for v in source.vertices:
        nx.add_path(graph, [(v, "in"), (v, "middle"), (v, "out")])
    graph.add_edges_from(((u, "out"), (v, "in")) for u, v in source.edges)
    return instance("hamiltonian-cycle", graph)


def paths_forward(source: Instance, image: Instance, cycle: Walk) -> Walk:
    return tuple((v, part) for v in cycle for part in ("in", "middle", "out"))


def paths_backward(source: Instance, image: Instance, cycle: Walk) -> Walk:
    turned = starting_at(cycle, (source.vertices[0], "middle"))
    visits = tuple(v for v, _ in turned[::3])
    return visits if turned[1][1] == "out" else visits[::-1]


DIRECTED_HAMILTONIAN_CYCLE_TO_HAMILTONIAN_CYCLE = Reduction(
    statement="A path of three vertices in place of each vertex keeps the arcs' directions.",
    reference="Karp 1972",
    source=instances("hamiltonian-cycle", directed=True),
    target="hamiltonian-cycle",
    build=vertices_as_paths,
    forward=paths_forward,
    backward=paths_backward,
    default=quick(3),
    deep=thorough(4),
)


def cut_open(source: Instance) -> Instance:
    """The first vertex gets a twin, and each of the two a leaf at which a path must end.

    A single edge would pass for a cycle, so graphs that are too small for one are set apart.
    """
    if len(source.vertices) < 3:
        return instance("hamiltonian-path", nx.empty_graph(2))
    given, first = source.graph(), source.vertices[0]
    graph = nx.relabel_nodes(given, {v: (v,) for v in given})
    graph.add_edges_from(("twin", (v,)) for v in given[first] if v != first)
    graph.add_edges_from([("start", (first,)), ("twin", "finish")])
    return instance("hamiltonian-path", graph)


def cut_forward(source: Instance, image: Instance, cycle: Walk) -> Walk:
    return ("start", *((v,) for v in starting_at(cycle, source.vertices[0])), "twin", "finish")


def cut_backward(source: Instance, image: Instance, path: Walk) -> Walk:
    return tuple(name[0] for name in path if name not in ("start", "twin", "finish"))


HAMILTONIAN_CYCLE_TO_HAMILTONIAN_PATH = Reduction(
    statement="A Hamiltonian cycle is a Hamiltonian path from a vertex to its twin.",
    reference="folklore",
    source="hamiltonian-cycle",
    target="hamiltonian-path",
    build=cut_open,
    forward=cut_forward,
    backward=cut_backward,
    default=quick(5),
    deep=thorough(6),
)


def dear_missing_edges(source: Instance) -> Instance:
    given, graph = source.graph(), nx.empty_graph(source.vertices)
    for u, v in combinations(source.vertices, 2):
        graph.add_edge(u, v, weight=1 if given.has_edge(u, v) else 2)
    return instance("tsp", graph, k=len(graph))


HAMILTONIAN_CYCLE_TO_TSP = Reduction(
    statement="If edges weigh 1 and other pairs 2, the tours of weight n are Hamiltonian cycles.",
    reference="folklore",
    source="hamiltonian-cycle",
    target="tsp",
    build=dear_missing_edges,
    forward=same,
    backward=same,
    default=quick(5),
    deep=thorough(6),
)
