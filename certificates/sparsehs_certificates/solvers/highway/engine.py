"""Tiles all centres and radii with boxes, and keeps refining those that have the most hubs.

The tiling is a witness at all times. On the way, single balls at single radii are probed, and the
hardest of these points give the lower bound.
"""

import logging
import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from math import inf, isqrt
from typing import Any, NamedTuple

from sparsehs_problems.solution_shapes import Cover

from ...runtime.journal import open_journal
from ...runtime.worker_process import WorkerLost
from ...runtime.workers import Workers, run_now, workers
from ...search import Search, Stopped
from .boxes import BY_CENTRES, INHERITED, Box
from .check_time import CheckTime
from .lower_bound import Attempt, BallBounds, prove
from .proof_attempts import Points
from .saved_work import SavedWork
from .upper_bound import Aim, Refined, most_parts, refine
from .worker_cache import atlas_of

SOLO = 1.0  # seconds before other processes are worth their start-up
LAST_MOMENT = 0.15  # seconds before the end at which a task hands in what it has
CHECK_SHARE = 0.6  # of the time that is left, which following the paths may take in the check
OVERTIME = 0.05  # of a time limit, by which the check may be planned to pass it
PROOF_SHARE = 0.5  # of the time that boxes have had, which proofs get while boxes wait


class Running(NamedTuple):
    start: float
    boxes: list[Box]  # those that it refines; none for a proof
    point: Cover | None


