"""`sparsehs check`: does a certificate prove its claim?"""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING, Any

from sparsehs_problems.errors import InputError
from sparsehs_problems.wording import short

from .inputs import add_reading_options, read_instance, reading_options
from .options import add_json, add_strict, number
from .terminal import ends_with_verdict, print_check, print_notes, print_result

if TYPE_CHECKING:
    from sparsehs.checking import Check
    from sparsehs_problems.problem import Problem

EXAMPLES = [
    "sparsehs solve spc examples/town.csv --radius 3 --certificate town.cert",
    "sparsehs check town.cert",
    "sparsehs check town.cert --instance examples/town.csv --expect optimal",
    "sparsehs check town.cert --instance examples/town.csv --problem spc --radius 3 -k 5 --strict",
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
        "-k", type=number, help="ask whether a solution of value K or better exists"
    )
    parser.add_argument(
        "--expect",
        choices=("yes", "no", "optimal"),
        help="verify only if the certificate shows this answer, or the optimum",
    )
    add_strict(parser, ", or the certificate alone chose the instance, problem, k or radius")
    add_json(parser)
    add_reading_options(parser)


@ends_with_verdict
def run(arguments: argparse.Namespace) -> int:
    check = checked(arguments)
    asked = (arguments.instance, arguments.problem, arguments.k, arguments.expect)
    if arguments.json or all(part is None for part in asked):
        print_notes(check.notes)
    else:  # the verdict could pass for the answer to what was asked
        for note in check.notes:
            print_result(f"c {note}")
    more = {} if check.problem is None else {"from_certificate": check.from_certificate}
    return print_check(check, arguments.json, **more)


def recorded_problem(record: dict[str, Any]) -> Problem | None:
    """A certificate's name is only looked up, so it cannot name a file that would be run."""
    from sparsehs_problems.problem import PROBLEMS
    from sparsehs_problems.registry import known_problems

    if "nodes" in record:
        return known_problems().get(record["name"])
    return PROBLEMS.get(record["problem"])


def checked(arguments: argparse.Namespace) -> Check:
    from sparsehs.checking import Check, judge, read_verdict
    from sparsehs.question import AskedQuestion, recorded_radius, without_k
    from sparsehs_checker import Rejected
    from sparsehs_problems.registry import problem_named

    options = reading_options(arguments)
    is_given = any(options.values()) or False in (options["header"], options["directed"])
    if arguments.instance is None and is_given:
        raise InputError("options for reading an instance need --instance FILE")
    named = None if arguments.problem is None else problem_named(arguments.problem)
    try:
        verdict = read_verdict(arguments.certificate)
    except Rejected as rejection:
        return Check(False, reason=f"{arguments.certificate}: {rejection}")
    if arguments.no_k and arguments.k is None:
        verdict = without_k(verdict)
    if arguments.instance is None:
        question = AskedQuestion(None, named, arguments.k)
        return judge(verdict, question, arguments.expect, arguments.strict)
    record = verdict.instance
    if "own" in record and named is None:
        cause = "the certificate is about its author's own problem; name it with --problem"
        raise InputError(f"{cause} FILE.py:NAME", arguments.certificate)
    problem = named or recorded_problem(record)
    if problem is None:
        name = short(record.get("name", record["problem"]))
        return Check(False, reason=f"a certificate of {name} speaks of no file")
    # A problem's own default radius comes before the certificate's.
    radius = None
    if problem.radius == "required" and "radius" in record:
        radius = recorded_radius(record)
    instance = read_instance(
        arguments, problem, arguments.instance, arguments.k, default_radius=radius
    )
    offered = {"problem": named is None, "radius": radius is not None}
    borrowed = tuple(part for part in offered if offered[part] and part not in instance._stated)
    question = AskedQuestion(instance, None, arguments.k, borrowed)
    return judge(verdict, question, arguments.expect, arguments.strict)
