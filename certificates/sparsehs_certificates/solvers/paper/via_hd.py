"""A shortest path cover from a solution of hd, by the exchange of Abraham et al."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ...search import Search
from ..auto import automatically
from .epsilon_nets import approximate_hd
from .lazy_paths import LazyPaths
from .path_rounding import offer_cover, optima, path_relaxation


def exchange(
    balls: Sequence[frozenset[int]],
    hubs: Sequence[frozenset[int]],
    tick: Callable[[], None] = lambda: None,
) -> frozenset[int]:
    """A cover of P_r with at most len(hubs[v]) vertices in balls[v], for each v.

    `hubs[v]` must hit the paths that touch `balls[v]`. Those are all that the cover's vertices in
    that ball can hit, so the one set can replace the other. Each exchange makes the cover smaller.

    >>> ball = frozenset({0, 1})
    >>> sorted(exchange([ball, ball], [frozenset({0}), frozenset({1})]))
    [0]
    """
    cover = set(range(len(balls)))
    size = len(cover) + 1
    while len(cover) < size:
        size = len(cover)
        for ball, own in zip(balls, hubs, strict=True):
            tick()
            if len(ball & cover) > len(own):
                cover -= ball
                cover |= own
    return frozenset(cover)


def offer_exchanged(paths: LazyPaths, highway: Search) -> None:
    """Offers the cover that the best solution of the search for hd yields."""
    if highway.found is not None and isinstance(covers := highway.found.witness, tuple):
        own = {v: frozenset(cover.hubs) for cover in covers for v in cover.centres}
        balls = list(map(frozenset, paths.balls))
        cover = exchange(balls, [own[v] for v in range(len(balls))], paths.search.tick)
        offer_cover(paths, cover)
        offer_cover(paths, paths.minimal_cover(cover, {}))


def run(search: Search) -> None:
    """Finds a cover whose sparseness is at most the optimum h of hd.

    It is enough to show that h is no less than the best cover's sparseness, so an exact engine is
    asked only that. A bound on h says nothing of spc, which gets its own from the LP.
    """
    paths = LazyPaths.of(search)
    offer_cover(paths, paths.minimal_cover((), {}))
    for _ in optima(paths, path_relaxation(paths)):
        search.tick()
    core = replace(search.core, problem="hd")
    highway = Search(core, deadline=search.deadline, jobs=search.jobs, seed=search.seed)
    solve_hd = approximate_hd
    while not search.done and not highway.done:
        solve_hd(highway)
        offer_exchanged(paths, highway)
        # A "yes" to this question gives a sparser cover, and a "no" ends the loop.
        highway.k = (search.bounds[1] or 0) - 1
        solve_hd = automatically
