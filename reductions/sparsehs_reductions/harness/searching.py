"""The wider search that follows the listing and the sample, and the probe with degenerate input.

Its effort is counted from the size of what was solved, not by a clock, so a seed gives one run.
An instance that takes a solver too long is counted and passed over. One on which the claim's own
code does not return, even with the full time limit, makes the claim undecided.
"""

import time
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import replace
from typing import Protocol

from sparsehs_problems.errors import InputError

from ..generators.instances import Values
from .dispatching import Dispatcher, OutOfTime
from .findings import Coverage, Example, Unreturned
from .search.seeker import WALKS, Candidate, Seeker
from .series import Marked, Stage, guarded
from .trials.tracing import Reach, constants
from .trials.trial import MOST_UNSETTLED, Effort, Trial, TrialResult

WORK = 6500  # of a usual search. A unit takes about a millisecond
CLOCK = 0.008  # seconds for each unit, after which the clock ends a search after all
LEAST = 3000  # instances, for which a usual search takes up to STRETCH times that work
STRETCH = 3.5  # it also goes on so long while the claim's code shows something new
BREADTH = 0.7  # of the work may go into all graphs of the next sizes
WIDEST = 7  # vertices, up to which they are listed
DEAREST = 1 / 25  # of the work: no instance is tried that is likely to cost more
SECONDS = 1.5  # for one instance, in a usual search
TIMED_OUT = 700  # the work for each second of an instance that reached its limit
WITNESSES = 4
SHRINK_SECONDS = 15
ODD_ONES = 12  # instances that are made degenerate


class Tally(Protocol):
    """What the search needs of a run."""

    dispatcher: Dispatcher
    coverage: list[Coverage]
    counterexample: Example | None
    unsettled: list[Example]
    unreturned: Unreturned | None
    degenerate: dict[str, Example]
    reach: Reach

    def count(self, trial: Trial, effort: Effort, outcome: TrialResult) -> bool: ...

    def reproduced(self, trial: Trial, effort: Effort, told: TrialResult) -> TrialResult: ...

    def doubt(self, trial: Trial, outcome: TrialResult) -> None: ...


