"""`sparsehs check-solution`: is somebody's solution right, and is it the best?"""

from __future__ import annotations

import argparse
import json
from typing import TYPE_CHECKING, Any

from sparsehs_problems.errors import InputError

from .inputs import add_instance_arguments, read_instance
from .options import add_json, add_strict, add_time_limit, number
from .terminal import ends_with_verdict, print_check, print_notes, print_result

if TYPE_CHECKING:
    from sparsehs_problems.instance import Instance
    from sparsehs_problems.solutions.violations import Violation

EXAMPLES = [
    "sparsehs check-solution hitting-set examples/sets.hgr examples/sets.sol --optimal",
    "sparsehs solve spc examples/town.csv --radius 3 --solution hubs.txt",
    "sparsehs check-solution spc examples/town.csv hubs.txt --radius 3 -k 5",
]


def configure(parser: argparse.ArgumentParser) -> None:
    add_instance_arguments(parser)
    add = parser.add_argument
    add(
        "solution",
        metavar="SOLUTION",
        help='a list, PACE, JSON or what a solver wrote; "-" for the input',
    )
    add("-k", type=number, metavar="K", help="also require a value of K or better")
    add("--optimal", action="store_true", help="certify that it is optimal, or show a better one")
    add(
        "--solution-format",
        choices=["pace", "list", "json", "encoded"],
        help="with pace, a number on the first line is the size; with list, it is a vertex;"
        " with encoded, x1, x2, ... are the variables of `encode`",
    )
    add("--certificate", metavar="OUT", help="write a certificate of the bounds that were verified")
    add_time_limit(parser, "the search of --optimal")
    add_strict(parser)
    add_json(parser)


@ends_with_verdict
def run(arguments: argparse.Namespace) -> int:
    from sparsehs.solution_checking import check_solution
    from sparsehs_problems.atomic import require_writable
    from sparsehs_problems.instance import shape_of

    if arguments.file == arguments.solution == "-":
        raise InputError("the instance and the solution cannot both come from standard input")
    require_writable(arguments.certificate)
    instance = read_instance(arguments, arguments.problem, arguments.file, arguments.k)
    check = check_solution(
        instance,
        arguments.solution,
        optimal=arguments.optimal,
        time_limit=arguments.time_limit,
        format=arguments.solution_format,
        strict=arguments.strict,
    )
    print_notes(check.notes)
    if arguments.certificate is not None:
        if check.certificate is None:
            print_notes(["no certificate is written, as no bound was verified"])
        else:
            check.certificate.write(arguments.certificate)
    more: dict[str, Any] = {}
    if check.violation is not None:
        more["violation"] = plain_violation(instance, check.violation)
    if check.better is not None:
        more["better"] = shape_of(instance).plain(shape_of(instance).witness(check.better))
        if not arguments.json:
            print_result(f"c a better solution: {json.dumps(more['better'])}")
    return print_check(check, arguments.json, **more)


def plain_violation(instance: Instance, violation: Violation) -> dict[str, Any]:
    from sparsehs_problems.exact import spelled
    from sparsehs_problems.instance import plain_names

    plain = dict(zip(instance.vertices, plain_names(instance.vertices), strict=True))
    record: dict[str, Any] = {"kind": violation.kind}
    if violation.vertices:
        record["vertices"] = [plain[name] for name in violation.vertices]
    if violation.length is not None:
        record["length"] = spelled(violation.length)
    if violation.centre is not None:
        record["centre"] = plain[violation.centre]
    return record
