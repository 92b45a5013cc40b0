"""Numbers and truth values that depend on unknowns. Python cannot branch on one: that raises."""

from __future__ import annotations

import linecache
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from math import gcd, lcm
from typing import Any, NamedTuple, NoReturn

from ..errors import InputError, Unfit
from ..exact import Exact, exact, spelled
from ..kinds.floats import formatted, is_float, may_be_rounded
from ..kinds.names import is_flag
from ..user_files import users_line
from .discarding import WITHIN_ALL, is_within_all, must_be_used
from .trace import Entry, current, misuse

Literal = int | bool  # a node that is 0 or 1, negated by a minus sign; or a known truth value

BRANCH = (
    "Python needs to know here whether a condition is true, but that depends on the solution;"
    " write & for and, | for or, ~ for not, all_of for all, any_of for any, implies or if_else for"
    " if, largest for max and smallest for min"
)


class Linear(NamedTuple):
    constant: Exact
    terms: Mapping[int, Exact]  # the factor of each node

    @property
    def denominator(self) -> int:
        return lcm(self.constant.denominator, *(a.denominator for a in self.terms.values()))

    def flat(self, scale: int) -> tuple[int, ...]:
        """Times `scale`, as the checker reads it: the constant, then nodes and factors in turn."""
        terms = [x for node, a in sorted(self.terms.items()) for x in (node, int(a * scale))]
        return int(self.constant * scale), *terms

    def extent(self) -> tuple[Exact, Exact]:
        ends = [[a * end for end in current().range_of(node)] for node, a in self.terms.items()]
        return self.constant + sum(map(min, ends)), self.constant + sum(map(max, ends))


def linear(value: Any) -> Linear:
    if isinstance(value, Expression):
        return value.linear
    if type(value) is int or is_flag(value):
        return Linear(int(value), {})
    try:
        number = None if isinstance(value, str) else exact(value)
    except InputError:
        number = None
    if number is None:
        raise misuse(f"a number is needed here, and not {value!r:.60}")
    if is_float(value) and may_be_rounded(value):
        raise misuse(
            f"the float {value} may be rounded, as what comes of a division or a product is;"
            " write Fraction(2, 3) for 2 / 3, or multiply both sides of the comparison"
        )
    return Linear(number, {})


def combined(multiples: Iterable[tuple[Any, Exact]]) -> Linear:
    constant: Exact = 0
    terms: dict[int, Exact] = {}
    for value, factor in multiples:
        part = linear(value)
        constant += factor * part.constant
        for node, a in part.terms.items():
            terms[node] = terms.get(node, 0) + factor * a
    return Linear(constant, {node: a for node, a in terms.items() if a})


def refused(cause: str) -> Callable[..., NoReturn]:
    def refuse(*_: object) -> NoReturn:
        raise misuse(cause)

    return refuse


