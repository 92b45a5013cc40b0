"""What a kind of data must be able to do. Values are frozen, as an instance holds them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from math import ceil
from random import Random
from typing import Any, Literal, NamedTuple

from sparsehs_problems.kinds.kind import Kind

from .picking import Pick
from .relabelling import Relabelling

# The first field has the instance's size, and further ones depend on it. Entries lie in a field.
Role = Literal["first", "further", "entry"]


class DataLimits(NamedTuple):
    """What a domain or a strategy asks of the data."""

    directed: bool = False
    connected: bool = False
    lengths: tuple[Any, ...] = ()  # if any, edges have these when listed, and fractions when drawn
    zeros: bool = False  # whether a drawn length may be 0
    max_sets: int = 4  # these three bound the listing alone
    max_balls: int = 2
    max_clauses: int = 3
    widths: Sequence[int] = (1, 2, 3)  # of clauses, ascending
    negation: bool = False  # whether negating a variable is a symmetry
    labelled: int = -1  # up to this size, every naming of a structure is listed


class Setting(NamedTuple):
    """What a value has to fit."""

    size: int = 0  # of the instance
    top: int = 2  # the largest number, where nothing else says
    vertices: Sequence[Any] = ()  # or elements or variables, of the first field
    first: Any = None  # the value of the first field, for further ones
    magnitude: int = 1  # and its `magnitude`
    hints: Sequence[int] = ()  # constants of the code under test


class DataWords(NamedTuple):
    """A first field, in the words of a report."""

    title: str
    unit: str
    limits: str = ""


class DataGenerator(ABC):
    """`every` and `draw` are enough for a new kind. The rest make the search and reports better."""

    is_parallel = False  # whether it has an entry for each vertex or entry of the first field
    up_to_symmetry = False  # whether the first field's symmetries thin out the further ones
    largest = 12  # size that can be listed
    largest_usual = 4  # size that a usual run lists

    def __init__(
        self, kind: Any, role: Role, limits: DataLimits, inner: Callable[[Kind], "DataGenerator"]
    ) -> None:
        """`inner` gives the generator for the kind of an entry."""
        self.kind, self.role, self.limits, self.inner = kind, role, limits, inner

    @abstractmethod
    def every(self, at: Setting) -> Iterable[Any]:
        """The small values, simplest first."""

    @abstractmethod
    def draw(self, pick: Pick, at: Setting) -> Any:
        """A random value, which is simpler for lower picks. Raises `Unfit` if there is none."""

    def structured(self, random: Random, at: Setting) -> Any:
        """A value for the search, of a sort that `draw` seldom gives."""
        return self.draw(random.randint, at)

    def column(self, random: Random, count: int, at: Setting) -> list[Any]:
        """So many entries of a list, for the search."""
        return [self.draw(random.randint, at) for _ in range(count)]

    def mutate(self, random: Random, value: Any, at: Setting) -> Any:
        """A value near this one."""
        return self.structured(random, at)

    def shrink(self, value: Any) -> Iterator[Any]:
        """Simpler values for an instance of the same size, the boldest first."""
        yield from ()

    def relabel(self, value: Any, relabelling: Relabelling) -> Any:
        """Raises `KeyError` if it cannot do without a vertex that is dropped."""
        return value

    def degenerate(self, value: Any) -> Iterator[tuple[str, Any]]:
        """Values near this one that no built-in domain holds, each with its name."""
        yield from ()

    def magnitude(self, value: Any) -> int:
        """A number in a further field, such as a target, matters up to about this."""
        if not isinstance(value, tuple):
            return ceil(abs(value)) if hasattr(value, "denominator") else 1
        columns = zip(*value, strict=False) if value and type(value[0]) is tuple else [value]
        return max((sum(map(self.magnitude, column)) for column in columns), default=0)

    def essence(self, value: Any, names: dict[Any, Any]) -> Any:
        """Under other names, in a form that is the same for values that a listing holds once."""
        return self.kind.essence(self.kind.renamed(value, lambda name: names.get(name, name)))

    def every_of_size(self, n: int) -> Iterable[Any]:
        """As a first field: the values that no smaller size has."""
        smaller = list(self.every(Setting(top=n - 1))) if n > 1 else []
        return (value for value in self.every(Setting(top=n)) if value not in smaller)

    def names(self, value: Any) -> tuple[Any, ...]:
        """Its vertices, elements or variables."""
        return ()

    def words(self, name: str) -> DataWords:
        return DataWords("instances", f"as {name}")

    def further_limits(self) -> str:
        """What bounds its listing as a further field, if there is more to say than "small"."""
        return ""
