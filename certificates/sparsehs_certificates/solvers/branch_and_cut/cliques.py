"""Clique cuts: of variables that pairwise cannot both be 0, at most one is.

The cut for j + 1 variables is j - 1 times that for the first j, plus the j pairs with the last one,
divided by j. Rounding cuts would need a round for each of these steps.
"""

from collections import defaultdict

import numpy as np

from ...runtime.jit import Array, zeros
from .pool import Cut, CutPool

LEAST_VIOLATION = 0.1
MAX_SEEDS = 5000


class CliqueSeparator:
    def __init__(self, model: CutPool) -> None:
        self.model = model
        starts, variables, coefficients, right = model.pool
        rows = np.flatnonzero((np.diff(starts) == 2) & (right == 1))
        rows = rows[(coefficients[starts[rows]] == 1) & (coefficients[starts[rows] + 1] == 1)]
        ends = (variables[starts[rows] + end].tolist() for end in (0, 1))
        self.pairs: dict[int, dict[int, int]] = defaultdict(dict)  # the origin of each pair's row
        for u, v, origin in zip(*ends, model.origins[rows].tolist(), strict=True):
            if model.n not in (u, v):
                self.pairs[u][v] = self.pairs[v][u] = origin

    def separate(self, x: Array, seed: int) -> int:
        """Adds cuts that x violates, grown greedily from the lowest values. Returns how many."""
        random = np.random.default_rng(seed)
        noisy = (x + 0.05 * random.random(len(x))).tolist()
        found, used = [], set()
        for first in random.permutation(list(self.pairs))[:MAX_SEEDS].tolist():
            if first in used or x[first] > 1 - 1e-6:
                continue
            clique, candidates = [first], set(self.pairs[first])
            while candidates:
                clique.append(min(candidates, key=noisy.__getitem__))
                candidates.intersection_update(self.pairs[clique[-1]].keys())
            if x[clique].sum() < len(clique) - 1 - LEAST_VIOLATION:
                found.append(clique)
                used.update(clique[:2])
        found = list({frozenset(clique): clique for clique in found if len(clique) > 2}.values())
        rows = [(np.array(clique), zeros(len(clique)) + 1, len(clique) - 1) for clique in found]
        self.model.extend(list(map(self.derived, found)), rows)
        return len(found)

    def derived(self, clique: list[int]) -> int:
        origin = self.pairs[clique[0]][clique[1]]
        for j in range(2, len(clique)):
            rows = np.array([origin, *(self.pairs[clique[j]][u] for u in clique[:j])])
            factors = np.array([j - 1] + [1] * j)
            origin = self.model.derive(Cut(rows, factors, j, zeros(0), zeros(0)))
        return origin
