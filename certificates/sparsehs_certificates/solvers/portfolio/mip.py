"""HiGHS on a program. It proves nothing, but finds good solutions and the cuts that matter."""

import time

from sparsehs_encodings.cuts import point_of
from sparsehs_encodings.lazy import LazyProgram

from ...backends.highs import Highs
from ...search import Search
from ..branch_and_cut.programs import flattened
from ..driver import offer

MOST_WEIGHT = 10**12  # beyond it, floats say little about a row


class Mip:
    """z is how far the value falls short of the ideal one."""

    def __init__(self, search: Search, lazy: LazyProgram) -> None:
        self.search, self.lazy = search, lazy
        self.highs = Highs(lazy.program.variables)
        self.given = 0
        self.tight = False  # the LP's optimum violates no cut
        self.finished = any(max(row.weights or [0]) > MOST_WEIGHT for row in lazy.program.rows)

    def update(self) -> None:
        rows = self.lazy.program.rows[self.given :]
        self.given += len(rows)
        starts, columns, factors, right = flattened(
            rows, self.lazy.program.variables, self.lazy.ideal, 0
        )
        self.highs.add_rows(starts[:-1], columns, factors, right)

    def tighten(self, until: float) -> None:
        lazy = self.lazy
        while lazy.graphs and not (self.tight or self.finished) and time.monotonic() < until:
            self.update()
            status = self.highs.run(until - time.monotonic())
            self.finished = status == "failed"
            if status == "optimal":
                point = point_of(self.highs.solution().values)
                self.tight = not lazy.cut_off(point, fractional=True)

    def improve(self, until: float) -> None:
        """Offers the best solution that turns up by then."""
        lazy = self.lazy
        while not (self.finished or self.search.done) and time.monotonic() < until:
            self.update()
            status, values = self.highs.run_integral(until - time.monotonic())
            chosen = frozenset(j for j, x in enumerate(values[:-1]) if x > 0.5)
            valid = bool(values) and all(row.holds(chosen) for row in lazy.program.at(None))
            if valid and lazy.missing(chosen):
                continue
            if valid:
                offer(self.search, lazy, chosen)
            self.finished = status != "timeout"
