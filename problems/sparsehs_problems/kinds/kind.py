"""The kinds of data that annotations name: numbers, names, and collections of them.

An instance holds each value in a frozen form, made of tuples. A kind reads a value into that form,
and turns it back into Python, JSON and words.
"""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Any, NamedTuple

from ..errors import InputError, NotASolution
from ..exact import Exact, exact, json_number, quoted, spelled
from ..numbering import Names
from ..wording import counted, listed, short
from .floats import comparable
from .names import Items, from_plain, name_of, ordered, rank, spelled_name, to_plain

NEEDED = inspect.Parameter.empty  # in place of a default

Rename = Callable[[Any], Any]


@dataclass
class Scope:
    """What reading one value needs to know of the others, and what it leaves to say."""

    problem: str = "this problem"
    options: dict[str, Any] = field(default_factory=dict)  # such as vertices= and weight=
    notes: list[str] = field(default_factory=list)
    names: Names | None = None  # of the first graph, set system or formula
    loops: list[Hashable] = field(default_factory=list)  # where one was dropped

    @cached_property
    def vertices(self) -> Items:
        return Items(() if self.names is None else list(self.names.numbers))


class Kind(ABC):
    keywords: tuple[str, ...] = ()  # of `instance`, which say how a first field is read
    is_text = False  # whether a file holds a value as a line, letter for letter

    @abstractmethod
    def read(self, value: Any, scope: Scope) -> Any:
        """The frozen form. Raises `InputError` if the value is not of this kind."""

    def given(self, value: Any) -> Any:
        """As the definition and the user get it."""
        return value

    def plain(self, value: Any) -> Any:
        """As a JSON value."""
        return to_plain(value)

    def unplain(self, value: Any) -> Any:
        """From a JSON value, to what `read` takes."""
        return value

    def typed(self, text: str) -> Any:
        """From a command line's word that is no JSON, to what `read` takes."""
        raise InputError(f"write it as JSON, and not as {quoted(text)}")

    def spelled(self, value: Any) -> str:
        return spelled_name(value)

    def counts(self, name: str, value: Any) -> list[str]:
        """The field of this name in a few words."""
        return [f"{name}={short(self.spelled(value))}"]

    def renamed(self, value: Any, rename: Rename) -> Any:
        """With other names for vertices, elements and variables."""
        return value

    def essence(self, value: Any) -> Hashable:
        """The same for values that differ only in an order that means nothing."""
        frozen: Hashable = value
        return frozen


class Field(NamedTuple):
    """One part of a problem's data. With the default None, an instance may lack it."""

    name: str
    kind: Kind
    default: Any = NEEDED
    option: str = ""  # how to ask for it, if files and the command line have a place for it alone


@dataclass(frozen=True)
class NumberKind(Kind):
    whole: bool = False
    least: int | None = None
    among: range | None = None

    def read(self, value: Any, scope: Scope) -> Exact:
        number = exact(value, "the value")
        if self.whole and number.denominator != 1:
            raise InputError(f"{spelled(number)} is not an integer")
        if self.least is not None and number < self.least:
            raise InputError(f"{spelled(number)} is below {self.least}")
        if self.among is not None and number not in self.among:
            raise InputError(f"{spelled(number)} is not in {self.among}")
        return number

    def given(self, value: Any) -> Any:
        return comparable(value)

    def plain(self, value: Any) -> Any:
        return json_number(value)

    def typed(self, text: str) -> Any:
        return text

    def spelled(self, value: Any) -> str:
        return spelled(value)


class FlagKind(Kind):
    def read(self, value: Any, scope: Scope) -> bool:
        if value not in (True, False):
            raise InputError(f"{short(repr(value))} is neither true nor false")
        return bool(value)

    def typed(self, text: str) -> Any:
        return {"true": True, "yes": True, "false": False, "no": False}.get(text.lower(), text)


class NameKind(Kind):
    def read(self, value: Any, scope: Scope) -> Any:
        hash(value)
        return value

    def unplain(self, value: Any) -> Any:
        return from_plain(value)

    def typed(self, text: str) -> Any:
        return name_of(text)


class VertexKind(NameKind):
    def read(self, value: Any, scope: Scope) -> Any:
        try:
            return scope.vertices.names[scope.vertices.find(value)]
        except NotASolution as error:
            raise InputError(error.cause) from None

    def renamed(self, value: Any, rename: Rename) -> Any:
        return rename(value)


def from_word(kind: Kind, word: str) -> Any:
    """One of several between commas, which may stand in quotes."""
    if not (word := word.strip()):
        raise InputError("a value between commas is empty")
    is_quoted = len(word) > 1 and word[0] == word[-1] == '"'
    return word[1:-1] if is_quoted else kind.typed(word)


def entries(value: Any, what: str) -> list[Any]:
    is_table = hasattr(value, "columns") or hasattr(value, "is_multigraph")
    if isinstance(value, str | bytes | Mapping) or is_table or not isinstance(value, Iterable):
        raise InputError(f"{what} is needed, and not {short(repr(value))}")
    return ordered(value)


