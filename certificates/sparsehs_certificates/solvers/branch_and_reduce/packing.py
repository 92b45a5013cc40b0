"""Disjoint cliques and sets, which each need some vertices, and SAT for a solution with no more.

A block has an excess if it holds more than it needs. Where the packing's bound is the optimum or
nearly so, as in instances that were built from formulas, hardly any block may have one. That takes
clauses and no long count, so clause learning does well.
"""

from collections.abc import Generator, Sequence
from contextlib import closing
from itertools import combinations
from typing import Any, NamedTuple

from sparsehs_encodings.rows import Program, Row

from ...proof_log import ProofLog, Step
from ...search import Search
from .graph import ReducedGraph
from .partition import greedy_cliques, improving

MAX_SET = 6  # elements in a packed set, whose pairs each cost a clause
PUBLISHED = 8  # rounds of improvement between two proofs of the bound
MAX_EXCESS = 3  # blocks with an excess, up to which clause learning is tried


class Block(NamedTuple):
    members: Sequence[int]
    need: int
    number: int = 0  # of the set, from 1. A clique has none.


class Packing:
    def __init__(self, search: Search) -> None:
        """For Hitting Set. Gives the search a first lower bound."""
        self.search, core = search, search.core
        self.log = log = ProofLog(core.n)
        self.graph = ReducedGraph(
            log, {v: {} for v in range(core.n)}, {v: v + 1 for v in range(core.n)}
        )
        for number, members in enumerate(core.sets, 1):
            log.append("given", "set", number)  # so each set's id is its number
            if len(members) == 2:
                u, v = members
                self.graph.adjacent[u][v] = self.graph.adjacent[v][u] = (number, u + 1, v + 1)
        self.cliques = greedy_cliques(self.graph.adjacent)
        self.pack()

    @property
    def lower(self) -> int:
        return sum(block.need for block in self.blocks)

    def pack(self) -> None:
        """Sets go where the cliques have left single vertices."""
        self.blocks = [Block(clique, len(clique) - 1) for clique in self.cliques if len(clique) > 1]
        self.loose = {clique[0] for clique in self.cliques if len(clique) == 1}
        for number, members in sorted(enumerate(self.search.core.sets, 1), key=lambda s: len(s[1])):
            if len(members) <= MAX_SET and self.loose.issuperset(members):
                self.loose.difference_update(members)
                self.blocks.append(Block(members, 1, number))
        if self.lower > (self.search.limit or 0):
            rows = [self.log.cite(("ball", 1)), *map(self.row, self.blocks)]
            clause = self.log.clause([], [self.log.sum((row, 1) for row in rows)])
            self.search.refute(self.lower - 1, self.log.trimmed(clause))

    def row(self, block: Block) -> int:
        return block.number or self.graph.clique_row(block.members)

    def attempts(self) -> Generator[None, None, None]:
        """Improves the packing and then learns clauses, in slices, while the bound is near."""
        search = self.search
        for rounds, _ in enumerate(improving(self.graph.adjacent, self.cliques), 1):
            if rounds % PUBLISHED == 0:
                self.pack()
            if search.done:
                return
            yield
            search.tick()
        self.pack()
        while not search.done and (goal := search.limit or 0) - self.lower <= MAX_EXCESS:
            from .. import sat

            with closing(sat.attempts(self.program(goal), goal, search)) as slices:
                for outcome in slices:
                    if isinstance(outcome, list):
                        search.refute(goal, self.proof(outcome))
                    elif outcome is not None:
                        solution = frozenset(v for v in outcome if v < search.core.n)
                        search.offer(solution, len(solution))
                        if len(solution) > goal:  # a set can have an excess of more than 1
                            return
                    yield
                    if search.limit != goal or search.done:
                        break

    def program(self, goal: int) -> Program:
        """The variables after the instance's say which blocks have an excess."""
        n, sets = self.search.core.n, self.search.core.sets
        rows = [Row(tuple(v + 1 for v in s), 1, ("set", i)) for i, s in enumerate(sets, 1)]
        for excess, (members, need, _) in enumerate(self.blocks, n + 1):
            for chosen in combinations(members, need + 1):
                clause = (excess, *(-v - 1 for v in chosen))
                rows.append(Row(clause, 1, ("excess", list(clause))))
        top = n + len(self.blocks)
        none = (*(-v - 1 for v in self.loose), *range(-top, -n))
        rows.append(Row(none, len(none) - goal + self.lower, ("total", 0)))
        return Program(top, rows)

    def proof(self, steps: list[Step]) -> list[Step]:
        """From a refutation of `program`, one of the instance."""
        log, n = self.log, self.search.core.n
        variables, definitions, rows = list(range(1, n + 1)), {}, [log.cite(("ball", 1))]
        for block in self.blocks:
            members, need, _ = block
            excess, if_true = log.define([(v + 1, 1) for v in members], need + 1)
            rows.append(log.sum([(if_true, 1), (self.row(block), need)], divisor=need + 1))
            variables.append(excess)
            definitions[len(variables)] = (excess, if_true + 1)

        def given(kind: str, argument: Any) -> int:
            if kind == "total":
                return log.sum((row, 1) for row in rows)
            if kind == "set":
                return int(argument)
            excess, if_false = definitions[argument[0]]
            return log.clause([excess, *argument[1:]], [if_false])

        return log.trimmed(log.include(steps, variables, given))
