"""Compares the question that a user asks with the one that a certificate answers."""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil, floor
from typing import TYPE_CHECKING, Any

from sparsehs_checker import Verdict
from sparsehs_checker.certificate import read_problem
from sparsehs_problems.errors import CertificationError, InputError
from sparsehs_problems.exact import ratio, spelled
from sparsehs_problems.wording import printable, short

if TYPE_CHECKING:
    from sparsehs_problems.instance import Instance, Value
    from sparsehs_problems.problem import Problem


@dataclass(frozen=True)
class AskedQuestion:
    """What the user asks of a certificate. None stands for what is left open."""

    instance: Instance | None = None
    problem: Problem | str | None = None
    k: Value | None = None
    borrowed: tuple[str, ...] = ()  # the parts of `instance` that were taken from the certificate


def subject(
    verdict: Verdict, instance: Instance | None, problem: Problem | str | None
) -> Instance | None:
    """The instance that the certificate is confirmed to be about. None if the checker's own
    statement says all that is known. Raises `CertificationError` if it is about something else.
    """
    from sparsehs_certificates.records import confirmed_instance, record_difference
    from sparsehs_problems.registry import problem_named

    kind = None if problem is None else problem_named(problem)
    if instance is None:
        return confirmed_instance(verdict.instance, kind)
    if kind is not None and not kind.has(instance):
        raise InputError(f"the instance is not one of that problem {kind.name}")
    cause = record_difference(verdict.instance, instance)
    if cause is None and None not in (verdict.k, instance.goal) and verdict.k != instance.goal:
        ours, theirs = spelled(instance.core.amount(verdict.k)), spelled(instance.k or 0)
        cause = f"it answers for k = {ours}, not k = {theirs}"
    if cause is not None:
        raise CertificationError(f"the certificate is about another instance: {cause}")
    return instance


def bounded(instance: Instance, k: Value) -> Instance:
    """A problem without a value may have an argument k, but cannot be given another."""
    if instance.core.kind.sense != "exists":
        return instance.with_k(k)
    if instance.k != k:
        raise other_k(instance.k, k)
    return instance


def for_k(verdict: Verdict, k: Value) -> Verdict:
    """The same bounds as an answer for k, which is rounded to a value that has the same answer."""
    from sparsehs_certificates.result import asked_for

    problem = read_problem(verdict.instance)
    if not problem.has_value:
        raise other_k(None, k)
    units = (ceil if problem.maximise else floor)(k * verdict.scale)
    if verdict.k not in (None, units):
        raise other_k(ratio(verdict.k or 0, verdict.scale), k)
    return asked_for(verdict, problem, units)


def without_k(verdict: Verdict) -> Verdict:
    from sparsehs_certificates.result import asked_for

    return asked_for(verdict, read_problem(verdict.instance), None)


def other_k(own: Value | None, asked: Value) -> CertificationError:
    cause = "its problem has no k" if own is None else f"it answers for k = {spelled(own)}"
    return CertificationError(f"the certificate does not answer for k = {spelled(asked)}: {cause}")


def chosen_by_certificate(
    verdict: Verdict, question: AskedQuestion, instance: Instance | None
) -> dict[str, str]:
    """The parts of the question that the user left open, each with its words."""
    record, given = verdict.instance, question.instance
    left_open = ("instance", "problem", "radius") if given is None else question.borrowed
    chosen = {}
    if "instance" in left_open:
        chosen["instance"] = "the instance"
    if "problem" in left_open and question.problem is None:
        chosen["problem"] = f"the problem {short(printable(record.get('name', record['problem'])))}"
    if question.k is None and (given is None or given.k is None):
        if verdict.k is not None:
            chosen["k"] = f"k = {spelled(ratio(verdict.k, verdict.scale))}"
        elif instance is not None and instance.k is not None:
            chosen["k"] = f"k = {spelled(instance.k)}"
    if "radius" in left_open and "radius" in record:
        chosen["radius"] = f"the radius {spelled(recorded_radius(record))}"
    return chosen


def recorded_radius(record: dict[str, Any]) -> Value:
    return ratio(record["radius"], record.get("scale", 1))
