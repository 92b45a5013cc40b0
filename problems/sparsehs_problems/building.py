"""Builds instances from Python values, and validates them on the way in."""

import re
from collections.abc import Hashable, ItemsView, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from math import lcm
from typing import Any

from .caveats import Caveat
from .core import Core
from .errors import InputError
from .exact import MAX_DIGITS, Exact, exact, quoted, spelled
from .instance import Instance, Value
from .messages import option
from .numbering import Names, in_order, whole
from .problem import Problem
from .python import Reading, plain_balls, recognised
from .python.reading import is_from, warn
from .registry import built_in_definition, problem_named

MAX_SCALED = 10 ** (2 * MAX_DIGITS)  # of a length, once all are brought to a common denominator
OBJECTIVES = ("minimise", "maximise")
NEGATED = re.compile(r"(?:[-~!\u00ac]|not )\s*(.+)")


@dataclass(frozen=True)
class Not:
    """The negation of a named variable, in a clause of a `zero-one` instance."""

    variable: Hashable


def instance(
    problem: str | Problem,
    data: Any = (),
    *,
    k: Value | None = None,
    radius: object = None,
    balls: Iterable[Iterable[Hashable]] | None = None,
    vertices: Iterable[Hashable] | None = None,
    weight: Hashable | None = None,
    constraints: Iterable[tuple[Any, str, int]] = (),
    unit_lengths: bool = False,
    format: str | None = None,
    columns: Sequence[Hashable] | None = None,
    **more: Any,
) -> Instance:
    """An instance of `problem`, with exact lengths and any hashable names.

    Parameters
    ----------
    problem : str or Definition
        One of the built-in problems, or your own.
    data : optional
        For a graph, a NetworkX graph or edges `(u, v)` or `(u, v, length)`. For a set system, a
        list of sets or a dict from names to sets. For `sat`, clauses of signed numbers, and for
        `zero-one`, clauses of names and `Not(name)`. For a problem of the catalogue or of your own,
        the first argument of its definition. Edges and sets may also come as a pandas frame,
        records, a NumPy or SciPy matrix, a dict from edges to lengths or a NetworkX edge view.
    k : number, optional
        Ask whether a solution of value k or better exists, and not for the optimum.
    radius : number or str, optional
        The r of `spc`, `hd` or `dense-matching`.
    balls : iterable of sets, optional
        The sets in which a solution's members are counted, where the problem lists them.
    vertices : iterable, optional
        All vertices, elements or variables, isolated ones included.
    weight : hashable, optional
        The attribute or column that holds lengths: by default "weight", else "length", else a
        distance. If there is none, all lengths are 1.
    constraints : iterable, optional
        For `zero-one`: `(variables or {variable: coefficient}, "<=" or ">=" or "==", bound)`.
    unit_lengths : bool, default False
        Give every edge the length 1.
    format : str, optional
        Data with two readings is refused until this says what it is: "edges", "adjacency", "sets",
        "incidence" (a set a row) or "memberships" (a set and one of its elements a row).
    columns : pair, optional
        The two columns of a table that are to be read.
    **more
        The further arguments of a definition, such as `terminals=` or `capacity=`. `zero-one`
        takes linear terms as `minimise=` or `maximise=`.

    Returns
    -------
    Instance

    Notes
    -----
    Directions are dropped, as are loops, and the shortest of parallel edges counts. In a problem
    of the catalogue or of your own, loops stay, and a graph is directed if it is a `DiGraph` or
    with `directed=True`.

    Examples
    --------
    >>> instance("knapsack", [(2, 3), (4, 5)], capacity=5)
    <Instance knapsack: 2 numbers, capacity=5>
    >>> instance("spc", [("a", "b", 0.1), ("b", "c", 0.2)], radius=0.15)
    <Instance spc: 3 vertices, 2 edges, r=0.15>
    """
    kind = problem_named(problem)
    if kind.is_defined:
        usual = {"k": k, "radius": radius, "balls": balls, "vertices": vertices, "weight": weight}
        usual |= {"format": format, "columns": columns, "unit_lengths": unit_lengths or None}
        usual["constraints"] = None if is_left_out(constraints) else constraints
        more |= {key: value for key, value in usual.items() if value is not None}
        definition: Any = kind
        by_name = is_left_out(data) and definition.fields[0].name in more
        made: Instance = definition(*[data] * (not by_name), **more)
        return made
    problem = kind.name
    objective = {key: more.pop(key) for key in OBJECTIVES if kind.linear_rows and key in more}
    objective = {key: terms for key, terms in objective.items() if terms is not None}
    for key in more:
        raise UnknownKeyword(f"{problem} takes no {key}=")
    r = checked_radius(kind, radius, balls is not None)
    rows = list(constraints)
    if rows and not kind.linear_rows:
        raise InputError(f'{problem} takes no linear constraints; "zero-one" does')
    if k is not None and kind.sense == "exists" and not objective:
        raise InputError(f"{problem} takes no k: it asks only whether a solution exists")
    if isinstance(vertices, Iterable) and not isinstance(vertices, range | set | frozenset):
        vertices = list(vertices)  # it is read twice
    reading = Reading(
        kind.data,
        problem,
        vertices,
        weight,
        unit_lengths,
        format,
        columns,
        kind.data != "sets" and not kind.is_cover,
    )
    notes = reading.notes
    set_names: tuple[Hashable, ...] = ()
    loops: tuple[int, ...] = ()
    try:
        data, declared, *_ = recognised(data, reading)
        vertices = declared if vertices is None else vertices
        names = Names(None if vertices is None else in_order(vertices))
        if kind.is_cnf:
            core = formula_core(data, names)
        elif kind.linear_rows:
            core = program_core(data, rows, names, notes)
            if objective:
                return with_objective(core, objective, names, notes).with_k(k)
        elif kind.data == "sets":
            named = isinstance(data, Mapping)
            core = Core(problem, 0, sets=names.family(data.values() if named else data))
            if kind.solution == "sets":
                set_names = tuple(data if named else range(len(core.sets)))
        else:
            core, loops = graph_core(kind, data, names, r, notes)
        known = len(names.numbers)
        family = None if balls is None else names.family(plain_balls(balls, vertices))
        notes += [*names.word_caveats(), *names.lookalike_caveats(known)]
    except TypeError as error:
        raise InputError(f"this is not the data of a {problem} instance: {error}") from None
    core = replace(core, n=len(names.numbers), balls=family)
    bound = None if k is None else whole(k, "k")
    return Instance(core, tuple(names.numbers), bound, set_names, tuple(notes), loops)


