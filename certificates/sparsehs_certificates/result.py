"""The one door between solvers and users: a `Result` holds only what the checker accepted."""

import sys
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from types import FrameType
from typing import Any, cast

from sparsehs_checker import Rejected, Verdict, check_lines
from sparsehs_checker.certificate import Claim, read_problem
from sparsehs_checker.certificate import verdict as verdict_on
from sparsehs_checker.fields import MissedPath
from sparsehs_checker.problem import Problem
from sparsehs_problems.caveats import qualified
from sparsehs_problems.display import Shown
from sparsehs_problems.errors import CertificationError, InputError
from sparsehs_problems.exact import spelled
from sparsehs_problems.instance import Instance, Value, caveats_of, shape_of
from sparsehs_problems.solution_shapes import Witness
from sparsehs_problems.solutions import violations
from sparsehs_problems.solutions.violations import Violation
from sparsehs_problems.status import Status as Status
from sparsehs_problems.status import status_of
from sparsehs_problems.user_files import is_ours

from .certificate import Certificate, assemble, read_witness, witness_steps
from .records import instance_record, missing_subject
from .search import Search

# Where it is set, it makes the error for taking a result that is no "yes" for true.
truth_guard: ContextVar[Callable[[], Exception] | None] = ContextVar("truth_guard", default=None)


@dataclass(frozen=True, repr=False)
class Result(Shown):
    """A certified answer.

    Attributes
    ----------
    instance : Instance
        The question that was answered.
    status : str
        "optimal" or "infeasible" for an optimisation problem, "yes" or "no" for a decision, and
        "bounded" when the question is still open.
    lower, upper : int, Fraction or None
        Bounds on the optimum. None where nothing is known.
    value : int, Fraction or None
        The value of `solution`, which is the optimum only if `status` is "optimal".
    solution : object
        The best solution found, in the instance's own names, or None.
    statement : str
        The checker's own account of what is proved, followed in brackets by whatever of the input
        was ignored.
    caveats : tuple of str
        What was ignored, although it may change the answer.
    certificate : Certificate or None
        What the checker accepted. None only if nothing at all is known.
    stopped : bool
        Whether a limit or Ctrl-C ended the search. An approximation can end "bounded" without one.
    """

    instance: Instance
    status: Status
    lower: Value | None
    upper: Value | None
    statement: str
    certificate: Certificate | None
    _witness: Witness | None
    stopped: bool = False
    _work: float = field(default=0, compare=False)
    _verdict: Verdict | None = field(default=None, compare=False)

    @cached_property
    def solution(self) -> Any:
        """The best solution found, in the instance's own names, or None."""
        return None if self._witness is None else shape_of(self.instance).named(self._witness)

    @property
    def value(self) -> Value | None:
        """The value of `solution`, which is the optimum only if `status` is "optimal"."""
        return self.lower if self.instance.core.kind.sense == "max" else self.upper

    @property
    def caveats(self) -> tuple[str, ...]:
        """What of the input was ignored, although it may change the answer."""
        return caveats_of(self.instance)

    @property
    def _finding(self) -> str:
        return self.statement if self._verdict is None else finding_on(self.instance, self._verdict)

    def __bool__(self) -> bool:
        """True, as any object is. In a claim's code, that would let a "no" pass for a "yes"."""
        return self.status in ("yes", "optimal") or allowed_as_true(sys._getframe(1))

    def __repr__(self) -> str:
        return f"<Result {self.status}: {self.statement}>"


def certify(instance: Instance, certificate: Certificate) -> Result:
    """Has the checker read a certificate from any source, and confirms that it is on `instance`."""
    try:
        verdict = check_lines(certificate.lines)
    except Rejected as rejection:
        raise CertificationError(f"the checker rejected a solver's answer: {rejection}") from None
    if verdict.instance != instance_record(instance) or verdict.k != instance.goal:
        raise CertificationError("a solver's certificate speaks of another instance")
    witness = read_witness(certificate) if verdict.feasible else None
    return result_of(instance, verdict, certificate, witness)


def asked_for(verdict: Verdict, problem: Problem, k: int | None) -> Verdict:
    """The checker's account of the same bounds, as an answer for k."""
    bounds = (verdict.lower, verdict.upper)
    reached, limit = bounds if problem.maximise else bounds[::-1]
    return verdict_on(verdict.instance, problem, Claim(verdict.feasible, reached, limit, k))


