"""With one ball, connected components add up, so each gets a proof of its own.

A defined variable says that a component holds at least t chosen vertices. Its negation bounds the
component's size as a ball would, and the tree for that bound ends in a clause that makes it true.
"""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ...runtime.jit import Array, zeros
from ..branch_and_cut.pool import CutPool, Stuck
from ..branch_and_cut.prover import Prover
from .csr import Lists, grouped
from .justification import Justification, pool_of
from .local_search import LocalSearch
from .presolve import System
from .race import Race
from .task import Task

TRIAL = 3000  # effort of local search for each entry of a component


def components(system: System) -> list[tuple[Array, Array]]:
    """The vertices and the sets of each, smallest first."""
    sets = system.sets
    if sets.number == 0:
        return []
    firsts = np.repeat(sets.items[sets.starts[:-1]], sets.sizes)
    root = np.arange(system.n)
    while (apart := root[firsts] != root[sets.items]).any():
        ends = root[firsts[apart]], root[sets.items[apart]]
        root[np.maximum(*ends)] = np.minimum(*ends)
        while (root[root] != root).any():
            root = root[root]
    roots, labels = np.unique(root, return_inverse=True)
    vertices = grouped(labels, len(roots))
    rows = grouped(labels[sets.items[sets.starts[:-1]]], len(roots))
    return [(vertices.row(c), rows.row(c)) for c in np.argsort(vertices.sizes, kind="stable")]


@dataclass
class Component:
    system: System  # its original numbers are those of the system that it is part of
    best: Array
    lower: int = 0
    row: int = 0  # the id of `sum of its variables >= lower`
    prover: Prover | None = None


class ComponentSum:
    def __init__(self, task: Task, race: Race, pieces: list[tuple[Array, Array]]) -> None:
        self.race, self.system = race, task.system
        self.proof = Justification(task, task.system)
        self.log = self.proof.log
        self.soft = 0  # the id of the row that bounds the size of the part in hand
        self.parts: list[Component] = []
        names = zeros(task.system.n)
        for vertices, sets in pieces:
            race.tick()
            names[vertices] = np.arange(len(vertices))
            ball = Lists(np.array([0, len(vertices)]), np.arange(len(vertices), dtype=np.int32))
            own = System(
                task.system.sets.select(sets, names), ball, vertices, sets, zeros(1), names
            )
            self.parts.append(Component(own, self.searched(own)))

    def searched(self, system: System) -> Array:
        if system.sets.number == 1:
            return zeros(1)
        walk, best = LocalSearch(system, self.race.search.seed), np.arange(system.n)
        while walk.run(min(TRIAL * system.size, 50_000_000)):
            self.race.tick()
            best = walk.chosen
            walk.aim(len(best) - 1)
        return best

    def prover(self, part: Component) -> Prover:
        system = part.system

        def cite(index: int) -> int:
            if index == system.sets.number:
                return self.soft
            return self.proof.set_row(int(system.set_ids[index]))

        if part.prover is None:
            model = CutPool(self.log, self.proof.names[system.vertex_ids], pool_of(system), cite)
            part.prover = Prover(model, self.race.tick, hitting=True, workers=self.race.workers)
        return part.prover

    def raise_bound(self, part: Component, lower: int, *, branch: bool) -> None:
        """Proves the bound, or finds a solution below it."""
        prover = self.prover(part)
        enough, if_true = self.log.define([(int(name), 1) for name in prover.model.names], lower)
        self.soft = if_true + 1
        prover.model.ids.pop(part.system.sets.number, None)
        outcome = (prover.decide if branch else prover.at_root)(lower - 1, (enough,))
        if isinstance(outcome, int):
            part.lower, part.row = lower, self.log.sum([(if_true, 1), (outcome, lower)])
        elif outcome is not None:
            part.best = outcome

    def at_root(self, part: Component) -> None:
        if part.system.sets.number == 1:
            part.lower, part.row = 1, self.proof.set_row(int(part.system.set_ids[0]))
        elif (lower := min(self.prover(part).refuted + 1, len(part.best))) > part.lower:
            self.raise_bound(part, lower, branch=False)

    def publish(self) -> None:
        search, parts = self.race.search, self.parts
        chosen = np.concatenate([part.system.vertex_ids[part.best] for part in parts])
        search.offer(frozenset(self.system.vertex_ids[chosen].tolist()), len(chosen))
        lower = sum(part.lower for part in parts)
        if lower > (search.limit or 0):
            rows = [self.proof.ball_row(0), *(part.row for part in parts if part.lower)]
            total = self.log.sum((row, 1) for row in rows)
            search.refute(lower - 1, self.log.trimmed(self.log.clause([], [total])))


def prove_parts(task: Task, race: Race) -> None:
    """Works on the components, if there are several and the ball holds all vertices.

    Returns if that does not apply, or if one of them is beyond branch and cut.
    """
    if len(task.system.balls.items) < task.system.n or len(pieces := components(task.system)) < 2:
        return
    total = ComponentSum(task, race, pieces)
    try:
        with suppress(Stuck):
            for part in total.parts:
                total.at_root(part)
            for part in total.parts:
                while part.lower < len(part.best) and total.prover(part).worth_cutting(
                    len(part.best) - 1
                ):
                    total.prover(part).cut()
                    total.at_root(part)
            while unsettled := [part for part in total.parts if part.lower < len(part.best)]:
                total.publish()
                race.collect()
                for part in unsettled:
                    total.raise_bound(part, part.lower + 1, branch=True)
    finally:
        total.publish()
    race.collect()
