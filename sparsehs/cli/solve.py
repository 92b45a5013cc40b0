"""`sparsehs solve`."""

from __future__ import annotations

import argparse
import time
from collections.abc import Sized
from typing import TYPE_CHECKING

from sparsehs_problems.wording import abridged, counted, listed, printable

from . import ANSWERED, LIMITED, REJECTED
from .inputs import add_instance_arguments, read_instance
from .options import add_jobs, add_json, add_long_run, add_strict, add_time_limit, number
from .terminal import StatusLine, print_notes, print_object, print_result, wrapped

if TYPE_CHECKING:
    from sparsehs_certificates.result import Result
    from sparsehs_problems.instance import Value

EXAMPLES = [
    "sparsehs solve spc examples/town.csv --radius 2 --certificate town.cert",
    "sparsehs solve highway-dimension examples/town.csv --time-limit 60 --json",
]

ROOM = 400  # characters of a solution in the text; files and JSON hold all
PLACES = {
    "closed": "in the fullest closed neighbourhood",
    "open": "in the fullest open neighbourhood",
    "holders": "on the most covered element",
}


def configure(parser: argparse.ArgumentParser) -> None:
    add_instance_arguments(parser)
    parser.add_argument(
        "-k", type=number, help="ask whether a solution of value K or better exists"
    )
    parser.add_argument(
        "--method",
        default="auto",
        metavar="M",
        help="auto (default), sat, lp, smt, or from the paper: 2sat, small-k, approx, xp, via-hd",
    )
    add_time_limit(parser)
    add_jobs(parser)
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="seed of the search")
    parser.add_argument("--certificate", metavar="OUT", help="save it; .gz and .xz compress")
    parser.add_argument("--solution", metavar="OUT", help="save it, as check-solution reads it")
    add_long_run(parser)
    add_strict(parser)
    add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    started = time.monotonic()
    from sparsehs.solving import solve
    from sparsehs_problems.atomic import require_writable

    require_writable(arguments.certificate)
    require_writable(arguments.solution)
    instance = read_instance(arguments, arguments.problem, arguments.file, arguments.k)
    limit = arguments.time_limit
    with StatusLine() as line:
        result = solve(
            instance,
            method=arguments.method,
            time_limit=limit and max(0.0, limit - (time.monotonic() - started)),
            jobs=arguments.jobs,
            seed=arguments.seed,
            progress=lambda *bounds: line.show("searching: " + bounds_text(*bounds), always=True),
            resume=arguments.resume,
            scheduler=arguments.scheduler,
        )
    save(result, arguments.certificate, arguments.solution)
    (print_json if arguments.json else print_text)(result)
    if arguments.strict and result.caveats:
        print_notes(["--strict is not met, as the verdict has a caveat"])
        return REJECTED
    return LIMITED if result.status == "bounded" and result.stopped else ANSWERED


def bounds_text(lower: Value | None, upper: Value | None) -> str:
    from sparsehs_problems.exact import spelled

    return "lower {}, upper {}".format(*("?" if x is None else spelled(x) for x in (lower, upper)))


def save(result: Result, certificate: str | None, solution: str | None) -> None:
    if certificate is not None and result.certificate is not None:
        result.certificate.write(certificate)
    elif certificate is not None:
        print_notes([f"{certificate} is not written: nothing is known"])
    if solution is not None and result._witness is not None:
        from sparsehs_problems.solutions.writing import write_solution

        write_solution(result.instance, result._witness, solution, result.value)
    elif solution is not None:
        print_notes([f"{solution} is not written: there is no solution to write"])


def omitted_loops(result: Result) -> list[int | str]:
    from sparsehs_problems.instance import plain_names
    from sparsehs_problems.solutions.loops import uncovered_loops

    witness = result._witness
    return [] if witness is None else plain_names(uncovered_loops(result.instance, witness))


def print_json(result: Result) -> None:
    names = ("status", "lower", "upper", "statement", "caveats")
    keys = {name: getattr(result, name) for name in names}
    if loops := omitted_loops(result):
        keys["uncovered_loops"] = loops
    plain = None if result._witness is None else result.instance._shape.plain(result._witness)
    print_object({"problem": result.instance.problem, **keys, "solution": plain})


