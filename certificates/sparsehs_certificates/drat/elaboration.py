"""Turns a DRAT or FRAT proof into the LRAT steps that its conflict needs. It is not trusted.

Steps and hints wait in temporary files, so memory follows the live clauses and not the proof.
"""

from collections.abc import Callable, Iterable, Iterator
from tempfile import SpooledTemporaryFile
from typing import IO, Any

import numpy as np

from sparsehs_checker import Rejected
from sparsehs_checker.dimacs import Formula
from sparsehs_checker.lrat import Step

from ..runtime.jit import Array
from .arena import ClauseArena
from .frat import frat_tokens
from .parser import batches, binary_tokens, clause_batch, repeats_first_literal, text_tokens
from .propagation import COMPLETE, HEADS, LAST_ID, LITERALS, ORIGINALS, WRITTEN, PropagationState
from .trimming import backward, forward

CLAUSES = 1 << 15  # of the formula in one chunk
OUTPUT = 1 << 16  # cells that a kernel may write before it returns, and lets Ctrl-C be seen
IN_MEMORY = 1 << 22  # bytes of a spool before it moves to disk
INTERPRETED_WORK = 20_000_000  # lemmas times live cells, up to which Numba is not worth starting
NO_CONFLICT = "the proof ends without the empty clause, and unit propagation does not give it"

Tick = Callable[[], None]


class MayHaveWitnesses(Rejected):
    """The proof is no DRAT proof, but has the look of one in a stronger system."""


class Spool:
    """Chunks of 32-bit integers, kept in a file."""

    def __init__(self, file: IO[bytes]) -> None:
        self.file = file
        self.starts = [0]

    def __len__(self) -> int:
        return len(self.starts) - 1

    def append(self, cells: Array) -> None:
        self.starts.append(self.starts[-1] + self.file.write(cells.tobytes()))

    def __getitem__(self, index: int) -> Array:
        self.file.seek(self.starts[index])
        data = self.file.read(self.starts[index + 1] - self.starts[index])
        return np.frombuffer(bytearray(data), np.int32)


def elaborate(
    formula: Formula,
    blocks: Iterable[bytes],
    *,
    binary: bool,
    frat: bool = False,
    tick: Tick | None = None,
) -> Iterator[Step]:
    """Raises `Rejected` if there is no conflict, or it needs a lemma that does not follow.

    `blocks` are the bytes of a DRAT proof, or with `frat` of a FRAT proof, in text or `binary`.
    `tick` is called often, also while the kernels compile, and may raise to end the work.
    """
    with SpooledTemporaryFile(IN_MEMORY) as first, SpooledTemporaryFile(IN_MEMORY) as second:
        layout, steps, output = ClauseArena(), Spool(first), Spool(second)
        originals = len(formula.clauses)
        for start in range(0, originals, CLAUSES):
            steps.append(layout.chunk(clause_batch(formula.clauses[start : start + CLAUSES])))
        drat_tokens = binary_tokens if binary else text_tokens
        witnessed = False
        for batch in batches(frat_tokens(blocks, binary=binary) if frat else drat_tokens(blocks)):
            (tick or no_limit)()
            witnessed = witnessed or repeats_first_literal(batch)
            steps.append(layout.chunk(batch))
        layout.live.clear()
        # A step has a cost of its own, and so has reading the formula.
        small = (layout.last_id - originals + 100) * (layout.arena + 1000) <= INTERPRETED_WORK
        if tick is not None and not small:
            from ..runtime.jit.ahead import compile_ahead

            compile_ahead([forward, backward], [exercise], tick)
        try:
            trim(layout, originals, steps, output, tick or no_limit, small=small)
        except Rejected as rejection:
            unended = batch.supplied and rejection.line == batch.lines[0]
            cause, line = (NO_CONFLICT, None) if unended else (rejection.cause, rejection.line)
            raise (MayHaveWitnesses if witnessed else Rejected)(cause, line) from None
        for index in reversed(range(len(output))):
            yield from decoded(output[index][::-1].tolist(), layout.literals, originals)


def no_limit() -> None:
    pass


def exercise() -> None:
    nothing = np.zeros(0, np.int32)
    state = PropagationState(*[nothing] * len(PropagationState._fields))
    forward(state, nothing)
    backward(state, nothing, 0)


def trim(
    layout: ClauseArena, originals: int, steps: Spool, output: Spool, tick: Tick, *, small: bool
) -> None:
    advance, retreat = (forward.interpreted, backward.interpreted) if small else (forward, backward)

    def cells(values: Array) -> Any:
        return values.tolist() if small else values

    def zeros(size: int) -> Any:
        return cells(np.zeros(size, np.int32))

    literals = len(layout.literals)
    sizes = dict.fromkeys(PropagationState._fields, literals + 1) | {
        "counts": LAST_ID + 1,
        "arena": layout.arena + 2 * literals,
        "core": layout.arena // LITERALS + 1,
        "output": OUTPUT,
    }
    state = PropagationState(**{field: zeros(size) for field, size in sizes.items()})
    counts = state.counts
    counts[HEADS], counts[ORIGINALS], counts[LAST_ID] = layout.arena, originals, layout.last_id

    # The last step adds the empty clause, so some chunk ends in a conflict.
    last = 0
    while not (end := advance(state, cells(steps[last]))):
        tick()
        last += 1
    for index in range(last, -1, -1):
        chunk = cells(steps[index])
        end = end or len(chunk)
        while end:
            tick()
            end = retreat(state, chunk, end)
            if end < 0:
                raise Rejected("this lemma is needed, and follows by neither RUP nor RAT", -end)
            if counts[COMPLETE]:
                output.append(np.asarray(state.output[: counts[COMPLETE]], np.int32))
            elif end:
                state = state._replace(output=zeros(2 * len(state.output)))
            counts[WRITTEN] = counts[COMPLETE] = 0


def decoded(cells: list[int], literals: list[int], originals: int) -> Iterator[Step]:
    start = 0
    while start < len(cells):
        first = cells.index(0, start)
        second = cells.index(0, first + 1)
        third = cells.index(0, second + 1)
        if cells[start] <= originals:
            yield 0, 0, [], [cells[start]]
        else:
            clause = list(map(literals.__getitem__, cells[start + 1 : first]))
            yield 0, cells[start], clause, cells[second + 1 : third]
            if second > first + 1:
                yield 0, 0, [], cells[first + 1 : second]
        start = third + 1
