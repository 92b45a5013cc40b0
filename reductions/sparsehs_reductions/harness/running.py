"""One claim's run from its first instance to its verdict."""

import json
import time
from collections import Counter
from collections.abc import Callable
from contextlib import AbstractContextManager, closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from sparsehs_certificates.certificate import Certificate
from sparsehs_certificates.runtime.workers import Workers
from sparsehs_problems.errors import InputError
from sparsehs_problems.problem import PROBLEMS

from ..claim import Proof, Property, Reduction, Verdict
from .dispatching import Dispatcher, OutOfTime
from .filter_limits import filters_limited
from .findings import OWN_CONSTRAINTS, Coverage, Example, Fault, MapCount, Scope, Unreturned
from .planning import Plan, RunOptions
from .proving import Proving
from .series import Series, Stage, guarded
from .trials.tracing import Reach, outlines
from .trials.trial import MOST_UNSETTLED, SIDES, Effort, Trial, TrialResult
from .verdicts.verification import Verification

Progress = Callable[[str, str], None]  # called with the claim's name and a few words on its state

SHRINK_SECONDS = 30


def bare_example(trial: Trial, outcome: TrialResult) -> Example:
    fault: Fault | None = "exception" if outcome.trace else None
    return Example(
        source=trial.source, k=trial.k, fault=fault, account=outcome.account, trace=outcome.trace
    )


def is_encoding(certificate: Certificate) -> bool:
    line = certificate.lines[1]
    problem = PROBLEMS.get(json.loads(line)["problem"]) if '"rows"' in line else None
    return problem is not None and problem.linear_rows


