"""From Vertex Cover to other problems that ask for few things which meet everything."""

from typing import Any

import networkx as nx

from sparsehs_problems.building import instance
from sparsehs_problems.instance import Instance

from ...claim import Reduction
from .ranges import quick, thorough
from .unchanged import same


def edges_as_sets(source: Instance) -> Instance:
    sets = list(map(set, source.edges))
    return instance("hitting-set", sets, format="sets", vertices=source.vertices, k=source.k)


VERTEX_COVER_TO_HITTING_SET = Reduction(
    statement="A vertex cover hits each edge, read as a set of two vertices.",
    reference="folklore",
    source="vertex-cover",
    target="hitting-set",
    build=edges_as_sets,
    forward=same,
    backward=same,
    default=quick(5),
    deep=thorough(6),
)


def edges_at_vertices(source: Instance) -> Instance:
    sets = {v: [edge for edge in source.edges if v in edge] for v in source.vertices}
    return instance("set-cover", sets, format="sets", k=source.k)


VERTEX_COVER_TO_SET_COVER = Reduction(
    statement="Vertices are a cover iff the sets of edges at them together hold every edge.",
    reference="Karp 1972",
    source="vertex-cover",
    target="set-cover",
    build=edges_at_vertices,
    forward=same,
    backward=same,
    default=quick(5),
    deep=thorough(6),
)


def covering_program(source: Instance) -> Instance:
    sets = source.data["sets"]
    rows = [(dict.fromkeys(sets.holding(x), 1), ">=", 1) for x in sets.elements]
    size = dict.fromkeys(sets.names, 1)
    return instance("zero-one", constraints=rows, vertices=sets.names, minimise=size, k=source.k)


def program_forward(source: Instance, image: Instance, chosen: frozenset[Any]) -> dict[Any, bool]:
    return {name: name in chosen for name in source.set_names}


def program_backward(source: Instance, image: Instance, values: dict[Any, bool]) -> set[Any]:
    return {name for name in source.set_names if values[name]}


SET_COVER_TO_ZERO_ONE = Reduction(
    statement="A 0/1 variable for each set, an inequality for each element, and the least sum.",
    reference="folklore",
    source="set-cover",
    target="zero-one",
    build=covering_program,
    forward=program_forward,
    backward=program_backward,
    default=quick(3),
    deep=thorough(4),
)


def triangles(source: Instance) -> nx.Graph:
    """Each edge uv becomes a triangle on (u,), (v,) and (u, v). Isolated vertices are left out."""
    graph = nx.Graph()
    for u, v in source.edges:
        nx.add_cycle(graph, [(u,), (v,), (u, v)])
    return graph


def triangles_forward(source: Instance, image: Instance, cover: frozenset[Any]) -> set[Any]:
    return {(v,) for v in cover}.intersection(image.vertices)


def triangles_backward(source: Instance, image: Instance, chosen: frozenset[Any]) -> set[Any]:
    """Each triangle holds a chosen vertex, and (u,) serves wherever (u, v) does."""
    return {name[0] for name in chosen}


def dominated_triangles(source: Instance) -> Instance:
    return instance("dominating-set", triangles(source), k=source.k)


VERTEX_COVER_TO_DOMINATING_SET = Reduction(
    statement="With a triangle on each edge and no isolated vertex, to dominate is to cover.",
    reference="folklore",
    source="vertex-cover",
    target="dominating-set",
    build=dominated_triangles,
    forward=triangles_forward,
    backward=triangles_backward,
    default=quick(5),
    deep=thorough(6),
)


def broken_triangles(source: Instance) -> Instance:
    return instance("feedback-vertex-set", triangles(source), k=source.k)


VERTEX_COVER_TO_FEEDBACK_VERTEX_SET = Reduction(
    statement="With a triangle on each edge, to break all cycles is to cover all edges.",
    reference="folklore",
    source="vertex-cover",
    target="feedback-vertex-set",
    build=broken_triangles,
    forward=triangles_forward,
    backward=triangles_backward,
    default=quick(5),
    deep=thorough(6),
)


def opposite_arcs(source: Instance) -> Instance:
    return instance("feedback-vertex-set", source.graph().to_directed(), k=source.k)


VERTEX_COVER_TO_DIRECTED_FEEDBACK_VERTEX_SET = Reduction(
    statement="With two opposite arcs for each edge, to break all cycles is to cover all edges.",
    reference="Karp 1972",
    source="vertex-cover",
    target="feedback-vertex-set",
    build=opposite_arcs,
    forward=same,
    backward=same,
    default=quick(5),
    deep=thorough(6),
)


def vertices_as_arcs(source: Instance) -> Instance:
    """An edge uv gives a cycle of four arcs, through the arc of u and the arc of v."""
    graph = nx.DiGraph()
    graph.add_edges_from(((v, "in"), (v, "out")) for v in source.vertices)
    graph.add_edges_from(((u, "out"), (v, "in")) for u, v in source.graph().to_directed().edges)
    return instance("feedback-arc-set", graph, k=source.k)


def arcs_forward(source: Instance, image: Instance, cover: frozenset[Any]) -> set[Any]:
    return {((v, "in"), (v, "out")) for v in cover}


def arcs_backward(source: Instance, image: Instance, arcs: frozenset[Any]) -> set[Any]:
    """A cycle that enters (v, "in") goes on along the arc of v, so that arc serves as well."""
    return {v for _, (v, _) in arcs}


VERTEX_COVER_TO_FEEDBACK_ARC_SET = Reduction(
    statement="Each vertex becomes an arc, and each edge a cycle through the arcs of its ends.",
    reference="Karp 1972",
    source="vertex-cover",
    target="feedback-arc-set",
    build=vertices_as_arcs,
    forward=arcs_forward,
    backward=arcs_backward,
    default=quick(5),
    deep=thorough(6),
)
