"""The sizes and gaps that Theorems 1, 4 and 8 promise, in terms of the formula."""

from collections.abc import Callable
from typing import NamedTuple

from ... import promises
from ...case import Case
from ...promises import Promise


class Measures(NamedTuple):
    n: int  # variables; the image of a formula without any is that of a formula with one
    m: int  # clauses
    literals: int  # in all clauses together
    units: int  # clauses of one literal
    k: int


def measures(case: Case) -> Measures:
    widths = [len(set(clause)) for clause in case.source.clauses]
    n = max(case.source.core.n, 1)
    return Measures(n, len(widths), sum(widths), widths.count(1), case.k or 0)


def size(part: str, text: str, formula: Callable[[Measures], int]) -> Promise:
    return promises.size(part, text, lambda case: formula(measures(case)))


sparseness_gap = promises.gap(
    "k against k + 1", lambda case: measures(case).k, lambda case: measures(case).k + 1
)
