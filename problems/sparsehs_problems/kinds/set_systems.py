"""Set systems and triples as kinds of data."""

from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any

from ..caveats import direction_note
from ..errors import InputError
from ..numbering import in_order
from ..wording import abridged, counted, short
from .kind import Rename, Scope, entries
from .names import from_plain, spelled_name, to_plain
from .structure_kinds import ROOM, Listed, StructureKind, declared_names, names_in, parts_of
from .structures import Sets, Triples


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
