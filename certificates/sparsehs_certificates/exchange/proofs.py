"""Opens a SAT solver's proof, tells its format by content, and has the checker decide."""

import os
import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import NamedTuple

from sparsehs_checker import Rejected, dimacs, lrat
from sparsehs_checker.dimacs import Formula
from sparsehs_checker.reading import BLOCK
from sparsehs_problems.atomic import FilePath
from sparsehs_problems.errors import InputError
from sparsehs_problems.exact import quoted
from sparsehs_problems.formats.content import IF_COMPLETE
from sparsehs_problems.solutions.foreign import ASK_FOR_CLAUSES, not_read, refuse_foreign

FORMATS = ("lrat", "drat", "frat")
STATUS_WORDS = (b"s", b"v", b"SAT", b"SATISFIABLE", b"UNSAT", b"UNSATISFIABLE", b"INDET")
SAMPLE = 20  # the lists of a binary proof that decide its format
# PicoSAT's, with counts that are not needed, and that of Glucose 3.
RUP_HEADER = re.compile(rb"\A\s*+(?:%RUPD\d++[ \t\d]*+|o proof DRUP\b)")


class Source(NamedTuple):
    """A file that has been opened. `blocks` can be read once, and start with `head`."""

    name: str
    head: bytes
    blocks: Iterator[bytes]

    @property
    def binary(self) -> bool:
        return b"\0" in self.head or re.match(rb"a(?! +\d+ )", self.head) is not None

    @property
    def first_line(self) -> tuple[int, list[bytes]]:
        """The number and the words of the first line of text that is no comment."""
        line, text = next(dimacs.text_lines([self.head]), (1, b"0"))
        return line, text.split()

    @property
    def is_solver_output(self) -> bool:
        words = self.first_line[1]
        is_objective = words[0] == b"o" and len(words) == 2  # an "o" line of FRAT is longer
        return not self.binary and (words[0] in STATUS_WORDS or is_objective)


def opened(path: FilePath) -> Source:
    name = "standard input" if path == "-" else os.fspath(path)
    blocks = readable_blocks(os.fspath(path), name)
    head = next(blocks, b"")
    return Source(name, head, chain([head], blocks))


def readable_blocks(path: str, name: str) -> Iterator[bytes]:
    """A file that cannot be read to its end is not thereby a wrong proof."""
    try:
        yield from dimacs.plain_blocks(path)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", name) from None
    except Rejected as rejection:
        raise InputError(rejection.cause, name) from None


def read_formula(path: FilePath, *, ignore_counts: bool = False) -> Formula:
    """The CNF as the checker reads it."""
    source = opened(path)
    try:
        return dimacs.read_formula(source.blocks, ignore_counts=ignore_counts)
    except dimacs.Miscounted as rejection:
        raise InputError(rejection.cause, source.name, rejection.line, advice=IF_COMPLETE) from None
    except Rejected as rejection:
        raise InputError(rejection.cause, source.name, rejection.line) from None


def plain_text(source: Source) -> Source:
    """Without a header, and with lines that end in LF where they end in CR alone."""
    if source.binary:
        return source
    next(source.blocks)
    head, rest = RUP_HEADER.sub(b"", source.head), source.blocks
    if b"\n" not in head and b"\r" in head[:-1]:
        head, rest = head.replace(b"\r", b"\n"), (block.replace(b"\r", b"\n") for block in rest)
    return Source(source.name, head, chain([head], rest))


def proof_format(formula: Formula, source: Source) -> str:
    """An LRAT step has an id before a `d`, or a list of hints after its first 0."""
    if source.binary:
        return binary_format(source)
    line, words = source.first_line
    if words[:2] == [b"p", b"cnf"]:
        raise InputError("this is a CNF, not a proof; the CNF comes first", source.name, line)
    if source.is_solver_output:
        cause = "this is a solver's output, not a proof; most solvers write that to a second file"
        raise InputError(cause, source.name, line)
    if words[0] in (b"o", b"a"):
        return "frat"
    if not re.match(rb"[-\d]|d$", words[0]):
        found = quoted(b" ".join(words[:9]).decode("latin-1"))
        raise InputError(f"no proof in LRAT, DRAT or FRAT starts with {found}", source.name, line)
    has_id = words[0].isdigit() and words[0] != b"0"
    if has_id and is_trace(formula, words):
        raise not_read("TraceCheck", ASK_FOR_CLAUSES, source.name)
    return "lrat" if has_id and (words[1:2] == [b"d"] or b"0" in words[:-1]) else "drat"


