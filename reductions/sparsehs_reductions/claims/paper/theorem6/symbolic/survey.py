"""Goes through every route, and finds the conditions under which the paper's hubs miss a path."""

from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple

import z3

from ..names import Gadget, Node, Number, Vertex
from .argument import Argument, Gap
from .fitting import LARGE, ROOMY, greatest_r, in_m
from .model import FIRST_D, LINES, M, R, label
from .routes import Route, chosen
from .terms import Formula, Values, equal, value
from .walks import AtLeast

MAX_JUMPS = 12
MAX_CAUSES = 12


class Cause(NamedTuple):
    """A condition without which `route`, with these values, would be no missed shortest path."""

    unknown: str  # "t", the index of some gadget's hubs; "d", that of the first vertex; or "r"
    number: Number  # t is this, d is at least this, or r is at most this
    route: Route
    values: Values

    def among(self, gadgets: list[Gadget]) -> Formula:
        if self.unknown == "t":
            return z3.Or([equal(chosen(g), self.number) for g in gadgets])
        return self.number <= FIRST_D if self.unknown == "d" else self.number >= R

    def __str__(self) -> str:
        if self.unknown == "d":
            return "the first vertex of H with an edge has several"
        return f"a chosen index is {self.number}" if self.unknown == "t" else f"r <= {self.number}"


Explain = Callable[[Route, AtLeast, list[Formula]], Iterator[Cause]]


def survey(
    sizes: list[Formula], causes: list[Cause], explain: Explain, argument: Argument | None
) -> int:
    """Adds causes until no shortest path above r is missed without one. Counts the routes.

    Each part of a shortest path is one, so a route is tried only if what is left of it without its
    first jump, and without its last, can be shortest. Reversing a route changes nothing.
    """
    if argument is not None:
        lines = [high - low <= R for low, high in LINES.values()]
        argument.show("a path without jumps is short", sizes, z3.And(lines))
    routes, count = list(Route().extensions()), 0
    for _ in range(MAX_JUMPS):
        possible: dict[tuple[int, ...], bool] = {}
        for route in routes:
            if route.kinds not in possible:
                settled = settle(route, sizes, causes, explain, argument)
                possible[route.kinds] = possible[route.kinds_backwards] = settled
                count += 1
        longer = (more for route in routes if possible[route.kinds] for more in route.extensions())
        routes = [route for route in longer if possible.get(route.kinds[1:])]
        if not routes:
            return count
    raise Gap(f"a shortest path that avoids the hubs may have more than {MAX_JUMPS} jumps")


def settle(
    route: Route,
    sizes: list[Formula],
    causes: list[Cause],
    explain: Explain,
    argument: Argument | None,
) -> bool:
    """Whether the route can be a shortest path at all. If so, it is one of length at most r."""
    shortest = route.shortest()
    given = [*sizes, route.unhit, *(z3.Not(cause.among(route.gadgets)) for cause in causes)]
    possible = shortest.example(*given) is not None
    if possible:
        given.append(route.length > R)
        while (values := shortest.example(*given)) is not None:
            cause = next(explain(route, shortest, given), None)
            if cause is None or len(causes) == MAX_CAUSES:
                at = f"m = {values['m']} and r = {values['r']}"
                raise Gap(
                    f"at {at}, the hubs may miss {described(route, lambda x: value(x, values))}"
                )
            causes.append(cause)
            given.append(z3.Not(cause.among(route.gadgets)))
    if argument is not None:
        argument.show("a route is no missed path", [*given, *shortest.constraints])
    return possible


def in_structure(route: Route, shortest: AtLeast, given: list[Formula]) -> Iterator[Cause]:
    """The degree or index that the route needs in order to be missed."""
    values = shortest.example(*given, equal(M, LARGE))
    if values is not None:
        indices = [("t", in_m(value(chosen(g), values))) for g in route.gadgets]
        for cause in (Cause(*guess, route, values) for guess in (("d", 1), *indices)):
            if shortest.example(*given, z3.Not(cause.among(route.gadgets))) is None:
                yield cause


def in_radius(route: Route, shortest: AtLeast, given: list[Formula]) -> Iterator[Cause]:
    """The greatest r at which the route is missed, at the large m."""
    values = greatest_r(lambda *conditions: shortest.example(*given, *conditions))
    if values is not None:
        yield Cause("r", values["r"], route, values)


def structural_causes() -> list[Cause]:
    """What makes the hubs miss a path, however large r is."""
    causes: list[Cause] = []
    survey([M >= 4, R >= ROOMY], causes, in_structure, None)
    return causes


def radius_cause(structural: list[Cause]) -> Cause:
    """The greatest r at which the hubs miss a path for no other reason, as a formula in m."""
    causes = list(structural)
    survey([equal(M, LARGE), R >= 2 * M], causes, in_radius, None)
    if causes[-1].unknown != "r":
        raise Gap("no r from 2m on is too small, and smaller ones are not modelled")
    return causes[-1]._replace(number=in_m(causes[-1].number))


def described(route: Route, number: Callable[[Number], Number]) -> str:
    """The route's corners, with each position as `number` gives it."""
    names = (label(moved(corner, number)) for corner in route.corners)
    return " - ".join(name for name, _ in groupby(names))


def moved(vertex: Vertex, number: Callable[[Number], Number]) -> Vertex:
    if not isinstance(vertex, Node):
        return vertex
    return vertex.gadget.node(vertex.letter, number(vertex.position), vertex.toward)
