"""Makes the further arguments of a defined problem smaller, beside its first one."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from sparsehs_problems.kinds.annotations import parts_of
from sparsehs_problems.kinds.kind import Kind, ListKind, NumberKind, TupleKind, VertexKind
from sparsehs_problems.kinds.structure_kinds import StructureKind
from sparsehs_problems.kinds.structures import Clauses

from ..domains.small_data import is_parallel, per_vertex
from .sketch import Part, renamed


def pruned(kind: Kind, value: Any, gone: int, names: Sequence[int]) -> Any:
    """A further argument without the vertex `gone`. Raises `LookupError` if it needs it."""
    renaming = {old: new - 1 for old, new in enumerate(names) if new}
    if isinstance(value, Clauses):
        parts = [p for p in renamed(map(Part, value.clauses), names) if p.members]
        if value.weighted:
            raise LookupError
        return type(value)(value.variables[:-1], tuple(part.members for part in parts))
    if isinstance(kind, StructureKind):
        return value
    if is_parallel(kind):
        return value[:gone] + value[gone + 1 :]
    if isinstance(kind, ListKind) and any(isinstance(x, VertexKind) for x in parts_of(kind)):
        kept = []
        for each in value:
            with suppress(KeyError):
                kept.append(kind.item.renamed(each, renaming.__getitem__))
        return tuple(kept)
    return kind.renamed(value, renaming.__getitem__)


def simpler(kind: Kind, value: Any) -> Iterator[Any]:
    """Values with a smaller number or an entry less."""
    if isinstance(kind, NumberKind):
        lower = {1, value // 10, value // 2, value - 2, value - 1}
        yield from sorted(x for x in lower if 0 < x < value and x in (kind.among or [x]))
    elif isinstance(kind, TupleKind):
        for i, item in enumerate(kind.items):
            yield from ((*value[:i], x, *value[i + 1 :]) for x in simpler(item, value[i]))
    elif isinstance(value, Clauses) and not value.weighted:
        for i in range(len(value)):
            yield type(value)(value.variables, value.clauses[:i] + value.clauses[i + 1 :])
    elif isinstance(kind, ListKind):
        for i, each in enumerate(value):
            if not is_parallel(kind) and per_vertex(kind) is None:
                yield value[:i] + value[i + 1 :]
            yield from ((*value[:i], x, *value[i + 1 :]) for x in simpler(kind.item, each))
