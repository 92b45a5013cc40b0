"""`sparsehs claims`: lists the claims of the paper, and then the textbook reductions."""

import argparse
import json
from typing import Any

from . import ANSWERED
from .options import add_json
from .terminal import print_result, wrapped

EXAMPLES = ["sparsehs claims"]


def configure(parser: argparse.ArgumentParser) -> None:
    add_json(parser)


def row_of(name: str) -> dict[str, Any]:
    from sparsehs_reductions.claims.registry import named_claim
    from sparsehs_reductions.harness.planning import domain_of

    claim = named_claim(name)
    return {
        "claim": claim.name,
        "reference": claim.reference,
        "statement": claim.statement,
        "source": domain_of(claim).problem,
        "target": getattr(claim, "target", None),
        "k": list(claim.k),
    }


def print_rows(rows: list[dict[str, Any]]) -> None:
    for row in rows:
        print_result(
            f"{row['claim']} ({row['reference']})", wrapped(f"    {row['statement']}", 4), sep="\n"
        )


def run(arguments: argparse.Namespace) -> int:
    from sparsehs_reductions.claims.registry import CLAIMS, TEXTBOOK

    paper, textbook = list(map(row_of, CLAIMS)), list(map(row_of, TEXTBOOK))
    if arguments.json:
        print_result(json.dumps({"claims": paper, "textbook": textbook}))
    else:
        print_rows(paper)
        print_result('\nTextbook reductions, which are not from the paper. "a+b" composes two:\n')
        print_rows(textbook)
    return ANSWERED
