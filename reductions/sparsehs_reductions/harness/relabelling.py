"""Copies of an instance that differ from it only in labels and order."""

from collections.abc import Iterable
from dataclasses import replace
from random import Random
from typing import TypeVar

from sparsehs_problems.data import Family
from sparsehs_problems.instance import Instance

T = TypeVar("T")


def relabelled(given: Instance, random: Random, *, negate: bool = False) -> Instance:
    """The names keep their order and the structure moves under them. All lists are shuffled.

    With `negate`, some variables also change places with their negations.
    """
    core = given.core
    if core.kind.is_defined:
        from .shuffling import shuffled_instance

        return shuffled_instance(given, random)

    def shuffled(items: Iterable[T]) -> tuple[T, ...]:
        listed = list(items)
        random.shuffle(listed)
        return tuple(listed)

    place = shuffled(range(core.n))
    image = {0: 0}
    for v in range(1, core.n + 1):
        image[v] = (place[v - 1] + 1) * (random.choice((1, -1)) if negate else 1)
        image[-v] = -image[v]

    def family(sets: Family) -> Family:
        return shuffled(tuple(sorted(place[v] for v in members)) for members in sets)

    order = shuffled(range(len(core.edges)))
    ends = [(place[u], place[v]) for u, v in core.edges]
    moved = replace(
        core,
        edges=tuple((min(ends[e]), max(ends[e])) for e in order),
        lengths=tuple(core.lengths[e] for e in order if core.lengths),
        sets=family(core.sets),
        balls=None if core.balls is None else family(core.balls),
        clauses=shuffled(shuffled(image[x] for x in clause) for clause in core.clauses),
        rows=shuffled((tuple((image[x], w) for x, w in row), bound) for row, bound in core.rows),
    )
    return replace(given, core=moved)
