"""Theorem 1: exactly-3-SAT reduces to Sparse-VC on a matching, for every k >= 2.

The cover holds the false literals. Each edge y_s ~y_s puts one more vertex into every ball that
holds it, which leaves room for one literal of a variable and two of a clause.
"""

from collections.abc import Hashable, Sequence

from sparsehs_problems.zero_one import Not

from ... import promises
from ...claim import Range
from ...domains import standard
from ...local import Gadget, LocalReduction
from .sat_promises import size, sparseness_gap
from .symbols import Edge, Literal, Symbol, x
from .unsatisfiable import EXACT


def y_edges(count: int) -> list[Edge]:
    return [(Symbol("y", (s,)), Symbol("y", (s,), bar=True)) for s in range(1, count + 1)]


def padding(count: int) -> list[Symbol]:
    return [end for edge in y_edges(count) for end in edge]


def shared(k: int) -> Gadget:
    return Gadget(edges=y_edges(k - 1), solution=lambda: [y for y, _ in y_edges(k - 1)])


def variable(i: Hashable, k: int) -> Gadget:
    return Gadget(
        edges=[(x(i, True), x(i, False))],
        balls=[[x(i, True), x(i, False), *padding(k - 1)]],
        solution=lambda value: [x(i, not value)],
    )


def clause(j: Hashable, literals: Sequence[Literal], k: int) -> Gadget:
    members = [x(*literal) for literal in literals]
    return Gadget(
        balls=[[*members, *padding(k - 2)]],
        solution=lambda *values: [],
        signals=[Not(member) for member in members],
    )


SAT_TO_SPARSE_VC = LocalReduction(
    name="sat-to-sparse-vc",
    reference="Theorem 1",
    statement="Exactly-3-SAT reduces to Sparse-VC on a matching, for each k >= 2.",
    source=standard.exact_3sat(),
    target="sparse-vc",
    k=(2, 3, 4),
    widths=(3,),
    shared=shared,
    variable=variable,
    clause=clause,
    promises=(
        promises.matching,
        size("vertices", "2(n + k - 1)", lambda f: 2 * (f.n + f.k - 1)),
        size("balls", "n + m", lambda f: f.n + f.m),
        sparseness_gap,
    ),
    default=(Range(size=3, relabelled=0, random=30, witnesses=64), EXACT),
    deep=(
        Range(size=3, relabelled=0, random=100, random_size=8, witnesses=256),
        Range(smallest=4, size=4, relabelled=0, random=0, witnesses=2),
        EXACT,
    ),
)
