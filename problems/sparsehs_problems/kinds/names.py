"""Users' names for things: their order, their form in JSON, and finding what a file means."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, KeysView, Set
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from ..errors import NotASolution
from ..exact import MAX_DIGITS
from ..user_files import users_line
from ..wording import listed, short

CANONICAL_INTEGER = re.compile(rf"0|-?[1-9][0-9]{{0,{MAX_DIGITS - 1}}}")


@dataclass
class Reversals:
    """Whether an edge is taken to equal its reverse, and the user's line that first asked."""

    count: bool = False
    asked: tuple[str | None, int | None] | None = None


reversals: ContextVar[Reversals | None] = ContextVar("reversals", default=None)


def reverse_counts() -> bool:
    """Only the user knows whether a pair has a direction. So a definition is run both ways."""
    state = reversals.get()
    if state is None:
        return False
    state.asked = state.asked or users_line()
    return state.count


class Unordered(tuple[Any, ...]):
    """A tuple whose order means nothing, such as an edge. Unknowns find it in any order."""

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, tuple) or len(self) != len(other):
            return False
        if super().__eq__(other):
            return True
        is_turned = all(self.count(x) == other.count(x) for x in self)
        return is_turned and (isinstance(other, Unordered) or reverse_counts())

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__


def as_held(name: Any, holds: Callable[[Any], bool]) -> Any:
    """The name, or the reverse of an edge if only that is held and counts."""
    is_turned = isinstance(name, Unordered) and not holds(name) and holds(name[::-1])
    return name[::-1] if is_turned and reverse_counts() else name


class Keys(KeysView[Any]):
    """They look for edges as their dict does."""

    def __init__(self, mapping: dict[Any, Any]) -> None:
        super().__init__(mapping)
        self.mapping = mapping

    def __reversed__(self) -> Any:
        return reversed(self.mapping)


class Entries(dict[Any, Any]):
    """A dict in an instance's data."""

    def __contains__(self, key: object) -> bool:
        return super().__contains__(as_held(key, super().__contains__))

    def get(self, key: Any, default: Any = None) -> Any:
        return super().get(as_held(key, super().__contains__), default)

    def keys(self) -> Any:
        return Keys(self)

    def __missing__(self, key: Any) -> Any:
        if isinstance(key, Unordered) and super().__contains__(key[::-1]):
            return self[key[::-1]]  # the other reading is an error, so this one is meant
        raise KeyError(key)


def keeping_order(method: Callable[..., Any]) -> Any:
    """An operation of `Members`. It looks for edges as `in` does."""

    def combined(own: Any, *others: Any) -> Any:
        def held(other: Any) -> Any:
            names = (as_held(name, partial(frozenset.__contains__, own)) for name in other)
            return frozenset(names) if isinstance(other, set | frozenset) else names

        made = method(own, *(held(x) if isinstance(x, Iterable) else x for x in others))
        return Members(made) if isinstance(made, frozenset) else made

    return combined


class Members(frozenset[Any]):
    """A set in an instance's data. A loop goes through it in the same order in every run."""

    @cached_property
    def order(self) -> tuple[Any, ...]:
        members = tuple(super().__iter__())
        return members if all(map(has_fixed_hash, members)) else tuple(sorted(members, key=rank))

    def __iter__(self) -> Iterator[Any]:
        return iter(self.order)

    def __contains__(self, name: object) -> bool:
        return super().__contains__(as_held(name, super().__contains__))

    def __repr__(self) -> str:
        return f"frozenset({{{', '.join(map(repr, self))}}})" if self else "frozenset()"

    __and__, __rand__ = keeping_order(frozenset.__and__), keeping_order(frozenset.__rand__)
    __or__, __ror__ = keeping_order(frozenset.__or__), keeping_order(frozenset.__ror__)
    __sub__, __rsub__ = keeping_order(frozenset.__sub__), keeping_order(frozenset.__rsub__)
    __xor__, __rxor__ = keeping_order(frozenset.__xor__), keeping_order(frozenset.__rxor__)
    intersection, union = keeping_order(frozenset.intersection), keeping_order(frozenset.union)
    difference, copy = keeping_order(frozenset.difference), keeping_order(frozenset.copy)
    symmetric_difference = keeping_order(frozenset.symmetric_difference)
    isdisjoint, issubset = keeping_order(frozenset.isdisjoint), keeping_order(frozenset.issubset)
    issuperset = keeping_order(frozenset.issuperset)


def has_fixed_hash(name: Any) -> bool:
    return all(map(has_fixed_hash, name)) if isinstance(name, tuple) else isinstance(name, int)


def is_flag(value: object) -> bool:
    """Python's truth values, and NumPy's."""
    return type(value).__name__ in ("bool", "bool_")


