"""Clause learning on the rows in plain Python. It loads nothing, so tiny inputs are quick."""

from sparsehs_encodings.lazy import LazyProgram
from sparsehs_encodings.rows import Row

from ..proof_log import ProofLog
from ..search import Search, Stopped
from .driver import Decision


class TooHard(Stopped):
    """The budget of conflicts is spent."""


def decide(search: Search, lazy: LazyProgram, k: int | None) -> Decision:
    return Learner(lazy, k).run(search, float("inf"))


class Learner:
    """Lists indexed by a literal use Python's negative indices for the negative ones."""

    def __init__(self, lazy: LazyProgram, k: int | None) -> None:
        self.k, self.missing = k, lazy.missing
        self.spent = 0  # conflicts, and solutions that were cut off
        n = self.n = lazy.program.variables
        self.log = ProofLog(n)
        self.given: dict[int, Row] = {}
        self.terms: list[list[tuple[int, int]]] = []
        self.spare: list[int] = []  # the weight that a row can still lose
        self.heaviest: list[int] = []
        self.ids: dict[int, int] = {}
        self.holding: list[list[tuple[int, int]]] = [[] for _ in range(2 * n + 1)]
        self.place = [-1] * (2 * n + 1)  # of a true literal on the trail
        self.trail: list[int] = []
        self.reasons: list[int] = []
        self.levels: list[int] = []  # the places of the decisions
        self.head = 0  # the literals before this place have been taken off `spare`
        self.units: dict[int, int] = {}  # the proof's id for each literal true at level 0
        self.activity = [0.0] * (n + 1)
        self.bump = 1.0
        self.phase = [-v for v in range(n + 1)]
        self.pending = lazy.program.at(k)

    def admit(self) -> int | None:
        """Adds the pending rows, while nothing is decided. Gives one that cannot be met, if any."""
        first = len(self.terms)
        for given in self.pending:
            self.given[self.add(list(given.terms), given.need(self.k))] = given
        self.pending = []
        for row in range(first, len(self.terms)):
            if self.spare[row] < 0:
                return row
            if self.spare[row] < self.heaviest[row]:
                self.force(row)
        return None

    def add(self, terms: list[tuple[int, int]], need: int) -> int:
        row = len(self.terms)
        spare, heaviest = -need, 0
        for literal, weight in terms:
            self.holding[literal].append((row, weight))
            if self.place[-literal] < 0:
                spare += weight
            if weight > heaviest:
                heaviest = weight
        self.terms.append(terms)
        self.spare.append(spare)
        self.heaviest.append(heaviest)
        return row

    def id_of(self, row: int) -> int:
        if row not in self.ids:
            self.ids[row] = self.log.cite(self.given[row].citation)
        return self.ids[row]

    def assign(self, literal: int, reason: int) -> None:
        self.place[literal] = len(self.trail)
        self.trail.append(literal)
        self.reasons.append(reason)

    def force(self, row: int) -> None:
        place, spare = self.place, self.spare[row]
        for literal, weight in self.terms[row]:
            if weight > spare and place[literal] < 0 and place[-literal] < 0:
                self.assign(literal, row)

    def propagate(self) -> int | None:
        """A row that can no longer be met, if one turns up."""
        spare, heaviest = self.spare, self.heaviest
        conflict = None
        while conflict is None and self.head < len(self.trail):
            self.head += 1
            for row, weight in self.holding[-self.trail[self.head - 1]]:
                spare[row] -= weight
                if spare[row] < 0:
                    conflict = row
                elif spare[row] < heaviest[row] and conflict is None:
                    self.force(row)
        return conflict

    def backtrack(self, level: int) -> None:
        keep = self.levels[level]
        for literal in self.trail[keep : self.head]:
            for row, weight in self.holding[-literal]:
                self.spare[row] += weight
        for literal in self.trail[keep:]:
            self.place[literal] = -1
            self.phase[abs(literal)] = literal
        del self.trail[keep:], self.reasons[keep:], self.levels[level:]
        self.head = keep

    def causes(self, row: int, before: int) -> list[int]:
        """The places of the literals that had made terms of the row false by then."""
        places = [self.place[-literal] for literal, _ in self.terms[row]]
        return [place for place in places if 0 <= place < before]

    def unit_hints(self, places: list[int]) -> list[int]:
        """Proves the literals of level 0 as unit clauses, as far as these places need."""
        for place in range(len(self.units), max(places, default=-1) + 1):
            row = self.reasons[place]
            hints = [self.units[cause] for cause in self.causes(row, place)]
            self.units[place] = self.log.clause([self.trail[place]], [*hints, self.id_of(row)])
        return [self.units[place] for place in places]

    def learn(self, conflict: int) -> None:
        """Resolves back to the first unique implication point, and jumps to where it is forced."""
        start, ground = self.levels[-1], self.levels[0]
        seen = set(self.causes(conflict, self.head))
        rows = [conflict]
        current = {place for place in seen if place >= start}
        while len(current) > 1:
            place = max(current)
            current.remove(place)
            rows.append(self.reasons[place])
            fresh = [cause for cause in self.causes(rows[-1], place) if cause not in seen]
            seen.update(fresh)
            current.update(cause for cause in fresh if cause >= start)
        for place in seen:
            self.activity[abs(self.trail[place])] += self.bump
        self.bump *= 1.05
        if self.bump > 1e100:
            self.activity = [activity / self.bump for activity in self.activity]
            self.bump = 1.0
        earlier = [place for place in seen if ground <= place < start]
        clause = [-self.trail[place] for place in (*current, *earlier)]
        hints = self.unit_hints([place for place in seen if place < ground])
        hints += map(self.id_of, reversed(rows))
        latest = max(earlier, default=-1)
        self.backtrack(sum(decision <= latest for decision in self.levels))
        row = self.add([(literal, 1) for literal in clause], 1)
        self.ids[row] = self.log.clause(clause, hints)
        self.assign(clause[0], row)

    def spend(self, search: Search, budget: float) -> None:
        self.spent += 1
        search.work += 0.04 + self.n / 500
        if self.spent > budget:
            raise TooHard
        search.tick()

    def run(self, search: Search, budget: float) -> Decision:
        search.work += 0.02 + len(self.pending) / 150
        order = list(range(self.n, 0, -1))  # the variables to try, next one last
        while True:
            conflict = self.admit() if self.pending else None
            if conflict is None:
                conflict = self.propagate()
            if conflict is None:
                while order and max(self.place[order[-1]], self.place[-order[-1]]) >= 0:
                    order.pop()
                if not order:
                    chosen = frozenset(literal - 1 for literal in self.trail if literal > 0)
                    self.pending = self.missing(chosen)
                    if not self.pending:
                        return chosen
                    self.spend(search, budget)
                    if self.levels:
                        self.backtrack(0)
                    order = sorted(range(self.n, 0, -1), key=self.activity.__getitem__)
                    continue
                self.levels.append(len(self.trail))
                self.assign(self.phase[order.pop()], -1)
            elif not self.levels:
                hints = self.unit_hints(self.causes(conflict, self.head))
                return self.log.trimmed(self.log.clause([], [*hints, self.id_of(conflict)]))
            else:
                self.spend(search, budget)
                self.learn(conflict)
                order = sorted(range(self.n, 0, -1), key=self.activity.__getitem__)
