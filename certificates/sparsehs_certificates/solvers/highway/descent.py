"""Few hubs for a part of the listed paths, by local search with weights on the paths.

A ball has far more paths than matter, so the search works on the active ones alone. Each other
path waits at one hub that lies on it. Once the active paths are hit, those that wait at a vertex
which is no longer a hub move on to another, or become active.
"""

from typing import NamedTuple

import numpy as np

from ...runtime.jit import Array, Kernel, zeros
from ..hitting_set.csr import Lists
from ..hitting_set.local_search import STEP, UNHIT, below
from ..hitting_set.network import Tick

SIZE, DESERTED = 0, 2  # the other places in `counters`: how long `hubs` and `deserted` are
SLICE = 20_000  # steps between two looks at the clock
WOKEN = 8  # paths that become active at one vertex, before the search goes on
SAMPLE = 300  # hubs among which the one to remove is chosen


class HubSearchState(NamedTuple):
    starts: Array  # the paths, as a `Lists`
    items: Array
    room: Array  # for each vertex, where its active paths begin
    paths_of: Array
    weight: Array  # by path. It outlasts a search, and tells the next one which paths matter
    hits: Array
    hitter: Array  # the XOR of its hubs
    behind: Array  # the next path that waits at the same vertex
    unhit: Array
    unhit_place: Array
    chosen: Array  # by vertex
    score: Array  # the weight that a vertex alone hits, or would hit
    changed: Array  # the step of its last flip
    free: Array  # whether one of its paths has changed since it was removed
    degree: Array  # how many active paths it lies on
    waiting: Array  # the first path that waits here, or -1
    hubs: Array
    deserted: Array  # the vertices that paths may wait at in vain
    is_deserted: Array
    counters: Array


class HubSearch:
    def __init__(self, paths: Lists, n: int) -> None:
        """No path may be empty."""
        room = np.cumsum(np.bincount(paths.items + 1, minlength=n + 1))
        by_path = (np.zeros(paths.number, np.int32) for _ in range(6))
        self.lasting, self.n = (*paths, room, np.empty_like(paths.items), *by_path), n

    def begin(self, rows: Array, start: Array, seed: int) -> None:
        """Turns to these paths. `start` must hit them."""
        counters = np.array([0, 0, 0, 10, seed % 2**31], np.int64)
        self.state = HubSearchState._make(
            (*self.lasting, *(zeros(self.n) for _ in range(9)), counters)
        )
        self.best, self.size = start.copy(), len(start)
        enter(self.state, rows, start)

    def settle(self, patience: int, enough: int, tick: Tick) -> Array:
        """Works until `enough` hubs will do, or none was saved for `patience` steps."""
        idle = 0
        while idle < patience and self.size > enough:
            tick()
            before, steps = self.size, min(patience, SLICE)
            self.size = descend(self.state, steps, enough, self.best[:before])
            idle = steps + idle * (self.size == before)
        return np.sort(self.best[: self.size])


@Kernel
def enter(s: HubSearchState, rows: Array, start: Array) -> None:
    for v in range(len(s.chosen)):
        s.free[v], s.waiting[v] = 1, -1
    for place in range(len(start)):
        s.chosen[start[place]], s.hubs[place] = 1, start[place]
    s.counters[SIZE] = len(start)
    for place in range(len(rows) - 1, -1, -1):
        row = rows[place]
        s.weight[row] -= (s.weight[row] + 3) >> 2
        if s.weight[row] or not settles(s, row):
            activate(s, row)


@Kernel
def settles(s: HubSearchState, row: int) -> bool:
    """Lets the path wait at a hub, if it has one."""
    for place in range(s.starts[row], s.starts[row + 1]):
        v = s.items[place]
        if s.chosen[v]:
            s.behind[row], s.waiting[v] = s.waiting[v], row
            return True
    return False


@Kernel
def activate(s: HubSearchState, row: int) -> None:
    s.weight[row] += 1
    s.hits[row] = s.hitter[row] = 0
    for place in range(s.starts[row], s.starts[row + 1]):
        v = s.items[place]
        s.paths_of[s.room[v] + s.degree[v]] = row
        s.degree[v] += 1
        s.hits[row] += s.chosen[v]
        s.hitter[row] ^= v * s.chosen[v]
    if s.hits[row] == 1:
        s.score[s.hitter[row]] += s.weight[row]
    elif s.hits[row] == 0:
        uncover(s, row, np.int64(1))


