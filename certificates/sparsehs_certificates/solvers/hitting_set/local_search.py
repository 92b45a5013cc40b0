"""Local search with constraint weighting, for upper bounds.

A step adds a vertex to an unhit set and then removes vertices until no ball holds more than the
goal. Sets that stay unhit gain weight. A ball's price is a running estimate of the weight that is
lost when it overflows, so vertices are added where room is cheap.
"""

from typing import NamedTuple

import numpy as np

from ...runtime.jit import Array, Kernel, zeros
from .csr import Lists
from .presolve import System

SAMPLE = 60  # candidates looked at in a large ball, and unhit sets that gain weight in one step
LARGE = 1500
LEARNING_RATE = 0.2
RELIEF = 1.5  # how much the prices of overfull balls count when a vertex is removed
TOURNAMENT = 3  # the next set to hit is the heaviest of so many random unhit ones

GOAL, UNHIT, OVERFULL, STEP, RANDOM = range(5)  # the places in `State.counters`


class LocalSearchState(NamedTuple):
    counters: Array
    chosen: Array
    score: Array  # the weight that a vertex alone hits, or would hit
    changed: Array  # the step of its last flip
    priced: Array  # how many of its balls have a price,
    priced_balls: Array  # and which, laid out like the lists of its balls
    hits: Array  # by set
    hitter: Array  # the XOR of its chosen vertices
    weight: Array
    unhit: Array
    unhit_place: Array
    load: Array  # by ball
    price: Array  # negative until the ball first overflows
    overflows: Array
    overfull: Array
    overfull_place: Array


class LocalSearch:
    def __init__(self, system: System, seed: int, start: Array | None = None) -> None:
        """`start` lists vertices to begin with. No set may be empty."""
        n, sets, balls = system.n, system.sets, system.balls
        sets_of, balls_of = sets.transposed(n), balls.transposed(n)
        self.system = system
        self.lists = (*sets, *sets_of, *balls, *balls_of)
        m, b = sets.number, balls.number
        chosen = zeros(n)
        if start is not None:
            chosen[start] = 1
        self.state = LocalSearchState(
            np.array([n, m, 0, 10, seed % 2**31], np.int64),
            *(zeros(n), sets_of.sizes, zeros(n), zeros(n), np.empty(len(balls.items), np.int32)),
            *(np.zeros(m, np.int32), np.zeros(m, np.int32), zeros(m) + 1),
            *(np.arange(m), np.arange(m)),
            *(zeros(b), np.full(b, -1.0), zeros(b), zeros(b), zeros(b)),
        )
        flip_all(self.lists, tuple(self.state), np.flatnonzero(chosen))

    @property
    def chosen(self) -> Array:
        return np.flatnonzero(self.state.chosen)

    @property
    def value(self) -> int:
        return int(self.state.load.max(initial=0))

    def extended(self, system: System) -> "LocalSearch":
        """The same search, on a system that has further sets at the end."""
        new = LocalSearch(system, int(self.state.counters[RANDOM]), self.chosen)
        old, state = self.state, new.state
        state.weight[: len(old.weight)] = old.weight
        for name in ("changed", "priced", "priced_balls", "price", "overflows"):
            getattr(state, name)[:] = getattr(old, name)
        state.counters[STEP] = old.counters[STEP]
        sets_of = Lists(*new.lists[2:4])
        unhit, once = (sets_of.totals(state.weight * (state.hits == hits)) for hits in (0, 1))
        state.score[:] = np.where(state.chosen, once, unhit)
        new.aim(int(old.counters[GOAL]))
        return new

    def aim(self, goal: int) -> None:
        state = self.state
        overfull = np.flatnonzero(state.load > goal)
        state.overfull[: len(overfull)] = overfull
        state.overfull_place[overfull] = np.arange(len(overfull))
        state.counters[[GOAL, OVERFULL]] = goal, len(overfull)

    def prune(self) -> None:
        """Removes vertices until each is the only one in some set."""
        for v in np.flatnonzero(self.state.chosen & (self.state.score == 0)):
            if self.state.score[v] == 0:
                flip(self.lists, tuple(self.state), v)

    def run(self, effort: int) -> bool:
        """True once `chosen` hits all sets within the goal. A unit of effort is about 1 ns."""
        return bool(walk(self.lists, tuple(self.state), effort))


