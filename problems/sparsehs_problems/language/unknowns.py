"""What a solution consists of: subsets, truth values, functions, integers and partitions."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from copy import copy
from functools import cached_property
from itertools import chain, combinations
from random import Random
from typing import Any

from ..errors import InputError, NotASolution
from ..kinds.names import Items, Unordered, from_plain, ordered, spelled_name, to_plain
from ..solution_shapes import SolutionPart, listing
from ..user_files import users_line
from ..wording import short
from .choices import Alternatives, Choice
from .expressions import (
    Condition,
    Expression,
    Linear,
    any_of,
    holding,
    linear,
    refused,
    total,
)
from .trace import current, misuse


def whole_number(low: int, high: int) -> Expression:
    trace = current()
    node = trace.declare(("integer", low, high), low, high)
    return Expression(Linear(0, {node: 1}) if trace.values is None else linear(next(trace.values)))


def known_integer(value: Any, what: str) -> int:
    constant, terms = linear(value)
    if terms or constant.denominator != 1:
        raise misuse(f"{what} must be an integer that the data gives")
    return int(constant)


def truth_value() -> Condition:
    trace = current()
    node = trace.declare(("integer", 0, 1), 0, 1)
    return holding(node if trace.values is None else bool(next(trace.values)))


class Unknown(SolutionPart, ABC):
    """One part of a solution. It stands for `width` unknown numbers of the model, in a row."""

    width: int

    def __init__(self, items: Iterable[Any], name: str) -> None:
        if isinstance(items, str) or not isinstance(items, Iterable):
            hint = f"; write range({items})" * isinstance(items, int)
            raise misuse(f"a collection of names is needed here, and not {items!r:.60}{hint}")
        self.items, self.name = Items(items), name
        if self.items.repeated:
            twice = spelled_name(self.items.repeated[0])
            raise misuse(f"{twice} occurs twice; to tell equal things apart, use range(len(...))")
        names: list[Any] = self.items.names
        if names and all(isinstance(item, tuple) for item in names):
            self.ends = tuple(dict.fromkeys(chain.from_iterable(names)))
        self.width = len(self.items.names)
        self.entries: Sequence[Any] = ()
        current().unknowns.append(self)

    @abstractmethod
    def solution(self, values: Sequence[int]) -> Any:
        """This part of a solution, in the user's names."""

    @abstractmethod
    def values(self, solution: Any) -> list[int]:
        """The inverse. Raises `NotASolution`, or `InputError` if it is not even of the shape."""

    def varied(self, solution: Any, random: Random) -> Any:
        return solution

    def labels(self) -> Iterable[str]:
        """Of its unknown numbers."""
        return map(spelled_name, self.items.names)

    def plain(self, solution: Any) -> Any:
        """As a JSON value that `values` reads back."""
        if isinstance(solution, dict):
            pairs = [[to_plain(name), to_plain(value)] for name, value in solution.items()]
            keys = list(map(str, solution))
            named = len(set(keys)) == len(keys) and all(type(x) in (int, str) for x in solution)
            return {str(name): value for name, value in pairs} if named else pairs
        if isinstance(solution, frozenset):
            return [to_plain(name) for name in self.items.names if name in solution]
        return to_plain(solution)

    def place(self, item: Any) -> int:
        place = self.items.place(item)
        if place is None:
            raise misuse(f"{spelled_name(item)} is not one of the items of this {self.shape}")
        return place

    def assigned(self, solution: Any) -> dict[int, Any]:
        """A dict or a list of pairs, by the places of its keys."""
        pairs = list(solution.items()) if hasattr(solution, "items") else listing(solution)
        if not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in pairs):
            raise InputError(f"a solution is a dict from names to values: {short(repr(solution))}")
        given = {self.items.find(name): value for name, value in pairs}
        if len(given) < len(pairs):
            raise NotASolution("a name is given two values")
        return given

    def each_assigned(self, solution: Any) -> dict[Hashable, Any]:
        given = self.assigned(solution)
        for place, name in enumerate(self.items.names):
            if place not in given:
                raise NotASolution(f"{spelled_name(name)} has no value")
        return {name: given[place] for place, name in enumerate(self.items.names)}

    def __repr__(self) -> str:
        return f"<unknown {self.shape}>"

    __iter__: Any = refused(
        "an unknown cannot be looped over; loop over the data, and write x[item]"
    )
    __contains__: Any = refused("`item in x` would need the solution; write x[item]")
    __len__: Any = refused("len(x) would need the solution; write x.size")
    __bool__: Any = refused("whether an unknown is empty depends on the solution; write x.size > 0")
    __eq__: Any = refused("compare unknowns item by item, as in x[item] == y[item]")
    __hash__: Any = None


