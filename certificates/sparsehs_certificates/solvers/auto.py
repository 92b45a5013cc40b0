"""The default method, and the exact methods that a user can name."""

from contextlib import suppress

from sparsehs_encodings.linear import TooManyPaths, program
from sparsehs_encodings.ordering import clustered
from sparsehs_encodings.rows import Program
from sparsehs_problems.core import Core

from ..search import Search
from . import cdcl, clique, portfolio
from .decision import Decision, descend, drive

# Up to these sizes, clause learning has a go before the compiled engines are loaded.
SMALL = 70  # variables
SMALL_NETWORK = 30  # vertices
FEW_ZEROS = 10  # edges of length 0, over which paths multiply
THIN = (5000, 12)  # variables, and the size of the largest ball: counting is easy there

PLAIN_CONFLICTS = 300  # of the learner that loads nothing, for one question
PLAIN_WORK = 20_000  # its conflicts times the variables: past that, CaDiCaL is quicker
PLAIN_ENTRIES = 100_000  # in the rows that it is given
QUICK_SLICES = 3  # of CaDiCaL, which make 3,500 conflicts


def with_sat(search: Search) -> None:
    from . import sat

    def decide(model: Program, k: int | None, search: Search) -> Decision:
        return sat.decide(model._replace(rows=clustered(model.rows)), k, search)

    drive(search, decide)


def with_lp(search: Search) -> None:
    if search.core.kind.sense == "min":
        with_kernels(search, use_sat=False)
    else:
        drive(search, by_branching)


def automatically(search: Search) -> None:
    core = search.core
    if core.kind.constraints == "adjacency":
        clique.run(search)
        return
    if core.kind.sense != "min":
        model = program(core)
        with suppress(cdcl.TooHard):
            descend(search, model, plainly)
        if not search.done:
            portfolio.run(search, model)
        return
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


def plainly(model: Program, k: int | None, search: Search) -> Decision:
    if sum(len(row.literals) for row in model.rows) > PLAIN_ENTRIES:
        raise cdcl.TooHard
    return cdcl.decide(model, k, search, min(PLAIN_CONFLICTS, PLAIN_WORK / (model.variables + 1)))


def quickly(model: Program, k: int | None, search: Search) -> Decision:
    with suppress(cdcl.TooHard):
        return plainly(model, k, search)
    from . import sat

    return sat.decide(model, k, search, QUICK_SLICES)


def by_branching(model: Program, k: int | None, search: Search) -> Decision:
    """Where floats will not do, CaDiCaL takes over."""
    from . import sat
    from .branch_and_cut import programs
    from .branch_and_cut.pool import Stuck
    from .warm_up import warm

    warm(search)
    with suppress(Stuck):
        return programs.decide(model, k, search)
    return sat.decide(model, k, search)
