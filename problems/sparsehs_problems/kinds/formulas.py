"""Clauses, with or without weights, as a kind of data."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..errors import InputError
from ..exact import Exact, exact, json_number, spelled
from ..numbering import whole
from ..python import plain_clauses
from ..wording import abridged, counted, signed
from .floats import comparable
from .kind import Rename, Scope, entries
from .names import ordered, rank, spelled_name, to_plain
from .structure_kinds import ROOM, Listed, StructureKind, declared_names, names_in, parts_of
from .structures import Clauses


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