def is_trace(formula: Formula, words: list[bytes]) -> bool:
    """A trace looks like LRAT, but opens with clauses of the formula under their own ids."""
    if len(words[0]) > 9 or not 0 < int(words[0]) <= len(formula.clauses):
        return False
    clause = {b"%d" % literal for literal in formula.clauses[int(words[0]) - 1]}
    return words[-2:] == [b"0", b"0"] and set(words[1:-2]) == clause


def binary_format(source: Source) -> str:
    """In DRAT each list opens with a letter. In LRAT the hints do not."""
    if source.head.startswith(b"o"):
        return "frat"
    if source.head.startswith(b"i"):
        raise not_read("IDRUP or LIDRUP", ASK_FOR_CLAUSES, source.name)
    if not source.head.startswith((b"a", b"d")):
        cause = "this binary file is no proof in LRAT, DRAT or FRAT, nor gzip, bzip2 or xz"
        raise InputError(cause, source.name)
    lists = source.head.split(b"\0")[:-1]
    first = next((i for i, data in enumerate(lists) if not data.startswith(b"d")), 0)
    tagged = [data.startswith((b"a", b"d")) for data in lists[first : first + SAMPLE]]
    return "drat" if tagged and all(tagged) else "lrat"


def lrat_steps(formula: Formula, source: Source, format: str, told: bool) -> Iterator[lrat.Step]:
    """`told` says that the user named the format."""
    if format == "lrat" and len(source.head) < BLOCK // 2:  # too short to be worth loading NumPy
        yield from (lrat.binary_steps if source.binary else lrat.text_steps)(source.blocks)
        return

    from ..drat.elaboration import MayHaveWitnesses, elaborate
    from ..drat.lrat_blocks import binary_steps, text_steps
    from ..drat.parser import PastLimit

    try:
        if format == "lrat":
            yield from (binary_steps if source.binary else text_steps)(source.blocks)
        else:
            yield from elaborate(
                formula, source.blocks, binary=source.binary, frat=format == "frat"
            )
    except PastLimit as limit:
        raise InputError(limit.cause, source.name, None if source.binary else limit.line) from None
    except MayHaveWitnesses:
        if told:
            raise
        cause = f"it fails as {format.upper()}, and a lemma repeats its first literal"
        raise not_read("PR or SR", cause, source.name) from None


def refutation_flaw(
    formula: Formula,
    source: Source,
    format: str | None = None,
    *,
    record: Callable[[lrat.Step], None] | None = None,
) -> str | None:
    """Why the proof does not refute the formula, or None if the checker accepts it.

    `format` is one of `FORMATS`, or None to tell it by content. `record` gets each step that the
    checker reads. Raises `InputError` for a proof in another format, as that may well be right.
    """
    source = plain_text(source)
    refuse_foreign(source.head.decode("latin-1"), source.name)
    told, format = format is not None, format or proof_format(formula, source)

    def steps() -> Iterator[lrat.Step]:
        for step in lrat_steps(formula, source, format, told):
            if record is not None:
                record(step)
            yield step

    try:
        lrat.require_refuted(formula, steps())
    except Rejected as rejection:
        place = (
            f", {'step' if source.binary else 'line'} {rejection.line}" if rejection.line else ""
        )
        return f"{source.name} (read as {format.upper()}){place}: {rejection.cause}"
    except OSError as error:
        raise InputError(f"a temporary file cannot be written: {error.strerror}") from None
    return None
