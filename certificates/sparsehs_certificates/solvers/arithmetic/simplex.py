"""Exact simplex on bounds of linear forms, which explains each conflict by Farkas multipliers.

It follows Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for DPLL(T)". A value (c, d) is
c + d * epsilon, so that strict bounds need no special case. All numbers are integers.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from math import gcd
from typing import NamedTuple

from .formula import ArithmeticFormula, Form, scaled

Value = tuple[int, int]
Lemma = tuple[tuple[int, int], ...]  # (literal, multiplier)s that add up to a contradiction

ZERO = (0, 0)


class Limit(NamedTuple):
    """What a literal says: side * column >= value."""

    column: int
    side: int
    value: Value
    literal: int


class Simplex:
    """Column u is unknown u, which has no bounds; later columns are the forms of the atoms."""

    def __init__(self, formula: ArithmeticFormula) -> None:
        self.formula = formula
        self.forms: dict[int, Form] = {u: ((u, 1),) for u in range(1, formula.unknowns + 1)}
        self.columns: dict[Form, int] = {}
        self.bounds: dict[int, Limit] = {}
        self.resting = dict.fromkeys(self.forms, ZERO)  # the values of the columns without a row
        # (d, weights) for column x says that d * x is that sum of resting columns, with d > 0.
        self.rows: dict[int, tuple[int, dict[int, int]]] = {}
        for variable in formula.atoms:
            self.add_atom(variable)

    def add_atom(self, variable: int) -> None:
        form, bound = self.formula.atoms[variable]
        side = 1 if form[0][1] > 0 else -1
        column = self.column(scaled(form, side))
        below = (1 - bound, 0) if self.formula.is_integral(form) else (-bound, 1)
        self.bounds[variable] = Limit(column, side, (bound, 0), variable)
        self.bounds[-variable] = Limit(column, -side, below, -variable)

    def column(self, form: Form) -> int:
        if form not in self.columns:
            column = self.columns[form] = len(self.forms) + 1
            self.forms[column] = form
            self.rows[column] = (1, dict(form))
            for unknown, _ in form:
                if unknown in self.rows:
                    self.substitute(column, unknown)
        return self.columns[form]

    def substitute(self, column: int, solved: int) -> None:
        (d, weights), (e, others) = self.rows[column], self.rows[solved]
        factor = weights.pop(solved)
        total = {x: e * weight for x, weight in weights.items()}
        for x, weight in others.items():
            total[x] = total.get(x, 0) + factor * weight
        common = gcd(d * e, *total.values())
        self.rows[column] = (d * e // common, {x: w // common for x, w in total.items() if w})

    def pivot(self, leaving: int, entering: int, value: Value) -> None:
        d, weights = self.rows.pop(leaving)
        factor = weights.pop(entering)
        sign = 1 if factor > 0 else -1
        solved = {leaving: sign * d} | {x: -sign * weight for x, weight in weights.items()}
        self.rows[entering] = (abs(factor), solved)
        del self.resting[entering]
        self.resting[leaving] = value
        for column, (_, row) in self.rows.items():
            if entering in row:
                self.substitute(column, entering)

    def total(self, weights: dict[int, int], side: int = 1) -> Value:
        whole = small = 0
        for x, weight in weights.items():
            c, d = self.resting[x]
            whole += weight * c
            small += weight * d
        return side * whole, side * small

    def conflicts(self, literals: Iterable[int], tick: Callable[[], None]) -> list[Lemma]:
        """Reasons why the literals cannot all hold over the reals; none if they can."""
        tightest: dict[tuple[int, int], Limit] = {}
        for bound in map(self.bounds.__getitem__, literals):
            key = bound.column, bound.side
            if key not in tightest or bound.value > tightest[key].value:
                tightest[key] = bound
        lemmas: list[Lemma] = []
        for (column, side), bound in tightest.items():
            other = tightest.get((column, -1))
            if side > 0 and other is not None and bound.value > signed(other.value, -1):
                lemmas.append(((bound.literal, 1), (other.literal, 1)))
            if column in self.resting and signed(self.resting[column], side) < bound.value:
                self.resting[column] = signed(bound.value, side)
        ordered = sorted(tightest.values())
        while not lemmas:
            tick()
            broken = [bound for bound in ordered if self.breaks(bound)]
            if not broken:
                break
            moves = [self.movable(bound, tightest) for bound in broken]
            stuck = [bound for bound, move in zip(broken, moves, strict=True) if move is None]
            lemmas = [self.explain(bound, tightest) for bound in stuck]
            if moves[0] is not None and not lemmas:
                # The least column on both sides is Bland's rule, which cannot cycle.
                self.pivot(broken[0].column, moves[0], signed(broken[0].value, broken[0].side))
        return lemmas

    def breaks(self, bound: Limit) -> bool:
        if bound.column in self.resting:
            return False
        d, weights = self.rows[bound.column]
        return self.total(weights, bound.side) < signed(bound.value, d)

    def movable(self, broken: Limit, tightest: dict[tuple[int, int], Limit]) -> int | None:
        """The least column that can still move so as to mend the bound."""
        for x, weight in sorted(self.rows[broken.column][1].items()):
            stop = tightest.get((x, -1 if weight * broken.side > 0 else 1))
            if stop is None or signed(self.resting[x], stop.side) > stop.value:
                return x
        return None

    def explain(self, broken: Limit, tightest: dict[tuple[int, int], Limit]) -> Lemma:
        d, weights = self.rows[broken.column]
        stops = (
            (tightest[x, -1 if weight * broken.side > 0 else 1].literal, abs(weight))
            for x, weight in weights.items()
        )
        return tuple(sorted([(broken.literal, d), *stops]))

    def split(self, cutting: bool) -> tuple[dict[int, int], int] | None:
        """An integer form, and the least integer above its value, which is no integer itself.

        The form is an unknown, or with `cutting` Gomory's: what is left of the unknown when the
        whole parts of its row are taken off. That ends searches which branching alone prolongs.
        """
        for unknown in sorted(self.formula.integral & self.rows.keys()):
            d, weights = self.rows[unknown]
            form, rest = Counter({unknown: 1}), dict(weights)
            for x, weight in weights.items():
                if cutting and self.formula.is_integral(self.forms[x]):
                    whole, rest[x] = divmod(weight, d)
                    form.subtract(dict(scaled(self.forms[x], whole)))
            c, small = self.total(rest)
            if c % d or small:
                return dict(form), c // d + (1 if c % d or small > 0 else 0)
        return None


def signed(value: Value, factor: int) -> Value:
    return factor * value[0], factor * value[1]
