"""Makes an instance of a defined problem from what a file holds and what the caller adds."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..caveats import Caveat
from ..errors import InputError, unknown_name
from ..exact import quoted
from ..instance import Instance
from ..kinds.structure_kinds import Listed
from ..language.instances import built
from ..messages import option
from ..problem import Problem
from .arguments import Typed, from_json, from_typed, graph_classes, kinds_of, takes_weights
from .content import Content


def defined_instance(
    kind: Problem, first: Listed | None, content: Content, given: Mapping[str, Any], k: Any
) -> Instance:
    """`first` is the file's graph, set system or formula. What is `given` replaces the file's."""
    kinds = kinds_of(kind)
    values: dict[str, Any] = {} if first is None else {next(iter(kinds)): first}
    for name in given.keys() - kinds.keys():
        raise unknown_name(f"argument of {kind.name}", name, list(kinds))
    for name, part in kinds.items():
        try:
            if isinstance(given.get(name), Typed):
                values[name] = from_typed(part, given[name])
            elif name in given:
                values[name] = given[name]
            elif name in content.arguments:
                values[name] = from_json(part, content.arguments[name])
        except (InputError, TypeError) as error:
            raise InputError(f"{name} of {kind.name}: {error}") from None
    try:
        return built(kind, values if k is None else values | {"k": k})
    except InputError as error:
        for name in kinds:
            if error.cause == f"{kind.name} needs {name}=":
                ways = f'--set {name}=VALUE, {name}= in Python, or "{name}" in JSON'
                raise InputError(f"{kind.name} needs its {name} ({ways})") from None
        raise


def listed_sets(sets: Any, content: Content) -> Listed:
    return Listed(sets, content.vertices)


def listed_formula(kind: Problem, clauses: Any, content: Content) -> Listed:
    if content.weights is not None and takes_weights(kind):
        clauses = list(zip(clauses, content.weights, strict=True))
    return Listed(clauses, content.vertices)


def listed_graph(
    kind: Problem, edges: Sequence[Any], content: Content, asked: bool | None, notes: list[str]
) -> Listed:
    """With the file's directions if the problem allows them, unless the caller has `asked`."""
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
