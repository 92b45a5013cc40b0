"""The default method, and the exact methods that a user can name."""

from contextlib import suppress
from functools import partial

from sparsehs_encodings.counter_order import clustered
from sparsehs_encodings.lazy import LazyProgram
from sparsehs_encodings.linear import TooManyPaths, lazy_program
from sparsehs_problems.core import Core

from ..search import Search
from . import cdcl, clique
from .driver import Decide, Decision, descend, drive
from .portfolio import take_turns

# Up to these sizes, clause learning has a go before the compiled engines are loaded.
SMALL = 70  # variables
SMALL_NETWORK = 30  # vertices
FEW_ZEROS = 10  # edges of length 0, over which paths multiply
THIN = (5000, 12)  # variables, and the size of the largest ball: counting is easy there

PLAIN_CONFLICTS = 600  # of the learner that loads nothing, for one program
PLAIN_WORK = 40_000  # its conflicts times the variables: past that, CaDiCaL is quicker
PLAIN_ENTRIES = 30_000  # in the rows that it is given
QUICK_SLICES = 3  # of CaDiCaL, which make 3,500 conflicts


def with_sat(search: Search) -> None:
    if is_hitting(search.core):
        drive(search, by_cadical)
    else:
        take_turns(search, ordered(lazy_program(search.core)), clauses=True, branching=False)


def ordered(lazy: LazyProgram) -> LazyProgram:
    return lazy._replace(program=lazy.program._replace(rows=clustered(lazy.program.rows)))


def by_cadical(search: Search, lazy: LazyProgram) -> Decide:
    from . import sat

    return partial(sat.decide, ordered(lazy).program, search=search)


def with_lp(search: Search) -> None:
    if is_hitting(search.core):
        with_kernels(search, use_sat=False)
    else:
        take_turns(search, lazy_program(search.core), clauses=False, branching=True)


def automatically(search: Search) -> None:
    core = search.core
    if core.kind.constraints == "adjacency":
        clique.run(search)
    elif is_hitting(core):
        hit_sets(search)
    else:
        lazy = lazy_program(core)
        with suppress(cdcl.TooHard):
            descend(search, lazy, plainly(search, lazy))
        if not search.done:
            take_turns(search, lazy, clauses=True, branching=True)


def is_hitting(core: Core) -> bool:
    """Whether sets or paths are to be hit, for which there are compiled engines."""
    return core.kind.constraints in ("sets", "paths") or core.kind.solution == "covers"


def hit_sets(search: Search) -> None:
    core = search.core
    if is_small(core) and search.resume is None and search.scheduler is None:
        with suppress(cdcl.TooHard, TooManyPaths):
            drive(search, quickly)
    if search.done:
        return
    if core.kind.counts_size and core.kind.constraints == "sets":
        from .branch_and_reduce.engine import run

        run(search)
    else:
        with_kernels(search, use_sat=True)


def is_small(core: Core) -> bool:
    if core.kind.data == "network":
        return core.n <= SMALL_NETWORK and core.lengths.count(0) <= FEW_ZEROS
    if core.variables <= SMALL:
        return True
    if core.variables > THIN[0] or core.kind.counts_size or core.kind.solution == "sets":
        return False
    return max(map(len, core.balls or core.adjacent), default=0) <= THIN[1]


def with_kernels(search: Search, *, use_sat: bool) -> None:
    from .warm_up import warm

    warm(search)
    if search.core.kind.solution == "covers":
        from .highway.engine import run as run_highway

        run_highway(search)
    else:
        from .hitting_set.engine import run

        run(search, use_sat=use_sat)


def plainly(search: Search, lazy: LazyProgram) -> Decide:
    """The learner that loads nothing. It raises `TooHard` once its budget is spent."""
    budget = min(PLAIN_CONFLICTS, PLAIN_WORK / (lazy.program.variables + 1))
    is_large = sum(len(row.literals) for row in lazy.program.rows) > PLAIN_ENTRIES

    def decide(k: int | None) -> Decision:
        nonlocal budget
        if is_large or budget < 0:
            raise cdcl.TooHard
        learner = cdcl.Learner(lazy, k)
        try:
            return learner.run(search, budget)
        finally:
            budget -= learner.spent + 5

    return decide


def quickly(search: Search, lazy: LazyProgram) -> Decide:
    """For a program whose rows are all listed."""
    plain = plainly(search, lazy)

    def decide(k: int | None) -> Decision:
        with suppress(cdcl.TooHard):
            return plain(k)
        from . import sat

        return sat.decide(lazy.program, k, search, QUICK_SLICES)

    return decide
