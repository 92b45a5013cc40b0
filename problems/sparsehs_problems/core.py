"""An instance in numbers, which is all that a solver sees of it."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf, lcm
from typing import Any

from .data import Family
from .errors import InputError
from .exact import MAX_DIGITS, Exact, ratio
from .kinds.structures import AnyGraph, Clauses, Graph, Sets, WeightedGraph
from .problem import PROBLEMS, Problem
from .solution_shapes import CoversShape, Names, SolutionShape

MAX_SCALED = 10 ** (2 * MAX_DIGITS)  # of a length, once all are brought to a common denominator


@dataclass(frozen=True)
class Core:
    """An instance without names. Vertices and elements are 0..n-1; literals are DIMACS ones."""

    problem: str
    n: int
    edges: tuple[tuple[int, int], ...] = ()  # each once, with u <= v unless they are arcs
    lengths: tuple[int, ...] = ()  # of the edges of a network, in units of 1 / scale
    scale: int = 1
    radius: int | None = None  # in units of 1 / scale; in edges for dense-matching
    sets: Family = ()  # each sorted
    balls: Family | None = None  # each sorted; None unless the instance lists them
    clauses: Family = ()
    rows: tuple[tuple[tuple[tuple[int, int], ...], int], ...] = ()  # (literal, weight)s >= bound

    @property
    def kind(self) -> Problem:
        return PROBLEMS[self.problem]

    @property
    def variables(self) -> int:
        """How many things a solution chooses from: vertices, edges, sets or variables."""
        return {"edges": len(self.edges), "sets": len(self.sets)}.get(self.kind.solution, self.n)

    @property
    def directed(self) -> bool:
        """Whether `edges` are arcs."""
        return False

    @property
    def value_scale(self) -> int:
        """Solvers and certificates count a solution's value in units of 1 / value_scale."""
        return 1

    @property
    def bounds(self) -> range:
        """The values of k, in those units, that are worth asking about."""
        return range(self.n + 1)

    @property
    def bulk(self) -> int:
        """About how much a solver has to read."""
        return len(self.edges)

    def amount(self, units: int | None) -> Any:
        """A value as the user counts it."""
        return None if units is None else ratio(units, self.value_scale)

    def values_in(self, vertices: Names, set_names: Names) -> tuple[Any, ...]:
        """The value of each field of the problem, in these names. The inverse of `core_of`."""

        def named(family: Iterable[Iterable[int]]) -> Any:
            return tuple(tuple([vertices[v] for v in members]) for members in family)

        first: Any
        if self.kind.data == "sets":
            first = Sets(vertices, set_names or tuple(range(len(self.sets))), named(self.sets))
        elif self.kind.data == "clauses":
            first = Clauses(vertices, self.clauses)
        else:
            made = WeightedGraph if self.kind.data == "network" else Graph
            lengths = tuple(ratio(length, self.scale) for length in self.lengths)
            first = made(vertices, named(self.edges), lengths)
        further = {
            "balls": None if self.balls is None else named(self.balls),
            "radius": None if self.radius is None else ratio(self.radius, self.scale),
            "constraints": self.rows,
        }
        return first, *(further[each.name] for each in self.kind.fields[1:])

    def shape(self, vertices: Names, set_names: Names) -> SolutionShape:
        """Of its solutions, in these names."""
        problem, names = self.kind, set_names if self.kind.solution == "sets" else vertices
        if problem.solution == "covers":
            return CoversShape(problem, vertices, names, self.span, self.scale)
        if problem.solution == "edges":
            names = tuple((vertices[u], vertices[v]) for u, v in self.edges)
        return SolutionShape(problem, vertices, names)

    @property
    def span(self) -> int:
        """2r, for a problem that has a radius."""
        return 2 * (self.radius or 0)

    @cached_property
    def adjacent(self) -> list[dict[int, int]]:
        """For each vertex, its neighbours and the lengths to them, which are 1 in a plain graph."""
        adjacent: list[dict[int, int]] = [{} for _ in range(self.n)]
        for (u, v), length in zip(self.edges, self.lengths or [1] * len(self.edges), strict=True):
            adjacent[u][v] = adjacent[v][u] = length
        return adjacent


def core_of(problem: Problem, values: tuple[Any, ...], vertices: Names) -> Core:
    """From the frozen value of each field."""
    number = {name: place for place, name in enumerate(vertices)}

    def numbered(family: Iterable[Iterable[Hashable]]) -> Family:
        return tuple(tuple(sorted([number[x] for x in members])) for members in family)

    first = values[0]
    own = {each.name: x for each, x in zip(problem.fields, values, strict=True) if each.option}
    parts: dict[str, Any] = {"rows": own.get("constraints", ())}
    if own.get("balls") is not None:
        parts["balls"] = numbered(own["balls"])
    if isinstance(first, Sets):
        parts["sets"] = numbered(first.members)
    elif isinstance(first, Clauses):
        parts["clauses"] = first.clauses
    elif isinstance(first, AnyGraph):
        arcs = [(number[u], number[v]) for u, v in first.pairs]
        if not first.directed:
            arcs = [arc if arc[0] < arc[1] else arc[::-1] for arc in arcs]
        radius = own.get("radius")
        scale, (*lengths, units) = scaled([*first.weights, radius or 0], problem)
        parts |= {"edges": tuple(arcs), "lengths": tuple(lengths), "scale": scale}
        parts["radius"] = None if radius is None else units
    core: Core = problem.modelled(Core(problem.name, len(vertices), **parts), values)
    return core


def scaled(numbers: Sequence[Exact], problem: Problem) -> tuple[int, list[int]]:
    """The common denominator, and the numerators. Shortest paths add these, so they are limited."""
    limit = MAX_SCALED if problem.ball_shape == "given" else inf
    scale = 1
    for denominator in {number.denominator for number in numbers}:
        scale = lcm(scale, denominator)
        if scale > limit:
            break
    if max(scale, max(numbers) * scale) > limit:
        raise InputError(f"over a common denominator, lengths pass {2 * MAX_DIGITS} digits")
    return scale, [number.numerator * (scale // number.denominator) for number in numbers]
