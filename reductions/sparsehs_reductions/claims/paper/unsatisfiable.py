"""No-instances for the reductions from SAT. Listings of small formulas hold hardly any."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from random import Random

from sparsehs_problems.instance import Instance

from ...claim import Range
from ...domains import standard
from ...domains.domain import Domain
from ...generators.formulas import formula
from ...generators.structured import formulas
from ...generators.structured.formulas import Clause
from ...generators.structured.planar_formulas import grown

EACH = 10  # for each of two sizes. Every second one needs a clause of three literals


def unsatisfiable(domain: Domain, n: int, draw: Callable[[Random, int], Sequence[Clause]]) -> Range:
    """Twenty different formulas, on n and n + 1 variables."""

    def different(size: int) -> Iterator[Instance]:
        random = Random(size)
        seen: set[frozenset[frozenset[int]]] = set()
        while True:
            clauses = tuple(draw(random, size))
            key, short = frozenset(map(frozenset, clauses)), [c for c in clauses if len(c) < 3]
            wanted = len(seen) % 2 or formulas.models(size, short)
            if wanted and key not in seen and not formulas.models(size, clauses):
                seen.add(key)
                yield formula(size, clauses)

    chosen = replace(
        domain,
        title=f"unsatisfiable {domain.title}",
        every=lambda size: islice(different(size), EACH),
        drawn=True,
        searchable=False,
        largest=None,
    )
    return Range(source=chosen, smallest=n, size=n + 1, relabelled=0, random=0)


def minimal(widths: Sequence[int]) -> Callable[[Random, int], Sequence[Clause]]:
    return lambda random, n: formulas.unresolved(formulas.Style(random, n, widths))


def planar(random: Random, n: int) -> Sequence[Clause]:
    return grown(random.randint, n, hard=True)


EXACT = unsatisfiable(standard.exact_3sat(), 4, minimal([3]))
THREE_SAT = unsatisfiable(standard.three_sat(), 3, minimal([1, 2, 3]))
PLANAR = unsatisfiable(standard.planar_2p1n(), 5, planar)
