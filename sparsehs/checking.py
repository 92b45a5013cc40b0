"""Checks a certificate, and optionally that it speaks of a given instance."""

from __future__ import annotations

import os
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from sparsehs_checker import Rejected, Verdict, check_file, check_lines
from sparsehs_checker.certificate import read_problem
from sparsehs_checker.forking import cores, shared_among
from sparsehs_problems.display import Shown
from sparsehs_problems.errors import CertificationError, InputError, unknown_name
from sparsehs_problems.exact import exact, ratio
from sparsehs_problems.status import Status, status_of

from .question import AskedQuestion, bounded, chosen_by_certificate, for_k, subject

if TYPE_CHECKING:
    from sparsehs_certificates.certificate import Certificate
    from sparsehs_problems.atomic import FilePath
    from sparsehs_problems.instance import Instance, Value
    from sparsehs_problems.problem import Problem
    from sparsehs_problems.solution_shapes import Witness
    from sparsehs_problems.solutions.violations import Violation

EXPECTATIONS = ("yes", "no", "optimal")
UNCONFIRMED = "the model is not confirmed to be that of its problem; that needs the definition"


@dataclass(frozen=True)
class Check(Shown):
    """The checker's verdict, true only if it verified.

    `statement` is what was verified, in words, and `reason` says why not. `lower` and `upper` are
    the verified bounds on the optimum. `undecided` is true when a limit ended the work first.

    `problem` and `k` are the question that the statement is about, `answer` is True or False if it
    is a question of yes or no and was settled, and `status` is as for a `Result`. `caveats` lists
    what of the input was ignored although it may change the answer; the statement ends with them.
    `from_certificate` lists which of "instance", "problem", "k" and "radius" the certificate alone
    chose. One of the `notes` then says so in words.

    For a solution, `violation` holds its fault as data, and `better` is a better solution where
    one was asked for and found. `certificate` proves the bounds, and `notes` lists what was
    assumed in reading the solution.
    """

    verified: bool
    statement: str | None = None
    reason: str | None = None
    lower: Value | None = None
    upper: Value | None = None
    better: Any = None
    undecided: bool = False
    violation: Violation | None = None
    certificate: Certificate | None = field(default=None, compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)
    problem: str | None = None
    k: Value | None = None
    answer: bool | None = None
    status: Status | None = None
    caveats: tuple[str, ...] = ()
    from_certificate: tuple[str, ...] = field(default=(), compare=False)
    # For pictures. What is wrong in its names or counts is refused before it becomes a witness.
    _examined: tuple[Instance, Witness | None] | None = field(default=None, compare=False)
    _finding: str = field(default="", compare=False)  # a statement without subject and caveats

    def __bool__(self) -> bool:
        return self.verified

    def __repr__(self) -> str:
        if self.verified:
            return f"<Check verified: {self.statement}>"
        return f"<Check NOT verified: {self.reason}>"


def check(
    certificate: Certificate | FilePath,
    *,
    instance: Instance | None = None,
    expect: str | None = None,
    problem: Problem | str | None = None,
    k: Value | None = None,
    strict: bool = False,
) -> Check:
    """Verified only if the certificate proves its claim, and that claim is about `instance`.

    No solver is loaded.

    Parameters
    ----------
    certificate : Certificate, str or path
        The certificate, or its file.
    instance : Instance, optional
        What it must be about. Instances are compared by names, in any order of edges or sets.
    expect : {"yes", "no", "optimal"}, optional
        A true claim may be a weak one. With this, it must also show that answer, or a solution
        that is optimal, for the problem that the instance's file states.
    problem : Definition or str, optional
        A user's own definition, unless `instance` brings it. The certificate holds a model, which
        must be the one that the definition gives on the certificate's data. Without the definition,
        the statement speaks of the model alone and says so.
    k : number, optional
        The bound that is asked about, in place of the instance's. A certificate for another k is
        rejected.
    strict : bool
        Whether to verify only if the verdict has no caveat, and the certificate alone chose no
        part of the question. That needs `instance`.

    Returns
    -------
    Check
        A rejection is a result, and raises nothing.

    Raises
    ------
    InputError
        If the file cannot be opened.

    Examples
    --------
    >>> import sparsehs
    >>> triangle = sparsehs.instance("vertex-cover", ["ab", "bc", "ca"])
    >>> certificate = sparsehs.solve(triangle).certificate
    >>> check(certificate, instance=triangle)
    <Check verified: vertex-cover on 3 vertices and 3 edges: the optimum is 2>
    >>> check(certificate, instance=sparsehs.instance("vertex-cover", ["ab", "bc"])).reason
    'the certificate is about another instance: its edge {a, c} is not in the instance'
    """
    if instance is not None:
        require_instance(instance)
    if expect is not None and expect not in EXPECTATIONS:
        raise unknown_name("expectation", expect, list(EXPECTATIONS))
    try:
        verdict = read_verdict(certificate)
    except Rejected as rejection:
        return Check(False, reason=str(rejection))
    return judge(verdict, AskedQuestion(instance, problem, k), expect, strict)


