"""Formulas in which every clause matters: minimally unsatisfiable, or with just one model."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import combinations, product
from random import Random
from typing import Any

from .graphs import graph, split

Clause = tuple[int, ...]


def clauses_over(n: int, widths: Iterable[int]) -> list[Clause]:
    return [
        tuple(sign * variable for sign, variable in zip(signs, variables, strict=True))
        for width in widths
        for variables in combinations(range(1, n + 1), width)
        for signs in product((1, -1), repeat=width)
    ]


@cache
def columns(n: int) -> list[int]:
    """For each literal, the assignments that make it true, as the bits of a number."""
    everything = (1 << (1 << n)) - 1
    true = [everything // ((1 << (1 << v)) + 1) for v in range(n)]
    return [everything, *true, *(everything ^ column for column in reversed(true))]


def models(n: int, clauses: Iterable[Clause]) -> int:
    table = columns(n)
    left = table[0]
    for clause in clauses:
        satisfied = 0
        for literal in clause:
            satisfied |= table[literal]
        left &= satisfied
    return left


def irredundant(random: Random, n: int, clauses: Sequence[Clause]) -> list[Clause]:
    """Each clause that is left rules out an assignment that no other does."""
    order = random.sample(clauses, len(clauses))
    own = [models(n, [clause]) for clause in order]
    later = [models(n, [])]
    for column in reversed(own):
        later.append(later[-1] & column)
    kept, earlier = [], later[0]
    for place, clause in enumerate(order):
        if earlier & later[len(order) - place - 1] != later[-1]:
            kept.append(clause)
            earlier &= own[place]
    return kept


class Style:
    """The widths, signs and favourite variables of one formula."""

    def __init__(self, random: Random, n: int, allowed: Sequence[int]) -> None:
        self.random, self.n = random, n
        self.allowed = [width for width in allowed if width <= n] or [n]
        short, widest = self.allowed[:3], random.choice(self.allowed)
        self.widths = random.choice(
            [short, short[1:] or short, short[-1:], [*short, widest], [*short[:2], widest, widest]]
        )
        self.positive = random.choice([0.5, 0.5, 0.5, 0.85, 0.15, None])  # None: one sign a clause
        self.hub = random.choice([0, 0, 0.5, 0.9])

    def variables(self, width: int = 0) -> list[int]:
        chosen = self.random.sample(range(1, self.n + 1), width or self.random.choice(self.widths))
        if 1 not in chosen and len(chosen) > 1 and self.random.random() < self.hub:
            chosen[0] = 1
        return chosen

    def clause(self) -> Clause:
        p = self.random.randint(0, 1) if self.positive is None else self.positive
        return tuple(v if self.random.random() < p else -v for v in self.variables())

    def padded(self, clauses: Iterable[Clause]) -> list[Clause]:
        """A clause that is too short becomes two longer ones that say the same."""
        done, pending = [], list(clauses)
        while pending:
            clause = pending.pop()
            if len(clause) >= self.allowed[0]:
                done.append(clause)
            else:
                v = self.random.choice(sorted({*range(1, self.n + 1)} - {*map(abs, clause)}))
                pending += [(*clause, v), (*clause, -v)]
        return done


def scattered(style: Style) -> list[Clause]:
    return [style.clause() for _ in range(style.random.randint(2, 2 * style.n + 2))]


def refuted(style: Style) -> list[Clause]:
    """Random clauses until there is no model, and then only those that are needed."""
    clauses: list[Clause] = []
    left = models(style.n, [])
    while left and len(clauses) < 12 * style.n:
        clauses.append(style.clause())
        left &= models(style.n, clauses[-1:])
    return irredundant(style.random, style.n, clauses)


def unresolved(style: Style) -> list[Clause]:
    """Resolution backwards from the empty clause. With n + 1 clauses, none is smaller."""
    random, widest = style.random, max(2, *style.widths)
    clauses: list[Clause] = [()]
    grow = random.choice([0.1, 0.5, 0.9])
    first = min(widest, style.n) * (random.random() < 0.4)
    if first:  # one longest clause, all of whose literals are false
        clauses = [tuple(range(1, first + 1)), *((-v,) for v in range(1, first + 1))]
    for v in range(first + 1, style.n + 1):
        short = [clause for clause in clauses if len(clause) < widest]
        if short and random.random() < grow:  # v joins some clauses, and is false
            takers = sorted(short, key=lambda clause: -len(clause) * random.random())
            takers = takers[: random.choice([1, 1, 2, 3, len(takers)])]
            clauses = [(*clause, v) if clause in takers else clause for clause in clauses]
            clauses.append((-v,))
            continue
        clause = clauses.pop(random.randrange(len(clauses)))
        mixed, cut = random.sample(clause, len(clause)), random.randint(0, len(clause))
        cut = min(max(cut, len(clause) - widest + 1), widest - 1)
        shared = random.randint(0, min(cut, widest - 1 - len(clause) + cut))
        clauses += [(*mixed[:cut], v), (*mixed[cut - shared :], -v)]
    return irredundant(random, style.n, style.padded(clauses))


def pinned(style: Style) -> list[Clause]:
    """Clauses with just one true literal each under one assignment, which others then force."""
    random, n = style.random, style.n
    true = {v: random.choice([v, -v]) for v in range(1, n + 1)}
    clauses = []
    for _ in range(random.randint(1, n + 2)):
        chosen = style.variables(max(style.widths) if random.random() < 0.6 else 0)
        one = random.choice(chosen)
        clauses.append(tuple(true[v] if v == one else -true[v] for v in chosen))
    force = random.choice([1, 1, 0.6, 0]) if style.allowed[0] < 3 else random.choice([0.3, 0])
    for v in range(1, n + 1):
        if random.random() < force:
            clauses += style.padded([(true[v],)])
    return clauses


def chained(style: Style) -> list[Clause]:
    """A chain of implications, closed to a cycle or pinned at its ends."""
    n = style.n
    ends: Any = style.random.choice([[(1,), (-n,)], [(1,)], [(1, -n), (1, 2), (-1, -2)], [(1, -n)]])
    return style.padded([*((-v, v + 1) for v in range(1, n)), *ends])


def rivalries(style: Style) -> list[Clause]:
    """The edges of a graph exclude each other, and some groups of its vertices need a true one."""
    random, n = style.random, style.n
    edges = sorted(graph(random, n))
    order, width = random.sample(range(1, n + 1), n), random.randint(1, 3)
    groups = [tuple(order[i : i + width]) for i in range(0, n, width)]
    needed = groups[: random.randint(1, len(groups))]
    return style.padded([*((-u, -v) for u, v in edges), *needed])


def formula(random: Random, n: int, allowed: Sequence[int]) -> list[Clause]:
    """A formula on the edge, or one literal or clause away from it, perhaps beside others."""
    if n >= 2 * max(2, allowed[0]) and random.random() < 0.2:
        first = min(max(split(n, random)[0], 2, allowed[0]), n - max(2, allowed[0]))
        beside = Style(random, n - first, allowed)
        extra: list[Clause] = random.choice([pinned, scattered])(beside)
        moved = [tuple(x + first if x > 0 else x - first for x in clause) for clause in extra]
        return formula(random, first, allowed) + moved
    style = Style(random, n, allowed)
    families = [unresolved, refuted, pinned, scattered, chained, rivalries]
    family = random.choices(
        families, [6, 3 if n <= 7 else 0.7, 4, 1.5, 0.5 * (n > 2), 2 * (n > 2)]
    )[0]
    clauses = family(style)
    if family is not scattered and random.random() < 0.4:
        place = random.randrange(len(clauses))
        near = list(clauses.pop(place))
        near[random.randrange(len(near))] *= -1
        clauses += [tuple(near)] * (random.random() < 0.7)
    if random.random() < 0.2:
        clauses += [style.clause() for _ in range(random.randint(1, n))]
    return signed(random, n, clauses) if family is not refuted else clauses


def signed(random: Random, n: int, clauses: list[Clause]) -> list[Clause]:
    """Negating variables changes no answer. Often it leaves a longest clause all of one sign."""
    sign = {v: random.choice([1, -1]) for v in range(1, n + 1)}
    mood = random.choice([0, 0, 1, -1])
    for clause in sorted(clauses, key=len)[-random.choice([1, len(clauses)]) :] if mood else ():
        sign |= {abs(x): mood if x > 0 else -mood for x in clause}
    return [tuple(sign[abs(x)] * x for x in clause) for clause in clauses]
