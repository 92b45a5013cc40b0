"""Has the solvers' kernels compiled before their first use, with bounds to show meanwhile."""

import time
from contextlib import suppress
from dataclasses import replace
from types import ModuleType

import numpy as np

from sparsehs_encodings.linear import program
from sparsehs_problems.building import instance

from ..methods import METHODS, engine
from ..runtime.jit import Kernel
from ..runtime.jit.ahead import compile_ahead
from ..search import Search, Stopped
from .branch_and_cut import cuts, pivoting, programs
from .branch_and_cut.tableau import Tableau
from .branch_and_cut.tree import BranchingTree, TreeGoal
from .highway import descent, packing
from .hitting_set import csr, dijkstra, local_search, presolve
from .hitting_set.network import Network
from .hitting_set.task import task_of
from .hitting_set.upper_bound import Descent

MEANWHILE = 5.0  # seconds


def kernels_of(*modules: ModuleType) -> list[Kernel]:
    return [
        each for module in modules for each in vars(module).values() if isinstance(each, Kernel)
    ]


KERNELS = kernels_of(cuts, pivoting, dijkstra, presolve, csr, local_search)
HIGHWAY = kernels_of(descent, packing)
PETERSEN = [
    edge for v in range(5) for edge in ((v, (v + 1) % 5), (v, v + 5), (v + 5, (v + 2) % 5 + 5))
]


def warm(search: Search) -> None:
    def tick() -> None:
        search.report()
        search.tick()

    compile_ahead(KERNELS, [exercise_search, exercise_proof], tick, lambda: approximate(search))
    if search.core.kind.solution == "covers":
        compile_ahead(
            HIGHWAY, [exercise_boxes, exercise_packing], tick, lambda: approximate(search)
        )


def approximate(search: Search) -> None:
    """Bounds from engines that need no kernel, in case the time limit comes first."""
    if search.deadline is not None and METHODS["approx"].solves(search.core.kind):
        trial = replace(search, deadline=time.monotonic() + min(search.remaining(), MEANWHILE))
        try:
            with suppress(Stopped):
                engine("approx", search.core.kind)(trial)
        finally:
            search.found, search.refuted = trial.found, trial.refuted


def exercise_search() -> None:
    core = instance("spc", PETERSEN, radius=1).core
    search = Search(core)
    task = task_of(core, search.tick)
    Descent(task, 0, search.tick, np.arange(core.n)).settle(1000, 0, search.tick)
    task.system.inside(np.arange(1))


def exercise_proof() -> None:
    core = instance("spc", PETERSEN, radius=1).core
    search = Search(core)
    lp = Tableau(programs.pool_of(program(core), 2), search.tick).restart()
    lp.solve()
    cuts.separate(lp.model, lp.x, lp.slacks, 1, 0)
    BranchingTree(lp, TreeGoal(core.n + 1)).choose(lp)
    pivoting.copy(lp.arrays, Tableau(lp.model, search.tick).arrays)
    paths = Network(core, search.tick).paths(np.arange(core.n), core.span, core.span)
    paths.lighter_than_one(np.zeros(core.n), np.random.default_rng(0))


def exercise_boxes() -> None:
    hubs = descent.HubSearch(csr.packed(PETERSEN), 10)
    hubs.begin(np.arange(len(PETERSEN)), np.arange(10), 0)
    hubs.settle(10, 0, lambda: None)


def exercise_packing() -> None:
    next(packing.packings(csr.packed(PETERSEN), 10))
