"""What graphs, set systems and formulas share: they have vertices, elements or variables."""

from abc import abstractmethod
from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import Any, NamedTuple

from ..data import VERTICES, Data
from ..errors import InputError
from ..numbering import Names, in_order
from ..python import Reading, recognised
from ..wording import short
from .kind import Kind, Scope, entries
from .names import from_plain

READING = ("vertices", "weight", "unit_lengths", "format", "columns")
ROOM = 400  # characters, when one is spelled out


class Listed(NamedTuple):
    """Edges, sets or clauses that have only one reading, as they come from a file."""

    data: Any
    vertices: Iterable[Hashable] | None = None
    directed: bool = False
    two_way: bool = False  # an edge stands for both arcs, as in a symmetric matrix


class StructureKind(Kind):
    keywords: tuple[str, ...] = READING

    @property
    @abstractmethod
    def data(self) -> Data: ...

    @abstractmethod
    def names(self, value: Any) -> tuple[Any, ...]:
        """Its vertices, elements or variables."""

    def with_names(self, value: Any, names: tuple[Any, ...]) -> Any:
        """With more of them, after those that it has."""
        return replace(value, **{VERTICES.get(self.data, "vertices"): names})

    @property
    def takes_both(self) -> bool:
        """Whether it may be directed or not."""
        return False

    def recognised(self, value: Any, scope: Scope) -> Listed:
        if isinstance(value, Listed):
            return value
        options = {key: scope.options[key] for key in READING if key in scope.options}
        reading = Reading(self.data, scope.problem, **options)
        data, declared, directed, two_way, triangular = recognised(value, reading)
        if triangular and "directed" not in scope.options and self.takes_both:
            raise InputError("a triangular matrix may hold edges or arcs; say which with directed=")
        scope.notes += reading.notes
        return Listed(data, options.get("vertices", declared), directed, two_way)


def declared_names(vertices: Iterable[Hashable] | None, scope: Scope) -> Names:
    names = Names(None if vertices is None else in_order(vertices))
    scope.names = scope.names or names
    return names


def parts_of(value: Any, required: str, optional: str = "") -> dict[str, Any]:
    """An object in a file. A key that was ignored could hide a part of the instance."""
    if not isinstance(value, dict) or required not in value:
        raise InputError(f'an object with "{required}" is needed, and not {short(value)}')
    for key in value.keys() - {required, *optional.split()}:
        raise InputError(f'the key "{short(key)}" is not known beside "{required}"')
    return value


def names_in(record: dict[str, Any], key: str) -> list[Hashable] | None:
    return list(map(from_plain, entries(record[key], "a list"))) if key in record else None
