"""For all graphs: when the hubs of a clique hit every path, and that the repair sees to it."""

from fractions import Fraction

import z3

from sparsehs_certificates.backends.z3_contexts import main_context

from ..names import PSI, Number
from . import model
from .argument import Argument
from .faults import missed_path, show_indices, show_missed
from .model import FIRST_D, POWER_OF_TWO, M, R, label
from .potentials import G
from .routes import chosen
from .survey import Cause, radius_cause, survey
from .terms import Formula, between, equal
from .walks import AtLeast

with main_context():
    PADDED = z3.And(M >= 4, POWER_OF_TWO, equal(FIRST_D, 0))  # the repair's graph, whatever H is


def original(index: Number) -> Formula:
    """The index is that of an edge of H, as the padding takes the first two and the last two."""
    return between(3, index, M - 2)


def show_all_hit(argument: Argument, structural: list[Cause]) -> str:
    """The forward direction. Only this last survey has to be right: the others gave it guesses."""
    radius = radius_cause(structural)
    causes = [*structural, radius]
    routes = survey([M >= 4, R >= 2 * M], causes, lambda *_: iter(()), argument)
    repaired = [PADDED, original(chosen(G))]
    for cause in causes:
        argument.show(f"the repair excludes that {cause}", repaired, z3.Not(cause.among([G])))
    argument.show("r = 2^m is at least 2m", repaired, R >= 2 * M)
    show_missed(argument, radius, [radius.number <= R, original(chosen(G))])
    return (
        f"for all graphs with m >= 4 and all k, in each of the {routes} shapes of a path, the hubs "
        f"of a clique miss none unless {', or '.join(map(str, causes))}; the repair excludes each; "
        f"at r = {radius.number} they miss {missed_path(radius)}"
    )


def show_padding_unusable(argument: Argument, causes: list[Cause]) -> str:
    """For k = 2 a padding edge is a clique, but one of its two indices is a fault."""
    show_indices(argument, causes)
    faults = [cause.number for cause in causes if cause.unknown == "t"]
    for edge in ((1, 2), (M - 1, M)):
        among = z3.Or([equal(index, fault) for index in edge for fault in faults])
        argument.show("a padding edge has a faulty index", [M >= 4], among)
    return "hubs that represent a padding edge miss a path, so k = 2 needs no other repair"


def show_one_ball(argument: Argument) -> str:
    """Each vertex lies within 2r of psi."""
    links = model.every_link(G)
    nearby = [*links, *model.certain_links(G), *model.alpha_links(G, 1, M)]
    for end, link in {link.end: link for link in model.both_ways(links)}.items():
        outside = AtLeast(nearby, PSI, end, 2 * R + Fraction(1, 2))
        outside.example(PADDED, link.exists)
        argument.show(f"{label(end)} is near psi", [PADDED, link.exists, *outside.constraints])
    return "for all graphs, every vertex lies within 2r of psi, so r-HD and r-SPC have one optimum"