class Subset(Unknown):
    """`chosen[item]` is the condition that it holds the item, and `~chosen` holds all others."""

    shape = "subset"

    def __init__(self, items: Iterable[Any], name: str) -> None:
        super().__init__(items, name)
        self.entries: Sequence[Condition] = [truth_value() for _ in range(self.width)]

    def __getitem__(self, item: Any) -> Condition:
        return self.entries[self.place(item)]

    @property
    def size(self) -> Expression:
        return total(self.entries)

    def __invert__(self) -> Subset:
        others = copy(self)
        others.entries = [~entry for entry in self.entries]
        return others

    def solution(self, values: Sequence[int]) -> Any:
        return frozenset(name for name, x in zip(self.items.names, values, strict=True) if x)

    def values(self, solution: Any) -> list[int]:
        """For each item, 1 if the solution holds it."""
        count = len(self.items.names)
        if hasattr(solution, "items"):
            flags = self.assigned(solution)
            if any(flag not in (0, 1) for flag in flags.values()):
                raise InputError("a solution that is a dict must map names to true or false")
            return [int(flags.get(place, 0)) for place in range(count)]
        listed = listing(solution)
        places = set(map(self.items.find, listed))
        if len(places) < len(listed):
            raise NotASolution("a name is listed twice")
        return [int(place in places) for place in range(count)]


class Assignment(Subset):
    """`truth[name]` is a variable, and `truth.literal(-3)` the negation of the third."""

    shape = "assignment"

    def literal(self, signed: int) -> Condition:
        if not 1 <= abs(signed) <= self.width:
            raise misuse(f"{signed} is no literal of {self.width} variables")
        entry = self.entries[abs(signed) - 1]
        return entry if signed > 0 else ~entry

    def solution(self, values: Sequence[int]) -> Any:
        return dict(zip(self.items.names, map(bool, values), strict=True))

    def values(self, solution: Any) -> list[int]:
        """It may also be literals, or pairs of a name and its value."""
        if isinstance(solution, list | tuple) and solution:
            if all(isinstance(x, list | tuple) and [*map(type, x[1:])] == [bool] for x in solution):
                solution = {from_plain(name): flag for name, flag in solution}
            elif all(type(x) is int for x in solution) and min(solution) < 0:
                solution = self.from_literals(solution)
        return super().values(solution)

    def from_literals(self, literals: Sequence[int]) -> dict[Hashable, bool]:
        if self.items.names != list(range(1, self.width + 1)):
            raise InputError("signed numbers need the variables 1, 2, ...; pass a dict of names")
        truth: dict[Hashable, bool] = {}
        for literal in literals[:-1] if literals[-1] == 0 else literals:
            if truth.setdefault(abs(literal), literal > 0) != (literal > 0):
                raise NotASolution(f"variable {abs(literal)} is both true and false")
        return truth


