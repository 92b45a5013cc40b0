"""Rounds the LP over P_r while holding only the paths that have been found wanting."""

from collections.abc import Callable, Iterator

from sparsehs_encodings.linear import at_most_k, path_row

from ...search import Search
from ..pruning import sparseness
from .lazy_paths import LazyPaths
from .membership import membership_bound, round_membership
from .relaxation import LpOptimum, Relaxation

PATHS_A_SOURCE = 2  # that one round adds to the LP
PATIENCE = 8  # rounds in which the LP's value must rise by `GAIN` for more paths to be sought
GAIN = 1.005


def optima(paths: LazyPaths, relaxation: Relaxation) -> Iterator[LpOptimum]:
    """Solves the LP and adds the paths that are too light, until there is none or none helps.

    The LP on any part of P_r bounds the optimum from below, so stopping early is safe.
    """
    values: list[float] = []
    while not paths.search.done:
        point = relaxation.solve()
        yield point
        values.append(point.value)
        if len(values) > PATIENCE and values[-1] < values[-1 - PATIENCE] * GAIN:
            return
        if not relaxation.add(map(path_row, paths.light(point.weights, PATHS_A_SOURCE))):
            return


def rounded_covers(
    paths: LazyPaths,
    relaxation: Relaxation,
    rounding: Callable[[LpOptimum], frozenset[int]],
    as_promised: Callable[[frozenset[int], LpOptimum], bool],
) -> Iterator[frozenset[int]]:
    """Covers, of which one is no worse than `rounding` promises for the paths in the LP.

    The rounding may miss other paths. If mending that breaks the promise, they join the LP.
    """
    while not paths.search.done:
        for point in optima(paths, relaxation):
            hubs = rounding(point)
            cover = paths.minimal_cover(hubs, point.weights)
            yield cover
        if as_promised(cover, point):
            return
        if not relaxation.add(map(path_row, paths.light(dict.fromkeys(hubs, 1)))):
            return


def path_relaxation(paths: LazyPaths) -> Relaxation:
    """The LP of spc, as yet without paths. By Observation 11 the largest balls suffice."""
    balls = (at_most_k(list(paths.balls[v]), ("ball", v + 1)) for v in paths.largest_balls())
    return Relaxation(paths.search, balls)


def offer_cover(paths: LazyPaths, hubs: frozenset[int]) -> None:
    paths.search.offer(hubs, sparseness(paths.balls, hubs))


def approximate_spc(search: Search) -> None:
    """Theorem 7. The rows that MMSC adds to those of spc never bind, by Observations 13 and 14."""
    paths = LazyPaths.of(search)
    offer_cover(paths, paths.minimal_cover((), {}))
    if search.done:
        return
    relaxation = path_relaxation(paths)
    sets, balls = relaxation.sets, relaxation.balls
    covers = rounded_covers(
        paths,
        relaxation,
        lambda point: round_membership(search, sets, balls, point),
        lambda hubs, point: sparseness(balls, hubs) < membership_bound(point.value, len(sets)),
    )
    for cover in covers:
        offer_cover(paths, cover)
