"""`sparsehs export`: a certificate's bound, for checkers that others wrote."""

import argparse

from sparsehs_problems.errors import InputError
from sparsehs_problems.wording import printable

from . import ANSWERED, LIMITED, fail
from .encode import write_lines
from .options import seconds
from .terminal import print_notes, print_result

EXAMPLES = [
    "sparsehs solve spc examples/town.csv --radius 3 --certificate town.cert",
    "sparsehs export town.cert --to vipr -o town.vipr",
    "sparsehs export town.cert --to lrat -o town.lrat --cnf town.cnf",
]

TIME_LIMIT = 300


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERTIFICATE", help='a file, or "-" for the input')
    parser.add_argument("--to", choices=("lrat", "vipr"), required=True, help="the proof's format")
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help="the proof's file")
    parser.add_argument(
        "--cnf", metavar="FILE", help="the file for LRAT's formula (default: OUT, ending in .cnf)"
    )
    parser.add_argument(
        "--time-limit",
        type=seconds,
        default=TIME_LIMIT,
        metavar="S",
        help=f"for a proof that has to be found anew (default: {TIME_LIMIT})",
    )


def run(arguments: argparse.Namespace) -> int:
    from sparsehs_certificates.exchange.proved_bound import read_bound
    from sparsehs_certificates.exchange.to_lrat import as_lrat
    from sparsehs_certificates.exchange.to_vipr import as_vipr
    from sparsehs_certificates.search import Stopped

    paths = output_paths(arguments)
    bound = read_bound(arguments.certificate)
    try:
        export = (as_lrat if arguments.to == "lrat" else as_vipr)(bound, arguments.time_limit)
    except Stopped:
        cause = (
            f"{arguments.to.upper()} cannot express this proof, and CaDiCaL found no other within "
            f"{arguments.time_limit:g} seconds; raise --time-limit or export to the other format"
        )
        return fail(InputError(cause), LIMITED)
    if export.solved_again:
        print_notes([f"{arguments.to.upper()} cannot express this proof, so CaDiCaL found another"])
    for lines, path in zip((export.proof, export.cnf or []), paths, strict=False):
        write_lines(lines, path)
    if "-" not in paths:
        print_result(printable(f"wrote {' and '.join(paths)}: {bound.statement}"))
    return ANSWERED


def output_paths(arguments: argparse.Namespace) -> list[str]:
    """The proof's file, and for LRAT the formula's."""
    from pathlib import Path

    from sparsehs_problems.atomic import require_writable

    paths = [arguments.output]
    if arguments.to == "lrat":
        if arguments.cnf is None and (arguments.output == "-" or not Path(arguments.output).name):
            raise InputError("LRAT needs a file for its formula: give --cnf FILE")
        paths.append(arguments.cnf or str(Path(arguments.output).with_suffix(".cnf")))
    elif arguments.cnf is not None:
        raise InputError("--cnf is only for --to lrat: a VIPR file holds its own model")
    files = [Path(path).resolve() for path in {arguments.certificate} - {"-"}]
    for path in paths:
        if Path(path).resolve() in files:
            raise InputError("the certificate, the proof and the CNF need files of their own", path)
        files.append(Path(path).resolve())
        require_writable(path)
    return paths
