"""A linear program in HiGHS that grows by rows, and is solved again from its last basis."""

from typing import Literal, NamedTuple

import highspy
import numpy as np
from numpy.typing import ArrayLike

Status = Literal["optimal", "timeout", "failed"]


class Solution(NamedTuple):
    values: list[float]  # of the variables, and last of z
    activities: list[float]  # of the rows
    duals: list[float]


class WithoutCallbacks(highspy.Highs):  # type: ignore[misc]
    def enableCallbacks(self) -> None:
        """The constructor calls this, and in 1.16.0 that prints a banner. We use no callback."""


class Highs:
    """Minimises z >= 0, the column after the variables, which lie in [0, 1]. Rows are `>=`."""

    def __init__(self, variables: int, *, presolve: bool = True) -> None:
        self.variables = variables
        # "threads" stays unset: HiGHS refuses a number other than the first that the process used.
        self.highs = WithoutCallbacks()
        self.highs.silent()
        self.incumbent: highspy.HighsSolution | None = None
        if not presolve:
            self.highs.setOptionValue("presolve", "off")
        upper = np.append(np.ones(variables), highspy.kHighsInf)
        self.highs.addVars(variables + 1, np.zeros(variables + 1), upper)
        self.highs.changeColCost(variables, 1)

    @property
    def rows(self) -> int:
        return int(self.highs.getNumRow())

    def add_rows(
        self, starts: ArrayLike, columns: ArrayLike, factors: ArrayLike, least: ArrayLike
    ) -> None:
        """Row i has the columns and factors from `starts[i]` up to the next start."""
        least, columns = np.asarray(least, float), np.asarray(columns, np.int32)
        self.highs.addRows(
            len(least),
            least,
            np.full(len(least), highspy.kHighsInf),
            len(columns),
            np.asarray(starts, np.int32),
            columns,
            np.asarray(factors, float),
        )

    def delete_rows(self, rows: ArrayLike) -> None:
        rows = np.asarray(rows, np.int32)
        self.highs.deleteRows(len(rows), rows)

    def force(self, ones: list[int]) -> None:
        """Holds these variables at 1, and frees all others."""
        count = self.variables
        floors = np.zeros(count)
        floors[ones] = 1
        self.highs.changeColsBounds(count, np.arange(count, dtype=np.int32), floors, np.ones(count))

    def run(
        self,
        seconds: float,
        method: Literal["choose", "simplex", "ipm"] = "choose",
        *,
        since: float | None = None,
    ) -> Status:
        # For an LP, the limit is on a clock that runs on from one call to the next.
        since = self.highs.getRunTime() if since is None else since
        self.highs.setOptionValue("time_limit", since + max(seconds, 0))
        self.highs.setOptionValue("solver", method)
        self.highs.run()
        status = self.highs.getModelStatus()
        if status == highspy.HighsModelStatus.kOptimal:
            return "optimal"
        return "timeout" if status == highspy.HighsModelStatus.kTimeLimit else "failed"

    def run_integral(self, seconds: float) -> tuple[Status, list[float]]:
        """With all variables but z held to 0 or 1. The values are empty if it found no solution."""
        columns = np.arange(self.variables, dtype=np.int32)
        self.highs.setOptionValue("mip_rel_gap", 0.0)
        self.highs.changeColsIntegrality(self.variables, columns, np.ones(self.variables, np.uint8))
        if self.incumbent is not None:
            self.highs.setSolution(self.incumbent)
        status = self.run(seconds, since=0)
        found = self.highs.getSolution()
        self.incumbent = found if found.value_valid else None
        self.highs.changeColsIntegrality(
            self.variables, columns, np.zeros(self.variables, np.uint8)
        )
        return status, list(found.col_value) if found.value_valid else []

    def solution(self) -> Solution:
        solution = self.highs.getSolution()
        return Solution(solution.col_value, solution.row_value, solution.row_dual)
