"""Reads DRAT, text or binary, a block at a time and without a Python loop over its literals.

Both forms become one series of tokens: 2v for the literal v, 2v + 1 for -v, 0 at the end of a
step, and 1 at the start of a deletion.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from sparsehs_checker import Rejected

from ..runtime.jit import Array

END, DELETION = 0, 1
MAX_DIGITS = 18
MAX_BYTES = 9  # of a binary number
MAX_PIECE = 1 << 22  # bytes of a line: reading one takes a hundred times its size
MAX_LITERALS = 1 << 20  # of one step

CUT_SHORT = "the proof is cut short in the middle of a step"
TOO_LONG = -256  # stands for a binary number of more than MAX_BYTES, and is no letter

COMMENT = re.compile(rb"^[ \t]*c.*", re.MULTILINE)
WORDS = rb"(?:\s++|(?:-?[1-9][0-9]{0,%d}+|0|[%s])(?!\S))*+"

Tokens = tuple[Array, Array]  # and for each its line, or in a binary proof its step


class PastLimit(Rejected):
    """The proof is too large to be read, and may well be right."""


class StepBlock(NamedTuple):
    """Whole steps. The literals of all stand in one array, as tokens."""

    lines: Array
    added: Array
    sizes: Array
    literals: Array
    supplied: bool = False  # whether it is the empty clause that the proof stops short of


def pieces(
    blocks: Iterable[bytes], separator: bytes, limit: int = MAX_PIECE
) -> Iterator[tuple[int, bytes]]:
    """The content, cut only after separators, and for each piece one more than those before it."""
    line, rest = 1, b""
    for block in blocks:
        whole, found, rest = (rest + block).rpartition(separator)
        if len(rest) > limit:
            raise PastLimit(f"a line or step is longer than the limit of {limit} bytes")
        if found:
            yield line, whole + found
            line += whole.count(separator) + 1
    if rest:
        yield line, rest


def spread(starts: Array, lengths: Array) -> Array:
    """The places in all of the given ranges, in order."""
    offsets = starts - (np.cumsum(lengths) - lengths)
    return np.asarray(np.repeat(offsets, lengths) + np.arange(lengths.sum()))


def text_words(blocks: Iterable[bytes], letters: bytes) -> Iterator[Tokens]:
    """Numbers as tokens, and each of the `letters` as minus its byte."""
    words = re.compile(WORDS % (MAX_DIGITS - 1, letters))
    for line, piece in pieces(blocks, b"\n"):
        text = COMMENT.sub(b"", piece) if b"c" in piece else piece
        valid = next(words.finditer(text)).end()
        data = np.frombuffer(b" " + text[:valid] + b" ", np.uint8)
        edges = np.flatnonzero(np.diff(data > ord(" "))) + 1
        starts, stops = edges[::2], edges[1::2]
        tokens = np.zeros(len(starts), np.int64)
        for digit in range((stops - starts).max(initial=0)):
            byte = data[np.maximum(stops - 1 - digit, starts - 1)].astype(np.int64)
            worth = np.where((byte >= ord("0")) & (byte <= ord("9")), byte - ord("0"), 0)
            tokens += worth * (2 * 10**digit)
        openings = data[starts].astype(np.int64)
        tokens = np.where(openings > ord("9"), -openings, tokens + (openings == ord("-")))
        yield tokens, line + np.cumsum(data == ord("\n"), dtype=np.int32)[starts].astype(np.int64)
        if valid < len(text):
            word = text[valid : valid + 30].split()[0].decode("latin-1")
            cause = f"{word!a} is not a literal of at most {MAX_DIGITS} digits"
            raise Rejected(cause, line + text.count(b"\n", 0, valid))


def text_tokens(blocks: Iterable[bytes]) -> Iterator[Tokens]:
    for tokens, lines in text_words(blocks, b"d"):
        yield np.where(tokens < 0, DELETION, tokens), lines


def binary_numbers(piece: bytes) -> tuple[Array, Array]:
    """Each number, and how many bytes it has. A byte holds seven bits, low ones first."""
    data = np.frombuffer(piece, np.uint8)
    stops = np.flatnonzero(data < 128)
    lengths = np.diff(stops, prepend=-1)
    numbers = data[stops].astype(np.int64)
    for back in range(1, min(lengths.max(), MAX_BYTES)):
        longer = np.flatnonzero(lengths > back)
        numbers[longer] = numbers[longer] << 7 | data[stops[longer] - back] & 127
    return numbers, lengths


def binary_lists(blocks: Iterable[bytes]) -> Iterator[Tokens]:
    """Whole lists, in which the letter that opens each is minus its byte."""
    for step, piece in pieces(blocks, b"\0"):
        if not piece.endswith(b"\0"):
            raise Rejected(CUT_SHORT)
        tokens, lengths = binary_numbers(piece)
        is_first = np.append(True, tokens[:-1] == END)
        tokens = np.where(lengths > MAX_BYTES, TOO_LONG, np.where(is_first, -tokens, tokens))
        yield tokens, step - 1 + np.cumsum(is_first)


def binary_tokens(blocks: Iterable[bytes]) -> Iterator[Tokens]:
    for tokens, steps in binary_lists(blocks):
        is_first = np.diff(steps, prepend=0) > 0
        is_addition, is_deletion = tokens == -ord("a"), tokens == -ord("d")
        wrong = (is_first != is_addition | is_deletion) | np.isin(tokens, (DELETION, TOO_LONG))
        tokens[is_deletion] = DELETION
        kept = ~(is_addition | np.logical_or.accumulate(wrong))
        yield tokens[kept], steps[kept]
        if wrong.any():
            cause = f'a step must be "a" or "d", literals of at most {MAX_BYTES} bytes, and 0'
            raise Rejected(cause, int(steps[wrong.argmax()]))


def batches(series: Iterable[Tokens]) -> Iterator[StepBlock]:
    """The steps up to the first empty clause, which is the last. A step may span lines.

    Some solvers stop once unit propagation finds the conflict, so that clause is supplied.
    """
    tokens = lines = np.zeros(0, np.int64)
    last = 0
    for more, their_lines in series:
        tokens, lines = np.append(tokens, more), np.append(lines, their_lines)
        stops = np.flatnonzero(tokens == END)
        sizes = np.diff(stops, prepend=-1) - 1
        count = len(stops) if sizes.all() else int(sizes.argmin()) + 1
        stops, sizes = stops[:count], sizes[:count]
        added = tokens[stops - sizes] != DELETION
        sizes -= ~added
        places = spread(stops - sizes, sizes)
        if (misplaced := places[tokens[places] == DELETION]).size:
            raise Rejected('the step before this "d" does not end with 0', int(lines[misplaced[0]]))
        if count:
            yield StepBlock(lines[stops], added, sizes, tokens[places])
            if added[-1] and not sizes[-1]:
                return
            last = int(lines[stops[-1]])
            tokens, lines = tokens[stops[-1] + 1 :], lines[stops[-1] + 1 :]
        if len(tokens) > MAX_LITERALS:
            raise PastLimit(f"a step is past the limit of {MAX_LITERALS} literals", int(lines[0]))
    if len(tokens):
        raise Rejected(CUT_SHORT, int(lines[0]))
    yield clause_batch([[]])._replace(lines=np.array([last + 1]), supplied=True)


def repeats_first_literal(batch: StepBlock) -> bool:
    """Whether a lemma does, which is how the stronger systems PR and SR open a witness."""
    starts = np.cumsum(batch.sizes) - batch.sizes
    firsts = np.repeat(starts, batch.sizes)
    again = (batch.literals == batch.literals[firsts]) & (firsts != np.arange(len(firsts)))
    return bool((again & np.repeat(batch.added, batch.sizes)).any())


def clause_batch(clauses: list[list[int]]) -> StepBlock:
    """The steps that add these clauses."""
    sizes = np.fromiter(map(len, clauses), np.int64)
    literals = np.fromiter(chain.from_iterable(clauses), np.int64)
    return StepBlock(0 * sizes, sizes >= 0, sizes, 2 * abs(literals) + (literals < 0))
