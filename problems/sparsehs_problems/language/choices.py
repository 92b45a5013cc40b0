"""An unknown that is one of some options: the value of a function, or the class of an item."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from functools import cached_property
from itertools import combinations
from numbers import Number
from typing import Any

from ..kinds.floats import as_printed, is_float
from ..kinds.names import Items, is_flag, ordered, spelled_name
from ..wording import listed
from .discarding import must_be_used
from .expressions import (
    BRANCH,
    Condition,
    Expression,
    Linear,
    all_of,
    any_of,
    combined,
    condition,
    gathered,
    has_value,
    holding,
    linear,
    refused,
)
from .trace import current, misuse

NO_LABELS = (
    "the classes of a partition have no names: compare the classes of two items,"
    " loop over .classes, or use function(...)"
)


class Alternatives(Items):
    """What can be chosen. A float is found under the number that it prints."""

    def __init__(self, names: Iterable[Any]) -> None:
        distinct: dict[Hashable, Any] = {}
        for name in ordered(names):
            distinct.setdefault(as_printed(name), name)
        super().__init__(distinct.values())
        self.by_value = {as_printed(name): place for name, place in self.places.items()}

    def option(self, value: Any) -> int | None:
        return self.by_value.get(as_printed(value), self.place(value))

    def find(self, written: Any) -> int:
        place = self.option(written) if is_float(written) else None
        return super().find(written) if place is None else place

    @cached_property
    def are_numbers(self) -> bool:
        return all(isinstance(name, Number) or is_flag(name) for name in self.names)

    def refuse_rounded(self) -> None:
        """A number that is none of the options may be the one that a rounded float stands for."""
        for name in filter(is_float, self.names):
            linear(name)


class Choice(Expression):
    """One of some options. It can be compared with them, and is a number if they all are."""

    def __init__(self, options: Alternatives, count: int, *, labels: bool = True) -> None:
        """The first `count` of the options can be chosen."""
        self.options, self.count, self.labels = options, count, labels
        trace = current()
        self.known = None if trace.values is None else next(trace.values)
        self.node = trace.declare(("choice", count), 0, count - 1)

    def has_place(self, place: int) -> Condition:
        if self.known is not None or place >= self.count:
            return holding(self.known == place)
        return has_value(self.node, place)

    @cached_property
    def linear(self) -> Linear:
        if not self.labels:
            raise misuse(NO_LABELS)
        numbers = [linear(name).constant for name in self.options.names]
        return combined((self.has_place(place), x) for place, x in enumerate(numbers))

    @must_be_used
    def __eq__(self, other: Any) -> Condition:  # type: ignore[override]
        if isinstance(other, Choice):
            return self.agrees_with(other)
        if isinstance(other, Expression) or not self.labels:
            return super().__eq__(other)
        if (place := self.options.option(other)) is not None:
            return self.has_place(place)
        if self.options.are_numbers and (isinstance(other, Number) or is_flag(other)):
            self.options.refuse_rounded()
            linear(other)
        elif self.options.names:
            known = listed([repr(name) for name in self.options.names])
            raise misuse(f"{other!r:.60} is not one of the values to choose from: {known}")
        return holding(False)

    def agrees_with(self, other: Choice) -> Condition:
        if self.options is not other.options and not (self.labels and other.labels):
            raise misuse(NO_LABELS)
        places = list(map(other.options.option, self.options.names))
        if None in places:
            self.options.refuse_rounded()
            other.options.refuse_rounded()
        common = [(j, i) for j, i in enumerate(places) if i is not None]
        return any_of(self.has_place(j) & other.has_place(i) for j, i in common)

    @must_be_used
    def __ne__(self, other: Any) -> Condition:  # type: ignore[override]
        if are_alike([self, other]):
            return Condition([("different", (self.node, other.node))])
        return ~condition(self == other)

    def __repr__(self) -> str:
        return "?" if self.known is None else str(self.options.names[self.known])

    def formatted(self, spec: str) -> str:
        if self.known is None:
            return "?"
        if self.labels and self.options.are_numbers:
            return super().formatted(spec)
        return format(spelled_name(self.options.names[self.known]), spec)

    __hash__: Any = Expression.__hash__
    __bool__: Any = refused(BRANCH)


def are_alike(values: list[Any]) -> bool:
    """Whether they are different unknown choices, in which equal options have equal places."""
    return len({id(value) for value in values}) == len(values) and all(
        isinstance(value, Choice) and value.known is None and value.options is values[0].options
        for value in values
    )


@must_be_used
def all_different(*values: Any) -> Condition:
    """True if no two of the values are equal."""
    given = gathered(values)
    if are_alike(given):
        return Condition([("different", tuple(value.node for value in given))])
    return all_of(a != b for a, b in combinations(given, 2))
