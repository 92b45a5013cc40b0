"""Grows planar 2P1N formulas from small ones, by steps that keep them so.

Each step replaces a vertex or an edge of the variable-clause graph by a small plane piece, and
never makes an unsatisfiable formula satisfiable. That is how rare formulas are reached often.
"""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import product
from typing import Any

from ...domains.listing import Formula, is_planar_formula, planar_2p1n_formulas, renamed

Clauses = list[list[int]]

SEED_SIZE = 4  # the least size at which some formula is unsatisfiable


@cache
def unsatisfiable_seeds() -> list[Formula]:
    points = [set(point) for point in product(*((v, -v) for v in range(1, SEED_SIZE + 1)))]
    return [
        formula
        for formula in planar_2p1n_formulas(SEED_SIZE)
        if all(any(map(point.isdisjoint, formula)) for point in points)
    ]


def split_clause(clauses: Clauses, clause: list[int], literal: int, y: int) -> None:
    """(a | b | literal) becomes (a | y), (b | y), (literal | -y), which imply it."""
    clauses.remove(clause)
    clauses += [[x, -y if x == literal else y] for x in clause]


def split_variable(clauses: Clauses, clause: list[int], literal: int, y: int) -> None:
    """y implies the positive literal. It joins it in this 2-clause, and replaces it elsewhere."""
    other = next(other for other in clauses if literal in other and other is not clause)
    other[other.index(literal)] = y
    clause.append(y)
    clauses.append([literal, -y])


def lengthen(clauses: Clauses, clause: list[int], literal: int, y: int) -> None:
    """-y takes the literal's place, and implies it by way of y + 1."""
    clause[clause.index(literal)] = -y
    clauses += [[y, y + 1], [y, y + 1], [-y - 1, literal]]


def rewired(clauses: Clauses, first: tuple[int, int], second: tuple[int, int]) -> Clauses:
    """The formula with the literals at two places exchanged, or as it is if that spoils it."""
    changed = [list(clause) for clause in clauses]
    (i, a), (j, b) = first, second
    changed[i][a], changed[j][b] = clauses[j][b], clauses[i][a]
    distinct = all(len(set(map(abs, clause))) == len(clause) for clause in changed)
    return changed if distinct and is_planar_formula(map(tuple, changed)) else clauses


def grown(pick: Callable[[int, int], int], n: int, *, hard: bool) -> Formula:
    """`pick(low, high)` gives an integer. A `hard` formula is unsatisfiable."""

    def one(items: Sequence[Any]) -> Any:
        return items[pick(0, len(items) - 1)]

    def shuffled(items: Sequence[Any]) -> list[Any]:
        left = list(items)
        return [left.pop(pick(0, len(left) - 1)) for _ in items]

    size = SEED_SIZE if hard else pick(2, min(n, SEED_SIZE))
    seeds = unsatisfiable_seeds() if hard else planar_2p1n_formulas(size)
    clauses = [list(clause) for clause in one(seeds)]
    while size < n:
        places = [(clause, x) for clause in clauses for x in clause]
        steps = [(split_clause, c, x) for c, x in places if len(c) == 3]
        steps += [(split_variable, c, x) for c, x in places if len(c) == 2 and x > 0]
        steps += [(lengthen, c, x) for c, x in places if size + 2 <= n]
        step, clause, literal = one(steps)
        step(clauses, clause, literal, size + 1)
        size += 2 if step is lengthen else 1
    spots = [(i, a) for i, clause in enumerate(clauses) for a in range(len(clause))]
    for _ in range(0 if hard else pick(0, n)):
        clauses = rewired(clauses, one(spots), one(spots))
    names = shuffled(range(1, n + 1))
    return tuple(renamed(names, tuple(clause)) for clause in shuffled(clauses))
