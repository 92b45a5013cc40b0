"""`sparsehs audit`: verifies the paper's claims or the textbook reductions, a row for each."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from sparsehs_problems.errors import InputError
from sparsehs_problems.wording import printable

from . import ANSWERED, LIMITED
from .runs import VERDICT_COLOURS, add_run_options, perform, print_report
from .terminal import coloured, print_notes, print_result, wrapped

if TYPE_CHECKING:
    from sparsehs_reductions.harness.verdicts.verification import Verification

EXAMPLES = [
    "sparsehs audit",
    "sparsehs audit --textbook",
    "sparsehs audit --deep --out evidence",
    "sparsehs audit theorem-8 --verbose",
]

COLUMNS = 80
VERDICT_WIDTH, SUPPORT_WIDTH = 8, 16


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("claims", nargs="*", metavar="CLAIM", help="only these, such as theorem-4 (default: all)")
    add("--textbook", action="store_true", help="all textbook reductions, in place of the paper")
    add("--verbose", action="store_true", help="print each claim's whole report before the table")
    add_run_options(parser)


def header(width: int, *, of_paper: bool) -> str:
    titles = f"{'claim':<{width}}{'verdict':<{VERDICT_WIDTH}}{'by':<{SUPPORT_WIDTH}}"
    return (titles + "in the paper" * of_paper).rstrip()


def row(result: Verification, width: int, *, of_paper: bool) -> str:
    from sparsehs_reductions.harness.verdicts.reporting import place_of, support

    basis = support(result)[1] + " *" * bool(result.unchecked)
    cells = f"{result.verdict:<{VERDICT_WIDTH - 1}} {basis}".ljust(
        VERDICT_WIDTH + SUPPORT_WIDTH - 1
    )
    cells = coloured(result.verdict, VERDICT_COLOURS[result.verdict]) + cells[len(result.verdict) :]
    return f"{result.claim:<{width}}{cells} {place_of(result) * of_paper}".rstrip()


def remarks(results: Sequence[Verification]) -> Iterator[str]:
    """What a row has no room for, and a reader must not miss."""
    from sparsehs_reductions.harness.verdicts.reporting import repair_lines

    yield from repair_lines(results)
    reasons: dict[str, list[str]] = {}
    for result in results:
        if result.verdict == "undecided":
            reasons.setdefault(result.reason, []).append(result.claim)
    for reason, claims in reasons.items():
        which = claims[0] + " is" if len(claims) == 1 else f"{len(claims)} claims are"
        yield f"{which} undecided: {reason}."


def footer(results: Sequence[Verification], *, brief: bool) -> Iterator[str]:
    from sparsehs_reductions.harness.verdicts.reporting import legend, tally

    keys = legend(results)
    indent = max((len(key) + 2 for key, _ in keys), default=0)
    for key, meaning in keys:
        yield wrapped(f"{key:<{indent}}{printable(meaning)}", indent, COLUMNS)
    for line in remarks(results):
        yield wrapped(printable(line), width=COLUMNS)
    yield f"{tally(results)}." + " --verbose or --out DIR gives the details." * brief


def run(arguments: argparse.Namespace) -> int:
    from sparsehs_reductions.claims.registry import CLAIMS, TEXTBOOK, claims_called, named_claim
    from sparsehs_reductions.harness.verdicts.reporting import as_json

    if arguments.textbook and arguments.claims:
        raise InputError("--textbook takes all textbook reductions; leave it out to name some")
    asked = arguments.claims or (TEXTBOOK if arguments.textbook else CLAIMS)
    names = list(dict.fromkeys(named_claim(x).name for name in asked for x in claims_called(name)))
    width, of_paper = max(map(len, [*names, "claim"])) + 1, CLAIMS.keys() >= set(names)

    def print_row(result: Verification) -> None:
        if result.claim == names[0]:
            print_result(header(width, of_paper=of_paper))
        print_result(row(result, width, of_paper=of_paper))

    def finished(result: Verification) -> None:
        if arguments.verbose and not arguments.json:
            print_report(result)
            print_result()
        elif not arguments.json:
            print_row(result)

    results = perform(arguments, names, {}, finished=finished, subfolders=True)
    if arguments.json:
        print_result(json.dumps({"claims": [as_json(result) for result in results]}))
    else:
        for result in results if arguments.verbose else ():
            print_row(result)
        print_result("", *footer(results, brief=not (arguments.verbose or arguments.out)), sep="\n")
    if arguments.out is not None:
        print_notes([f"the evidence is in {arguments.out}; report.html there shows it"])
    return LIMITED if any(result.verdict == "undecided" for result in results) else ANSWERED
