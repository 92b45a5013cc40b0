"""Turns the named clauses and constraints of a `zero-one` instance into numbers."""

import re
from collections.abc import Hashable, ItemsView, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any

from .caveats import Caveat
from .errors import InputError
from .exact import exact, quoted
from .fields import unknown_keyword
from .instance import Instance, assembled
from .kinds.structures import Clauses
from .numbering import Names, in_order, whole
from .problem import Problem
from .python import plain_clauses
from .python.reading import is_from, warn
from .registry import built_in_definition

OBJECTIVES = {"minimise": "min", "maximise": "max"}
NEGATED = re.compile(r"(?:[-~!\u00ac]|not )\s*(.+)")


@dataclass(frozen=True)
class Not:
    """The negation of a named variable, in a clause of a `zero-one` instance."""

    variable: Hashable


def program_instance(problem: Problem, given: Mapping[str, Any]) -> Instance:
    """An objective gives the problem a sense. It is then solved through its definition."""
    known = ["clauses", "constraints", "vertices", "k", *OBJECTIVES]
    for key in sorted(given.keys() - set(known)):
        raise unknown_keyword(problem, key, known)
    objectives = [key for key in OBJECTIVES if given.get(key) is not None]
    if len(objectives) > 1:
        raise InputError("minimise and maximise exclude each other")
    notes: list[str] = []
    try:
        names = Names(None if given.get("vertices") is None else in_order(given["vertices"]))
        named = plain_clauses(given["clauses"], problem.name)
        clauses, *values = numbered(named, list(given.get("constraints", ())), names, notes)
        for key in objectives:
            terms = weighted_terms(given[key], names)
            values.append(
                tuple((literal_of(x, names), exact(a, "a coefficient")) for x, a in terms)
            )
            problem = built_in_definition(problem.name, OBJECTIVES[key]) or problem
    except TypeError as error:
        raise InputError(f"this is not the data of a {problem.name} instance: {error}") from None
    made = assembled(problem, [Clauses(tuple(names.numbers), clauses), *values], given.get("k"))
    return replace(made, notes=(*notes, *names.word_caveats()))


def literal_of(name: Hashable, names: Names) -> int:
    return -literal_of(name.variable, names) if isinstance(name, Not) else names.number(name) + 1


def numbered(
    clauses: Iterable[Iterable[Hashable]],
    constraints: list[tuple[Any, str, int]],
    names: Names,
    notes: list[str],
) -> tuple[Any, Any]:
    """The clauses, and the constraints as rows of positive weights with their least sums."""
    literal = partial(literal_of, names=names)
    family = tuple(tuple(map(literal, names.members(clause))) for clause in clauses)
    in_clauses = len(names.numbers)
    signs = {">=": (1,), "<=": (-1,), "==": (1, -1)}
    rows, sums = [], []
    for constraint in constraints:
        if len(constraint) != 3 or constraint[1] not in signs:
            raise InputError(f'a constraint is (terms, "<=", ">=" or "==", bound): {constraint!r}')
        terms, relation, right = constraint
        total: dict[int, int] = {}
        bound = whole(right, "a bound")
        sums.append(list(weighted_terms(terms, names)))
        for name, coefficient in sums[-1]:
            x, a = literal(name), whole(coefficient, "a coefficient")
            total[abs(x)] = total.get(abs(x), 0) + (a if x > 0 else -a)
            bound -= a if x < 0 else 0
        for sign in signs[relation]:
            row = tuple((x if sign * a > 0 else -x, abs(a)) for x, a in total.items() if a)
            rows.append((row, sign * bound + sum(weight for x, weight in row if x < 0)))
    if not names.closed:
        doubts = [*negation_doubts(names, in_clauses), *pair_doubts(names, in_clauses, sums)]
        for note, remedy in doubts:
            notes.append(Caveat(note))
            warn(f"{note}; {remedy}, or declare such names with vertices=")
    return family, tuple(rows)


def negation_doubts(names: Names, in_clauses: int) -> Iterator[tuple[str, str]]:
    """Each is a caveat and its remedy. The first `in_clauses` names occur in clauses."""
    remedy = "write Not(x) to negate x"
    if any(type(name) is int and name < 0 for name in islice(names.numbers, in_clauses)):
        yield "a negative number in a clause is a variable's name, and no negation", remedy
    matches = (NEGATED.fullmatch(name) for name in names.numbers if isinstance(name, str))
    if signed := next((match[0] for match in matches if match and match[1] in names.numbers), None):
        yield f"{quoted(signed)} is a variable's name, and no negation", remedy


def pair_doubts(
    names: Names, in_clauses: int, sums: list[list[tuple[Any, Any]]]
) -> Iterator[tuple[str, str]]:
    """Terms such as (3, "a") and (5, "b") are names, but look like variables with coefficients."""
    for terms in sums:
        pairs = [name for name, coefficient in terms if coefficient == 1]
        if (
            not pairs
            or len(pairs) < len(terms)
            or not all(isinstance(pair, tuple) and len(pair) == 2 for pair in pairs)
        ):
            continue
        if any(names.numbers[pair] < in_clauses for pair in pairs):
            continue
        for side in (0, 1):
            factors, variables = ({pair[i] for pair in pairs} for i in (side, 1 - side))
            bare = {x.variable if isinstance(x, Not) else x for x in variables}
            if not all(hasattr(x, "__index__") for x in factors) or len(variables) < len(pairs):
                continue
            if any(hasattr(x, "__index__") for x in variables):
                continue
            if len(factors) > 1 or bare <= names.numbers.keys():
                note = f"{pairs[0]!r} is a variable's name, and no variable with its coefficient"
                yield note, "pass a dict from variables to coefficients"
                return


def weighted_terms(terms: Any, names: Names) -> Iterable[tuple[Hashable, Any]]:
    """Each variable of a constraint with its coefficient."""
    if isinstance(terms, Mapping):
        return terms.items()
    if isinstance(terms, ItemsView) and all(hasattr(x, "__index__") for _, x in terms):
        # A variable may be named by a pair, such as a vertex and its colour.
        known = names.numbers.keys()
        if known.isdisjoint(terms) and all(isinstance(x, Not) or x in known for x, _ in terms):
            return terms
    if is_from(terms, "numpy", "ndarray") or is_from(terms, "pandas", "Series"):
        numbers = terms.tolist() if terms.dtype.kind in "biuf" else []
        labelled = hasattr(terms, "index") and terms.index.dtype.kind not in "iu"
        if numbers and (labelled or terms.dtype.kind in "bf" or len(set(numbers)) < len(numbers)):
            raise InputError(
                "these terms may be coefficients or variables; pass a dict from variables to"
                " coefficients, or a list of variables"
            )
    return [(variable, 1) for variable in names.members(terms)]
