"""The method "approx": which of the paper's approximations a problem gets."""

from sparsehs_encodings.linear import ball_rows, hit
from sparsehs_problems.families import listed_sets

from ...search import Search
from ..driver import refute_empty_set
from ..pruning import offer_pruned
from .epsilon_nets import approximate_hd
from .membership import within_logarithm
from .path_rounding import approximate_spc
from .relaxation import LpOptimum, Relaxation
from .threshold import with_high_degrees, within_twice


def round_relaxation(search: Search) -> tuple[frozenset[int], LpOptimum]:
    """The solution just as the paper's rounding gives it. No listed set may be empty."""
    relaxation = Relaxation(search, ball_rows(search.core))
    sets = listed_sets(search.core)
    relaxation.add(hit(members, ("set", j)) for j, members in enumerate(sets, 1))
    if not search.core.kind.is_cover:
        return within_logarithm(search, relaxation)
    if search.core.kind.ball_shape in ("closed", "open"):
        return with_high_degrees(search, relaxation)
    return within_twice(search, relaxation)


def approximate_listed(search: Search) -> None:
    if refute_empty_set(search):
        return
    # A time limit that ends the LP still leaves this solution.
    offer_pruned(search, frozenset(range(search.core.variables)), {})
    if not search.done:
        hubs, point = round_relaxation(search)
        offer_pruned(search, hubs, point.weights)


def run(search: Search) -> None:
    by_constraints = {"sets": approximate_listed, "paths": approximate_spc}
    by_constraints.get(search.core.kind.constraints, approximate_hd)(search)
