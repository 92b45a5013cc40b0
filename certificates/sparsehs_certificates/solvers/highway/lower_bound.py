"""A lower bound from one ball at one radius. `prove` runs on workers, so its values are plain."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from sparsehs_problems.core import Core
from sparsehs_problems.solution_shapes import Cover

from ...proof_log import ProofLog, Step
from ...search import Found, Refuted, Search, Stopped
from ..branch_and_cut.prover import MAX_BRANCHED
from ..hitting_set.csr import Lists, joined
from ..hitting_set.engine import conquer
from ..hitting_set.network import PathRange
from ..hitting_set.task import Task, size_task
from .packing import WHOLE, packings
from .worker_cache import prepared

SAMPLE = 25_000_000  # entries of the paths. Any of them give a bound, so a sample will do
ROUNDS = 40  # of the packing


class Attempt(NamedTuple):
    lower: int  # what is known already
    k: int | None
    seed: int
    branching: float  # seconds for branch and cut, after the LP


class BallBounds(NamedTuple):
    hubs: tuple[int, ...]
    refuted: int  # no cover of this size exists, if there are steps
    steps: list[Step]
    relaxed: float = 0  # about the LP's bound
    hopeless: bool = False  # the ball is too large for branching


def prove(core: Core, point: Cover, attempt: Attempt, seconds: float | None) -> BallBounds:
    """Bounds for the ball of `point`, as far as they lie above those that are known."""
    _, network, search = prepared(core, seconds)
    search.k, search.seed = attempt.k, attempt.seed
    search.found = Found(frozenset(point.hubs), len(point.hubs))
    search.refuted = Refuted(attempt.lower - 1, [])
    relaxed, hopeless = 0.0, False
    with suppress(Stopped):
        region = network.near(np.array(point.centres), point.low)[0]
        paths = network.paths(region, point.low, point.low)
        sets, whole = sampled(paths, search)
        task = size_task(paths, sets)
        relaxed = relax(task, search)
        hopeless = task.system.n > MAX_BRANCHED and attempt.lower > 0
        if attempt.branching and not search.done:
            trial = search.limited(attempt.branching)
            try:
                conquer(task if whole else size_task(paths), trial, np.array(point.hubs, np.int64))
            finally:
                search.found, search.refuted = trial.found, trial.refuted
    refuted, steps = search.refuted or Refuted(0, [])
    found = search.found.witness if search.found else point.hubs
    focus = ["focus", [point.centres[0] + 1, point.low]]
    plain = [[list(part) if hasattr(part, "tolist") else part for part in step] for step in steps]
    hubs = tuple(sorted(hub for hub in found if isinstance(hub, int)))
    return BallBounds(hubs, refuted or 0, [focus, *plain] if steps else [], relaxed, hopeless)


def sampled(paths: PathRange, search: Search) -> tuple[Lists, bool]:
    """As many of the paths as there is room and time for, and whether that is all."""
    random = np.random.default_rng(search.seed)
    paths.sources = random.permutation(paths.sources)
    parts: list[Lists] = []
    size, reserve = 0, search.remaining() / 2
    for part in paths.listing():
        if part is None:
            missed = paths.lighter_than_one(np.zeros(paths.network.n), random)
            return joined([*parts, missed]), False
        parts.append(part.lists)
        size += len(part.lists.items)
        if size > SAMPLE or search.remaining() < reserve:
            return joined(parts), False
    return joined(parts), True


def relax(task: Task, search: Search) -> float:
    """Gives the search the LP's bound, or one close to it."""
    system, value = task.system, 0.0
    if system.sets.number == 0:
        return value
    with suppress(Stopped):
        for _, (weights, most) in zip(range(ROUNDS), packings(system.sets, system.n), strict=False):
            value = max(value, (total := int(weights.sum())) / WHOLE)
            if (goal := (total - 1) // WHOLE) >= (search.limit or 0):
                log = ProofLog(task.whole.n)
                parts = [(log.cite(task.cite_ball(0)), WHOLE)]
                for row in np.flatnonzero(weights).tolist():
                    cited = log.cite(task.cite_set(int(system.set_ids[row])))
                    parts.append((cited, int(weights[row])))
                search.refute(goal, log.trimmed(log.clause([], [log.sum(parts)])))
            if most <= max(search.limit or 0, value + 0.01) and most < 1.01 * value:
                break
            search.tick()
    return value
