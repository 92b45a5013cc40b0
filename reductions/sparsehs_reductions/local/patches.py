"""A patch is the image of a tiny formula. It stands for every place where that formula occurs."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from sparsehs_certificates.certificate import HEADER, Certificate, assemble, encode
from sparsehs_certificates.certificate import read_witness as witness_in
from sparsehs_certificates.records import instance_record
from sparsehs_certificates.solving import solve
from sparsehs_checker import Rejected, check_lines, patches
from sparsehs_encodings.linear import program
from sparsehs_problems.core import Core
from sparsehs_problems.errors import CertificationError
from sparsehs_problems.instance import Instance, shape_of

from ..case import Undecided
from .composition import Blueprint, Copy, compose

SECONDS = 60  # for one question about a patch

Fact = tuple[int, bool]  # a choice, counted from 0, and whether it is chosen
Clause = tuple[int, ...]  # variable c + 1 is choice c
Budget = tuple[range, int]  # at most so many of these choices


class PatchState(NamedTuple):
    """What the checker accepted: a state that meets a question's constraints, or that none does."""

    state: frozenset[int] | None
    certificate: Certificate


def any_of(facts: Iterable[Fact]) -> Clause:
    return tuple(sorted({c + 1 if chosen else -c - 1 for c, chosen in facts}))


class Patch:
    """Every verdict on a patch is the checker's, which derives the constraints from the image."""

    def __init__(self, blueprint: Blueprint, *clauses: tuple[int, ...]) -> None:
        self.blueprint = blueprint
        variables = max((abs(x) for clause in clauses for x in clause), default=1)
        self.layout = compose(blueprint, variables, clauses)
        self.image = self.layout.image

    def __str__(self) -> str:
        clauses = (" or ".join(map(spelled, copy.literals)) for copy in self.layout.clauses)
        return " and ".join(f"({clause})" for clause in clauses) or "the variable x1 alone"

    def question(
        self, assumed: Iterable[Clause] = (), budgets: Sequence[Budget] | None = None
    ) -> dict[str, Any]:
        """Can the assumptions be met beside what lasts in every image that holds this patch?

        For `vertex-cover`, that each gadget keeps to its budget rests on the lemmas about budgets.
        """
        copies = self.layout.copies if self.blueprint.k is None else []
        if budgets is None:
            budgets = [(copy.own, copy.template.budget) for copy in copies]
        ports = self.blueprint.ports
        return {
            "problem": "patch",
            "n": self.image.core.variables,
            "image": instance_record(self.image),
            "k": self.image.k,
            "ports": [copy.own[port] + 1 for copy in self.layout.variables for port in ports],
            "budgets": [[[c + 1 for c in owned], most] for owned, most in budgets],
            "clauses": [list(clause) for clause in assumed],
        }

    def ask(self, question: dict[str, Any]) -> PatchState:
        """A solver gets the checker's own rows, so that its steps can cite them by number."""
        read = patches.Patch(question)
        rows = tuple(
            (tuple(row.weights.items()), row.bound)
            for row in map(read.row, range(1, read.count + 1))
        )
        core = Core("zero-one", read.n, clauses=tuple(map(tuple, question["clauses"])), rows=rows)
        found = solve(Instance(core, shape_of(self.image).names), time_limit=SECONDS).certificate
        if found is None:
            raise Undecided(f"the time limit ended the search on {self}")
        lines = (encode({**HEADER, "version": 2}), encode(question), *found.lines[2:])
        certificate = Certificate(lines)
        try:
            feasible = check_lines(lines).feasible
        except Rejected as rejection:
            raise CertificationError(f"the checker rejected a lemma: {rejection}") from None
        state = witness_in(certificate) if feasible else None
        assert not isinstance(state, tuple)
        return PatchState(state, certificate)

    def solved_by(self, chosen: frozenset[int]) -> Certificate:
        """Raises the checker's `Rejected` unless this solves the image, within its bound."""
        side = "lower" if self.blueprint.chooses_edges else "upper"
        claim = {side: self.image.k, "k": self.image.k}
        witness = ["solution", [choice + 1 for choice in sorted(chosen)]]
        certificate = assemble(instance_record(self.image), claim, [witness])
        check_lines(certificate.lines)
        return certificate

    def owned(self, copy: Copy) -> range:
        """The choices that belong to a gadget."""
        if not self.blueprint.chooses_edges:
            return copy.own
        return range(copy.choices[0], copy.choices[0] + len(copy.template.edges))

    def broken(self, chosen: frozenset[int]) -> Iterator[str]:
        """The constraints of the target that these choices violate, in words. It only explains."""
        bound = f"{'fewer' if self.blueprint.chooses_edges else 'more'} than {self.image.k}"
        for row in program(self.image.core).at(self.image.k):
            if not row.holds(chosen, self.image.k):
                members = [abs(x) - 1 for x in row.literals]
                held = self.listed(c for c in members if c in chosen)
                kind, number = row.citation
                if kind == "set":
                    yield f"the edge {self.listed(members)} is not covered"
                elif kind == "vertex":
                    yield f"the edges {held} meet"
                elif self.image.core.balls is not None or self.image.core.kind.counts_size:
                    yield f"{self.listed(members)} holds {held}, {bound}"
                else:
                    centre = self.image.vertices[number - 1]
                    yield f"the ball around {centre} holds {held}, {bound}"

    def boundary(self, chosen: frozenset[int]) -> str:
        """The choices that touch the vertices where the clause gadgets meet the variables'."""
        core, named = self.image.core, set()
        for copy in self.layout.clauses:
            groups = (*copy.template.edges, *copy.template.balls)
            named |= {copy.vertex(reference) for group in groups for reference in group}
        ports = {v for copy in self.layout.variables for v in copy.own if v in named}
        if self.blueprint.chooses_edges:
            matched = (edge for edge in chosen if not ports.isdisjoint(core.edges[edge]))
            return f"[matched: {self.listed(matched)}]"
        return f"[chosen: {self.listed(ports & chosen)}, not chosen: {self.listed(ports - chosen)}]"

    def listed(self, numbers: Iterable[int]) -> str:
        names = shape_of(self.image).names
        return "{" + ", ".join(str(names[number]) for number in sorted(numbers)) + "}"


def spelled(literal: int) -> str:
    return f"x{literal}" if literal > 0 else f"~x{-literal}"
