"""The two passes that find hints for the lemmas of a DRAT proof that its conflict needs.

The forward pass applies the steps up to the first conflict. The backward pass undoes them, and
justifies each lemma that a later one has used. A literal that propagation makes true for good
becomes a unit clause of its own, so a solver may delete its reason, as many do.

A step in a chunk reads: size, clause, id (negative for a deletion), line, literals, size.
The output, read from its end, is a series of: id, literals, 0, ids to delete, 0, hints, 0.
"""

from ..runtime.jit import Array
from .propagation import (
    COMPLETE,
    CONFLICT,
    CORE,
    HEADS,
    ID,
    LAST_ID,
    LITERALS,
    ORIGINALS,
    RANK,
    SETTLED,
    SIZE,
    TOP,
    WRITTEN,
    CellKernel,
    PropagationState,
    assign,
    attach,
    backtrack,
    detach,
    link,
    propagate,
)

STEP_CLAUSE, STEP_ID, STEP_LINE, STEP_LITERALS, STEP_CELLS = range(1, 6)


@CellKernel
def insert(state: PropagationState, chunk: Array, step: int) -> None:
    arena, clause = state.arena, chunk[step + STEP_CLAUSE]
    arena[clause + SIZE] = chunk[step]
    arena[clause + ID] = abs(chunk[step + STEP_ID])
    arena[clause + RANK] = 0
    for offset in range(chunk[step]):
        arena[clause + LITERALS + offset] = chunk[step + STEP_LITERALS + offset]
    attach(state, clause)


@CellKernel
def forward(state: PropagationState, chunk: Array) -> int:
    """Returns the end of the step that brings a conflict, or 0 if none in this chunk does."""
    arena, position = state.arena, state.position
    end = 0
    while end < len(chunk):
        step = end
        size, clause, number = chunk[step], chunk[step + STEP_CLAUSE], chunk[step + STEP_ID]
        end += size + STEP_CELLS
        if number < 0:
            detach(arena, clause)
            continue
        insert(state, chunk, step)
        top = state.counts[TOP]
        first = arena[clause + LITERALS]
        conflict = 0
        if size == 0 or position[first ^ 1]:
            conflict = assign(state, CONFLICT, clause)
        elif not position[first] and (size == 1 or position[arena[clause + LITERALS + 1] ^ 1]):
            assign(state, first, clause)
            conflict = propagate(state, top)
        for place in range(top + 1, state.counts[TOP] + 1):
            state.born[place] = number
        if conflict:
            state.needed[conflict] = 1
            return int(end)
    return 0


@CellKernel
def emit(counts: Array, output: Array, value: int) -> None:
    """Counts past the end of the output, so that `close` can tell that it is full."""
    if counts[WRITTEN] < len(output):
        output[counts[WRITTEN]] = value
    counts[WRITTEN] += 1


@CellKernel
def join_core(state: PropagationState, clause: int) -> None:
    counts, arena = state.counts, state.arena
    counts[CORE] += 1
    state.core[counts[CORE]] = clause
    arena[clause + RANK] = counts[CORE]
    first, size = clause + LITERALS, arena[clause + SIZE]
    for at in range(first, first + size):
        state.holders[arena[at]] += 1
    detach(arena, clause)
    for side in range(2 if size > 1 else 0):
        link(arena, counts[HEADS] + 2 * arena[first + side] + 1, clause + side)


@CellKernel
def leave_core(state: PropagationState, clause: int) -> None:
    counts, arena = state.counts, state.arena
    last = state.core[counts[CORE]]
    state.core[arena[clause + RANK]] = last
    arena[last + RANK] = arena[clause + RANK]
    counts[CORE] -= 1
    counts[SETTLED] -= 1
    for at in range(clause + LITERALS, clause + LITERALS + arena[clause + SIZE]):
        state.holders[arena[at]] -= 1