def meaning(result: Result) -> str:
    """What the value counts, where that is not simply the size of the solution."""
    kind = result.instance.core.kind
    if kind.counts_size or kind.sense == "exists" or kind.value_name == "size":
        return ""
    if kind.value_name:
        return f" ({kind.sense}imum {kind.value_name})"
    count = result.value if result.status == "optimal" else None
    noun = counted(0 if count is None else count, result.instance._shape.nouns()[0]).partition(" ")[
        2
    ]
    where = PLACES.get(kind.ball_shape, "in the fullest ball")
    if kind.sense == "max":
        where = "in the emptiest ball"
    elif kind.solution == "covers":
        where = "for the ball that needs the most"
    whole = result.status == "optimal" and isinstance(result._witness, frozenset)
    return f" {noun} {where}" + f", {len(result._witness or ())} in all" * whole


def print_text(result: Result) -> None:
    """The verdict comes first, and the solution is cut to a few lines so as not to bury it."""
    from sparsehs_problems.exact import spelled

    instance, lower, upper = result.instance, result.lower, result.upper
    kind = instance.core.kind
    if result.status == "optimal":
        print_result(printable(f"optimal: {spelled(upper or 0)}{meaning(result)}"))
    elif result.status == "bounded":
        ratio = ""
        if lower and upper and 0 < lower <= upper < lower * 10**12:
            ratio = f", within a factor of {-(-100 * upper // lower) / 100}"
        counts = meaning(result) if upper is not None or kind.value_name else ""
        print_result(printable(f"bounded: {bounds_text(lower, upper)}{counts}{ratio}"))
    else:
        print_result(result.status)
    if result.certificate is not None:
        print_result(wrapped(f"certified: {printable(result.statement)}", 2))
    if result._witness is None:
        return
    if kind.solution == "covers":
        print_covers(result)
    else:
        print_parts(result)
    if loops := omitted_loops(result):
        print_result(f"loops NOT covered, so check-solution rejects it: {printable(listed(loops))}")


def print_entries(title: str, size: str, words: list[str], between: str = ", ") -> None:
    text = abridged(words, between, ROOM)
    rest = "; --solution or --json gives all" * (text != between.join(words))
    print_result(wrapped(printable(f"{title} ({size}): {text}{rest}"), 2))


def print_parts(result: Result) -> None:
    from sparsehs_problems.kinds.names import spelled_name as name
    from sparsehs_problems.solution_shapes import BY_PLACE

    shape = result.instance._shape
    parts = zip(shape.parts, shape.split(result.solution), shape.nouns(), strict=True)
    for place, (unknown, part, items) in enumerate(parts, 1):
        title = f"solution, {unknown.name or f'part {place}'}" if shape.parts[1:] else "solution"
        noun = items.removesuffix(BY_PLACE)
        how = ", by place from 0" * (noun != items)
        size = counted(len(part), noun) + how if isinstance(part, Sized) else ""
        if unknown.shape == "partition":
            classes: dict[int, list[str]] = {}
            for item, label in part.items():
                classes.setdefault(label, []).append(name(item))
            words = ["{" + listed(members) + "}" for members in classes.values()]
            print_entries(title, f"{counted(len(words), 'classes')} of {noun}{how}", words)
        elif unknown.shape == "assignment":
            true = [str(variable) for variable, value in part.items() if value]
            print_entries(title, f"{len(true)} true of {counted(len(part), 'variables')}", true)
        elif isinstance(part, dict):
            words = [f"{name(item)} = {name(value)}" for item, value in part.items()]
            print_entries(title, f"the values of {size}", words)
        elif isinstance(part, frozenset):
            print_entries(title, size, [name(item) for item in unknown.items.names if item in part])
        elif isinstance(part, tuple):
            print_entries(title, size, list(map(name, part)), " -> ")
        else:
            print_result(printable(f"{title}: {part}"))


def print_covers(result: Result) -> None:
    from sparsehs_certificates.certificate import proved_ball
    from sparsehs_problems.exact import ratio, spelled

    instance = result.instance
    if result.certificate is not None and (ball := proved_ball(result.certificate)) is not None:
        name, r = instance.vertices[ball[0]], ratio(ball[1], 2 * instance.core.scale)
        hubs = counted(result.lower or 0, "hubs")
        print_result(printable(f"the ball around {name} at r = {spelled(r)} needs {hubs}"))
    sets = counted(len(result._witness or ()), "sets")
    print_result(f"solution: {sets} of hubs (--solution or --json gives them)")
