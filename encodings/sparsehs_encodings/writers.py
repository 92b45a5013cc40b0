"""An instance at its k as lines of DIMACS CNF, OPB, LP or SMT-LIB, for solvers of all kinds.

Variables go by numbers. The user's names stand only in comments, with JSON's escapes for all but
printable ASCII, so no name can end its comment or pass for a constraint.
"""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction

from sparsehs_problems.errors import InputError
from sparsehs_problems.exact import spelled
from sparsehs_problems.instance import Instance, shape_of

from . import smt
from .rows import Inequality, Row
from .subprograms import Subprogram, choice_numbers, joined, joint_cnf, parts

VERSION = 1  # of the encodings: a solver's answer fits only the formula that it was found for
MAX_COMMENT = 240  # characters; some readers of LP files take no line above 255
TERMS_A_LINE = 8


def inequalities(found: list[Subprogram]) -> Iterator[Inequality]:
    """The rows of all parts, over the joint variables."""
    for part, numbers in zip(found, choice_numbers(found), strict=True):
        for coefficients, bound, slope in map(Row.inequality, part.program.rows):
            yield Inequality({numbers[v]: a for v, a in coefficients.items()}, bound, slope)


def choice_names(instance: Instance) -> list[str]:
    """For each vertex, edge, set or variable that a solution chooses from, its name as JSON."""
    return list(map(json.dumps, shape_of(instance).labels()))


def comments(mark: str, texts: Iterable[str]) -> Iterator[str]:
    """One line of printable ASCII for each text, whatever it holds."""
    for given in texts:
        text = re.sub("[^ -~]+", lambda found: json.dumps(found[0])[1:-1], given)
        yield f"{mark} {text if len(text) <= MAX_COMMENT else text[:MAX_COMMENT] + '...'}"


def title(instance: Instance) -> str:
    question = "is there a solution?"
    if instance.goal is not None:
        side = "least" if instance.core.kind.sense == "max" else "most"
        question = f"is there a solution of value at {side} {spelled(instance.k or 0)}?"
    elif instance.core.kind.sense != "exists":
        question = "what is the best value k?"
    if instance.goal is None and instance.core.value_scale > 1:
        question += f" It counts in units of 1/{instance.core.value_scale}."
    radius = "" if instance.core.radius is None else f" at r = {spelled(instance.radius or 0)}"
    return f"sparsehs encoding {VERSION}, {instance.problem}{radius}: {question}"


def legend(instance: Instance, found: list[Subprogram], prefix: str) -> Iterator[str]:
    yield title(instance)
    names = choice_names(instance)
    for part, numbers in zip(found, choice_numbers(found), strict=True):
        if part.centres:
            radius = spelled(Fraction(part.low, 2 * instance.core.scale))
            yield f"hubs at r = {radius} for the ball around {names[part.centres[0]]}:"
        named = ((v, number) for v, number in numbers.items() if v <= len(names))
        yield from (f"{prefix}{number} = {names[v - 1]}" for v, number in named)


def dimacs_body(variables: int, clauses: Sequence[Sequence[int]]) -> Iterator[str]:
    yield f"p cnf {variables} {len(clauses)}"
    yield from (" ".join([*map(str, clause), "0"]) for clause in clauses)


def dimacs(instance: Instance) -> Iterator[str]:
    found = parts(instance.core)
    yield from comments("c", legend(instance, found, "variable "))
    yield from dimacs_body(*joined(joint_cnf(found, instance.goal)))


