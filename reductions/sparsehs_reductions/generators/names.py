"""Names, vertices and flags: each is one of a few values."""

from collections.abc import Sequence
from typing import Any

from sparsehs_problems.errors import Unfit

from .generator import DataGenerator, Setting
from .picking import Pick, one
from .relabelling import Relabelling


class NameGenerator(DataGenerator):
    def every(self, at: Setting) -> Sequence[Any]:
        return range(at.top)

    def draw(self, pick: Pick, at: Setting) -> Any:
        if not (values := self.every(at._replace(top=at.top + 1))):
            raise Unfit("there is no vertex")
        return one(pick, values)


class FlagGenerator(NameGenerator):
    def every(self, at: Setting) -> Sequence[bool]:
        return False, True


class VertexGenerator(NameGenerator):
    def every(self, at: Setting) -> Sequence[Any]:
        return at.vertices

    def relabel(self, value: Any, relabelling: Relabelling) -> Any:
        return relabelling.names[value]
