"""CNF for a program at one k, with a reading of each auxiliary variable that a proof can cite.

Cardinality rows use PySAT's totalizer. Each of its variables can be read as "at least j of these
literals", which lets a proof derive every clause from the row and trust nothing about the CNF.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from .rows import Program, Row

Terms = tuple[tuple[int, int], ...]  # (literal, weight)


class Threshold(NamedTuple):
    """The variable may be taken to be true exactly when the true terms weigh at least `least`."""

    terms: Terms
    least: int


class Counter(NamedTuple):
    """Clauses over inputs 1..size and the auxiliary variables after them, one a reading."""

    clauses: list[list[int]]
    readings: list[Threshold]


@dataclass
class Cnf:
    """Variables 1..`chosen` are the program's. Its solutions are the models, cut down to those."""

    chosen: int
    variables: int
    clauses: list[list[int]] = field(default_factory=list)
    origins: list[Row] = field(default_factory=list)  # for each clause, the row it comes from
    # For each auxiliary variable: its reading over a counter's inputs, and those inputs.
    counted: dict[int, tuple[Threshold, list[int]]] = field(default_factory=dict)

    def reading(self, variable: int) -> Threshold:
        (terms, least), inputs = self.counted[variable]
        return Threshold(tuple((inputs[place - 1], weight) for place, weight in terms), least)

    def add(self, row: Row, k: int | None) -> None:
        need = row.need(k)
        weights = row.weights or (1,) * len(row.literals)
        if need <= 0:
            return
        if need > sum(weights):
            clauses = [[]]  # type: list[list[int]]
        elif need <= min(weights):
            clauses = [list(row.literals)]
        else:
            inputs = [-literal for literal in row.literals]
            counter = at_most(weights, sum(weights) - need)
            fresh = range(self.variables + 1, self.variables + len(counter.readings) + 1)
            self.variables += len(fresh)
            for variable, reading in zip(fresh, counter.readings, strict=True):
                self.counted[variable] = (reading, inputs)
            table = [0, *inputs, *fresh]
            clauses = [[table[x] if x > 0 else -table[-x] for x in c] for c in counter.clauses]
        self.clauses += clauses
        self.origins += [row] * len(clauses)


def cnf(program: Program, k: int | None, tick: Callable[[], None] = lambda: None) -> Cnf:
    """The same program and k always give the same clauses. `tick` is called before each row."""
    formula = Cnf(program.variables, program.variables)
    for row in program.at(k):
        tick()
        formula.add(row, k)
    return formula


def diagram_size(row: Row, k: int | None) -> int:
    """No more auxiliary variables than this are made for a row with weights."""
    left = sum(row.weights or ())
    most, size = left - row.need(k), 0
    for place, weight in enumerate(row.weights or ()):
        size += max(0, min(1 << min(place, 60), most + 1, row.need(k), left))
        left -= weight
    return size


@lru_cache(maxsize=256)
def at_most(weights: tuple[int, ...], most: int) -> Counter:
    """A counter that lets the true inputs weigh at most `most`."""
    size = len(weights)
    if most == 0:
        return Counter([[-x] for x in range(1, size + 1)], [])
    # A totalizer grows with `most`, and a diagram with the smaller of it and what it leaves.
    if set(weights) != {1} or (size > 30 and 4 * most > 3 * size):
        return weighted_at_most(weights, most)
    import pycard

    # PySAT's own class passes 1 for the last 0. It then answers Ctrl-C by a jump out of C++ that
    # leaves its handler set, and the next Ctrl-C ends in a segmentation fault.
    tree, clauses, counts, top = pycard.itot_new(list(range(1, size + 1)), most, size, 0)
    pycard.itot_del(tree)
    clauses.append([-counts[most]])
    return Counter(clauses, list(totalizer_readings(clauses, size, top)))


def totalizer_readings(clauses: list[list[int]], size: int, top: int) -> Iterator[Threshold]:
    """Each clause says that some counts imply a larger one, and children come before parents."""
    support: dict[int, set[int]] = defaultdict(set, {x: {x} for x in range(1, size + 1)})
    least = dict.fromkeys(range(1, size + 1), 1)
    merged = set()
    for clause in clauses:
        head, body = max(clause), [-x for x in clause if x < 0]
        if head > 0:
            least[head] = sum(least[x] for x in body)
            for x in body:
                child = (head, min(support[x]))
                if child not in merged:
                    merged.add(child)
                    support[head] |= support[x]
    for variable in range(size + 1, top + 1):
        yield Threshold(tuple((x, 1) for x in sorted(support[variable])), least[variable])


def weighted_at_most(weights: tuple[int, ...], most: int) -> Counter:
    """A decision diagram: node (i, j) says that the inputs from i on weigh at least j."""
    size = len(weights)
    terms = tuple(enumerate(weights, 1))
    nodes = {(0, most + 1): size + 1}
    queue = list(nodes)
    clauses = [[-size - 1]]
    for i, j in queue:
        for taken, rest in (([], j), ([-i - 1], j - weights[i])):
            if rest <= 0:
                clauses.append([*taken, nodes[i, j]])
            elif rest <= sum(weights[i + 1 :]):
                if (i + 1, rest) not in nodes:
                    nodes[i + 1, rest] = size + len(nodes) + 1
                    queue.append((i + 1, rest))
                clauses.append([*taken, -nodes[i + 1, rest], nodes[i, j]])
    return Counter(clauses, [Threshold(terms[i:], j) for i, j in queue])
