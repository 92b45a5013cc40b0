"""One test of a claim: what goes in, what comes out, and the state in between."""

from collections.abc import Callable, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from sparsehs_certificates.certificate import Certificate
from sparsehs_certificates.result import Result
from sparsehs_problems.instance import Instance, general_caveats

from ...case import Case
from ..findings import Example, Fault, Unreturned
from .tracing import Ran, Tracer

Status = Literal["passed", "refuted", "undecided"]
SIDES = {"forward": ("source", "image"), "backward": ("image", "source")}
MOST_UNSETTLED = 3  # a run goes on past the first, as a counterexample would still decide it
SOLVER, LISTING = "the solver", "the listing of witnesses"  # the stages that are not the claim's


class Trial(NamedTuple):
    source: Instance
    k: int | None


class Effort(NamedTuple):
    witnesses: int
    time_limit: float
    seed: int
    variant: tuple[bool, int] | None = None  # (deep, place) of a Range that has its own `build`
    chosen_k: bool = False  # the user chose k, so the claim may refuse it
    every_k: bool = False  # each instance comes with one k after another
    recorded: bool = True  # a pass must bring its certificates
    traced: bool = False  # note which lines and branches of the claim's code run


class TrialResult(NamedTuple):
    """All but `example` is plain data, which can be saved or sent between machines."""

    status: Status
    answer: bool | None
    certificates: Mapping[str, Certificate]
    maps: Mapping[str, tuple[int, bool]]  # for each map: the witnesses tried, and whether all were
    account: str = ""
    trace: str = ""
    example: Example | None = None
    caveats: tuple[str, ...] = ()  # of the instances that were tested
    ran: Ran | None = None
    work: float = 0  # about the milliseconds that it took, reckoned the same in every run
    encoded: bool = False  # some answer was about `zero-one` constraints
    growth: tuple[int, ...] = ()  # whether the image is smaller or larger, in each measure
    too_costly: bool = False  # it is undecided only because time or memory ran out
    unreturned: Unreturned | None = None  # the time ran out in the claim's own code
    lost: bool = False  # its worker died or was killed, in whoever's code


def work_of(results: Iterable[Result], witnesses: int) -> float:
    work = 0.3 + 0.03 * witnesses
    for result in results:
        if result.certificate is not None:
            lines = result.certificate.lines
            work += sum(map(len, lines)) / 2500 + len(lines[1]) * (1 / 450 + witnesses / 12_000)
        work += result._work
    return work


def measures(instance: Instance) -> tuple[int, int, int]:
    core = instance.core
    return core.n, len(core.edges) + len(core.sets) + len(core.clauses), instance.goal or 0


def is_question(instance: Instance) -> bool:
    return instance.goal is not None or instance.core.kind.sense == "exists"


def reaches(instance: Instance, value: int | None, k: int | None) -> bool:
    if value is None or k is None:
        return value is not None
    return value >= k if instance.core.kind.sense == "max" else value <= k


@dataclass
class Examination:
    """How far a test has come, so that an account can be given wherever it stops."""

    case: Case
    effort: Effort
    lean: bool = False
    stage: str = SOLVER
    fault: Fault = "answers"
    preamble: str = ""  # what a violation's own account is about
    shown: dict[str, Any] = field(default_factory=dict)  # the witnesses of a map that is running
    attempt: Any = None
    maps: dict[str, tuple[int, bool]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.tracer = Tracer() if self.effort.traced else None

    def call(self, stage: str, function: Callable[..., Any], *arguments: Any) -> Any:
        """If the function raises, `stage` stays to name it."""
        self.stage = stage
        with self.case.watched():
            if self.tracer is None:
                value = function(*arguments)
            else:
                value = self.tracer.call(function, *arguments)
        self.stage = SOLVER
        return value

    def ask(self, stage: str, hook: Callable[[Case], Any]) -> Any:
        """The hook gets a copy of the case, so that it cannot put another image under test."""
        return self.call(stage, hook, copy(self.case))

    def outcome(self, status: Status, account: str = "", trace: str = "") -> TrialResult:
        case = self.case
        results = case.results
        answer = getattr(case, "answer", None)
        lean = self.lean and status == "passed"
        kept = {} if lean and not self.effort.recorded else results
        certificates = {name: r.certificate for name, r in kept.items() if r.certificate}
        encoded = any(r.instance.core.kind.linear_rows for r in results.values())
        told = TrialResult(
            status,
            answer,
            certificates,
            self.maps,
            account,
            trace,
            None,
            self.caveats(),
            encoded=encoded,
        )
        if self.tracer is not None:
            witnesses = sum(count for count, _ in self.maps.values())
            told = told._replace(ran=self.tracer.ran(), work=work_of(results.values(), witnesses))
            if hasattr(case, "image"):
                sizes = zip(measures(case.source), measures(case.image), strict=True)
                told = told._replace(growth=tuple(max(-2, min(b - a, 1)) for a, b in sizes))
        if lean:
            return told
        sides = {side: results[side] for side in SIDES["forward"] if side in results}
        solved = {s: r.solution for s, r in sides.items() if r.status in ("yes", "optimal")}
        shown = self.shown or solved
        example = Example(
            source=case.source,
            k=case.k,
            image=getattr(case, "image", None),
            answer=answer,
            fault="exception" if trace else self.fault if status == "refuted" else None,
            account=account,
            trace=trace,
            source_witness=shown.get("source"),
            image_witness=shown.get("image"),
            attempt=self.attempt,
            results=results,
        )
        return told._replace(example=example)

    def caveats(self) -> tuple[str, ...]:
        """Those of the source, of the image, and of whatever else the claim solved."""
        case = self.case
        if "image" in case.results and not any(
            r.instance.notes or r.instance._loops for r in case.results.values()
        ):
            return ()
        sides = [(f"in the {s}", getattr(case, s)) for s in SIDES["forward"] if hasattr(case, s)]
        told = {text for _, side in sides for text in general_caveats(side)}
        others = (text for r in case.results.values() for text in general_caveats(r.instance))
        return (
            *(f"{where}, {text}" for where, side in sides for text in general_caveats(side)),
            *(
                f"in an instance that the claim solves, {x}"
                for x in dict.fromkeys(others)
                if x not in told
            ),
        )
