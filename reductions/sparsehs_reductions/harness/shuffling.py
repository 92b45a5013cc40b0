"""Relabelled copies of a defined problem's instance."""

from contextlib import suppress
from dataclasses import replace
from random import Random
from typing import Any

from sparsehs_problems.errors import InputError
from sparsehs_problems.fields import built
from sparsehs_problems.instance import Instance, data_of
from sparsehs_problems.kinds.kind import ListKind
from sparsehs_problems.kinds.structures import AnyGraph, Clauses, Sets, Triples


def shuffled_instance(given: Any, random: Random) -> Instance:
    """The names keep their order and the structure moves under them. Lists of one length, which
    may belong together, are shuffled alike.
    """
    core = given.core
    orders: dict[int, list[int]] = {}

    def shuffled(items: tuple[Any, ...]) -> tuple[Any, ...]:
        order = orders.setdefault(len(items), random.sample(range(len(items)), len(items)))
        return tuple(items[place] for place in order)

    renaming = dict(zip(given.vertices, shuffled(given.vertices), strict=True))
    first, data = core.values[0], {}
    for name, kind, value in data_of(given):
        if isinstance(value, Clauses):
            place = [0, *shuffled(tuple(range(1, len(value.variables) + 1)))]
            moved = ([place[x] if x > 0 else -place[-x] for x in clause] for clause in value)
            clauses = tuple(tuple(random.sample(clause, len(clause))) for clause in moved)
            value = replace(value, clauses=shuffled(clauses), weights=shuffled(value.weights))
        elif isinstance(value, Sets):
            if value is first and not isinstance(value, Triples):
                value = replace(kind.renamed(value, renaming.get), elements=value.elements)
            value = replace(value, members=shuffled(value.members))
        elif isinstance(value, AnyGraph):
            if value is first:
                value = replace(kind.renamed(value, renaming.get), vertices=value.vertices)
            value = replace(value, pairs=shuffled(value.pairs), weights=shuffled(value.weights))
        elif not isinstance(first, Triples):
            value = kind.renamed(value, renaming.get)
            value = shuffled(value) if type(kind) is ListKind else value
        data[name] = kind.given(value)
    with suppress(InputError):  # the definition may assume something of the order
        return built(core.definition, data).with_k(given.k)
    same: Instance = given
    return same
