"""Clause learning on a program. If stopped, it goes on where it was for the same question."""

import time
from collections.abc import Generator

from sparsehs_encodings.cnf import cnf, diagram_size
from sparsehs_encodings.lazy import LazyProgram

from ...search import Search, Stopped
from .. import sat
from ..driver import Decision

NODES_A_SECOND = 5000  # of the diagrams that turn weighted sums into clauses
MOST_NODES = 300_000
SLICE = 2000  # conflicts

Slices = Generator[Decision | None, None, None]


class ClauseLearning:
    def __init__(self, search: Search, lazy: LazyProgram) -> None:
        self.search, self.lazy = search, lazy
        self.running: tuple[int | None, Slices] | None = None

    def decide(self, k: int | None, until: float) -> Decision:
        """Raises `Stopped` at the time `until`, or if the clauses would be too many."""
        if self.running is None or self.running[0] != k:
            self.close()
            nodes = sum(diagram_size(row, k) for row in self.lazy.program.at(k))
            if nodes > min(MOST_NODES, NODES_A_SECOND * max(until - time.monotonic(), 1)):
                raise Stopped
            self.running = k, self.slices(k)
        while (outcome := next(self.running[1])) is None:
            if time.monotonic() > until:
                raise Stopped
        self.close()
        return outcome

    def close(self) -> None:
        if self.running is not None:
            self.running[1].close()
            self.running = None

    def slices(self, k: int | None) -> Slices:
        if self.lazy.graphs:
            yield from self.with_cuts(k)
        yield from sat.attempts(self.lazy.program, k, self.search)

    def with_cuts(self, k: int | None) -> Slices:
        """Gathers cuts and cycles until a solution has none, or those so far leave no solution.

        A solver that writes a proof takes no further clauses, so this is done without one.
        """
        from ...backends.minisat import Glucose

        formula = cnf(self.lazy.program, k, self.search.tick)
        given = 0
        with Glucose() as solver:
            while [] not in formula.clauses[given:]:
                solver.append_formula(formula.clauses[given:])
                given = len(formula.clauses)
                self.search.tick()
                found = solver.solve_within(SLICE)
                if found is False:
                    return
                if found:
                    model = solver.get_model()[: self.lazy.program.variables]
                    chosen = frozenset(x - 1 for x in model if x > 0)
                    rows = self.lazy.missing(chosen)
                    if not rows:
                        yield chosen
                    for row in rows:
                        formula.add(row, k)
                yield None
