"""Problems that give each variable a truth value."""

from dataclasses import replace
from typing import Annotated

from ..kinds.containers import ROWS, TERMS
from ..language import (
    Clauses,
    Coefficients,
    Expression,
    Number,
    WeightedClauses,
    any_of,
    assignment,
    problem,
    require,
    total,
)

Terms = Annotated[list[tuple[int, Number]], TERMS]  # literals, each with its coefficient
Rows = Annotated[list[tuple[Terms, Number]], ROWS]  # terms, and the least value of their sum


@problem("nae-sat")
def nae_sat(clauses: Clauses) -> None:
    """Truth values with which each clause has a true and a false literal."""
    truth = assignment(clauses.variables)
    for clause in clauses:
        require(any_of(truth.literal(x) for x in clause), f"{clause} has no true literal")
        require(any_of(~truth.literal(x) for x in clause), f"{clause} has no false literal")


@problem("1-in-3-sat")
def one_in_three_sat(clauses: Clauses) -> None:
    """Truth values with which each clause has exactly one true literal."""
    truth = assignment(clauses.variables)
    for clause in clauses:
        count = total(truth.literal(x) for x in clause)
        require(count == 1, f"{clause} has {count} true literals")


@problem("max-sat", minimise="weight of the false clauses")
def max_sat(clauses: WeightedClauses, hard: Clauses = Clauses((), ())) -> Expression:  # noqa: B008
    """Truth values that satisfy the hard clauses, and falsify the least weight of the others."""
    truth = assignment(clauses.variables)
    for clause in hard:
        require(any_of(truth.literal(x) for x in clause), f"the hard clause {clause} is false")
    false = [~any_of(truth.literal(x) for x in clause) for clause in clauses]
    return total(weight * missed for weight, missed in zip(clauses.weights, false, strict=True))


@problem("qubo", minimise="value")
def qubo(coefficients: Coefficients) -> Expression:
    """Truth values with the least sum of coefficients over the pairs whose names are both true."""
    x = assignment(coefficients.vertices)
    return total(number * (x[a] & x[b]) for (a, b), number in coefficients.weight.items())


@problem("zero-one", minimise="objective")
def zero_one(clauses: Clauses, constraints: Rows, terms: Terms) -> Expression:
    """0/1 values that meet clauses and linear constraints, with the best objective."""
    truth = assignment(clauses.variables)
    for number, clause in enumerate(clauses, 1):
        require(any_of(truth.literal(x) for x in clause), f"clause {number} is not satisfied")
    for number, (row, least) in enumerate(constraints, 1):
        lack = least - total(a * truth.literal(x) for x, a in row)
        require(lack <= 0, f"constraint {number} fails by {lack}")
    return total(a * truth.literal(x) for x, a in terms)


maximised_zero_one = replace(zero_one, sense="max")
