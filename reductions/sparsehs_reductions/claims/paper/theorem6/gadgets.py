"""Every edge of G and its length, in the order of the text.

Nothing here loops over or compares a number, so the functions take unknowns as well as integers:
the symbolic proofs speak of this very code. `half` is r / 2.
"""

from collections.abc import Iterator

from .vertices import DUMMY_HUBS, PSI, PSI_ALPHA, PSI_BETA, Edge, GadgetCopy, Number, Psi, Vertex

LETTERS = "uavb"


def steps(g: GadgetCopy, position: Number) -> Iterator[Edge]:
    """The edges that lead on from a position below m, one on each of the four paths."""
    for z in LETTERS:
        yield g.node(z, position), g.node(z, position + 1), 1


def frame(g: GadgetCopy, half: Number) -> Iterator[Edge]:
    """What joins the four paths to each other and to psi."""
    m, r = g.m, 2 * half
    for z in "avb":
        for start, end in (("u", z), (z, "u")):
            leaving, entering = g.node(start, m + 1, end), g.node(end, 0, start)
            yield g.node(start, m), leaving, 1
            yield leaving, entering, r - m + 1
            yield entering, g.node(end, 1), 1
    for start, end in ("av", "vb"):
        leaving, entering = g.node(start, m + 1, end), g.node(end, 0, start)
        yield g.node(start, m), leaving, 1
        yield leaving, entering, r - 2 * m + 2
        yield entering, g.node(end, 1), 1
    for z in "ab":
        for position in (0, m + 1):
            yield PSI, g.node(z, position, "u"), half
            yield PSI, g.node("u", position, z), half


def leaves(half: Number) -> Iterator[Edge]:
    """Two edges of length r at each dummy hub."""
    for hub in DUMMY_HUBS:
        for primes in (1, 2):
            yield hub, Psi(hub.subscript, primes), 2 * half


def alpha_edges(g: GadgetCopy, alpha: Vertex, index: Number) -> Iterator[Edge]:
    """For the edge of H that has this index in the gadget."""
    yield alpha, g.node("a", index + 1), g.m
    yield PSI_ALPHA, g.node("a", index + 1), g.m - 1


def beta_edges(g: GadgetCopy, beta: Vertex, first: Number, d: Number) -> Iterator[Edge]:
    """For the vertex of H whose edges have the indices `first` to `first + d`."""
    yield beta, g.node("b", first - 1), g.m + d
    yield PSI_BETA, g.node("b", first + d - 1), g.m + d - 1


def spoke(synchronizer: Vertex, half: Number) -> Edge:
    """The edge from an alpha or a beta to psi."""
    return PSI, synchronizer, half
