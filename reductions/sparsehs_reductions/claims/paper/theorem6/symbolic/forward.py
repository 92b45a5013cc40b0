"""For all padded graphs: the hubs of a clique hit every path, and one ball holds them all."""

from fractions import Fraction

import z3

from sparsehs_certificates.backends.z3_contexts import main_context

from .. import paths
from ..gadgets import LETTERS
from ..vertices import PSI, Number
from . import model
from .argument import Argument
from .lemma_paths import length
from .model import FIRST_D, POWER_OF_TWO, M, R, label
from .packings import lies_on
from .potentials import G, from_gadget
from .survey import survey
from .terms import Formula, between, equal
from .walks import AtLeast

with main_context():
    PADDED = z3.And(M >= 4, POWER_OF_TWO, equal(FIRST_D, 0))  # the repair's graph, whatever H is


def original(index: Number) -> Formula:
    """The index is that of an edge of H, as the padding takes the first two and the last two."""
    return between(3, index, M - 2)


def show_all_hit(argument: Argument) -> str:
    """The forward direction."""
    sizes = [M >= 4, R >= 3 * M, equal(FIRST_D, 0)]
    argument.show("r = 2^m is at least 3m", [PADDED], z3.And(sizes))
    return (
        "for all padded graphs, all k and r >= 3m, the hubs of a clique of H miss no path of any "
        f"of the {survey(argument, sizes, original)} shapes"
    )


def show_padding_unusable(argument: Argument) -> str:
    """For k = 2 a padding edge is a clique, but hubs at one of its two indices miss a path."""
    for index, corners in paths.past_the_padding(G):
        potential = from_gadget([PADDED], corners[0], R + 1)
        potential.show_valid(argument, corners[0])
        in_range = z3.And(equal(length(corners, ()), R + 1), potential.exceeds(corners[-1], R))
        hit = z3.Or([lies_on(G.node(z, index), corners) for z in LETTERS])
        argument.show(f"the index {index} misses a path", [PADDED], z3.And(in_range, z3.Not(hit)))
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
