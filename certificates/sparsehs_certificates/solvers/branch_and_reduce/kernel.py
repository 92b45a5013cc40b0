"""Shrinks an instance to its kernel, and carries solutions and proofs between the two."""

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from typing import Any

from sparsehs_problems.core import Core
from sparsehs_problems.families import listed_sets

from ...proof_log import ProofLog, Step
from ...search import Search
from ..cdcl import TooHard
from .graph import ReducedGraph
from .rules import shrink, take_unconfined
from .tree import BranchAndReduce

FEW = 300  # vertices, for which it does not pay to load SciPy and look for crowns
EFFORT = 30  # of branch and reduce on a component, for each of its vertices
WORTHWHILE = 0.995  # a round of the costly rules that leaves more of the graph is the last


class Kernelisation:
    """Sets of two are the edges of a graph. Its rules leave the other sets as they are."""

    def __init__(self, search: Search) -> None:
        """No set may be empty."""
        self.others: list[tuple[int, Sequence[int]]] = []  # each after the id of its clause
        sets = listed_sets(search.core)
        if all(len(members) == 2 for members in sets):
            self.log = log = ProofLog(search.core.n)
            variable = {v: v + 1 for v in range(search.core.n)}
            clauses = [log.append("given", "set", number) for number in range(1, len(sets) + 1)]
            self.ball = log.cite(("ball", 1))
        else:
            sets, variable, clauses = self.without_dominated(search)
        self.graph = graph = ReducedGraph(self.log, {v: {} for v in variable}, variable)
        for number, members in zip(clauses, sets, strict=True):
            if len(members) == 2:
                u, v = members
                graph.adjacent[u][v] = graph.adjacent[v][u] = (number, variable[u], variable[v])
            else:
                self.others.append((number, members))
        graph.pinned = {v for _, members in self.others for v in members}
        graph.changed.update(variable)

    def without_dominated(self, search: Search) -> tuple[Any, dict[int, int], list[int]]:
        """The sets, variables and clauses that the rules for set systems leave."""
        from ..hitting_set.justification import Justification
        from ..hitting_set.task import task_of
        from ..warm_up import warm

        warm(search)
        task = task_of(search.core, search.tick)
        system, proof = task.system, Justification(task, task.system)
        self.log, self.ball = proof.log, proof.ball_row(0)
        numbers = range(system.sets.number)
        return (
            [system.vertex_ids[system.sets.row(number)].tolist() for number in numbers],
            dict(zip(system.vertex_ids.tolist(), proof.names.tolist(), strict=True)),
            list(map(proof.set_row, numbers)),
        )

    def shrink(self, tick: Callable[[], None]) -> None:
        """An exception from `tick` leaves a kernel that is larger, but just as right."""
        graph = self.graph
        shrink(graph, tick)
        while before := len(graph.adjacent):
            if before - len(graph.pinned) > FEW:
                from .crowns import take_crowns

                take_crowns(graph)
                shrink(graph, tick)
            take_unconfined(graph, tick)
            if len(graph.adjacent) > WORTHWHILE * before:
                break
        for component in graph.components():
            if len(component) <= FEW and graph.pinned.isdisjoint(component):
                with suppress(TooHard):
                    tree = BranchAndReduce(EFFORT * len(component), tick)
                    _, row, cover = tree.branch(graph, component, len(component))
                    graph.rows.append(row)
                    for v in component:
                        (graph.take if v in (cover or ()) else graph.remove)(v)

    def kernel(self) -> Core:
        """As Hitting Set. Its vertices are numbered in the order of the graph."""
        place = {v: index for index, v in enumerate(self.graph.adjacent)}
        sets = [*(members for _, members in self.others), *self.edges()]
        return Core(
            "hitting-set",
            len(place),
            sets=tuple(tuple(sorted(map(place.__getitem__, members))) for members in sets),
        )

    def edges(self) -> list[tuple[int, int]]:
        return [(u, v) for u, around in self.graph.adjacent.items() for v in around if u < v]

    def projected(self, solution: Collection[int]) -> frozenset[int]:
        """A solution of the kernel that is smaller by the offset at least: what the proof sees."""
        true = {v + 1 for v in solution}
        for variable, number in self.log.definitions.items():
            _, _, _, terms, least = self.log.steps[number]
            pairs = zip(terms[::2], terms[1::2], strict=True)
            if sum(weight for x, weight in pairs if (abs(x) in true) == (x > 0)) >= least:
                true.add(variable)
        variables = map(self.graph.variable.__getitem__, self.graph.adjacent)
        return frozenset(index for index, x in enumerate(variables) if x in true)

    def report(self, inner: Search, search: Search) -> None:
        """Gives the search on the instance what that on the kernel has found."""
        search.work = inner.work
        if inner.found is not None and isinstance(inner.found.witness, frozenset):
            vertices = list(self.graph.adjacent)
            solution = self.graph.lifted(vertices[index] for index in inner.found.witness)
            search.offer(frozenset(solution), len(solution))
        if (lower := (inner.limit or 0) + self.graph.offset) > (search.limit or 0):
            steps = [] if inner.refuted is None else inner.refuted.steps
            search.refute(lower - 1, self.proof(steps))

    def proof(self, steps: list[Step]) -> list[Step]:
        """From a refutation of the kernel at a goal, one of the instance at that plus the offset.

        No steps are needed for the goal -1.
        """
        graph, log, edges = self.graph, self.log, self.edges()
        ball = log.sum(
            ((row, 1) for row in (self.ball, *graph.rows)), ((x, 1) for x in graph.slack)
        )

        def given(kind: str, number: int) -> int:
            if kind == "ball":
                return ball
            if number <= len(self.others):
                return self.others[number - 1][0]
            return graph.edge(*edges[number - 1 - len(self.others)])

        variables = [graph.variable[v] for v in graph.adjacent]
        return log.trimmed(
            log.include(steps, variables, given) if steps else log.clause([], [ball])
        )