@dataclass
class Run:
    dispatcher: Dispatcher
    options: RunOptions
    progress: Progress
    coverage: list[Coverage] = field(default_factory=list)
    answers: Counter[bool | None] = field(default_factory=Counter)
    met: dict[int | None, set[bool | None]] = field(default_factory=dict)  # answers, by k
    maps: dict[str, MapCount] = field(default_factory=dict)
    examples: dict[str, Example] = field(default_factory=dict)
    proofs: list[Proof] = field(default_factory=list)
    counterexample: Example | None = None
    unsettled: list[Example] = field(default_factory=list)
    unreturned: Unreturned | None = None  # the first call of the claim's code that was stopped
    encoded: bool = False  # whether some answer was about `zero-one` constraints
    caveats: dict[str, None] = field(default_factory=dict)  # in the order in which they were met
    degenerate: dict[str, Example] = field(default_factory=dict)
    reach: Reach = field(default_factory=Reach)
    work: float = 1  # what a listed instance took, weighted towards the last ones
    until: float | None = None  # the time to which the search goes on, if it has no other end
    proving: Proving | None = None
    ended: str = ""  # why the whole run was cut short, if it was

    def begin_proofs(self, workers: Workers | None = None) -> Proving:
        wanted = self.options.proofs and self.options.instances is None
        count = len(self.dispatcher.claim.proofs) * wanted
        self.proving = Proving(self.dispatcher, self.options.deep, count, workers)
        return self.proving

    def perform(self, plan: Plan) -> None:
        claim, proving = self.dispatcher.claim, self.proving or self.begin_proofs()
        count = len(proving.saved)
        for part in plan.parts:
            if self.counterexample is None and len(self.unsettled) < MOST_UNSETTLED:
                with self.limiting_filters(part.effort):
                    self.cover(part)
        for index in range(count):
            self.progress(claim.name, f"proof {index + 1} of {count}")
            self.proofs += proving.finish(index)
        for place, stage in enumerate(plan.stages):
            odd = self.options.degenerate and place == 0
            if (stage.search or odd) and self.counterexample is None and not self.unsettled:
                with self.limiting_filters(stage.effort):
                    self.search(stage, probing=place == 0)

    def limiting_filters(self, effort: Effort) -> AbstractContextManager[None]:
        def stopped(call: Unreturned) -> None:
            outcome = TrialResult("undecided", None, {}, {}, str(call), unreturned=call)
            self.doubt(Trial(call.source, call.k), outcome)

        return filters_limited(effort.time_limit, self.dispatcher.deadline, stopped)

    def search(self, stage: Stage, *, probing: bool) -> None:
        from .searching import Searching

        if not stage.domain.searchable:
            raise InputError(f"degenerate input cannot be made for {stage.domain.title}")
        self.progress(self.dispatcher.claim.name, f"searching: {stage.domain.title}")
        searching = Searching(self, stage, self.until)
        if probing:
            searching.probe(self.options.degenerate)
        if stage.search:
            searching.perform(self.work)

    def doubt(self, trial: Trial, outcome: TrialResult) -> None:
        self.unsettled.append(outcome.example or bare_example(trial, outcome))
        self.unreturned = self.unreturned or outcome.unreturned

    def cover(self, part: Series) -> None:
        dispatcher, coverage = self.dispatcher, part.coverage
        self.coverage.append(coverage)
        self.progress(dispatcher.claim.name, f"{coverage.kind}: {coverage.title}")
        doubts = len(self.unsettled)
        passed: set[Trial] = set()
        trials = guarded(part.trials, dispatcher.remaining)
        with closing(dispatcher.outcomes(trials, part.effort)) as outcomes:
            for (trial, is_copy), outcome in outcomes:
                if outcome.status == "refuted" and outcome.example is None:
                    outcome = self.reproduced(trial, part.effort, outcome)
                if outcome.status == "undecided":
                    if outcome.unreturned is None:
                        dispatcher.remaining()
                    else:
                        coverage.unreturned += 1
                    self.doubt(trial, outcome)
                    dispatcher.remaining()
                    if len(self.unsettled) == MOST_UNSETTLED:
                        return
                    continue
                if outcome.status == "refuted":
                    self.counterexample = outcome.example
                    outcome = self.shrunk(part, trial, outcome, passed)
                    self.counterexample = outcome.example
                coverage.instances += 1
                coverage.relabelled += is_copy
                if coverage.kind == "exhaustive" and part.effort.traced:
                    self.work += (outcome.work - self.work) / 20
                self.count(trial, part.effort, outcome)
                if self.counterexample is not None:
                    return
                if part.shrink is not None:
                    passed.add(trial)
        coverage.complete = len(self.unsettled) == doubts

    def reproduced(self, trial: Trial, effort: Effort, told: TrialResult) -> TrialResult:
        """A worker's word never refutes a claim: the failure has to show here as well."""
        outcome = self.dispatcher.here(trial, effort, told)
        if outcome.status != "passed":
            return outcome
        account = f"it failed once and then passed, so the claim's code varies: {told.account}"
        return TrialResult("undecided", None, {}, {}, account)

    def shrunk(
        self, part: Series, trial: Trial, outcome: TrialResult, passed: set[Trial]
    ) -> TrialResult:
        if part.shrink is None:
            return outcome
        self.progress(self.dispatcher.claim.name, "shrinking a counterexample")
        failures = {trial: outcome}
        stop = time.monotonic() + SHRINK_SECONDS

        def fails(other: Trial) -> bool:
            left = min(stop, self.dispatcher.deadline) - time.monotonic()
            if other not in failures and other not in passed and left > 0:
                effort = part.effort._replace(time_limit=min(left, part.effort.time_limit))
                with suppress(OutOfTime):
                    found = self.dispatcher.here(other, effort)
                    self.unreturned = self.unreturned or found.unreturned
                    if found.status == "refuted":
                        failures[other] = found
                    else:
                        passed.add(other)
            return other in failures

        return failures[part.shrink(trial, fails) or trial]

    def count(self, trial: Trial, effort: Effort, outcome: TrialResult) -> bool:
        """Whether the trial reached something new in the claim's code."""
        self.answers[outcome.answer] += 1
        self.encoded |= outcome.encoded or any(map(is_encoding, outcome.certificates.values()))
        self.caveats |= dict.fromkeys(outcome.caveats)
        met = self.met.setdefault(trial.k, set())
        if effort.variant is None:  # a range's own build shows nothing of the claim's
            met.add(outcome.answer)
        for name, (tried, complete) in outcome.maps.items():
            count = self.maps.setdefault(name, MapCount())
            count.witnesses += tried
            count.complete += complete
            count.capped += not complete
        kind = "yes" if outcome.answer else "no"
        if outcome.status == "passed" and kind not in self.examples:
            example = outcome.example
            if example is None:
                example = self.dispatcher.here(trial, effort._replace(witnesses=1), outcome).example
            if example is not None:
                self.examples[kind] = example
        counts = f"{self.answers.total()} instances, {self.answers[True]} yes"
        self.progress(self.dispatcher.claim.name, f"{counts}, {self.answers[False]} no")
        if outcome.ran is None:
            return False
        if not outcome.ran.keys() <= outlines.keys() | self.reach.ways.keys():
            with suppress(OutOfTime):  # only this process can say where that code is
                self.dispatcher.here(trial, effort, outcome)
        return self.reach.add(outcome.ran)

    def verdict(self) -> tuple[Verdict, str]:
        if self.counterexample is not None:
            k, own = self.counterexample.k, self.dispatcher.claim.k
            beyond = f" (for k = {k}, which the claim itself does not list)"
            chosen = k in self.options.values_of_k and k not in own
            return "refuted", self.counterexample.account + beyond * chosen
        needed = [proof for proof in self.proofs if not proof.all_sizes]
        for proof in needed:
            if proof.verdict == "refuted":
                return "refuted", f"{proof.title}: {proof.account}"
        if self.unsettled:
            return "undecided", f"an instance is not settled: {self.unsettled[0].account}"
        if self.ended:
            return "undecided", self.ended
        for proof in needed:
            if proof.verdict != "holds":
                return "undecided", f"{proof.title}: {proof.account}"
        if not self.answers.total():
            return "undecided", "there was no instance to try"
        for k, answers in self.met.items():
            at = f"for k = {k}, " * (k is not None)
            if not answers:
                return "undecided", f"{at}only a range's own build was run, and never the claim's"
            if len(answers) == 1:
                met, missed = ("yes", "no") if True in answers else ("no", "yes")
                reason = f"met only {met}-instances, so it says nothing of {missed}-instances"
                return "undecided", f"{at}the run {reason}; try larger ones, or more"
        return "holds", ""

    def scope(self, verdict: Verdict) -> Scope:
        general = [proof for proof in self.proofs if proof.all_sizes]
        if verdict == "holds" and general and all(proof.verdict == "holds" for proof in general):
            proved = {k for proof in general for k in proof.k}
            # Without a parameter, a chosen k only selects a part of the domain.
            if not self.dispatcher.claim.k or proved.issuperset(self.options.values_of_k):
                return "all-sizes"
        if self.counterexample is not None:
            # A listing that ends at a counterexample has covered all that comes before it.
            least = self.coverage[-1].kind == "exhaustive" and not self.unsettled
            return "exhaustive" if least else "sampled"
        listed = [part for part in self.coverage if part.kind == "exhaustive" and part.instances]
        return "exhaustive" if listed and listed[0].complete else "sampled"

    def unreached(self) -> tuple[str, ...]:
        missed = sorted(set(self.reach.missed()))
        return tuple(f"{Path(file).name}:{line} {what}" for file, line, what in missed)

    def verification(self, seconds: float) -> Verification:
        claim = self.dispatcher.claim
        verdict, reason = self.verdict()
        result = Verification(
            claim=claim.name or type(claim).__name__.lower(),
            statement=claim.statement,
            reference=claim.reference,
            verdict=verdict,
            scope=self.scope(verdict),
            instances=self.answers.total(),
            yes=self.answers[True],
            no=self.answers[False],
            reason=reason,
            kinds=(claim.yes, claim.no) if isinstance(claim, Property) else None,
            coverage=tuple(self.coverage),
            proofs=tuple(self.proofs),
            counterexample=self.counterexample,
            unsettled=self.unsettled[0] if self.unsettled else None,
            unreturned=self.unreturned,
            examples=self.examples,
            unchecked=(
                *[OWN_CONSTRAINTS] * (self.encoded and verdict != "undecided"),
                *self.caveats,
            ),
            degenerate=self.degenerate,
            unreached=self.unreached() if verdict == "holds" else (),
            seed=self.options.seed,
            resumed=self.dispatcher.resumed,
            seconds=seconds,
        )
        if not isinstance(claim, Reduction):
            return result
        maps = {name: self.maps.get(name, MapCount()) for name in SIDES if getattr(claim, name)}
        kinds = (f"the optimum is {claim.threshold} or better", "it is worse")
        return replace(
            result,
            maps=maps,
            missing_maps=tuple(name for name in SIDES if name not in maps),
            promises=tuple(promise.text for promise in claim.promises),
            kinds=kinds if claim.optimum else None,
        )
