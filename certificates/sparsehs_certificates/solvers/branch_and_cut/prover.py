"""Branch and cut on one model, for one goal after another. Cuts carry over between goals."""

import time
from collections.abc import Callable
from math import ceil, exp

from ...runtime.jit import Array
from ...runtime.workers import INLINE, Workers
from . import subtrees
from .cliques import CliqueSeparator
from .cuts import separate
from .pool import CutPool, Stuck
from .reasons import NodeLp, learned, refutation
from .tableau import MARGIN, Tableau
from .tree import TreeGoal

MAX_DENSE = 500  # variables up to which the dense tableau is faster than HiGHS
MAX_BRANCHED = 1500  # variables beyond which its copies would take too much memory
LEAST_CUTS, MOST_CUTS = 40, 600  # that one round looks for
STALE = 0.3  # a cut with more slack leaves the pool
GROWTH = 2.5  # a tree has about exp(GROWTH * gap) nodes
ROUND_COST = 3.0  # of a round of cuts, in nodes
WINDOW = 4  # rounds over which their gain is judged
FAR = 2.0  # from the LP bound to the goal
CUT_SHARE = 0.5  # of the time of the last tree, for more cuts before one with a far goal

# Adds to the model some rows of the instance that x violates, and returns their number.
Separator = Callable[[CutPool, Array], int]


class Prover:
    def __init__(
        self,
        model: CutPool,
        tick: Callable[[], None],
        missing: Separator | None = None,
        *,
        dense: bool = False,
        hitting: bool = False,
        workers: Workers = INLINE,
    ) -> None:
        """Unless `dense` is set, the model must have a solution for some z.

        `hitting` says that its rows are sets to hit and balls.
        """
        self.hitting = hitting
        self.model, self.tick, self.missing, self.workers = model, tick, missing, workers
        self.cliques = CliqueSeparator(model)
        self.lp: NodeLp
        if dense or model.n <= MAX_DENSE:
            self.lp = Tableau(model, tick).restart()
        else:
            from .sparse_lp import SparseLp

            self.lp = SparseLp(model, tick)
        self.feasible = True  # for some z
        self.bounds: list[float] = []
        self.rounds = self.fruitless = 0
        self.solved_rows = -1
        self.tree_seconds = 0.0
        self.finish()

    @property
    def refuted(self) -> int:
        """The highest goal that the LP alone rules out."""
        return ceil(self.bounds[-1] - MARGIN) - 1

    def worth_cutting(self, goal: int) -> bool:
        """Whether another round is likely to save more nodes than it costs."""
        if self.fruitless >= 2 or not self.feasible or self.refuted >= goal:
            return False
        if len(self.bounds) <= WINDOW:
            return True
        gain = (self.bounds[-1] - self.bounds[-1 - WINDOW]) / WINDOW
        return exp(min(GROWTH * (goal - self.lp.bound), 8)) * GROWTH * gain > ROUND_COST

    def cut(self) -> None:
        """One round. Missing rows come first, then cliques, and rounding when those are few."""
        model, lp = self.model, self.lp
        self.finish()
        added = 0 if self.missing is None else self.missing(model, lp.x)
        if not added:
            added = self.cliques.separate(lp.x, self.rounds)
            self.finish()
            if self.feasible and added <= model.n // 20:
                most = min(max(LEAST_CUTS, model.n // 3), MOST_CUTS)
                added += separate(model, lp.x, lp.slacks, most, self.rounds)
        self.rounds += 1
        self.fruitless = 0 if added else self.fruitless + 1
        self.finish()

    def finish(self) -> None:
        """Solves the LP after rows were added. An exception from `tick` only puts this off."""
        model, lp = self.model, self.lp
        if self.solved_rows != model.rows:
            self.feasible = lp.solve()
            self.bounds.append(lp.bound)
            if self.feasible:
                lp.retain((model.origins < model.given) | (lp.slacks < STALE))
            self.solved_rows = model.rows

    def at_root(self, goal: int, guard: tuple[int, ...] = ()) -> int | None:
        """The id of the clause `guard`, if the LP alone shows that z <= goal is out of reach."""
        reason = refutation(self.lp, goal)
        return None if reason is None else learned(self.model, reason, guard)

    def decide(self, goal: int, guard: tuple[int, ...] = ()) -> Array | int:
        """As `at_root`, or else the variables that are 1 in a solution of the model's rows."""
        self.finish()
        until = time.monotonic() + CUT_SHARE * self.tree_seconds
        while self.worth_cutting(goal) or (self.is_far(goal) and time.monotonic() < until):
            self.tick()
            self.cut()
        if (clause := self.at_root(goal, guard)) is not None:
            return clause
        if isinstance(self.lp, Tableau):
            root = self.lp
        elif self.model.n <= MAX_BRANCHED:
            root = Tableau(self.model, self.tick).restart()
        else:
            raise Stuck
        began, question = time.monotonic(), TreeGoal(goal, guard, probing=not self.is_far(goal))
        outcome = subtrees.decide(root, question, self.workers)
        self.tree_seconds = time.monotonic() - began
        return outcome

    def is_far(self, goal: int) -> bool:
        """Then the tree is large: probes see too little to pay, and even rare cuts do pay."""
        return self.hitting and goal - self.lp.bound > FAR
