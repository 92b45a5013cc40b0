"""Goes through every route, and shows that none is a path in range which the hubs miss."""

from collections.abc import Callable
from itertools import groupby

import z3

from ..vertices import Number, PathVertex, Vertex
from .argument import Argument, Gap
from .model import LINES, R, label
from .routes import Route, chosen
from .terms import Formula, Values, value

MAX_JUMPS = 12


def survey(argument: Argument, sizes: list[Formula], allowed: Callable[[Number], Formula]) -> int:
    """Counts the routes. `allowed` says which indices the hubs of a gadget may have.

    Each part of a shortest path is one, so a route is tried only if what is left of it without its
    first jump, and without its last, can be shortest. Reversing a route changes nothing.
    """
    lines = [high - low <= R for low, high in LINES.values()]
    argument.show("a path without jumps is short", sizes, z3.And(lines))
    routes, count = list(Route().extensions()), 0
    for _ in range(MAX_JUMPS):
        possible: dict[tuple[int, ...], bool] = {}
        for route in routes:
            if route.kinds not in possible:
                given = [*sizes, route.unhit, *(allowed(chosen(g)) for g in route.gadgets)]
                settled = settle(argument, route, given)
                possible[route.kinds] = possible[route.kinds_backwards] = settled
                count += 1
        longer = (more for route in routes if possible[route.kinds] for more in route.extensions())
        routes = [route for route in longer if possible.get(route.kinds[1:])]
        if not routes:
            return count
    raise Gap(f"a shortest path that avoids the hubs may have more than {MAX_JUMPS} jumps")


def settle(argument: Argument, route: Route, given: list[Formula]) -> bool:
    """Whether the route can be a shortest path at all. If so, it is one of length at most r."""
    shortest = route.shortest()
    possible = shortest.example(*given) is not None
    if possible:
        given = [*given, route.length > R]
        if (values := shortest.example(*given)) is not None:
            names = groupby(label(placed(corner, values)) for corner in route.corners)
            path = " - ".join(name for name, _ in names)
            raise Gap(f"at m = {values['m']} and r = {values['r']}, the hubs may miss {path}")
    argument.show("a route is no missed path", [*given, *shortest.constraints])
    return possible


def placed(vertex: Vertex, values: Values) -> Vertex:
    if not isinstance(vertex, PathVertex):
        return vertex
    return vertex.gadget.node(vertex.letter, value(vertex.position, values), vertex.toward)
