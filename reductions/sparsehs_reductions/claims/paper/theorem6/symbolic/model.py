"""G for all graphs H at once: each edge that `gadgets` can make, with unknowns for its numbers.

The unit steps of u, a, v and b form four lines. Those of a, v and b include the end vertices that
the text counts among them, so a runs from 1 to m + 1, v from 0 to m + 1 and b from 0 to m.
"""

from collections.abc import Hashable, Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple, TypeGuard

import z3

from sparsehs_certificates.backends.z3_contexts import main_context

from .. import gadgets
from ..vertices import PSI_BETA, Alpha, Beta, Edge, GadgetCopy, Number, PathVertex, Psi, Vertex
from .terms import Formula, between, equal, unknown

M, R = unknown("m"), unknown("r")
HALF = R * Fraction(1, 2)
with main_context():
    ALL_SIZES = (M >= 2, R >= 2 * M)  # every length is then positive
    # All that is used of r = 2^m: it lies above its chords from m = 2 to 3 and from m = 3 to 4.
    POWER_OF_TWO = z3.And(M >= 2, R >= 4 * M - 4, R >= 8 * M - 16)

FIRST_D = unknown("d")  # the d of the first vertex of H that has an edge

LINES = {"u": (1, M), "a": (1, M + 1), "v": (0, M + 1), "b": (0, M)}


class Link(NamedTuple):
    """An edge that exists where none of the guards is negative."""

    start: Vertex
    end: Vertex
    length: Number
    guards: tuple[Number, ...] = ()

    @property
    def exists(self) -> Formula:
        return z3.And([guard >= 0 for guard in self.guards])

    def backwards(self) -> "Link":
        return self._replace(start=self.end, end=self.start)


def gadget(number: int = 0, i: int = 0) -> GadgetCopy:
    """Any gadget. Different numbers may or may not mean the same one, and so may different i."""
    return GadgetCopy(i, 0, number, M)


def alpha(number: int = 0) -> Alpha:
    return Alpha(0, 0, number, number)


def beta(number: int = 0) -> Beta:
    return Beta(0, number)


def block(number: int = 0) -> tuple[Number, Number]:
    """The index of the first edge at the vertex of H that `beta(number)` names, and its d."""
    return unknown(f"first{number}"), unknown(f"d{number}")


def guarded(edges: Iterable[Edge], *guards: Number) -> list[Link]:
    return [Link(*edge, guards) for edge in edges]


def frame_links(g: GadgetCopy) -> list[Link]:
    return guarded(gadgets.frame(g, HALF))


def alpha_links(g: GadgetCopy, number: int, index: Number) -> list[Link]:
    edges = [*gadgets.alpha_edges(g, alpha(number), index), gadgets.spoke(alpha(number), HALF)]
    return guarded(edges, index - 1, M - index)


def beta_links(g: GadgetCopy, number: int) -> list[Link]:
    first, d = block(number)
    edges = [*gadgets.beta_edges(g, beta(number), first, d), gadgets.spoke(beta(number), HALF)]
    return guarded(edges, first - 1, d, M - first - d)


def psi_beta_link(g: GadgetCopy, first: Number, d: Number) -> Link:
    """The edge at psi_beta that a vertex of H brings."""
    (edge,) = (edge for edge in gadgets.beta_edges(g, beta(), first, d) if PSI_BETA in edge)
    return Link(*edge, (first - 1, d, M - first - d))


def certain_links(g: GadgetCopy) -> list[Link]:
    """Edges that every gadget has: the frame, and the one for the first vertex of H."""
    return [*frame_links(g), psi_beta_link(g, 1, FIRST_D)]


def every_link(g: GadgetCopy) -> list[Link]:
    """Each edge of G is one of these, for some gadget and some values of the unknowns."""
    step = unknown("step")
    return [
        *guarded(gadgets.steps(g, step), step - 1, M - 1 - step),
        *frame_links(g),
        *alpha_links(g, 0, unknown("index0")),
        *beta_links(g, 0),
        *guarded(gadgets.leaves(HALF)),
    ]


def both_ways(links: Iterable[Link]) -> Iterator[Link]:
    return (directed for link in links for directed in (link, link.backwards()))


def on_line(vertex: Vertex) -> TypeGuard[PathVertex]:
    if not isinstance(vertex, PathVertex):
        return False
    return not vertex.toward or "u" not in (vertex.letter, vertex.toward)


def site(vertex: Vertex) -> Hashable:
    """The line that a vertex lies on, or else the vertex itself."""
    return (vertex.gadget, vertex.letter) if on_line(vertex) else vertex


def position(vertex: Vertex) -> Number:
    return vertex.position if isinstance(vertex, PathVertex) else 0


def along(here: Vertex, there: Vertex) -> Number:
    """The length of the way between two vertices of one site."""
    return abs(position(here) - position(there))


def anywhere(vertex: Vertex, name: str) -> tuple[Vertex, Formula]:
    """Any vertex of the same site, and the condition on its unknown position."""
    if not on_line(vertex):
        return vertex, True
    low, high = LINES[vertex.letter]
    return vertex.gadget.node(vertex.letter, unknown(name)), between(low, unknown(name), high)


def same(here: Vertex, there: Vertex) -> Formula:
    return equal(position(here), position(there)) if site(here) == site(there) else False


def label(vertex: Vertex) -> str:
    """A vertex in words that leave out the gadget: u^(m + 1,a)."""
    if not isinstance(vertex, PathVertex):
        return str(vertex) if isinstance(vertex, Psi) else type(vertex).__name__.lower()
    place = ",".join(filter(None, (str(vertex.position), vertex.toward)))
    return f"{vertex.letter}^" + (place if place.isalnum() else f"({place})")
