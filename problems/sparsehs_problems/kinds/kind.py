"""What every kind of data can do, and the fields of a problem, each of which has a kind.

An instance holds each value in a frozen form, made of tuples. A kind reads a value into that form,
and turns it back into Python, JSON and words.
"""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from ..errors import InputError
from ..exact import quoted
from ..numbering import Names
from ..wording import short
from .names import Items, ordered, spelled_name, to_plain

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


def entries(value: Any, what: str) -> list[Any]:
    is_table = hasattr(value, "columns") or hasattr(value, "is_multigraph")
    if isinstance(value, str | bytes | Mapping) or is_table or not isinstance(value, Iterable):
        raise InputError(f"{what} is needed, and not {short(repr(value))}")
    return ordered(value)
