"""Branch and cut for any 0/1 program, behind the interface of the other exact engines."""

import numpy as np

from sparsehs_encodings.rows import Program, Row

from ...proof_log import ProofLog
from ...search import Search
from ..driver import Decision
from .pool import CutPool, Stuck
from .prover import MAX_BRANCHED, Prover

MAX_WEIGHT = 2 * 10**9  # of a row, all told: sums of rows must stay exact in 64 bits
MAX_TOTAL = 10**11  # of all rows


def decide(program: Program, k: int | None, search: Search) -> Decision:
    """Raises `Stuck` for a program that is too large, or too badly scaled, for floats."""
    if program.variables > MAX_BRANCHED:
        raise Stuck
    model = pool_of(program, k)
    outcome = Prover(model, search.tick, dense=True).decide(model.n + 1)
    return model.log.trimmed(outcome) if isinstance(outcome, int) else frozenset(outcome.tolist())


def bound(program: Program, search: Search, k: int) -> None:
    """Gives the search the bound of the LP. `k` is a value that is plainly out of reach."""
    model = pool_of(program, k)
    prover = Prover(model, search.tick, dense=model.n <= MAX_BRANCHED)
    # Asking for one less is giving z one more.
    goal = prover.refuted if search.core.kind.lowest is None else min(prover.refuted, model.n + k)
    if goal > model.n and (clause := prover.at_root(goal)) is not None:
        search.refute(k - search.better * (goal - model.n - 1), model.log.trimmed(clause))


def flattened(
    rows: list[Row], n: int, k: int | None, z: int
) -> tuple[list[int], list[int], list[int], list[int]]:
    """The starts, columns, coefficients and right-hand sides of the rows, over n variables.

    The rows with a slope are soft: they have a further column, and hold at k when that is `z`.
    """
    starts, right = [0], []
    columns: list[int] = []
    coefficients: list[int] = []
    for terms, bound, slope in map(Row.inequality, rows):
        if slope:
            terms = {n + 1: 1} | terms
        columns += [variable - 1 for variable in terms]
        coefficients += terms.values()
        starts.append(len(columns))
        right.append(bound + slope * (k or 0) + z * abs(slope))
    return starts, columns, coefficients, right


def pool_of(program: Program, k: int | None) -> CutPool:
    """The soft rows hold at k when z is n + 1, so z has room to fall."""
    n, rows = program.variables, program.at(k)
    if any(max(sum(row.weights or ()), abs(row.need(k))) > MAX_WEIGHT for row in rows):
        raise Stuck
    starts, variables, coefficients, right = flattened(rows, n, k, n + 1)
    if sum(map(abs, coefficients)) + sum(map(abs, right)) > MAX_TOTAL:
        raise Stuck
    pool = (
        np.array(starts, np.int64),
        np.array(variables, np.uint32),
        np.array(coefficients, np.int32),
        np.array(right, np.int64),
    )
    log = ProofLog(n)
    return CutPool(log, np.arange(1, n + 1), pool, lambda index: log.cite(rows[index].citation))
