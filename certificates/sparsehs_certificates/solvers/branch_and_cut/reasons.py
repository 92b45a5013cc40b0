"""Turns LP duals into exact reasons, and reasons into clauses of a proof.

Literals here are signed numbers of the model's variables, from 1. The proof has other names.
"""

from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np

from ...runtime.jit import Array
from .pool import CutPool

SCALE = 2.0**24  # the largest multiplier in a sum

Hints = Callable[[], list[int]]  # logs the steps only when called, as most reasons go unused


class NodeLp(Protocol):
    """The LP of a model. `x`, `slacks` and `bound` describe its last optimum."""

    model: CutPool
    fixed: Array  # for each variable 0, 1, or -1 if it is free
    x: Array
    slacks: Array

    @property
    def bound(self) -> float: ...

    def solve(self) -> bool: ...

    def duals(self) -> tuple[Array, Array]: ...

    def retain(self, wanted: Array) -> None: ...


class Reason(NamedTuple):
    """Constraints that cannot be met, or force a literal, once `literals` are all false."""

    literals: set[int]
    hints: Hints


class DualSum(NamedTuple):
    weights: Array  # of the variables
    lost: Array  # the variables that are fixed against it
    spare: int  # by how much the others can exceed its bound
    hints: Hints


def dual_sum(lp: NodeLp, goal: int) -> DualSum:
    model = lp.model
    rows, duals = lp.duals()
    # A whole scale keeps an objective's dual, 1, exact. That matters where its weights are large.
    scale = SCALE / duals.max(initial=1e-9)
    factors = np.rint(duals * (np.floor(scale) or scale)).astype(np.int64)
    rows, factors = rows[factors > 0], factors[factors > 0]
    total, bound = model.combination(rows, factors)
    weights, fixed = total[:-1], lp.fixed[:-1]
    lost = np.flatnonzero(np.where(weights > 0, fixed == 0, (fixed == 1) & (weights < 0)))
    best = int(weights[weights > 0].sum() - np.abs(weights[lost]).sum())
    origins = model.origins[rows]
    spare = best + int(total[-1]) * goal - bound
    return DualSum(weights, lost, spare, lambda: [model.logged_sum(origins, factors)])


def refutation(lp: NodeLp, goal: int) -> Reason | None:
    """Why z <= goal is out of reach, if the duals show that. Light literals are left out."""
    weights, lost, spare, hints = dual_sum(lp, goal)
    if spare >= 0:
        return None
    lost = lost[np.argsort(np.abs(weights[lost]))]
    return Reason(signed(lost[np.abs(weights[lost]).cumsum() >= -spare], weights), hints)


def signed(variables: Array, signs: Array) -> set[int]:
    return set(np.where(signs[variables] > 0, variables + 1, -variables - 1).tolist())


def resolved(conflict: Reason, implied: list[tuple[set[int], Reason]]) -> Reason:
    """Replaces literals by the reasons that made them false, given in the order that they did."""
    literals, used = conflict.literals, [conflict]
    for falsified, reason in reversed(implied):
        if not literals.isdisjoint(falsified):
            literals = literals - falsified | reason.literals
            used.append(reason)
    return Reason(literals, lambda: [hint for reason in reversed(used) for hint in reason.hints()])


def learned(model: CutPool, reason: Reason, guard: tuple[int, ...]) -> int:
    """The id of the clause that the reason proves. The soft rows hold unless `guard` does."""
    names = model.names
    clause = [int(names[x - 1]) if x > 0 else -int(names[-x - 1]) for x in reason.literals]
    return model.log.clause([*clause, *guard], reason.hints())
