"""The vertex names of Theorems 1, 4 and 8: letters with subscripts and superscripts."""

from collections.abc import Hashable
from typing import NamedTuple


class Symbol(NamedTuple):
    """A bar is written as a leading tilde.

    >>> Symbol("y", (3, 0), (1,)), Symbol("x", (2,), bar=True)
    (y_{3,0}^1, ~x_2)
    """

    letter: str
    below: tuple[Hashable, ...]
    above: tuple[Hashable, ...] = ()
    bar: bool = False

    def __repr__(self) -> str:
        return "~" * self.bar + self.letter + script("_", self.below) + script("^", self.above)


def script(mark: str, parts: tuple[Hashable, ...]) -> str:
    text = ",".join(map(str, parts))
    return mark * bool(text) + (f"{{{text}}}" if len(text) > 1 else text)


Literal = tuple[Hashable, bool]  # the index of a variable, and whether the literal is positive
Edge = tuple[Symbol, Symbol]


def x(i: Hashable, positive: bool, *above: Hashable) -> Symbol:
    """The vertex of a literal, or with superscripts one that is named after it."""
    return Symbol("x", (i,), above, bar=not positive)
