"""`sparsehs verify`: tests one claim of the paper, or a user's own."""

from __future__ import annotations

import argparse
import json
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from . import ANSWERED, LIMITED, REJECTED
from .inputs import add_reading_options, reading_options
from .options import positive_integer, seconds
from .runs import add_run_options, perform, print_report
from .terminal import print_notes, print_result, wrapped

if TYPE_CHECKING:
    from sparsehs_problems.instance import Instance
    from sparsehs_reductions.claim import Claim
    from sparsehs_reductions.harness.verdicts.verification import Verification

EXAMPLES = [
    "sparsehs verify sat-to-sparse-vc",
    "sparsehs verify examples/sat_to_clique.py:sat_to_clique --size 3 --random 100",
    "sparsehs verify sat-to-dense-matching-printed --out evidence",
    "geng -c 6 | sparsehs verify fair-vc-to-spc --instances -",
]

SCOPES = ("sampled", "exhaustive", "all-sizes")
EXIT_CODES = {"holds": ANSWERED, "refuted": REJECTED, "undecided": LIMITED}


def count(text: str) -> int:
    if not (text.isascii() and text.isdigit()):
        raise argparse.ArgumentTypeError(f"{text!r} is not 0 or a positive integer")
    return int(text)


def counts(text: str) -> list[int]:
    return [count(word.strip()) for word in text.split(",")]


def effort(text: str) -> float:
    if not re.fullmatch(r"\d+(\.\d+)?", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number such as 0, 0.5 or 3")
    return float(text)


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("claim", metavar="CLAIM", help='FILE.py:NAME, a name from "sparsehs claims", or theorem-6')
    add("--size", type=count, metavar="N", help="try all instances up to this size")
    add("--random", type=count, metavar="N", help="then try this many larger ones")
    add("-k", type=counts, action="extend", metavar="K[,K...]", help="use these values of k")
    add(
        "--instances",
        action="append",
        metavar="FILE",
        help='try the instances in FILE instead, such as a graph6 stream; "-" is standard input',
    )
    add(
        "--search", type=effort, metavar="X", help="effort of the search for rare faults (usual: 1)"
    )
    add("--degenerate", action="store_true", help="let a failure on degenerate input refute it")
    add("--witnesses", type=positive_integer, metavar="N", help="map up to N witnesses a side")
    add("--no-proofs", action="store_true", help="try instances only, and skip further proofs")
    add("--instance-time-limit", type=seconds, metavar="S", help="give up on an instance after S")
    add(
        "--require",
        choices=SCOPES[1:],
        help="exit 1 unless it holds on all instances up to some size, or is proved for all sizes",
    )
    add_run_options(parser)
    add_reading_options(parser)


def given_instances(arguments: argparse.Namespace, claim: Claim) -> Iterator[Instance]:
    from sparsehs_problems.formats import load_all
    from sparsehs_reductions.harness.planning import domain_of

    problem = domain_of(claim).problem
    said: set[str] = set()
    for path in arguments.instances:
        for instance in load_all(problem, path, **reading_options(arguments)):
            print_notes(note for note in instance.notes if note not in said)
            said.update(instance.notes)
            yield instance.with_k(None) if arguments.no_k else instance


def run(arguments: argparse.Namespace) -> int:
    from sparsehs_reductions.claims.registry import claims_called
    from sparsehs_reductions.harness.loading import find_claim
    from sparsehs_reductions.harness.verdicts.reporting import as_json, repair_lines, tally

    names = claims_called(arguments.claim)
    several = len(names) > 1
    # Given instances are read once and for one claim, so then this asks which is meant.
    loaded = find_claim(arguments.claim if arguments.instances else names[0])
    options = {
        "size": arguments.size,
        "random": arguments.random,
        "k": arguments.k,
        "instances": arguments.instances and given_instances(arguments, loaded.claim),
        "witnesses": arguments.witnesses,
        "search": arguments.search,
        "degenerate": arguments.degenerate,
        "proofs": not arguments.no_proofs,
        "instance_time_limit": arguments.instance_time_limit,
    }

    def finished(result: Verification) -> None:
        if several and not arguments.json:
            print_report(result)
            print_result()

    claims = names if several else [loaded]
    results = perform(arguments, claims, options, finished=finished, subfolders=several)
    if arguments.out is not None:
        print_notes([f"the evidence is in {arguments.out}; report.html there shows it"])
    elif any(result.counterexample for result in results):
        print_notes(["--out DIR saves the counterexample with its certificates"])
    if arguments.json:
        records = list(map(as_json, results))
        print_result(json.dumps({"claims": records} if several else records[0]))
    elif several:
        print_result(*map(wrapped, [*repair_lines(results), tally(results)]), sep="\n")
    else:
        print_report(results[0])
    needed = arguments.require
    if needed and not all(r and SCOPES.index(r.scope) >= SCOPES.index(needed) for r in results):
        print_notes([f"--require {needed} is not met"])
        return REJECTED
    codes = {EXIT_CODES[result.verdict] for result in results}
    return REJECTED if REJECTED in codes else max(codes)