class Tiling:
    def __init__(self, search: Search, pool: Workers, saved: SavedWork) -> None:
        self.search, self.pool, self.saved = search, pool, saved
        core, self.start, limit = search.core, time.monotonic(), search.remaining()
        self.atlas, self.points = atlas_of(core), Points()
        self.open: list[Box] = []  # those that wait for work
        self.closed: list[Box] = []  # points, and those that the check could not afford to split
        self.running: dict[Future[Any], Running] = {}
        self.spent = {"boxes": 0.0, "proofs": 0.0}
        self.check_time = None if limit == inf else CheckTime(core, self.atlas, search.jobs)
        self.ceiling: int | None = None  # the greatest `low` that the check has time for
        self.overtime = 0 if limit == inf else OVERTIME * limit
        self.witness_seconds = self.proof_seconds = 0.0
        self.plan()

    @property
    def enough(self) -> int:
        return (self.search.limit or 0) if self.search.k is None else self.search.k

    def boxes(self) -> list[Box]:
        busy = (box for task in self.running.values() for box in task.boxes)
        return [*self.open, *self.closed, *busy]

    def remaining(self) -> float:
        """Seconds until the check must begin."""
        needed = self.witness_seconds + self.proof_seconds
        return self.search.remaining() - max(needed - self.overtime, 0)

    def plan(self) -> None:
        if self.check_time is not None:
            ceiling = self.check_time.ceiling(CHECK_SHARE * self.search.remaining())
            self.ceiling = ceiling and max([ceiling, *(box.cover.low for box in self.boxes())])

    def affords(self, more: float) -> bool:
        """Whether there is time for a check that takes so many seconds more."""
        return more <= max(self.remaining(), 0) + self.overtime

    def add(self, box: Box) -> None:
        """Enters the box, or what a saved run has made of it."""
        pending = [box]
        while pending:
            box = pending.pop()
            if (parts := self.saved.parts(box)) is not None:
                pending += parts
            elif box.is_point and self.search.core.span in (0, None, box.cover.low):
                point = box.cover._replace(centres=(box.heart,), high=box.cover.low)
                hubs = self.points.add(point._replace(hubs=self.saved.hubs(box)))
                self.closed.append(box._replace(cover=box.cover._replace(hubs=hubs)))
            elif box.split > BY_CENTRES and self.split_of(box) <= box.cover.low:
                self.closed.append(box)
            else:
                self.open.append(box)

    def split_of(self, box: Box) -> int:
        """The 2r at which to split. Radii grow in steps, as large ones are costly to start on."""
        step = 2 * max(box.cover.low, self.atlas.typical_length)
        wide = box.cover.high > 2 * step and box.split > box.cover.low
        span = step if wide else min(box.split, step)
        return span if self.ceiling is None else min(span, self.ceiling)

    def publish(self) -> None:
        boxes, found = self.boxes(), self.search.found
        most = max(box.size for box in boxes)
        if found is None or most < found.value:
            covers = sorted((box.cover for box in boxes), key=lambda cover: cover.low)
            seconds = self.check_time.witness(covers) if self.check_time else 0
            if found is None or self.affords(seconds - self.witness_seconds):
                self.search.offer(tuple(covers), most)
                self.witness_seconds = seconds

    def submit(self, task: Running, function: Callable[..., Any], *arguments: Any) -> None:
        alone = not self.pool.remote and time.monotonic() - self.start < SOLO
        seconds = None if self.search.deadline is None else self.remaining() - LAST_MOMENT
        submit = run_now if alone else self.pool.submit
        self.running[submit(function, self.search.core, *arguments, seconds)] = task

    def launch(self) -> bool:
        """Starts the most useful piece of work, if there is any."""
        if self.remaining() < 2 * LAST_MOMENT:
            return False
        lower, upper = self.enough, max(box.size for box in self.boxes())
        hardest = min(max(self.points.hardest, lower), upper)
        settled = max(lower, self.points.confirmed, *(box.size for box in self.closed))
        hot = [box for box in self.open if box.size > settled]
        proving = [task.point for task in self.running.values() if task.point is not None]
        credit = PROOF_SHARE * self.spent["boxes"] - self.spent["proofs"]
        if not hot or (credit >= 0 and not proving):
            # While boxes wait, branching gets no more time than they have had.
            most = self.spent["boxes"] if hot else inf
            if (choice := self.points.choose(lower, proving)) is not None:
                point, attempts, seconds = choice
                search = self.search
                attempt = Attempt(
                    search.limit or 0, search.k, search.seed + attempts, min(seconds, most)
                )
                self.submit(Running(time.monotonic(), [], point), prove, point, attempt)
                return True
        if hot:
            self.refine(hot, max(settled, min(isqrt(upper * hardest), upper - 1)))
        return bool(hot)

    def refine(self, hot: list[Box], target: int) -> None:
        """Works on the box with the most hubs, and on those that can share its paths."""
        hot.sort(key=lambda box: -box.size)
        first = hot[0]
        target = min(target, first.size - 1)
        alike = [
            box
            for box in hot
            if box.size > target
            and box.cover[2:] == first.cover[2:]
            and max(box.split, BY_CENTRES) == max(first.split, BY_CENTRES)
        ]
        if first.split <= BY_CENTRES:
            alike = alike[: most_parts(self.search.core.n) // 2]
        taken = set(map(id, alike))
        self.open = [box for box in self.open if id(box) not in taken]
        if first.split > BY_CENTRES:
            for box in alike:
                self.replace(box, box.halves(self.split_of(box)))
        else:
            aim = Aim(target, self.enough, self.search.seed)
            self.submit(Running(time.monotonic(), alike, None), refine, alike, aim)

    def replace(self, box: Box, parts: list[Box]) -> None:
        self.saved.save_parts(box, parts)
        for part in parts:
            self.add(part)

    def take(self, future: Future[Any]) -> None:
        try:
            result: Refined | BallBounds | None = future.result()
        except WorkerLost as loss:
            logging.getLogger("sparsehs").warning(
                "the search ends early: a task is lost, as %s", loss
            )
            raise Stopped from None
        task = self.running.pop(future)
        seconds = time.monotonic() - task.start
        self.spent["boxes" if task.boxes else "proofs"] += seconds
        if isinstance(result, BallBounds) and task.point is not None:
            self.take_bounds(task.point, result, seconds)
        elif isinstance(result, Refined):
            self.points.add(result.probe)
            self.saved.save_probe(result.probe)
            for box, parts in zip(task.boxes, result.boxes, strict=True):
                self.replace(box, parts)
        else:
            self.open += task.boxes

    def take_bounds(self, point: Cover, bounds: BallBounds, seconds: float) -> None:
        better = bool(bounds.steps) and bounds.refuted >= (self.search.limit or 0)
        if better:
            self.refute(bounds.refuted, bounds.steps)
            self.saved.save_lower(bounds.refuted, bounds.steps)
        self.points.note(point, bounds, seconds)
        for place, box in enumerate(self.closed):
            same = box.is_point and (box.heart, box.cover.low) == (*point.centres, point.low)
            if same and len(bounds.hubs) < box.size:
                self.closed[place] = box._replace(cover=box.cover._replace(hubs=bounds.hubs))
                self.saved.save_hubs(self.closed[place])

    def refute(self, goal: int, steps: list[Any]) -> None:
        seconds = self.check_time.proof(steps) if self.check_time else 0
        if self.affords(seconds - self.proof_seconds):
            self.search.refute(goal, steps)
            self.proof_seconds = seconds

    def run(self, low: int, high: int) -> None:
        if (lower := self.saved.lower()) is not None:
            self.refute(*lower)
        for probe in self.saved.probes():
            self.points.add(probe)
        everyone = tuple(range(self.search.core.n))
        self.add(Box(Cover(everyone, everyone, min(low, self.ceiling or low), high), 0, INHERITED))
        self.publish()
        while not self.search.done:
            if self.remaining() <= 0:
                raise Stopped
            while len(self.running) < self.pool.width and self.launch():
                pass
            if not self.running:
                if self.pool.width:  # else a cluster has no workers yet
                    raise Stopped
                time.sleep(0.01)
            for future in wait(self.running, 0.05, FIRST_COMPLETED).done:
                self.take(future)
                self.publish()
                self.plan()


def run(search: Search) -> None:
    core = search.core
    low, high = (core.span, core.span) if core.kind.covers_one_radius else (1, sum(core.lengths))
    if core.n == 0 or high == 0:
        search.offer((), 0)
        return
    with workers(search.jobs, search.scheduler) as pool, open_journal(search.resume) as journal:
        Tiling(search, pool, SavedWork(journal, core, search.k)).run(low, high)
