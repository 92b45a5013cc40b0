"""Networks with a small optimum and many vertices, on which a logarithmic guarantee can fail.

On the few vertices up to which all graphs can be listed, even the set of all of them
mostly meets it.
"""

from collections.abc import Iterator
from itertools import combinations

from sparsehs_problems.building import instance
from sparsehs_problems.instance import Instance

from ...domains.domain import Domain

MOST_CENTRES = 3


def joined_stars(problem: str) -> Domain:
    """A clique of centres, from which legs of one or two unit edges hang. No paths are tied."""

    def every(n: int) -> Iterator[Instance]:
        for centres in range(1, min(MOST_CENTRES, n) + 1):
            clique = list(combinations(range(centres), 2))
            short = [(v % centres, v) for v in range(centres, n)]
            long = [(v - 1 if place % 2 else u, v) for place, (u, v) in enumerate(short)]
            for legs, radius in ((short, 0.5), (short, 1), (long, 1), (long, 2)):
                yield instance(problem, clique + legs, vertices=range(n), radius=radius)

    return Domain(problem=problem, title="joined stars", every=every)
