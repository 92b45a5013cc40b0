"""An instance of a problem that is stated by a definition."""

from __future__ import annotations

import inspect
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from math import ceil, floor, lcm
from typing import TYPE_CHECKING, Any

from ..core import Core
from ..errors import InputError, unknown_name
from ..exact import Exact, exact
from ..instance import Instance
from ..kinds.annotations import Field
from ..kinds.kind import Kind, ListKind, NumberKind, Scope
from ..kinds.names import Items
from ..kinds.structure_kinds import ClausesKind, StructureKind
from ..kinds.structures import AnyGraph, Clauses, Sets
from ..problem import Problem
from ..wording import counted, short
from .model import Model, broken_conditions, traced

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class DefinedCore(Core):
    """`values` is the data. The fields of `Core` repeat its first graph, set system or formula."""

    definition: Any = None
    values: tuple[Any, ...] = ()  # frozen, one for each argument of the definition
    directed: bool = False  # then `edges` are arcs. In either case they may be loops

    @property
    def kind(self) -> Problem:
        problem: Problem = self.definition
        return problem

    @property
    def fields(self) -> list[tuple[str, Kind, Any]]:
        pairs = zip(self.definition.fields, self.values, strict=True)
        return [(each.name, each.kind, value) for each, value in pairs]

    def arguments(self) -> dict[str, Any]:
        return {name: kind.given(value) for name, kind, value in self.fields}

    @cached_property
    def model(self) -> Model:
        return traced(self.definition.function, self.arguments, self.kind.sense)

    @property
    def variables(self) -> int:
        return self.model.inputs

    @property
    def value_scale(self) -> int:
        return self.model.scale

    def broken(self, witness: frozenset[int]) -> list[str]:
        """The words of each condition that a solution breaks."""
        numbers = self.model.numbers(witness)
        return broken_conditions(
            self.definition.function, self.arguments(), self.kind.sense, numbers
        )

    def plain(self) -> dict[str, Any]:
        """The data as JSON values."""
        return {name: kind.plain(value) for name, kind, value in self.fields}

    def counts(self) -> list[str]:
        """The data in a few words."""
        words = []
        for place, (name, kind, value) in enumerate(self.fields):
            if isinstance(kind, StructureKind):
                counts = kind.counts(value)
                words += counts if place == 0 else [counts[-1].replace(" ", f" {name} ", 1)]
            elif isinstance(kind, ListKind):
                words.append(counted(len(value), name))
            else:
                words.append(f"{name}={short(kind.spelled(value))}")
        return words

    @cached_property
    def cache(self) -> dict[str, Any]:
        """For what other layers make of the model."""
        return {}

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key not in ("model", "cache")}


@dataclass(frozen=True, repr=False)
class DefinedInstance(Instance):
    """Each argument of the definition is an attribute, as long as it is no graph, set system or
    formula under a name that `Instance` has, such as `graph`. `data` holds them all.
    """

    core: DefinedCore = field()

    def __getattribute__(self, name: str) -> Any:
        core = object.__getattribute__(self, "__dict__").get("core")
        place = None if core is None else core.definition.attributes.get(name)
        if place is None:
            return object.__getattribute__(self, name)
        return core.definition.fields[place].kind.given(core.values[place])

    @property
    def data(self) -> dict[str, Any]:
        return self.core.arguments()

    @property
    def goal(self) -> int | None:
        if self.k is None or self.core.kind.sense == "exists":
            return None
        units = Fraction(self.k) * self.core.value_scale
        return ceil(units) if self.core.kind.sense == "max" else floor(units)

    def graph(self) -> nx.Graph:
        import networkx as nx

        given = self.core.values[0]
        if not isinstance(given, AnyGraph):
            raise InputError(f"an instance of {self.problem} is no graph")
        graph = nx.empty_graph(given.vertices, nx.DiGraph if given.directed else nx.Graph)
        graph.add_edges_from(given.pairs)
        for (u, v), weight in zip(given.pairs, given.weights, strict=False):
            graph[u][v]["weight"] = weight
        return graph

    def with_k(self, k: Any) -> Instance:
        if self.core.kind.sense != "exists":
            return replace(self, k=None if k is None else exact(k, "k"))
        if k is None or k == self.k:
            return self
        return replace(built(self.core.definition, self.data | {"k": k}), notes=self.notes)

    def spelled(self) -> list[str]:
        """The data in full, as far as `counts` leaves it out."""
        fields = (f for f in self.core.fields if not isinstance(f[1], NumberKind))
        return [f"{name} {kind.spelled(value)}" for name, kind, value in fields]


