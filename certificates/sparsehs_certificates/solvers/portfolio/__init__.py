"""Clause learning and branch and cut take turns on one program."""

import time
from contextlib import closing, suppress
from functools import partial

from sparsehs_encodings.lazy import LazyProgram

from ...search import Search, Stopped
from .. import cdcl
from ..driver import ascend, descend

FIRST_TURN = 1.0  # seconds. CaDiCaL goes on where it was; a tree starts anew, so turns grow.
GROWTH = 2.5
FEW = 1500  # variables
LONG_ROW = 60  # literals, from which a count is better left to the LP first


def counts_far(lazy: LazyProgram) -> bool:
    """One long objective is not enough, as its optimum is often near the ideal."""
    long = [row for row in lazy.program.rows if len(row.literals) > LONG_ROW]
    sums = (row for row in long if 2 < row.bound < sum(w for _, w in row.terms) - 2)
    return len([row for row in long if row.slope]) > 1 or any(not row.slope for row in sums)


def take_turns(search: Search, lazy: LazyProgram, *, clauses: bool, branching: bool) -> None:
    from .clauses import ClauseLearning

    seconds, tree = FIRST_TURN, None
    search.work += 60
    has_value = search.core.kind.sense != "exists"
    # A small program of clauses alone gives the LP one turn, in case they hide a count.
    only_clauses = clauses and not lazy.graphs and all(row.is_clause for row in lazy.program.rows)
    branching = branching and not (only_clauses and lazy.program.variables > FEW)
    learns = clauses and not (branching and counts_far(lazy))
    with closing(ClauseLearning(search, lazy)) as learning:
        while not search.done:
            began = time.monotonic()
            # Sums are where an LP is strong, and a problem without a value tends to have few.
            share = seconds * (0.4 if has_value else 3)
            if learns:
                with suppress(Stopped):
                    descend(search, lazy, partial(learning.decide, until=began + share))
            if branching and not search.done:
                from .branching import Branching

                tree = tree or Branching(search, lazy)
                tree.turn(seconds)
                branching = not only_clauses
            learns = clauses or (tree is not None and tree.stuck)
            if clauses and has_value and search.k is None:
                with suppress(Stopped), closing(ClauseLearning(search, lazy)) as other:
                    ascend(search, lazy, partial(other.decide, until=time.monotonic() + share / 2))
            if not search.done and time.monotonic() - began < min(share, seconds) / 2:
                with suppress(Stopped):  # the numbers are too large for both
                    descend(search, lazy, partial(cdcl.decide, search.limited(seconds), lazy))
            if not search.done:
                search.tick()
            seconds *= GROWTH
