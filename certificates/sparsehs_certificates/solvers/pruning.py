"""Drops the hubs that a solution can do without, which never raises its value."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Set

from sparsehs_problems.families import Lists, listed_sets, vertex_balls

from ..search import Search


def sparseness(balls: Iterable[Iterable[int]], hubs: Set[int]) -> int:
    return max((sum(v in hubs for v in ball) for ball in balls), default=0)


def holders(family: Lists) -> dict[int, list[int]]:
    """For each vertex, the places in the family of the sets that hold it."""
    places = defaultdict(list)
    for place, members in enumerate(family):
        for v in members:
            places[v].append(place)
    return places


def pruned(sets: Lists, hubs: Set[int], weights: Mapping[int, float]) -> frozenset[int]:
    """A minimal hitting set within `hubs`. The lightest go first, and then those in few sets."""
    places = holders(sets)
    hits = [sum(v in hubs for v in members) for members in sets]
    kept = []
    for v in sorted(hubs, key=lambda v: (weights.get(v, 0), len(places[v]), v)):
        if any(hits[place] == 1 for place in places[v]):
            kept.append(v)
        else:
            for place in places[v]:
                hits[place] -= 1
    return frozenset(kept)


def offer_pruned(search: Search, hubs: Set[int], weights: Mapping[int, float]) -> None:
    """Offers what is needed of a solution, for a problem whose sets are listed."""
    kept = pruned(listed_sets(search.core), hubs, weights)
    search.offer(kept, sparseness(vertex_balls(search.core), kept))
