"""Z3 terms as a formula. The checker sees only the result, so a "no" trusts this file.

Every model of the terms extends to one of the formula. A product of unknowns becomes an unknown of
its own, which loses nothing for a refutation; `linear` is then false, as the converse may fail.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from itertools import combinations, product
from typing import Any

import z3

from sparsehs_problems.exact import Exact

from .formula import TRUE, ArithmeticFormula

Polynomial = dict[tuple[int, ...], Exact]  # the weight of each sorted product of unknowns

ONE: Polynomial = {(): 1}


class Unsupported(Exception):
    """The term is not quantifier-free arithmetic."""


def number(value: Any) -> Exact:
    """A rational Z3 numeral."""
    fraction = Fraction(z3.Z3_get_numeral_string(value.ctx_ref(), value.as_ast()))
    return fraction.numerator if fraction.denominator == 1 else fraction


def plus(left: Polynomial, right: Polynomial, factor: Exact = 1) -> Polynomial:
    total = dict(left)
    for monomial, weight in right.items():
        total[monomial] = total.get(monomial, 0) + factor * weight
    return {monomial: weight for monomial, weight in total.items() if weight}


def minus(left: Polynomial, right: Polynomial) -> Polynomial:
    return plus(left, right, -1)


def times(left: Polynomial, right: Polynomial) -> Polynomial:
    terms = product(left.items(), right.items())
    return reduce(plus, ({tuple(sorted(a + b)): v * w} for (a, v), (b, w) in terms), {})


def divisor(polynomial: Polynomial) -> Exact:
    if polynomial.keys() != {()}:
        raise Unsupported("a divisor is zero or not constant")
    return polynomial[()]


class Translation:
    """The meaning of a truth-valued term is a literal, and that of a number is a polynomial."""

    def __init__(self) -> None:
        self.formula = ArithmeticFormula()
        self.linear = True
        self.free: dict[int, Any] = {}  # the Z3 constant of each free variable
        self.terms: list[Any] = []  # the Z3 term of each unknown
        self.monomials: dict[tuple[int, ...], int] = {}
        self.meanings: dict[int, Any] = {}
        self.alive: list[Any] = []  # Z3 reuses the id of a term that nothing refers to

    def require(self, term: Any) -> None:
        parts = term.children() if z3.is_or(term) else [term]
        self.formula.required.append(tuple(map(self.meaning, parts)))

    def meaning(self, root: Any) -> Any:
        self.alive.append(root)
        stack = [(root, root.get_id(), None)]
        while stack:
            term, key, parts = stack.pop()
            if key in self.meanings:
                continue
            if not z3.is_app(term):
                raise Unsupported("it has a quantifier")
            if parts is None:
                children = [(child, child.get_id(), None) for child in term.children()]
                stack += [(term, key, [child[1] for child in children]), *children]  # type: ignore[list-item]
            else:
                self.meanings[key] = self.apply(term, [self.meanings[part] for part in parts])
        return self.meanings[root.get_id()]

    def apply(self, term: Any, parts: list[Any]) -> Any:
        kind = term.decl().kind()
        if kind in RULES:
            return RULES[kind](self, *parts)
        if kind == z3.Z3_OP_ANUM:
            return plus({}, ONE, number(term))
        if kind == z3.Z3_OP_ITE:
            return self.formula.choice(*parts) if z3.is_bool(term) else self.either(term, *parts)
        if kind == z3.Z3_OP_IDIV:
            return self.quotient(term, parts[0], divisor(parts[1]))
        if kind == z3.Z3_OP_TO_INT:
            return self.quotient(term, parts[0], 1)
        if kind == z3.Z3_OP_MOD:
            return minus(parts[0], times(self.meaning(term.arg(0) / term.arg(1)), parts[1]))
        if kind == z3.Z3_OP_UNINTERPRETED and not parts and z3.is_arith(term):
            return {(self.unknown(term),): 1}
        if kind == z3.Z3_OP_UNINTERPRETED and not parts and z3.is_bool(term):
            self.free[self.formula.variable()] = term
            return self.formula.variables
        raise Unsupported(f"it uses {term.decl().name()!r}")

    def unknown(self, term: Any) -> int:
        self.terms.append(term)
        unknown = self.formula.unknown(term.is_int())
        self.monomials[unknown,] = unknown
        return unknown

    def at_least(self, left: Polynomial, right: Polynomial) -> int:
        difference = minus(left, right)
        bound = -difference.pop((), 0)
        for monomial in difference:
            if monomial not in self.monomials:
                self.linear = False
                factors = [self.terms[unknown - 1] for unknown in monomial]
                self.monomials[monomial] = self.unknown(reduce(lambda a, b: a * b, factors))
        return self.formula.at_least({self.monomials[m]: w for m, w in difference.items()}, bound)

    def equal(self, left: Any, right: Any) -> int:
        if isinstance(left, int):
            return self.formula.choice(left, right, -right)
        return self.formula.all_of([self.at_least(left, right), self.at_least(right, left)])

    def distinct(self, *parts: Any) -> int:
        return self.formula.all_of([-self.equal(a, b) for a, b in combinations(parts, 2)])

    def either(self, term: Any, test: int, then: Polynomial, otherwise: Polynomial) -> Polynomial:
        value: Polynomial = {(self.unknown(term),): 1}
        self.formula.required.append((-test, self.equal(value, then)))
        self.formula.required.append((test, self.equal(value, otherwise)))
        return value

    def quotient(self, term: Any, dividend: Polynomial, by: Exact) -> Polynomial:
        """The integer that leaves a remainder in [0, |by|)."""
        value: Polynomial = {(self.unknown(term),): 1}
        rest = plus(dividend, value, -by)
        self.formula.required.append((self.at_least(rest, {}),))
        self.formula.required.append((-self.at_least(rest, plus({}, ONE, max(by, -by))),))
        return value


RULES: dict[int, Callable[..., Any]] = {
    z3.Z3_OP_TRUE: lambda _: TRUE,
    z3.Z3_OP_FALSE: lambda _: -TRUE,
    z3.Z3_OP_NOT: lambda _, a: -a,
    z3.Z3_OP_AND: lambda t, *parts: t.formula.all_of(parts),
    z3.Z3_OP_OR: lambda t, *parts: t.formula.any_of(parts),
    z3.Z3_OP_IMPLIES: lambda t, a, b: t.formula.any_of([-a, b]),
    z3.Z3_OP_XOR: Translation.distinct,
    z3.Z3_OP_DISTINCT: Translation.distinct,
    z3.Z3_OP_EQ: Translation.equal,
    z3.Z3_OP_GE: Translation.at_least,
    z3.Z3_OP_LE: lambda t, a, b: t.at_least(b, a),
    z3.Z3_OP_GT: lambda t, a, b: -t.at_least(b, a),
    z3.Z3_OP_LT: lambda t, a, b: -t.at_least(a, b),
    z3.Z3_OP_ADD: lambda _, *parts: reduce(plus, parts),
    z3.Z3_OP_SUB: lambda _, *parts: reduce(minus, parts),
    z3.Z3_OP_MUL: lambda _, *parts: reduce(times, parts),
    z3.Z3_OP_UMINUS: lambda _, a: minus({}, a),
    z3.Z3_OP_DIV: lambda _, a, b: plus({}, a, 1 / Fraction(divisor(b))),
    z3.Z3_OP_TO_REAL: lambda _, a: a,
}
