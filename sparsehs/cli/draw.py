"""`sparsehs draw`: a picture of an instance, a solution, a certificate or a reduction's image."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from sparsehs_problems.errors import InputError
from sparsehs_problems.messages import in_flags
from sparsehs_problems.wording import printable

from . import ANSWERED, LIMITED, REJECTED
from .inputs import add_reading_options, read_instance, reading_options
from .options import add_jobs, add_time_limit
from .terminal import StatusLine, print_notes, print_result, wrapped

if TYPE_CHECKING:
    from sparsehs.checking import Check
    from sparsehs.drawing import Picture
    from sparsehs_certificates.result import Result
    from sparsehs_problems.instance import Instance

EXAMPLES = [
    "sparsehs solve spc examples/town.csv --radius 2 --certificate town.cert --solution hubs.txt",
    "sparsehs draw town.cert -o town.svg",
    "sparsehs draw examples/town.csv --radius 2 --solution hubs.txt -o hubs.svg",
    "sparsehs draw examples/town.csv --radii 0.5,1,1.5,2,3 -o values.svg",
    "sparsehs draw examples/formula.cnf --reduce sat-to-sparse-vc --solve -o image.svg",
]


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "files",
        nargs="+",
        metavar="FILE",
        help="an instance or a certificate; several certificates give a chart against r",
    )
    add("-o", "--output", required=True, metavar="OUT", help="the picture: .svg, .png or .pdf")
    add("--positions", metavar="FILE", help="coordinates (default: from FILE, or a file beside it)")
    add("--problem", metavar="PROBLEM", help="what FILE is read as: a name, or FILE.py:NAME")
    add("-k", type=int, metavar="K", help="the instance's bound, or the parameter of --reduce")
    add("--reduce", metavar="CLAIM", help="draw the image of FILE under this reduction")
    shown = parser.add_mutually_exclusive_group().add_argument
    shown("--solution", metavar="FILE", help="check this solution, and mark it and its fault")
    shown("--solve", action="store_true", help="solve the instance, and mark the solution")
    shown("--radii", metavar="R,R,...", help="solve hd and spc at each, and chart their values")
    add_time_limit(parser, "each search")
    add_jobs(parser)
    add_reading_options(parser)


def run(arguments: argparse.Namespace) -> int:
    from sparsehs.drawing.picture import picture_format

    picture_format(arguments.output)
    if arguments.radii is not None or len(arguments.files) > 1:
        picture, code = chart(arguments)
    else:
        picture, code = single(arguments)
    print_notes(picture.notes)
    picture.save(arguments.output)
    print_result(wrapped(printable(f"wrote {arguments.output}: {picture.description}"), 2))
    return code


def refuse(arguments: argparse.Namespace, options: str, reason: str) -> None:
    for name in options.split():
        value = getattr(arguments, name)
        if value is not None and value is not False:
            raise InputError(f"{'-' if name == 'k' else '--'}{name.replace('_', '-')} {reason}")


def reopened(arguments: argparse.Namespace, path: str) -> Result:
    from sparsehs import drawing
    from sparsehs_problems.registry import problem_named

    options = " ".join(["k no_k reduce solve", *reading_options(arguments)])
    refuse(arguments, options, "is for an instance file; a certificate holds its own instance")
    return drawing.reopened(path, problem_named(arguments.problem) if arguments.problem else None)


def solved(arguments: argparse.Namespace, instance: Instance, *, last: bool = True) -> Result:
    """Ctrl-C ends the `last` search with its bounds. In an earlier one it must end the rest too."""
    from sparsehs_certificates.solving import solve
    from sparsehs_checker.forking import cores
    from sparsehs_problems.instance import summary

    jobs = arguments.jobs or cores()
    with StatusLine() as line:
        line.show(f"solving {summary(instance)}", always=True)
        return solve(instance, time_limit=arguments.time_limit, jobs=jobs, interruptible=last)


def exit_code(*results: Result) -> int:
    return LIMITED if any(r.status == "bounded" and r.stopped for r in results) else ANSWERED


def chart(arguments: argparse.Namespace) -> tuple[Picture, int]:
    from dataclasses import replace

    from sparsehs.drawing import draw
    from sparsehs.drawing.chart import chart_picture
    from sparsehs.drawing.position_files import is_certificate
    from sparsehs_problems.building import instance

    refuse(arguments, "solution solve positions reduce radius k", "does not go with a chart")
    if arguments.radii is None:
        for path in arguments.files:
            if not is_certificate(path):
                raise InputError("is no certificate, and only certificates make a chart", path)
        return draw([reopened(arguments, path) for path in arguments.files]), ANSWERED
    path, *others = arguments.files
    from sparsehs_problems.problem import PROBLEMS

    charted = [name for name, kind in PROBLEMS.items() if kind.radius_is_length]
    if others or is_certificate(path) or arguments.problem not in (None, *charted):
        raise InputError("--radii takes the file of one network, and solves hd and spc on it")
    network = read_instance(arguments, "highway-dimension", path)
    links = [(*edge, length) for edge, length in zip(network.edges, network.lengths, strict=True)]
    # The network's notes say where the lengths come from, which gives the axis its unit.
    questions = [
        replace(
            instance(problem, links, vertices=network.vertices, radius=r.strip()),
            notes=network.notes,
        )
        for r in arguments.radii.split(",")
        for problem in ([arguments.problem] if arguments.problem else charted)
    ]
    results: list[Result] = []
    try:
        for question in questions:
            results.append(solved(arguments, question, last=False))
    except KeyboardInterrupt:
        if not results:
            raise
        print_notes([f"interrupted: the chart shows {len(results)} of {len(questions)} values"])
    code = exit_code(*results) if len(results) == len(questions) else LIMITED
    return chart_picture(results, arguments.weight), code


def single(arguments: argparse.Namespace) -> tuple[Picture, int]:
    from dataclasses import replace

    from sparsehs.checking import Check
    from sparsehs.drawing import single_picture
    from sparsehs.drawing.position_files import is_certificate
    from sparsehs.solution_checking import check_solution
    from sparsehs_certificates.result import Result

    (path,) = arguments.files
    if path == arguments.solution == "-":
        raise InputError("the instance and the solution cannot both come from standard input")
    subject: Instance | Result | Check
    if is_certificate(path):
        subject = reopened(arguments, path)
        instance = subject.instance
    elif arguments.reduce is not None:
        instance, subject = image(arguments, path)
    else:
        instance = replace(read_instance(arguments, arguments.problem, path, arguments.k), notes=())
        if arguments.problem is None and (arguments.solve or arguments.solution):
            print_notes([f"the problem is {instance.problem} (--problem chooses another)"])
        subject = solved(arguments, instance) if arguments.solve else instance
    if arguments.solution is not None:
        check = check_solution(instance, arguments.solution)
        subject = replace(check, reason=check.reason and in_flags(check.reason))
    picture = single_picture(subject, arguments.positions, None if arguments.reduce else path)
    if isinstance(subject, Check):
        return picture, ANSWERED if subject else REJECTED
    return picture, exit_code(subject) if isinstance(subject, Result) else ANSWERED


def image(arguments: argparse.Namespace, path: str) -> tuple[Instance, Instance | Result | Check]:
    """With --solve the witness is the reduction's own, where the source has one to map."""
    from sparsehs.solution_checking import check_solution
    from sparsehs_problems.solutions.parts import completed
    from sparsehs_reductions.case import Case
    from sparsehs_reductions.harness.trials.witness_maps import attempted

    from .reduce import reduced

    refuse(arguments, "problem", "does not go with --reduce, whose claim names the problems")
    reduction, trial, built = reduced(arguments, arguments.reduce, path)
    if not arguments.solve:
        return built, built
    case = Case(*trial, results={"source": solved(arguments, trial.source, last=False)})
    case.image, mapped = built, None
    if reduction.forward is not None and case.results["source"].status in ("yes", "optimal"):
        mapped = attempted(reduction.forward, case)
    if mapped is None:
        return built, solved(arguments, built)
    print_notes(["the solution is what the forward map makes of one of the source"])
    return built, check_solution(built, completed(built, mapped))