class Function(Unknown):
    """`f[item]` is the value of an item. It can be compared with values, and with other items'."""

    shape = "function"

    def __init__(self, items: Iterable[Any], options: Iterable[Any], name: str) -> None:
        super().__init__(items, name)
        if isinstance(options, str) or not isinstance(options, Iterable):
            raise misuse(f"the values must be a collection such as range(3), not {options!r:.60}")
        self.options = Alternatives(options)
        count = len(self.options.names)
        self.entries: Sequence[Choice] = [Choice(self.options, count) for _ in range(self.width)]

    def __getitem__(self, item: Any) -> Choice:
        return self.entries[self.place(item)]

    def solution(self, values: Sequence[int]) -> Any:
        return {x: self.options.names[j] for x, j in zip(self.items.names, values, strict=True)}

    def values(self, solution: Any) -> list[int]:
        places = []
        for name, value in self.each_assigned(solution).items():
            try:
                places.append(self.options.find(value))
            except NotASolution:
                cause = f"{spelled_name(name)} cannot have the value {spelled_name(value)}"
                raise NotASolution(cause) from None
        return places


class Integers(Unknown):
    """`x[item]` is the number of an item."""

    shape = "integers"

    def __init__(self, items: Iterable[Any], low: Any, high: Any, name: str) -> None:
        super().__init__(items, name)
        self.low = known_integer(low, "the lowest value")
        self.high = known_integer(high, "the highest value")
        self.entries: Sequence[Expression] = [
            whole_number(self.low, max(self.low, self.high)) for _ in range(self.width)
        ]
        if self.entries and self.high < self.low:
            current().impose(("least", (-1,)))

    def __getitem__(self, item: Any) -> Expression:
        return self.entries[self.place(item)]

    def solution(self, values: Sequence[int]) -> Any:
        return dict(zip(self.items.names, values, strict=True))

    def values(self, solution: Any) -> list[int]:
        numbers = []
        for name, value in self.each_assigned(solution).items():
            if isinstance(value, str) and value.removeprefix("-").isdecimal():
                value = int(value)
            is_whole = hasattr(value, "denominator") and value.denominator == 1
            if not is_whole or not self.low <= value <= self.high:
                cause = f"{spelled_name(name)} has the value {short(value)}"
                raise NotASolution(f"{cause}, which is no integer from {self.low} to {self.high}")
            numbers.append(int(value))
        return numbers


class Integer(Integers):
    shape = "integer"

    def solution(self, values: Sequence[int]) -> Any:
        return values[0]

    def values(self, solution: Any) -> list[int]:
        return super().values({self.items.names[0]: solution})


class Class:
    """One class of a partition, which may be empty. It is used like a subset."""

    def __init__(self, whole: Partition, place: int) -> None:
        self.whole, self._place = whole, place
        self._listed_at = place

    def __hash__(self) -> int:
        """A set of classes follows the order in which they are listed, and not their addresses."""
        return self._listed_at

    def __getitem__(self, item: Any) -> Condition:
        return self.whole[item].has_place(self._place)

    @property
    def size(self) -> Expression:
        return total(entry.has_place(self._place) for entry in self.whole.entries)

    __iter__, __contains__, __len__ = Unknown.__iter__, Unknown.__contains__, Unknown.__len__


