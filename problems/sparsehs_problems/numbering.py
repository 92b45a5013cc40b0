"""Gives numbers to the names in a user's data."""

import operator
import re
from collections.abc import Hashable, Iterable
from typing import Any, TypeVar

from .caveats import Caveat
from .data import Family
from .errors import InputError
from .exact import quoted

MAX_VERTICES = 10_000_000

Item = TypeVar("Item")


class Names:
    """Numbers names in order of first appearance, or holds them to a list declared beforehand."""

    def __init__(self, declared: Iterable[Hashable] | None) -> None:
        self.numbers: dict[Hashable, int] = {}
        self.closed = False
        self.words: list[str] = []  # strings that were taken for their letters, which were new
        for name in () if declared is None else declared:
            self.number(name)
        self.closed = declared is not None

    def number(self, name: Hashable) -> int:
        number = self.numbers.get(name)
        if number is None:
            if self.closed:
                raise InputError(f"{name!r} is not one of the instance's vertices or elements")
            number = self.numbers[name] = len(self.numbers)
            if number >= MAX_VERTICES:
                raise InputError(f"the instance is past the limit of {MAX_VERTICES} vertices")
        return number

    def members(self, group: Iterable[Hashable]) -> Iterable[Hashable]:
        if isinstance(group, str) and len(group) > 1 and not self.numbers.keys() >= set(group):
            self.words.append(group)
        return in_order(group)

    def family(self, sets: Iterable[Iterable[Hashable]]) -> Family:
        return tuple(tuple(sorted({self.number(name) for name in self.members(s)})) for s in sets)

    def named(self, family: Family) -> tuple[tuple[Hashable, ...], ...]:
        order = tuple(self.numbers)
        return tuple(tuple(order[x] for x in members) for members in family)

    def declare_variables(self, clauses: Family) -> None:
        """Literal i speaks of the i-th variable; undeclared ones are named by their numbers."""
        if any(0 in clause for clause in clauses):
            raise InputError("0 is not a literal")
        highest = max((abs(literal) for clause in clauses for literal in clause), default=0)
        if highest > (len(self.numbers) if self.closed else MAX_VERTICES):
            raise InputError(f"variable {highest} is past the declared variables or their limit")
        if not self.closed:
            for variable in range(1, highest + 1):
                self.number(variable)

    def word_caveats(self) -> list[str]:
        """A string iterates over its letters, although it is more often one name, or several."""
        for word in self.words:
            if word in self.numbers or re.search(r"\w[,;] ?\w", word):
                raise InputError(
                    f"the string {quoted(word)} stands where a list of names belongs;"
                    " split it, or put it in a list"
                )
        return [
            Caveat(f"a string such as {quoted(x)} is read letter by letter") for x in self.words[:1]
        ]

    def lookalike_caveats(self, known: int) -> list[str]:
        """For a name after the first `known` that only differs in type from one of these."""
        names = list(self.numbers)
        texts = {str(name): name for name in names[:known]} if known < len(names) else {}
        twins = [(name, texts[str(name)]) for name in names[known:] if str(name) in texts]
        return [Caveat(f"{a!r} in a ball and {b!r} are different names") for a, b in twins[:1]]


def in_order(names: Iterable[Item]) -> Iterable[Item]:
    """A set's order changes from run to run, and the numbering must not."""
    return sorted(names, key=repr) if isinstance(names, set | frozenset) else names


def whole(value: Any, what: str) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"{what} must be an integer, not {value!r}")
    return operator.index(value)
