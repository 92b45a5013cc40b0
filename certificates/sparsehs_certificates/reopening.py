"""Turns a certificate back into the instance and the result that it speaks of."""

import os
from typing import Any

from sparsehs_checker import Rejected
from sparsehs_checker.certificate import read_claim, read_problem
from sparsehs_checker.reading import file_lines, parse
from sparsehs_problems.atomic import FilePath
from sparsehs_problems.core import Core
from sparsehs_problems.data import Family
from sparsehs_problems.errors import CertificationError, InputError
from sparsehs_problems.instance import Instance
from sparsehs_problems.problem import PROBLEMS, Problem

from .certificate import Certificate, encode, instance_record
from .result import Result, certify


def reopen(certificate: Certificate | FilePath, problem: Problem | None = None) -> Result:
    """The result that a certificate proves, with its instance as `result.instance`.

    Raises `CertificationError` if the checker rejects it, and `InputError` if it cannot be read.
    A certificate for a user's own `problem` needs its definition.
    """
    name = "" if isinstance(certificate, Certificate) else os.fspath(certificate)
    try:
        source = certificate.lines if isinstance(certificate, Certificate) else file_lines(name)
        lines = [line.rstrip("\r\n") for line in source]
        if len(lines) < 3:
            raise Rejected("the certificate is cut short")
        record = parse(lines[1])
        claim = read_claim(parse(lines[2]), read_problem(record))
    except Rejected as rejection:
        raise CertificationError(f"{name or 'the certificate'} is rejected: {rejection}") from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", name) from None
    if record["problem"] == "model":
        from .models import defined_instance

        instance: Instance = defined_instance(record, problem)
        instance = instance.with_k(instance.core.amount(claim.k))
    else:
        instance = recorded_instance(record, claim.k)
    # Another producer may order a set's members in its own way.
    lines[1] = encode(instance_record(instance))
    return certify(instance, Certificate(tuple(lines)))


def recorded_instance(record: dict[str, Any], k: int | None = None) -> Instance:
    """The inverse of `instance_record`, for a record that the checker has accepted."""
    problem, n = record["problem"], record["n"]
    if problem not in PROBLEMS:
        raise InputError(f"a certificate of the problem {problem} holds no instance of a file")
    edges = record.get("edges", ())
    core = Core(
        problem,
        n,
        edges=tuple((edge[0] - 1, edge[1] - 1) for edge in edges),
        lengths=tuple(edge[2] for edge in edges) if "scale" in record else (),
        scale=record.get("scale", 1),
        radius=record.get("radius"),
        sets=from_zero(record.get("sets", [])),
        balls=from_zero(record["balls"]) if "balls" in record else None,
        clauses=tuple(map(tuple, record.get("clauses", ()))),
        rows=tuple(
            (tuple(zip(flat[::2], flat[1::2], strict=True)), bound)
            for flat, bound in record.get("rows", ())
        ),
    )
    numbers = range(1, len(core.sets) + 1)
    set_names = record.get("set_names", numbers) if core.kind.solution == "sets" else ()
    return Instance(core, tuple(record.get("names", range(1, n + 1))), k, tuple(set_names))


def from_zero(family: list[list[int]]) -> Family:
    return tuple(tuple(sorted(number - 1 for number in members)) for members in family)
