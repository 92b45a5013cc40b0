"""Checks a solution from any source. The checker gives the verdict; the rest finds the words."""

import os
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from sparsehs_certificates.certificate import assemble, witness_steps
from sparsehs_certificates.records import instance_record
from sparsehs_certificates.result import Result, WitnessChecker
from sparsehs_certificates.search import Stopped
from sparsehs_checker import Rejected
from sparsehs_encodings.decoding import decoded
from sparsehs_problems.caveats import Caveat, qualified
from sparsehs_problems.errors import InputError
from sparsehs_problems.exact import spelled
from sparsehs_problems.instance import Instance, caveats_of
from sparsehs_problems.messages import option
from sparsehs_problems.solution_shapes import Witness
from sparsehs_problems.solutions import violations
from sparsehs_problems.solutions.answer import no_answer
from sparsehs_problems.solutions.loops import with_loops_required
from sparsehs_problems.solutions.parts import from_value
from sparsehs_problems.solutions.reading import read_solution
from sparsehs_problems.solutions.statements import compared
from sparsehs_problems.solutions.submissions import (
    Lookup,
    Submission,
    Wrong,
    false_claim,
    refuse_flags,
)
from sparsehs_problems.status import status_of

from .checking import Check, held_strictly, require_instance


def check_solution(
    instance: Instance,
    solution: Any,
    *,
    optimal: bool = False,
    time_limit: float | None = None,
    format: str | None = None,
    strict: bool = False,
) -> Check:
    """Verified only if the checker accepts the solution, and it meets the instance's k if any.

    Parameters
    ----------
    instance : Instance
        From `instance` or `load`. A vertex cover must hold each vertex that had a loop.
    solution : path or value
        A solution file, a solver's output, or a value like `Result.solution`. A size or value
        that a file states must be true.
    optimal : bool
        Whether to verify only if no solution is better. Otherwise the result's `better` holds one.
    time_limit : float, optional
        Seconds for the search of `optimal`. If they are not enough, the result is `undecided`.
    format : "pace", "list", "json" or "encoded", optional
        For a file that can be read in two ways. With "pace" a number on the first line is the
        size, and with "list" it is a name. With "encoded", variables are those that the command
        `encode` writes, even if the instance has such names.
    strict : bool
        Whether to verify only if the verdict has no caveat.

    Returns
    -------
    Check
        True only if verified. A wrong solution raises nothing, and has a `reason`.

    Raises
    ------
    InputError
        If the file cannot be read, holds no answer, or has a format that is not read.

    Examples
    --------
    >>> import sparsehs
    >>> road = sparsehs.instance("spc", [("a", "b", 2), ("b", "c", 2), ("c", "d", 2)], radius=2)
    >>> check_solution(road, {"a"})
    <Check NOT verified: no hub lies on the shortest path b - c - d of length 4>
    >>> check_solution(road, {"b"}, optimal=True).upper
    1
    """
    require_instance(instance)
    if time_limit is not None and not (isinstance(time_limit, int | float) and time_limit >= 0):
        raise InputError(f"time_limit must be a number of seconds, not {time_limit!r}")
    checker = WitnessChecker(instance)
    submission = unread = Submission(frozenset())
    try:
        if isinstance(solution, str | os.PathLike):
            decode = partial(decoded, instance, encoded=format == "encoded")
            submission = read_solution(instance, solution, format, decode)
        elif format is not None:
            raise InputError("format is only for a solution in a file")
        else:
            lookup = Lookup(instance)
            solution = list(solution) if isinstance(solution, Iterator) else solution
            if lookup.shape.may_repeat:
                refuse_flags(
                    lookup, solution, "pass a set of names, or a dict from names to 0 and 1"
                )
            submission = from_value(lookup, solution)
        value = checked_value(checker, instance, submission.witness)
        require_claims(instance, submission, value)
        doubts = compared(instance, submission, value)
        submission = replace(submission, notes=(*submission.notes, *doubts))
    except Wrong as wrong:
        check = Check(False, reason=wrong.violation.text, violation=wrong.violation)
    else:
        # An empty file stands for the empty set only where that is what `solve` would find.
        optimal = optimal or (submission.is_blank and instance.k is None)
        if optimal and instance.core.kind.sense != "exists":
            check = optimality(instance.with_k(None), submission.witness, value, time_limit)
        else:
            check = validity(instance, submission, value, checker.subject)
        check = about(instance, submission, check)
    if submission.is_blank and not (check.verified or check.undecided):
        raise no_answer("<stdin>" if solution == "-" else os.fspath(solution))
    check = replace(
        check,
        reason=check.reason and check.reason + submission.hint,
        notes=(*submission.notes, *check.notes),
        _examined=(instance, None if submission is unread else submission.witness),
    )
    return held_strictly(check) if strict else check


