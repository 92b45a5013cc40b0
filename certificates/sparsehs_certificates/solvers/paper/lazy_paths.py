"""The paths of P_r, found when they are wanted: ties can make them exponentially many."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import dataclass, replace
from heapq import heappop, heappush
from itertools import chain, islice

from sparsehs_problems.shortest_paths import distances

from ...search import Search

Path = tuple[int, ...]
Weights = Mapping[int, float]

FULL = 1 - 1e-6  # a path of this weight counts as hit


@dataclass(frozen=True)
class LazyPaths:
    """All of P_r, or the part that touches `ball`. Each query searches once from each source."""

    search: Search
    balls: list[dict[int, int]]  # for each vertex, the distances to those within 2r
    traffic: Counter[int]  # how many paths of a sample each vertex lies on
    sources: list[int]  # each path has an end among them
    ball: Set[int] | None = None

    @staticmethod
    def of(search: Search) -> LazyPaths:
        core = search.core
        balls = []
        for v in range(core.n):
            search.tick()
            balls.append(distances(core.adjacent, [v], core.span))
        paths = LazyPaths(search, balls, Counter(), list(range(core.n)))
        return replace(paths, traffic=Counter(chain.from_iterable(paths.light({}))))

    def touching(self, centre: int) -> LazyPaths:
        """The paths that touch a ball. Any vertex of a path is within r of one of its ends."""
        core, ball = self.search.core, self.balls[centre].keys()
        return replace(self, ball=ball, sources=[*distances(core.adjacent, ball, core.span // 2)])

    def largest_balls(self) -> dict[int, list[int]]:
        """The centre of each ball that lies in no other, with those of the balls that it takes."""
        served: dict[int, list[int]] = {}
        for v in sorted(range(len(self.balls)), key=lambda v: -len(self.balls[v])):
            self.search.tick()
            ball = self.balls[v].keys()
            around = (u for u in ball if u in served and ball <= self.balls[u].keys())
            served.setdefault(next(around, v), []).append(v)
        return served

    def light(self, weights: Weights, each: int | None = None) -> Iterator[Path]:
        """Paths that weigh less than 1, at least one if there is any; `each` from one source."""
        for source in self.sources:
            yield from map(self.trimmed, islice(self.light_from(source, weights), each))

    def light_from(self, source: int, weights: Weights) -> Iterator[Path]:
        """The lightest path to each vertex at which a path from `source` first counts."""
        self.search.tick()
        adjacent, span = self.search.core.adjacent, self.search.core.span
        distance, ball = self.balls[source], self.ball
        reached: set[tuple[int, bool]] = set()
        heap: list[tuple[float, int, Path, bool]] = []
        if weights.get(source, 0) < FULL:
            heap.append((weights.get(source, 0), 1, (source,), ball is None or source in ball))
        while heap:
            weight, hops, path, touched = heappop(heap)
            u = path[-1]
            if (u, touched) in reached:
                continue
            reached.add((u, touched))
            if touched and 2 * distance[u] > span:
                yield path
                continue
            # Vertices at distance 0 lie in the same balls, so no vertex comes twice on a path.
            for v, length in adjacent[u].items():
                if distance.get(v) == distance[u] + length:
                    heavier = weight + weights.get(v, 0)
                    if heavier < FULL:
                        heappush(
                            heap, (heavier, hops + 1, (*path, v), touched or v in (ball or ()))
                        )

    def trimmed(self, path: Path) -> Path:
        """The path without those first vertices that it does not need in order to count."""
        distance, span = self.balls[path[-1]], self.search.core.span
        while 2 * distance[path[1]] > span:
            if self.ball is not None and self.ball.isdisjoint(path[1:]):
                break
            path = path[1:]
        return path

    def minimal_cover(self, hubs: Iterable[int], weights: Weights) -> frozenset[int]:
        """Adds hubs until no path is missed, and then drops those that are not needed.

        Heavy and busy vertices are preferred. If `hubs` miss nothing, the result lies within them.
        """

        def rank(v: int) -> tuple[float, int, int]:
            return weights.get(v, 0), self.traffic[v], v

        taken = dict.fromkeys(hubs, 1)
        for source in self.sources:
            while path := next(self.light_from(source, taken), None):
                taken[max(self.trimmed(path), key=rank)] = 1
        for hub in sorted(taken, key=rank):
            del taken[hub]
            if any(next(self.light_from(end, taken), None) for end in self.ends_near(hub, taken)):
                taken[hub] = 1
        return frozenset(taken)

    def ends_near(self, vertex: int, hubs: Weights) -> Iterator[int]:
        """Vertices among which each missed path through `vertex` has an end."""
        adjacent, span = self.search.core.adjacent, self.search.core.span
        distance = self.balls[vertex]
        queue, seen = [vertex], {vertex}
        for u in queue:
            yield u
            for v, length in adjacent[u].items():
                onward = distance.get(v) == distance[u] + length and 2 * distance[v] <= span
                if onward and v not in seen and v not in hubs:
                    seen.add(v)
                    queue.append(v)
