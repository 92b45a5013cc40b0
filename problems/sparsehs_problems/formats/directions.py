"""Decides whether the pairs in a file are edges or arcs."""

from collections.abc import Sequence
from typing import Any

from ..caveats import Caveat
from ..errors import InputError
from ..exact import quoted
from ..kinds.structure_kinds import Listed
from ..messages import option
from ..problem import Problem
from .arguments import graph_classes, is_simple
from .content import Content


def listed_graph(
    kind: Problem, edges: Sequence[Any], content: Content, asked: bool | None, notes: list[str]
) -> Listed:
    """With the file's directions if the problem allows them, unless the caller has `asked`."""
    if is_simple(kind):
        return Listed(edges, content.vertices, bool(content.directed))
    allowed = {each.directed for each in graph_classes(kind)}
    if asked is not None and asked not in allowed:
        raise InputError(f"{kind.name} takes only {'un' * asked}directed graphs")
    directed = bool(content.directed) if asked is None else asked
    directed = directed if directed in allowed else not directed
    if content.directed is not None and is_listed_both_ways(edges) and not directed:
        first = {frozenset(edge[:2]): edge for edge in reversed(edges)}
        notes.append("each edge is listed in both directions, and counts once")
        if content.directed and True in allowed:
            notes.append(Caveat("directions are ignored"))
        return Listed(list(first.values())[::-1], content.vertices)
    if content.directed is None and asked is None and len(allowed) > 1:
        notes.append(
            "the graph is read as undirected (" + option("directed", True) + " reads arcs)"
        )
    if directed and content.mixed:
        cause = "the file has both arcs and undirected edges; write each edge as two arcs"
        undirected = option("directed", False, "--undirected")
        raise InputError(cause + ", or use " + undirected if False in allowed else cause)
    if directed and content.directed is False and edges:
        if not content.symmetric:
            raise InputError("arcs are needed, and the file says that its graph is undirected")
        edges = list(dict.fromkeys([*edges, *((v, u, *rest) for u, v, *rest in edges)]))
    if content.directed and not directed and True in allowed:
        notes.append(Caveat("directions are ignored"))
        return Listed(edges, content.vertices)
    return Listed(edges, content.vertices, directed or bool(content.directed))


def is_listed_both_ways(edges: Sequence[Any]) -> bool:
    """Whether each edge stands just once in each direction, with one weight."""
    if any(len(edge) < 2 for edge in edges):
        raise InputError(f"an edge needs two ends: {quoted(min(edges, key=len))}")
    arcs = {tuple(edge[:2]): tuple(edge[2:]) for edge in edges}
    mirrored = all(arcs.get((v, u)) == rest for (u, v), rest in arcs.items())
    return len(arcs) == len(edges) and mirrored and any(u != v for u, v in arcs)
