"""The O(log k)-approximation for hd where shortest paths are unique, by epsilon-nets.

If the LP of a ball has a value of at most k, each path holds 1 / k of its weight. Unique shortest
paths have VC dimension at most 2, so 2N points have at most 2N^2 + N + 1 traces. By the double
sampling bound of Haussler and Welzl, N >= 8k draws miss a path with probability at most
2 (2N^2 + N + 1) 2^(-N / 2k), which is below 0.6 for N = 8k log2(8k).
"""

from math import ceil, log2
from random import Random

from sparsehs_encodings.linear import at_most_k
from sparsehs_problems.families import Lists

from ...proof_log import Step
from ...search import Search
from .ball_covers import cover_balls
from .lazy_paths import LazyPaths
from .path_rounding import rounded_covers
from .relaxation import LpOptimum, Relaxation

TRIES = 60  # all fail with probability below 10^-13 where shortest paths are unique


def net_bound(k: int) -> int:
    """The number of draws, and so the most hubs, for a ball whose LP has a value of at most k.

    >>> net_bound(1), net_bound(2)
    (24, 64)
    """
    return ceil(8 * k * log2(8 * k)) if k else 0


def draw_net(search: Search, sets: Lists, point: LpOptimum) -> frozenset[int]:
    """At most `net_bound` vertices that hit all the sets. Failing that, all of positive weight."""
    random = Random(search.seed)
    support, weights = list(point.weights), list(point.weights.values())
    for _ in range(TRIES if support else 0):
        search.tick()
        net = frozenset(random.choices(support, weights, k=net_bound(point.lower)))
        if not any(map(net.isdisjoint, sets)):
            return net
    return frozenset(support)


def net_cover(paths: LazyPaths, focus: Step) -> frozenset[int]:
    search = paths.search
    relaxation = Relaxation(search, [at_most_k(range(search.core.n), ("size", []))], [focus])
    covers = rounded_covers(
        paths,
        relaxation,
        lambda point: draw_net(search, relaxation.sets, point),
        lambda hubs, point: len(hubs) <= net_bound(point.lower),
    )
    return min(covers, key=len)


def approximate_hd(search: Search) -> None:
    cover_balls(LazyPaths.of(search), net_cover)
