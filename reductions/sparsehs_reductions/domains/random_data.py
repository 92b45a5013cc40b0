"""Hypothesis strategies for any defined problem."""

from contextlib import suppress
from typing import Any

from hypothesis import reject
from hypothesis import strategies as st

from sparsehs_certificates.solving import solve
from sparsehs_problems.errors import Unfit
from sparsehs_problems.instance import Instance, assembled
from sparsehs_problems.kinds.kind import Kind, ListKind
from sparsehs_problems.language import Definition

from .drawing import Pick, beside, entry, of_size
from .small_data import require_arcs

TOPS = (3, 8, 30)  # of the numbers in one instance: small ones tie, and larger ones do not
TRIES = 8  # to reach the answer that was drawn
SECONDS = 5  # for one try


def grown(pick: Pick, problem: Definition, item: Kind, wanted: str, n: int) -> Instance | None:
    """A list that has the answer after each entry. A long random one may hardly ever have it."""
    first, *others = (field.kind for field in problem.fields)
    value: tuple[Any, ...] = ()
    top, found = max(TOPS[1], 3 * n), None
    for _ in range(TRIES * n):
        longer = (*value, entry(pick, item, (), top))
        rest = [beside(pick, kind, first, longer, len(longer), top) for kind in others]
        with suppress(Unfit):
            candidate = assembled(problem, [longer, *rest])
            if solve(candidate, time_limit=SECONDS).status == wanted:
                value, found = longer, candidate
        if len(value) == n:
            return found
    return None


def defined_instances(
    problem: Definition,
    sizes: st.SearchStrategy[int],
    directed: bool = False,
    connected: bool = False,
) -> st.SearchStrategy[Instance]:
    """For a question of yes or no, it draws an answer, and then instances until one has it."""
    first, *others = (field.kind for field in problem.fields)
    require_arcs(problem, directed)

    @st.composite
    def instances(draw: st.DrawFn) -> Instance:
        def pick(low: int, high: int) -> int:
            return draw(st.integers(low, high))

        wanted = draw(st.sampled_from([None, "yes", "no"])) if problem.sense == "exists" else None
        n, found = draw(sizes), None
        for _ in range(TRIES):
            top = draw(st.sampled_from(TOPS))
            value = of_size(pick, first, n, top, directed, connected)
            try:
                rest = [beside(pick, kind, first, value, n, top) for kind in others]
                found = assembled(problem, [value, *rest])
            except Unfit:
                continue
            if wanted is None or solve(found, time_limit=SECONDS).status == wanted:
                return found
        if wanted is not None and type(first) is ListKind:
            return grown(pick, problem, first.item, wanted, n) or found or reject()
        return found or reject()

    return instances()
