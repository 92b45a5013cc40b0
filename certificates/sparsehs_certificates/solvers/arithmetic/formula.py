"""Clauses over linear inequalities: an instance of the checker's `arithmetic` problem."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil, gcd, lcm
from typing import Any, NamedTuple

from sparsehs_problems.exact import Exact

Form = tuple[tuple[int, int], ...]  # (unknown, non-zero weight)s, sorted; unknowns count from 1

TRUE = 1  # the variable that is the conjunction of nothing


class Atom(NamedTuple):
    """The form is at least the bound."""

    form: Form
    bound: int


@dataclass
class ArithmeticFormula:
    """Each variable is an atom, a gate (the conjunction of earlier literals) or free."""

    variables: int = TRUE
    unknowns: int = 0
    integral: set[int] = field(default_factory=set)
    atoms: dict[int, Atom] = field(default_factory=dict)
    gates: dict[int, tuple[int, ...]] = field(default_factory=lambda: {TRUE: ()})
    required: list[tuple[int, ...]] = field(default_factory=list)  # clauses
    known: dict[Atom | tuple[int, ...], int] = field(default_factory=lambda: {(): TRUE})

    def variable(self) -> int:
        self.variables += 1
        return self.variables

    def unknown(self, integral: bool) -> int:
        self.unknowns += 1
        if integral:
            self.integral.add(self.unknowns)
        return self.unknowns

    def is_integral(self, form: Form) -> bool:
        return all(unknown in self.integral for unknown, _ in form)

    def at_least(self, weights: Mapping[int, Exact], bound: Exact) -> int:
        """The literal which says that the weighted sum of unknowns is at least `bound`."""
        terms = sorted((unknown, weight) for unknown, weight in weights.items() if weight)
        if not terms:
            return TRUE if bound <= 0 else -TRUE
        scale = Fraction(
            lcm(*(weight.denominator for _, weight in terms)),
            gcd(*(weight.numerator for _, weight in terms)),
        )
        form = tuple((unknown, int(weight * scale)) for unknown, weight in terms)
        least = bound * scale
        if not self.is_integral(form):
            return self.atom(Atom(scaled(form, least.denominator), least.numerator))
        if form[0][1] > 0:
            return self.atom(Atom(form, ceil(least)))
        return -self.atom(Atom(scaled(form, -1), 1 - ceil(least)))

    def atom(self, atom: Atom) -> int:
        if atom not in self.known:
            self.known[atom] = self.variable()
            self.atoms[self.variables] = atom
        return self.known[atom]

    def all_of(self, literals: Iterable[int]) -> int:
        inputs = tuple(sorted(set(literals) - {TRUE}))
        if -TRUE in inputs:
            return -TRUE
        if len(inputs) == 1:
            return inputs[0]
        if inputs not in self.known:
            self.known[inputs] = self.variable()
            self.gates[self.variables] = inputs
        return self.known[inputs]

    def any_of(self, literals: Iterable[int]) -> int:
        return -self.all_of(-literal for literal in literals)

    def choice(self, condition: int, then: int, otherwise: int) -> int:
        return self.any_of([self.all_of([condition, then]), self.all_of([-condition, otherwise])])

    def clauses(self) -> list[tuple[int, ...]]:
        clauses = list(self.required)
        for gate, inputs in self.gates.items():
            clauses.append((gate, *(-literal for literal in inputs)))
            clauses += [(-gate, literal) for literal in inputs]
        return clauses

    def true_variables(self, values: Sequence[Exact], free: Iterable[int]) -> set[int]:
        """Those that hold when the unknowns have these values and just `free` are chosen."""
        true = set(free)
        for variable, (form, bound) in self.atoms.items():
            if sum(weight * values[unknown - 1] for unknown, weight in form) >= bound:
                true.add(variable)
        for gate, inputs in self.gates.items():
            if all((abs(literal) in true) == (literal > 0) for literal in inputs):
                true.add(gate)
        return true

    def numbering(self) -> dict[int, int]:
        """Each literal as a certificate writes it, where the atoms must come first."""
        order = sorted(range(1, self.variables + 1), key=lambda v: v not in self.atoms)
        return {sign * v: sign * place for place, v in enumerate(order, 1) for sign in (1, -1)}

    def record(self) -> dict[str, Any]:
        written = self.numbering()
        return {
            "problem": "arithmetic",
            "n": self.variables,
            "unknowns": self.unknowns,
            "integral": sorted(self.integral),
            "atoms": [
                [[x for u, w in form for x in (u if w > 0 else -u, abs(w))], bound]
                for form, bound in self.atoms.values()
            ],
            "clauses": [[written[literal] for literal in clause] for clause in self.clauses()],
        }


def scaled(form: Form, factor: int) -> Form:
    return tuple((unknown, weight * factor) for unknown, weight in form)
