"""Lists planar 2P1N formulas, and grows larger ones from small ones by steps that keep them so.

Each step replaces a vertex or an edge of the variable-clause graph by a small plane piece, and
never makes an unsatisfiable formula satisfiable. That is how rare formulas are reached often.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from itertools import permutations

from ..orbits import collections
from ..picking import Pick, one, shuffled
from ..relabelling import moved
from .formulas import Clause, clauses_over, models

Formula = tuple[Clause, ...]
Clauses = list[list[int]]

SEED_SIZE = 4  # the least size at which some formula is unsatisfiable


def renamed(places: Sequence[int], clause: Iterable[int]) -> Clause:
    return tuple(sorted(moved(clause, places), key=abs))


def is_planar_formula(clauses: Iterable[Clause]) -> bool:
    """Whether the graph that joins each clause to its variables is planar."""
    import networkx as nx

    edges = [(-number, abs(x)) for number, clause in enumerate(clauses) for x in clause]
    return bool(nx.is_planar(nx.Graph(edges)))


@cache
def planar_2p1n_formulas(n: int, *, labelled: bool = False) -> tuple[Formula, ...]:
    """Multisets of clauses with each variable twice positive and once negative."""
    wanted = Counter({x: 2 if x > 0 else 1 for x in range(-n, n + 1) if x})

    def fits(chosen: Formula) -> Callable[[Clause], bool]:
        # Clauses come in the order of their first variable, so the first unfinished one is next.
        missing = (wanted - Counter(x for clause in chosen for x in clause)).keys()
        first = min(map(abs, missing), default=0)
        return lambda clause: abs(clause[0]) == first and all(x in missing for x in clause)

    items = sorted(clauses_over(n, (2, 3)), key=lambda clause: abs(clause[0]))
    orders = () if labelled else permutations(range(1, n + 1))
    return tuple(
        formula
        for formula in collections(items, (partial(renamed, o) for o in orders), fits, copies=2)
        if sum(map(len, formula)) == 3 * n and is_planar_formula(formula)
    )


@cache
def unsatisfiable_seeds() -> list[Formula]:
    return [each for each in planar_2p1n_formulas(SEED_SIZE) if not models(SEED_SIZE, each)]


def split_clause(clauses: Clauses, clause: list[int], literal: int, y: int) -> None:
    """(a | b | literal) becomes (a | y), (b | y), (literal | -y), which imply it."""
    clauses.remove(clause)
    clauses += [[x, -y if x == literal else y] for x in clause]


def split_variable(clauses: Clauses, clause: list[int], literal: int, y: int) -> None:
    """y implies the positive literal. It joins it in this 2-clause, and replaces it elsewhere."""
    other = next(other for other in clauses if literal in other and other is not clause)
    other[other.index(literal)] = y
    clause.append(y)
    clauses.append([literal, -y])


def lengthen(clauses: Clauses, clause: list[int], literal: int, y: int) -> None:
    """-y takes the literal's place, and implies it by way of y + 1."""
    clause[clause.index(literal)] = -y
    clauses += [[y, y + 1], [y, y + 1], [-y - 1, literal]]


def rewired(clauses: Clauses, first: tuple[int, int], second: tuple[int, int]) -> Clauses:
    """The formula with the literals at two places exchanged, or as it is if that spoils it."""
    changed = [list(clause) for clause in clauses]
    (i, a), (j, b) = first, second
    changed[i][a], changed[j][b] = clauses[j][b], clauses[i][a]
    distinct = all(len(set(map(abs, clause))) == len(clause) for clause in changed)
    return changed if distinct and is_planar_formula(map(tuple, changed)) else clauses


def grown(pick: Pick, n: int, *, hard: bool) -> Formula:
    """A `hard` formula is unsatisfiable."""
    size = SEED_SIZE if hard else pick(2, min(n, SEED_SIZE))
    seeds = unsatisfiable_seeds() if hard else planar_2p1n_formulas(size)
    clauses = [list(clause) for clause in one(pick, seeds)]
    while size < n:
        places = [(clause, x) for clause in clauses for x in clause]
        steps = [(split_clause, c, x) for c, x in places if len(c) == 3]
        steps += [(split_variable, c, x) for c, x in places if len(c) == 2 and x > 0]
        steps += [(lengthen, c, x) for c, x in places if size + 2 <= n]
        step, clause, literal = one(pick, steps)
        step(clauses, clause, literal, size + 1)
        size += 2 if step is lengthen else 1
    spots = [(i, a) for i, clause in enumerate(clauses) for a in range(len(clause))]
    for _ in range(0 if hard else pick(0, n)):
        clauses = rewired(clauses, one(pick, spots), one(pick, spots))
    names = shuffled(pick, range(1, n + 1))
    return tuple(renamed(names, clause) for clause in shuffled(pick, clauses))
