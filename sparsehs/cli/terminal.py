"""What all commands print: notes and progress on standard error, verdicts on standard output."""

from __future__ import annotations

import argparse
import json
import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from sparsehs_problems.errors import InputError
from sparsehs_problems.messages import in_flags
from sparsehs_problems.wording import printable

from . import ANSWERED, LIMITED, REJECTED
from .streams import is_terminal, results

if TYPE_CHECKING:
    from sparsehs.checking import Check

Command = Callable[[argparse.Namespace], int]

COLOURS = {"green": 32, "red": 31, "yellow": 33}


def coloured(text: str, colour: str) -> str:
    if not is_terminal(results()) or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return text
    return f"\x1b[{COLOURS[colour]}m{text}\x1b[0m"


def columns() -> int:
    """The width of the terminal that shows the results, unless COLUMNS gives another."""
    given = os.environ.get("COLUMNS", "")
    width = int(given) if given.isdecimal() else 0
    return width or os.get_terminal_size(results().fileno()).columns or 80


def wrapped(line: str, indent: int = 0, width: int | None = None) -> str:
    """Breaks a line between words. Without `width`, only for a terminal, so that grep finds it."""
    from textwrap import fill

    if width is None and not is_terminal(results()):
        return line
    return fill(
        line,
        max(40, width or columns()),
        subsequent_indent=" " * indent,
        break_long_words=False,
        break_on_hyphens=False,
    )


def print_result(*parts: object, sep: str = " ") -> None:
    """The way to standard output. A plain `print` goes to standard error."""
    print(*parts, sep=sep, file=results(), flush=True)


def print_object(record: dict[str, Any]) -> None:
    """As JSON. A fraction becomes text, since other programs would read a decimal as a float."""
    from sparsehs_problems.exact import spelled

    print_result(json.dumps(record, default=lambda x: int(x) if x.denominator == 1 else spelled(x)))


def print_notes(notes: Iterable[str]) -> None:
    for note in notes:
        line = f"note: {printable(in_flags(note))}"
        print(wrapped(line, 6) if is_terminal(sys.stderr) else line, file=sys.stderr)


@contextmanager
def logged_notes() -> Iterator[None]:
    """Shows the library's warnings as notes, and on a terminal also what it is waiting for."""
    import logging

    logger, handler = logging.getLogger("sparsehs"), logging.StreamHandler()
    level, on_terminal = logger.level, is_terminal(sys.stderr)
    handler.setFormatter(logging.Formatter("\r" * on_terminal + "note: %(message)s"))
    logger.setLevel(logging.INFO if on_terminal else logging.WARNING)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)


def print_check(check: Check, as_json: bool, **more: Any) -> int:
    """Prints a verdict and returns its exit code. `more` adds keys to the JSON object."""
    reason = check.reason and in_flags(check.reason)
    if as_json:
        parts = {"statement": check.statement, "reason": reason}
        parts |= {key: getattr(check, key) for key in ("lower", "upper")}
        known = {key: part for key, part in parts.items() if part is not None}
        if check.problem is not None:
            known |= {x: getattr(check, x) for x in ("problem", "k", "answer", "status", "caveats")}
        print_object({"verified": check.verified, **known, **more})
    else:
        print_result(f"c {printable(str(check.statement if check.verified else reason))}")
        print_result(
            coloured("s VERIFIED", "green") if check else coloured("s NOT VERIFIED", "red")
        )
    if check.verified:
        return ANSWERED
    return LIMITED if check.undecided else REJECTED


def ends_with_verdict(run: Command) -> Command:
    """Even when a file is unreadable, for scripts that read the last line."""

    def guarded(arguments: argparse.Namespace) -> int:
        from sparsehs.checking import Check
        from sparsehs_problems.user_files import exit_refused

        try:
            with exit_refused():
                return run(arguments)
        except InputError as error:
            print_check(Check(False, reason=error.message), arguments.json)
            raise

    return guarded


class StatusLine:
    """A line of progress that rewrites itself. It shows only on a terminal."""

    def __init__(self) -> None:
        self.active = is_terminal(sys.stderr)
        self.start = time.monotonic()
        self.shown_at = 0.0
        self.width = 0

    def show(self, text: str, *, always: bool = False) -> None:
        now = time.monotonic()
        if self.active and (always or now - self.shown_at >= 0.1):
            self.shown_at = now
            room = os.get_terminal_size(sys.stderr.fileno()).columns or 80
            line = printable(f"{now - self.start:.0f}s  {text}")[: room - 3]
            print(f"\r{line:<{self.width}}", end="", file=sys.stderr, flush=True)
            self.width = len(line)

    def clear(self) -> None:
        if self.width:
            # Two more for the "^C" that a terminal echoes.
            print(f"\r{'':<{self.width + 2}}\r", end="", file=sys.stderr, flush=True)
            self.width = 0

    def __enter__(self) -> StatusLine:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()
