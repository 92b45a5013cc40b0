"""Where a definition's floats meet exact numbers. A float stands for the decimal that it prints."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from math import isfinite
from numbers import Rational, Real
from typing import Any

from ..exact import Exact, exact

# A double holds 15 digits. One that was rounded prints with so few only once in a million times.
MOST_DIGITS = 10
MOST_BITS = 40


def is_float(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, Rational)


def may_be_rounded(value: Any) -> bool:
    """Whether a finite float looks like the result of a calculation, and not like a literal.

    >>> [may_be_rounded(x) for x in (0.1, 2 / 3, 0.1 * 3, 2**-20, (10**17 + 1) / 1)]
    [False, True, True, False, True]
    """
    number = float(value)
    if abs(number) >= 2**53:
        return True
    stored = Fraction(number)
    is_stored_whole = stored == exact(number) and stored.numerator.bit_length() <= MOST_BITS
    return not is_stored_whole and float(f"{number:.{MOST_DIGITS}g}") != number


def as_printed(value: Any) -> Any:
    """A finite float as an exact number. Any other value stays."""
    return exact(value) if is_float(value) and isfinite(value) else value


def formatted(number: Exact, spec: str) -> str:
    """As `format`, which takes no fraction before Python 3.12."""
    if isinstance(number, int):
        return format(number, spec)
    return format(Decimal(number.numerator) / number.denominator, spec)


def comparing(method: Callable[[Any, Any], Any]) -> Any:
    return lambda self, other: method(self, as_printed(other))


def computing(method: Callable[..., Any]) -> Any:
    return lambda *operands: comparable(method(*operands))


class Quotient(Fraction):
    """A fraction in an instance's data. Given as 0.1, it equals 0.1. A `Fraction` does not."""

    __slots__ = ()

    __eq__ = comparing(Fraction.__eq__)
    __lt__, __le__ = comparing(Fraction.__lt__), comparing(Fraction.__le__)
    __gt__, __ge__ = comparing(Fraction.__gt__), comparing(Fraction.__ge__)
    __hash__ = Fraction.__hash__

    __add__, __radd__ = computing(Fraction.__add__), computing(Fraction.__radd__)
    __sub__, __rsub__ = computing(Fraction.__sub__), computing(Fraction.__rsub__)
    __mul__, __rmul__ = computing(Fraction.__mul__), computing(Fraction.__rmul__)
    __truediv__, __rtruediv__ = computing(Fraction.__truediv__), computing(Fraction.__rtruediv__)
    __mod__, __pow__ = computing(Fraction.__mod__), computing(Fraction.__pow__)
    __neg__, __abs__ = computing(Fraction.__neg__), computing(Fraction.__abs__)

    def __format__(self, spec: str) -> str:
        return formatted(self, spec) if spec else str(self)

    def __repr__(self) -> str:
        return f"Fraction({self.numerator}, {self.denominator})"


def comparable(value: Any) -> Any:
    """A number as a definition gets it."""
    return Quotient(value) if type(value) is Fraction else value
