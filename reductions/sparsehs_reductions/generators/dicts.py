"""Dicts, as lists of pairs. One whose keys are vertices has a value for each vertex."""

from collections.abc import Iterable
from itertools import product
from typing import Any

from sparsehs_problems.kinds.scalars import VertexKind

from .generator import Setting
from .lists import ListGenerator
from .picking import Pick


class DictGenerator(ListGenerator):
    distinct = True

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        keys, values = self.kind.item.items
        self.values = self.inner(values)
        self.per_vertex = isinstance(keys, VertexKind) and self.role == "further"
        self.may_shorten &= not self.per_vertex

    def with_parts(self, value: Any, parts: Iterable[Any]) -> Any:
        return tuple(dict(parts).items())

    def every(self, at: Setting) -> Iterable[Any]:
        if not self.per_vertex:
            return super().every(at)
        chosen = product(self.values.every(at), repeat=len(at.vertices))
        return (tuple(zip(at.vertices, each, strict=True)) for each in chosen)

    def draw(self, pick: Pick, at: Setting) -> Any:
        if not self.per_vertex:
            return super().draw(pick, at)
        return tuple((v, self.values.draw(pick, at)) for v in at.vertices)
