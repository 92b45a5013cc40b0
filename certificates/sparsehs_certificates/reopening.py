"""Turns a certificate back into the instance and the result that it speaks of."""

import os

from sparsehs_checker import Rejected
from sparsehs_checker.certificate import read_claim, read_problem
from sparsehs_checker.reading import file_lines, parse
from sparsehs_problems.atomic import FilePath
from sparsehs_problems.errors import CertificationError, InputError
from sparsehs_problems.problem import Problem

from .certificate import Certificate, encode
from .records import instance_record, recorded_instance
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
    instance = recorded_instance(record, claim.k, problem if "name" in record else None)
    # Another producer may order a set's members in its own way.
    lines[1] = encode(instance_record(instance))
    return certify(instance, Certificate(tuple(lines)))
