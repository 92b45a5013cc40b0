"""`sparsehs check`: does a certificate prove its claim?"""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING, Any

from sparsehs_problems.errors import InputError
from sparsehs_problems.wording import short

from .inputs import add_reading_options, read_instance, reading_options
from .options import add_json
from .terminal import print_check, run_check

if TYPE_CHECKING:
    from sparsehs.checking import Check
    from sparsehs_problems.problem import Problem

EXAMPLES = [
    "sparsehs solve spc examples/town.csv --radius 3 --certificate town.cert",
    "sparsehs check town.cert",
    "sparsehs check town.cert --instance examples/town.csv --expect optimal",
]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERTIFICATE", help='a file, or "-" for the input')
    parser.add_argument(
        "--instance", metavar="FILE", help="also confirm that the certificate speaks of this file"
    )
    parser.add_argument(
        "--problem",
        metavar="PROBLEM",
        help="confirm that it is about this one, such as FILE.py:NAME",
    )
    parser.add_argument(
        "--expect",
        choices=("yes", "no", "optimal"),
        help="verify only if the certificate shows this answer, or the optimum",
    )
    add_json(parser)
    add_reading_options(parser)


def run(arguments: argparse.Namespace) -> int:
    return run_check(arguments, lambda _: report(examine(arguments), arguments.json))


def report(check: Check, as_json: bool, **more: Any) -> int:
    """Prints a verdict, in JSON with the question that it is about, and returns the exit code."""
    keys = () if check.problem is None else ("problem", "k", "answer", "status", "caveats")
    return print_check(check, as_json, **{key: getattr(check, key) for key in keys}, **more)


def recorded_problem(record: dict[str, Any]) -> Problem | None:
    """A certificate's name is only looked up, so it cannot name a file that would be run."""
    from sparsehs_problems.names import known_problems
    from sparsehs_problems.problem import PROBLEMS

    if "nodes" in record:
        return known_problems().get(record["name"])
    return PROBLEMS.get(record["problem"])


def examine(arguments: argparse.Namespace) -> Check:
    from fractions import Fraction

    from sparsehs.checking import Check, judge, read_verdict
    from sparsehs_checker import Rejected
    from sparsehs_problems.names import problem_named

    if arguments.instance is None and any(reading_options(arguments).values()):
        raise InputError("options for reading an instance need --instance FILE")
    problem = None if arguments.problem is None else problem_named(arguments.problem)
    try:
        verdict = read_verdict(arguments.certificate)
    except Rejected as rejection:
        return Check(False, reason=f"{arguments.certificate}: {rejection}")
    if arguments.instance is None:
        return judge(verdict, None, arguments.expect, problem)
    record = verdict.instance
    if "own" in record and problem is None:
        cause = "the certificate is about its author's own problem; name it with --problem"
        raise InputError(f"{cause} FILE.py:NAME", arguments.certificate)
    problem = problem or recorded_problem(record)
    if problem is None:
        name = short(record.get("name", record["problem"]))
        return Check(False, reason=f"a certificate of {name} speaks of no file")
    radius = Fraction(record["radius"], record.get("scale", 1)) if "radius" in record else None
    instance = read_instance(arguments, problem, arguments.instance, default_radius=radius)
    return judge(verdict, instance, arguments.expect)