class UnknownKeyword(InputError, TypeError):
    """Python itself would raise a TypeError."""


def is_left_out(argument: object) -> bool:
    return type(argument) is tuple and not argument


def with_objective(core: Core, given: dict[str, Any], names: Names, notes: list[str]) -> Instance:
    """With an objective, `zero-one` is solved through its definition in the catalogue."""
    from .kinds.structure_kinds import Listed

    if len(given) > 1:
        raise InputError("minimise and maximise exclude each other")
    ((key, terms),) = given.items()
    objective = [(literal_of(name, names), a) for name, a in weighted_terms(terms, names)]
    definition: Any = built_in_definition(core.problem, key[:3])
    made = definition(Listed(core.clauses, list(names.numbers)), core.rows, objective)
    instance: Instance = replace(made, notes=(*notes, *names.word_caveats()))
    return instance


def literal_of(name: Hashable, names: Names) -> int:
    return -literal_of(name.variable, names) if isinstance(name, Not) else names.number(name) + 1


def checked_radius(kind: Problem, radius: object, has_balls: bool) -> Exact | None:
    if has_balls and kind.balls == "no":
        raise InputError(f"{kind.name} takes no family of balls")
    if not has_balls and kind.balls == "required":
        ways = option("balls", flag="--balls FILE") + ', or "balls" in JSON'
        raise InputError(f"{kind.name} needs a family of balls (" + ways + ")")
    if radius is None:
        if kind.radius == "required":
            raise InputError(f"{kind.name} needs a radius (" + option("radius") + ")")
        return None if has_balls else kind.default_radius
    if kind.radius == "no" or has_balls:
        raise InputError(f"{kind.name} takes no radius" + " beside listed balls" * has_balls)
    r = exact(radius, "radius")
    if kind.data == "network" and r <= 0:
        raise InputError(f"the radius must be positive, not {spelled(r)}")
    if kind.data == "graph" and (r < 0 or r.denominator != 1):
        raise InputError(f"the radius of {kind.name} counts edges, so it cannot be {spelled(r)}")
    return r


