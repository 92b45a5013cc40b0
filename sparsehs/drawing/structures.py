"""The graph, set system or formula of a defined problem as a diagram."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sparsehs_problems.exact import spelled
from sparsehs_problems.kinds.kind import Kind
from sparsehs_problems.kinds.names import spelled_name
from sparsehs_problems.kinds.structures import AnyGraph, Clauses, Sets

from .diagram import Diagram, Edge, require_size

Datum = tuple[str, Kind, Any]  # an argument of the definition: its name, kind and value


@dataclass(frozen=True)
class Structure:
    """The mappings lead from the user's names to the diagram. `drawn` names the arguments in it."""

    value: AnyGraph | Sets | Clauses
    drawn: Sequence[str]
    diagram: Diagram
    vertices: Mapping[Hashable, int]
    sets: Mapping[Hashable, int]
    edges: Mapping[Hashable, Edge]
    weights: Mapping[Edge, str]


def structure_of(data: Sequence[Datum]) -> Structure | None:
    """The first of the arguments that is one. Formulas share their variables, and so a diagram."""
    found = [(name, x) for name, _, x in data if isinstance(x, AnyGraph | Sets | Clauses)]
    if not found:
        return None
    name, value = found[0]
    drawn, titles = [name], []
    rows: list[Sequence[int]] = []  # of signed numbers, from 1
    if isinstance(value, Clauses):
        names = value.variables
        formulas = {name: x for name, x in found if isinstance(x, Clauses)}
        drawn = list(formulas)
        for other, formula in formulas.items():
            rows += formula.clauses
            weights = [f" ({spelled(w)})" for w in formula.weights] or [""] * len(formula)
            letter = "C" if other == name else f"{other} "
            titles += [f"{letter}{i}{weight}" for i, weight in enumerate(weights, 1)]
    else:
        names = value.elements if isinstance(value, Sets) else value.vertices
    number: dict[Hashable, int] = {x: place for place, x in enumerate(names)}
    n, sets, edges, weighed = len(names), {}, {}, {}
    if isinstance(value, Sets):
        rows = [[number[x] + 1 for x in members] for members in value.members]
        titles = list(map(spelled_name, value.names))
        sets = {x: place for place, x in enumerate(value.names, n)}
    elif isinstance(value, AnyGraph):
        edges = {(u, v): (number[u], number[v]) for u, v in value.pairs}
        weighed = dict(zip(edges.values(), map(spelled, value.weights), strict=False))
    require_size(n + len(edges) + len(rows) + sum(map(len, rows)))
    links = [(x, node) for node, row in enumerate(rows, n) for x in row]
    diagram = Diagram(
        [*map(spelled_name, names), *titles],
        range(n),
        range(n, n + len(rows)),
        range(0),
        [*edges.values(), *((x - 1, node) for x, node in links if x > 0)],
        [(-x - 1, node) for x, node in links if x < 0],
    )
    known: dict[Hashable, Edge] = dict(edges.items())
    if isinstance(value, AnyGraph) and not value.directed:
        known |= {(v, u): edge for (u, v), edge in edges.items()}
    return Structure(value, drawn, diagram, number, sets, known, weighed)
