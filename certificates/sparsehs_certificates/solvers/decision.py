"""What the exact engines have in common, and the plain search over k that any of them can drive."""

from collections.abc import Callable

from sparsehs_encodings.linear import ball_program, program
from sparsehs_encodings.parts import critical_spans
from sparsehs_encodings.rows import Program
from sparsehs_problems.shortest_paths import distances
from sparsehs_problems.solutions.witness import Cover

from ..proof_log import Step
from ..search import Search

# The chosen variables, counted from 0, or a proof that the rows at k have no solution.
Decision = frozenset[int] | list[Step]
Decide = Callable[[Program, int | None, Search], Decision]


def value_of(model: Program, chosen: frozenset[int]) -> int:
    """The best k at which a solution meets all rows."""
    counts = [
        (row.slope, sum(abs(literal) - 1 in chosen for literal in row.literals))
        for row in model.rows
        if row.slope
    ]
    if counts and counts[0][0] > 0:
        return min(count for _, count in counts)
    return max((count for _, count in counts), default=0)


def drive(search: Search, decide: Decide) -> None:
    """Asks for a better solution until there is none."""
    if search.core.kind.solution == "covers":
        drive_balls(search, decide)
    else:
        descend(search, program(search.core), decide)


def descend(search: Search, model: Program, decide: Decide) -> None:
    while not search.done:
        k = search.k
        if k is None and search.found is not None:
            k = search.found.value + search.better
        outcome = decide(model, k, search)
        if isinstance(outcome, list):
            search.refute(k, outcome)
        else:
            search.offer(outcome, value_of(model, outcome))


def drive_balls(search: Search, decide: Decide) -> None:
    """Decides each ball at each radius in turn, and raises the bound when one needs more hubs."""
    core = search.core
    served: dict[tuple[frozenset[int], int, int], list[int]] = {}
    k = search.k if search.k is not None else search.limit or 0
    for low, high in critical_spans(core):
        same: dict[frozenset[int], list[int]] = {}
        for v in range(core.n):
            same.setdefault(frozenset(distances(core.adjacent, [v], low)), []).append(v)
        for centres in same.values():
            if search.done:
                return
            model = ball_program(core, centres[0], low)
            while isinstance(outcome := decide(model, k, search), list):
                search.refute(k, [["focus", [centres[0] + 1, low]], *outcome])
                if search.done:
                    return
                k += 1
            served.setdefault((outcome, low, high), []).extend(centres)
    covers = tuple(
        Cover(tuple(sorted(hubs)), tuple(sorted(centres)), low, high)
        for (hubs, low, high), centres in served.items()
    )
    search.offer(covers, max((len(cover.hubs) for cover in covers), default=0))
