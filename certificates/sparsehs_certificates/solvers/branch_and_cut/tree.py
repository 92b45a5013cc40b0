"""Depth-first branching. A closed subtree becomes a clause, so no assumption can be lost."""

from typing import NamedTuple

import numpy as np

from ...runtime.jit import Array
from . import pivoting
from .pool import CutPool, Stuck
from .reasons import Reason, dual_sum, learned, refutation, resolved, signed
from .tableau import MARGIN, Tableau, blank

INTEGRAL = 1e-5
MAX_DEPTH = 250
CANDIDATES = 10
PROBE_PIVOTS = 12


class TreeGoal(NamedTuple):
    goal: int  # the tree searches for z <= goal
    guard: tuple[int, ...] = ()  # positive proof literals, whose truth voids the soft rows
    probing: bool = True  # False suits only models whose rows with a bound of 1 are sets to hit


class Feasible(Exception):
    """Carries a solution up through the tree."""

    def __init__(self, chosen: Array) -> None:
        self.chosen = chosen


class BranchingTree:
    def __init__(self, root: Tableau, question: TreeGoal) -> None:
        self.root = root
        self.goal, self.guard, self.probing = question
        self.model: CutPool = root.model
        self.cutoff = self.goal + MARGIN
        self.levels: list[Tableau] = []
        self.trial = blank(root.n, np.float32)
        self.gained = np.zeros((self.model.n, 2))  # by probes, for each unit that x moved
        self.probed = np.zeros(self.model.n)
        self.nodes = 0

    def run(self) -> Array | int:
        """The variables that are 1 in a solution, or the id of the clause that holds `guard`."""
        try:
            return learned(self.model, self.explore(self.root, 0), self.guard)
        except Feasible as solved:
            return solved.chosen

    def explore(self, parent: Tableau, depth: int, decision: int = 0) -> Reason:
        """Why there is no solution below the decision, in terms of it and earlier literals."""
        if depth == MAX_DEPTH:
            raise Stuck
        if depth == len(self.levels):
            self.levels.append(Tableau(self.model, parent.tick))
        node = self.levels[depth]
        pivoting.copy(parent.arrays, node.arrays)
        if decision:
            node.fixed[abs(decision) - 1] = decision > 0
        implied: list[tuple[set[int], Reason]] = []  # the literals that each reason made false
        while True:
            self.nodes += 1
            conflict = self.bounded(node)
            if conflict is not None:
                return resolved(conflict, implied)
            self.fix_costly(node, implied)
            literal = self.choose(node)
            conflict = self.explore(node, depth + 1, literal)
            if -literal not in conflict.literals:
                return resolved(conflict, implied)
            implied.append(({literal}, self.lemma(conflict, -literal)))
            node.fixed[abs(literal) - 1] = literal < 0

    def bounded(self, node: Tableau) -> Reason | None:
        """The reason why the LP passes the goal, if it does."""
        for cutoff in (self.cutoff, self.cutoff + 0.05):  # farther, should rounding spoil the sum
            if node.solve(cutoff):
                return None
            if (conflict := refutation(node, self.goal)) is not None:
                return conflict
        raise Stuck

    def lemma(self, conflict: Reason, forced: int) -> Reason:
        number = learned(self.model, conflict, self.guard)
        return Reason(conflict.literals - {forced}, lambda: [number])

    def fix_costly(self, node: Tableau, implied: list[tuple[set[int], Reason]]) -> None:
        """Fixes the variables that cannot leave their bound without passing the goal."""
        columns = node.shape[1]
        costly = node.nonbasic[:columns][node.table[0, :columns] > self.cutoff - node.bound]
        costly = costly[(costly < 2 * node.n) & (costly != node.n - 1)]
        if len(costly) == 0:
            return
        weights, lost, spare, hints = dual_sum(node, self.goal)
        variables = costly % node.n
        forced = variables[weights[variables] * np.where(costly < node.n, -1, 1) > max(spare, 0)]
        node.fixed[forced] = weights[forced] > 0
        implied.append((signed(forced, -weights), Reason(signed(lost, weights), hints)))

    def choose(self, node: Tableau) -> int:
        """The literal to try first."""
        x = node.x[:-1]
        fractional = np.flatnonzero(np.abs(x - 0.5) < 0.5 - INTEGRAL)
        if len(fractional) == 0:
            self.offer(x)
        if self.probing:
            return self.by_probes(node, fractional)
        return -1 - int(fractional[np.argmax(self.risks(node)[fractional])])

    def risks(self, node: Tableau) -> Array:
        """For each variable, how many of its sets a random rounding of x is expected to miss."""
        starts, variables, _, right = self.model.pool
        missed = np.multiply.reduceat(1 - node.x[variables], starts[:-1]) * (right == 1)
        return np.bincount(variables.astype(np.intp), np.repeat(missed, np.diff(starts)), node.n)

    def by_probes(self, node: Tableau, fractional: Array) -> int:
        """Of the variable whose two sides raise z the most together."""
        x = node.x
        moves = np.stack([x[fractional], 1 - x[fractional]], axis=1)
        prior = (self.gained.sum(axis=0) + 1e-3) / (self.probed.sum() + 1e-3)
        tried = self.probed[fractional, None]
        rates = (self.gained[fractional] + prior * 0.5) / (tried + 0.5)
        order = np.argsort(-((rates * moves).prod(axis=1) * (1 + 1 / (1 + tried[:, 0]))))
        order = order[:CANDIDATES]
        candidates, gains = fractional[order], np.zeros((len(order), 2))
        count = pivoting.probe(
            node.arrays, self.trial, candidates, self.cutoff, PROBE_PIVOTS, gains
        )
        candidates, gains = candidates[:count], gains[:count]
        self.gained[candidates] += gains / np.maximum(moves[order[:count]], 0.05)
        self.probed[candidates] += 1
        best = int(np.argmax((gains + 1e-5).prod(axis=1)))
        return int(candidates[best] + 1) * (1 if gains[best, 1] >= gains[best, 0] else -1)

    def offer(self, x: Array) -> None:
        starts, variables, coefficients, right = self.model.pool
        point = np.append(np.rint(x).astype(np.int64), self.goal)
        sums = np.append(0, (coefficients * point[variables]).cumsum())
        if (np.diff(sums[starts]) < right).any():
            raise Stuck
        raise Feasible(np.flatnonzero(point[:-1]))
