"""All formulas, graphs and set systems of one size, up to symmetry and simplest first."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import combinations, permutations, product
from typing import NamedTuple

from ..generators.orbits import collections

Clause = tuple[int, ...]
Formula = tuple[Clause, ...]


class Group(NamedTuple):
    """An edge, a set or a ball. The `label` tells these apart, or is the length of an edge."""

    label: object
    members: tuple[int, ...]


def clauses_over(n: int, widths: Iterable[int]) -> list[Clause]:
    return [
        tuple(sign * variable for sign, variable in zip(signs, variables, strict=True))
        for width in widths
        for variables in combinations(range(1, n + 1), width)
        for signs in product((1, -1), repeat=width)
    ]


def renamed(literals: Sequence[int], clause: Clause) -> Clause:
    """The clause with `literals[v - 1]` in place of each variable v."""
    return tuple(sorted((literals[x - 1] if x > 0 else -literals[-x - 1] for x in clause), key=abs))


def formulas(n: int, widths: Iterable[int], most: int, *, labelled: bool) -> Iterator[Formula]:
    """Sets of at most `most` clauses. A symmetry renames and negates variables."""
    symmetries = (
        partial(renamed, [sign * v for sign, v in zip(signs, order, strict=True)])
        for order in (() if labelled else permutations(range(1, n + 1)))
        for signs in product((1, -1), repeat=n)
    )
    return collections(
        clauses_over(n, widths), symmetries, lambda chosen: lambda _: len(chosen) < most
    )


def is_planar_formula(clauses: Iterable[Clause]) -> bool:
    """Whether the graph that joins each clause to its variables is planar."""
    import networkx as nx

    edges = [(-number, abs(x)) for number, clause in enumerate(clauses) for x in clause]
    return bool(nx.is_planar(nx.Graph(edges)))


@cache
def planar_2p1n_formulas(n: int, *, labelled: bool = False) -> tuple[Formula, ...]:
    """Multisets of clauses with each variable twice positive and once negative."""
    wanted = Counter({x: 2 if x > 0 else 1 for x in range(-n, n + 1) if x})

    def fits(chosen: Formula) -> Callable[[Clause], bool]:
        # Clauses come in the order of their first variable, so the first unfinished one is next.
        missing = (wanted - Counter(x for clause in chosen for x in clause)).keys()
        first = min(map(abs, missing), default=0)
        return lambda clause: abs(clause[0]) == first and all(x in missing for x in clause)

    items = sorted(clauses_over(n, (2, 3)), key=lambda clause: abs(clause[0]))
    orders = () if labelled else permutations(range(1, n + 1))
    return tuple(
        formula
        for formula in collections(items, (partial(renamed, o) for o in orders), fits, copies=2)
        if sum(map(len, formula)) == 3 * n and is_planar_formula(formula)
    )


def moved(order: Sequence[int], part: Group) -> Group:
    return Group(part.label, tuple(sorted([order[v] for v in part.members])))


def structures(
    n: int, parts: list[Group], fits: Callable[[tuple[Group, ...]], Callable[[Group], bool]]
) -> Iterator[tuple[Group, ...]]:
    return collections(parts, (partial(moved, order) for order in permutations(range(n))), fits)


def weighted_graphs(n: int, lengths: Sequence[object]) -> Iterator[tuple[Group, ...]]:
    """Graphs on 0..n-1 whose edges are labelled with lengths."""

    def fits(chosen: tuple[Group, ...]) -> Callable[[Group], bool]:
        return lambda edge: not chosen or edge.members != chosen[-1].members

    pairs = combinations(range(n), 2)
    return structures(n, [Group(length, pair) for pair in pairs for length in lengths], fits)


def systems(
    n: int, widths: Iterable[int], most_sets: int, most_balls: int
) -> Iterator[tuple[list[tuple[int, ...]], list[tuple[int, ...]]]]:
    """Pairs of families over 0..n-1: sets of the given widths, and balls that are not empty."""
    most: dict[object, int] = {"set": most_sets, "ball": most_balls}

    def fits(chosen: tuple[Group, ...]) -> Callable[[Group], bool]:
        used = Counter(part.label for part in chosen)
        return lambda part: used[part.label] < most[part.label]

    parts = [
        Group(label, members)
        for label, sizes in (("set", widths), ("ball", range(1, n + 1) if most_balls else ()))
        for size in sizes
        for members in combinations(range(n), size)
    ]
    for chosen in structures(n, parts, fits):
        sets, balls = ([p.members for p in chosen if p.label == label] for label in most)
        yield sets, balls
