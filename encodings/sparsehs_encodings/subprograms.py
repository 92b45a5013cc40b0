"""An instance as programs over separate variables, which must all have a solution.

Most problems are one program. hd and highway-dimension have one for each ball that matters.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count, pairwise
from typing import NamedTuple

from sparsehs_problems.core import Core
from sparsehs_problems.errors import InputError
from sparsehs_problems.shortest_paths import distances, shortest_paths

from .cnf import Cnf, cnf
from .linear import MAX_PATHS, at_most_k, listed_paths, path_row, program
from .rows import Program

MAX_ROWS = 1_000_000  # of all balls together


class Subprogram(NamedTuple):
    """`centres` is empty unless it is the hubs for their balls, while low <= 2r <= high."""

    program: Program
    variables: Sequence[int]  # those of the program that its rows may use, counted from 1
    centres: tuple[int, ...] = ()  # the first has the largest ball, which holds the others
    low: int = 0
    high: int = 0


class Placed(NamedTuple):
    """A part's CNF, and the number that each of its variables has in the joint one."""

    part: Subprogram
    formula: Cnf
    numbers: dict[int, int]


def parts(core: Core) -> list[Subprogram]:
    if core.kind.solution != "covers":
        whole = program(core)
        return [Subprogram(whole, range(1, whole.variables + 1))]
    found = []
    rows = 0
    for low, high in critical_spans(core):
        for part in ball_parts(core, low, high):
            found.append(part)
            rows += len(part.program.rows)
            if rows > MAX_ROWS:
                raise InputError(
                    f"the balls together are past the limit of {MAX_ROWS} constraints; "
                    "`solve` takes one at a time, and `export` writes out the decisive one"
                )
    return found


def critical_spans(core: Core) -> list[tuple[int, int]]:
    """Ranges of 2r within which the balls stay the same and no path comes into range."""
    if core.kind.covers_one_radius:
        return [(core.span, core.span)]
    total = sum(core.lengths)
    marks = {1, total + 1}
    for v in range(core.n):
        marks.update(distances(core.adjacent, [v], total).values())
    return [(low, beyond - 1) for low, beyond in pairwise(sorted(marks - {0}))]


def ball_parts(core: Core, low: int, high: int) -> Iterator[Subprogram]:
    """The hubs for a ball serve each ball inside it, so only maximal balls get a part."""
    balls = [frozenset(distances(core.adjacent, [v], low)) for v in range(core.n)]
    served: dict[int, list[int]] = {}
    for v in sorted(range(core.n), key=lambda v: -len(balls[v])):
        host = next((u for u in sorted(balls[v]) if u in served and balls[v] <= balls[u]), v)
        served.setdefault(host, []).append(v)
    paths = listed_paths(shortest_paths(core.adjacent, low), MAX_PATHS)
    through: list[list[int]] = [[] for _ in range(core.n)]
    for number, path in enumerate(paths):
        for v in path:
            through[v].append(number)
    numbers = {path: number for number, path in enumerate(paths)}
    shorter = [
        [numbers.get(rest if rest[0] < rest[-1] else rest[::-1]) for rest in (path[1:], path[:-1])]
        for path in paths
    ]
    row = cache(lambda number: path_row(paths[number]))
    for host, centres in served.items():
        touching = set().union(*(through[v] for v in balls[host]))
        # A path needs no row of its own if it still counts without one of its ends.
        kept = sorted(number for number in touching if touching.isdisjoint(shorter[number]))
        used = sorted(set().union(*(paths[number] for number in kept)))
        rows = [*map(row, kept), at_most_k(used, ("size", []))]
        yield Subprogram(Program(core.n, rows), [v + 1 for v in used], tuple(centres), low, high)


def choice_numbers(found: list[Subprogram]) -> list[dict[int, int]]:
    """For each part, the joint numbers of its variables. One part follows the other."""
    joint = count(1)
    return [{v: next(joint) for v in part.variables} for part in found]


def joint_cnf(found: list[Subprogram], k: int | None) -> list[Placed]:
    """The counters' variables come after the choices of all parts."""
    joint = count(sum(len(part.variables) for part in found) + 1)
    placed = []
    for part, numbers in zip(found, choice_numbers(found), strict=True):
        formula = cnf(part.program, k)
        counters = {v: next(joint) for v in range(formula.chosen + 1, formula.variables + 1)}
        placed.append(Placed(part, formula, numbers | counters))
    return placed


def joined(placed: list[Placed]) -> tuple[int, list[list[int]]]:
    """The number of variables and the clauses of the joint CNF."""
    clauses = [
        [numbers[x] if x > 0 else -numbers[-x] for x in clause]
        for _, formula, numbers in placed
        for clause in formula.clauses
    ]
    return sum(len(each.numbers) for each in placed), clauses
