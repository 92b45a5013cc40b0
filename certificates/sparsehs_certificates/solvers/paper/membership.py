"""The rounding of Kuhn et al. for Minimum Membership Set Cover, on which Theorem 7 rests.

Let m bound the numbers of sets and of balls, a = 1 + ln m, and z >= 1 the LP's value. Take each
vertex with probability min(1, a x). A set is missed with probability at most exp(-a). For a ball
that gets X hubs, exp(X - e a z) has a mean of at most exp(-a z). These terms add up to at most
2 / e, and each vertex in turn is decided so that their sum does not grow. At the end it is still
below 1, so no set is missed and X < e a z. The room between 2 / e and 1 takes up rounding errors.
"""

from math import e, exp, log, log1p

from sparsehs_problems.families import Lists

from ...search import Search
from ..pruning import holders
from .relaxation import LpOptimum, Relaxation


def membership_bound(value: float, size: int) -> float:
    """The rounding stays below this, given the LP's value and the size m.

    >>> round(membership_bound(2, 100), 1)
    30.5
    """
    return e * max(value, 1) * (1 + log(max(size, 1)))


def round_membership(search: Search, sets: Lists, balls: Lists, point: LpOptimum) -> frozenset[int]:
    """Hubs that hit all the sets, with fewer than `membership_bound` in each ball."""
    sets_at = holders(sets)
    support = point.weights.keys() & sets_at.keys()
    balls = [live for ball in balls if (live := [v for v in ball if v in support])]
    size = max(len(sets), len(balls), 1)
    chance = {v: min(1, (1 + log(size)) * point.weights[v]) for v in sorted(support)}
    hubs = {v for v, p in chance.items() if p == 1}
    # The logarithm of each term. A set that is hit has none.
    miss = {
        place: sum(log1p(-chance.get(v, 0)) for v in members)
        for place, members in enumerate(sets)
        if hubs.isdisjoint(members)
    }
    growth = {v: log1p((e - 1) * p) for v, p in chance.items()}
    bound = membership_bound(point.value, size)
    overflow = [sum(growth[v] for v in ball) - bound for ball in balls]
    balls_at = holders(balls)
    for v in sorted(support - hubs, key=lambda v: (-chance[v], v)):
        search.tick()
        unhit = [place for place in sets_at[v] if place in miss]
        for place in unhit:
            miss[place] -= log1p(-chance[v])
        for place in balls_at[v]:
            overflow[place] -= growth[v]
        gain = sum(exp(miss[place]) for place in unhit)
        if gain > (e - 1) * sum(exp(overflow[place]) for place in balls_at[v]):
            hubs.add(v)
            for place in unhit:
                del miss[place]
            for place in balls_at[v]:
                overflow[place] += 1
    return frozenset(hubs)


def within_logarithm(search: Search, relaxation: Relaxation) -> tuple[frozenset[int], LpOptimum]:
    """A solution within e (1 + ln m) of the optimum."""
    point = relaxation.solve()
    return round_membership(search, relaxation.sets, relaxation.balls, point), point