@Kernel
def flip(lists: tuple[Array, ...], state: tuple[Array, ...], v: int) -> int:
    """Adds or removes a vertex, and returns the effort."""
    starts, members, set_starts, sets_of, _, _, ball_starts, balls_of = lists
    counters, chosen, score, changed, _, _, hits, hitter, weight, unhit, unhit_place = state[:11]
    load, _, _, overfull, overfull_place = state[11:]
    effort = 2 * (set_starts[v + 1] - set_starts[v] + ball_starts[v + 1] - ball_starts[v])
    adding = 1 - chosen[v]
    sign = 2 * adding - 1
    chosen[v], changed[v] = adding, counters[STEP]
    own = score[v]
    for place in range(set_starts[v], set_starts[v + 1]):
        row = sets_of[place]
        others = hits[row] - 1 + adding
        hits[row] += sign
        if others == 1:
            score[hitter[row] ^ (v * (1 - adding))] -= sign * weight[row]
        elif others == 0:
            change = sign * weight[row]
            for at in range(starts[row], starts[row + 1]):
                score[members[at]] -= change
            effort += starts[row + 1] - starts[row] + 10
            if adding:
                counters[UNHIT] -= 1
                last = unhit[unhit_place[row]] = unhit[counters[UNHIT]]
                unhit_place[last] = unhit_place[row]
            else:
                unhit[counters[UNHIT]], unhit_place[row] = row, counters[UNHIT]
                counters[UNHIT] += 1
        hitter[row] ^= v
    score[v] = own
    for place in range(ball_starts[v], ball_starts[v + 1]):
        ball = balls_of[place]
        load[ball] += sign
        if load[ball] == counters[GOAL] + adding:
            if adding:
                overfull[counters[OVERFULL]], overfull_place[ball] = ball, counters[OVERFULL]
                counters[OVERFULL] += 1
            else:
                counters[OVERFULL] -= 1
                last = overfull[overfull_place[ball]] = overfull[counters[OVERFULL]]
                overfull_place[last] = overfull_place[ball]
    return int(effort)


@Kernel
def flip_all(lists: tuple[Array, ...], state: tuple[Array, ...], vertices: Array) -> None:
    for v in vertices:
        flip(lists, state, v)


@Kernel
def below(counters: Array, bound: int) -> int:
    """A random number below the bound."""
    counters[RANDOM] = (counters[RANDOM] * 1103515245 + 12345) & 0x7FFFFFFF
    return int((counters[RANDOM] * bound) >> 31)


@Kernel
def walk(lists: tuple[Array, ...], state: tuple[Array, ...], effort: int) -> bool:
    starts, members, _, _, starts_in, inside, ball_starts, _ = lists
    counters, chosen, score, changed, priced, priced_balls, _, _, weight, unhit, _ = state[:11]
    load, price, overflows, overfull, _ = state[11:]
    goal = counters[GOAL]
    while effort > 0 and counters[UNHIT] + counters[OVERFULL] > 0:
        step = counters[STEP]
        removing = counters[OVERFULL] > 0
        if removing:
            ball = overfull[below(counters, counters[OVERFULL])]
            overflows[ball] += 1
            pool, first, size = inside, starts_in[ball], starts_in[ball + 1] - starts_in[ball]
            if price[ball] < 0:
                price[ball] = 0.0
                for place in range(first, first + size):
                    v = inside[place]
                    priced_balls[ball_starts[v] + priced[v]] = ball
                    priced[v] += 1
        else:
            row = unhit[below(counters, counters[UNHIT])]
            for _ in range(TOURNAMENT - 1):
                rival = unhit[below(counters, counters[UNHIT])]
                row = rival if weight[rival] > weight[row] else row
            pool, first, size = members, starts[row], starts[row + 1] - starts[row]
            step = counters[STEP] = step + 1
        best, best_merit, best_prices, seen = -1, 0.0, 0.0, 0
        recent = step - (below(counters, 4) if removing else 1)  # flips since then are not undone
        for turn in range(size if size < LARGE else 20 * size):
            v = pool[first + (turn if size < LARGE else below(counters, size))]
            if chosen[v] != removing:
                continue
            prices = 0.0
            for place in range(ball_starts[v], ball_starts[v] + priced[v]):
                prices += price[priced_balls[place]] * (
                    load[priced_balls[place]] >= goal + removing
                )
            effort -= priced[v] + 5
            merit = RELIEF * prices - score[v] if removing else score[v] - prices
            if changed[v] >= recent:
                merit -= 1e12
            if (
                best < 0
                or merit > best_merit
                or (merit == best_merit and changed[v] < changed[best])
            ):
                best, best_merit, best_prices = v, merit, prices
            seen += 1
            if size >= LARGE and seen == SAMPLE:
                break
        effort -= min(size, LARGE) + 50
        if best < 0:
            continue
        if removing:
            first, fixed = ball_starts[best], 0
            for place in range(first, first + priced[best]):
                fixed += load[priced_balls[place]] > goal
            change = LEARNING_RATE * (score[best] - best_prices) / fixed
            for place in range(first, first + priced[best]):
                if load[priced_balls[place]] > goal:
                    price[priced_balls[place]] = max(price[priced_balls[place]] + change, 0.0)
        effort -= flip(lists, state, np.int64(best))
        if removing and counters[OVERFULL] == 0:
            for turn in range(min(counters[UNHIT], SAMPLE)):
                row = unhit[turn if counters[UNHIT] <= SAMPLE else below(counters, counters[UNHIT])]
                weight[row] += 1
                for place in range(starts[row], starts[row + 1]):
                    score[members[place]] += 1
                effort -= starts[row + 1] - starts[row]
    return bool(counters[UNHIT] + counters[OVERFULL] == 0)