def require_instance(value: object) -> None:
    from sparsehs_problems.instance import Instance

    if not isinstance(value, Instance):
        kind = type(value).__name__
        raise InputError(f"the instance must come from instance() or load(), and is a {kind}")


def read_verdict(certificate: Certificate | FilePath) -> Verdict:
    """Raises `Rejected` unless the certificate proves its claim."""
    if isinstance(certificate, str | os.PathLike):
        path = os.fspath(certificate)
        try:
            with shared_among(cores()):
                return check_file(path)
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}", path) from None
    if not hasattr(certificate, "lines"):
        kind = type(certificate).__name__
        raise InputError(f"the certificate must be a Certificate or a path, and is a {kind}")
    with shared_among(cores()):
        return check_lines(certificate.lines)


def judge(verdict: Verdict, question: AskedQuestion, expect: str | None, strict: bool) -> Check:
    """What an accepted certificate shows of the question, and whether that is enough."""
    if question == AskedQuestion() and "nodes" not in verdict.instance:
        shown, instance = accepted(verdict), None
    else:
        try:
            shown, instance = answered(verdict, question)
        except CertificationError as error:
            return Check(False, reason=str(error))
    if chosen := chosen_by_certificate(verdict, question, instance):
        *others, last = chosen.values()
        words = f"{', '.join(others)} and {last}" if others else last
        note = f"the certificate alone chose {words}"
        shown = replace(shown, from_certificate=tuple(chosen), notes=(note,))
    shown = held_to(expect, shown, instance)
    return held_strictly(shown) if strict else shown


def answered(verdict: Verdict, question: AskedQuestion) -> tuple[Check, Instance | None]:
    """With the result of `subject`. Raises `CertificationError` if it answers another question."""
    from sparsehs_certificates.result import asked_for, statement_on
    from sparsehs_problems.caveats import qualified
    from sparsehs_problems.instance import caveats_of

    k = None if question.k is None else exact(question.k, "k")
    given = question.instance
    if given is not None and k is not None:
        given = bounded(given, k)
    instance = subject(verdict, given, question.problem)
    if given is None and k is not None:
        instance = instance and bounded(instance, k)
        if instance is None or instance.goal is not None:
            verdict = for_k(verdict, k)
    if instance is None:
        return accepted(verdict), None
    if verdict.k is None and instance.goal is not None:
        verdict = asked_for(verdict, read_problem(verdict.instance), instance.goal)
    caveats = caveats_of(instance)
    statement = qualified(statement_on(instance, verdict), caveats)
    shown = replace(
        accepted(verdict), statement=statement, caveats=caveats, problem=instance.problem
    )
    return shown, instance


def accepted(verdict: Verdict) -> Check:
    lower, upper, k = (
        None if units is None else ratio(units, verdict.scale)
        for units in (verdict.lower, verdict.upper, verdict.k)
    )
    return Check(
        True,
        verdict.statement,
        lower=lower,
        upper=upper,
        problem=verdict.instance["problem"],
        k=k,
        answer=verdict.answer,
        status=status_of(verdict.answer, verdict.feasible, verdict.lower, verdict.upper),
        caveats=(UNCONFIRMED,) if "nodes" in verdict.instance else (),
    )


def held_to(expect: str | None, shown: Check, instance: Instance | None) -> Check:
    if expect is None:
        return shown

    from sparsehs_problems.caveats import OtherQuestion

    met = {
        "yes": shown.status == "yes",
        "no": shown.status in ("no", "infeasible"),
        "optimal": shown.lower is not None and shown.lower == shown.upper,
    }
    if instance is not None and any(isinstance(note, OtherQuestion) for note in instance.notes):
        reason = f"the certificate is not about the file's problem: {shown.statement}"
    elif not met[expect]:
        reason = f'"{expect}" was expected, but the certificate shows this: {shown.statement}'
    else:
        return shown
    return replace(shown, verified=False, reason=reason)


def held_strictly(shown: Check) -> Check:
    if shown.verified and shown.from_certificate:
        reason = f"a strict check needs the whole question from you, but {'; '.join(shown.notes)}"
    elif shown.verified and shown.caveats:
        reason = f"a strict check needs a verdict without a caveat, but it is: {shown.statement}"
    else:
        return shown
    return replace(shown, verified=False, reason=reason)
