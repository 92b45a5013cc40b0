"""The kinds of data that have vertices, elements or variables: graphs, set systems and formulas."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ..caveats import UNIT_LENGTHS, Caveat, direction_note
from ..data import VERTICES, Data
from ..errors import InputError
from ..exact import Exact, exact, json_number, spelled
from ..numbering import Names, in_order, whole
from ..python import Reading, plain_clauses, recognised
from ..wording import abridged, counted, short, signed
from .floats import comparable
from .kind import Kind, Rename, Scope, entries
from .names import from_plain, ordered, rank, spelled_name, to_plain
from .structures import AnyGraph, Clauses, Coefficients, Sets, Triples

READING = ("vertices", "weight", "unit_lengths", "format", "columns")
ROOM = 400  # characters, when one is spelled out


class Listed(NamedTuple):
    """Edges, sets or clauses that have only one reading, as they come from a file."""

    data: Any
    vertices: Iterable[Hashable] | None = None
    directed: bool = False
    two_way: bool = False  # an edge stands for both arcs, as in a symmetric matrix


class StructureKind(Kind):
    keywords: tuple[str, ...] = READING

    @property
    @abstractmethod
    def data(self) -> Data: ...

    @abstractmethod
    def names(self, value: Any) -> tuple[Any, ...]:
        """Its vertices, elements or variables."""

    def with_names(self, value: Any, names: tuple[Any, ...]) -> Any:
        """With more of them, after those that it has."""
        return replace(value, **{VERTICES.get(self.data, "vertices"): names})

    @property
    def takes_both(self) -> bool:
        """Whether it may be directed or not."""
        return False

    def recognised(self, value: Any, scope: Scope) -> Listed:
        if isinstance(value, Listed):
            return value
        options = {key: scope.options[key] for key in READING if key in scope.options}
        reading = Reading(self.data, scope.problem, **options)
        data, declared, directed, two_way, triangular = recognised(value, reading)
        if triangular and "directed" not in scope.options and self.takes_both:
            raise InputError("a triangular matrix may hold edges or arcs; say which with directed=")
        scope.notes += reading.notes
        return Listed(data, options.get("vertices", declared), directed, two_way)


def declared_names(vertices: Iterable[Hashable] | None, scope: Scope) -> Names:
    names = Names(None if vertices is None else in_order(vertices))
    scope.names = scope.names or names
    return names


def parts_of(value: Any, required: str, optional: str = "") -> dict[str, Any]:
    """An object in a file. A key that was ignored could hide a part of the instance."""
    if not isinstance(value, dict) or required not in value:
        raise InputError(f'an object with "{required}" is needed, and not {short(value)}')
    for key in value.keys() - {required, *optional.split()}:
        raise InputError(f'the key "{short(key)}" is not known beside "{required}"')
    return value


def names_in(record: dict[str, Any], key: str) -> list[Hashable] | None:
    return list(map(from_plain, entries(record[key], "a list"))) if key in record else None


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


class SetsKind(StructureKind):
    data = "sets"

    def names(self, value: Sets) -> tuple[Any, ...]:
        return value.elements

    def counts(self, name: str, value: Sets) -> list[str]:
        return [counted(len(value.elements), "elements"), counted(len(value), "sets")]

    def read(self, value: Any, scope: Scope) -> Sets:
        if isinstance(value, Sets):
            value = Listed(dict(zip(value.names, value.members, strict=True)), value.elements)
        sets, elements, directed, _ = self.recognised(value, scope)
        if directed:
            scope.notes.append(direction_note((), may_matter=False))
        named = dict(sets) if isinstance(sets, Mapping) else dict(enumerate(sets))
        names = declared_names(elements, scope)
        members = names.named(names.family(named.values()))
        scope.notes += names.word_caveats()
        return Sets(tuple(names.numbers), tuple(named), members)

    def plain(self, value: Sets) -> Any:
        parts = {"elements": value.elements, "names": value.names, "sets": value.members}
        return {key: to_plain(part) for key, part in parts.items()}

    def unplain(self, value: Any) -> Listed:
        record = parts_of(value, "sets", "elements names")
        sets = [
            list(map(from_plain, entries(s, "a set"))) for s in entries(record["sets"], "a list")
        ]
        names = names_in(record, "names") or list(range(len(sets)))
        if not len(set(names)) == len(names) == len(sets):
            raise InputError('"names" must hold a different name for each set')
        return Listed(dict(zip(names, sets, strict=True)), names_in(record, "elements"))

    def spelled(self, value: Sets) -> str:
        sets = [spelled_name(frozenset(members)) for members in value.members]
        if value.names != tuple(range(len(sets))):
            sets = [f"{spelled_name(x)}: {s}" for x, s in zip(value.names, sets, strict=True)]
        return abridged(sets, room=ROOM)

    def renamed(self, value: Sets, rename: Rename) -> Sets:
        members = tuple(tuple(map(rename, each)) for each in value.members)
        return replace(value, elements=tuple(map(rename, value.elements)), members=members)

    def essence(self, value: Sets) -> Hashable:
        return frozenset(value.elements), frozenset(Counter(value.values()).items())


class TriplesKind(SetsKind):
    keywords = ("vertices",)

    def read(self, value: Any, scope: Scope) -> Triples:
        triples = value if isinstance(value, Triples) else self.triples(value, scope)
        declared_names(triples.elements, scope)
        return triples

    def triples(self, value: Any, scope: Scope) -> Triples:
        sets, declared, *_ = value if isinstance(value, Listed) else Listed(value)
        declared = list(in_order(scope.options.get("vertices", declared) or ()))
        named = (
            dict(sets) if isinstance(sets, Mapping) else dict(enumerate(entries(sets, "a list")))
        )
        triples = []
        for triple in named.values():
            if isinstance(triple, set | frozenset) or len(triple) != 3:
                raise InputError(f"a triple is (x, y, z), in that order, not {short(repr(triple))}")
            triples.append(tuple(triple))
        sides = [dict.fromkeys(triple[side] for triple in triples) for side in range(3)]
        used = [name for side in sides for name in side]
        for name in set(used) - set(declared) if declared else ():
            raise InputError(f"{name!r} is not one of the instance's elements")
        if len(set(used)) == len(used):
            return Triples(tuple(dict.fromkeys(declared or used)), tuple(named), tuple(triples))
        # The sides share their names, so each declared name is an element of each side.
        elements = ((i, x) for i, side in enumerate(sides) for x in dict.fromkeys(declared or side))
        return Triples(tuple(elements), tuple(named), tuple(tuple(enumerate(t)) for t in triples))


@dataclass(frozen=True)
class ClausesKind(StructureKind):
    made: type[Clauses]

    data = "clauses"
    keywords = ("vertices", "weights")

    def names(self, value: Clauses) -> tuple[Any, ...]:
        return value.variables

    def counts(self, name: str, value: Clauses) -> list[str]:
        return [counted(len(value.variables), "variables"), counted(len(value), "clauses")]

    def read(self, value: Any, scope: Scope) -> Clauses:
        if isinstance(value, Clauses):
            weighted = zip(value.clauses, value.weights or [1] * len(value), strict=True)
            value = Listed(list(weighted) if self.made.weighted else value.clauses, value.variables)
        given, declared, *_ = value if isinstance(value, Listed) else Listed(value)
        given = plain_clauses(given, scope.problem)
        given = list(given) if isinstance(given, Mapping) else entries(given, "a list of clauses")
        if "weights" in scope.options:
            weights = entries(scope.options["weights"], "a list of weights")
            if not self.made.weighted or len(weights) != len(given):
                raise InputError("weights= needs a problem with weights, and one for each clause")
            given = list(zip(given, weights, strict=True))
        pairs = list(map(self.weighted, given))
        clauses = tuple(tuple(whole(x, "a literal") for x in clause) for clause, _ in pairs)
        names = declared_names(scope.options.get("vertices", declared), scope)
        names.declare_variables(clauses)
        amounts = tuple(weight for _, weight in pairs) if self.made.weighted else ()
        return self.made(tuple(names.numbers), clauses, amounts)

    def given(self, value: Clauses) -> Clauses:
        """Without weights, each clause weighs 1."""
        weights = tuple(map(comparable, value.weights)) or (1,) * len(value)
        return replace(value, weights=weights)

    def weighted(self, entry: Any) -> tuple[list[Any], Exact]:
        """A clause, or a clause and its weight in either order."""
        if not self.made.weighted:
            return ordered(entry), 1
        parts = entries(entry, "a clause")
        nested = [isinstance(part, Iterable) and not isinstance(part, str) for part in parts]
        if sorted(nested) != [False, True]:
            return parts, 1
        clause, amount = parts if nested[0] else parts[::-1]
        if (weight := exact(amount, "weight")) < 0:
            raise InputError(f"the weight {spelled(weight)} of a clause is negative")
        return entries(clause, "a clause"), weight

    def plain(self, value: Clauses) -> Any:
        record = {"variables": to_plain(value.variables), "clauses": to_plain(value.clauses)}
        return (
            record | {"weights": list(map(json_number, value.weights))}
            if value.weighted
            else record
        )

    def unplain(self, value: Any) -> Listed:
        record = parts_of(value, "clauses", "variables" + " weights" * self.made.weighted)
        clauses = entries(record["clauses"], "a list")
        if "weights" in record:
            if len(entries(record["weights"], "a list")) != len(clauses):
                raise InputError('"weights" must hold one number for each clause')
            clauses = list(zip(clauses, record["weights"], strict=True))
        return Listed(clauses, names_in(record, "variables"))

    def spelled(self, value: Clauses) -> str:
        def literal(x: int) -> str:
            return signed(spelled_name(value.variables[abs(x) - 1]), x > 0)

        weights = [f" weighs {spelled(w)}" for w in value.weights] or [""] * len(value)
        clauses = (f"({' | '.join(map(literal, clause))})" for clause in value)
        return abridged([c + w for c, w in zip(clauses, weights, strict=True)], " ", ROOM)

    def renamed(self, value: Clauses, rename: Rename) -> Clauses:
        return replace(value, variables=tuple(map(rename, value.variables)))

    def essence(self, value: Clauses) -> Hashable:
        named = (
            tuple(sorted(((value.variables[abs(x) - 1], x > 0) for x in clause), key=rank))
            for clause in value
        )
        weighted = zip(named, value.weights or [1] * len(value), strict=True)
        return frozenset(value.variables), frozenset(Counter(weighted).items())
