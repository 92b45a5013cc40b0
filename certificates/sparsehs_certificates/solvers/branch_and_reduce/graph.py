"""A graph that shrinks step by step, with a proof that its smallest cover shrinks by `offset`.

Each vertex has a variable, and each edge a clause. A step that changes what a vertex means defines
a new variable for it. The invariant is that `rows`, and `x >= 0` for each x in `slack`, add up to

    the variables at the start - the present variables >= offset
"""

from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass, field
from typing import NamedTuple

from ...proof_log import ProofLog

Edge = tuple[int, int, int]  # the id of its clause, and the two variables in that clause


class Fold(NamedTuple):
    """A cover that holds all of `kept` gets all of `outer`, and any other all of `inner`."""

    kept: Sequence[int]
    inner: Sequence[int]
    outer: Sequence[int]


@dataclass
class ReducedGraph:
    log: ProofLog
    adjacent: dict[int, dict[int, Edge]]
    variable: dict[int, int]
    # Vertices that also lie in sets of other sizes. No step may remove or redefine them.
    pinned: Set[int] = frozenset()
    # For a former variable, a later one that it implies and the id of that clause. Edges catch up
    # only when they are used, so a vertex of high degree is cheap to redefine.
    implied: dict[int, tuple[int, int]] = field(default_factory=dict)
    offset: int = 0
    rows: list[int] = field(default_factory=list)
    slack: list[int] = field(default_factory=list)
    history: list[int | Fold] = field(default_factory=list)  # a number is a vertex that was taken
    changed: set[int] = field(default_factory=set)  # vertices where a rule may apply anew

    def induced(self, vertices: Iterable[int]) -> "ReducedGraph":
        """A copy of whole components, with an account of its own that starts from 0."""
        adjacent = {v: self.adjacent[v].copy() for v in vertices}
        variable = {v: self.variable[v] for v in adjacent}
        return ReducedGraph(self.log, adjacent, variable, self.pinned, self.implied.copy())

    def components(self) -> list[list[int]]:
        """Smallest first."""
        unseen, found = set(self.adjacent), []
        for first in self.adjacent:
            if first in unseen:
                unseen.remove(first)
                found.append(members := [first])
                for v in members:
                    if fresh := unseen.intersection(self.adjacent[v]):
                        unseen -= fresh
                        members += fresh
        return sorted(found, key=len)

    def lifted(self, cover: Iterable[int]) -> set[int]:
        """A cover of the graph at the start, with `offset` more vertices than this one of now."""
        chosen = set(cover)
        for step in reversed(self.history):
            if isinstance(step, int):
                chosen.add(step)
            else:
                chosen.update(step.outer if chosen.issuperset(step.kept) else step.inner)
        return chosen

    def edge(self, u: int, v: int) -> int:
        """The id of the edge's clause over the present variables."""
        number, x, y = self.adjacent[u][v]
        if x in self.implied or y in self.implied:
            hints = [self.implication(old) for old in (x, y) if old in self.implied]
            x, y = self.variable[u], self.variable[v]
            number = self.log.append("clause", [x, y], [*hints, number])
            self.adjacent[u][v] = self.adjacent[v][u] = (number, x, y)
        return number

    def implication(self, old: int) -> int:
        """The id of the clause by which a former variable implies its vertex's present one."""
        chain = []
        while old in self.implied:
            chain.append(old)
            old = self.implied[old][0]
        number = self.implied[chain.pop()][1]
        for earlier in reversed(chain):
            number = self.log.append("clause", [-earlier, old], [self.implied[earlier][1], number])
            self.implied[earlier] = (old, number)
        return number

    def link(self, u: int, v: int, hints: list[int]) -> None:
        """Proves an edge anew, after one of its ends got a variable that is not implied."""
        x, y = self.variable[u], self.variable[v]
        number = self.log.append("clause", [x, y], hints)
        self.adjacent[u][v] = self.adjacent[v][u] = (number, x, y)

    def remove(self, v: int) -> None:
        adjacent = self.adjacent
        around = adjacent.pop(v)
        for u in around:
            del adjacent[u][v]
        self.changed.update(around)

    def take(self, v: int) -> None:
        """Puts a vertex into the cover. The caller adds the row that pays for it."""
        self.history.append(v)
        self.offset += 1
        self.remove(v)

    def drop(self, v: int) -> None:
        """Leaves out a vertex that no row counts."""
        self.slack.append(self.variable[v])
        self.remove(v)

    def clique_row(self, clique: Sequence[int]) -> int:
        """The id of: all but one of these are in the cover.

        For j + 1 vertices it is j - 1 times that for j, plus the j new edges, divided by j.
        """
        row = self.edge(clique[0], clique[1])
        for j in range(2, len(clique)):
            parts = [row, j - 1]
            for u in clique[:j]:
                parts += (self.edge(clique[j], u), 1)
            row = self.log.append("sum", parts, [], j)
        return row

    def take_clique(self, v: int) -> None:
        """The neighbours of v are a clique, so a smallest cover may as well hold them all."""
        around = list(self.adjacent[v])
        self.rows.append(self.clique_row([v, *around]))
        self.remove(v)
        for u in around:
            self.take(u)

    def take_crown(self, crown: Iterable[int], mates: dict[int, int]) -> None:
        """`crown` is independent, and `mates` matches each of its neighbours into it."""
        self.rows += [self.edge(u, v) for u, v in mates.items()]
        matched = set(mates.values())
        for u in mates:
            self.take(u)
        for v in crown:
            (self.remove if v in matched else self.drop)(v)

    def take_dominating(self, v: int, u: int) -> None:
        """v is next to u and to all its other neighbours. Then u comes to mean "both"."""
        both, if_true = self.log.define([(self.variable[u], 1), (self.variable[v], 1)], 2)
        self.rows.append(self.log.append("sum", [if_true, 1, self.edge(u, v), 1], [], 2))
        others = [(w, self.edge(u, w), self.edge(v, w)) for w in self.adjacent[u] if w != v]
        self.take(v)
        self.variable[u] = both
        for w, first, second in others:
            self.link(u, w, [first, second, if_true + 1])

    def fold(self, inner: Sequence[int]) -> None:
        """Merges k vertices that have the same k + 1 neighbours with those, into one vertex.

        A cover holds at least k of them all, and the new vertex says that it holds more. Any of the
        neighbours implies that, as the other k are matched with `inner`.
        """
        log, adjacent, variable = self.log, self.adjacent, self.variable
        outer, k = sorted(adjacent[inner[0]], key=lambda v: len(adjacent[v])), len(inner)
        more, if_true = log.define([(variable[v], 1) for v in (*inner, *outer)], k + 1)
        implied = {}
        for v in outer:
            matching = list(map(self.edge, inner, [u for u in outer if u != v]))
            hints = [if_true + 1, *matching]
            if k > 1:
                hints = [log.sum((number, 1) for number in hints)]
            implied[variable[v]] = (more, log.append("clause", [-variable[v], more], hints))
        merged = outer[-1]
        parts = [(if_true, 1), *((number, k) for number in matching)]
        self.rows.append(log.sum(parts, [(variable[merged], k)], k + 1))
        inside = [self.edge(u, v) for u in outer for v in outer if u < v and u in adjacent[v]]
        self.implied.update(implied)
        self.offset += k
        self.history.append(Fold([merged], inner, outer))
        variable[merged] = more
        for v in outer[:-1]:
            for u, edge in adjacent[v].items():
                if u != merged and u not in adjacent[merged]:
                    adjacent[merged][u] = adjacent[u][merged] = edge
            self.remove(v)
        for v in inner:
            self.remove(v)
        if inside:
            self.rows.append(log.clause([more], [*(i for _, i in implied.values()), inside[0]]))
            self.take(merged)

    def fold_funnel(self, v: int, u: int) -> None:
        """v has two neighbours beside u, which are adjacent. They get u's edges, and u and v go.

        Each of the two comes to mean "this one, or both u and v".
        """
        log, adjacent, variable = self.log, self.adjacent, self.variable
        pair = [c for c in adjacent[v] if c != u]
        joint, parts = self.edge(u, v), [(self.edge(*pair), 1)]
        around = {w: self.edge(u, w) for w in adjacent[u] if w != v}
        for c in pair:
            old, side = variable[c], self.edge(c, v)
            new, if_true = log.define([(old, 1), (variable[u], 1), (variable[v], 1)], 2)
            parts.append((if_true, 1))
            self.implied[old] = (new, log.append("clause", [-old, new], [if_true + 1, joint]))
            variable[c] = new
            for w, number in around.items():
                if w not in adjacent[c]:
                    self.link(c, w, [number, if_true + 1, side])
        self.rows.append(log.sum(parts, divisor=2))
        self.offset += 1
        self.history.append(Fold(pair, [v], [u]))
        self.remove(u)
        self.remove(v)

    def take_unconfined(self, swaps: Sequence[tuple[int, int]]) -> None:
        """Takes the first s of these pairs (s, u), which `rules.unconfined` has found.

        From the last pair to the first, s is swapped into the cover for u where that leaves no edge
        bare. After each swap, the cover holds one of the vertices that had been reached by then.
        """
        reached = [swaps[0][0]]
        for _, u in swaps[:-1]:
            near = self.adjacent[u].keys() - reached
            reached += [w for w in near if self.adjacent[w].keys().isdisjoint(reached)]
        fact: list[int] = []
        for s, u in reversed(swaps):
            forcing = [
                self.edge(w, t)
                for w in self.adjacent[u]
                for t in [t for t in reached if t in self.adjacent[w]][:1]
            ]
            implication, if_false = self.swap(s, u)
            hints = [implication, *forcing, if_false, *fact]
            fact = [self.log.clause([self.variable[t] for t in reached], hints)]
            reached.pop()
        self.rows += fact
        self.take(swaps[0][0])

    def swap(self, s: int, u: int) -> tuple[int, int]:
        """Where the cover holds all other neighbours of u, it gets s and loses u.

        Returns the ids of: the old s implies the new one, and so do those neighbours together.
        """
        log, variable = self.log, self.variable
        others = {w: self.edge(u, w) for w in self.adjacent[u] if w != s}
        joint, old, count = self.edge(u, s), variable[s], len(others)
        new, if_new = log.define([(old, count or 1), *((variable[w], 1) for w in others)], count)
        left, if_left = log.define([(variable[u], 1), (old, 1), (-new, 1)], 2)
        self.rows.append(log.sum([(if_left, 1), (joint, 1)], [(-new, 1)], 2))
        implication = log.clause([-old, new], [if_new + 1])
        self.implied[old] = (new, implication)
        variable[s], variable[u] = new, left
        self.link(u, s, [if_left + 1, joint])
        for w, number in others.items():
            self.link(u, w, [number, if_left + 1, if_new])
        return implication, if_new + 1
