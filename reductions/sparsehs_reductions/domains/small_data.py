"""Lists the data of a defined problem, from the kinds that its annotations name.

The first argument has the size that is asked for, and is listed up to symmetry. Each further one
takes all of a few small values. Numbers are positive unless the annotation gives a range.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain, combinations, combinations_with_replacement, permutations, product
from math import ceil
from typing import Any

from sparsehs_problems.errors import InputError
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
from sparsehs_problems.kinds.structures import AnyGraph, Clauses, Coefficients, Sets, Triples

from ..generators.orbits import collections
from . import listing

MOST_SETS, MOST_CLAUSES, MOST_ENTRIES = 4, 3, 2
TOP = {1: 5, 2: 3}  # the largest number in a list, by the numbers in an entry; 3 for more


def graph_class(kind: GraphKind, directed: bool) -> type[AnyGraph]:
    return next((each for each in kind.classes if each.directed == directed), kind.classes[0])


def require_arcs(problem: Any, directed: bool) -> None:
    first = problem.fields[0].kind
    if directed and not (isinstance(first, GraphKind) and graph_class(first, True).directed):
        raise InputError(f"{problem.name} has no directed instances")


def weights_of(made: type[AnyGraph] | type[Clauses]) -> tuple[int, ...]:
    return (1, -1) if made is Coefficients else (1, 2) if made.weighted else (1,)


def pairs_of(made: type[AnyGraph], n: int) -> list[tuple[int, ...]]:
    if made is Coefficients:
        return list(combinations_with_replacement(range(n), 2))
    return list((permutations if made.directed else combinations)(range(n), 2))


def labelled(
    parts: Sequence[Any], labels: Sequence[int], moves: Iterator[Callable[[Any], Any]], most: int
) -> Iterator[tuple[tuple[Any, ...], tuple[int, ...]]]:
    """At most so many different parts, and a label for each."""

    def moved(move: Callable[[Any], Any], item: tuple[Any, int]) -> tuple[Any, int]:
        return move(item[0]), item[1]

    def fits(chosen: tuple[Any, ...]) -> Callable[[Any], bool]:
        return lambda item: len(chosen) < most and (not chosen or item[0] != chosen[-1][0])

    items = list(product(parts, labels))
    for chosen in collections(items, (partial(moved, move) for move in moves), fits):
        yield tuple(part for part, _ in chosen), tuple(label for _, label in chosen)


def graphs(made: type[AnyGraph], n: int) -> Iterator[AnyGraph]:
    def moved(order: Sequence[int], pair: tuple[int, ...]) -> tuple[int, ...]:
        ends = [order[v] for v in pair]
        return tuple(ends if made.directed and made is not Coefficients else sorted(ends))

    moves = (partial(moved, order) for order in permutations(range(n)))
    for pairs, weights in labelled(pairs_of(made, n), weights_of(made), moves, n * n):
        yield made(tuple(range(n)), pairs, weights if made.weighted else ())


def triples(n: int) -> Iterator[Triples]:
    """The sides are 0..n-1, n..2n-1 and 2n..3n-1."""

    def moved(orders: Sequence[Sequence[int]], triple: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(order[x % n] for order, x in zip(orders, triple, strict=True))

    sides = [range(i * n, i * n + n) for i in range(3)]
    moves = (partial(moved, orders) for orders in product(*map(permutations, sides)))
    for chosen, _ in labelled(list(product(*sides)), [1], moves, MOST_SETS):
        yield Triples(tuple(range(3 * n)), tuple(range(len(chosen))), chosen)


def formulas(made: type[Clauses], n: int, most: int, *, symmetric: bool) -> Iterator[Clauses]:
    """Negating a variable is no symmetry here, as the problem may tell true from false."""
    orders = permutations(range(1, n + 1)) if symmetric else ()
    moves = (partial(listing.renamed, order) for order in orders)
    for clauses, weights in labelled(
        listing.clauses_over(n, (1, 2, 3)), weights_of(made), moves, most
    ):
        yield made(tuple(range(1, n + 1)), clauses, weights if made.weighted else ())


def entries(kind: Kind, vertices: Sequence[Any], top: int) -> list[Any]:
    """The small values of a number, a name, or a collection of these."""
    if isinstance(kind, NumberKind):
        return list(kind.among or range(1, top + 1))
    if isinstance(kind, TupleKind):
        return list(product(*(entries(item, vertices, top) for item in kind.items)))
    if isinstance(kind, ListKind):
        most = len(vertices) if isinstance(kind.item, VertexKind) else MOST_ENTRIES
        return [x for n in range(most + 1) for x in collected(kind, n, vertices, top)]
    if isinstance(kind, FlagKind):
        return [False, True]
    return list(vertices if isinstance(kind, VertexKind) else range(top))


def collected(kind: ListKind, n: int, vertices: Sequence[Any], top: int) -> Iterator[Any]:
    """Collections of n entries, in sorted order."""
    distinct = isinstance(kind, SetKind | DictKind) or isinstance(kind.item, VertexKind)
    choose = combinations if distinct else combinations_with_replacement
    found = choose(sorted(entries(kind.item, vertices, top), key=rank), n)
    return (x for x in found if not isinstance(kind, DictKind) or len(dict(x)) == n)


def top_of(kind: Kind) -> int:
    return TOP.get(len(parts_of(kind)), 3)


def of_size(kind: Kind, n: int, directed: bool) -> Iterator[Any]:
    if isinstance(kind, GraphKind):
        return graphs(graph_class(kind, directed), n)
    if isinstance(kind, TriplesKind):
        return triples(n)
    if isinstance(kind, SetsKind):
        families = (sets for sets, _ in listing.systems(n, range(1, n + 1), MOST_SETS, 0))
        return (Sets(tuple(range(n)), tuple(range(len(s))), tuple(s)) for s in families)
    if isinstance(kind, ClausesKind):
        return formulas(kind.made, n, MOST_CLAUSES - kind.made.weighted, symmetric=True)
    if isinstance(kind, ListKind):
        return collected(kind, n, (), top_of(kind))
    smaller = entries(kind, (), n - 1) if n > 1 else []
    return (value for value in entries(kind, (), n) if value not in smaller)


def magnitude(value: Any) -> int:
    """A number in the rest of the data, such as a target, matters up to about this."""
    if isinstance(value, AnyGraph):
        return max(len(value.vertices), ceil(sum([max(w, -w) for w in value.weights])))
    if isinstance(value, Sets | Clauses):
        return len(value)
    if isinstance(value, tuple):
        columns = zip(*value, strict=False) if value and type(value[0]) is tuple else [value]
        return max((sum(map(magnitude, column)) for column in columns), default=0)
    return ceil(abs(value)) if hasattr(value, "denominator") else 1


def beside(kind: Kind, first: Kind, value: Any, n: int) -> list[Any]:
    """The values of a further argument, when the first one has this value and the size n."""
    vertices = first.names(value) if isinstance(first, StructureKind) else ()
    if isinstance(kind, ClausesKind):
        return list(formulas(kind.made, n, 1, symmetric=False))
    if isinstance(kind, StructureKind):
        return list(chain.from_iterable(of_size(kind, m, False) for m in range(1, n + 1)))
    if isinstance(kind, NumberKind):
        return entries(kind, vertices, magnitude(value) + 1)
    if (labels := per_vertex(kind)) is not None:
        chosen = product(entries(labels, vertices, 2), repeat=len(vertices))
        return [tuple(zip(vertices, each, strict=True)) for each in chosen]
    if is_parallel(kind) and isinstance(kind, ListKind):
        return list(product(entries(kind.item, vertices, 2), repeat=n))
    return entries(kind, vertices, 2)


def per_vertex(kind: Kind) -> Kind | None:
    """For a dict from vertices, the kind of its values."""
    if isinstance(kind, DictKind) and isinstance(kind.item, TupleKind):
        return kind.item.items[1] if isinstance(kind.item.items[0], VertexKind) else None
    return None


def is_parallel(kind: Kind) -> bool:
    """A further list of numbers is taken to have an entry for each of the first argument."""
    return type(kind) is ListKind and not any(isinstance(x, VertexKind) for x in parts_of(kind))


def all_data(kinds: Sequence[Kind], n: int, directed: bool) -> Iterator[tuple[Any, ...]]:
    first, *others = kinds
    on_vertices = any(isinstance(x, VertexKind) for kind in others for x in parts_of(kind))
    for value in of_size(first, n, directed):
        moves = []
        if on_vertices and isinstance(first, GraphKind) and not any(map(is_parallel, others)):
            renamings = (order.__getitem__ for order in permutations(range(n)))
            same = first.essence(value)
            moves = [r for r in renamings if first.essence(first.renamed(value, r)) == same]
        seen: set[object] = set()
        for rest in product(*(beside(kind, first, value, n) for kind in others)):
            pairs = list(zip(others, rest, strict=True))
            if tuple(kind.essence(x) for kind, x in pairs) not in seen:
                seen.update(tuple(k.essence(k.renamed(x, r)) for k, x in pairs) for r in moves)
                yield value, *rest


def described(kind: Kind, name: str, directed: bool) -> tuple[str, str, str]:
    """For the first argument: a plural, the unit of its size, and the limits of its listing."""
    if isinstance(kind, GraphKind):
        made = graph_class(kind, directed)
        weights = "weights " + " or ".join(map(str, weights_of(made))) if made.weighted else ""
        return "digraphs" if made.directed else "graphs", "vertices", weights
    if isinstance(kind, TriplesKind):
        return "triple systems", "elements a side", f"at most {MOST_SETS} triples"
    if isinstance(kind, SetsKind):
        return "set systems", "elements", f"at most {MOST_SETS} sets"
    if isinstance(kind, ClausesKind):
        most, weights = MOST_CLAUSES - kind.made.weighted, ", weights 1 or 2" * kind.made.weighted
        return (
            "formulas",
            "variables",
            f"at most {most} clauses of 1 to 3 literals{weights}",
        )
    if not isinstance(kind, ListKind):
        return "instances", f"as {name}", ""
    free = any(isinstance(x, NumberKind) and x.among is None for x in parts_of(kind))
    return "lists", name, f"each number at most {top_of(kind)}" * free