class Expression:
    """A number that depends on the solution. It has + and -, * and / by a number, and `abs`."""

    __array_ufunc__ = None  # so that NumPy's numbers leave the arithmetic to this class

    def __init__(self, form: Linear) -> None:
        vars(self)["linear"] = form

    @cached_property
    def linear(self) -> Linear:
        raise NotImplementedError

    def __add__(self, other: Any) -> Expression:
        return Expression(combined([(self, 1), (other, 1)]))

    def __sub__(self, other: Any) -> Expression:
        return Expression(combined([(self, 1), (other, -1)]))

    def __rsub__(self, other: Any) -> Expression:
        return Expression(combined([(self, -1), (other, 1)]))

    def __neg__(self) -> Expression:
        return self * -1

    def __mul__(self, other: Any) -> Expression:
        if type(other) is int and other:
            constant, terms = self.linear
            return Expression(Linear(other * constant, {x: other * a for x, a in terms.items()}))
        for factor, rest in ((other, self), (self, other)):
            if not linear(factor).terms:
                return Expression(combined([(rest, linear(factor).constant)]))
        if isinstance(self, Condition) and isinstance(other, Condition):
            return self & other
        for factor, rest in ((other, self), (self, other)):
            if factor.linear.denominator == 1 and factor.linear.extent() == (0, 1):
                return if_else(factor >= 1, rest, 0)
        raise misuse("of two unknowns that are multiplied, one must be a condition")

    def __truediv__(self, other: Any) -> Expression:
        if linear(other).terms:
            raise misuse("nothing can be divided by an unknown")
        return self * (Fraction(1) / linear(other).constant)

    def __abs__(self) -> Expression:
        return largest([self, -self])

    __radd__, __rmul__ = __add__, __mul__

    @must_be_used
    def __ge__(self, other: Any) -> Condition:
        return at_least(self, other)

    @must_be_used
    def __le__(self, other: Any) -> Condition:
        return at_least(other, self)

    @must_be_used
    def __gt__(self, other: Any) -> Condition:
        return at_least(self, other, strictly=True)

    @must_be_used
    def __lt__(self, other: Any) -> Condition:
        return at_least(other, self, strictly=True)

    @must_be_used
    def __eq__(self, other: Any) -> Condition:  # type: ignore[override]
        return all_of(self >= other, self <= other)

    @must_be_used
    def __ne__(self, other: Any) -> Condition:  # type: ignore[override]
        if isinstance(self, Condition) and isinstance(other, Condition):
            return if_else(self, ~other, other) >= 1
        return any_of(self > other, self < other)

    def __bool__(self) -> bool:
        if self.linear.terms:
            raise misuse(BRANCH)
        return bool(self.linear.constant)

    def __repr__(self) -> str:
        return "?" if self.linear.terms else spelled(self.linear.constant)

    def __format__(self, spec: str) -> str:
        try:
            return self.formatted(spec) if spec else repr(self)
        except ValueError:  # such as "d" for a value that turns out to be a fraction
            return repr(self)

    def formatted(self, spec: str) -> str:
        return "?" if repr(self) == "?" else formatted(self.linear.constant, spec)

    __hash__: Any = refused(
        "an unknown cannot be a key or be looked up in a set;"
        " compare it with each candidate, as in total(cost[c] * (x == c) for c in cost)"
    )
    __index__: Any = refused(
        "an unknown cannot be an index, a count or a Python number;"
        " compare it with each candidate, as in total(cost[c] * (x == c) for c in range(n))"
    )
    __and__: Any = refused(
        "& and | join conditions, and bind more tightly than a comparison;"
        " put each comparison in brackets, as in (a <= b) & (c <= d)"
    )
    __or__: Any = __and__
    __rand__: Any = __and__
    __ror__: Any = __and__
    __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = __pow__ = __rpow__ = __rtruediv__ = refused(
        "an unknown has +, -, abs, and * and / by a number; for a remainder, add an unknown q"
        " and require(x == 2 * q)"
    )


class Condition(Expression):
    """A truth value that depends on the solution. It has & | ~, and counts as 1 or 0."""

    def __init__(self, parts: Iterable[Entry], *, either: tuple[Literal, ...] = ()) -> None:
        self.parts = tuple(parts)  # conditions of the model, which must all hold
        self.either = either  # if it is a disjunction, of these
        self.detail = ""  # where it fails on the solution that is tested

    @property
    def literals(self) -> list[Literal]:
        """It is their conjunction."""
        return [literal_of(part) for part in self.parts]

    @cached_property
    def literal(self) -> Literal:
        literals = self.literals
        if len(literals) == 1:
            return literals[0]
        return literal_of(counting(literals, len(literals)))

    @cached_property
    def linear(self) -> Linear:
        return as_number(self.literal)

    @must_be_used
    def __and__(self, other: Any) -> Condition:
        return all_of([self, other])

    @must_be_used
    def __or__(self, other: Any) -> Condition:
        return any_of([self, other])

    @must_be_used
    def __xor__(self, other: Any) -> Condition:
        return self != condition(other)

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__

    @must_be_used
    def __invert__(self) -> Condition:
        if len(self.parts) == 1 and self.parts[0][0] == "least":
            constant, *terms = self.parts[0][1]
            terms[1::2] = [-a for a in terms[1::2]]
            return Condition([("least", (-constant - 1, *terms))])
        return either_of([negated(literal) for literal in self.literals])

    def __repr__(self) -> str:
        known = all(part[0] == "least" and len(part[1]) == 1 for part in self.parts)
        return str(self.literal) if known else "?"


def negated(literal: Literal) -> Literal:
    return not literal if isinstance(literal, bool) else -literal


def as_number(literal: Literal) -> Linear:
    if isinstance(literal, bool):
        return Linear(int(literal), {})
    return Linear(0, {literal: 1}) if literal > 0 else Linear(1, {-literal: -1})


