"""From Subset Sum to Partition, and from there to packing, scheduling, cuts and QUBO.

Numbers may be negative, zero or fractions. They are doubled where half a sum would be needed.
"""

from collections import Counter
from itertools import accumulate, combinations
from typing import Any

import networkx as nx

from sparsehs_problems.building import instance
from sparsehs_problems.instance import Instance

from ...claim import Reduction
from .ranges import quick, thorough
from .unchanged import bound, same

Places = frozenset[int]


def excess(source: Instance) -> Any:
    """By how much the rest outweighs numbers that reach the target."""
    return sum(source.numbers) - 2 * source.data["target"]


def counterweight(source: Instance) -> Instance:
    """One more number makes up the difference between a solution and the rest."""
    return instance("partition", [*source.numbers, abs(excess(source))])


def counterweight_forward(source: Instance, image: Instance, chosen: Places) -> Places:
    return chosen | {len(source.numbers)} if excess(source) > 0 else chosen


def counterweight_backward(source: Instance, image: Instance, side: Places) -> Places:
    old = frozenset(range(len(source.numbers)))
    return old & side if (len(old) in side) == (excess(source) > 0) else old - side


SUBSET_SUM_TO_PARTITION = Reduction(
    statement="With the further number |sum - 2 target|, a solution and the rest balance.",
    reference="after Karp 1972",
    source="subset-sum",
    target="partition",
    build=counterweight,
    forward=counterweight_forward,
    backward=counterweight_backward,
    default=quick(3),
    deep=thorough(4),
)


def sizes(source: Instance) -> tuple[list[Any], Any]:
    """The absolute values, doubled, and half of their sum."""
    return [2 * abs(a) for a in source.numbers], sum(map(abs, source.numbers))


def negatives_moved(source: Instance, image: Instance, side: Places) -> Places:
    """A number that changes both its sign and its side keeps the balance."""
    return side ^ {place for place, a in enumerate(source.numbers) if a < 0}


def half_full_knapsack(source: Instance) -> Instance:
    doubled, half = sizes(source)
    return instance("knapsack", [(a, a) for a in doubled], capacity=half, k=half)


PARTITION_TO_KNAPSACK = Reduction(
    statement="If values equal weights, one side fills a knapsack that holds half the sum.",
    reference="folklore",
    source="partition",
    target="knapsack",
    build=half_full_knapsack,
    forward=negatives_moved,
    backward=negatives_moved,
    default=quick(4),
    deep=thorough(6),
)


def two_bins(source: Instance) -> Instance:
    doubled, half = sizes(source)
    return instance("bin-packing", doubled, capacity=half, k=2)


def bins_forward(source: Instance, image: Instance, side: Places) -> dict[int, int]:
    first = negatives_moved(source, image, side)
    return {place: int(place not in first) for place in range(len(source.numbers))}


def bins_backward(source: Instance, image: Instance, bins: dict[int, Any]) -> Places:
    return negatives_moved(source, image, frozenset(i for i in bins if bins[i] == bins[0]))


PARTITION_TO_BIN_PACKING = Reduction(
    statement="The two sides are two bins that each hold half the sum.",
    reference="folklore",
    source="partition",
    target="bin-packing",
    build=two_bins,
    forward=bins_forward,
    backward=bins_backward,
    default=quick(4),
    deep=thorough(6),
)


def one_deadline(source: Instance) -> Instance:
    """At most half of the work is done in time, so at most half is late only if they balance."""
    doubled, half = sizes(source)
    return instance("job-sequencing", [(a, half, a) for a in doubled], k=half)


def deadline_forward(source: Instance, image: Instance, side: Places) -> tuple[int, ...]:
    early = negatives_moved(source, image, side)
    return tuple(sorted(range(len(source.numbers)), key=lambda job: job not in early))


def deadline_backward(source: Instance, image: Instance, order: tuple[int, ...]) -> Places:
    doubled, half = sizes(source)
    ends = zip(order, accumulate(doubled[job] for job in order), strict=True)
    return negatives_moved(source, image, frozenset(job for job, end in ends if end <= half))


PARTITION_TO_JOB_SEQUENCING = Reduction(
    statement="If penalties equal times, one side is the jobs that end by half the total time.",
    reference="after Karp 1972",
    source="partition",
    target="job-sequencing",
    build=one_deadline,
    forward=deadline_forward,
    backward=deadline_backward,
    default=quick(3),
    deep=thorough(5, 30),
)


def products(source: Instance) -> Instance:
    """Sides with the sums s and t cut the weight 4st, which is (s + t)^2 - (s - t)^2."""
    graph = nx.empty_graph(len(source.numbers))
    for (i, a), (j, b) in combinations(enumerate(source.numbers), 2):
        graph.add_edge(i, j, weight=4 * a * b)
    return instance("max-cut", graph, k=sum(source.numbers) ** 2)


PARTITION_TO_MAX_CUT = Reduction(
    statement="If edges weigh the products of their numbers, a balanced cut is the heaviest.",
    reference="Karp 1972",
    source="partition",
    target="max-cut",
    build=products,
    forward=same,
    backward=same,
    default=quick(4),
    deep=thorough(5, 30),
)


def negated_cut(source: Instance) -> Instance:
    """The edge uv is cut iff u + v - 2uv is 1."""
    terms: Counter[tuple[Any, Any]] = Counter()
    for u, v, weight in source.graph().edges(data="weight"):
        terms[u, u] -= weight
        terms[v, v] -= weight
        terms[u, v] += 2 * weight
    return instance("qubo", dict(terms), vertices=source.vertices, k=-bound(source))


def cut_forward(source: Instance, image: Instance, side: frozenset[Any]) -> dict[Any, bool]:
    return {v: v in side for v in source.vertices}


def cut_backward(source: Instance, image: Instance, values: dict[Any, bool]) -> set[Any]:
    return {v for v in source.vertices if values[v]}


MAX_CUT_TO_QUBO = Reduction(
    statement="The weight of a cut, negated, is a quadratic form in 0/1 variables.",
    reference="folklore",
    source="max-cut",
    target="qubo",
    build=negated_cut,
    forward=cut_forward,
    backward=cut_backward,
    default=quick(3),
    deep=thorough(4),
)
