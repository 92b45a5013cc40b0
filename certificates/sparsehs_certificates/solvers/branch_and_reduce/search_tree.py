"""The bounded search tree for Hitting Set: some element of an unhit set is in the solution.

It suits large sets and a small optimum, where the LP says little. Sets of elements and sets of
sets are both bit sets.

Bounds come from counting. Take m unhit sets. If the elements that may still be picked hit fewer
than m of them between them, one stays unhit. The proof is the sum of those sets and the ball.
"""

from collections import Counter
from collections.abc import Generator, Iterator
from heapq import nlargest
from itertools import chain
from typing import NamedTuple

from sparsehs_problems.core import Core

from ...proof_log import ProofLog
from ...search import Search

MAX_PICKS = 7
MAX_BITS = 10**8  # elements times sets
MAX_STEPS = 10**6  # of a proof, which the checker reads in a few minutes


class Count(NamedTuple):
    """A row of the proof, which rules out some elements as the next pick."""

    row: int
    ruled_out: int
    heavy: int  # elements that are excluded, and that would spoil the count if they were not


class AllHit(Exception):
    def __init__(self, chosen: list[int]) -> None:
        self.chosen = chosen


def members(bits: int) -> Iterator[int]:
    while bits:
        last = bits.bit_length() - 1
        bits ^= 1 << last
        yield last


def suits(core: Core) -> bool:
    """Whether a few elements are in enough sets to hit them all."""
    degrees = Counter(chain.from_iterable(core.sets)).values()
    return core.n * len(core.sets) <= MAX_BITS and sum(nlargest(MAX_PICKS, degrees)) > len(
        core.sets
    )


def attempts(search: Search) -> Generator[None, None, None]:
    """Refutes one size after the other, and yields at each node."""
    core, goal = search.core, 0
    while not search.done and (goal := max(search.limit or 0, goal + 1)) <= MAX_PICKS:
        tree = SearchTree(core)
        try:
            for _ in tree.explore([], (1 << len(core.sets)) - 1, (1 << core.n) - 1, goal):
                yield
                search.tick()
                if len(tree.log.steps) > MAX_STEPS:
                    return
                if (search.limit or 0) > goal or search.done:
                    break
            else:
                search.refute(goal, tree.log.trimmed(len(tree.log.steps) - 1))
        except AllHit as solved:
            search.offer(frozenset(solved.chosen), len(solved.chosen))
            return


class SearchTree:
    def __init__(self, core: Core) -> None:
        self.log = log = ProofLog(core.n)
        self.elements = [sum(1 << v for v in elements) for elements in core.sets]
        self.holders = [0] * core.n
        for number, elements in enumerate(core.sets):
            log.append("given", "set", number + 1)  # which is also its id
            for v in elements:
                self.holders[v] |= 1 << number
        self.ball = log.cite(("ball", 1))

    def explore(
        self, chosen: list[int], unhit: int, allowed: int, picks: int
    ) -> Generator[None, None, int]:
        """Logs the clause that one of `chosen` is out, or one of some excluded elements is in.

        Returns those elements.
        """
        if not unhit:
            raise AllHit(chosen)
        yield
        elements, holders = self.elements, self.holders
        sets = list(members(unhit))
        branch = min(sets, key=lambda number: (elements[number] & allowed).bit_count())
        needed, hints, excluded = elements[branch], [], ~allowed
        degrees = [(holding & unhit).bit_count() for holding in holders]
        pending = elements[branch] & allowed
        if pending and (count := self.by_degrees(sets, degrees, allowed, picks, pending)):
            hints.append(count.row)
            needed, allowed = needed | count.heavy, allowed & ~count.ruled_out
        for v in sorted(members(pending), key=degrees.__getitem__, reverse=True):
            if not allowed >> v & 1:
                continue
            rest = unhit & ~holders[v]
            allowed ^= 1 << v
            if picks > 2 or not rest:
                needed |= yield from self.explore([*chosen, v], rest, allowed, picks - 1)
                hints.append(len(self.log.steps) - 1)
            else:
                count = self.by_intersection([*chosen, v], rest, allowed, pending, picks)
                hints.append(count.row)
                needed, allowed = needed | count.heavy, allowed & ~count.ruled_out
        needed &= excluded
        clause = [*(-v - 1 for v in chosen), *(v + 1 for v in members(needed))]
        self.log.append("clause", clause, [*hints, branch + 1])
        return needed

    def row(self, sets: list[int], weight: int) -> int:
        parts = [x for number in sets for x in (number + 1, 1)]
        return self.log.append("sum", parts + [self.ball, weight] * (weight > 0), [], 1)

    def by_degrees(
        self, sets: list[int], degrees: list[int], allowed: int, picks: int, pending: int
    ) -> Count | None:
        """Counts all unhit sets. That makes a long sum, so it has to rule out enough."""
        largest = nlargest(max(picks - 1, 1), map(degrees.__getitem__, members(allowed)))
        weight = largest[-1]
        enough = len(sets) - sum(largest[: picks - 1])
        ruled_out = sum(1 << v for v in members(allowed) if min(degrees[v], weight) < enough)
        if (ruled_out & pending).bit_count() * 3 ** max(picks - 2, 0) < len(sets) / 2:
            return None
        heavy = sum(1 << v for v, degree in enumerate(degrees) if degree > weight)
        return Count(self.row(sets, weight), ruled_out, heavy)

    def by_intersection(
        self, chosen: list[int], unhit: int, allowed: int, pending: int, picks: int
    ) -> Count:
        """With the last of `chosen` at most one pick is left, and it must lie in all unhit sets.

        Finds a few of them with no allowed element in common. They rule out whatever misses them
        all, so sets that miss many pending elements are preferred.
        """
        elements, family = self.elements, list[int]()
        sets, common, missing = list(members(unhit)), -1, allowed
        while not family or (picks > 1 and common & allowed):
            left, others = common & allowed, missing & pending
            costs = [
                2 * (elements[s] & left).bit_count() + (elements[s] & others).bit_count()
                for s in sets
            ]
            number = sets.pop(costs.index(min(costs)))
            family.append(number)
            common, missing = common & elements[number], missing & ~elements[number]
            if not sets and picks > 1 and common & allowed:
                raise AllHit([*chosen, next(members(common & allowed))])
        return Count(self.row(family, len(family) - 1 if picks > 1 else 1), missing, common)