def not_negative(form: Linear, *, strictly: bool = False) -> Entry:
    """The same comparison in the smallest integers."""
    constant, *terms = form.flat(form.denominator)
    divisor = gcd(*terms[1::2]) or 1
    terms[1::2] = [a // divisor for a in terms[1::2]]
    return "least", ((constant - strictly) // divisor, *terms)


def counting(literals: Iterable[Literal], least: int) -> Entry:
    terms: dict[int, Exact] = {}
    for literal in literals:
        if isinstance(literal, bool):
            least -= literal
        else:
            terms[abs(literal)] = terms.get(abs(literal), 0) + (1 if literal > 0 else -1)
            least -= literal < 0
    return not_negative(Linear(-least, {node: a for node, a in terms.items() if a}))


def literal_of(part: Entry) -> Literal:
    if part[0] == "different":
        options = {node: current().range_of(node)[1] + 1 for node in part[1]}
        clashes = [
            has_value(a, j) & has_value(b, j)
            for a, b in combinations(part[1], 2)
            for j in range(min(options[a], options[b]))
        ]
        return negated(any_of(clashes).literal)
    if part[0] != "least":
        raise misuse(f"{part[0]}(...) can only be required, and not negated, counted or implied")
    constant, *terms = part[1]
    if not terms:
        return bool(constant >= 0)
    trace = current()
    if len(terms) == 2 and trace.range_of(terms[0]) == (0, 1):
        if_false, if_true = constant >= 0, constant + terms[1] >= 0
        return bool(if_true) if if_true == if_false else int(terms[0] if if_true else -terms[0])
    return trace.expression(part)


def holding(literal: Literal) -> Condition:
    if isinstance(literal, bool):
        return Condition([("least", (literal - 1,))])
    made = Condition([("least", (-1, literal, 1) if literal > 0 else (0, -literal, -1))])
    vars(made).update(literal=literal, linear=as_number(literal))
    return made


def has_value(choice: int, option: int) -> Condition:
    return holding(current().expression(("is", choice, option)))


def either_of(literals: Iterable[Literal]) -> Condition:
    listed = tuple(literals)
    if any(literal is True for literal in listed):
        return holding(True)
    return Condition([counting(set(listed), 1)], either=listed)


def at_least(larger: Any, smaller: Any, *, strictly: bool = False) -> Condition:
    if isinstance(smaller, Extreme) and smaller.sense == "max":
        return all_of(at_least(larger, part, strictly=strictly) for part in smaller.among)
    if isinstance(larger, Extreme) and larger.sense == "min":
        return all_of(at_least(part, smaller, strictly=strictly) for part in larger.among)
    return Condition([not_negative(combined([(larger, 1), (smaller, -1)]), strictly=strictly)])


def condition(value: Any) -> Condition:
    if isinstance(value, Condition):
        return value
    if is_flag(value):
        return holding(bool(value))
    hint = "; compare it with something" * isinstance(value, Expression)
    if isinstance(value, Iterable) and not isinstance(value, str):
        hint = "; put several in all_of(...) or any_of(...)"
    if type(value) is int and value in (-1, -2):
        hint = "; on a value that is known, write `not` in place of ~"
    what = "a number" if isinstance(value, Expression) else f"{value!r:.60}"
    raise misuse(f"a condition is needed here, and not {what}{hint}")


def gathered(values: tuple[Any, ...]) -> list[Any]:
    """One iterable, or several arguments."""
    if len(values) == 1 and isinstance(values[0], Mapping):
        raise misuse("a dict is given where its values or its keys are meant; say which")
    if len(values) == 1 and getattr(values[0], "gi_frame", True) is None:
        raise misuse("this generator has been used up; write a list, in square brackets")
    return list(values[0] if len(values) == 1 and isinstance(values[0], Iterable) else values)


@must_be_used
def all_of(*conditions: Any) -> Condition:
    """True if all of the conditions are. They come as one iterable, or as several arguments."""
    return Condition(part for each in gathered(conditions) for part in condition(each).parts)


@must_be_used
def any_of(*conditions: Any) -> Condition:
    """True if one of the conditions is. They come as one iterable, or as several arguments."""
    each = map(condition, gathered(conditions))
    return either_of(literal for one in each for literal in one.either or [one.literal])


def one_of(conditions: list[Condition]) -> Condition:
    """`any_of`, for conditions that exclude each other in every solution. It is their sum."""
    either = any_of(conditions)
    vars(either)["linear"] = total(conditions).linear
    return either


@must_be_used
def implies(premise: Any, conclusion: Any) -> Condition:
    """True unless the premise is true and the conclusion is false."""
    unless, then = ~condition(premise), condition(conclusion)
    if then.either:
        return unless | then
    return all_of(unless | holding(literal) for literal in then.literals)


def total(*values: Any) -> Expression:
    """The sum of numbers, in which a condition counts as 1 or 0. It is quicker than `sum`."""
    return Expression(combined((value, 1) for value in gathered(values)))


def if_else(test: Any, then: Any, otherwise: Any) -> Expression:
    """The number `then` if the condition is true, and else `otherwise`."""
    literal, branches = condition(test).literal, (linear(then), linear(otherwise))
    gap = combined([(then, 1), (otherwise, -1)])
    if isinstance(literal, bool) or not gap.terms:
        chosen = Expression(branches[literal is not True])
        return chosen if isinstance(literal, bool) else chosen + holding(literal) * gap.constant
    scale = lcm(*(branch.denominator for branch in branches))
    ends = [int(end * scale) for branch in branches for end in branch.extent()]
    entry = ("if", min(ends), max(ends), literal, *(branch.flat(scale) for branch in branches))
    node = current().expression(entry, min(ends), max(ends))
    return Expression(Linear(0, {node: 1 if scale == 1 else Fraction(1, scale)}))


class Extreme(Expression):
    """The largest or the smallest of some numbers. A bound on all of them needs no node."""

    def __init__(self, sense: str, values: tuple[Any, ...], default: Any) -> None:
        self.sense = sense
        listed = gathered(values) or [default] * (default is not None)
        self.among = [Expression(linear(value)) for value in listed]
        if not self.among:
            raise misuse("there is no largest or smallest of nothing; pass default=")

    @cached_property
    def linear(self) -> Linear:
        best, *others = sorted(self.among, key=lambda each: sorted_form(each.linear))
        for other in others:
            best = if_else(best >= other if self.sense == "max" else best <= other, best, other)
        return best.linear


def sorted_form(form: Linear) -> tuple[Any, ...]:
    return sorted(form.terms.items()), form.constant


def largest(*values: Any, default: Any = None) -> Expression:
    """As Python's `max`.

    Parameters
    ----------
    *values : numbers
        As one iterable, or as several arguments.
    default : number, optional
        The result if there are none.
    """
    return Extreme("max", values, default)


def smallest(*values: Any, default: Any = None) -> Expression:
    """As Python's `min`.

    Parameters
    ----------
    *values : numbers
        As one iterable, or as several arguments.
    default : number, optional
        The result if there are none.
    """
    return Extreme("min", values, default)


def require(test: Any, words: str = "") -> None:
    """Every solution meets the condition.

    Parameters
    ----------
    test : Condition or bool
        What must hold.
    words : str, optional
        What is wrong with a solution that fails. In an f-string, an unknown shows its value.
    """
    if not isinstance(words, str):
        raise misuse("require takes one condition and then its words; join several with &")
    if is_within_all(sys._getframe(1)):
        raise misuse(WITHIN_ALL)
    trace, needed = current(), condition(test)
    if trace.values is None:
        trace.conditions += needed.parts
    elif not needed.literal:
        trace.broken.append(": ".join(filter(None, [words or own_words(), needed.detail])))


def own_words() -> str:
    file, line = users_line()
    source = linecache.getline(file or "", line or 0).strip()
    return f"the condition in line {line} is false" + f", {source}" * bool(source)


def assume(test: Any, words: str) -> None:
    """Refuses data that the problem does not admit. Listings and strategies leave such data out.

    Parameters
    ----------
    test : bool
        What must be true of the data.
    words : str
        The error's message if it is not.
    """
    if isinstance(test, Iterator) or holds_truth_values(test):
        raise misuse("several conditions are given where one is needed; put them in all(...)")
    if test is not None and not any(hasattr(test, sign) for sign in ("__bool__", "__len__")):
        raise misuse(f"a condition is needed here, and not {test!r:.60}")
    if not test:
        raise Unfit(words, *users_line())


def holds_truth_values(value: Any) -> bool:
    """Python takes such a collection for true, whatever they are."""
    if isinstance(value, Mapping):
        value = list(value.values())
    return isinstance(value, list | tuple | Set) and any(
        is_flag(entry) or isinstance(entry, Condition) or holds_truth_values(entry)
        for entry in value
    )
