"""Guesses a formula in m from Z3's values at one large m. The guess is then proved for all m."""

from collections.abc import Callable

from ..names import Number
from .model import M, R
from .terms import Formula, Values, between, equal, value

LARGE = 1000
ROOMY = 10 * M  # an r at which no length that is made of m and d alone matters


def in_m(number: int) -> Number:
    """The term with the least constant that has this value at the large m.

    >>> print(in_m(2), in_m(999), in_m(2993), sep=", ")
    2, m - 1, 3m - 7
    """
    slope = round(number / LARGE)
    return slope * M + (number - slope * LARGE)


def greatest_r(example: Callable[[Formula, Formula], Values | None]) -> Values | None:
    """Of the examples at the large m with r up to `ROOMY`, one with the greatest r."""
    best, low, high = None, 0, value(ROOMY, {"m": LARGE})
    while low <= high:
        middle = low if best is None else (low + high) // 2
        values = example(equal(M, LARGE), between(middle, R, high))
        if values is not None:
            best, low = values, values["r"] + 1
        elif best is None:
            break
        else:
            high = middle - 1
    return best
