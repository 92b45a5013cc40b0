"""For all m: the paths P, A and B have length r + 1 and are shortest."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import z3

from .. import paths
from ..vertices import PSI, PSI_ALPHA, PSI_BETA, Number, Vertex
from . import model
from .argument import Argument, Gap
from .model import ALL_SIZES, HALF, POWER_OF_TWO, Link, M, R, along, label, site
from .potentials import G, Potential, from_gadget
from .terms import Formula, between, equal, unknown

INDEX = unknown("index")
LEAST_R = 3 * M - 7  # below it, P^{uv}(1) has a shortcut


class Fan(NamedTuple):
    """Paths with a common start, each under its own condition, and the start's potential."""

    potential: Potential
    paths: list[tuple[paths.Corners, Formula]]
    own: Sequence[Link] = ()  # the edges at a start that lies in no gadget


def crossings() -> Iterator[Fan]:
    """P^{uz}(iota) and P^{zu}(iota), from their end on u. The first and last iota stand apart."""
    starts: dict[Vertex, list[tuple[paths.Corners, Formula]]] = {}
    for z in "avb":
        for iota, condition in ((1, True), (INDEX, INDEX >= 2), (M + 1, True)):
            corners = paths.crossing(G, "u", z, iota)
            starts.setdefault(corners[0], []).append((corners, condition))
        for iota, condition in ((1, True), (INDEX + 1, INDEX < M), (M + 1, True)):
            corners = paths.crossing(G, z, "u", iota)[::-1]
            starts.setdefault(corners[0], []).append((corners, condition))
    given = [*ALL_SIZES, between(1, INDEX, M)]
    return (Fan(from_gadget(given, start, R + 1), fan) for start, fan in starts.items())


def synchronizing() -> Iterator[Fan]:
    """A and B. In a gadget that the start does not touch, any index serves as the unknown one."""
    alpha, beta, (first, d) = model.alpha(1), model.beta(1), model.block(1)
    for corners, own, near_alpha, near_beta in (
        (paths.path_a(G, alpha, INDEX), model.alpha_links(G, 1, INDEX), M, R),
        (paths.path_b(G, beta, first, d), model.beta_links(G, 1), R, M + d),
    ):
        anchors: dict[Vertex, Number] = {corners[0]: 0, PSI: HALF}
        anchors |= dict.fromkeys((model.alpha(), PSI_ALPHA), near_alpha)
        anchors |= dict.fromkeys((model.beta(), PSI_BETA), near_beta)
        anchors[own[0].end] = own[0].length
        potential = Potential([*ALL_SIZES, own[0].exists], anchors, R + 1, {})
        yield Fan(potential, [(corners, True)], own)


def length(corners: paths.Corners, own: Sequence[Link]) -> Number:
    edges = {link[:2]: link.length for link in model.both_ways([*model.frame_links(G), *own])}
    total = 0
    for here, there in pairwise(corners):
        if (here, there) not in edges and site(here) != site(there):
            raise Gap(f"no edge joins {label(here)} and {label(there)}")
        total += edges[here, there] if (here, there) in edges else along(here, there)
    return total


def show_shortest(argument: Argument) -> str:
    argument.show(f"r = 2^m is at least {LEAST_R}", [POWER_OF_TWO], R >= LEAST_R)
    fans = [*crossings(), *synchronizing()]
    for potential, members, own in fans:
        start = members[0][0][0]
        potential.show_valid(argument, start, own)
        lengths = z3.And([z3.Implies(c, equal(length(path, own), R + 1)) for path, c in members])
        argument.show(f"the paths from {label(start)} have length r + 1", potential.given, lengths)
        for corners, condition in members:
            given = [*potential.given, condition, R >= LEAST_R]
            argument.show("the paths are shortest", given, potential.exceeds(corners[-1], R))
    return (
        f"for all m >= 2, all indices and degrees, and r >= max(2m, {LEAST_R}), the paths P, A and "
        f"B have length r + 1 and are shortest, by {len(fans)} potentials"
    )