def truth_values_in(name: Any) -> int:
    return sum(map(truth_values_in, name)) if isinstance(name, tuple | frozenset) else is_flag(name)


def ordered(items: Iterable[Any]) -> list[Any]:
    """A set's order changes from run to run, and a model's must not."""
    unordered = isinstance(items, Set) and not hasattr(items, "mapping")
    return sorted(items, key=rank) if unordered else list(items)


def name_of(word: str) -> int | str:
    """A name is an integer just when it prints the same as one, so "007" and "7" stay apart."""
    return int(word) if CANONICAL_INTEGER.fullmatch(word) else word


def rank(name: Any) -> tuple[Any, ...]:
    if isinstance(name, tuple | frozenset):
        return 2, *map(rank, ordered(name))
    return (0, name) if isinstance(name, int) else (1, str(name))


def to_plain(name: Any) -> Any:
    """As a JSON value. What JSON has no form for becomes its text."""
    if isinstance(name, tuple):
        return list(map(to_plain, name))
    if isinstance(name, frozenset):
        return {"set": list(map(to_plain, ordered(name)))}
    if type(name) in (int, str, bool) or name is None:
        return name
    return name.__index__() if hasattr(name, "__index__") else str(name)


def from_plain(value: Any) -> Hashable:
    if isinstance(value, dict) and list(value) == ["set"]:
        return frozenset(map(from_plain, value["set"]))
    name: Hashable = tuple(map(from_plain, value)) if isinstance(value, list | tuple) else value
    return name


def as_text(name: Any) -> Hashable:
    """The same for a name and for what a file has in its place, where 7 may be "7"."""
    if isinstance(name, frozenset):
        return frozenset(map(as_text, name))
    return tuple(map(as_text, name)) if isinstance(name, tuple) else str(name)


def spelled_name(name: Any) -> str:
    if isinstance(name, frozenset):
        return "{" + listed(list(map(spelled_name, ordered(name)))) + "}"
    return f"({listed(list(map(spelled_name, name)))})" if isinstance(name, tuple) else short(name)


class Items:
    """Distinct names in a fixed order."""

    def __init__(self, names: Iterable[Any]) -> None:
        self.places: dict[Hashable, int] = {}
        self.unordered: dict[Hashable, int] = {}
        self.repeated: list[Hashable] = []
        for name in ordered(names):
            if self.place(name) is not None:
                self.repeated.append(name)
                continue
            if isinstance(name, Unordered):
                self.unordered[frozenset(name), len(name)] = len(self.places)
            self.places[tuple(name) if isinstance(name, Unordered) else name] = len(self.places)
        self.names = list(self.places)

    def place(self, name: Any) -> int | None:
        place = self.places.get(name)
        if place is None and self.unordered and isinstance(name, tuple | frozenset):
            return self.unordered.get((frozenset(name), len(name)))
        return place

    def meant(self, name: Any) -> int | None:
        """True equals 1, but nobody who writes it means the name 1."""
        place = self.place(name)
        if place is None or truth_values_in(name) != truth_values_in(self.names[place]):
            return None
        return place

    @cached_property
    def by_text(self) -> dict[Hashable, set[int]]:
        found: dict[Hashable, set[int]] = {}
        loose = set(self.unordered.values())
        for place, name in enumerate(self.names):
            forms = [as_text(name), str(name)]
            if place in loose and isinstance(name, tuple):
                forms.append((frozenset(map(as_text, name)), len(name)))
            for form in forms:
                found.setdefault(form, set()).add(place)
        return found

    def find(self, written: Any) -> int:
        """The place of what a solution names, as a Python value, in JSON or in a text file."""
        name = frozenset(written) if isinstance(written, set) else from_plain(written)
        if (place := self.meant(name)) is not None:
            return place
        if name is None or name != name:  # it is missing, and is not the text "None" or "nan"
            raise NotASolution(f"{spelled_name(name)} is not part of the instance")
        alike = self.by_text.get(as_text(name), set())
        if not alike and isinstance(name, tuple):
            alike = self.by_text.get((frozenset(map(as_text, name)), len(name)), set())
        if len(alike) != 1:
            raise NotASolution(f"{spelled_name(name)} is not part of the instance")
        return min(alike)


def plain_names(names: Iterable[Hashable]) -> list[Any]:
    """Distinct names that JSON can hold: integers and strings stay, and others become text."""
    given: list[Any] = list(names)
    if set(map(type, given)) <= {int, str}:
        return given
    taken = {name for name in given if type(name) in (int, str)}
    plain: list[int | str] = []
    for place, name in enumerate(given, 1):
        if type(name) is int or type(name) is str:
            plain.append(name)
            continue
        text = str(name)
        while text in taken:
            text += f"#{place}"
        taken.add(text)
        plain.append(text)
    return plain
