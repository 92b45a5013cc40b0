"""Foresees how long the checker will take, so that a time limit can include it."""

import time

import numpy as np

from sparsehs_problems.core import Core
from sparsehs_problems.shortest_paths import distances
from sparsehs_problems.solution_shapes import Cover

from ...proof_log import Step
from .worker_cache import Atlas

SOURCES = 32
TIMED = 20_000  # vertices, about
# What the checker takes for a vertex, in units of a plain search in Python.
FOLLOWING = 2.0
MARKING = 1.3
OVERSHOOT = 1.1  # its searches go so much farther than the paths are long


class CheckTime:
    def __init__(self, core: Core, atlas: Atlas, jobs: int) -> None:
        network, self.jobs = atlas.network.twin(lambda: None), jobs
        self.network = network
        sources = np.random.default_rng(0).choice(core.n, SOURCES)
        searches = [network.near(sources[i : i + 1], network.total) for i in range(SOURCES)]
        self.distances = np.sort(np.concatenate([found for _, found in searches]))
        adjacent, start, count = core.adjacent, time.monotonic(), 0
        for source, (_, found) in zip(sources.tolist(), searches, strict=True):
            if count < TIMED:
                count += len(distances(adjacent, [source], network.at_most(found[:5000][-1])))
        self.unit = (time.monotonic() - start) / count

    def search(self, reach: int) -> float:
        """Seconds for a plain search this far from an average vertex."""
        coarse = self.network.words(reach)[0]
        return self.unit * int(np.searchsorted(self.distances, coarse, "right")) / SOURCES

    def following(self, low: int) -> float:
        """Seconds to follow the paths from all vertices, if no cover has a greater `low`."""
        reach = low * round(50 * OVERSHOOT) // 100
        return FOLLOWING * self.network.n * self.search(reach) / self.jobs

    def ceiling(self, seconds: float) -> int | None:
        """The greatest `low` for which that takes no longer. None if there is time for any."""
        low, high = 1, 2 * self.network.total + 1
        if self.following(high) <= seconds:
            return None
        while high - low > max(low // 100, 1):
            middle = (low + high) // 2
            low, high = (middle, high) if self.following(middle) <= seconds else (low, middle)
        return low

    def witness(self, covers: list[Cover]) -> float:
        """Seconds to find the balls of the covers, and to follow their paths."""
        everything = self.unit * self.network.n
        around = (
            2 * self.search(high + low // 2) + self.unit * len(centres)
            for _, centres, low, high in covers
        )
        marking = MARKING * sum(min(seconds, everything) for seconds in around)
        return marking + self.following(max(cover.low for cover in covers))

    def proof(self, steps: list[Step]) -> float:
        """The proof begins with its focus. Balls that need many hubs are larger than most."""
        starts = len({step[3][0] for step in steps if step[:3:2] == ["given", "path"]})
        return 2 * starts * self.search(steps[0][1][1] * 6 // 10) + 100 * self.unit * len(steps)
