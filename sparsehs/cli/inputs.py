"""The arguments that name an instance, and reading it."""

from __future__ import annotations

import argparse
from functools import partial
from typing import TYPE_CHECKING, Any

from sparsehs_problems.errors import InputError

from .options import positive_integer, setting
from .terminal import print_notes

if TYPE_CHECKING:
    from sparsehs_problems.instance import Instance, Value
    from sparsehs_problems.problem import Problem

SHORTHANDS = {  # each for --set NAME=VALUE
    "terminals": ("A,B,...", "the terminals of a Steiner tree"),
    "target": ("T", "the sum that is asked for"),
    "capacity": ("C", "the capacity of a knapsack or of a bin"),
}


def add_instance_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "problem", metavar="PROBLEM", help='one that "sparsehs problems" lists, or FILE.py:NAME'
    )
    parser.add_argument("file", metavar="FILE", help='the instance, or "-" for standard input')
    add_reading_options(parser)


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading the instance").add_argument
    add("--radius", metavar="R", help="r, as a decimal or a fraction, in the unit of the lengths")
    add("--balls", metavar="FILE", help="the family of balls: one a line, JSON or PACE's p hs")
    add("--no-k", action="store_true", help="ask for the optimum, although the file gives a k")
    add("--weight", metavar="NAME", help="the column or attribute that holds the lengths")
    add("--unit-lengths", action="store_true", help="give every edge the length 1")
    add("--format", metavar="NAME", help="the file's format (default: told by content and ending)")
    add("--encoding", metavar="NAME", help="the file's encoding, such as cp1250")
    add("--columns", metavar="FROM,TO", help="the columns that hold the ends of an edge")
    add("--header", choices=("yes", "no"), help="whether a table's first row is a header")
    add("--delimiter", metavar="CHAR", help='what separates cells; also "tab" or "space"')
    add("--decimal", metavar="MARK", help='the decimal mark of the lengths: "." or ","')
    add("--ignore-counts", action="store_true", help="read a file whose header counts are wrong")
    add("--graph", type=positive_integer, metavar="N", help="take the Nth graph of a graph6 file")
    add("--directed", action="store_const", const=True, help="read a list of pairs as arcs")
    add("--undirected", action="store_const", const=False, dest="directed", help="drop directions")
    for name, (metavar, meaning) in SHORTHANDS.items():
        named = partial(shorthand, name)
        add(f"--{name}", type=named, action="append", dest="data", metavar=metavar, help=meaning)
    add(
        "--set",
        type=setting,
        action="append",
        dest="data",
        metavar="NAME=VALUE",
        help="any argument of the problem: a number, a name, a list between commas, or JSON",
    )


def shorthand(name: str, value: str) -> tuple[str, str]:
    return name, value


def settings(arguments: argparse.Namespace) -> dict[str, str]:
    given: dict[str, str] = {}
    for name, value in arguments.data or ():
        from sparsehs_problems.formats.arguments import Typed

        if name in given:
            raise InputError(f"{name} is given twice")
        given[name] = Typed(value)
    return given


def reading_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """The keywords for `load` and `load_all`."""
    plain = "radius balls weight unit_lengths format encoding decimal ignore_counts graph directed"
    words = {"tab": "\t", "\\t": "\t", "space": " "}
    return {
        "data": settings(arguments),
        **{name: getattr(arguments, name) for name in plain.split()},
        "columns": arguments.columns and [label.strip() for label in arguments.columns.split(",")],
        "header": {"yes": True, "no": False}.get(arguments.header),
        "delimiter": words.get(arguments.delimiter, arguments.delimiter),
    }


def read_instance(
    arguments: argparse.Namespace,
    problem: Problem | str | None,
    path: str,
    k: Value | None = None,
    *,
    default_radius: object = None,
) -> Instance:
    """Loads the instance, and says on standard error what was assumed."""
    from dataclasses import replace

    from sparsehs_problems.caveats import FileBound
    from sparsehs_problems.formats import load
    from sparsehs_problems.formats.arguments import kinds_of
    from sparsehs_problems.registry import problem_named

    kind = None if problem is None else problem_named(problem)
    # Only the file can tell whether such a problem has an objective after all.
    postponed = kind is not None and kind.sense == "exists" and "k" not in kinds_of(kind)
    options = reading_options(arguments)
    instance = load(
        kind, path, k=None if postponed else k, default_radius=default_radius, **options
    )
    if postponed and k is not None and instance.core.kind.sense == "exists":
        print_notes([f"-k is ignored: {instance.problem} asks only whether a solution exists"])
    elif (postponed and k is not None) or (arguments.no_k and k is None):
        notes = tuple(note for note in instance.notes if not isinstance(note, FileBound))
        instance = replace(instance.with_k(k), notes=notes)
    print_notes(instance.notes)
    return instance
