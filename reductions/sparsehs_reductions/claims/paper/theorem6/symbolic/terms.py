"""Linear terms in integer unknowns. Unlike Z3's own, equal terms are equal Python values."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import lcm
from typing import Any, NoReturn

import z3

from sparsehs_certificates.backends.z3 import satisfiable
from sparsehs_certificates.search import Stopped
from sparsehs_problems.exact import Exact

from ..vertices import Number

Formula = Any  # a Z3 formula, or a bool where no unknown is left
Values = Mapping[str, int]


@dataclass(frozen=True)
class Term:
    """A sum of unknowns and absolute values. Arithmetic gives a plain number once none is left.

    >>> m = unknown("m")
    >>> print(2 * (m + 1) - abs(3 - m) - 3)
    -|-m + 3| + 2m - 1
    >>> (m + 1) - m
    1
    """

    weights: tuple[tuple["str | Term", Exact], ...]  # a term as a key is its absolute value
    constant: Exact = 0

    def __add__(self, other: Number) -> Number:
        if not isinstance(other, Term):
            return Term(self.weights, self.constant + other)
        total = dict(self.weights)
        for key, weight in other.weights:
            total[key] = total.get(key, 0) + weight
        kept = sorted((item for item in total.items() if item[1]), key=lambda item: str(item[0]))
        constant = self.constant + other.constant
        return Term(tuple(kept), constant) if kept else constant

    def __mul__(self, factor: Exact) -> Number:
        weights = tuple((key, whole(weight * factor)) for key, weight in self.weights)
        return Term(weights, whole(self.constant * factor)) if factor else 0

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Number) -> Number:
        return self + -1 * other

    def __rsub__(self, other: Number) -> Number:
        return -1 * self + other

    def __abs__(self) -> "Term":
        return Term(((self, 1),))

    def __le__(self, other: Number) -> Formula:
        return non_negative(other - self)

    def __ge__(self, other: Number) -> Formula:
        return non_negative(self - other)

    def __lt__(self, other: Number) -> Formula:
        return z3.Not(self >= other)

    def __gt__(self, other: Number) -> Formula:
        return z3.Not(self <= other)

    def __bool__(self) -> NoReturn:
        raise TypeError(f"Python cannot tell whether {self} is 0")

    def __str__(self) -> str:
        parts = [
            {"1": "", "-1": "-"}.get(str(weight), str(weight))
            + (key if type(key) is str else f"|{key}|")
            for key, weight in self.weights
        ]
        return " + ".join(parts + [str(self.constant)] * bool(self.constant)).replace("+ -", "- ")


def whole(number: Exact) -> Exact:
    return number.numerator if number.denominator == 1 else number


def unknown(name: str) -> Term:
    return Term(((name, 1),))


def value(term: Number, values: Values) -> Number:
    """An unknown that `values` leaves out is 0, as Z3 leaves out those that do not matter."""
    if not isinstance(term, Term):
        return term
    total: Number = term.constant
    for key, weight in term.weights:
        total += weight * (values.get(key, 0) if isinstance(key, str) else abs(value(key, values)))
    return total


@cache
def expression(term: Term) -> Any:
    """The Z3 expression of a term with integer weights."""
    parts = [z3.IntVal(term.constant)]
    for key, weight in term.weights:
        part = z3.Int(key) if isinstance(key, str) else size(key)
        parts.append(part if weight == 1 else weight * part)
    return z3.Sum(parts)


@cache
def size(term: Term) -> Any:
    return z3.If(term >= 0, expression(term), expression(-1 * term))


@cache
def non_negative(term: Number) -> Formula:
    if not isinstance(term, Term):
        return term >= 0
    numbers = [term.constant, *(weight for _, weight in term.weights)]
    return expression(term * lcm(*(Fraction(number).denominator for number in numbers))) >= 0


def equal(left: Number, right: Number) -> Formula:
    return z3.And(left <= right, left >= right)


def between(low: Number, middle: Number, high: Number) -> Formula:
    return z3.And(low <= middle, middle <= high)


def example(constraints: Iterable[Formula]) -> Values | None:
    """Values that meet the constraints, by Z3 alone. It guides a search, and proves nothing."""
    solver = z3.SimpleSolver()
    solver.add(*constraints)
    try:
        if not satisfiable(solver, None):
            return None
    except Stopped:
        return None
    model = solver.model()
    return {name.name(): model[name].as_long() for name in model.decls()}
