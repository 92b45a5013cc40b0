"""The formulas that a local reduction speaks of."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance
from sparsehs_problems.problem import PROBLEMS

from ..domains import standard
from ..domains.domain import Domain
from ..domains.presets import generator_of
from ..generators.formulas import formula as formula_of

Occurrences = tuple[int, int] | None  # of one variable at most: positive, negative


class Formulas(NamedTuple):
    """All formulas with these clause widths and occurrences: those that the lemmas cover."""

    widths: tuple[int, ...]  # ascending
    occurrences: Occurrences

    def __str__(self) -> str:
        *most, last = map(str, self.widths)
        text = f"formulas with {', '.join(most) + ' or ' * bool(most)}{last} literals a clause"
        if self.occurrences is None:
            return text
        positive, negative = self.occurrences
        return f"{text} and a variable at most {positive} times positive and {negative} negative"

    def hold(self, formula: Instance) -> bool:
        clauses = [set(clause) for clause in formula.clauses]
        if any(len(clause) not in self.widths for clause in clauses):
            return False
        uses = Counter(literal for clause in clauses for literal in clause)
        limits = self.occurrences
        return limits is None or all(count <= limits[x < 0] for x, count in uses.items())

    def domain(self) -> Domain:
        """Lists just enough clauses to reach an unsatisfiable formula, if occurrences allow one."""
        shortest, longest = self.widths[0], self.widths[-1]
        most = max(3, 2**shortest)
        wider = replace(
            standard.generated(generator_of("sat", widths=self.widths, max_clauses=most)),
            limits=f"at most {most} clauses",
            smallest=shortest,
            size=max(3, shortest),
            symmetry="",
            searchable=False,
        )
        # A sample is cut down to fit, as a filter would reject nearly all of them.
        return replace(
            wider.where(str(self), self.hold),
            sample=lambda n: (
                standard.strategies()
                .formulas(min_variables=n, max_variables=n, min_width=shortest, max_width=longest)
                .map(self.fitted)
            ),
        )

    def fitted(self, formula: Instance) -> Instance:
        """The formula without the clauses that do not fit."""
        fitting = formula_of(formula.core.n, ())
        for clause in formula.clauses:
            longer = formula_of(formula.core.n, (*fitting.clauses, clause))
            fitting = longer if self.hold(longer) else fitting
        return fitting

    def within(self, source: Domain | str) -> Domain:
        """`source`, which must not bring a formula into the claim that the lemmas do not cover."""
        given = source if isinstance(source, Domain) else standard.domain_named(source, None)
        if given.problem not in PROBLEMS or not PROBLEMS[given.problem].is_cnf:
            raise InputError(f"a local reduction starts from formulas, not from {given.title}")

        def admitted(formula: Instance) -> Instance:
            if not self.hold(formula):
                raise InputError(
                    f"the source holds {list(formula.clauses)}, but the gadgets are for {self};"
                    ' change `widths` and `occurrences`, or pass source=""'
                )
            return formula

        every, sample = given.every, given.sample
        return replace(
            given,
            every=every and (lambda n: map(admitted, every(n))),
            sample=sample and (lambda n: sample(n).map(admitted)),
            contains=lambda formula: given.contains(formula) and self.hold(formula),
        )
