"""Runs an engine on an instance, and certifies what it found."""

import time
from contextlib import suppress
from dataclasses import replace

from sparsehs_checker.forking import shared_among
from sparsehs_problems.atomic import FilePath
from sparsehs_problems.errors import CertificationError
from sparsehs_problems.instance import Instance
from sparsehs_problems.solution_shapes import Witness

from .methods import engine
from .result import Result, WitnessChecker, conclude
from .runtime.garbage import rare_collections
from .search import Progress, Search, Stopped


def solve(
    instance: Instance,
    *,
    method: str = "auto",
    time_limit: float | None = None,
    jobs: int = 1,
    seed: int = 0,
    start: Witness | None = None,
    progress: Progress | None = None,
    interruptible: bool = False,
    resume: FilePath | None = None,
    scheduler: str | None = None,
) -> Result:
    """The best certified bounds within the limit.

    `start` is a solution to begin from, and must be one. With `interruptible`, Ctrl-C ends the
    search as the time limit does.
    """
    run = engine(method, instance.core.kind)
    deadline = None if time_limit is None else time.monotonic() + time_limit
    search = Search(instance.core, instance.goal, deadline, jobs, seed)
    if progress is not None:
        search.progress = lambda *bounds: progress(*map(instance.core.amount, bounds))
    search.resume, search.scheduler = resume, scheduler
    if start is not None:
        search.offer(start, WitnessChecker(instance).units(start))
    stopped = True
    with rare_collections(), shared_among(jobs):
        with suppress(Stopped, *[KeyboardInterrupt] * interruptible):
            if not search.done:
                run(search)
            stopped = False
        try:
            return replace(conclude(instance, search), stopped=stopped, _work=search.work)
        except CertificationError:
            WitnessChecker(instance)  # an instance past the checker's limits is no solver's fault
            raise
