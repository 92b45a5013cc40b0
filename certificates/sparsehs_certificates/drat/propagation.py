"""Unit propagation with two watched literals, which tries the clauses of the core first.

A literal is an even number or the odd one after it, and `literal ^ 1` is its negation. A clause is
an even address in the arena. Its two watches are nodes `clause` and `clause + 1` of doubly linked
lists, so that nothing is allocated and a clause leaves a list in constant time.
"""

from typing import Any, NamedTuple

from ..runtime.jit import Array, Kernel

# Offsets from a node, and from a clause. RANK is the clause's place in `core`, or 0.
NEXT, PREVIOUS, SIZE, ID, RANK, LITERALS = 0, 2, 4, 5, 6, 7

# The cells of `State.counts`.
TOP = 0  # the length of the trail
HEADS = 1  # the address of the first list of watches
CORE = 2  # the size of the core
SETTLED = 3  # how much of the core joined it before the lemma at hand
WRITTEN = 4  # the length of the output
COMPLETE = 5  # how much of the output is whole lemmas
ORIGINALS = 6  # the number of clauses in the formula
LAST_ID = 7  # of the proof's lemmas; the unit clauses have the ids after it

CONFLICT = 0  # stands on the trail like a literal, with the false clause as its reason


class PropagationState(NamedTuple):
    """Positions on the trail and ranks in the core count from 1, so that 0 means none."""

    counts: Array
    arena: Array  # the clauses, and from HEADS on two lists a literal: outside the core, and in it
    position: Array  # by literal: where it is true on the trail
    holders: Array  # by literal: how many clauses of the core hold it
    trail: Array
    reason: Array  # by position: the clause that forced the literal, or 0 for an assumption
    born: Array  # by position: the id of the step that made the literal true for good
    needed: Array  # by position: whether a hint cites the literal as a unit clause
    seen: Array  # by position: scratch, all 0 between uses
    queue: Array  # scratch
    core: Array  # the live clauses that a later lemma is known to need
    output: Array


class CellKernel(Kernel):
    """A kernel on arrays of 32-bit cells, whose annotations fix one signature.

    Numba would compile it again for each mix of integer types.
    """

    def signature(self) -> Any:
        from numba import types

        cells = types.int32[::1]
        state = types.NamedUniTuple(cells, len(PropagationState._fields), PropagationState)
        known = {
            PropagationState: state,
            Array: cells,
            int: types.int64,
            bool: types.boolean,
            None: types.void,
        }
        *arguments, result = (known[hint] for hint in self.source.__annotations__.values())
        return result(*arguments)


@CellKernel
def link(arena: Array, head: int, node: int) -> None:
    first = arena[head]
    arena[node + NEXT] = first
    arena[node + PREVIOUS] = head
    arena[first + PREVIOUS] = node  # the arena starts with spare cells, for an empty list
    arena[head] = node


@CellKernel
def unlink(arena: Array, node: int) -> None:
    previous, following = arena[node + PREVIOUS], arena[node + NEXT]
    arena[previous + NEXT] = following
    arena[following + PREVIOUS] = previous


@CellKernel
def assign(state: PropagationState, literal: int, reason: int) -> int:
    top: int = state.counts[TOP] + 1
    state.counts[TOP] = top
    state.trail[top] = literal
    state.reason[top] = reason
    state.position[literal] = top
    return top


@CellKernel
def backtrack(state: PropagationState, keep: int) -> None:
    for place in range(keep + 1, state.counts[TOP] + 1):
        state.position[state.trail[place]] = 0
    state.counts[TOP] = keep


@CellKernel
def attach(state: PropagationState, clause: int) -> None:
    """Watches the literals that turned false last, which stays right as the trail shrinks."""
    arena, position = state.arena, state.position
    first, size = clause + LITERALS, arena[clause + SIZE]
    for side in range(2 if size > 1 else 0):
        best = first + side
        for at in range(first + side + 1, first + size):
            since = position[arena[at] ^ 1]
            if position[arena[best] ^ 1] and (since == 0 or since > position[arena[best] ^ 1]):
                best = at
        arena[best], arena[first + side] = arena[first + side], arena[best]
        link(arena, state.counts[HEADS] + 2 * arena[first + side], clause + side)


@CellKernel
def detach(arena: Array, clause: int) -> None:
    if arena[clause + SIZE] > 1:
        unlink(arena, clause)
        unlink(arena, clause + 1)


@CellKernel
def propagate(state: PropagationState, done: int) -> int:
    """Draws the consequences of the trail after `done`. Returns where a conflict stands, or 0."""
    counts, arena, position, trail = state.counts, state.arena, state.position, state.trail
    heads = counts[HEADS]
    core_done = done
    paused = 0  # the node at which a list outside the core was left, after it gave a unit
    while True:
        in_core = 1 if core_done < counts[TOP] else 0
        if in_core:
            core_done += 1
            false = trail[core_done] ^ 1
            node = arena[heads + 2 * false + 1]
        elif paused:
            false = trail[done] ^ 1
            node, paused = paused, 0
        elif done < counts[TOP]:
            done += 1
            false = trail[done] ^ 1
            node = arena[heads + 2 * false]
        else:
            return 0
        while node:
            following = arena[node + NEXT]
            other = arena[(node ^ 1) + LITERALS]
            if not position[other]:
                clause = node & -2
                at = clause + LITERALS + 2
                end = clause + LITERALS + arena[clause + SIZE]
                while at < end and position[arena[at] ^ 1]:
                    at += 1
                if at < end:
                    literal = arena[at]
                    arena[at], arena[node + LITERALS] = false, literal
                    unlink(arena, node)
                    link(arena, heads + 2 * literal + in_core, node)
                elif position[other ^ 1]:
                    return int(assign(state, CONFLICT, clause))
                else:
                    assign(state, other, clause)
                    if not in_core:
                        paused = following
                        break
            node = following
