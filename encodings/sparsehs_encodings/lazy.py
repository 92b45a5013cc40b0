"""A 0/1 program whose rows are listed in part. The others are added when a point violates them."""

from collections.abc import Sequence
from typing import NamedTuple

from .cuts import Point, Subgraph, corner
from .rows import Program, Row


class LazyProgram(NamedTuple):
    """`program` grows by the cuts and cycles that any engine finds, so all engines share them."""

    program: Program
    inputs: int  # a solution consists of the variables up to this one
    ideal: int = 0  # no value can be better
    graphs: Sequence[Subgraph] = ()  # the conditions whose rows are not listed

    def cut_off(self, point: Point, *, fractional: bool = False) -> list[Row]:
        """Adds rows that the point violates."""
        rows = [row for g in self.graphs for row in g.violated(point, fractional=fractional)]
        self.program.rows.extend(rows)
        return rows

    def missing(self, chosen: frozenset[int]) -> list[Row]:
        return self.cut_off(corner(chosen))
