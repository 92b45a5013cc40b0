"""An instance: its structure in numbers, which solvers see, and the user's names for them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from .core import Core
from .data import Family
from .exact import Exact, ratio, spelled

if TYPE_CHECKING:
    import networkx as nx

Value = int | Any  # an int, or a Fraction where a defined problem has fractions in its objective


@dataclass(frozen=True, repr=False)
class Instance:
    """An instance of a problem, in the user's own names. Make one with `instance` or `load`.

    With `k` it is the question whether a solution of value k or better exists. `notes` lists what
    was assumed on the way in.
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
        return self.k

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

        graph = nx.Graph()
        graph.add_nodes_from(self.vertices)
        graph.add_edges_from(self.edges)
        for (u, v), length in zip(self.edges, self.lengths, strict=False):
            graph[u][v]["weight"] = length
        return graph

    def with_k(self, k: Value | None) -> Instance:
        """The same instance with another bound, or with None as an optimisation problem."""
        return Instance(
            self.core, self.vertices, k, self.set_names, self.notes, self._loops, self._stated
        )

    if TYPE_CHECKING:

        @property
        def data(self) -> dict[str, Any]:
            """For a defined problem, the arguments of its definition."""

        @property
        def numbers(self) -> list[Any]:
            """For a problem of the catalogue on a list of numbers, that list."""

    def __repr__(self) -> str:
        bound = [] if self.goal is None else [f"k={spelled(self.k or 0)}"]
        return f"<Instance {self.problem}: {', '.join(self.core.counts() + bound)}>"


def plain_names(names: Iterable[Hashable]) -> list[int | str]:
    """Distinct names that JSON can hold: integers and strings stay, and others become text."""
    given: list[Any] = list(names)
    if set(map(type, given)) <= {int, str}:
        return given
    taken = {name for name in given if type(name) in (int, str)}
    plain: list[int | str] = []
    for place, name in enumerate(given, 1):
        if type(name) is int or type(name) is str:
            plain.append(name)
            continue
        text = str(name)
        while text in taken:
            text += f"#{place}"
        taken.add(text)
        plain.append(text)
    return plain