@Kernel
def uncover(s: HubSearchState, row: int, sign: int) -> None:
    """The path has lost its last hub, or with sign -1 gained its first."""
    change, count = sign * s.weight[row], s.counters[UNHIT]
    for place in range(s.starts[row], s.starts[row + 1]):
        v = np.uint32(s.items[place])
        s.score[v] += change
        s.free[v] = 1
    if sign > 0:
        s.unhit[count], s.unhit_place[row] = row, count
    else:
        last = s.unhit[s.unhit_place[row]] = s.unhit[count - 1]
        s.unhit_place[last] = s.unhit_place[row]
    s.counters[UNHIT] += sign


@Kernel
def flip(s: HubSearchState, v: int) -> None:
    adding, own = 1 - s.chosen[v], s.score[v]
    sign = 2 * adding - 1
    for place in range(s.room[v], s.room[v] + s.degree[v]):
        row = np.int64(s.paths_of[place])
        others = s.hits[row] - 1 + adding
        if others == 1:
            s.score[s.hitter[row] ^ (v * (1 - adding))] -= sign * s.weight[row]
        elif others == 0:
            uncover(s, row, -sign)
        s.hits[row] += sign
        s.hitter[row] ^= v
    s.chosen[v], s.changed[v], s.score[v], s.free[v] = adding, s.counters[STEP], own, 0


@Kernel
def remove(s: HubSearchState) -> None:
    """Takes out the hub that is missed least, and not the one that has just come."""
    size, best, least = s.counters[SIZE], 0, 1 << 62
    first = below(s.counters, max(size - SAMPLE + 1, 1))
    for place in range(first, min(first + SAMPLE, size)):
        v = s.hubs[place]
        cost = (s.score[v] << 30) + s.changed[v] + ((s.changed[v] == s.counters[STEP]) << 61)
        if cost < least:
            best, least = place, cost
    v, s.hubs[best] = s.hubs[best], s.hubs[size - 1]
    s.counters[SIZE] -= 1
    flip(s, v)
    if not s.is_deserted[v]:
        s.deserted[s.counters[DESERTED]], s.is_deserted[v] = v, 1
        s.counters[DESERTED] += 1


@Kernel
def add(s: HubSearchState) -> None:
    """Hits a random unhit path with its best vertex. The paths that stay unhit gain weight."""
    row, best, most = s.unhit[below(s.counters, s.counters[UNHIT])], -1, -(1 << 62)
    for place in range(s.starts[row], s.starts[row + 1]):
        v = np.int64(s.items[place])
        gain = (s.score[v] * s.free[v] << 30) - s.changed[v]
        if gain > most:
            best, most = int(v), gain
    s.counters[STEP] += 1
    s.hubs[s.counters[SIZE]] = best
    s.counters[SIZE] += 1
    flip(s, best)
    for turn in range(s.counters[UNHIT]):
        row = s.unhit[turn]
        s.weight[row] += 1
        for place in range(s.starts[row], s.starts[row + 1]):
            s.score[np.uint32(s.items[place])] += 1


@Kernel
def wake(s: HubSearchState) -> None:
    """Moves the paths on that wait in vain. It stops early only if some have become active."""
    for place in range(s.counters[DESERTED] - 1, -1, -1):
        v, woken = s.deserted[place], 0
        while not s.chosen[v] and s.waiting[v] >= 0 and woken < WOKEN:
            row = s.waiting[v]
            s.waiting[v] = s.behind[row]
            if not settles(s, row):
                activate(s, row)
                woken += 1
        if woken < WOKEN:
            s.counters[DESERTED] -= 1
            s.deserted[place], s.is_deserted[v] = s.deserted[s.counters[DESERTED]], 0


@Kernel
def descend(s: HubSearchState, steps: int, enough: int, best: Array) -> int:
    """Aims one below each solution, until so many steps fail. Returns the size of the best."""
    counters, size, left = s.counters, len(best), steps
    while left > 0:
        if counters[UNHIT] == 0:
            wake(s)
        if counters[UNHIT] == 0 and counters[SIZE] < size:
            size, left = counters[SIZE], steps
            for place in range(size):
                best[place] = s.hubs[place]
        if size <= enough or (size == 1 and counters[UNHIT] > 0):
            break
        if counters[SIZE] >= size - 1:
            remove(s)
        if counters[SIZE] < size - 1 and counters[UNHIT] > 0:
            add(s)
            left -= 1
    return size
