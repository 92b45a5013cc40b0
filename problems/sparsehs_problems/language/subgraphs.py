"""Conditions on the part of a graph that a solution chooses."""

from collections.abc import Iterable, Mapping
from typing import Any

from ..kinds.names import Items, Unordered, spelled_name
from ..kinds.structures import AnyGraph
from ..wording import listed
from .discarding import must_be_used
from .expressions import Condition, all_of, any_of, condition, holding
from .trace import current, misuse


def require_graph(value: Any) -> AnyGraph:
    if not isinstance(value, AnyGraph):
        raise misuse(f"a graph of the problem's data is needed here, and not {value!r:.60}")
    return value


def either_way(chosen: Any, name: Any) -> Condition:
    """A subset of arcs holds an undirected edge if it holds one of its two directions."""
    items = getattr(chosen, "whole", chosen).items
    if not isinstance(name, Unordered) or hasattr(chosen, "taken"):
        return condition(chosen[name])
    ways = {items.place(way): way for way in (name, name[::-1]) if items.place(way) is not None}
    if len(ways) > 1:
        return any_of(chosen[way] for way in ways.values())
    return condition(chosen[next(iter(ways.values()), name)])


def presence(names: Iterable[Any], chosen: Any) -> list[Condition]:
    """For each vertex or edge, the condition that it is chosen. With None, all are."""
    names = list(names)
    items = Items(names)
    if chosen is None:
        return [holding(True)] * len(items.names)
    if hasattr(chosen, "size") or hasattr(chosen, "taken"):  # a subset, a class or a tour
        return [either_way(chosen, name) for name in names]
    found = [holding(False)] * len(items.names)
    for name in chosen:
        if (place := items.meant(name)) is None:
            raise misuse(f"{spelled_name(name)} is not in the graph")
        found[place] |= chosen[name] if isinstance(chosen, Mapping) else True
    return found


def written(there: Condition) -> int:
    """As the checker reads it: 0 for what is always there."""
    literal = there.literal
    if literal is False:
        return current().expression(("least", (-1,)))
    return 0 if literal is True else literal


def recorded(
    kind: str, graph: AnyGraph, vertices: list[Condition], edges: list[Condition]
) -> Condition:
    number = {v: place for place, v in enumerate(graph.vertices, 1)}
    links = zip(graph.edges, edges, strict=True)
    arcs = tuple((number[u], number[v], written(x)) for (u, v), x in links if x.literal)
    return Condition([(kind, int(graph.directed), tuple(map(written, vertices)), arcs)])


def within(graph: AnyGraph, vertices: list[Condition], edges: list[Condition]) -> list[Condition]:
    there = dict(zip(graph.vertices, vertices, strict=True))
    return [all_of(x, there[u], there[v]) for (u, v), x in zip(graph.edges, edges, strict=True)]


def known_subgraph(graph: AnyGraph, edges: list[Condition]) -> Any:
    import networkx as nx

    made = nx.empty_graph(graph.vertices, nx.DiGraph if graph.directed else nx.Graph)
    made.add_edges_from(edge for edge, x in zip(graph.edges, edges, strict=True) if x)
    return made


def failing(detail: str) -> Condition:
    outcome = holding(not detail)
    outcome.detail = detail
    return outcome


@must_be_used
def connected(
    graph: AnyGraph, *, vertices: Any = None, edges: Any = None, between: Any = None
) -> Condition:
    """In the subgraph of these vertices and edges, a way leads from each vertex to each other.

    Parameters
    ----------
    graph : Graph or Digraph
        The whole graph.
    vertices, edges : optional
        Each is an unknown subset, a dict of conditions or a plain collection. By default all.
    between : optional
        Given in the same way: the vertices that need to be joined, if not all do.
    """
    there = presence(require_graph(graph).vertices, vertices)
    links = within(graph, there, presence(graph.edges, edges))
    needed = there if between is None else presence(graph.vertices, between)
    if current().values is None:
        return recorded("connected", graph, needed, links)
    import networkx as nx

    ends = [v for v, x in zip(graph.vertices, needed, strict=True) if x]
    made = known_subgraph(graph, links)
    for first in ends[:1]:
        onward, back = nx.descendants(made, first), nx.ancestors(made, first)
        for other in ends[1:]:
            if other not in onward or other not in back:
                a, b = map(spelled_name, (other, first) if other in onward else (first, other))
                return failing(f"no way leads from {a} to {b}")
    return failing("")


@must_be_used
def acyclic(graph: AnyGraph, *, vertices: Any = None, edges: Any = None) -> Condition:
    """The subgraph of these vertices and edges has no cycle.

    Parameters
    ----------
    graph : Graph or Digraph
        The whole graph.
    vertices, edges : optional
        Each is an unknown subset, a dict of conditions or a plain collection. By default all.
    """
    there, links = presence(require_graph(graph).vertices, vertices), presence(graph.edges, edges)
    if current().values is None:
        return recorded("acyclic", graph, there, links)
    import networkx as nx

    try:
        cycle = nx.find_cycle(known_subgraph(graph, within(graph, there, links)))
    except nx.NetworkXNoCycle:
        return failing("")
    return failing(listed([spelled_name(u) for u, _ in [*cycle, cycle[0]]], " - "))
