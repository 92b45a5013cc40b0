"""What `verify` and `audit` share: their options, and a run that shows its progress."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from sparsehs_problems.wording import printable

from .options import add_jobs, add_json, add_long_run, add_time_limit
from .terminal import StatusLine, coloured, print_result, wrapped

if TYPE_CHECKING:
    from sparsehs_reductions.harness.loading import Loaded
    from sparsehs_reductions.harness.verdicts.verification import Verification

VERDICT_COLOURS = {"holds": "green", "refuted": "red", "undecided": "yellow"}


def add_run_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--deep", action="store_true", help="try more; with --time-limit, until the time is up")
    add("--seed", type=int, default=0, metavar="S", help="for samples and shuffling (default: 0)")
    add(
        "--out",
        metavar="DIR",
        help="keep the evidence and a page in DIR; a killed run goes on there",
    )
    add_time_limit(parser, "the run")
    add_jobs(parser)
    add_long_run(parser)
    add_json(parser)


def print_report(result: Verification) -> None:
    from sparsehs_reductions.harness.verdicts.reporting import report

    title, *details, verdict = map(printable, report(result))
    print_result(wrapped(title, 2), *(wrapped(line, 12) for line in details), sep="\n")
    print_result(coloured(wrapped(verdict, 2), VERDICT_COLOURS[result.verdict]))


def perform(
    arguments: argparse.Namespace,
    claims: Sequence[Loaded | str],
    options: dict[str, Any],
    *,
    finished: Callable[[Verification], None],
    subfolders: bool,
) -> list[Verification]:
    from sparsehs.verifying import run_claims
    from sparsehs_reductions.harness import Setup
    from sparsehs_reductions.harness.planning import RunOptions

    def announce(result: Verification) -> None:
        status.clear()
        finished(result)

    def progress(claim: str, state: str) -> None:
        place = f"[{claims.index(claim) + 1}/{len(claims)}] " if subfolders else ""
        status.show(f"{place}{claim}: {state}")

    setup = Setup(
        jobs=arguments.jobs,
        scheduler=arguments.scheduler,
        time_limit=arguments.time_limit,
        resume=arguments.resume,
        out=arguments.out,
        subfolders=subfolders,
        interruptible=True,
        progress=progress,
        finished=announce,
    )
    with StatusLine() as status:
        return run_claims(
            claims, RunOptions(deep=arguments.deep, seed=arguments.seed, **options), setup
        )
