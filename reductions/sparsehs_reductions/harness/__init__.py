"""Verifies claims, one after another, on one set of workers and with one saved run."""

import math
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path

from sparsehs_certificates.runtime.journal import open_journal
from sparsehs_certificates.runtime.workers import INLINE, processes, workers
from sparsehs_problems.atomic import FilePath
from sparsehs_problems.errors import InputError
from sparsehs_problems.user_files import exit_refused

from ..claim import Claim, Range
from .dispatching import Dispatcher, OutOfTime
from .loading import Loaded, carrying_users_code, find_claim, identity, portable
from .planning import Plan, RunOptions, plan
from .running import Progress, Run
from .trials.alarm import GRACE, Overtime, alarm
from .verdicts.evidence import JOURNAL, prepared_folder, save_evidence
from .verdicts.verification import Verification


@dataclass(frozen=True, kw_only=True)
class Setup:
    """Where a run takes place, and what it leaves behind."""

    jobs: int | None = 1
    scheduler: str | None = None
    time_limit: float | None = None
    resume: FilePath | None = None
    out: FilePath | None = None
    subfolders: bool = False  # each claim's evidence goes in a folder of its own within `out`
    interruptible: bool = False  # Ctrl-C ends the run as the time limit does
    progress: Progress = lambda claim, state: None
    finished: Callable[[Verification], None] = lambda verification: None

    def __post_init__(self) -> None:
        Range(time_limit=self.time_limit or 0)


@exit_refused()
def verify_all(
    given: Sequence[Claim | Loaded | str], options: RunOptions, setup: Setup
) -> list[Verification]:
    deadline = time.monotonic() + (math.inf if setup.time_limit is None else setup.time_limit)
    claims = [find_claim(claim) for claim in given]
    plans = [plan(loaded.claim, options) for loaded in claims]
    out = None if setup.out is None else prepared_folder(setup.out)
    saved = setup.resume or (out and out / JOURNAL)
    ended = ""
    results: list[Verification] = []
    with ExitStack() as stack:
        journal = stack.enter_context(open_journal(saved))
        pool = stack.enter_context(workers(setup.jobs, setup.scheduler))
        if journal is not None or not pool.inline:
            stack.enter_context(carrying_users_code())
        runs = []
        for loaded in claims:
            claim = loaded.claim
            handle = None if pool.inline else portable(loaded)
            if handle is None and pool.remote:
                raise InputError(
                    "the claim cannot be sent to a cluster: it holds something like an open file,"
                    " or a function of it imports a module of your own"
                )
            known_as = "" if journal is None else identity(loaded)
            where = INLINE if handle is None else pool
            dispatcher = Dispatcher(claim, handle or claim, where, known_as, journal, deadline)
            dispatcher.on_record = loaded.built_in
            runs.append(Run(dispatcher, options, setup.progress))
        if len(runs) > 1 and not (pool.inline or pool.remote or options.deep):
            # One more process does all proofs ahead, so that no core idles while a claim waits.
            prover = stack.enter_context(processes(1))
            with suppress(OutOfTime):
                for run in (run for run in runs if not run.dispatcher.workers.inline):
                    run.begin_proofs(prover)
        for run, parts in zip(runs, plans, strict=True):
            began = time.monotonic()
            if options.deep and setup.time_limit is not None:
                run.until = began + (deadline - began) / (len(claims) - len(results))
            run.ended = ended = ended or performed(run, parts, setup.interruptible)
            result = run.verification(time.monotonic() - began)
            if out is not None:
                result = save_evidence(result, out / result.claim if setup.subfolders else out)
            setup.finished(result)
            results.append(result)
    if saved and not setup.resume and not ended and not any(r.unsettled for r in results):
        Path(saved).unlink(missing_ok=True)  # there is nothing left to resume
    return results


def performed(run: Run, parts: Plan, interruptible: bool) -> str:
    """Why the run was cut short. Empty if it was not."""
    try:
        with alarm(run.dispatcher.remaining() + 2 * GRACE):  # a domain may take long to list
            run.perform(parts)
    except (OutOfTime, Overtime):
        return "the time limit ended the run"
    except KeyboardInterrupt:
        if not interruptible:
            raise
        return "the run was interrupted"
    return ""
