"""For all m: the paths that the paper's hubs miss are shortest, and in range."""

import z3

from .. import gadgets
from ..names import PSI, PSI_ALPHA, PSI_BETA, Node, Number, Vertex
from . import model
from .argument import Argument, Gap
from .fitting import in_m
from .lemma_paths import length
from .model import FIRST_D, HALF, POWER_OF_TWO, M, R
from .potentials import G, Potential, from_gadget
from .survey import Cause, described
from .terms import Formula, between, equal, unknown, value


def missed_path(cause: Cause) -> str:
    return described(cause.route, lambda position: in_m(value(position, cause.values)))


def show_missed(argument: Argument, cause: Cause, given: list[Formula]) -> str:
    """The converse of a cause within one gadget: its path is in P_r and unhit, for all m."""
    route = cause.route
    if not all(isinstance(corner, Node) for corner in route.corners):
        raise Gap(f"the path {missed_path(cause)} leaves its gadget")
    ends = [equal(unknown(end), in_m(cause.values.get(end, 0))) for end in ("from", "to")]
    given = [M >= 4, between(0, FIRST_D, M - 1), *given, *ends, cause.among(route.gadgets)]
    start, end = route.corners[0], route.corners[-1]
    potential = from_gadget(given, start, route.length)
    potential.show_valid(argument, start)
    shortest = potential.exceeds(end, route.length - 1)
    goal = z3.And(route.unhit, shortest, between(R + 1, route.length, 2 * R))
    argument.show(f"{missed_path(cause)} is missed", given, goal)
    return f"if {cause}, the hubs miss {missed_path(cause)}"


def show_indices(argument: Argument, causes: list[Cause]) -> str:
    """Each index that Z3 found is a fault for all m."""
    indices = [cause for cause in causes if cause.unknown == "t"]
    if not indices:
        raise Gap("Z3 found no index at which the hubs miss a path")
    found = [show_missed(argument, cause, [POWER_OF_TWO]) for cause in indices]
    return "for all m >= 4, " + "; ".join(found)


def show_first_vertex(argument: Argument) -> str:
    """The beta of the first vertex joins two gadgets by a shortest path, if that has d >= 1.

    The path starts at b^0 of one gadget. That gadget has a potential of its own, and all others
    share a second one. The two agree outside the gadgets.
    """
    d, (first, other_d) = FIRST_D, model.block()
    given = [POWER_OF_TWO, d >= 1, 2 * (d + 1) <= M]
    given.append(z3.If(first <= 1, equal(other_d, d), first >= d + 2))  # of any vertex of H
    start, end = G.node("b", 0), G.node("v", M + 1)
    own = model.guarded(gadgets.beta_edges(G, model.beta(), 1, d))
    total = length((start, model.beta(), start, end), own)
    outside: dict[Vertex, Number] = {PSI: HALF + 2, model.alpha(): R + 2, PSI_ALPHA: R + 2}
    outside |= {model.beta(): M + d, PSI_BETA: M + d}
    Potential(given, {start: 0, **outside}, total, {}).show_valid(argument, start)
    others = Potential(given, {G.node("b", M): M + 2 * d, **outside}, total, {})
    goal = z3.And(others.gentle(), others.exceeds(end, total - 1), between(R + 1, total, 2 * R))
    argument.show("the path through the first beta is shortest", given, goal)
    return (
        "for all m, if the first vertex x of H with an edge has several, the path "
        "b^(0,v) - beta^x - b^(0,v) - v^(m + 1,b) between two copies of a gadget is in P_r, and "
        "the hubs miss it at each place of the clique that x does not fill"
    )
