"""An instance in numbers, which is all that a solver sees of it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from .data import VERTICES, Family
from .exact import ratio, spelled
from .problem import PROBLEMS, Problem
from .wording import counted


@dataclass(frozen=True)
class Core:
    """An instance without names. Vertices and elements are 0..n-1; literals are DIMACS ones."""

    problem: str
    n: int
    edges: tuple[tuple[int, int], ...] = ()  # each once, with u < v
    lengths: tuple[int, ...] = ()  # of the edges of a network, in units of 1 / scale
    scale: int = 1
    radius: int | None = None  # in units of 1 / scale; in edges for dense-matching
    sets: Family = ()  # each sorted
    balls: Family | None = None  # each sorted; None unless the instance lists them
    clauses: Family = ()
    rows: tuple[tuple[tuple[tuple[int, int], ...], int], ...] = ()  # (literal, weight)s >= bound

    @property
    def kind(self) -> Problem:
        return PROBLEMS[self.problem]

    @property
    def variables(self) -> int:
        """How many things a solution chooses from: vertices, edges, sets or variables."""
        return {"edges": len(self.edges), "sets": len(self.sets)}.get(self.kind.solution, self.n)

    @property
    def value_scale(self) -> int:
        """Solvers and certificates count a solution's value in units of 1 / value_scale."""
        return 1

    def amount(self, units: int | None) -> Any:
        """A value as the user counts it."""
        return None if units is None else ratio(units, self.value_scale)

    def counts(self) -> list[str]:
        """The data in a few words."""
        members = {
            "sets": counted(len(self.sets), "sets"),
            "clauses": counted(
                len(self.clauses) + len(self.rows),
                "constraints" if self.kind.linear_rows else "clauses",
            ),
        }.get(self.kind.data, counted(len(self.edges), "edges"))
        words = [counted(self.n, VERTICES.get(self.kind.data, "vertices")), members]
        if self.balls is not None:
            words.append(counted(len(self.balls), "balls"))
        if self.radius is not None:
            words.append(f"r={spelled(ratio(self.radius, self.scale))}")
        return words

    @property
    def span(self) -> int:
        """2r, for a problem that has a radius."""
        return 2 * (self.radius or 0)

    @cached_property
    def adjacent(self) -> list[dict[int, int]]:
        """For each vertex, its neighbours and the lengths to them, which are 1 in a plain graph."""
        adjacent: list[dict[int, int]] = [{} for _ in range(self.n)]
        for (u, v), length in zip(self.edges, self.lengths or [1] * len(self.edges), strict=True):
            adjacent[u][v] = adjacent[v][u] = length
        return adjacent
