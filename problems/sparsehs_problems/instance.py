"""An instance of any problem: its data in the user's names, and the `Core` that solvers see."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import ceil, floor
from typing import TYPE_CHECKING, Any, NamedTuple

from .caveats import Caveat
from .core import Core, core_of
from .data import Family
from .errors import InputError
from .exact import Exact, exact, ratio, spelled
from .kinds.containers import ListKind
from .kinds.kind import Kind, Scope
from .kinds.names import plain_names as plain_names
from .kinds.structure_kinds import StructureKind
from .numbering import whole
from .problem import Problem
from .solution_shapes import SolutionShape

if TYPE_CHECKING:
    import networkx as nx

Value = int | Any  # an int, or a Fraction where a defined problem has fractions in its objective


@dataclass(frozen=True, repr=False)
class Instance:
    """An instance of a problem, in the user's own names. Make one with `instance` or `load`.

    With `k` it is the question whether a solution of value k or better exists. `notes` lists what
    was assumed on the way in. Each part of `data` is an attribute too, unless it is a graph, a set
    system or a formula under a name that this class has.
    """

    core: Core
    vertices: tuple[Hashable, ...]  # the vertices, elements or variables
    k: Value | None = None
    set_names: tuple[Hashable, ...] = ()  # where a solution chooses sets
    notes: tuple[str, ...] = field(default=(), compare=False)
    _loops: tuple[int, ...] = field(default=(), compare=False)  # see loops.py
    _stated: tuple[str, ...] = field(default=(), compare=False)  # see `stated_parts` in fitting.py

    @property
    def problem(self) -> str:
        return self.core.problem

    @property
    def goal(self) -> int | None:
        """Not for users: k, in the units of solvers and certificates."""
        if self.k is None or self.core.kind.sense == "exists":
            return None
        units = self.k * self.core.value_scale
        return ceil(units) if self.core.kind.sense == "max" else floor(units)

    @cached_property
    def _values(self) -> tuple[Any, ...]:
        return self.core.values_in(self.vertices, self.set_names)

    @cached_property
    def _shape(self) -> SolutionShape:
        return self.core.shape(self.vertices, self.set_names)

    @property
    def data(self) -> dict[str, Any]:
        """Each part of the data by its name, as a definition gets it."""
        return {name: kind.given(value) for name, kind, value in data_of(self)}

    @property
    def variables(self) -> tuple[Hashable, ...]:
        """The variables of a formula: another name for `vertices`."""
        return self.vertices

    @cached_property
    def edges(self) -> tuple[tuple[Any, Any], ...]:
        return tuple((self.vertices[u], self.vertices[v]) for u, v in self.core.edges)

    @cached_property
    def lengths(self) -> tuple[Exact, ...]:
        """The exact length of each of `edges`, for the problems that have lengths."""
        return tuple(ratio(length, self.core.scale) for length in self.core.lengths)

    @property
    def radius(self) -> Exact | None:
        return None if self.core.radius is None else ratio(self.core.radius, self.core.scale)

    @cached_property
    def sets(self) -> tuple[frozenset[Any], ...]:
        return tuple(map(self.named, self.core.sets))

    @cached_property
    def balls(self) -> tuple[frozenset[Any], ...]:
        """The family B, where the instance lists one."""
        return tuple(map(self.named, self.core.balls or ()))

    @property
    def clauses(self) -> Family:
        """Clauses of signed numbers: 3 is the third variable, and -3 its negation."""
        return self.core.clauses

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {name: number for number, name in enumerate(self.vertices)}

    @cached_property
    def _plain_names(self) -> tuple[int | str, ...]:
        return tuple(plain_names(self.vertices))

    def number(self, name: Hashable) -> int:
        """The place of a vertex in `vertices`. Raises KeyError if it is none."""
        return self._numbers[name]

    def named(self, numbers: Iterable[int]) -> frozenset[Any]:
        """The vertices at these places in `vertices`."""
        return frozenset(self.vertices[number] for number in numbers)

    def graph(self) -> nx.Graph:
        """A new NetworkX graph, with exact lengths under "weight" where the problem has them."""
        import networkx as nx

        if self.core.kind.data == "values":
            raise InputError(f"an instance of {self.problem} is no graph")
        core, names = self.core, self.vertices
        graph = nx.DiGraph() if core.directed else nx.Graph()
        graph.add_nodes_from(names)
        graph.add_edges_from((names[u], names[v]) for u, v in core.edges)
        for (u, v), length in zip(core.edges, core.lengths, strict=False):
            graph[names[u]][names[v]]["weight"] = ratio(length, core.scale)
        return graph

    def with_k(self, k: Value | None) -> Instance:
        """The same instance with another bound, or with None as an optimisation problem."""
        problem = self.core.kind
        if problem.sense != "exists":
            k = bound_for(problem, k)
            return Instance(
                self.core, self.vertices, k, self.set_names, self.notes, self._loops, self._stated
            )
        if k is None or k == self.k:
            return self
        if "k" not in problem.attributes:
            bound_for(problem, k)
        values, place = list(self._values), problem.attributes["k"]
        values[place] = problem.fields[place].kind.read(k, Scope())
        return replace(assembled(problem, values), notes=self.notes)

    if TYPE_CHECKING:

        @property
        def numbers(self) -> list[Any]:
            """For a problem of the catalogue on a list of numbers, that list."""

    else:

        def __getattr__(self, name):
            if "core" not in vars(self) or name not in self.core.kind.attributes:
                raise AttributeError(f"'Instance' object has no attribute {name!r}")
            place = self.core.kind.attributes[name]
            return self.core.kind.fields[place].kind.given(self._values[place])

    def __repr__(self) -> str:
        return f"<Instance {summary(self)}>"


class Yielding:
    """An attribute of `Instance` that gives way to a field of its name, such as `radius`."""

    def __init__(self, name: str) -> None:
        self.name, self.own = name, vars(Instance)[name]

    def __get__(self, instance: Any, owner: type) -> Any:
        if instance is not None and self.name in instance.core.kind.attributes:
            return instance.__getattr__(self.name)
        return self.own.__get__(instance, owner)


for _name in "balls clauses edges graph lengths named number radius sets variables".split():  # noqa: SIM905
    setattr(Instance, _name, Yielding(_name))


class Datum(NamedTuple):
    """A field of an instance, with its frozen value."""

    name: str
    kind: Kind
    value: Any


def data_of(instance: Instance) -> list[Datum]:
    """Without the fields that the instance lacks."""
    pairs = zip(instance.core.kind.fields, instance._values, strict=True)
    return [Datum(f.name, f.kind, value) for f, value in pairs if value is not None or not f.option]


def assembled(problem: Problem, values: Sequence[Any], k: Value | None = None) -> Instance:
    """From the frozen value of each field, which is not validated again."""
    kind, first = problem.fields[0].kind, values[0]
    vertices: tuple[Hashable, ...] = ()
    if isinstance(kind, StructureKind):
        vertices = kind.names(first)
    elif isinstance(kind, ListKind):
        vertices = tuple(range(len(first)))
    stored = {"k": bound_for(problem, k), "set_names": first.names if problem.names_sets else ()}
    for name in stored.keys() & problem.attributes.keys():
        place = problem.attributes[name]
        stored[name] = problem.fields[place].kind.given(values[place])
    return Instance(core_of(problem, tuple(values), vertices), vertices, **stored)


def bound_for(problem: Problem, k: Any) -> Any:
    if k is None:
        return None
    if problem.sense == "exists":
        raise InputError(f"{problem.name} takes no k: it asks only whether a solution exists")
    return exact(k, "k") if problem.lowest is None else whole(k, "k")


def counts_of(instance: Instance) -> list[str]:
    """How much an instance holds.

    >>> from sparsehs import instance
    >>> counts_of(instance("job-sequencing", [(2, 3, 1), (1, 1, 5)]))
    ['2 jobs']
    """
    words: list[str] = []
    for name, kind, value in data_of(instance):
        counts = kind.counts(name, value)
        is_second = words and isinstance(kind, StructureKind)
        words += [counts[-1].replace(" ", f" {name} ", 1)] if is_second else counts
    return words


def summary(instance: Instance) -> str:
    """
    >>> from sparsehs import instance
    >>> summary(instance("clique", [(1, 2)], k=2))
    'clique: 2 vertices, 1 edge, k=2'
    """
    bound = [] if instance.goal is None else [f"k={spelled(instance.k or 0)}"]
    return f"{instance.problem}: {', '.join(counts_of(instance) + bound)}"


def caveats_of(instance: Instance) -> tuple[str, ...]:
    count = len(instance._loops)
    places = f"loops at {count} vertices" if count > 1 else "loop at 1 vertex"
    noted = (str(note) for note in instance.notes if isinstance(note, Caveat))
    return (*[f"ignoring the {places}"] * (count > 0), *noted)


def general_caveats(instance: Instance) -> list[str]:
    """Without the count of loops, so that one sentence serves for many instances."""
    noted = [str(note) for note in instance.notes if isinstance(note, Caveat)]
    return ["loops are ignored"] * bool(instance._loops) + noted


def shape_of(instance: Instance) -> SolutionShape:
    return instance._shape