@CellKernel
def explain(state: PropagationState, last: int, fixed: int) -> None:
    """Emits the hints that force the literal at `last`, citing the first `fixed` as units."""
    counts, arena, seen, queue = state.counts, state.arena, state.seen, state.queue
    seen[last] = 1
    queue[0] = last
    units = 1 if last <= fixed else 0
    for place in range(last, fixed, -1):
        clause = state.reason[place] if seen[place] else 0
        seen[place] = 0
        if clause:
            emit(counts, state.output, arena[clause + ID])
            if not arena[clause + RANK]:
                join_core(state, clause)
            for at in range(clause + LITERALS, clause + LITERALS + arena[clause + SIZE]):
                cause = state.position[arena[at] ^ 1]
                if cause and not seen[cause]:
                    seen[cause] = 1
                    if cause <= fixed:
                        queue[units] = cause
                        units += 1
    for unit in range(units):
        place = queue[unit]
        seen[place] = 0
        state.needed[place] = 1
        emit(counts, state.output, counts[LAST_ID] + 1 + state.trail[place] // 2)


@CellKernel
def falsify(state: PropagationState, clause: int, spared: int) -> int:
    """Assumes all literals but one false. Returns where that is contradicted, or 0."""
    arena, position, top = state.arena, state.position, state.counts[TOP]
    for at in range(clause + LITERALS, clause + LITERALS + arena[clause + SIZE]):
        literal = arena[at]
        if literal != spared and position[literal]:
            return int(position[literal])
        if literal != spared and not position[literal ^ 1]:
            assign(state, literal ^ 1, 0)
    return int(propagate(state, top))


@CellKernel
def justify(state: PropagationState, clause: int, pivot: int) -> bool:
    """Emits hints by which the clause is RUP, or RAT against the core. False if it is neither."""
    counts, arena = state.counts, state.arena
    fixed = counts[TOP]
    conflict = falsify(state, clause, CONFLICT)
    if conflict:
        explain(state, conflict, fixed)
    elif pivot == CONFLICT or state.position[pivot ^ 1] <= fixed:
        return False
    else:
        # While the pivot is false, no clause that holds its negation can join the core.
        assumed, rank, left = counts[TOP], counts[CORE], state.holders[pivot ^ 1]
        while left:
            other = state.core[rank]
            rank -= 1
            at, end = other + LITERALS, other + LITERALS + arena[other + SIZE]
            while at < end and arena[at] != pivot ^ 1:
                at += 1
            if at < end:
                left -= 1
                conflict = falsify(state, other, pivot ^ 1)
                if not conflict:
                    return False
                explain(state, conflict, fixed)
                emit(counts, state.output, -arena[other + ID])
                backtrack(state, assumed)
    backtrack(state, fixed)
    return True


@CellKernel
def close(state: PropagationState, number: int, literals: Array, start: int, stop: int) -> bool:
    """Emits what stands before a lemma's hints. False if the output had no room for it all."""
    counts, output = state.counts, state.output
    emit(counts, output, 0)
    for rank in range(counts[SETTLED] + 1, counts[CORE] + 1):  # this lemma is their last use
        emit(counts, output, state.arena[state.core[rank] + ID])
    emit(counts, output, 0)
    for at in range(stop - 1, start - 1, -1):
        emit(counts, output, literals[at])
    emit(counts, output, number)
    if counts[WRITTEN] > len(output):
        return False
    counts[SETTLED], counts[COMPLETE] = counts[CORE], counts[WRITTEN]
    return True


@CellKernel
def backward(state: PropagationState, chunk: Array, end: int) -> int:
    """Undoes the steps before `end`. Returns 0 when that is done, the `end` to try again from when
    the output is full, and minus the line of a lemma that does not follow.
    """
    counts, arena = state.counts, state.arena
    while end:
        size = chunk[end - 1]
        step = end - size - STEP_CELLS
        clause, number = chunk[step + STEP_CLAUSE], chunk[step + STEP_ID]
        while state.born[counts[TOP]] == number:
            top = counts[TOP]
            if state.needed[top]:
                emit(counts, state.output, 0)
                explain(state, top, top - 1)
                unit = counts[LAST_ID] + 1 + state.trail[top] // 2
                if not close(state, unit, state.trail, top, top + (state.trail[top] != CONFLICT)):
                    return end
            backtrack(state, top - 1)
        if number < 0:
            insert(state, chunk, step)
        elif arena[clause + ID]:
            arena[clause + ID] = 0  # so that a second try does not remove it again
            detach(arena, clause)
            if arena[clause + RANK]:
                leave_core(state, clause)
        is_lemma = number > counts[ORIGINALS]
        # A lemma is reported if it is needed, and a clause of the formula if it is not.
        if number > 0 and is_lemma == (arena[clause + RANK] > 0):
            emit(counts, state.output, 0)
            first = step + STEP_LITERALS
            if is_lemma and not justify(state, clause, chunk[first] if size else CONFLICT):
                return -int(chunk[step + STEP_LINE])
            if not close(state, number, chunk, first, first + size):
                return end
        end = step
    return 0
