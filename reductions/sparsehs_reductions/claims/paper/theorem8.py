"""Theorem 8: 3-SAT reduces to Dense Matching with balls of radius 2, with the gap 2 against 1.

A clause's vertex z_j must be matched into the arm of one literal. That shifts the matching along
the arm, and x_i^0 must then be matched on this literal's side. docs/findings.md explains the repair
for clauses of one literal.
"""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import pairwise

from sparsehs_problems.errors import InputError

from ... import promises
from ...claim import Range
from ...domains import standard
from ...local import Gadget, LocalReduction
from .sat_promises import size
from .symbols import Edge, Literal, Symbol, x
from .unsatisfiable import THREE_SAT


def variable(i: Hashable, k: int) -> Gadget:
    """For each literal a triangle with x_i^0, and a tail that ends in a cycle of four."""
    if k != 2:
        raise InputError(f"Theorem 8 asks for 2 edges in each ball, so k cannot be {k}")
    middle = x(i, True, 0)
    edges: list[Edge] = []
    tails: list[Edge] = []
    for positive in (True, False):
        literal, tail = x(i, positive), [x(i, positive, step) for step in range(1, 8)]
        edges += [(literal, middle), (literal, tail[0]), (tail[0], middle)]
        edges += [*pairwise(tail), (tail[6], tail[3])]
        tails += zip(tail[1::2], tail[2::2], strict=True)
    return Gadget(
        edges=edges,
        solution=lambda value: [
            (x(i, value), middle),
            (x(i, not value), x(i, not value, 1)),
            *tails,
        ],
    )


def arm(j: Hashable, literal: Literal, letter: str = "x") -> list[Symbol]:
    """The path z_j, x^{j,1}, ..., x^{j,4}."""
    steps = (x(*literal, j, step)._replace(letter=letter) for step in range(1, 5))
    return [Symbol("z", (j,)), *steps]


def joined(arms: list[tuple[Literal, list[Symbol]]]) -> list[Edge]:
    return [
        edge
        for (i, positive), path in arms
        for edge in (*pairwise(path), (path[4], x(i, positive)), (path[4], x(i, True, 0)))
    ]


def matched(paths: list[list[Symbol]], selected: int) -> list[Edge]:
    """Two edges of each arm, starting at z_j in the selected one and after it in the others."""
    return [
        edge
        for number, path in enumerate(paths)
        for edge in list(pairwise(path))[number != selected :: 2]
    ]


def printed_clause(j: Hashable, literals: Sequence[Literal], k: int) -> Gadget:
    paths = [arm(j, literal) for literal in literals]
    return Gadget(
        edges=joined(list(zip(literals, paths, strict=True))),
        solution=lambda *values: matched(paths, values.index(True)),
        signals=[(path[0], path[1]) for path in paths],
    )


def clause(j: Hashable, literals: Sequence[Literal], k: int) -> Gadget:
    """As printed, but a single literal gets two arms, so that the ball around z_j has two edges."""
    if len(literals) > 1:
        return printed_clause(j, literals, k)
    paths = [arm(j, literals[0]), arm(j, literals[0], "x'")]
    return Gadget(
        edges=joined([(literals[0], path) for path in paths]),
        solution=lambda value: matched(paths, 0),
        signals=[[(path[0], path[1]) for path in paths]],
    )


gap = promises.gap("2 against 1", lambda case: 2, lambda case: 1)

SAT_TO_DENSE_MATCHING_PRINTED = LocalReduction(
    name="sat-to-dense-matching-printed",
    reference="Theorem 8",
    statement="3-SAT reduces to Dense Matching with balls of radius 2, by the printed gadgets.",
    source=standard.three_sat(),
    target="dense-matching",
    k=(2,),
    widths=(1, 2, 3),
    variable=variable,
    clause=printed_clause,
    promises=(
        size("vertices", "17n + m + 4 (literals)", lambda f: 17 * f.n + f.m + 4 * f.literals),
        gap,
    ),
    default=(Range(size=3, random=20, random_size=5, witnesses=8), THREE_SAT),
    deep=(
        Range(source=standard.three_sat(max_clauses=4), size=3, random=100, random_size=6),
        THREE_SAT,
    ),
)

SAT_TO_DENSE_MATCHING = replace(
    SAT_TO_DENSE_MATCHING_PRINTED,
    name="sat-to-dense-matching",
    reference="Theorem 8, repaired",
    statement="3-SAT reduces to Dense Matching with balls of radius 2, with the gap 2 against 1.",
    clause=clause,
    promises=(
        size(
            "vertices",
            "17n + m + 4 (literals + unit clauses)",
            lambda f: 17 * f.n + f.m + 4 * (f.literals + f.units),
        ),
        gap,
    ),
)