def graph_core(
    kind: Problem, edges: Iterable[Any], names: Names, radius: Exact | None, notes: list[str]
) -> tuple[Core, tuple[int, ...]]:
    """The simple graph, and for a vertex cover problem the vertices that had a loop."""
    weighted = kind.data == "network"
    shortest: dict[tuple[int, int], Exact] = {}
    loops: list[Hashable] = []
    repeats = unequal = 0
    widths = set()
    for edge in edges:
        widths.add(len(edge))
        if len(edge) != 2 and (len(edge) != 3 or isinstance(edge, str | set | frozenset)):
            raise InputError(f"an edge is (u, v) or (u, v, length), not {edge!r}")
        first, second, *rest = in_order(edge)
        u, v = names.number(first), names.number(second)
        length = exact(rest[0]) if weighted and rest else 1
        if length.numerator < 0:
            raise InputError(f'length "{spelled(length)}" of {first!r} - {second!r} is negative')
        key = (u, v) if u < v else (v, u)
        if u == v:
            loops.append(first)
        elif key in shortest:
            repeats += 1
            unequal += shortest[key] != length
            shortest[key] = min(shortest[key], length)
        else:
            shortest[key] = length
    if weighted and len(widths) > 1:
        notes.append(Caveat("the edges that are given without a length have the length 1"))
    if loops:
        notes.append(loop_note(kind, loops))
    if repeats:
        kept = f", keeping the shortest (lengths differed in {unequal})" * (unequal > 0)
        notes.append(f"merged {repeats} parallel or opposite link{'s' * (repeats > 1)}{kept}")
    lengths = list(shortest.values()) if weighted else []
    numbers = [*lengths, radius or 0]
    scale = 1
    for denominator in {number.denominator for number in numbers}:
        scale = lcm(scale, denominator)
        if scale > MAX_SCALED:
            break
    if max(scale, max(numbers) * scale) > MAX_SCALED:
        raise InputError(f"over a common denominator, lengths pass {2 * MAX_DIGITS} digits")
    *scaled, r = (number.numerator * (scale // number.denominator) for number in numbers)
    core = Core(kind.name, 0, tuple(shortest), tuple(scaled), scale, None if radius is None else r)
    return core, tuple(sorted(set(map(names.number, loops)))) if kind.is_cover else ()


def loop_note(kind: Problem, loops: list[Hashable]) -> str:
    """Only for covers could a loop change the answer: it would force its vertex."""
    note = f"dropped {len(loops)} loop{'s' * (len(loops) > 1)}"
    if not kind.is_cover:
        return note
    exactly = "hitting-set" if kind.counts_size else "sparse-hs" if kind.balls != "no" else None
    hint = f"; {exactly} on the same edges requires such vertices" if exactly else ""
    return f"{note}, so a cover from solve need NOT hold a looped vertex such as {loops[0]!r}{hint}"


def formula_core(clauses: Iterable[Iterable[int]], names: Names) -> Core:
    family = tuple(tuple(whole(literal, "a literal") for literal in clause) for clause in clauses)
    names.declare_variables(family)
    return Core("sat", 0, clauses=family)


def program_core(
    clauses: Iterable[Iterable[Hashable]],
    constraints: list[tuple[Any, str, int]],
    names: Names,
    notes: list[str],
) -> Core:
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
    return Core("zero-one", 0, clauses=family, rows=tuple(rows))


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
