"""Theorems 3 and 5: vertex covers from the LP, by taking what weighs at least one half."""

from collections.abc import Mapping

from sparsehs_problems.core import Core
from sparsehs_problems.families import incident_edges

from ...search import Search
from ..pruning import pruned
from .relaxation import Forced, LpOptimum, Relaxation


def heavy_vertices(core: Core, weights: Mapping[int, float]) -> frozenset[int]:
    """The paper's W. The threshold gives way to the solver's error, so W is always a cover.

    >>> sorted(heavy_vertices(Core("fair-vc", 3, ((0, 1),)), {0: 0.4999999, 1: 0.4999999}))
    [0, 1]
    """
    heavier = (max(weights.get(u, 0), weights.get(v, 0)) for u, v in core.edges)
    threshold = min([0.5, *heavier])
    return frozenset(v for v, weight in weights.items() if weight >= threshold)


def needed_vertices(core: Core, weights: Mapping[int, float]) -> frozenset[int]:
    """W after Theorem 5's removal of each vertex that has all its neighbours beside it."""
    return pruned(core.edges, heavy_vertices(core, weights), weights)


def within_twice(search: Search, relaxation: Relaxation) -> tuple[frozenset[int], LpOptimum]:
    """Theorem 3: a cover whose sparseness is at most twice the LP's value."""
    point = relaxation.solve()
    return heavy_vertices(search.core, point.weights), point


def high_degrees(core: Core, k: int) -> Forced:
    """The paper's D. Without such a vertex its ball would hold all of its neighbours."""
    return {
        v: [*(("set", edge + 1) for edge in edges.values()), ("ball", v + 1)]
        for v, edges in enumerate(incident_edges(core))
        if len(edges) > k
    }


def least_guess(search: Search, relaxation: Relaxation) -> LpOptimum:
    """The LP's optimum for the least k that it cannot refute, with D at 1.

    D shrinks as k grows, so bisection finds that k. A minimal cover holds no closed
    neighbourhood, so the greatest degree is never refuted.
    """
    core = search.core
    high = max(map(len, core.adjacent), default=0) if search.found is None else search.found.value
    best = relaxation.solve(high, high_degrees(core, high))
    while (low := search.limit or 0) < high and not search.done:
        guess = (low + high) // 2
        point = relaxation.solve(guess, high_degrees(core, guess))
        if point.lower <= guess:
            high, best = guess, point
    return best


def with_high_degrees(search: Search, relaxation: Relaxation) -> tuple[frozenset[int], LpOptimum]:
    """Theorem 5: a cover of sparseness at most 2k - 1, where k >= 1 is the proved lower bound.

    Open neighbourhoods force the same vertices, but their guarantee stays at 2k.
    """
    point = least_guess(search, relaxation)
    return needed_vertices(search.core, point.weights), point
