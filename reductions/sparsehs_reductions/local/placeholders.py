"""Placeholders for indices, and the vertices that a template's names turn into."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from numbers import Number
from typing import Literal, NamedTuple

from sparsehs_problems.errors import InputError
from sparsehs_problems.user_files import users_line

Kind = Literal["shared", "variable", "clause"]


@dataclass(frozen=True, repr=False, eq=False)
class Index:
    """Stands for the number of a variable or a clause, which a gadget function never learns.

    It answers a comparison only where every real index would give that answer.
    """

    label: str

    def __repr__(self) -> str:
        return self.label

    def __hash__(self) -> int:
        return hash((Index.__name__, self.label))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Index):
            # A clause's variables differ from each other, but any may have the clause's number.
            if self.label[0] == other.label[0]:
                return self.label == other.label
        elif not isinstance(other, Number):
            return False
        raise self.refusal(f"compares the index {self} with {other!r}")

    def __bool__(self) -> bool:
        raise self.refusal(f"tests the index {self} for truth")

    def refusal(self, deed: str) -> InputError:
        cause = f"it branches on an index, as it {deed}; an index can only be put into a name"
        return InputError(cause, *users_line())


VARIABLE = Index("i")
CLAUSE = Index("j")


class Vertex(NamedTuple):
    """A vertex of an image: the gadget that owns it, and the name that the gadget gave it.

    `place` keeps two vertices apart even if their names coincide at some index.

    >>> Vertex("clause", 4, 0, ("corner", 4, 2))
    corner[4,2]
    """

    kind: Kind
    number: int  # of the variable or clause, from 1; 0 for the shared gadget
    place: int  # among the gadget's own vertices
    name: Hashable

    @property
    def gadget(self) -> str:
        """The title of its box in a picture."""
        return f"{self.kind} {self.number}" if self.number else self.kind

    def __repr__(self) -> str:
        if type(self.name) is tuple:
            head, *rest = self.name or [""]
            return f"{head}[{','.join(map(str, rest))}]"
        return str(self.name)


def indices(name: Hashable) -> set[Index]:
    """The placeholders that a name holds, at any depth of tuples."""
    if isinstance(name, tuple):
        return {index for part in name for index in indices(part)}
    return {name} if isinstance(name, Index) else set()


def substituted(name: Hashable, values: Mapping[Index, Hashable]) -> Hashable:
    if isinstance(name, tuple):
        parts = [substituted(part, values) for part in name]
        filled: Hashable = getattr(name, "_make", tuple)(parts)  # a named tuple keeps its type
        return filled
    return values.get(name, name) if isinstance(name, Index) else name
