"""Edges with attributes: NetworkX graphs, their edge views, and the lists that these give."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from ..caveats import UNIT_LENGTHS, Caveat, LengthsNote, weight_caveats
from ..errors import InputError
from ..tables.attributes import EdgeRecord, attribute_of
from ..tables.labels import NOT_DISTANCES, is_numeric, length_rank, listing
from .reading import Reading, Recognised, is_from, warn

Edges = Sequence[tuple[Hashable, Hashable, Mapping[Any, Any]]]


def from_graph(graph: Any, reading: Reading) -> Recognised:
    if reading.of_sets:
        raise InputError(f"{reading.problem} needs sets, not a graph; its .edges are sets")
    reading.notes += weight_caveats(data for _, data in graph.nodes(data=True))
    edges = measured(list(graph.edges(data=True)), reading)
    return Recognised(edges, graph.nodes, graph.is_directed())


def is_edge_view(data: object) -> bool:
    return is_from(data, "networkx.classes.reportviews", "OutEdgeView", "OutEdgeDataView")


def from_view(view: Any, reading: Reading) -> Recognised:
    """A view knows its graph, so its lengths are the graph's, and a key is never taken for one."""
    graph = getattr(view, "_viewer", view)._graph
    reading.notes += weight_caveats(data for _, data in graph.nodes(data=True))
    shown = getattr(view, "_data", False)  # True, False or the name of an attribute
    if not isinstance(shown, bool) and reading.weight in (None, shown):
        edges = [(u, v, rest[-1]) for u, v, *rest in view]
        if reading.lengths and (bare := next((e for e in edges if e[2] is None), None)):
            raise InputError(f'the edge {bare[0]!r} - {bare[1]!r} has no attribute "{shown}"')
        return Recognised(edges, directed=graph.is_directed())
    links = [(u, v, graph[u][v]) for u, v, *_ in view]
    if graph.is_multigraph():
        parallel = {(u, v): keyed for u, v, keyed in links}
        links = [(*ends, data) for ends, keyed in parallel.items() for data in keyed.values()]
    return Recognised(measured(links, reading), directed=graph.is_directed())


def measured(links: Edges, reading: Reading) -> list[tuple[Any, ...]]:
    """The edges, with their lengths if these are wanted."""
    weight = reading.weight
    if reading.lengths and weight is None:
        weight = length_attribute(links, reading.notes)
    if not reading.lengths or weight is None:
        return [(u, v) for u, v, _ in links]
    return [(*link[:2], attribute_of(EdgeRecord(*link), weight)) for link in links]


def length_attribute(links: Edges, notes: list[str]) -> Hashable | None:
    """The weight or the length. Failing that a distance, or none, but then never in silence."""
    for key in ("weight", "length"):
        if any(key in attributes for _, _, attributes in links):
            notes.append(LengthsNote.of("attribute", key))
            return key
    numeric = list({key: 0 for *_, data in links for key, x in data.items() if is_numeric(x)})
    if not numeric:
        notes.append(UNIT_LENGTHS)
        return None
    distances = [
        key
        for key in numeric
        if (length_rank(str(key)) or (NOT_DISTANCES,))[0] < NOT_DISTANCES
        and all(is_numeric(data.get(key)) for *_, data in links)
    ]
    if len(distances) == 1:
        notes.append(LengthsNote.of("attribute", str(distances[0])))
    else:
        notes.append(Caveat(f"{UNIT_LENGTHS}, although the edges have {listing(numeric)}"))
    warn(f"{notes[-1]}; say what is meant with weight=NAME or unit_lengths=True")
    return distances[0] if len(distances) == 1 else None
