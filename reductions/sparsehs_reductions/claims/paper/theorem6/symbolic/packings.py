"""For all m: which vertices the paths of Lemmas 9 and 10 share. Counting does the rest.

If n paths hold each vertex of a gadget at most once, but those of X never and those of Y up to
twice, then the gadget has at least n + |hubs in X| - |hubs in Y| hubs, unless one outside it helps.
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise

import z3

from .. import paths
from ..gadgets import LETTERS
from ..vertices import Number, PathVertex, Vertex
from . import model
from .argument import Argument
from .model import M, position, same, site
from .potentials import G
from .terms import Formula, between, unknown

Span = tuple[Vertex, Vertex]  # two vertices of one site, and all between them

T, D = unknown("t"), unknown("d")
# The paths have fewer corners at the first and the last index.
INDICES: tuple[tuple[Number, Formula], ...] = ((1, True), (T, between(2, T, M - 1)), (M, True))


def within(vertex: Vertex, here: Vertex, there: Vertex) -> Formula:
    if not site(vertex) == site(here) == site(there):
        return False
    p, x, q = map(position, (here, vertex, there))
    return z3.Or(between(p, x, q), between(q, x, p))


def lies_on(vertex: Vertex, corners: paths.Corners) -> Formula:
    runs = (within(vertex, *run) for run in pairwise(corners))
    return z3.Or(*runs, *(same(vertex, corner) for corner in corners))


def every_node() -> Iterator[tuple[Vertex, Formula]]:
    ends = (end for link in model.frame_links(G) for end in link[:2] if isinstance(end, PathVertex))
    return (model.anywhere(end, "x") for end in {site(end): end for end in ends}.values())


def packed(walks: list[paths.Corners], never: Iterable[Span], twice: Iterable[Span]) -> Formula:
    allowed = [*((span, 0) for span in never), *((span, 2) for span in twice)]
    claims = []
    for vertex, exists in every_node():
        most: Formula = z3.IntVal(1)
        for span, times in allowed:
            most = z3.If(within(vertex, *span), times, most)
        on = [lies_on(vertex, walk) for walk in walks if site(vertex) in map(site, walk)]
        claims.append(z3.Implies(exists, z3.Sum([z3.If(x, 1, 0) for x in on]) <= most))
    return z3.And(claims)


def span(letter: str, low: Number, high: Number) -> list[Span]:
    return [(G.node(letter, low), G.node(letter, high))]


def show_one_index(argument: Argument) -> str:
    """Lemma 9."""
    argument.show("four paths are disjoint", [M >= 2], packed(paths.four_disjoint(G), [], []))
    five = packed(paths.around_v(G), [], span("v", 1, M))
    argument.show("five paths overlap only on v", [M >= 2], five)
    for t, condition in INDICES:
        for known, implied in paths.CHAIN:
            walks = paths.around_index(G, known, implied, t)
            goal = packed(walks, span(known, t, t), span(implied, t, t))
            argument.show(f"{known}^{t} implies {implied}^{t}", [M >= 2, condition], goal)
    return (
        "for all m >= 2, four of the paths P are disjoint; with just four hubs some v^t is one, "
        "v^t implies u^t, and u^t implies a^t and b^t"
    )


def show_synchronized(argument: Argument) -> str:
    """Lemma 10, and the disjoint paths by which a certificate shows it."""
    hubs = [G.node(z, unknown("chosen")) for z in LETTERS]
    for t, condition in INDICES:
        given = [M >= 2, condition, between(1, unknown("chosen"), M), between(0, D, M - t)]
        for name, d, walks in (
            ("A", 0, paths.around_a(G, model.alpha(), t)),
            ("B", D, paths.around_b(G, model.beta(), t, D)),
        ):
            hit = z3.Or([lies_on(hub, walks[0]) for hub in hubs])
            goal = hit != between(t, unknown("chosen"), t + d)
            argument.show(f"{name} is hit from every other index", given, goal)
            argument.show(
                f"{name} is one of four disjoint paths",
                given,
                packed(walks, span("v", t, t + d), []),
            )
    return (
        "for all m >= 2 and all degrees, the four hubs at an index miss A just if it is the index "
        "of A's edge, and miss B just if its edge leaves B's vertex"
    )
