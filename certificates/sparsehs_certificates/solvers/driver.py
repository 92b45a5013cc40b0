"""The search over k, which any engine that decides a program at one k can drive."""

from collections.abc import Callable

from sparsehs_encodings.lazy import LazyProgram
from sparsehs_encodings.linear import lazy_program
from sparsehs_encodings.subprograms import ball_parts, critical_spans
from sparsehs_problems.families import listed_sets
from sparsehs_problems.solution_shapes import Cover

from ..proof_log import Step
from ..search import Search

# The chosen variables, counted from 0, or a proof that the rows at k have no solution.
Decision = frozenset[int] | list[Step]
Decide = Callable[[int | None], Decision]
Decider = Callable[[Search, LazyProgram], Decide]


def refute_empty_set(search: Search) -> bool:
    """Whether one of the listed sets is empty, which the search is then told."""
    for number, members in enumerate(listed_sets(search.core), 1):
        if not members:
            search.refute(None, [["given", 1, "set", number]])
            return True
    return False


def offer(search: Search, lazy: LazyProgram, chosen: frozenset[int]) -> None:
    """`chosen` meets all rows. Its value is the best k at which it still does."""
    bounding = (row for row in lazy.program.rows if row.slope)
    room = min((row.weight(chosen) - row.bound for row in bounding), default=0)
    search.offer(frozenset(x for x in chosen if x < lazy.inputs), room * search.better)


def descend(search: Search, lazy: LazyProgram, decide: Decide) -> None:
    """Asks for a better solution until there is none.

    Values may lie far apart, so the steps double while they succeed, and shrink when not.
    """
    successes, step = 0, 1
    while not search.done:
        k = search.k
        if k is None and search.found is not None:
            limit = lazy.ideal if search.limit is None else search.limit
            room = (limit - search.found.value) * search.better
            k = search.found.value + search.better * max(1, min(step, room // 2))
        outcome = decide(k)
        if isinstance(outcome, list):
            search.refute(k, outcome)
            step = max(1, step // 4)
        else:
            offer(search, lazy, outcome)
            successes += 1
            step *= 2 if successes > 2 else 1


def ascend(search: Search, lazy: LazyProgram, decide: Decide) -> None:
    """Rules out the best value that is left, again and again."""
    step = 0
    while not search.done:
        k = lazy.ideal + search.better if search.limit is None else search.limit
        if search.found is not None:
            k -= search.better * min(step, abs(search.found.value - k) // 2)
        outcome = decide(k)
        if isinstance(outcome, list):
            search.refute(k, outcome)
            step = 2 * step + 1
        else:
            offer(search, lazy, outcome)


def drive(search: Search, decider: Decider) -> None:
    if search.core.kind.solution == "covers":
        drive_balls(search, decider)
    else:
        lazy = lazy_program(search.core)
        descend(search, lazy, decider(search, lazy))


def drive_balls(search: Search, decider: Decider) -> None:
    """Decides each ball at each radius in turn, and raises the bound when one needs more hubs."""
    core = search.core
    served: dict[tuple[frozenset[int], int, int], list[int]] = {}
    k = search.k if search.k is not None else search.limit or 0
    for low, high in critical_spans(core):
        for ball in ball_parts(core, low, high):
            if search.done:
                return
            decide = decider(search, LazyProgram(ball.program, core.n))
            while isinstance(outcome := decide(k), list):
                search.refute(k, [["focus", [ball.centres[0] + 1, low]], *outcome])
                if search.done:
                    return
                k += 1
            served.setdefault((outcome, low, high), []).extend(ball.centres)
    covers = tuple(
        Cover(tuple(sorted(hubs)), tuple(sorted(centres)), low, high)
        for (hubs, low, high), centres in served.items()
    )
    search.offer(covers, max((len(cover.hubs) for cover in covers), default=0))
