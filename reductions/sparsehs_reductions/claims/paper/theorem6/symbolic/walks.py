"""Upper bounds on a distance: walks in G, which are looked for wherever Z3 thinks there is none."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from heapq import heappop, heappush
from itertools import count

import z3

from ..vertices import Number, Vertex
from .model import Link, along, both_ways, site
from .terms import Formula, Values, example, value


class AtLeast:
    """Constraints that hold if the distance from `start` to `end` is at least `length`.

    Each says that one walk over the `links` and the lines, where it exists, is no shorter.
    """

    def __init__(self, links: Iterable[Link], start: Vertex, end: Vertex, length: Number) -> None:
        self.start, self.end, self.length = start, end, length
        self.constraints: list[Formula] = []
        self.leaving: dict[Vertex, list[Link]] = defaultdict(list)
        for link in both_ways(dict.fromkeys(links)):
            self.leaving[link.start].append(link)
        self.sites: dict[Hashable, list[Vertex]] = defaultdict(list)
        for vertex in dict.fromkeys([start, end, *self.leaving]):
            self.sites[site(vertex)].append(vertex)

    def example(self, *conditions: Formula) -> Values | None:
        """Values that meet the conditions and for which no shorter walk is known."""
        while (values := example([*conditions, *self.constraints])) is not None:
            walk = self.shorter_walk(values)
            if walk is None:
                return values
            exists = z3.And([link.exists for link in walk if link.guards])
            length = sum(link.length for link in walk)
            self.constraints.append(z3.Implies(exists, length >= self.length))
        return None

    def shorter_walk(self, values: Values) -> list[Link] | None:
        """Dijkstra's search. Of equally short walks it takes one with the fewest links."""
        limit, order = value(self.length, values), count()
        heap: list[tuple[Number, int, int, Vertex, list[Link]]] = [(0, 0, -1, self.start, [])]
        settled = set()
        while heap and heap[0][0] < limit:
            distance, hops, _, here, walk = heappop(heap)
            if here == self.end:
                return walk
            if here in settled:
                continue
            settled.add(here)
            line = [Link(here, there, along(here, there)) for there in self.sites[site(here)]]
            for link in (*self.leaving[here], *line):
                if link.end not in settled and all(value(x, values) >= 0 for x in link.guards):
                    further = distance + value(link.length, values)
                    heappush(heap, (further, hops + 1, next(order), link.end, [*walk, link]))
        return None
