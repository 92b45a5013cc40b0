"""Clauses over the variables 1..n, with weights if their class has them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import product
from random import Random
from typing import Any

from sparsehs_problems.core import Core
from sparsehs_problems.instance import Instance
from sparsehs_problems.kinds.structures import Clauses

from .generator import DataWords, Setting
from .picking import Pick, one, several, shuffled
from .relabelling import Relabelling
from .structured import formulas
from .structured.systems import Groups
from .structures import Piece, StructureGenerator


def formula(n: int, clauses: Iterable[formulas.Clause]) -> Instance:
    return Instance(Core("sat", n, clauses=tuple(clauses)), tuple(range(1, n + 1)))


class FormulaGenerator(StructureGenerator):
    """A further formula shares the first one's variables. It is short, as it often has to hold."""

    signs = (1, -1)

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.weighted, self.widths = self.kind.made.weighted, self.limits.widths

    def parts(self, value: Clauses) -> list[Piece]:
        return list(map(Piece, value.clauses, value.weights or [1] * len(value)))

    def made(self, n: int, pieces: Iterable[Piece], names: tuple[Any, ...] = ()) -> Any:
        pieces = list(pieces)
        weights = tuple(weight for _, weight in pieces if self.weighted)
        return self.kind.made(names or tuple(range(1, n + 1)), tuple(c for c, _ in pieces), weights)

    def possible(self, n: int) -> Groups:
        return formulas.clauses_over(n, self.widths)

    def most(self, n: int) -> int:
        return self.limits.max_clauses - 1 if self.weighted else self.limits.max_clauses

    def symmetries(self, n: int) -> Iterator[Sequence[int]]:
        for order in super().symmetries(n):
            yield from product(*((v, -v) if self.limits.negation else (v,) for v in order))

    def every(self, at: Setting) -> Iterable[Clauses]:
        return super().every(at) if self.role == "first" else self.listed(at.size, 1, ())

    def draw(self, pick: Pick, at: Setting) -> Any:
        value = self.drawn(pick, at.size)
        count = len(value) if self.role == "first" else pick(0, len(value))
        return self.with_parts(value, self.parts(value)[:count])

    def groups(self, pick: Pick, n: int) -> Groups:
        if not (n and self.widths):
            return []
        shortest, widest = (
            cache(lambda: min(n, one(pick, self.widths[:3]))),
            min(n, self.widths[-1]),
        )

        def literals(used: Sequence[int]) -> list[int]:
            return [x for v in range(1, n + 1) if v not in map(abs, used) for x in (v, -v)]

        def clause() -> tuple[int, ...]:
            chosen: list[int] = []
            for _ in range(pick(shortest(), widest)):
                chosen.append(one(pick, literals(chosen)))
            return tuple(chosen)

        has_core = self.limits.negation and pick(0, 2) > 0
        clauses = several(pick, 2 * n, clause)
        if not has_core:
            return clauses
        # The leaves of a decision tree are unsatisfiable, and without one of them nearly so.
        paths: Groups = [()]
        while paths:
            path = paths.pop()
            if len(path) == widest or (len(path) >= self.widths[0] and not pick(0, 1)):
                clauses.append(path)
            else:
                v = one(pick, literals(path)[::2])
                paths += [(*path, -v), (*path, v)]
        return list(shuffled(pick, clauses[:-1] if pick(0, 3) == 3 else clauses))

    def family(self, random: Random, n: int) -> Groups:
        return formulas.formula(random, n, self.widths)

    def plain_ones(self, random: Random, n: int) -> Iterator[Clauses]:
        for _ in range(12 if n > 8 else 0):  # large ones are rare where images are costly
            style = formulas.Style(random, n, self.widths[:3])
            clauses = formulas.signed(random, n, formulas.unresolved(style))
            if random.random() < 0.5:  # the nearest satisfiable formula
                clauses.pop(random.randrange(len(clauses)))
            yield self.shuffled(random, self.made(n, map(Piece, clauses)))

    def mutate(self, random: Random, value: Clauses, at: Setting) -> Any:
        if self.widths[0] > 1 or random.random() > 1 / 9:
            return super().mutate(random, value, at)
        n = self.size(value)
        pinned = random.sample(range(1, n + 1), random.choice([n, random.randint(0, n)]))
        return self.plus(value, *(Piece((random.choice([v, -v]),)) for v in pinned))

    def eliminations(self, value: Clauses) -> Iterator[tuple[Any, int]]:
        """First with a variable set to true or false."""
        for v, sign in product(self.droppable(value), self.signs):
            left = (piece for piece in self.parts(value) if sign * v not in piece.members)
            yield self.with_parts(value, left), v
        yield from super().eliminations(value)

    def permutation(self, random: Random, value: Clauses, negate: bool = False) -> Sequence[int]:
        places = super().permutation(random, value)
        return [random.choice([v, -v]) for v in places] if negate else places

    def follows(self, value: Clauses, relabelling: Relabelling) -> bool:
        return len(relabelling.places) == self.size(value)

    def relabel(self, value: Clauses, relabelling: Relabelling) -> Any:
        copy, random = super().relabel(value, relabelling), relabelling.random
        if random is None:
            return copy
        return replace(copy, clauses=tuple(tuple(random.sample(c, len(c))) for c in copy))

    def degenerate(self, value: Clauses) -> Iterator[tuple[str, Any]]:
        yield "an empty clause", self.plus(value, Piece(()))
        for place, (clause, weight) in self.ends(value):
            twice = (clause[0], *clause) if len(clause) < 3 else (clause[0], *clause[:-1])
            yield "a repeated literal", self.changed(value, place, Piece(twice, weight))
            always = Piece((-clause[0], *clause[:2]), weight)
            yield "a clause with x and not x", self.plus(value, always)
        yield from super().degenerate(value)

    def words(self, name: str) -> DataWords:
        limits = f"at most {self.most(0)} clauses of 1 to 3 literals"
        limits += ", weights 1 or 2" if self.weighted else ""
        return DataWords("formulas", "variables", limits)
