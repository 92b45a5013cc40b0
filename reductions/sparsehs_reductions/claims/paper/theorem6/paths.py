"""The paths of length r + 1 on which Lemmas 9 and 10 rest.

Each is given by its corners. Between two corners on the same path of a gadget it takes every step.
As in `gadgets`, the numbers may be unknowns.
"""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from .vertices import GadgetCopy, Number, PathVertex, Psi, Vertex

Corners = tuple[Vertex, ...]

CHAIN = (("v", "u"), ("u", "a"), ("u", "b"))  # a hub on the first letter implies one on the second


def crossing(g: GadgetCopy, start: str, end: str, iota: Number) -> Corners:
    """P^{uz}(iota) or P^{zu}(iota), for 1 <= iota <= m + 1."""
    leaving, entering = g.node(start, g.m + 1, end), g.node(end, 0, start)
    before = () if iota == g.m + 1 else (g.node(start, iota), g.node(start, g.m))
    after = () if iota == 1 else (g.node(end, 1), g.node(end, iota - 1))
    return (*before, leaving, entering, *after)


def path_a(g: GadgetCopy, alpha: Vertex, index: Number) -> Corners:
    """A, for the edge of H that has this index in the gadget."""
    a, v = (g.node("a", index + 1), g.node("a", g.m + 1)), (g.node("v", 0), g.node("v", index - 1))
    return (alpha, *a, *v)


def path_b(g: GadgetCopy, beta: Vertex, first: Number, d: Number) -> Corners:
    """B, for the vertex of H whose edges have the indices `first` to `first + d`."""
    b = (g.node("b", first - 1), g.node("b", 0))
    return (beta, *b, g.node("v", g.m + 1), g.node("v", first + d + 1))


def four_disjoint(g: GadgetCopy, without: str = "") -> list[Corners]:
    """One path along each of u, a, v and b, except those that `without` names."""
    return [
        crossing(g, start, end, 1)
        for start, end in ("ua", "au", "vu", "bu")
        if start not in without
    ]


def around_v(g: GadgetCopy) -> list[Corners]:
    """Five paths that overlap only in v^1 to v^m."""
    return [*four_disjoint(g), crossing(g, "u", "v", g.m + 1)]


def around_index(g: GadgetCopy, known: str, implied: str, t: Number) -> list[Corners]:
    """Four paths that avoid `known`^t and overlap only in `implied`^t. One of the two is u."""
    pair = [crossing(g, implied, known, t), crossing(g, known, implied, t + 1)]
    return [*pair, *four_disjoint(g, known + implied)]


def around_a(g: GadgetCopy, alpha: Vertex, t: Number) -> list[Corners]:
    """A and three more paths, all disjoint, that avoid v^t."""
    others = [crossing(g, "v", "u", t + 1), crossing(g, "u", "a", t + 1), crossing(g, "b", "u", 1)]
    return [path_a(g, alpha, t), *others]


def around_b(g: GadgetCopy, beta: Vertex, first: Number, d: Number) -> list[Corners]:
    """B and three more paths, all disjoint, that avoid v^first to v^(first + d)."""
    others = [crossing(g, "b", "u", first), crossing(g, "u", "v", first), crossing(g, "a", "u", 1)]
    return [path_b(g, beta, first, d), *others]


def past_the_padding(g: GadgetCopy) -> list[tuple[Number, Corners]]:
    """The indices 2 and m - 1, each with a path that the hubs at that index miss, if m >= 4."""
    u, a, v = (partial(g.node, letter) for letter in "uav")
    return [
        (2, (u(3), u(g.m), u(g.m + 1, "v"), v(0, "u"), v(1), v(0))),
        (g.m - 1, (a(g.m + 1), a(g.m), a(g.m + 1, "u"), u(0, "a"), u(1), u(g.m - 2))),
    ]


def through(hub: Psi) -> Corners:
    """The path of length 2r that only a dummy hub or its leaves can hit."""
    return Psi(hub.subscript, 1), hub, Psi(hub.subscript, 2)


def vertices(corners: Corners) -> Iterator[Vertex]:
    """Every vertex of a path whose positions are integers, in order."""
    yield corners[0]
    for here, there in pairwise(corners):
        if (
            isinstance(here, PathVertex)
            and isinstance(there, PathVertex)
            and here.letter == there.letter
        ):
            step = 1 if there.position > here.position else -1
            for position in range(here.position + step, there.position, step):
                yield here.gadget.node(here.letter, position)
        if there != here:
            yield there