class Searching:
    def __init__(self, run: Tally, stage: Stage, until: float | None) -> None:
        """With `until`, it goes on to that time, whatever its effort."""
        self.run, self.stage, self.endless = run, stage, until is not None
        self.budget = WORK * stage.search
        seconds = min(stage.effort.time_limit, SECONDS * max(1, stage.search) ** 0.5)
        witnesses = min(stage.effort.witnesses, WITNESSES)
        self.effort = stage.effort._replace(time_limit=seconds, witnesses=witnesses, traced=True)
        self.seeker = Seeker(stage.domain, stage.effort.seed)
        self.stop = min(
            until or time.monotonic() + 5 + CLOCK * self.budget, run.dispatcher.deadline
        )
        self.spent, self.instances = 0.0, 0
        self.novel_at = 0.0  # the work at which a branch last did something new
        self.stopped = 0  # instances on which the claim's code hung, or lost its worker

    @property
    def going(self) -> bool:
        run = self.run
        few = self.instances < LEAST * self.stage.search or self.spent < 2 * self.novel_at
        left = self.endless or self.spent < self.budget * (STRETCH if few else 1)
        ended = run.counterexample is not None or self.stopped >= MOST_UNSETTLED
        return left and not ended and self.has_time

    @property
    def has_time(self) -> bool:
        return time.monotonic() < self.stop

    def charged(self, outcome: TrialResult) -> float:
        return outcome.work + TIMED_OUT * self.effort.time_limit * outcome.too_costly

    def perform(self, usual_work: float) -> None:
        """`usual_work` is what one of the largest listed instances took."""
        with suppress(OutOfTime):
            listed = self.widen(usual_work)
            if self.going:
                self.seek(listed)

    def widen(self, usual_work: float) -> int:
        """Lists the next sizes while that is cheap. Gives the largest size that is listed."""
        stage, domain = self.stage, self.stage.domain
        size, known = stage.size, {5: 34, 6: 156, 7: 1044}
        if not self.seeker.is_plain or domain.filters:
            return size
        tight = domain.bounds == "all"
        each = len(stage.k or [0]) * (2 if tight else len(domain.bounds or [0]))
        limits = "k at the optimum and just past it" if tight else domain.caveats
        coverage = Coverage(
            kind="exhaustive", title=domain.title, unit=domain.unit, limits=limits, k=stage.k
        )
        while size < WIDEST and self.going:
            expected = known.get(size + 1, 11) * each * usual_work
            if self.spent + expected > BREADTH * self.budget:
                break
            size += 1
            if coverage.sizes is None:
                self.run.coverage.append(coverage)
            coverage.sizes, coverage.complete = (stage.size + 1, size), False
            count, before = coverage.instances, self.spent
            tried = self.tried(self.seeker.listed(size), coverage)
            coverage.complete = tried and not (coverage.skipped or self.run.unsettled)
            usual_work = 1.2 * (self.spent - before) / max(1, coverage.instances - count)
        return size

    def seek(self, listed: int) -> None:
        stage, domain, seeker = self.stage, self.stage.domain, self.seeker
        coverage = Coverage(kind="searched", title=domain.title, unit=domain.unit, k=stage.k)
        self.run.coverage.append(coverage)
        low = max(domain.smallest, 2, min(listed + 1, 6) if seeker.is_plain else min(listed, 4))
        count, idle = 6, 0
        while self.going and (self.endless or idle < 5):
            seeker.generator.hints = constants(self.run.reach)
            before, tried = self.spent, coverage.instances
            walks = WALKS * (self.spent + self.budget / 20) - self.seeker.walking
            dearest = DEAREST * max(self.budget, self.spent) * 3**idle
            self.tried(self.seeker.round(count, low, dearest, walks), coverage)
            idle = 0 if coverage.instances > tried else min(idle + 1, 5)
            count = max(
                6, min(2 * count, 80, int(count * self.budget / 20 / (self.spent - before + 1)))
            )
        coverage.complete = self.endless or self.has_time

    def tried(self, candidates: Iterator[Candidate], coverage: Coverage) -> bool:
        """Whether all of them were tried, and none failed."""
        run, made = self.run, list[Candidate]()

        def trials() -> Iterator[Marked | None]:
            work = 0.0
            for candidate in candidates:
                work += candidate.work
                yield None
                for trial in self.stage.trials(candidate.source) if candidate.source else ():
                    made.append(candidate._replace(work=work))
                    work = 0
                    yield trial, False
                if not self.has_time:
                    return
            made.append(Candidate(None, (), work))

        marked = guarded(trials(), run.dispatcher.remaining)
        with closing(run.dispatcher.outcomes(marked, self.effort)) as outcomes:
            for place, ((trial, _), outcome) in enumerate(outcomes):
                self.take(made[place], trial, outcome, coverage)
                if not self.going:
                    return False
        self.spent += made[-1].work if made else 0
        return self.has_time

    def take(
        self, candidate: Candidate, trial: Trial, outcome: TrialResult, coverage: Coverage
    ) -> None:
        run = self.run
        if outcome.status == "refuted" and outcome.example is None:
            outcome = run.reproduced(trial, self.effort, outcome)
        work = candidate.work + self.charged(outcome)
        self.spent += work
        if outcome.unreturned or outcome.lost:
            outcome = self.awaited(trial, outcome, coverage)
        self.seeker.charge(candidate.values, work - candidate.work * (candidate.work > work / 2))
        if outcome.status == "undecided":
            if outcome.too_costly:
                coverage.skipped += self.has_time
            elif not run.unsettled:  # it goes on, as a counterexample would still decide the claim
                run.doubt(trial, outcome)
            return
        if outcome.status == "refuted":
            run.counterexample = outcome.example
            if coverage.kind == "searched":
                trial, outcome = self.shrunk(candidate.values, trial, outcome)
                run.counterexample = outcome.example
        coverage.instances += 1
        self.instances += 1
        if coverage.kind == "searched":
            size = self.seeker.generator.size(candidate.values)
            low, high = coverage.sizes or (size, size)
            coverage.sizes = (min(low, size), max(high, size))
        ways = frozenset(
            (place, way) for place, ways in (outcome.ran or {}).items() for way in ways
        )
        novel = run.count(trial, self.effort, outcome)
        if novel and any(jump for _, (jump, _) in ways):
            self.novel_at = self.spent
        self.seeker.note(candidate.values, (ways, outcome.answer, outcome.growth), novel)

    def awaited(self, trial: Trial, outcome: TrialResult, coverage: Coverage) -> TrialResult:
        """The search's short limit cannot tell slow code from code that hangs, so the instance
        gets the full one. Once some call has outlasted that, no other is waited for.
        """
        run, dispatcher = self.run, self.run.dispatcher
        dispatcher.remaining()  # or else it was only the end of the run that stopped it
        effort = self.effort._replace(time_limit=self.stage.effort.time_limit)
        if not self.stopped and effort != self.effort:
            with suppress(OutOfTime):
                [(_, outcome)] = dispatcher.outcomes(iter([(trial, False)]), effort)
                if outcome.status == "refuted" and outcome.example is None:
                    outcome = run.reproduced(trial, effort, outcome)
        if not (outcome.unreturned or outcome.lost):
            return outcome
        self.stopped += 1
        if outcome.unreturned is not None:
            coverage.unreturned += 1
        run.doubt(trial, outcome)
        return outcome._replace(too_costly=False)

    def shrunk(
        self, values: Values, trial: Trial, outcome: TrialResult
    ) -> tuple[Trial, TrialResult]:
        """Until no one change leaves a smaller instance that fails as well."""
        dispatcher, effort = self.run.dispatcher, self.effort._replace(traced=False)
        stop = min(time.monotonic() + SHRINK_SECONDS, dispatcher.deadline)
        passed: set[Trial] = set()
        going = True
        with suppress(OutOfTime):
            while going:
                going = False
                for source, smaller, _ in self.seeker.simpler(values, trial.source):
                    other = Trial(source or trial.source, trial.k)
                    if time.monotonic() > stop:
                        break
                    if other in passed:
                        continue
                    found = dispatcher.here(other, effort)
                    self.run.unreturned = self.run.unreturned or found.unreturned
                    if found.status == "refuted":
                        values, trial, outcome, going = smaller, other, found, True
                        break
                    passed.add(other)
        return trial, outcome

    def probe(self, strict: bool) -> None:
        """Tries degenerate input. A failure is a caveat, or with `strict` a counterexample."""
        run = self.run
        domain = self.stage.domain
        coverage = Coverage(kind="degenerate", title=domain.title, k=self.stage.k)
        stop, work = min(time.monotonic() + SHRINK_SECONDS, run.dispatcher.deadline), 0.0
        with suppress(OutOfTime):
            for name, source in self.seeker.odd_ones(ODD_ONES):
                for trial in self.stage.trials(source) if name not in run.degenerate else ():
                    if time.monotonic() > stop or (work > WORK / 12 and not strict):
                        raise OutOfTime
                    try:
                        outcome = run.dispatcher.here(trial, self.effort)
                    except InputError as error:
                        example = Example(
                            source=source, k=trial.k, fault="exception", account=str(error)
                        )
                        outcome = TrialResult("refuted", None, {}, {}, example=example)
                    if not coverage.instances:
                        run.coverage.append(coverage)
                    work += self.charged(outcome)
                    if outcome.unreturned and strict:
                        outcome = self.awaited(trial, outcome, coverage)
                        if self.stopped:
                            return
                    coverage.instances += 1
                    if outcome.ran is not None:
                        run.reach.add(outcome.ran)
                    failed = outcome.status == "refuted" or outcome.unreturned
                    if failed and outcome.example is not None:
                        if strict:
                            account = f"with {name}, {outcome.example.account}"
                            run.counterexample = replace(outcome.example, account=account)
                            return
                        run.degenerate.setdefault(name, outcome.example)
            coverage.complete = True
