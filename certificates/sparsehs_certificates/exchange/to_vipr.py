"""Translates the steps of a certificate into VIPR, over the constraints that they cite.

A sum stays a sum. A clause becomes the absurdity 0 >= 1 under the assumptions that its literals are
false, so that each resolution is one case split. VIPR cannot introduce a variable, so the two
constraints of each definition join the model.
"""

from typing import NamedTuple

from sparsehs_checker.linear import Constraint, definition
from sparsehs_checker.proof import Proof
from sparsehs_encodings.rows import Program, Row
from sparsehs_encodings.writers import comments
from sparsehs_problems.errors import CertificationError

from ..proof_log import Step
from .proved_bound import DISAGREEMENT, Export, ProvedBound, as_row, clock, label
from .vipr import Coefficients, Document, ViprRow


class NeedsRat(Exception):
    """A RAT step removes solutions, which no rule of VIPR can do."""


class Absurdity(NamedTuple):
    line: ViprRow
    false: frozenset[int]  # it rests on the assumptions that these literals are false


def pairs(flat: list[int]) -> list[tuple[int, int]]:
    return list(zip(flat[::2], flat[1::2], strict=True))


def mentioned(step: Step) -> list[int]:
    """The literals by which a step can bring in a variable that is not the instance's."""
    if step[0] == "define":
        return [step[2]]
    return list(step[2] if step[0] == "clause" else step[3][::2] if step[0] == "sum" else [])


class ViprTranslation:
    """The checker replays the steps alongside, and says what each constraint is."""

    def __init__(self, bound: ProvedBound) -> None:
        self.bound = bound
        self.proof = Proof(bound.problem, bound.goal)
        own = range(1, bound.problem.variables + 1)
        variables = sorted({*own, *(abs(x) for step in bound.steps for x in mentioned(step))})
        self.index = {v: index for index, v in enumerate(variables)}
        self.file = Document([f"{'x' if v in own else 'y'}{v}" for v in variables])
        self.value = self.file.objective
        self.file.variables += ["k"] * (bound.goal is not None)
        self.model = {text: self.given(text, row) for text, row in bound.cited().items()}
        for step in bound.steps:
            if step[0] == "define":
                rows = definition(step[2], pairs(step[3]), step[4])
                for side, row in zip(("if", "unless"), rows, strict=True):
                    self.model[f"{side}_y{step[2]}"] = self.given(f"{side}_y{step[2]}", as_row(row))
        self.better = 1 if bound.problem.maximise else -1
        if bound.goal is not None:
            self.reached = self.file.assume({self.value: self.better}, self.better * bound.goal)
        self.assumed: dict[int, ViprRow] = {}
        self.linear: dict[int, ViprRow] = {}  # by the certificate's ids
        self.absurd: dict[int, Absurdity] = {}

    def terms(self, row: Row) -> tuple[Coefficients, int]:
        coefficients, least, _ = row.inequality()
        return {self.index[v]: a for v, a in coefficients.items()}, least

    def given(self, name: str, row: Row) -> ViprRow:
        coefficients, least = self.terms(row)
        return self.file.given(
            name, coefficients | ({self.value: -row.slope} if row.slope else {}), least
        )

    def true(self, literal: int) -> ViprRow:
        if literal not in self.assumed:
            self.assumed[literal] = self.file.assume(*self.terms(as_row(frozenset([literal]))))
        return self.assumed[literal]

    def apply(self, step: Step) -> Absurdity | None:
        """The absurdity without assumptions on literals, once there is one."""
        rule, number, store = step[0], step[1], self.proof.store
        self.proof.step(rule, step[1:])
        if store.holding is not None:
            raise NeedsRat
        if rule == "delete":
            for spent in number:
                self.linear.pop(spent, None)
                self.absurd.pop(spent, None)
        elif rule == "given":
            line = self.linear[number] = self.model[label(step[2:])]
            if self.value in line.coefficients:
                at_goal = self.terms(as_row(store.get(number)))
                self.linear[number] = self.file.combine(*at_goal, [(line, 1), (self.reached, 1)])
        elif rule == "define":
            self.linear[number] = self.model[f"if_y{step[2]}"]
            self.linear[number + 1] = self.model[f"unless_y{step[2]}"]
        elif rule == "sum":
            parts = [(self.as_linear(part), factor) for part, factor in pairs(step[2])]
            row = self.terms(as_row(store.get(number)))
            self.linear[number] = self.file.combine(*row, parts, step[4])
        elif any(-literal in store.clauses[number] for literal in step[2]):
            self.linear[number] = self.file.combine(*self.terms(as_row(store.get(number))), [])
        else:
            self.absurd[number] = self.resolved(step[2], step[3])
        return self.as_absurdity(number, frozenset()) if store.refuted else None

    def as_absurdity(self, number: int, false: frozenset[int]) -> Absurdity:
        """A constraint cannot be met while these of its literals are false."""
        if number in self.absurd:
            return self.absurd[number]
        constraint = self.proof.store.get(number)
        weights = (
            dict.fromkeys(false, 1) if isinstance(constraint, frozenset) else constraint.weights
        )
        parts = [(self.linear[number], 1), *((self.true(-x), weights[x]) for x in sorted(false))]
        absurdity = Absurdity(self.file.combine({}, 1, parts), false)
        if false == constraint:
            self.absurd[number] = absurdity
        return absurdity

    def as_linear(self, number: int) -> ViprRow:
        """A learnt clause holds when any one literal is true, and also when none is."""
        if number not in self.linear:
            wanted = self.terms(as_row(self.proof.store.get(number)))
            line, false = self.absurd[number]
            for literal in sorted(false):
                met = self.file.combine(*wanted, [(self.true(literal), 1)])
                line = self.file.unsplit(met, met, self.true(literal), line, self.true(-literal))
            self.linear[number] = line
        return self.linear[number]

    def resolved(self, literals: list[int], hints: list[int]) -> Absurdity:
        """Propagates as the checker does, then resolves the conflict back to the assumptions."""
        false = set(literals)
        forced: list[tuple[int, int, frozenset[int]]] = []  # literal, hint, and what was false
        for hint in hints:
            weights, least = weighed(self.proof.store.get(hint))
            causes = frozenset(weights.keys() & false)
            spare = sum(weights[x] for x in weights.keys() - causes) - least
            if spare < 0:
                break
            fresh = [x for x, w in weights.items() if w > spare and not {x, -x} & false]
            forced += [(literal, hint, causes) for literal in fresh]
            false.update(-literal for literal in fresh)
        line, rest = self.as_absurdity(hint, causes)
        for literal, hint, causes in reversed(forced):
            if -literal in rest:
                reason = self.as_absurdity(hint, causes | {literal})
                cases = (line, self.true(literal), reason.line, self.true(-literal))
                line = self.file.unsplit(line, *cases)
                rest = (rest - {-literal}) | (reason.false - {literal})
        return Absurdity(line, rest)


