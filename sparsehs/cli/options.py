"""Options that several commands share, so that each is spelled and validated in one place."""

import argparse
import math
from typing import TYPE_CHECKING

from sparsehs_problems.errors import InputError

if TYPE_CHECKING:
    from sparsehs_problems.exact import Exact


def positive_integer(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) > 0):
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive integer")
    return int(text)


def number(text: str) -> "Exact":
    from sparsehs_problems.exact import exact

    try:
        return exact(text, "the value")
    except InputError as error:
        raise argparse.ArgumentTypeError(error.cause) from None


def setting(text: str) -> tuple[str, str]:
    name, sign, value = text.partition("=")
    if not (sign and name.strip()):
        raise argparse.ArgumentTypeError(f"{text!r} is not NAME=VALUE")
    return name.strip(), value


def seconds(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not value >= 0:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds")
    return value


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object instead of text")


def add_strict(parser: argparse.ArgumentParser, more: str = "") -> None:
    parser.add_argument(
        "--strict", action="store_true", help=f"exit 1 if the verdict has a caveat{more}"
    )


def add_proof_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--proof-format",
        choices=("lrat", "drat", "frat"),
        help="the proof's format (default: told by content)",
    )


def add_time_limit(parser: argparse.ArgumentParser, what: str = "the search") -> None:
    parser.add_argument(
        "--time-limit", type=seconds, metavar="S", help=f"end {what} after S seconds"
    )


def add_jobs(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--jobs", type=positive_integer, metavar="N", help="cores to use (default: all)"
    )


def add_long_run(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--resume", metavar="FILE", help="save finished work in FILE, and go on from what it holds"
    )
    parser.add_argument(
        "--scheduler", metavar="ADDRESS", help="run on the Dask cluster with this scheduler"
    )
