"""0/1 programs. Each row carries the citation by which a proof may use it."""

from collections.abc import Iterator
from typing import Any, NamedTuple

Citation = tuple[str, Any]  # the kind and argument of a "given" step


class Inequality(NamedTuple):
    """The sum of coefficient * variable is at least `bound + slope * k`."""

    coefficients: dict[int, int]
    bound: int
    slope: int


class Row(NamedTuple):
    """The true literals weigh at least `bound + slope * k`. Variable v + 1 is choice v."""

    literals: tuple[int, ...]  # no variable twice, except in a clause of the instance
    bound: int
    citation: Citation
    slope: int = 0
    weights: tuple[int, ...] | None = None  # None when all are 1

    def need(self, k: int | None) -> int:
        return self.bound + self.slope * (k or 0)

    @property
    def terms(self) -> Iterator[tuple[int, int]]:
        return zip(self.literals, self.weights or (1,) * len(self.literals), strict=True)

    def weight(self, chosen: frozenset[int]) -> int:
        return sum(w for x, w in self.terms if (abs(x) - 1 in chosen) == (x > 0))

    def holds(self, chosen: frozenset[int], k: int | None = None) -> bool:
        return self.weight(chosen) >= self.need(k)

    def inequality(self) -> Inequality:
        coefficients: dict[int, int] = {}
        bound = self.bound
        for literal, weight in self.terms:
            if literal > 0:
                coefficients[literal] = coefficients.get(literal, 0) + weight
            else:
                coefficients[-literal] = coefficients.get(-literal, 0) - weight
                bound -= weight
        return Inequality({v: a for v, a in coefficients.items() if a}, bound, self.slope)

    @property
    def is_clause(self) -> bool:
        return self.bound == 1 and self.slope == 0 and self.weights is None


class Program(NamedTuple):
    """Solutions of value k or better are the 0/1 points that meet all rows at that k."""

    variables: int
    rows: list[Row]

    def at(self, k: int | None) -> list[Row]:
        """The rows that bind at k. With None, those that every solution meets."""
        return [row for row in self.rows if row.need(k) > 0 and (k is not None or not row.slope)]
