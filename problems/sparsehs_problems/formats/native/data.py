"""The part of a JSON instance that holds the arguments of a definition."""

from dataclasses import replace
from typing import Any

from ...errors import InputError
from ...exact import exact, quoted
from ...problem import Problem
from ..arguments import kinds_of
from ..content import Content

STRUCTURES = ("edges", "arcs", "links", "sets", "clauses")


def taken_arguments(given: dict[str, Any], problems: list[Problem]) -> dict[str, Any]:
    """Removes them from `given`: all under "data", or else the keys that the definitions name."""
    has_structure = any(key.strip().lower() in STRUCTURES for key in given)
    if isinstance(given.get("data"), dict) and not has_structure:
        return dict(given.pop("data"))
    names: list[str] = []
    for problem in problems:
        # NetworkX has a key "graph" beside its edges.
        names += list(kinds_of(problem))[has_structure and problem.data != "values" :]
    return {name: given.pop(name) for name in dict.fromkeys(names) if name in given}


def is_structure(value: Any) -> bool:
    """Whether it is a graph, a set system or a formula as `save` writes one under "data"."""
    if not isinstance(value, dict):
        return False
    lists = [value[key] for key in STRUCTURES if isinstance(value.get(key), list)]
    return any(all(isinstance(entry, list) for entry in entries) for entries in lists)


def structure(value: dict[str, Any]) -> Content:
    from ...kinds.formulas import ClausesKind
    from ...kinds.graphs import GraphKind
    from ...kinds.set_systems import SetsKind
    from ...kinds.structures import Graph, WeightedClauses

    try:
        if "sets" in value:
            sets, elements, *_ = SetsKind().unplain(value)
            names = list(sets) if "names" in value else None
            return Content("sets", list(sets.values()), as_list(elements), set_names=names)
        if "clauses" in value:
            bare = {key: part for key, part in value.items() if key != "weights"}
            clauses, variables, *_ = ClausesKind(WeightedClauses).unplain(bare)
            return weighted(Content("clauses", clauses, as_list(variables)), value.get("weights"))
        edges, vertices, directed, _ = GraphKind((Graph,)).unplain(value)
        hash((*edges, *(vertices or ())))
    except TypeError as error:
        raise InputError(f"{quoted(value)} holds what is no name: {error}") from None
    return Content("graph", edges, as_list(vertices), directed)


def as_list(names: Any) -> list[Any] | None:
    return None if names is None else list(names)


def weighted(content: Content, weights: Any) -> Content:
    if weights is None:
        return content
    if not isinstance(weights, list) or len(weights) != len(content.data):
        raise InputError('"weights" must hold one number for each clause')
    return replace(content, weights=[exact(weight, "weight") for weight in weights])
