"""Gets the outcomes of trials, in order, from workers and from a saved run."""

import math
import pickle
import time
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

from sparsehs_certificates.certificate import Certificate
from sparsehs_certificates.runtime.journal import Journal
from sparsehs_certificates.runtime.worker_process import WorkerLost
from sparsehs_certificates.runtime.workers import Workers
from sparsehs_checker import Rejected, check_lines
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import caveats_of
from sparsehs_problems.messages import option
from sparsehs_problems.user_files import exit_refused

from ..claim import Claim, Reduction
from ..claims.registry import paper_claim
from .series import Marked
from .trials.alarm import GRACE
from .trials.examining import examine
from .trials.trial import Effort, Trial, TrialResult

BATCH_SECONDS = 0.25  # long enough to pay for the round trip, and short enough to stop promptly
LARGEST_BATCH = 200
KILL_AFTER = 10  # seconds past an instance's limit, for code that no signal interrupts

Handle = Claim | str | bytes  # a claim, its name in the paper, or its pickle


class OutOfTime(Exception):
    """The time limit of the whole run has passed."""


class Batch(NamedTuple):
    marked: list[Marked]
    future: Future[tuple[list[TrialResult], float]] | None = None
    saved: TrialResult | None = None  # of a batch that is one trial from the journal


@lru_cache(maxsize=4)
def unpacked(handle: str | bytes) -> Claim:
    if isinstance(handle, str):
        return paper_claim(handle)
    try:
        claim: Claim = pickle.loads(handle)
    except Exception as error:
        advice = "try " + option("jobs", 1)
        raise InputError(f"a worker cannot load the claim ({error})", advice=advice) from None
    return claim


def claim_of(handle: Handle) -> Claim:
    return handle if isinstance(handle, Claim) else unpacked(handle)


@exit_refused()
def examine_batch(
    handle: Handle, trials: list[Trial], effort: Effort, deadline: float
) -> tuple[list[TrialResult], float]:
    """Outcomes of the first trials, at least one, and the seconds that they took."""
    claim = claim_of(handle)
    outcomes = []
    began = time.monotonic()
    for trial in trials:
        left = max(0, min(effort.time_limit, deadline - time.monotonic()))
        outcome = examine(claim, trial, effort._replace(time_limit=left), lean=handle is not claim)
        outcomes.append(outcome if handle is claim else outcome._replace(example=None))
        if outcome.status != "passed" or time.monotonic() - began > 4 * BATCH_SECONDS:
            break
    return outcomes, time.monotonic() - began


