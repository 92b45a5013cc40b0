"""The shape of a defined problem's solutions: a part for each of its unknowns."""

from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any

from ..errors import InputError
from ..kinds.containers import ListKind
from ..kinds.structures import AnyGraph, Clauses, Sets
from ..solution_shapes import BY_PLACE, SolutionShape, Witness
from .model import traced, width
from .unknowns import Unknown


@dataclass(eq=False)
class ModelShape(SolutionShape):
    core: Any = field(kw_only=True)
    may_repeat = ascends = False

    @property
    def parts(self) -> Sequence[Unknown]:
        unknowns: list[Unknown] = self.core.model.unknowns
        return unknowns

    def solved(self, witness: frozenset[int]) -> list[tuple[Unknown, Any]]:
        numbers = iter(self.core.model.numbers(witness))
        return [(u, u.solution([next(numbers) for _ in range(u.width)])) for u in self.parts]

    def named(self, witness: Any) -> Any:
        return self.joined([value for _, value in self.solved(witness)])

    def varied(self, witness: Any, random: Random) -> Any:
        return self.joined([u.varied(value, random) for u, value in self.solved(witness)])

    def plain(self, witness: Any) -> Any:
        return self.joined([u.plain(value) for u, value in self.solved(witness)])

    def labels(self) -> list[Any]:
        names = (f"{u.name} {label}".strip() for u in self.parts for label in u.labels())
        labels = []
        for node, name in zip(self.core.model.nodes, names, strict=False):
            if node[0] == "choice":
                labels += [f"{name} takes value number {j + 1}" for j in range(width(node))]
            elif node[1:] == (0, 1):
                labels.append(name)
            else:
                labels += [f"{name} adds {1 << j} to {node[1]}" for j in range(width(node))]
        return labels

    def numbered(self, solution: Any) -> Witness:
        model, ones = self.core.model, []
        values = zip(self.parts, self.split(solution), strict=True)
        numbers = [x for unknown, value in values for x in unknown.values(value)]
        for node, start, number in zip(model.nodes, model.starts, numbers, strict=False):
            if node[0] == "choice":
                ones.append(start + number)
            else:
                ones += [start + j for j in range(width(node)) if number - node[1] >> j & 1]
        return frozenset(ones)

    def flaw(self, witness: frozenset[int]) -> str:
        model = self.core.model
        for node, start, x in zip(model.nodes, model.starts, model.numbers(witness), strict=False):
            if node[0] == "choice":
                if (ones := len(witness.intersection(range(start, start + node[1])))) != 1:
                    which = f"variables {start + 1} to {start + node[1]}"
                    return f"just one of the {which} must be true, and {ones} are"
            elif x > node[2]:
                return f"the number from variable {start + 1} on is past {node[2]}"
        return ""

    def over_vertices(self) -> Collection[int] | None:
        """The element 0 and the set 0 look alike, so the definition runs again with new names."""

        def data() -> dict[str, Any]:
            return {
                name: kind.given(kind.renamed(value, lambda x: ("\0", x)))
                for (name, kind, *_), value in zip(
                    self.problem.fields, self.core.values, strict=True
                )
            }

        try:
            unknowns = traced(self.core.definition.function, data, self.problem.sense).unknowns
        except InputError:
            return None
        if [u.width for u in unknowns] != [u.width for u in self.parts]:
            return None
        pairs = enumerate(zip(unknowns, self.parts, strict=True))
        return {place for place, (new, old) in pairs if new.items.names != old.items.names}

    def nouns(self) -> list[str]:
        """They go by the part of the data that the items equal."""
        named: dict[str, Collection[Hashable]] = {}
        others: dict[str, Collection[Hashable]] = {}
        for (name, kind, *_), value in zip(self.problem.fields, self.core.values, strict=True):
            if isinstance(value, AnyGraph):
                named.setdefault("vertices", value.vertices)
                named.setdefault("arcs" if value.directed else "edges", value.pairs)
            elif isinstance(value, Sets):
                named.setdefault("elements", value.elements)
                others.setdefault("sets", value.names)
            elif isinstance(value, Clauses):
                named.setdefault("variables", value.variables)
            elif isinstance(kind, ListKind):
                others[kind.noun(name) + BY_PLACE] = range(len(value))
        renamed = self.over_vertices() if named else ()
        nouns = []
        for place, part in enumerate(self.parts):
            homes = named | others if renamed is None else named if place in renamed else others
            fitting = [noun for noun, names in homes.items() if set(names) == set(part.items.names)]
            nouns.append(fitting[0] if len(fitting) == 1 else "items")
        return nouns
