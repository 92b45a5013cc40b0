"""Single values: numbers, flags, names and vertices."""

from collections.abc import Hashable
from dataclasses import dataclass
from fractions import Fraction
from typing import Annotated, Any

from ..errors import InputError, NotASolution
from ..exact import Exact, exact, json_number, spelled
from ..wording import short
from .floats import comparable
from .kind import Kind, Rename, Scope
from .names import from_plain, name_of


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


Number = Annotated[int | Fraction, NumberKind()]  # exact: a float is read as it prints
Natural = Annotated[int, NumberKind(whole=True, least=0)]
Amount = Annotated[int | Fraction, NumberKind(least=0)]  # a number that is not negative
Name = Annotated[Hashable, NameKind()]
Vertex = Annotated[Hashable, VertexKind()]  # or an element or a variable, of the first argument
