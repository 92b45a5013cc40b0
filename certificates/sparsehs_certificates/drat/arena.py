"""Lays DRAT steps out for the kernels: literals get small numbers, and clauses their addresses."""

from collections import defaultdict
from typing import Any

import numpy as np

from ..runtime.jit import Array
from .parser import PastLimit, StepBlock, spread
from .propagation import LITERALS
from .trimming import STEP_CELLS, STEP_CLAUSE, STEP_ID, STEP_LINE, STEP_LITERALS

MAX_CELL = 2**31 - 1


class ClauseArena:
    """A clause takes the address of a deleted one if it can, so the arena follows the live ones."""

    def __init__(self) -> None:
        self.codes: dict[int, int] = {}  # of each variable's positive literal
        self.literals = [0, 0]  # by code; a huge variable costs no memory
        self.live: dict[int, Any] = {}  # by room and fingerprint: address, id, and those of a copy
        self.free: dict[int, list[int]] = defaultdict(list)  # addresses, by the room there
        self.arena = LITERALS + 1
        self.last_id = 0

    def chunk(self, batch: StepBlock) -> Array:
        """Leaves out the deletions of unknown clauses, which solvers write and checkers ignore."""
        sizes, codes = without_repeats(batch.sizes, self.coded(batch.literals))
        clauses, ids = self.place(batch.added, sizes, fingerprints(sizes, codes))
        if max(batch.lines[-1], self.last_id, self.arena) + 2 * len(self.literals) > MAX_CELL:
            raise PastLimit(f"the proof is past the limit of {MAX_CELL} steps or live literals")
        known = ids != 0
        codes, sizes = codes[np.repeat(known, sizes)], sizes[known]
        stops = np.cumsum(sizes + STEP_CELLS)
        starts = stops - sizes - STEP_CELLS
        cells = np.zeros(len(codes) + STEP_CELLS * len(sizes), np.int32)
        cells[starts] = cells[stops - 1] = sizes
        cells[starts + STEP_CLAUSE] = clauses[known]
        cells[starts + STEP_ID] = ids[known]
        cells[starts + STEP_LINE] = batch.lines[known]
        cells[spread(starts + STEP_LITERALS, sizes)] = codes
        return cells

    def coded(self, tokens: Array) -> Array:
        variables, places = np.unique(tokens >> 1, return_inverse=True)
        for variable in variables.tolist():
            if variable not in self.codes:
                self.codes[variable] = len(self.literals)
                self.literals += (variable, -variable)
        codes = np.fromiter(map(self.codes.__getitem__, variables.tolist()), np.int64)
        return np.asarray(codes[places] + (tokens & 1))

    def place(self, added: Array, sizes: Array, marks: Array) -> tuple[Array, Array]:
        """The address and id of each step's clause. The id is negative in a deletion."""
        # Addresses stay even, and long clauses share rooms of few sizes.
        rooms = LITERALS + (np.where(sizes < 32, sizes, 2 ** np.frexp(sizes)[1]) | 1)
        live, free = self.live, self.free
        clauses, ids = [], []
        for is_added, room, mark in zip(*(a.tolist() for a in (added, rooms, marks)), strict=True):
            key = room << 64 | mark  # the kernels check no bounds, so the room has to be right
            clause = number = 0
            if is_added:
                number = self.last_id = self.last_id + 1
                if free[room]:
                    clause = free[room].pop()
                else:
                    clause, self.arena = self.arena, self.arena + room
                live[key] = (clause, number, live.get(key))
            elif key in live:
                clause, number, copy = live.pop(key)
                number = -number
                free[room].append(clause)
                if copy:
                    live[key] = copy
            clauses.append(clause)
            ids.append(number)
        return np.array(clauses), np.array(ids)


def without_repeats(sizes: Array, codes: Array) -> tuple[Array, Array]:
    steps = np.repeat(np.arange(len(sizes)), sizes)
    pairs = steps << 32 | codes
    if np.diff(np.sort(pairs)).all():
        return sizes, codes
    firsts = np.sort(np.unique(pairs, return_index=True)[1])
    return np.bincount(steps[firsts], minlength=len(sizes)), codes[firsts]


def fingerprints(sizes: Array, codes: Array) -> Array:
    """64 bits that ignore the order of literals. Should two clauses collide, a valid proof may be
    rejected, but the checker still accepts no wrong one.
    """
    mixed = codes.astype(np.uint64)
    for odd in (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
        mixed *= np.uint64(odd)
        mixed ^= mixed >> np.uint64(29)
    sums = np.append(np.uint64(0), np.cumsum(mixed))
    return np.asarray(np.diff(sums[np.append(0, np.cumsum(sizes))]))
