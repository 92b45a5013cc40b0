"""A certificate's bound as a CNF of the constraints that it cites, and an LRAT proof for that."""

from collections.abc import Iterator

from sparsehs_checker import Rejected, lrat
from sparsehs_checker.dimacs import Formula
from sparsehs_checker.logic import Sat
from sparsehs_encodings.cnf import Cnf
from sparsehs_encodings.counter_order import clustered
from sparsehs_encodings.rows import Row
from sparsehs_encodings.writers import comments, dimacs_body
from sparsehs_problems.errors import CertificationError

from ..search import Search
from .lrat_trimming import Refutation, needed
from .proved_bound import DISAGREEMENT, Export, ProvedBound, as_row, clock, label


def as_lrat(bound: ProvedBound, time_limit: float | None) -> Export:
    """Translates a proof by clauses. Any other is found anew, or else `Stopped` is raised."""
    rows: dict[str, Row] = {}
    if isinstance(bound.problem, Sat):  # all of a user's clauses stay, under their own numbers
        for number, clause in enumerate(bound.problem.clauses, 1):
            rows[label(("clause", number))] = as_row(clause)
    rows |= bound.cited()
    encoding = Cnf(bound.problem.variables, bound.problem.variables)
    firsts, origins = {}, []
    for text, row in zip(rows, clustered(list(rows.values())), strict=True):
        firsts[text] = len(encoding.clauses) + 1
        encoding.add(row, bound.goal)
        if not text.startswith("clause") and firsts[text] <= len(encoding.clauses):
            origins.append(f"clauses {firsts[text]} to {len(encoding.clauses)}: {text}")
    formula = Formula(encoding.variables, encoding.clauses)
    by_clauses = all(row.is_clause for row in rows.values()) and not any(
        step[0] in ("define", "sum") for step in bound.steps
    )
    if by_clauses:
        steps = translated(bound, firsts, len(formula.clauses))
    else:
        steps = solved(formula, clock(time_limit))
    proof = list(lrat_lines(formula, needed(formula, steps)))
    try:
        lrat.require_refuted(formula, lrat.text_steps(line.encode() + b"\n" for line in proof))
    except Rejected as rejection:
        raise CertificationError(f"the checker rejected the exported proof: {rejection}") from None
    header = comments("c", [*bound.legend("variable "), *origins])
    return Export(
        proof,
        [*header, *dimacs_body(formula.variables, formula.clauses)],
        solved_again=not by_clauses,
    )


def translated(bound: ProvedBound, firsts: dict[str, int], originals: int) -> Iterator[lrat.Step]:
    ids: dict[int, int] = {}
    for fresh, (rule, number, *arguments) in enumerate(bound.steps, originals + 1):
        if rule == "given":
            ids[number] = firsts[label(arguments)]
        elif rule == "clause":
            literals, hints = arguments
            cited = [ids.get(h, fresh) if h > 0 else -ids.get(-h, fresh) for h in hints]
            yield 0, fresh, literals, cited
            if not literals:
                return
            ids[number] = fresh


def solved(formula: Formula, search: Search) -> Iterator[lrat.Step]:
    from ..backends import cadical

    answer = cadical.solve(formula, search)
    if not isinstance(answer, list):
        raise CertificationError(DISAGREEMENT)
    yield from answer


def lrat_lines(formula: Formula, proof: Refutation) -> Iterator[str]:
    def line(*words: object) -> str:
        return " ".join(map(str, words))

    originals = len(formula.clauses)
    if unused := sorted(set(range(1, originals + 1)).difference(proof.used)):
        yield line(originals, "d", *unused, 0)
    for number, literals, hints, spent in proof.lemmas:
        yield line(number, *literals, 0, *hints, 0)
        if spent and literals:
            yield line(number, "d", *spent, 0)