def for_bound(result: Result, instance: Instance, checker: "WitnessChecker") -> Result:
    """What the bounds that the checker has accepted say of the same instance with a k.

    No step of a certificate depends on its k, so only the line with the claim changes.
    """
    verdict, certificate, k = result._verdict, result.certificate, instance.goal
    if verdict is None or certificate is None or k is None or verdict.k is not None:
        raise CertificationError("a bound needs a certified result that has no k")
    if instance.core != result.instance.core or instance.vertices != result.instance.vertices:
        raise CertificationError("a solver's certificate speaks of another instance")
    header, record, claim, *steps = certificate.lines
    asked = Certificate((header, record, f'{claim[:-1]},"k":{k}}}', *steps))
    return result_of(instance, asked_for(verdict, checker.problem, k), asked, result._witness)


def result_of(
    instance: Instance, verdict: Verdict, certificate: Certificate, witness: Witness | None
) -> Result:
    status = status_of(verdict.answer, verdict.feasible, verdict.lower, verdict.upper)
    lower, upper = map(instance.core.amount, (verdict.lower, verdict.upper))
    if truth_guard.get() is not None:
        status = cast(Status, GuardedStatus(status))
    statement = qualified(statement_on(instance, verdict), caveats_of(instance))
    return Result(instance, status, lower, upper, statement, certificate, witness, _verdict=verdict)


class GuardedStatus(str):
    """In a claim's code, `if result.status:` would take a "no" for true."""

    def __bool__(self) -> bool:
        return self in ("yes", "optimal") or allowed_as_true(sys._getframe(1))


def allowed_as_true(caller: FrameType) -> bool:
    refusal = truth_guard.get()
    if refusal is None or is_ours(caller.f_globals.get("__name__", "")):  # we test only for None
        return True
    raise refusal()


def statement_on(instance: Instance, verdict: Verdict) -> str:
    """Once a model is known to be this instance's, the statement can speak of the instance."""
    subject = missing_subject(instance)
    return verdict.statement if subject is None else f"{subject}: {finding_on(instance, verdict)}"


def finding_on(instance: Instance, verdict: Verdict) -> str:
    """The statement without its subject."""
    finding, k = verdict.finding, instance.k
    if verdict.k is not None and verdict.k == instance.goal and Fraction(k or 0).denominator > 1:
        # The certificate holds k rounded to a possible value, which has the same answer.
        bounds = asked_for(verdict, read_problem(verdict.instance), None).finding
        answer = {True: "yes", False: "no", None: "not settled"}[verdict.answer]
        finding = f"{bounds}; for k = {spelled(k or 0)} the answer is {answer}"
    return finding


def conclude(instance: Instance, search: Search) -> Result:
    """Writes the bounds of a search as a certificate, and certifies it."""
    claim = search.claim()
    if not claim:
        return Result(instance, "bounded", None, None, "nothing is known", None, None)
    steps = [] if search.found is None else list(witness_steps(search.found.witness))
    if search.refuted is not None:
        steps += search.refuted.steps
    return certify(instance, assemble(instance_record(instance), claim, steps))


class WitnessChecker:
    """Puts many witnesses of one instance to the checker, which reads the instance once."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        try:
            self.problem = read_problem(instance_record(instance))
        except Rejected as rejection:
            raise InputError(f"the checker cannot read the instance: {rejection}") from None

    @property
    def subject(self) -> str:
        described = f"{self.instance.problem} on {self.problem.description}"
        return missing_subject(self.instance) or described

    def units(self, witness: Witness) -> int:
        """The witness's value as solvers count it. Raises `Rejected` if it is no solution."""
        return self.problem.value([step[1:] for step in witness_steps(witness)])

    def violation(self, witness: Witness, rejection: Rejected) -> Violation | None:
        """What the checker has found wrong with a witness, in the instance's own names."""
        if not isinstance(witness, tuple):
            return violations.unmet(self.instance, witness)
        if isinstance(rejection, MissedPath):
            cover = witness[rejection.cover - 1]
            return violations.path_missed_by(self.instance, cover, rejection.source - 1)
        return violations.unserved_ball(self.instance, witness)

    def fault(self, witness: Witness, rejection: Rejected) -> str:
        """The same as text. Where no violation is found, the checker's own words stand."""
        return str(self.violation(witness, rejection) or rejection)

    def value(self, witness: Witness) -> Value:
        """The same as the user counts it."""
        return self.instance.core.amount(self.units(witness))
