"""The instance map and both witness maps of a local reduction: templates placed side by side."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from sparsehs_problems.core import Core
from sparsehs_problems.data import Family
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance
from sparsehs_problems.problem import PROBLEMS

from .placeholders import CLAUSE, VARIABLE, Index, Kind, Vertex, substituted
from .templates import FIRST_SLOT, OWN, SLOTS, Reference, Template, Values

Shape = tuple[bool, ...]  # the signs of a clause's literals, the positive ones first


@dataclass(frozen=True, eq=False)
class Blueprint:
    """All that a local reduction is at one k. Its images and its lemmas come from this alone."""

    target: str
    k: int | None  # None for vertex-cover, whose bound is the sum of the budgets
    radius: int | None
    shared: Template
    variable: Template
    clauses: Mapping[Shape, Template]

    @cached_property
    def chooses_edges(self) -> bool:
        return PROBLEMS[self.target].solution == "edges"

    @cached_property
    def ports(self) -> list[int]:
        """The places of the variable gadget's vertices to which some clause attaches an edge."""
        edges = (edge for clause in self.clauses.values() for edge in clause.edges)
        return sorted({end.place for _, end in edges if end.part >= FIRST_SLOT})


class Copy(NamedTuple):
    """A template in an image. For each part that it names: where the vertices and choices start."""

    template: Template
    literals: tuple[int, ...]  # of a clause, in the order of its shape
    vertices: tuple[int, ...]
    choices: tuple[int, ...]

    def vertex(self, reference: Reference) -> int:
        return self.vertices[reference.part] + reference.place

    def solution(self, values: Values) -> Iterator[int]:
        return (self.choices[OWN] + place for place in self.template.solutions[values])

    def signal(self, slot: int) -> list[tuple[int, bool]]:
        return [(self.choices[r.part] + r.place, on) for r, on in self.template.signals[slot]]

    @property
    def own(self) -> range:
        """The numbers of its own vertices."""
        return range(self.vertices[OWN], self.vertices[OWN] + len(self.template.names))


class Layout(NamedTuple):
    image: Instance
    shared: Copy
    variables: list[Copy]
    clauses: list[Copy]

    @property
    def copies(self) -> list[Copy]:
        return [self.shared, *self.variables, *self.clauses]

    def forward(self, true: frozenset[int]) -> frozenset[int]:
        """The union of the gadgets' solutions under a model. Variables are counted from 0."""
        chosen = set(self.shared.solution(()))
        for number, copy in enumerate(self.variables):
            chosen.update(copy.solution((number in true,)))
        for copy in self.clauses:
            chosen.update(
                copy.solution(tuple((abs(x) - 1 in true) == (x > 0) for x in copy.literals))
            )
        return frozenset(chosen)

    def backward(self, chosen: frozenset[int]) -> frozenset[int]:
        """The variables whose positive literal some clause signals."""
        return frozenset(
            literal - 1
            for copy in self.clauses
            for slot, literal in enumerate(copy.literals)
            if literal > 0 and any((choice in chosen) == on for choice, on in copy.signal(slot))
        )


class Builder:
    """An image under construction."""

    def __init__(self, blueprint: Blueprint) -> None:
        self.blueprint = blueprint
        self.names: list[Vertex] = []
        self.edges: list[tuple[int, int]] = []
        self.balls: list[tuple[int, ...]] = []
        self.budget = 0

    def place(
        self,
        template: Template,
        kind: Kind,
        number: int,
        others: Sequence[Copy],
        literals: tuple[int, ...] = (),
    ) -> Copy:
        first = len(self.edges if self.blueprint.chooses_edges else self.names)
        copy = Copy(
            template,
            literals,
            (len(self.names), *(other.vertices[OWN] for other in others)),
            (first, *(other.choices[OWN] for other in others)),
        )
        values: dict[Index, Hashable] = {VARIABLE: number, CLAUSE: number}
        values.update(zip(SLOTS, map(abs, literals), strict=False))
        self.names += [
            Vertex(kind, number, place, substituted(name, values))
            for place, name in enumerate(template.names)
        ]
        for ends in template.edges:
            u, v = sorted(map(copy.vertex, ends))
            self.edges.append((u, v))
        self.balls += [tuple(sorted(map(copy.vertex, ball))) for ball in template.balls]
        self.budget += template.budget
        return copy

    def image(self) -> Instance:
        plan = self.blueprint
        balls = tuple(self.balls) if PROBLEMS[plan.target].balls == "required" else None
        core = Core(
            plan.target, len(self.names), tuple(self.edges), radius=plan.radius, balls=balls
        )
        return Instance(core, tuple(self.names), self.budget if plan.k is None else plan.k)


@lru_cache(maxsize=16)  # a witness map is called many times on one formula
def compose(blueprint: Blueprint, variables: int, clauses: Family) -> Layout:
    """The shared gadget, one gadget for each variable, and one for each clause.

    A clause is a set of literals, and one that is always true gets no gadget. A formula without
    variables is given one, as the lemmas speak of no image that lacks a variable gadget.
    """
    builder = Builder(blueprint)
    shared = builder.place(blueprint.shared, "shared", 0, [])
    placed = [
        builder.place(blueprint.variable, "variable", i, [shared])
        for i in range(1, max(variables, 1) + 1)
    ]
    copies = []
    for j, clause in enumerate(clauses, 1):
        literals = tuple(sorted(dict.fromkeys(clause), key=lambda literal: literal < 0))
        if any(-literal in literals for literal in literals):
            continue
        template = blueprint.clauses.get(tuple(literal > 0 for literal in literals))
        if template is None:
            raise InputError(f"clause {j} has {len(literals)} literals, and no gadget fits it")
        others = [shared, *(placed[abs(literal) - 1] for literal in literals)]
        copies.append(builder.place(template, "clause", j, others, literals))
    return Layout(builder.image(), shared, placed, copies)
