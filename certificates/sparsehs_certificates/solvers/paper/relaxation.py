"""The LP relaxation of Sparse Hitting Set, and the lower bound that its duals prove."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, chain
from typing import NamedTuple

from sparsehs_encodings.rows import Citation, Row

from ...backends.highs import Highs
from ...proof_log import ProofLog, Step
from ...search import Search, Stopped

DUAL_SCALE = 2**40
INTERIOR_FROM = 20_000  # rows from which an interior point method beats the simplex method

# For each vertex that a solution of the guessed value must hold, the rows that force it.
Forced = Mapping[int, Sequence[Citation]]


class LpOptimum(NamedTuple):
    """An optimum of the LP. Only `lower` is exact."""

    weights: dict[int, float]  # the positive ones
    value: float
    lower: int  # no 0/1 solution of these rows has a smaller value


class Relaxation:
    """Minimises the heaviest ball, while each set weighs at least 1. Sets can be added at any time.

    Every bound that improves on the search's own is handed to it with a proof, which opens with
    `preface`.
    """

    def __init__(self, search: Search, balls: Iterable[Row], preface: Sequence[Step] = ()) -> None:
        self.search = search
        self.preface = preface
        self.variables = search.core.variables
        self.citations: list[Citation] = []  # the balls' and then the sets'
        self.balls: list[list[int]] = []
        self.sets: list[list[int]] = []
        self.known: set[frozenset[int]] = set()
        self.highs = Highs(self.variables)
        for row in balls:
            self.citations.append(row.citation)
            self.balls.append([-literal - 1 for literal in row.literals])
        self.add_rows(
            [[*ball, self.variables] for ball in self.balls],
            [[-1] * len(ball) + [1] for ball in self.balls],
            0,
        )

    def add(self, rows: Iterable[Row]) -> int:
        """Adds sets, none of them empty, and says how many were new."""
        fresh = []
        for row in rows:
            if (key := frozenset(row.literals)) not in self.known:
                self.known.add(key)
                self.citations.append(row.citation)
                fresh.append([literal - 1 for literal in row.literals])
        self.sets += fresh
        self.add_rows(fresh, [[1] * len(members) for members in fresh], 1)
        return len(fresh)

    def add_rows(self, columns: list[list[int]], factors: list[list[int]], least: int) -> None:
        *starts, _ = accumulate(map(len, columns), initial=0)
        flat = chain.from_iterable
        self.highs.add_rows(starts, [*flat(columns)], [*flat(factors)], [least] * len(columns))

    def solve(self, guess: int | None = None, forced: Forced | None = None) -> LpOptimum:
        """The optimum with the `forced` vertices at 1, as they are up to the value `guess`."""
        forced = forced or {}
        primal, duals = self.optimise(forced)
        multipliers = {
            row: int(y * DUAL_SCALE) for row, y in enumerate(duals) if y * DUAL_SCALE > 1
        }
        lower = self.proved_bound(multipliers, forced)
        refuted = lower - 1 if guess is None else min(lower - 1, guess)
        if refuted >= (self.search.limit or 0):
            self.search.refute(refuted, [*self.preface, *self.proof(multipliers, forced)])
        return LpOptimum({v: x for v, x in enumerate(primal[:-1]) if x > 0}, primal[-1], lower)

    def optimise(self, forced: Forced) -> tuple[list[float], list[float]]:
        self.search.tick()
        self.highs.force(list(forced))
        large = len(self.citations) >= INTERIOR_FROM
        if self.highs.run(self.search.remaining(), "ipm" if large else "simplex") != "optimal":
            raise Stopped
        solution = self.highs.solution()
        return solution.values, solution.duals

    def proved_bound(self, multipliers: dict[int, int], forced: Forced) -> int:
        """What the sum of the rows proves in exact arithmetic, however inexact the duals were.

        The sum reads `coefficients . x + capacity * value >= demand`.
        """
        coefficients: Counter[int] = Counter()
        capacity = demand = 0
        for row, factor in multipliers.items():
            if row < len(self.balls):
                capacity += factor
                coefficients.subtract(dict.fromkeys(self.balls[row], factor))
            else:
                demand += factor
                coefficients.update(dict.fromkeys(self.sets[row - len(self.balls)], factor))
        demand -= sum(a for v, a in coefficients.items() if a > 0 or v in forced)
        return max(0, -(-demand // capacity)) if capacity else 0

    def proof(self, multipliers: dict[int, int], forced: Forced) -> list[Step]:
        log = ProofLog(self.variables)
        units = [log.clause([v + 1], list(map(log.cite, rows))) for v, rows in forced.items()]
        total = log.sum([(log.cite(self.citations[row]), y) for row, y in multipliers.items()])
        return log.trimmed(log.clause([], [*units, total]))