def opb(instance: Instance) -> Iterator[str]:
    """The format has no empty sum, so one is written as 0 times the first variable."""
    found = parts(instance.core)
    rows = list(inequalities(found))
    variables = max(sum(len(part.variables) for part in found), 1)
    bounds = [bound + slope * (instance.goal or 0) for _, bound, slope in rows]
    sums = (
        sum(map(abs, [*row.coefficients.values(), b])) for row, b in zip(rows, bounds, strict=True)
    )
    bits = max([1, *sums]).bit_length()
    yield f"* #variable= {variables} #constraint= {len(rows)} #equal= 0 intsize= {bits}"
    yield from comments("*", legend(instance, found, "x"))
    for row, bound in zip(rows, bounds, strict=True):
        terms = " ".join(f"{a:+} x{v}" for v, a in (row.coefficients or {1: 0}).items())
        yield f"{terms} >= {bound} ;"


def wrapped(words: list[str]) -> Iterator[str]:
    for start in range(0, len(words), TERMS_A_LINE):
        yield " " + " ".join(words[start : start + TERMS_A_LINE])


def lp(instance: Instance) -> Iterator[str]:
    """CPLEX's LP format. Without a k, the integer variable `k` is the objective."""
    found = parts(instance.core)
    sense = instance.core.kind.sense
    optimise = instance.goal is None and sense != "exists"
    variables = max(sum(len(part.variables) for part in found), 1)
    yield from comments("\\", legend(instance, found, "x"))
    yield "Maximize" if optimise and sense == "max" else "Minimize"
    yield " value: k" if optimise else " value: 0 x1"
    yield "Subject To"
    rows = list(inequalities(found)) or [Inequality({}, 0, 0)]  # GLPK needs at least one
    for number, (coefficients, bound, slope) in enumerate(rows, 1):
        sign = -1 if slope < 0 or max(coefficients.values(), default=0) < 0 else 1
        terms = [f"{sign * a:+} x{v}" for v, a in (coefficients or {1: 0}).items()]
        if optimise and slope:
            terms.append(f"{-sign * slope:+} k")
        right = f"{'>=' if sign > 0 else '<='} {sign * (bound + slope * (instance.goal or 0))}"
        yield from wrapped([f"c{number}:", *terms[:-1], f"{terms[-1]} {right}"])
    yield from ["Bounds", " k free"] * (optimise and instance.core.kind.lowest is None)
    yield "Binary"
    yield from wrapped([f"x{v}" for v in range(1, variables + 1)])
    yield from ["General", " k"] * optimise
    yield "End"


def smt_rows(found: list[Subprogram], k: int | None) -> Iterator[str]:
    yield from ("(set-info :smt-lib-version 2.6)", "(set-logic QF_LRA)")
    yield from (f"(declare-const x{v} Bool)" for part in found for v in part.variables)
    for coefficients, bound, slope in inequalities(found):
        terms = "".join(f" (ite x{v} {smt.real(a)} 0.0)" for v, a in coefficients.items())
        yield f"(assert (>= (+ 0.0{terms or ' 0.0'}) {smt.real(bound + slope * (k or 0))}))"
    yield "(check-sat)"


def smt2(instance: Instance) -> Iterator[str]:
    if smt.states(instance.core.kind):
        script = smt.smtlib(instance.core, instance.goal)
    else:
        script = "\n".join(smt_rows(parts(instance.core), instance.goal))
    names = (f"x{v} = {name}" for v, name in enumerate(choice_names(instance), 1))
    yield from comments(";", [title(instance), *names])
    yield from script.splitlines()


WRITERS: dict[str, Callable[[Instance], Iterator[str]]] = {
    "cnf": dimacs,
    "opb": opb,
    "smt2": smt2,
    "lp": lp,
}


def require_question(instance: Instance, format: str) -> None:
    if instance.k is None and instance.core.kind.sense != "exists" and format != "lp":
        raise InputError(f"{instance.problem} needs -k K: a formula asks for one value or better")
    if instance.k is not None and instance.core.kind.lowest == 0 > (instance.goal or 0):
        raise InputError(f"k is {instance.k}, but no solution has a negative value")


def encoded(instance: Instance, format: str) -> Iterator[str]:
    """The lines of a formula that is satisfiable exactly when the instance's answer is yes."""
    require_question(instance, format)
    return WRITERS[format](instance)