@dataclass
class Dispatcher:
    claim: Claim
    handle: Handle
    workers: Workers
    identity: str
    journal: Journal | None
    deadline: float
    resumed: int = 0
    on_record: bool = False  # whether a saved pass is believed beyond its certificates

    def remaining(self) -> float:
        left = self.deadline - time.monotonic()
        if left <= 0:
            raise OutOfTime
        return left

    def limited(self, effort: Effort) -> Effort:
        return effort._replace(time_limit=min(effort.time_limit, self.remaining()))

    def result(self, future: Future[Any]) -> Any:
        while not future.done():
            wait([future], timeout=min(self.remaining(), 60))
        return future.result()

    def finished(
        self, future: Future[tuple[list[TrialResult], float]]
    ) -> tuple[list[TrialResult], float]:
        """When the run's time is up, a worker gets a moment to say that the claim's code hangs."""
        with suppress(OutOfTime):
            self.result(future)
        if not wait([future], timeout=1.5 * GRACE).done:
            raise OutOfTime
        return future.result()

    def outcomes(
        self, trials: Iterator[Marked], effort: Effort
    ) -> Generator[tuple[Marked, TrialResult], None, None]:
        """In the order of the trials, so that the first failure is the least."""
        pending: deque[Batch] = deque()
        size = 1
        try:
            while True:
                window = 1 if self.workers.inline else 3 * self.workers.width
                while len(pending) < window and (marked := list(islice(trials, size))):
                    pending += self.batches(marked, effort)
                if not pending:
                    return
                batch = pending.popleft()
                outcomes, seconds = self.collect(batch, effort)
                if seconds and not self.workers.inline:
                    fitting = int(BATCH_SECONDS * len(outcomes) / seconds)
                    size = max(1, min(2 * size, fitting, LARGEST_BATCH))
                yield from zip(batch.marked, outcomes, strict=False)
                # What a worker left undone is shared out again. After a lost one, singly.
                rest = batch.marked[len(outcomes) :]
                step = size if outcomes else 1
                again = [self.submit(rest[i : i + step], effort) for i in range(0, len(rest), step)]
                pending.extendleft(reversed(again))
        finally:
            for batch in pending:
                if batch.future is not None:
                    batch.future.cancel()

    def batches(self, marked: list[Marked], effort: Effort) -> Iterator[Batch]:
        fresh: list[Marked] = []
        for entry in marked:
            saved = read_outcome(self.journal and self.journal.get(self.key(entry[0], effort)))
            if saved is None:
                fresh.append(entry)
                continue
            if fresh:
                yield self.submit(fresh, effort)
                fresh = []
            yield Batch([entry], saved=saved)
        if fresh:
            yield self.submit(fresh, effort)

    def submit(self, marked: list[Marked], effort: Effort) -> Batch:
        recorded = self.journal is not None or self.workers.remote
        effort = self.limited(effort)._replace(recorded=recorded)
        trials = [trial for trial, _ in marked]
        limit = effort.time_limit + KILL_AFTER
        deadline = math.inf if self.workers.remote else self.deadline  # theirs is another clock
        task = (examine_batch, self.handle, trials, effort, deadline)
        return Batch(marked, self.workers.submit(*task, time_limit=limit))

    def collect(self, batch: Batch, effort: Effort) -> tuple[list[TrialResult], float]:
        if batch.future is None:
            reuse = self.confirmed if self.on_record else self.replayed
            outcome = reuse(batch.marked[0][0], batch.saved, effort)
            if outcome is not None:
                self.resumed += 1
                return [outcome], 0
            return self.collect(self.submit(batch.marked, effort), effort)
        try:
            outcomes, seconds = self.finished(batch.future)
        except WorkerLost as loss:
            lost = TrialResult("undecided", None, {}, {}, f"its worker was lost: {loss}")
            lost = lost._replace(too_costly=True, lost=True)
            return [lost] * (len(batch.marked) == 1), 0
        checked = []
        for (trial, _), outcome in zip(batch.marked, outcomes, strict=False):
            if self.workers.remote and outcome.status == "passed":
                outcome = self.confirmed(trial, outcome, effort) or self.here(trial, effort)
            if self.journal is not None and outcome.status == "passed":
                self.journal.put(self.key(trial, effort), written_outcome(outcome))
            checked.append(outcome)
        return checked, seconds

    def here(self, trial: Trial, effort: Effort, hint: TrialResult | None = None) -> TrialResult:
        """Examines a trial in this process."""
        return examine(self.claim, trial, self.limited(effort), hint and hint.certificates)

    def replayed(
        self, trial: Trial, saved: TrialResult | None, effort: Effort
    ) -> TrialResult | None:
        """A user's code may read anything, so it all runs again. Only the search is spared."""
        own = self.here(trial, effort, saved)
        same = saved and (own.answer, own.certificates) == (saved.answer, saved.certificates)
        return own if same and own.status == "passed" else None

    def confirmed(
        self, trial: Trial, told: TrialResult | None, effort: Effort
    ) -> TrialResult | None:
        """A pass from another machine or an earlier run, if our own checker bears it out.

        A reduction's image is built again, and both answers are read from the certificates.
        """
        effort = self.limited(effort)
        if told is None:
            return None
        if isinstance(self.claim, Reduction):
            own = examine(self.claim, trial, effort, told.certificates, answers_only=True)
            sides = own.certificates.items() <= told.certificates.items()
            if own.status != "passed" or own.answer != told.answer or not sides:
                return None
            told = told._replace(ran=told.ran or own.ran, growth=own.growth)
            told = told._replace(example=own.example, caveats=(*own.caveats, *told.caveats))
        try:
            for name, certificate in told.certificates.items():
                if told.example is None or name not in told.example.results:
                    check_lines(certificate.lines)
        except Rejected:
            return None
        return told

    def key(self, trial: Trial, effort: Effort) -> object:
        source = trial.source
        names = (source.vertices, source.set_names)
        settings = (effort.witnesses, effort.seed, effort.variant)
        return (self.identity, source.core, names, source.k, trial.k, settings, *caveats_of(source))


def written_outcome(outcome: TrialResult) -> dict[str, Any]:
    certificates = {name: certificate.lines for name, certificate in outcome.certificates.items()}
    entry = {"answer": outcome.answer, "maps": outcome.maps, "certificates": certificates}
    return entry | {"caveats": outcome.caveats, "work": outcome.work}


def read_outcome(entry: Any) -> TrialResult | None:
    try:
        texts = entry["certificates"].items()
        certificates = {name: Certificate(tuple(map(str, lines))) for name, lines in texts}
        maps = {name: (int(count), bool(whole)) for name, (count, whole) in entry["maps"].items()}
        caveats = tuple(map(str, entry.get("caveats", ())))
        return TrialResult(
            "passed",
            bool(entry["answer"]),
            certificates,
            maps,
            caveats=caveats,
            work=float(entry.get("work", 0)),
        )
    except (AttributeError, KeyError, TypeError, ValueError):
        return None