def built(definition: Any, given: Mapping[str, Any]) -> DefinedInstance:
    """`given` holds the definition's arguments, and perhaps k and how to read the first of them."""
    fields: tuple[Field, ...] = definition.fields
    names = [each.name for each in fields]
    options = {key: value for key, value in given.items() if key not in names}
    k = options.pop("k", None)
    if k is not None and definition.sense == "exists":
        raise InputError(f"{definition.name} takes no k: it asks only whether a solution exists")
    known = getattr(fields[0].kind, "keywords", ())
    for key in sorted(options.keys() - set(known)):
        raise unknown_name(f"keyword of {definition.name}", key, [*names, *known])
    if isinstance(options.get("vertices"), Mapping | filter | map) or inspect.isgenerator(
        options.get("vertices")
    ):
        options["vertices"] = list(options["vertices"])  # it is read more than once
    scope = Scope(options)
    values: list[Any] = []
    for name, kind, default in fields:
        if name not in given and default is inspect.Parameter.empty:
            raise InputError(f"{definition.name} needs {name}=")
        try:
            values.append(kind.read(given.get(name, default), scope))
        except (InputError, TypeError) as error:
            raise InputError(f"{name} of {definition.name}: {error}") from None
        if len(values) == 1:
            shared = isinstance(kind, ClausesKind) and "vertices" in options
            scope.options = {"vertices": options["vertices"]} if shared else {}
            scope.vertices = Items(kind.names(values[0]) if isinstance(kind, StructureKind) else ())
    made = assembled(
        definition, with_shared_variables(values), None if k is None else exact(k, "k")
    )
    return replace(made, notes=tuple(dict.fromkeys(scope.notes)))


def with_shared_variables(values: list[Any]) -> list[Any]:
    """The formulas of one instance speak of the same variables."""
    declared = [value.variables for value in values if isinstance(value, Clauses)]
    most = max(declared, key=len, default=())
    if any(
        names not in (most[: len(names)], tuple(range(1, len(names) + 1))) for names in declared
    ):
        raise InputError("the formulas of an instance must name their variables alike")
    return [replace(x, variables=most) if isinstance(x, Clauses) else x for x in values]


def assembled(definition: Any, values: list[Any], k: Exact | None = None) -> DefinedInstance:
    """From frozen values. The definition runs at once, so that its errors come where they arise."""
    first = values[0]
    names: tuple[Any, ...] = ()
    repeated: dict[str, Any] = {}
    if isinstance(first, AnyGraph):
        names = first.vertices
        number = {name: place for place, name in enumerate(names)}
        scale = lcm(*(weight.denominator for weight in first.weights))
        repeated = {
            "edges": tuple((number[u], number[v]) for u, v in first.pairs),
            "lengths": tuple(int(weight * scale) for weight in first.weights),
            "scale": scale,
            "directed": first.directed,
        }
    elif isinstance(first, Sets):
        names = first.elements
        number = {name: place for place, name in enumerate(names)}
        repeated = {"sets": tuple(tuple(sorted(map(number.__getitem__, s))) for s in first.members)}
    elif isinstance(first, Clauses):
        names, repeated = first.variables, {"clauses": first.clauses}
    elif isinstance(definition.fields[0].kind, ListKind):
        names = tuple(range(len(first)))
    core = DefinedCore(
        definition.name, len(names), definition=definition, values=tuple(values), **repeated
    )
    core.model  # noqa: B018
    bound: Any = next((value for name, _, value in core.fields if name == "k"), k)
    return DefinedInstance(core, names, bound, first.names if isinstance(first, Sets) else ())


def from_plain_data(definition: Any, data: Any, k: Any = None) -> DefinedInstance:
    """The inverse of `DefinedCore.plain`."""
    kinds = {each.name: each.kind for each in definition.fields}
    if not isinstance(data, dict):
        raise InputError(f"the data must be an object with the keys {', '.join(kinds)}")
    given = {} if k is None else {"k": k}
    for name, value in data.items():
        if name not in kinds:
            raise unknown_name(f"part of {definition.name}", name, list(kinds))
        try:
            given[name] = kinds[name].unplain(value)
        except (InputError, TypeError) as error:
            raise InputError(f"{name} of {definition.name}: {error}") from None
    return built(definition, given)
