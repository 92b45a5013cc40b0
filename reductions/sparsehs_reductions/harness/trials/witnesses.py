"""Lists the witnesses of an instance: all of them up to a cap, and a varied choice beyond it.

Nothing here is trusted with a witness, as the checker reads each one. That a list is complete
rests on the encoding, and on the SAT solver.
"""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache, reduce
from itertools import combinations, islice, product
from math import prod
from operator import or_
from random import Random
from typing import NamedTuple

from sparsehs_encodings.cnf import Cnf, diagram_size
from sparsehs_encodings.lazy import LazyProgram
from sparsehs_encodings.linear import TooManyPaths, ball_program, lazy_program, program
from sparsehs_encodings.rows import Program, Row
from sparsehs_problems.core import Core
from sparsehs_problems.solution_shapes import Cover, Witness

from ...memo import Memo, is_tiny

LISTED = ("sets", "matching", "adjacency", "formula")  # with few rows, over the choices alone
CONFLICTS = 5000  # for one more witness; past them the list ends, and is called incomplete
MOST_NODES = 20_000  # for a weighted sum; past them only the first witness is known


class Witnesses(NamedTuple):
    found: list[Witness]
    complete: bool


def among_all(memo: Memo, k: int | None, first: Witness, cap: int, seed: int) -> Witnesses | None:
    """As `witnesses`, for an instance so small that its solutions are listed once for all k."""
    core = memo.instance.core
    if cap < 3 or not is_tiny(core) or core.kind.constraints not in LISTED:
        return None
    if memo.listing is None:
        memo.listing = all_solutions(program(core), core.kind.sense == "max")
    sign = -1 if core.kind.sense == "max" else 1
    found = [w for w, value in memo.listing if k is None or sign * value <= sign * k]
    if len(found) <= cap:
        return Witnesses(found, True)
    inner = found[1:-1]  # they are sorted by size
    random = shuffler(seed, len(inner))
    chosen = dict.fromkeys([first, found[-1], found[0], *(inner[i] for i in random[:cap])])
    return Witnesses(list(chosen)[:cap], False)


@lru_cache(maxsize=1024)
def shuffler(seed: int, count: int) -> list[int]:
    return Random(seed).sample(range(count), count)


@cache
def cube(n: int) -> tuple[list[frozenset[int]], list[int]]:
    """All subsets by size, and for each variable the places of those that hold it, as bits."""
    subsets = [frozenset(s) for size in range(n + 1) for s in combinations(range(n), size)]
    return subsets, [sum(1 << i for i, s in enumerate(subsets) if x in s) for x in range(n)]


def all_solutions(model: Program, maximise: bool) -> list[tuple[frozenset[int], int]]:
    """Each with its value. Clauses, which most rows are, are tested on all subsets at once."""
    subsets, holding = cube(model.variables)
    left = (1 << len(subsets)) - 1
    others = []
    for row in model.at(None):
        if row.is_clause:
            left &= reduce(
                or_, (holding[x - 1] if x > 0 else ~holding[-x - 1] for x in row.literals), 0
            )
        else:
            others.append(row)
    found = [s for s, bit in zip(subsets, reversed(f"{left:b}"), strict=False) if bit == "1"]
    for row in others:
        if row.weights is None and all(x < 0 for x in row.literals):
            members, most = {-x - 1 for x in row.literals}, len(row.literals) - row.bound
            found = [s for s in found if len(s & members) <= most]
        else:
            found = [s for s in found if row.holds(s)]
    balls = [{abs(x) - 1 for x in row.literals} for row in model.rows if row.slope]
    best = min if maximise else max
    return [(s, best([len(s & ball) for ball in balls] or [0])) for s in found]


def witnesses(core: Core, k: int | None, first: Witness, cap: int, random: Random) -> Witnesses:
    """At most `cap` solutions of value k or better, beginning with the known one, `first`."""
    if cap == 1 or core.kind.covers_every_radius:
        return Witnesses([first], False)
    try:
        if isinstance(first, tuple):
            return ball_witnesses(core, k, first, cap, random)
        found, complete = points(lazy_program(core), k, first, cap, random)
    except TooManyPaths:
        return Witnesses([first], False)
    return Witnesses(list(found), complete)


def points(
    lazy: LazyProgram, k: int | None, first: frozenset[int], cap: int, random: Random
) -> tuple[list[frozenset[int]], bool]:
    from sparsehs_certificates.backends.minisat import Minicard

    model, n = lazy.program, lazy.inputs
    variables = range(1, n + 1)
    weighted = Cnf(model.variables, model.variables)
    found = [first]
    if sum(diagram_size(row, k) for row in model.at(k)) > MOST_NODES:
        return found, False
    with Minicard() as solver:

        def add(rows: Iterable[Row]) -> None:
            for row in rows:
                if row.weights is not None:
                    weighted.add(row, k)
                elif row.need(k) == 1:
                    solver.add_clause(row.literals)
                else:
                    solver.add_atmost([-x for x in row.literals], len(row.literals) - row.need(k))
            solver.append_formula(weighted.clauses)
            weighted.clauses.clear()

        add(model.at(k))
        for density in densities(random):
            solver.add_clause([-v if v - 1 in found[-1] else v for v in variables])
            solver.set_phases([v if random.random() < density else -v for v in variables])
            while more := solver.solve_within(CONFLICTS):
                chosen = frozenset([x - 1 for x in solver.get_model() if x > 0])
                if not (rows := lazy.missing(chosen)):
                    break
                add(rows)
            if not more or len(found) == cap:
                break
            found.append(frozenset([x for x in chosen if x < n]))
    return found, more is False


def densities(random: Random) -> Iterator[float]:
    """Maps tend to fail on solutions that hold more than they need, so the fullest comes first."""
    yield from (1, 0)
    while True:
        yield random.random()


def ball_witnesses(
    core: Core, k: int | None, first: tuple[Cover, ...], cap: int, random: Random
) -> Witnesses:
    """A witness of `hd` is an independent choice of hubs for each ball."""
    options = []
    complete = True
    for cover in first:
        for centre in cover.centres:
            model = LazyProgram(ball_program(core, centre, core.span), core.n)
            found, all_found = points(model, k, frozenset(cover.hubs), cap, random)
            complete &= all_found
            options.append(
                [Cover(tuple(sorted(h)), (centre,), core.span, core.span) for h in found]
            )
    if prod(map(len, options)) <= cap:
        return Witnesses(list(product(*options)), complete)
    varied = (tuple(map(random.choice, options)) for _ in range(4 * cap))
    start = tuple(choices[0] for choices in options)
    return Witnesses(list(islice(dict.fromkeys([start, *varied]), cap)), False)
