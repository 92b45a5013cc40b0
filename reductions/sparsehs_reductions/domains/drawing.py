"""Draws the data of a defined problem, from the kinds that its annotations name.

`pick(low, high)` gives an integer: from Hypothesis, which can shrink it, or from a plain generator.
"""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

from sparsehs_problems.errors import Unfit
from sparsehs_problems.kinds.annotations import parts_of
from sparsehs_problems.kinds.kind import (
    DictKind,
    FlagKind,
    Kind,
    ListKind,
    NumberKind,
    SetKind,
    TupleKind,
    VertexKind,
)
from sparsehs_problems.kinds.names import rank
from sparsehs_problems.kinds.structure_kinds import (
    ClausesKind,
    GraphKind,
    SetsKind,
    StructureKind,
    TriplesKind,
)
from sparsehs_problems.kinds.structures import Coefficients, Sets, Triples

from .small_data import graph_class, is_parallel, magnitude, pairs_of, per_vertex

Pick = Callable[[int, int], int]


def entry(pick: Pick, kind: Kind, vertices: Sequence[Any], top: int) -> Any:
    if isinstance(kind, NumberKind):
        among = kind.among or range(1, top + 1)
        return among[pick(0, len(among) - 1)]
    if isinstance(kind, TupleKind):
        return tuple(entry(pick, item, vertices, top) for item in kind.items)
    if isinstance(kind, ListKind):
        if not vertices and any(isinstance(part, VertexKind) for part in parts_of(kind)):
            return ()
        most = len(vertices) or 4
        count = min(most, pick(2, 3)) if vertices and pick(0, 2) == 2 else pick(0, most)
        return collection(pick, kind, count, vertices, top)
    if isinstance(kind, FlagKind):
        return bool(pick(0, 1))
    if isinstance(kind, VertexKind):
        if not vertices:
            raise Unfit("there is no vertex")
        return vertices[pick(0, len(vertices) - 1)]
    return pick(0, top)


def collection(pick: Pick, kind: ListKind, count: int, vertices: Sequence[Any], top: int) -> Any:
    """Where entries must differ, there may be fewer."""
    if isinstance(kind.item, VertexKind):
        found = some(pick, vertices, count, count)
    else:
        wider = max(top, 2 * count) if isinstance(kind, SetKind | DictKind) else top
        found = tuple(entry(pick, kind.item, vertices, wider) for _ in range(count))
    if isinstance(kind, DictKind):
        return tuple(dict(found).items())
    return tuple(sorted(set(found), key=rank)) if isinstance(kind, SetKind) else found


def some(pick: Pick, items: Sequence[Any], least: int, most: int) -> tuple[Any, ...]:
    """Few and many are alike likely."""
    left = list(items)
    count = pick(min(least, len(left)), min(most, len(left)))
    return tuple(left.pop(pick(0, len(left) - 1)) for _ in range(count))


def of_size(
    pick: Pick, kind: Kind, n: int, top: int, directed: bool = False, connected: bool = False
) -> Any:
    def weights(made: Any, count: int) -> tuple[int, ...]:
        return tuple(
            pick(-top if made is Coefficients else 1, top) for _ in range(count * made.weighted)
        )

    if isinstance(kind, GraphKind):
        made = graph_class(kind, directed)
        pairs = some(pick, pairs_of(made, n), 0, n * n)
        if connected:
            pairs = tuple(dict.fromkeys([*((pick(0, v - 1), v) for v in range(1, n)), *pairs]))
        return made(tuple(range(n)), pairs, weights(made, len(pairs)))
    if isinstance(kind, TriplesKind):
        sides = [range(i * n, i * n + n) for i in range(3)]
        triples = some(pick, list(product(*sides)), 0, n * n)
        if pick(0, 1):  # a matching among them is otherwise rare
            planted = zip(*(some(pick, side, n, n) for side in sides), strict=True)
            both = list(dict.fromkeys([*triples, *planted]))
            triples = some(pick, both, len(both), len(both))
        return Triples(tuple(range(3 * n)), tuple(range(len(triples))), triples)
    if isinstance(kind, SetsKind):
        count, widest = pick(0, n + 3) if n else 0, pick(1, max(n, 1))
        sets = tuple(tuple(sorted(some(pick, range(n), 1, widest))) for _ in range(count))
        return Sets(tuple(range(n)), tuple(range(count)), sets)
    if isinstance(kind, ClausesKind):
        count, shortest = pick(0, 2 * n), pick(1, 3)
        chosen = (some(pick, range(1, n + 1), shortest, 3) for _ in range(count))
        clauses = tuple(tuple(-v if pick(0, 1) else v for v in each) for each in chosen)
        return kind.made(tuple(range(1, n + 1)), clauses, weights(kind.made, count))
    if isinstance(kind, ListKind):
        return collection(pick, kind, n, (), top)
    return entry(pick, kind, (), max(n, 1))


def beside(pick: Pick, kind: Kind, first: Kind, value: Any, n: int, top: int) -> Any:
    """A further argument, when the first one has this value and the size n."""
    vertices = first.names(value) if isinstance(first, StructureKind) else ()
    if isinstance(kind, ClausesKind):
        drawn = of_size(pick, kind, n, top)
        count = pick(0, len(drawn))  # few, as they often are hard constraints
        return kind.made(drawn.variables, drawn.clauses[:count], drawn.weights[:count])
    if isinstance(kind, StructureKind):
        return of_size(pick, kind, pick(min(n, 1), n), top)
    if (labels := per_vertex(kind)) is not None:
        return tuple((v, entry(pick, labels, vertices, top)) for v in vertices)
    if is_parallel(kind) and isinstance(kind, ListKind):
        return collection(pick, kind, n, vertices, top)
    if isinstance(kind, NumberKind):  # it may count things, or bound a sum
        top = max(n, 1) if pick(0, 2) == 2 else magnitude(value) + 1
    return entry(pick, kind, vertices, top)
