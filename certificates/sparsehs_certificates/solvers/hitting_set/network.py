"""Balls and shortest paths of a network, as flat lists."""

from collections.abc import Callable, Iterator, Sequence
from copy import copy, deepcopy
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from sparsehs_problems.core import Core
from sparsehs_problems.errors import InputError

from ...runtime.jit import Array, Kernel, zeros
from . import dijkstra
from .csr import Lists, joined

COARSE_BITS = 60
CHUNK = 1 << 20  # items that one call of a kernel writes, between two looks at the clock
MAX_BALL_ITEMS = 200_000_000  # each takes about 20 bytes
MAX_PATH_ITEMS = 60_000_000  # in all listed paths; beyond it they are generated as they are needed
MAX_TIES = 40  # tied path prefixes from one source, for each vertex that it reaches

Tick = Callable[[], None]


class PathList(NamedTuple):
    lists: Lists
    regions: Array  # for each path, a bit for each region that wants it


def collected(chunks: Iterator[PathList | None], most: int) -> PathList | None:
    parts, size = [], 0
    for part in chunks:
        if part is None or (size := size + len(part.lists.items)) > most:
            return None
        parts.append(part)
    regions = np.concatenate([zeros(0), *(part.regions for part in parts)])
    return PathList(joined([part.lists for part in parts]), regions)


class Network:
    """Holds scratch arrays, so each thread needs its own."""

    def __init__(self, core: Core, tick: Tick) -> None:
        self.n, self.tick = core.n, tick
        self.total = sum(core.lengths)  # no distance is greater
        self.fits = self.total.bit_length() <= COARSE_BITS + dijkstra.FINE_BITS
        # A coarse unit is 2^shift.
        self.shift = max(self.total.bit_length() - COARSE_BITS, 0) if self.fits else 0
        kind = np.int64 if self.fits else object
        ends = np.array(core.edges, np.int64).reshape(-1, 2)
        tails, heads = ends.T.ravel(), ends[:, ::-1].T.ravel()
        order = np.argsort(tails, kind="stable")
        arcs = np.searchsorted(tails[order], np.arange(core.n + 1))
        words = np.array([*map(self.words, core.lengths)] * 2, kind).reshape(-1, 2)[order]
        self.graph = (arcs, heads[order], words[:, 0].copy(), words[:, 1].copy())
        n, room = core.n, len(heads) + core.n + 1
        heap = (np.zeros(room, kind), np.zeros(room, kind), zeros(room))
        self.work = (np.full(n, -1, kind), np.zeros(n, kind), zeros(n), zeros(n), heap)
        size = CHUNK + 2 * core.n
        self.output = (zeros(size + 1), np.empty(size, np.int32), zeros(size))

    def words(self, length: int) -> dijkstra.Length:
        coarse, rest = divmod(min(length, self.total), 1 << self.shift)
        return coarse, rest << (dijkstra.FINE_BITS - self.shift)

    def at_most(self, coarse: int) -> int:
        """The greatest length with this coarse word."""
        return ((int(coarse) + 1) << self.shift) - 1

    def twin(self, tick: Tick) -> "Network":
        """The same network with scratch arrays of its own."""
        twin = copy(self)
        twin.tick, twin.work = tick, deepcopy(self.work)
        starts, items, regions = self.output
        twin.output = (zeros(len(starts)), np.empty_like(items), np.empty_like(regions))
        return twin

    def run(self, kernel: Kernel, *arguments: Any) -> Any:
        return (kernel if self.fits else kernel.interpreted)(self.graph, self.work, *arguments)

    def near(self, centres: Array, reach: int) -> tuple[Array, Array]:
        """The vertices within `reach` of a centre, nearest first, and their coarse distances."""
        count = self.run(dijkstra.settle, centres, self.words(reach), self.words(reach))
        vertices = self.work[2][:count].copy()
        distances = self.work[0][vertices]
        self.work[0][vertices] = -1
        return vertices, distances

    def chunks(self, kernel: Kernel, sources: Array, *arguments: Any) -> Iterator[PathList | None]:
        """What the kernel lists for all sources. None says that it gave up."""
        first = 0
        starts, items, regions = self.output
        while first < len(sources):
            self.tick()
            some = np.ascontiguousarray(sources[: first + (256 if self.fits else 8)])
            first, rows = self.run(kernel, some, first, *arguments, self.output)
            if rows < 0:
                yield None
            else:
                lists = Lists(starts[: rows + 1].copy(), items[: starts[rows]].copy())
                yield PathList(lists, regions[:rows].copy())

    def balls(self, centres: Array, reach: int) -> Lists:
        chunks = self.chunks(dijkstra.list_balls, centres, self.words(reach))
        if (balls := collected(chunks, MAX_BALL_ITEMS)) is None:
            raise InputError(
                f"the balls together are past the limit of {MAX_BALL_ITEMS:,} vertices; "
                "choose a smaller radius"
            )
        return balls.lists

    def paths(self, region: Array, low: int, high: int) -> "PathRange":
        """The shortest paths with low / 2 < length <= high that touch these vertices."""
        return self.paths_for([region], low, high)

    def paths_for(self, regions: Sequence[Array], low: int, high: int) -> "PathRange":
        """The same for each of up to 63 regions."""
        bits = zeros(self.n)
        for place, region in enumerate(regions):
            bits[region] |= 1 << place
        sources = self.near(np.flatnonzero(bits), low // 2)[0]
        return PathRange(self, sources, low, high, bits, high)


@dataclass
class PathRange:
    network: Network
    sources: Array  # each path without a subpath among them has an end here
    low: int
    high: int
    regions: Array  # for each vertex, a bit for each region that holds it
    longest: int  # no path without a subpath among them is longer; close once they are listed

    def chunks(self, kernel: Kernel, *arguments: Any, stride: int = 1) -> Iterator[PathList | None]:
        lengths = map(self.network.words, (self.low // 2, self.high))
        return self.network.chunks(kernel, self.sources[::stride], *lengths, *arguments)

    def listed(self) -> Lists | None:
        """All that have no other as a subpath, or None if they are too many."""
        paths = collected(self.listing(), MAX_PATH_ITEMS)
        return None if paths is None else paths.lists

    def listing(
        self, candidates: Array | None = None, stride: int = 1
    ) -> Iterator[PathList | None]:
        """The same in parts. With `candidates`, a path is given by those that lie on it.

        A `stride` gives a sample: the paths from one source in so many.
        """
        n = self.network.n
        roles = zeros(n), zeros(n)
        roles[0][self.sources] = roles[1][slice(None) if candidates is None else candidates] = 1
        stack = tuple(zeros(n + 1) for _ in range(5))
        longest = np.zeros_like(self.network.work[0], shape=1)
        arguments = (self.regions, roles, MAX_TIES, stack, longest)
        yield from self.chunks(dijkstra.list_paths, *arguments, stride=stride)
        if stride == 1:
            self.longest = min(self.network.at_most(longest[0]), self.high)

    def lighter_than_one(self, weights: Array, random: np.random.Generator) -> Lists:
        """Some whose vertices weigh less than 1 together: at least one, if there is any.

        Noise picks among tied paths. It is too small to lift a path of weight 0 to 1.
        """
        n = self.network.n
        noisy = weights + (1 + random.random(n)) * (0.1 / n)
        labels, inside = (np.empty(2 * n), zeros(2 * n)), np.minimum(self.regions, 1)
        chunks = self.chunks(dijkstra.light_paths, inside, noisy, labels)
        return joined([chunk.lists for chunk in chunks if chunk is not None])
