"""What a worker keeps of a network from one task to the next."""

import time
from functools import cached_property, lru_cache

import numpy as np

from sparsehs_problems.core import Core

from ...runtime.jit import Array
from ...search import Search
from ..hitting_set.network import Network

LANDMARKS = 12


class Atlas:
    def __init__(self, core: Core) -> None:
        self.network = Network(core, lambda: None)
        positive = sorted(length for length in core.lengths if length) or [1]
        self.typical_length = positive[len(positive) // 2]
        # Exact lengths may be beyond any float, so `places` counts in parts of the total.
        self.unit = self.network.words(self.network.total)[0] // 2**40 + 1
        self.levels: dict[int, Array] = {}  # by 2r: hubs for the whole network

    @cached_property
    def places(self) -> Array:
        """For each vertex, its coarse distances from some vertices that lie far apart."""
        network = self.network.twin(lambda: None)
        tries = range(0, network.n, -(-network.n // LANDMARKS))
        largest = max((network.near(np.array([v]), network.total)[0] for v in tries), key=len)
        nearest, columns = np.full(network.n, np.inf), []
        landmark = largest[-1]
        for _ in range(LANDMARKS):
            vertices, distances = network.near(np.array([landmark]), network.total)
            shares = (distances // self.unit).astype(float)
            column = np.full(network.n, 2 * shares[-1] + 1)
            column[vertices] = shares
            columns.append(column)
            nearest = np.minimum(nearest, column)
            landmark = largest[np.argmax(nearest[largest])]
        return np.stack(columns, axis=1)

    def width(self, centres: Array) -> int:
        """About the greatest distance between two of them."""
        return self.network.at_most(int(np.ptp(self.places[centres], axis=0).max()) * self.unit)

    def halved(self, centres: Array) -> tuple[Array, Array]:
        """Two compact groups, cut across the direction in which the centres spread most."""
        places = self.places[centres]
        centred = places - places.mean(axis=0)
        direction = np.linalg.eigh(centred.T @ centred)[1][:, -1]
        along = centres[np.argsort(centred @ direction, kind="stable")]
        return np.sort(along[: len(along) // 2]), np.sort(along[len(along) // 2 :])


atlas_of = lru_cache(maxsize=1)(Atlas)


def prepared(core: Core, seconds: float | None) -> tuple[Atlas, Network, Search]:
    """The network is a task's own, and raises `Stopped` once these seconds have passed."""
    search = Search(core, deadline=None if seconds is None else time.monotonic() + seconds)
    atlas = atlas_of(core)
    return atlas, atlas.network.twin(search.tick), search
