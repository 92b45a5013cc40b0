"""Refutes a formula: Farkas lemmas rule out its Boolean models, and clause steps do the rest."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from sparsehs_problems.core import Core

from ...backends.minisat import Glucose
from ...proof_log import Step
from ...search import Search, Stopped
from ..auto import automatically
from .formula import ArithmeticFormula
from .simplex import Lemma, Limit, Simplex, signed

MAX_SPLITS = 300  # of integer forms: branching need not end where they are unbounded
SLICE = 2000  # conflicts between looks at the clock


def refute(formula: ArithmeticFormula, deadline: float | None) -> list[Step] | None:
    """The proof, or None if there is a model. Raises `Stopped` when a budget is spent.

    Each integer case split adds an atom to the formula. No clause holds it, so it changes nothing.
    """
    lemmas = sufficient_lemmas(formula, Search(Core("sat", 0), deadline=deadline))
    if lemmas is None:
        return None
    written = formula.numbering()
    clauses = formula.clauses()
    everything = tuple(tuple(written[x] for x in c) for c in (*clauses, *map(clause_of, lemmas)))
    search = Search(Core("sat", formula.variables, clauses=everything), deadline=deadline)
    automatically(search)
    if search.refuted is None:
        raise Stopped
    steps = search.refuted.steps
    for step in steps:
        if step[0] == "given" and step[3] > len(clauses):
            lemma = lemmas[step[3] - len(clauses) - 1]
            step[2:] = (
                "farkas",
                [x for literal, factor in lemma for x in (written[literal], factor)],
            )
    return steps


def clause_of(lemma: Lemma) -> list[int]:
    return [-literal for literal, _ in lemma]


def sufficient_lemmas(formula: ArithmeticFormula, clock: Search) -> list[Lemma] | None:
    simplex = Simplex(formula)
    lemmas: list[Lemma] = []
    fresh = list(order_lemmas(simplex))
    splits: list[int] = []
    with Glucose(bootstrap_with=formula.clauses()) as solver:
        while True:
            clock.tick()
            lemmas += fresh
            solver.append_formula(map(clause_of, fresh))
            satisfiable, fresh = solver.solve_within(SLICE), []
            if satisfiable is False:
                return lemmas
            if satisfiable is None:
                continue
            true = set(solver.get_model())
            cases = [split if split in true else -split for split in splits]
            fresh = simplex.conflicts([*decisive_atoms(formula, true), *cases], clock.tick)
            if fresh:
                continue
            split = simplex.split(cutting=len(splits) % 2 == 1)
            if split is None:
                return None
            if len(splits) == MAX_SPLITS:
                raise Stopped
            splits.append(abs(formula.at_least(*split)))
            simplex.add_atom(splits[-1])


def order_lemmas(simplex: Simplex) -> Iterator[Lemma]:
    """Each bound on a form implies the next weaker one."""
    lower: dict[int, list[Limit]] = defaultdict(list)
    for bound in simplex.bounds.values():
        if bound.side > 0:
            lower[bound.column].append(bound)
    for bounds in lower.values():
        for weak, strong in pairwise(sorted(bounds)):
            if strong.value > signed(simplex.bounds[-weak.literal].value, -1):
                yield (strong.literal, 1), (-weak.literal, 1)


def decisive_atoms(formula: ArithmeticFormula, true: set[int]) -> list[int]:
    """Enough of the true atom literals to make the formula true, whatever the others are."""
    seen: set[int] = set()
    stack = [next(filter(true.__contains__, clause)) for clause in formula.required]
    while stack:
        literal = stack.pop()
        if literal in seen:
            continue
        seen.add(literal)
        if literal in formula.gates:
            stack += formula.gates[literal]
        elif -literal in formula.gates:
            stack.append(next(-x for x in formula.gates[-literal] if -x in true))
    return [literal for literal in seen if abs(literal) in formula.atoms]
