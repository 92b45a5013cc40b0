"""`sparsehs certify`: a solver's answer to an encoded formula, as a certificate."""

import argparse

from sparsehs_problems.errors import CertificationError, InputError

from .inputs import add_instance_arguments, read_instance
from .options import add_json, add_proof_format, number
from .terminal import ends_with_verdict, print_check

EXAMPLES = [
    "sparsehs encode spc examples/town.csv --radius 3 -k 1 -o town.cnf",
    "cadical town.cnf town.drat > town.out",
    "sparsehs certify spc examples/town.csv town.drat --radius 3 -k 1 -o town.cert",
]


def configure(parser: argparse.ArgumentParser) -> None:
    add_instance_arguments(parser)
    parser.add_argument(
        "answer",
        metavar="ANSWER",
        help="the solver's output or solution file, or a SAT solver's proof",
    )
    parser.add_argument("-k", type=number, help="the K that the formula was encoded for")
    parser.add_argument("-o", "--certificate", metavar="OUT", help="save the certificate")
    add_proof_format(parser)
    add_json(parser)


@ends_with_verdict
def run(arguments: argparse.Namespace) -> int:
    from sparsehs.checking import Check
    from sparsehs_certificates.certificate import read_witness
    from sparsehs_certificates.exchange.importing import certify_answer
    from sparsehs_certificates.exchange.proofs import opened
    from sparsehs_problems.atomic import require_writable
    from sparsehs_problems.instance import caveats_of, shape_of

    if arguments.file == arguments.answer == "-":
        raise InputError("only one of the instance and the answer can come from standard input")
    require_writable(arguments.certificate)
    instance = read_instance(arguments, arguments.problem, arguments.file, arguments.k)
    try:
        result = certify_answer(instance, opened(arguments.answer), arguments.proof_format)
    except CertificationError as error:
        reason = f"{error} (are the instance, its options and k those that `encode` had?)"
        return print_check(Check(False, reason=reason), arguments.json)
    solution = None
    if result.certificate is not None:
        if result.status == "yes":
            solution = shape_of(instance).plain(read_witness(result.certificate))
        if arguments.certificate is not None:
            result.certificate.write(arguments.certificate)
    check = Check(
        True,
        result.statement,
        lower=result.lower,
        upper=result.upper,
        problem=instance.problem,
        k=instance.k,
        answer={"yes": True, "no": False}.get(result.status),
        status=result.status,
        caveats=caveats_of(instance),
    )
    return print_check(check, arguments.json, solution=solution)
