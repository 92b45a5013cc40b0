"""Splits a tree over workers, and joins their proofs.

A task searches below one node for a short time. It then cites the nodes that it has not closed as
if they were, and each of those becomes a task. So no work is lost, and no size has to be guessed.
"""

import logging
import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import Any, NamedTuple

import numpy as np

from ...proof_log import ProofLog, Step
from ...runtime.jit import Array
from ...runtime.worker_process import WorkerLost
from ...runtime.workers import Workers
from ...search import Stopped
from . import pivoting
from .pool import CutPool
from .reasons import Reason, signed
from .tableau import Tableau
from .tree import BranchingTree, TreeGoal

ALONE = 0.5  # seconds before a tree is split: about what it takes to start a worker
TASK_SECONDS = 1.0
AHEAD = 2  # tasks for each worker, so that none waits for its next


class OpenNode(NamedTuple):
    tableau: pivoting.Tableau
    gained: Array  # what the tree has learned about branching
    probed: Array


class SubtreeProof(NamedTuple):
    """Its steps cite a "row" by its place in the pool, and a "node" by its place in `left_open`."""

    steps: list[Step]
    left_open: dict[int, OpenNode]


class Subtree(BranchingTree):
    def __init__(self, root: Tableau, question: TreeGoal, seconds: float) -> None:
        super().__init__(root, question)
        self.until = time.monotonic() + seconds
        self.left_open: list[OpenNode] = []

    def bounded(self, node: Tableau) -> Reason | None:
        conflict = super().bounded(node)
        if conflict is not None or self.nodes == 1 or time.monotonic() < self.until:
            return conflict
        self.left_open.append(OpenNode(node.snapshot(), self.gained, self.probed))
        cited = self.model.log.cite(("node", len(self.left_open) - 1))
        return Reason(signed(np.flatnonzero(node.fixed[:-1] >= 0), 1 - node.fixed), lambda: [cited])


def explored(
    pool: pivoting.Pool,
    node: OpenNode,
    question: TreeGoal,
    seconds: float,
    tick: Callable[[], None] = lambda: None,
) -> Array | SubtreeProof:
    """A solution, or a proof over the model's variables and then those of the guard."""
    n, guards = len(node.probed), len(question.guard)
    log = ProofLog(n + guards)
    root = Tableau(CutPool(log, np.arange(1, n + 1), pool, lambda r: log.cite(("row", r))), tick)
    pivoting.copy(node.tableau, root.arrays)
    tree = Subtree(root, question._replace(guard=tuple(range(n + 1, n + guards + 1))), seconds)
    tree.gained[:], tree.probed[:] = node.gained, node.probed
    if not isinstance(outcome := tree.run(), int):
        return outcome
    steps = log.trimmed(outcome)
    cited = [step[3] for step in steps if step[0] == "given" and step[2] == "node"]
    return SubtreeProof(steps, {number: tree.left_open[number] for number in cited})


def decide(root: Tableau, question: TreeGoal, workers: Workers) -> Array | int:
    """As `Tree.run`."""
    if workers.inline:
        return BranchingTree(root, question).run()
    model = root.model
    first = OpenNode(root.snapshot(), np.zeros((model.n, 2)), np.zeros(model.n))
    outcome = explored(model.pool, first, question, ALONE, root.tick)
    # A node is known by the place of the part that left it open, and its number there.
    name = (-1, 0)
    parts: list[tuple[tuple[int, int], list[Step]]] = []
    waiting: list[tuple[tuple[int, int], OpenNode]] = []
    running: dict[Future[Any], tuple[int, int]] = {}
    while isinstance(outcome, SubtreeProof):
        waiting += [((len(parts), number), node) for number, node in outcome.left_open.items()]
        parts.append((name, outcome.steps))
        while waiting and len(running) < AHEAD * workers.width:
            name, node = waiting.pop()
            running[workers.submit(explored, model.pool, node, question, TASK_SECONDS)] = name
        if not running:
            return joined(parts, model, question.guard)
        future = next_done(list(running), root.tick)
        name, outcome = running.pop(future), future.result()
    return outcome


def next_done(futures: list[Future[Any]], tick: Callable[[], None]) -> Future[Any]:
    try:
        tick()
        while not (done := wait(futures, 0.01, FIRST_COMPLETED).done):
            tick()
    except BaseException:
        for future in futures:
            future.cancel()
        raise
    future = done.pop()
    if isinstance(lost := future.exception(), WorkerLost):
        logging.getLogger("sparsehs").warning("the search ends, as a task is lost: %s", lost)
        raise Stopped
    return future


def joined(
    parts: list[tuple[tuple[int, int], list[Step]]], model: CutPool, guard: tuple[int, ...]
) -> int:
    """The id of the root's clause. A part comes after the one that cites it, so go backwards."""
    variables, origins = [*model.names.tolist(), *guard], model.origins.tolist()
    closed: dict[tuple[int, int], int] = {}

    def given(kind: str, number: int) -> int:
        return model.proved(origins[number]) if kind == "row" else closed[len(parts), number]

    while parts:
        name, steps = parts.pop()
        closed[name] = model.log.include(steps, variables, given)
    return closed[name]
