"""What the algorithms for hd share: each ball is a hitting set problem of its own."""

from collections.abc import Callable

from sparsehs_problems.solution_shapes import Cover

from ...proof_log import Step
from .lazy_paths import LazyPaths

# Given the paths that touch a ball and the step that opens a proof about it, finds their hubs.
Improve = Callable[[LazyPaths, Step], frozenset[int]]


def allowance(paths: LazyPaths) -> int:
    """The number of hubs that a ball may have without harm to the answer."""
    return max(paths.search.limit or 0, paths.search.k or 0)


def cover_balls(paths: LazyPaths, improve: Improve) -> None:
    """Offers minimal covers for all balls, and then has the largest improved while that can help.

    The hubs for a ball also serve each ball within it.
    """
    search, span = paths.search, paths.search.core.span
    served = paths.largest_balls()
    covers = {}

    def keep(centre: int, hubs: frozenset[int]) -> None:
        covers[centre] = Cover(tuple(sorted(hubs)), tuple(sorted(served[centre])), span, span)

    def offer() -> None:
        value = max((len(cover.hubs) for cover in covers.values()), default=0)
        search.offer(tuple(covers.values()), value)

    for centre in served:
        keep(centre, paths.touching(centre).minimal_cover((), {}))
    offer()
    reached = 0  # the most hubs that a ball has kept after its turn
    for centre in sorted(served, key=lambda centre: -len(covers[centre].hubs)):
        if search.done or len(covers[centre].hubs) <= max(allowance(paths), reached):
            return
        hubs = improve(paths.touching(centre), ["focus", [centre + 1, span]])
        if len(hubs) < len(covers[centre].hubs):
            keep(centre, hubs)
            offer()
        reached = max(reached, len(covers[centre].hubs))
