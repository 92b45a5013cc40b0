"""Linear constraints: literals with positive weights, and the least value of their sum."""

from collections.abc import Iterable, Iterator
from typing import Any

from .generator import DataGenerator, Setting
from .picking import Pick, one, some
from .relabelling import Relabelling, moved


def row(terms: dict[int, int], bound: int, sign: int) -> Any:
    """Says that the sum is at least the bound, or with the sign -1 at most."""
    literals = tuple((v if sign * a > 0 else -v, abs(a)) for v, a in terms.items() if a)
    return literals, sign * bound + sum(weight for x, weight in literals if x < 0)


class RowsGenerator(DataGenerator):
    def every(self, at: Setting) -> Iterable[Any]:
        """No row, or one bound on the number of true variables."""
        terms = dict.fromkeys(range(1, at.size + 1), 1)
        return [(), *((row(terms, k, sign),) for k in range(at.size + 1) for sign in (1, -1))]

    def draw(self, pick: Pick, at: Setting) -> Any:
        rows = []
        for _ in range(pick(0, at.size + 1)):
            terms = {v: pick(-4, 4) for v in some(pick, range(1, at.size + 1), 1, at.size)}
            bound = pick(-3, 5)
            rows += [row(terms, bound, sign) for sign in one(pick, [(1,), (-1,), (1, -1)])]
        return tuple(rows)

    def shrink(self, value: Any) -> Iterator[Any]:
        return (value[:i] + value[i + 1 :] for i in range(len(value)))

    def relabel(self, value: Any, relabelling: Relabelling) -> Any:
        places = relabelling.places
        return tuple(
            (tuple((y, weight) for x, weight in terms for y in moved([x], places)), bound)
            for terms, bound in relabelling.shuffled(value)
        )
