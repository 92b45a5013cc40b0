"""`sparsehs encode`: an instance as a formula for any solver."""

import argparse
from collections.abc import Iterable

from . import ANSWERED
from .inputs import add_instance_arguments, read_instance
from .options import number
from .streams import results

EXAMPLES = [
    "sparsehs encode spc examples/town.csv --radius 3 -k 2 --to cnf -o town.cnf",
    "sparsehs encode vertex-cover examples/town.csv --to lp -o town.lp",
]


def configure(parser: argparse.ArgumentParser) -> None:
    add_instance_arguments(parser)
    parser.add_argument(
        "-k", type=number, help="ask for the value K or better; without it, an LP file optimises"
    )
    parser.add_argument(
        "--to",
        choices=("cnf", "opb", "smt2", "lp"),
        help="the format (default: the ending of OUT, or else cnf)",
    )
    parser.add_argument(
        "-o", "--output", metavar="OUT", default="-", help="the file (default: standard output)"
    )


def run(arguments: argparse.Namespace) -> int:
    from pathlib import PurePath

    from sparsehs_encodings.writers import WRITERS, encoded
    from sparsehs_problems.atomic import require_writable

    if arguments.output != "-":
        require_writable(arguments.output)
    endings = [suffix[1:].lower() for suffix in PurePath(arguments.output).suffixes]
    format = arguments.to or next((e for e in reversed(endings) if e in WRITERS), "cnf")
    instance = read_instance(arguments, arguments.problem, arguments.file, arguments.k)
    write_lines(encoded(instance, format), arguments.output)
    return ANSWERED


def write_lines(lines: Iterable[str], path: str) -> None:
    from sparsehs_problems.atomic import write_text

    if path == "-":
        results().writelines(line + "\n" for line in lines)
        results().flush()
        return
    with write_text(path) as stream:
        stream.writelines(line + "\n" for line in lines)
