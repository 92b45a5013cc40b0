"""Theorem 4: planar 2P1N-3-SAT reduces to Fair-VC and to Open-Fair-VC on planar graphs.

The cover holds the false literals. A vertex of degree above k is in every solution, so each star
that is attached to a vertex uses up one of the k places in its neighbourhood. docs/findings.md
explains the repair of the open case, and proves the case k = 3, which the paper leaves open.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import partial

from sparsehs_problems.zero_one import Not

from ... import promises
from ...claim import Range
from ...domains import standard
from ...local import Gadget, LocalReduction
from .sat_promises import Measures, size, sparseness_gap
from .symbols import Edge, Literal, Symbol, x
from .unsatisfiable import PLANAR

OCCURRENCES = " 2P1N means that each variable occurs twice positive and once negative."


def star(centre: Symbol, k: int) -> list[Edge]:
    """The centre has the subscripts (index, 0), and leaf r has (index, r)."""
    return [(centre, centre._replace(below=(centre.below[0], r))) for r in range(1, k + 1)]


def literal_pair(i: Hashable, edges: list[Edge], forced: list[Symbol]) -> Gadget:
    return Gadget(
        edges=[(x(i, True), x(i, False)), *edges],
        solution=lambda value: [x(i, not value), *forced],
    )


def variable_with_stars(i: Hashable, k: int) -> Gadget:
    """The stars Y_i^s. x_i has one fewer than its negation, as it occurs in one more clause."""
    centres = [Symbol("y", (i, 0), (s,)) for s in range(1, k - 1)]
    edges = [(x(i, True), y) for y in centres[: k - 3]]
    edges += [(x(i, False), y) for y in centres]
    edges += [edge for y in centres for edge in star(y, k)]
    return literal_pair(i, edges, centres)


def variable_with_tree(i: Hashable, k: int) -> Gadget:
    """The tree Y_i, whose root has room for just one of the two literals."""
    root = Symbol("y", (i, 0))
    children = {s: Symbol("y", (i, s)) for s in range(1, k)}
    edges = [(x(i, True), root), (x(i, False), root)]
    for s, child in children.items():
        edges += [(root, child), *((child, Symbol("y", (i, r), (s,))) for r in range(1, k + 1))]
    return literal_pair(i, edges, [root, *children.values()])


def bare_variable(i: Hashable, k: int) -> Gadget:
    """The edge alone. A cover may take both literals, but that satisfies no further clause."""
    return literal_pair(i, [], [])


def clause(j: Hashable, literals: Sequence[Literal], k: int, *, extra: int = 0) -> Gadget:
    """The star Z_j with k - |C_j| stars Q_j^s, as printed, and `extra` more of them."""
    z = Symbol("z", (j, 0))
    centres = [Symbol("q", (j, 0), (s,)) for s in range(1, k - len(literals) + extra + 1)]
    edges = [*((x(*literal), z) for literal in literals), *star(z, k)]
    for q in centres:
        edges += [(z, q), *star(q, k)]
    return Gadget(
        edges=edges,
        solution=lambda *values: [z, *centres],
        signals=[Not(x(*literal)) for literal in literals],
    )


# An open neighbourhood does not count z_{j,0} itself, so one more star must take its place.
open_clause = partial(clause, extra=1)


def kept(text: str, vertices: Callable[[Measures], int]) -> tuple[promises.Promise, ...]:
    return promises.planar, size("vertices", text, vertices), sparseness_gap


SAT_TO_FAIR_VC = LocalReduction(
    name="sat-to-fair-vc",
    reference="Theorem 4",
    statement="Planar 2P1N-3-SAT reduces to Fair-VC on planar graphs, for each k >= 3."
    + OCCURRENCES,
    source=standard.planar_2p1n(),
    target="fair-vc",
    k=(3, 4),
    widths=(2, 3),
    occurrences=(2, 1),
    variable=variable_with_stars,
    clause=clause,
    promises=kept(
        "(k + 1)((k + 1)m + (k - 5)n) + 2n",
        lambda f: (f.k + 1) * ((f.k + 1) * f.m + (f.k - 5) * f.n) + 2 * f.n,
    ),
    # The least unsatisfiable formulas have 4 variables.
    default=(Range(size=4, random=10, witnesses=8), PLANAR),
    deep=(Range(size=5, random=30, witnesses=4), PLANAR),
)

SAT_TO_OPEN_FAIR_VC_PRINTED = replace(
    SAT_TO_FAIR_VC,
    name="sat-to-open-fair-vc-printed",
    statement="Planar 2P1N-3-SAT reduces to Open-Fair-VC for each k >= 4, by the printed gadgets."
    + OCCURRENCES,
    target="open-fair-vc",
    k=(4, 5),
    variable=variable_with_tree,
    # The backward map fails on the first formula already. Without it, the search goes on to a
    # formula on which the equivalence itself fails, and which no other map could save.
    map_back=False,
    promises=kept(
        "(k + 1)((k + 1)m - 3n) + (k^2 + 2)n",
        lambda f: (f.k + 1) * ((f.k + 1) * f.m - 3 * f.n) + (f.k**2 + 2) * f.n,
    ),
)

SAT_TO_OPEN_FAIR_VC = replace(
    SAT_TO_OPEN_FAIR_VC_PRINTED,
    name="sat-to-open-fair-vc",
    reference="Theorem 4, repaired",
    statement="Planar 2P1N-3-SAT reduces to Open-Fair-VC on planar graphs, for each k >= 4."
    + OCCURRENCES,
    clause=open_clause,
    map_back=True,
    promises=kept(
        "(k + 1)((k + 2)m - 3n) + (k^2 + 2)n",
        lambda f: (f.k + 1) * ((f.k + 2) * f.m - 3 * f.n) + (f.k**2 + 2) * f.n,
    ),
)

SAT_TO_OPEN_FAIR_VC_K3 = replace(
    SAT_TO_OPEN_FAIR_VC,
    name="sat-to-open-fair-vc-k3",
    reference="left open after Theorem 4",
    statement="Planar 2P1N-3-SAT reduces to Open-Fair-VC on planar graphs, for each k >= 3."
    + OCCURRENCES,
    k=(3, 4),
    variable=bare_variable,
    promises=kept(
        "(k + 1)((k + 2)m - 3n) + 2n", lambda f: (f.k + 1) * ((f.k + 2) * f.m - 3 * f.n) + 2 * f.n
    ),
)
