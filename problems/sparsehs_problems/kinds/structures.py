"""Graphs, set systems and formulas as a definition gets them. The classes are its annotations."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from ..errors import DefinitionError
from ..exact import Exact
from ..user_files import users_line
from .floats import comparable
from .names import Members, Unordered, as_held, reverse_counts, spelled_name


def misused(cause: str) -> DefinitionError:
    return DefinitionError(cause, *users_line())


class Weights(Mapping[tuple[Any, ...], Exact]):
    """Without directions, the ends of a key may come in either order."""

    def __init__(self, edges: "Edges", weights: Iterable[Exact]) -> None:
        self._edges, self._weights = edges, list(map(comparable, weights))

    def __getitem__(self, edge: tuple[Any, ...]) -> Exact:
        weight: Exact = self._weights[self._edges.places[edge]]
        return weight

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        back = [e[::-1] for e in self._edges if isinstance(e, Unordered) and e[0] != e[1]]
        return iter([*self._edges, *back] if back and reverse_counts() else self._edges)

    def __len__(self) -> int:
        return len(self._edges)


class Edges(tuple[tuple[Any, ...], ...]):
    """Pairs. `in` finds one that is `Unordered` in either direction."""

    @cached_property
    def places(self) -> dict[tuple[Any, ...], int]:
        places = {tuple(edge): place for place, edge in enumerate(self)}
        return places | {e[::-1]: j for j, e in enumerate(self) if isinstance(e, Unordered)}

    def __contains__(self, edge: object) -> bool:
        if isinstance(edge, set | frozenset):
            raise misused("an edge is a pair and not a set; write graph.has_edge(u, v)")
        pair = tuple(edge) if isinstance(edge, list) else edge
        return as_held(pair, self.places.__contains__) in self.places


class EdgesAt(list[tuple[Any, ...]]):
    def __contains__(self, edge: object) -> bool:
        return edge in Edges(self)


@dataclass(frozen=True)
class AnyGraph:
    """No edge repeats, but there may be loops."""

    vertices: tuple[Any, ...]
    pairs: tuple[tuple[Any, Any], ...]
    weights: tuple[Exact, ...] = ()

    directed: ClassVar[bool] = False
    weighted: ClassVar[bool] = False
    signed: ClassVar[bool] = False  # whether a weight may be negative

    @cached_property
    def edges(self) -> Edges:
        return Edges(self.pairs if self.directed else map(Unordered, self.pairs))

    @cached_property
    def weight(self) -> Mapping[tuple[Any, ...], Exact]:
        """`weight[u, v]`. Without directions, the ends may come in either order."""
        if not self.weighted:
            raise misused("this graph has no weights; annotate it as WeightedGraph or the like")
        return Weights(self.edges, self.weights or (1,) * len(self.pairs))

    def has_edge(self, u: Any, v: Any) -> bool:
        return (u, v) in self.edges.places

    @cached_property
    def _meeting(self) -> dict[Hashable, list[tuple[Any, ...]]]:
        meeting: dict[Hashable, list[tuple[Any, ...]]] = {v: [] for v in self.vertices}
        for edge in self.edges:
            for end in dict.fromkeys(edge):
                meeting[end].append(edge)
        return meeting

    def edges_at(self, vertex: Any) -> list[tuple[Any, ...]]:
        """The edges or arcs that have this vertex as an end."""
        if vertex not in self._meeting:
            raise misused(f"{spelled_name(vertex)} is not a vertex")
        return EdgesAt(self._meeting[vertex])

    def neighbours(self, vertex: Any) -> list[Any]:
        """The vertices to which an edge or an arc leads from this one."""
        ends = (v if u == vertex else u for u, v in self.edges_at(vertex))
        return [v for v in dict.fromkeys(ends) if self.has_edge(vertex, v)]

    def predecessors(self, vertex: Any) -> list[Any]:
        """The vertices from which an edge or an arc leads to this one."""
        ends = (v if u == vertex else u for u, v in self.edges_at(vertex))
        return [u for u in dict.fromkeys(ends) if self.has_edge(u, vertex)]


class Graph(AnyGraph):
    """An undirected graph."""


class Digraph(AnyGraph):
    """A directed graph. Its `edges` are arcs."""

    directed = True


class WeightedGraph(Graph):
    """Weights are exact, and not negative."""

    weighted = True


class WeightedDigraph(Digraph):
    """Weights are exact, and not negative."""

    weighted = True


class SignedGraph(WeightedGraph):
    """Weights may be negative."""

    signed = True


class Coefficients(WeightedDigraph):
    """A dict from pairs of names to numbers of either sign. (a, a) is a pair like any other."""

    signed = True


@dataclass(frozen=True)
class Sets(Mapping[Any, frozenset[Any]]):
    """A dict from names to sets. Sets that came in a list are named by their places, from 0."""

    elements: tuple[Any, ...]
    names: tuple[Any, ...]
    members: tuple[tuple[Any, ...], ...]

    @cached_property
    def _sets(self) -> dict[Any, frozenset[Any]]:
        return dict(zip(self.names, map(Members, self.members), strict=True))

    @cached_property
    def _holders(self) -> dict[Any, list[Any]]:
        holders: dict[Any, list[Any]] = {element: [] for element in self.elements}
        for name, members in zip(self.names, self.members, strict=True):
            for element in members:
                holders[element].append(name)
        return holders

    def holding(self, element: Any) -> list[Any]:
        """The names of the sets that hold this element."""
        return list(self._holders[element])

    def __getitem__(self, name: Any) -> frozenset[Any]:
        return self._sets[name]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.names)

    def __len__(self) -> int:
        return len(self.names)


class Triples(Sets):
    """Sets with one element from each of three sides.

    If a name occurs on two sides, each element is a pair of its side, 0, 1 or 2, and its name.
    """

    @cached_property
    def _sets(self) -> dict[Any, frozenset[Any]]:
        """`x, y, z = triples[name]` gives the sides in turn."""
        triples = list(map(Members, self.members))
        for triple, sides in zip(triples, self.members, strict=True):
            triple.order = sides
        return dict(zip(self.names, triples, strict=True))


@dataclass(frozen=True)
class Clauses(Sequence[tuple[int, ...]]):
    """Clauses of signed numbers: -3 negates the third of `variables`."""

    variables: tuple[Any, ...]
    clauses: tuple[tuple[int, ...], ...]
    weights: tuple[Exact, ...] = ()

    weighted: ClassVar[bool] = False

    def __getitem__(self, place: Any) -> Any:
        return self.clauses[place]

    def __len__(self) -> int:
        return len(self.clauses)

    def __contains__(self, clause: object) -> bool:
        return (tuple(clause) if isinstance(clause, list) else clause) in self.clauses


class WeightedClauses(Clauses):
    """Each clause has an exact weight that is not negative, in `weights`."""

    weighted = True
