"""CaDiCaL on the CNF of a program. Its proof becomes certificate steps."""

from collections.abc import Generator
from contextlib import closing
from itertools import chain

from sparsehs_checker import lrat
from sparsehs_checker.dimacs import Formula
from sparsehs_encodings.cnf import Cnf, cnf
from sparsehs_encodings.rows import Program

from ..backends import cadical
from ..backends.cnf_derivation import Derivation
from ..proof_log import ProofLog, Step
from ..search import Search
from .cdcl import TooHard
from .driver import Decision


def decide(model: Program, k: int | None, search: Search, budget: float = float("inf")) -> Decision:
    """Raises `TooHard` after `budget` slices."""
    with closing(attempts(model, k, search)) as slices:
        for outcome in slices:
            if outcome is not None:
                return outcome
            if (budget := budget - 1) <= 0:
                break
    raise TooHard


def attempts(
    model: Program, k: int | None, search: Search
) -> Generator[Decision | None, None, None]:
    """Yields None after each slice of the search, and then its outcome."""
    formula = cnf(model, k, search.tick)
    search.work += 10 + len(formula.clauses) / 100
    with closing(cadical.slices(Formula(formula.variables, formula.clauses), search)) as slices:
        for answer in slices:
            if answer is None:
                yield None
            elif isinstance(answer, list):
                yield translate(answer, formula, search)
            else:
                if search.core.kind.sense == "min":  # it also sets what no clause asks for
                    answer = answer.intersection(chain.from_iterable(formula.clauses))
                yield frozenset(x - 1 for x in answer if x <= model.variables)


def translate(steps: list[lrat.Step], formula: Cnf, search: Search) -> list[Step]:
    log = ProofLog(formula.chosen)
    derivation = Derivation(formula, log)
    ids: dict[int, int] = {}
    last = 0
    for _, lemma, literals, hints in steps:
        search.tick()
        for hint in hints:
            if hint not in ids:
                ids[hint] = derivation.clause(hint - 1)
        last = ids[lemma] = log.clause(literals, [ids[hint] for hint in hints])
    return log.trimmed(last)