class Partition(Unknown):
    """`p[a] == p[b]` says that two items share a class. `p.size` counts the classes in use.

    Classes have no names. They are numbered as they come into use, so each partition is one
    solution, and a proof need not go through every renaming.
    """

    shape = "partition"

    def __init__(self, items: Iterable[Any], at_most: int | None, name: str) -> None:
        super().__init__(items, name)
        self.offered = self.width if at_most is None else known_integer(at_most, "at_most")
        if self.offered < 0 and not self.width:
            current().impose(("least", (-1,)))
        self.most = max(0, min(self.offered, self.width))  # that can be in use
        counts = [min(i + 1, self.most) for i in range(self.width)]  # of the classes open to each
        if current().any_class:
            self.most = max(0, self.offered)
            counts = [self.most] * self.width
        places = Alternatives(range(self.most))
        self.entries: Sequence[Choice] = [Choice(places, count, labels=False) for count in counts]
        current().impose(("ordered", tuple(entry.node for entry in self.entries)))

    def __getitem__(self, item: Any) -> Choice:
        return self.entries[self.place(item)]

    @cached_property
    def classes(self) -> tuple[Class, ...]:
        """`at_most` of them, or else one for each item."""
        trace = current()
        arranged = trace.arranged.get(len(trace.listings), list)
        trace.listings.append(users_line())
        listed = arranged([Class(self, place) for place in range(self.offered)])
        for position, each in enumerate(listed):
            each._listed_at = position
        return tuple(listed)

    @property
    def size(self) -> Expression:
        return total(any_of(x.has_place(j) for x in self.entries) for j in range(self.most))

    def varied(self, solution: Any, random: Random) -> Any:
        used = len(set(solution.values()))
        labels = random.sample(range(used), used)
        return {item: labels[place] for item, place in solution.items()}

    def solution(self, values: Sequence[int]) -> Any:
        return dict(zip(self.items.names, values, strict=True))

    def values(self, solution: Any) -> list[int]:
        places: dict[Hashable, int] = {}
        labels = map(from_plain, self.each_assigned(solution).values())
        numbers = [places.setdefault(label, len(places)) for label in labels]
        if len(places) > self.most:
            raise NotASolution(f"there are {len(places)} classes, and at most {self.most} may be")
        return numbers


def subset(items: Iterable[Any], *, name: str = "") -> Subset:
    """An unknown set of the items. A solution gives it as a frozenset.

    Parameters
    ----------
    items : iterable
        What it may hold, all different. For a list of numbers, take `range(len(numbers))`.
    name : str, optional
        Its title in a picture, and its key in a solution that has several unknowns.
    """
    return Subset(items, name)


def assignment(variables: Iterable[Any], *, name: str = "") -> Assignment:
    """An unknown truth value for each variable. A solution gives them as a dict.

    Parameters
    ----------
    variables : iterable
        Their names. `x.literal(-3)` is the negation of the third.
    name : str, optional
        Its title in a picture, and its key in a solution that has several unknowns.
    """
    return Assignment(variables, name)


def function(items: Iterable[Any], values: Iterable[Any], *, name: str = "") -> Function:
    """One of the values for each item. A solution gives them as a dict.

    Parameters
    ----------
    items : iterable
        What gets a value.
    values : iterable
        The values to choose from. If they are numbers, `x[item]` is a number too.
    name : str, optional
        Its title in a picture, and its key in a solution that has several unknowns.
    """
    return Function(items, values, name)


def integers(items: Iterable[Any], low: int, high: int, *, name: str = "") -> Integers:
    """An unknown integer for each item. A solution gives them as a dict.

    Parameters
    ----------
    items : iterable
        What gets an integer.
    low, high : int
        The least and the greatest value.
    name : str, optional
        Its title in a picture, and its key in a solution that has several unknowns.
    """
    return Integers(items, low, high, name)


def integer(low: int, high: int, *, name: str = "") -> Expression:
    """One unknown integer.

    Parameters
    ----------
    low, high : int
        Its least and its greatest value.
    name : str, optional
        Its title in a picture, and its key in a solution that has several unknowns.
    """
    return Integer([name or "the integer"], low, high, name).entries[0]


def partition(items: Iterable[Any], *, at_most: int | None = None, name: str = "") -> Partition:
    """The items in classes. A solution is a dict from items to classes.

    The classes have no names, and some of `x.classes` may be empty, so treat them all alike. Where
    they differ, as machines of different speeds do, use `function`.

    Parameters
    ----------
    items : iterable
        Proofs are shortest when those that are hardest to place come first.
    at_most : int, optional
        The most classes.
    name : str, optional
        Its title in a picture, and its key in a solution that has several unknowns.
    """
    return Partition(items, at_most, name)


def groups_of(size: int, items: Iterable[Any]) -> list[tuple[Any, ...]]:
    """All groups of `size` items. A solution may list the members of a group in any order."""
    return list(map(Unordered, combinations(ordered(items), size)))