def about(instance: Instance, submission: Submission, check: Check) -> Check:
    """Adds the question to the verdict on a valid solution, which meets k and covers all loops."""
    noted = [str(note) for note in submission.notes if isinstance(note, Caveat)]
    caveats = (*caveats_of(replace(instance, _loops=())), *noted)
    answer = True if instance.k is not None or instance.core.kind.sense == "exists" else None
    return replace(
        check,
        statement=check.statement and qualified(check.statement, caveats),
        reason=check.reason and qualified(check.reason, caveats),
        problem=instance.problem,
        k=instance.k,
        answer=answer,
        status=status_of(answer, True, check.lower, check.upper),
        caveats=caveats,
    )


def checked_value(checker: WitnessChecker, instance: Instance, witness: Witness) -> int:
    if loop := violations.uncovered_loop(instance, witness):
        raise Wrong(loop)
    try:
        return checker.value(witness)
    except Rejected as rejection:
        violation = checker.violation(witness, rejection)
        raise Wrong(violation) if violation else false_claim(str(rejection)) from None


def require_claims(instance: Instance, submission: Submission, value: int) -> None:
    if submission.flaw:
        raise false_claim(submission.flaw)
    sense = instance.core.kind.sense
    if sense == "exists":
        return
    sign = -1 if sense == "max" else 1
    reached, limit = (submission.upper, submission.lower)[::sign]
    promises = (("k =", instance.k), ("the claimed", submission.value), ("the claimed", reached))
    for what, bound in promises:
        if bound is not None and sign * value > sign * bound:
            text = (
                f"the solution has the value {spelled(value)}, worse than {what} {spelled(bound)}"
            )
            ball = violations.worst_ball(instance, submission.witness)
            raise Wrong(replace(ball, text=f"{text}: " + ball.text)) if ball else false_claim(text)
    if submission.value not in (None, value):
        claimed = spelled(submission.value or 0)
        raise false_claim(f"the solution has the value {spelled(value)}, not the claimed {claimed}")
    if limit is not None and sign * value < sign * limit:
        raise false_claim(
            f"the solution has the value {spelled(value)}, past the claimed {spelled(limit)}"
        )


def validity(instance: Instance, submission: Submission, value: int, subject: str) -> Check:
    """The verdict on a solution that the checker has accepted with this value."""
    sense = instance.core.kind.sense
    finding = "the solution is valid"
    bounds = {"min": {"upper": value}, "max": {"lower": value}, "exists": {}}[sense]
    units = {side: int(bound * instance.core.value_scale) for side, bound in bounds.items()}
    claim = (units or {"feasible": True}) | ({} if instance.goal is None else {"k": instance.goal})
    if bounds:
        finding += f" and has the value {spelled(value)}"
    if instance.goal is not None:
        finding += f"; for k = {spelled(instance.k or 0)} the answer is yes"
    limit = submission.upper if sense == "max" else submission.lower
    unchecked = "the file's bound on the optimum is not checked without " + option("optimal", True)
    return Check(
        True,
        f"{subject}: {finding}",
        lower=bounds.get("lower"),
        upper=bounds.get("upper"),
        certificate=assemble(instance_record(instance), claim, witness_steps(submission.witness)),
        notes=(unchecked,) if bounds and limit is not None else (),
        _finding=finding,
    )


def optimality(instance: Instance, witness: Witness, value: int, time_limit: float | None) -> Check:
    # Without notes the statement is the checker's alone, and `about` adds each caveat once.
    bare = replace(with_loops_required(instance), notes=())
    result = improve(bare, witness, value, time_limit)
    check = Check(False, lower=result.lower, upper=result.upper, certificate=result.certificate)
    valid_but = f"the solution is valid and has the value {spelled(value)}, but"
    if result.value != value:
        reason = (
            f"{valid_but} it is not optimal: there is one of value {spelled(result.value or 0)}"
        )
        ball = violations.worst_ball(instance, witness)
        return replace(check, reason=reason, better=result.solution, violation=ball)
    if result.status != "optimal":
        reason = f"{valid_but} the search for a better one ended early: {result.statement}"
        return replace(check, reason=reason, undecided=True)
    statement, finding = (
        f"the solution is optimal: {x}" for x in (result.statement, result._finding)
    )
    return replace(check, verified=True, statement=statement, _finding=finding)


def improve(instance: Instance, witness: Witness, value: int, time_limit: float | None) -> Result:
    """Searches until the witness is proved optimal or beaten."""
    from sparsehs_certificates.solving import solve

    def stop_if_beaten(lower: int | None, upper: int | None) -> None:
        if (lower if instance.core.kind.sense == "max" else upper) != value:
            raise Stopped

    return solve(
        instance, time_limit=time_limit, start=witness, progress=stop_if_beaten, interruptible=True
    )
