"""Has Z3 list the outcomes of a graph, and proves that none is missing."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import networkx as nx
import z3

from sparsehs_certificates.backends.z3 import satisfiable
from sparsehs_certificates.search import Stopped
from sparsehs_certificates.solvers.arithmetic import ArithmeticAnswer, confirm, decide
from sparsehs_problems.errors import CertificationError

from .space import Point, Space, edge_numbers

MAX_AUTOMORPHISMS = 5040  # that are looked at; using fewer than all only costs time
SMALL = (1, 2, 3, 4, 6, 8, 12, 16, 32)  # bounds on the whole numbers tried for a counterexample

Symmetry = tuple[int, ...]  # the image of each edge under an automorphism


def symmetries(space: Space) -> dict[tuple[int, int], Symmetry]:
    """Automorphisms, each under the first edge e that it moves and the image f of that edge.

    Among the images of a weighting under the group that they generate, the lexicographically
    greatest has length(e) >= length(f) for each of them: otherwise that one would improve it.
    """
    edges = space.graph.core.edges
    graph, numbers = nx.Graph(edges), edge_numbers(edges)
    found: dict[tuple[int, int], Symmetry] = {}
    for image in islice(nx.vf2pp_all_isomorphisms(graph, graph), MAX_AUTOMORPHISMS):
        symmetry = tuple(numbers[image[u], image[v]] for u, v in edges)
        if moved := [(e, f) for e, f in enumerate(symmetry) if e != f]:
            found.setdefault(moved[0], symmetry)
    return found


class Enumeration:
    """`symmetric` must be false if facts or assumptions can tell an edge from its images."""

    def __init__(self, space: Space, symmetric: bool, deadline: float | None) -> None:
        self.space = space
        self.deadline = deadline
        self.symmetries = symmetries(space) if symmetric else {}
        order = [space.lengths[e] >= space.lengths[f] for e, f in self.symmetries]
        self.constraints = [*space.rules, *order]

    def classes(self) -> Iterator[list[Point]]:
        """A point for each outcome, with those that differ by a symmetry together."""
        solver = z3.SimpleSolver(self.space.context)
        solver.add(self.constraints)
        excluded: set[tuple[bool, ...]] = set()
        listed: set[tuple[bool, ...]] = set()
        while satisfiable(solver, self.deadline):
            point = self.space.point(solver.model())
            answers = self.space.answers(point)
            if answers in excluded:
                raise CertificationError("Z3's weights do not have the outcome that it says")
            excluded.add(answers)
            self.constraints.append(self.space.other_than(point))
            solver.add(self.constraints[-1])
            if answers not in listed:
                orbit = self.orbit(point)
                listed.update(orbit)
                yield list(orbit.values())

    def orbit(self, start: Point) -> dict[tuple[bool, ...], Point]:
        orbit = {self.space.answers(start): start}
        queue = [start]
        for point in queue:
            for symmetry in self.symmetries.values():
                image = point._replace(lengths=tuple(point.lengths[f] for f in symmetry))
                if orbit.setdefault(self.space.answers(image), image) is image:
                    queue.append(image)
        return orbit

    def completeness(self) -> ArithmeticAnswer:
        """That no weighting has another outcome. Call it only once `classes` has ended."""
        return confirm(self.constraints, None, self.deadline)


def simplest_like(
    space: Space, point: Point, deadline: float | None
) -> tuple[Point, ArithmeticAnswer]:
    """Weights with the same outcome, small and whole if they can be, and the check of them."""
    unknowns = [*space.lengths, space.radius]
    whole = [z3.Int(f"whole {unknown.decl().name()}", space.context) for unknown in unknowns]
    solver = z3.SimpleSolver(space.context)
    solver.add(space.fixed(point))
    solver.add([unknown == value for unknown, value in zip(unknowns, whole, strict=True)])
    with suppress(Stopped):
        for most in SMALL:
            if satisfiable(solver, deadline, *(value <= most for value in whole), brief=True):
                point = space.point(solver.model())
                break
    values = (z3.RealVal(x, space.context) for x in (*point.lengths, point.radius))
    chosen = [unknown == value for unknown, value in zip(unknowns, values, strict=True)]
    decision = decide(*space.fixed(point), *chosen)
    if decision.status == "unsat":
        raise CertificationError("the weights of a counterexample do not have its outcome")
    return point, decision
