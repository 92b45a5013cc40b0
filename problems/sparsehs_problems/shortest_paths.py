"""Exact shortest paths. A span is 2r: paths count when span / 2 < length <= span."""

from collections.abc import Container, Iterable, Iterator
from heapq import heappop, heappush

Adjacency = list[dict[int, int]]


def distances(adjacent: Adjacency, sources: Iterable[int], limit: int) -> dict[int, int]:
    """The distance from the nearest source to each vertex within `limit`, nearest first."""
    settled: dict[int, int] = {}
    heap = [(0, source) for source in sorted(sources)]
    best, beyond = {source: 0 for _, source in heap}, limit + 1
    while heap:
        distance, u = heappop(heap)
        if u not in settled:
            settled[u] = distance
            for v, length in adjacent[u].items():
                if (there := distance + length) < best.get(v, beyond):
                    best[v] = there
                    heappush(heap, (there, v))
    return settled


def shortest_paths(
    adjacent: Adjacency, span: int, *, minimal: bool = False
) -> Iterator[tuple[int, ...]]:
    """Every path of P_r once, ties included, so there may be exponentially many.

    With `minimal`, only those of which no proper subpath is in P_r. Hitting them hits all, but a
    path can touch a ball that its minimal subpaths miss, so `hd` cannot use them.
    """
    for source in range(len(adjacent)):
        distance = distances(adjacent, [source], span)
        stack: list[tuple[int, ...]] = [(source,)]
        while stack:
            path = stack.pop()
            u = path[-1]
            if 2 * distance[u] > span:
                if source < u and not (minimal and 2 * (distance[u] - distance[path[1]]) > span):
                    yield path
                if minimal:
                    continue
            for v, length in adjacent[u].items():
                if distance.get(v) == distance[u] + length and (length or v not in path):
                    stack.append((*path, v))


def missed_paths(
    adjacent: Adjacency,
    span: int,
    hubs: Container[int],
    *,
    touching: Container[int] | None = None,
    sources: Iterable[int] | None = None,
) -> Iterator[tuple[int, ...]]:
    """Paths of P_r that hold no hub and touch the given ball, at least one if there is any.

    Takes one search from each source, however many paths are tied.
    """
    for source in range(len(adjacent)) if sources is None else sources:
        if source in hubs:
            continue
        distance = distances(adjacent, [source], span)
        start = (source, touching is None or source in touching)
        before: dict[tuple[int, bool], tuple[int, bool] | None] = {start: None}
        queue = [start]
        for state in queue:
            u, touched = state
            if touched and 2 * distance[u] > span:
                walk = []
                step: tuple[int, bool] | None = state
                while step is not None:
                    walk.append(step[0])
                    step = before[step]
                yield tuple(reversed(walk))
                continue
            # A ball holds all or none of the vertices at distance 0 from each other, so `touched`
            # never changes on a cycle of length 0, and the walk is a path.
            for v, length in adjacent[u].items():
                if v not in hubs and distance.get(v) == distance[u] + length:
                    onward = (v, touched or (touching is not None and v in touching))
                    if onward not in before:
                        before[onward] = state
                        queue.append(onward)
