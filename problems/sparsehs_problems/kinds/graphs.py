"""Graphs as a kind of data: with or without directions, weights and loops."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Any

from ..caveats import UNIT_LENGTHS, Caveat, direction_note
from ..data import Data
from ..errors import InputError
from ..exact import Exact, exact, json_number, spelled
from ..numbering import Names, in_order
from ..wording import abridged, counted, short
from .kind import Rename, Scope, entries
from .names import from_plain, spelled_name, to_plain
from .structure_kinds import (
    READING,
    ROOM,
    Listed,
    StructureKind,
    declared_names,
    names_in,
    parts_of,
)
from .structures import AnyGraph, Coefficients


@dataclass(frozen=True)
class GraphKind(StructureKind):
    classes: tuple[type[AnyGraph], ...]  # the undirected one first, if both are allowed
    simple: bool = False  # whether it is a graph of the paper, which has no loops
    directions_matter: bool = True  # whether the answer may change when they are dropped

    keywords = (*READING, "directed")

    @property
    def data(self) -> Data:
        return "network" if self.classes[0].weighted else "graph"

    @property
    def takes_both(self) -> bool:
        return len(self.classes) > 1

    def names(self, value: AnyGraph) -> tuple[Any, ...]:
        return value.vertices

    def counts(self, name: str, value: AnyGraph) -> list[str]:
        if isinstance(value, Coefficients):
            return [counted(len(value.vertices), "names"), counted(len(value.pairs), "pairs")]
        links = "arcs" if value.directed else "edges"
        return [counted(len(value.vertices), "vertices"), counted(len(value.pairs), links)]

    def links(self, value: Any, scope: Scope) -> Listed:
        if isinstance(value, AnyGraph):
            weights: list[Any] = [(w,) for w in value.weights] or [()] * len(value.pairs)
            edges = [(*pair, *w) for pair, w in zip(value.pairs, weights, strict=True)]
            return Listed(edges, value.vertices, value.directed)
        if self.classes[0] is Coefficients and not isinstance(value, Listed):
            if not hasattr(value, "items") or any(
                type(key) is not tuple for key, _ in value.items()
            ):
                raise InputError(
                    f"a dict from pairs to numbers is needed, not {short(repr(value))}"
                )
            edges = [(*pair, number) for pair, number in value.items()]
            return Listed(edges, scope.options.get("vertices"), True)
        found = self.recognised(value, scope)
        wanted = scope.options.get("directed", found.directed or self.classes[0].directed)
        if wanted and not found.directed:
            if hasattr(value, "is_multigraph") or hasattr(value, "_graph"):
                raise InputError("a directed graph is needed; .to_directed() gives both arcs")
            if found.two_way:
                back = [(v, u, *rest) for u, v, *rest in found.data if u != v]
                found = found._replace(data=[*found.data, *back])
        if found.directed and not wanted:
            scope.notes.append(self.direction_note(found.data))
        return found._replace(directed=bool(wanted))

    def direction_note(self, arcs: Any) -> str:
        weighted = self.classes[0].weighted
        return direction_note(
            [arc if weighted else arc[:2] for arc in arcs], self.directions_matter
        )

    def read(self, value: Any, scope: Scope) -> AnyGraph:
        edges, vertices, directed, _ = self.links(value, scope)
        made = next((c for c in self.classes if c.directed == directed), self.classes[0])
        if scope.options.get("directed", made.directed) != made.directed:
            raise InputError(f"the graph must be {'' if made.directed else 'un'}directed")
        edges = list(edges)
        if directed and not made.directed:
            scope.notes.append(self.direction_note(edges))
        names = declared_names(vertices, scope)
        weights = self.merged(edges, made, names, scope)
        widths = set(map(len, edges))
        if made.weighted and widths == {2, 3}:
            scope.notes.append(
                Caveat("the edges that are given without a length have the length 1")
            )
        elif made.weighted and widths == {2} and not self.simple:
            scope.notes.append(UNIT_LENGTHS)
        scope.notes += names.word_caveats()
        order = tuple(names.numbers)
        pairs = tuple([(order[u], order[v]) for u, v in weights])
        return made(order, pairs, tuple(weights.values()) if made.weighted else ())

    def merged(
        self, edges: list[Any], made: type[AnyGraph], names: Names, scope: Scope
    ) -> dict[tuple[int, int], Exact]:
        """Each edge once, in numbers, with its weight."""
        noun = "length" if self.simple else "weight"
        weights: dict[tuple[int, int], Exact] = {}
        repeats = unequal = 0
        for edge in edges:
            if len(edge) != 2 and (len(edge) != 3 or isinstance(edge, str | set | frozenset)):
                raise InputError(f"an edge is (u, v) or (u, v, {noun}), not {short(repr(edge))}")
            first, second, *rest = in_order(edge)
            u, v = names.number(first), names.number(second)
            weight = exact(rest[0], noun) if rest and made.weighted else 1
            if weight.numerator < 0 and not made.signed:
                raise InputError(
                    f'{noun} "{spelled(weight)}" of {first!r} - {second!r} is negative'
                )
            key = (u, v) if u <= v or made.directed else (v, u)
            if u == v and self.simple:
                scope.loops.append(first)
            elif key not in weights:
                weights[key] = weight
            elif made is Coefficients:
                weights[key] += weight
            else:
                repeats += 1
                if weights[key] != weight:
                    unequal += 1
                    weights[key] = min(weight, weights[key])
        if repeats and self.simple:  # the paper's problems cannot tell a repeat
            kept = f", keeping the shortest (lengths differed in {unequal})" if unequal else ""
            scope.notes.append(f"merged {counted(repeats, 'parallel or opposite links')}{kept}")
        elif repeats:
            kept = ", with the least weight" if made.weighted else ""
            scope.notes.append(Caveat(f"edges that repeat count once{kept}"))
        return weights

    def plain(self, value: AnyGraph) -> Any:
        weights = [[json_number(w)] for w in value.weights] or [[]] * len(value.pairs)
        links = [[*to_plain(pair), *w] for pair, w in zip(value.pairs, weights, strict=True)]
        return {"vertices": to_plain(value.vertices), "arcs" if value.directed else "edges": links}

    def unplain(self, value: Any) -> Listed:
        key = "arcs" if isinstance(value, dict) and "arcs" in value else "edges"
        record = parts_of(value, key, "vertices")
        links = [entries(link, "an edge") for link in entries(record[key], "a list")]
        edges = [(*map(from_plain, link[:2]), *link[2:]) for link in links]
        if key == "edges" and self.classes[0].directed:
            raise InputError('a directed graph is needed, with "arcs" in place of "edges"')
        return Listed(edges, names_in(record, "vertices"), key == "arcs")

    def spelled(self, value: AnyGraph) -> str:
        weights = [f" ({spelled(w)})" for w in value.weights] or [""] * len(value.pairs)
        joint = " - " if any("-" in str(name) for name in value.vertices) else "-"
        links = (
            (" -> " if value.directed else joint).join(map(spelled_name, e)) for e in value.pairs
        )
        return abridged([link + w for link, w in zip(links, weights, strict=True)], room=ROOM)

    def renamed(self, value: AnyGraph, rename: Rename) -> AnyGraph:
        pairs = tuple((rename(u), rename(v)) for u, v in value.pairs)
        return replace(value, vertices=tuple(map(rename, value.vertices)), pairs=pairs)

    def essence(self, value: AnyGraph) -> Hashable:
        links = value.pairs if value.directed else map(frozenset, value.pairs)
        weighted = zip(links, value.weights or [1] * len(value.pairs), strict=True)
        return value.directed, frozenset(value.vertices), frozenset(weighted)