def weighed(constraint: Constraint) -> tuple[dict[int, int], int]:
    return (dict.fromkeys(constraint, 1), 1) if isinstance(constraint, frozenset) else constraint


def as_vipr(bound: ProvedBound, time_limit: float | None) -> Export:
    """Translates the proof. One with a RAT step is found anew, or else `Stopped` is raised."""
    try:
        return Export(document(bound))
    except NeedsRat:
        from ..solvers.sat import decide

        rows = Program(bound.problem.variables, list(bound.cited().values()))
        steps = decide(rows, bound.goal, clock(time_limit))
        if not isinstance(steps, list):
            raise CertificationError(DISAGREEMENT) from None
        return Export(document(bound._replace(steps=steps)), solved_again=True)


def document(bound: ProvedBound) -> list[str]:
    translation = ViprTranslation(bound)
    file, better = translation.file, translation.better
    absurd = next(filter(None, map(translation.apply, bound.steps))).line
    if bound.goal is None:
        lines = file.lines("min 0", "infeas")
    else:
        limit = bound.goal - better
        missed = file.assume({translation.value: -better}, -better * limit)
        file.unsplit(missed, absurd, translation.reached, missed, missed)
        sense, claim = ("max", f"-inf {limit}") if better > 0 else ("min", f"{limit} inf")
        lines = file.lines(f"{sense} 1 {translation.value} 1", f"range {claim}")
    return [*comments("%", bound.legend("x")), *lines]
