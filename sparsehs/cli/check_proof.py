"""`sparsehs check-proof`: does an LRAT, DRAT or FRAT proof show that a CNF is unsatisfiable?"""

import argparse

from .options import add_json, add_proof_format
from .terminal import ends_with_verdict, print_check

EXAMPLES = [
    "sparsehs check-proof examples/unsatisfiable.cnf examples/unsatisfiable.drat",
    "sparsehs check-proof examples/unsatisfiable.cnf examples/unsatisfiable.lrat --json",
    "cadical -q -n examples/unsatisfiable.cnf proof.drat",
    "sparsehs check-proof examples/unsatisfiable.cnf proof.drat --certificate proof.cert",
]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("cnf", metavar="CNF", help='a formula in DIMACS, or "-" for the input')
    parser.add_argument("proof", metavar="PROOF", help='text or binary, or "-" for the input')
    add_proof_format(parser)
    parser.add_argument(
        "--certificate", metavar="OUT", help="save the formula and its proof as a certificate"
    )
    parser.add_argument(
        "--ignore-counts", action="store_true", help="read a CNF whose header counts are wrong"
    )
    add_json(parser)


@ends_with_verdict
def run(arguments: argparse.Namespace) -> int:
    from sparsehs.proof_checking import check_proof
    from sparsehs_problems.atomic import require_writable

    require_writable(arguments.certificate)
    check = check_proof(
        arguments.cnf,
        arguments.proof,
        format=arguments.proof_format,
        certificate=arguments.certificate is not None,
        ignore_counts=arguments.ignore_counts,
    )
    if check.certificate is not None:
        check.certificate.write(arguments.certificate)
    return print_check(check, arguments.json)