@dataclass(frozen=True)
class ListKind(Kind):
    item: Kind
    make: Callable[[Iterable[Any]], Any] = list

    def read(self, value: Any, scope: Scope) -> Any:
        return tuple(self.item.read(entry, scope) for entry in entries(value, "a list"))

    def given(self, value: Any) -> Any:
        return self.make(map(self.item.given, value))

    def plain(self, value: Any) -> Any:
        return list(map(self.item.plain, value))

    def unplain(self, value: Any) -> Any:
        return list(map(self.item.unplain, entries(value, "a list")))

    def typed(self, text: str) -> Any:
        if isinstance(self.item, ListKind | TupleKind):
            return super().typed(text)
        return [from_word(self.item, word) for word in text.split(",")]

    def spelled(self, value: Any) -> str:
        return f"[{listed(list(map(self.item.spelled, value)))}]"

    def noun(self, name: str) -> str:
        """What it holds. Every list of the catalogue is called "numbers", even one of jobs."""
        named = self.item.named if isinstance(self.item, TupleKind) else None
        return f"{named.__name__.lower()}s" if named and name == "numbers" else name

    def counts(self, name: str, value: Any) -> list[str]:
        return [counted(len(value), self.noun(name))]

    def renamed(self, value: Any, rename: Rename) -> Any:
        return tuple(self.item.renamed(entry, rename) for entry in value)

    def essence(self, value: Any) -> Hashable:
        return tuple(map(self.item.essence, value))


class SetKind(ListKind):
    def read(self, value: Any, scope: Scope) -> Any:
        return tuple(sorted(set(super().read(value, scope)), key=rank))

    def spelled(self, value: Any) -> str:
        return "{" + super().spelled(value)[1:-1] + "}"

    def renamed(self, value: Any, rename: Rename) -> Any:
        return tuple(sorted(super().renamed(value, rename), key=rank))


@dataclass(frozen=True)
class TupleKind(Kind):
    items: tuple[Kind, ...]
    named: Any = None  # the NamedTuple class, if it is one

    def paired(self, value: Any) -> list[tuple[Kind, Any]]:
        labels = getattr(self.named, "_fields", ())
        if labels and isinstance(value, Mapping) and set(value) == set(labels):
            value = [value[label] for label in labels]
        if labels and set(getattr(value, "_fields", ())) == set(labels):
            value = [getattr(value, label) for label in labels]
        what = f"({', '.join(labels)})" if labels else f"a tuple of {len(self.items)}"
        if isinstance(value, set | frozenset) or len(parts := entries(value, what)) != len(
            self.items
        ):
            raise InputError(f"{what} is needed, and not {short(repr(value))}")
        return list(zip(self.items, parts, strict=True))

    def read(self, value: Any, scope: Scope) -> Any:
        return tuple(kind.read(part, scope) for kind, part in self.paired(value))

    def given(self, value: Any) -> Any:
        parts = tuple(kind.given(part) for kind, part in zip(self.items, value, strict=True))
        return self.named(*parts) if self.named else parts

    def plain(self, value: Any) -> Any:
        return [kind.plain(part) for kind, part in self.paired(value)]

    def unplain(self, value: Any) -> Any:
        return tuple(kind.unplain(part) for kind, part in self.paired(value))

    def typed(self, text: str) -> Any:
        words = text.split(",")
        if len(words) != len(self.items):
            return super().typed(text)
        return tuple(map(from_word, self.items, words))

    def spelled(self, value: Any) -> str:
        words = [kind.spelled(part) for kind, part in self.paired(value)]
        if self.named:
            words = list(map("{}={}".format, self.named._fields, words))
        return f"({', '.join(words)})"

    def renamed(self, value: Any, rename: Rename) -> Any:
        return tuple(kind.renamed(part, rename) for kind, part in self.paired(value))

    def essence(self, value: Any) -> Hashable:
        return tuple(kind.essence(part) for kind, part in self.paired(value))


class DictKind(ListKind):
    """Frozen, a dict is its pairs, and `item` is their kind."""

    def read(self, value: Any, scope: Scope) -> Any:
        pairs = super().read(list(value.items()) if hasattr(value, "items") else value, scope)
        if len({key for key, _ in pairs}) < len(pairs):
            raise InputError("a key occurs twice")
        return pairs

    def unplain(self, value: Any) -> Any:
        return super().unplain(list(value.items()) if isinstance(value, dict) else value)

    def spelled(self, value: Any) -> str:
        pair: Any = self.item
        keys, values = pair.items
        return "{" + listed([f"{keys.spelled(k)}: {values.spelled(v)}" for k, v in value]) + "}"

    def essence(self, value: Any) -> Hashable:
        return frozenset(map(self.item.essence, value))


Number = Annotated[int | Fraction, NumberKind()]  # exact: a float is read as it prints
Natural = Annotated[int, NumberKind(whole=True, least=0)]
Amount = Annotated[int | Fraction, NumberKind(least=0)]  # a number that is not negative
Name = Annotated[Hashable, NameKind()]
Vertex = Annotated[Hashable, VertexKind()]  # or an element or a variable, of the first argument


class RowsKind(ListKind):
    """Linear constraints: literals with their coefficients, and the least value of their sum."""


TERMS = ListKind(TupleKind((NumberKind(whole=True), NumberKind())))
ROWS = RowsKind(TupleKind((TERMS, NumberKind())))
