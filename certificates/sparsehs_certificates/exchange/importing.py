"""Turns a solver's model or proof for an encoded formula into a certificate for the instance.

It is built again, not read, and the certificate derives each clause in use from the instance.
"""

import re
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace
from itertools import accumulate

from sparsehs_checker import Rejected, lrat
from sparsehs_checker.dimacs import Formula
from sparsehs_encodings.decoding import decoded
from sparsehs_encodings.levels import CITATION as UNROLLED
from sparsehs_encodings.subprograms import Placed, joined, joint_cnf, parts
from sparsehs_encodings.writers import require_question
from sparsehs_problems.errors import CertificationError, InputError
from sparsehs_problems.formats.text import BLOCK, MAX_BYTES, Text, text_of
from sparsehs_problems.instance import Instance
from sparsehs_problems.solutions.answer import NoSolution
from sparsehs_problems.solutions.foreign import refuse_foreign
from sparsehs_problems.solutions.outputs import solver_answer
from sparsehs_problems.solutions.submissions import Lookup, Submission, Wrong

from ..backends.cnf_derivation import Derivation
from ..proof_log import ProofLog, Step
from ..result import Result, WitnessChecker, conclude
from ..search import Search
from .lrat_trimming import Refutation, needed
from .proofs import Source, refutation_flaw

# How the files of MIP and SMT solvers open, and no proof does.
OTHER_ANSWER = re.compile(
    rb"\s*+(?:[#<{]|=obj=|[kx]\d*+ |(?:un)?sat\b|unknown|Model|Columns|objective|solution|no sol)"
)


def certify_answer(instance: Instance, source: Source, format: str | None = None) -> Result:
    """Raises `CertificationError` if the model or proof does not settle the instance's question."""
    if not OTHER_ANSWER.match(source.head):  # an LP file needs no k
        require_question(instance, "cnf")
    if format is None and (source.is_solver_output or OTHER_ANSWER.match(source.head)):
        return certify_model(instance, source)
    return certify_proof(instance, source, format)


def model_in(instance: Instance, source: Source) -> Submission:
    data = bytearray()
    for block in source.blocks:
        data += block
        if len(data) > MAX_BYTES:
            raise InputError(f"the file is past the limit of {MAX_BYTES} bytes", source.name)
    text = Text(source.name, "")
    try:
        text.content = text_of(data, None, [])
        refuse_foreign(text.content[:BLOCK].lstrip())
        answer = solver_answer(Lookup(instance), text, encoded=True)
        text.line = None
        assert answer is not None
        # Whatever is not listed as true will do as false, since no claim is taken from the file.
        return decoded(instance, replace(answer, sparse=True), encoded=True)
    except NoSolution as none:
        cause = "the solver's word alone proves nothing; give the proof that it wrote"
        cause = cause if none.unsatisfiable else f"the solver gave no answer: {none.violation}"
        raise InputError(cause, source.name, none.line) from None
    except InputError as error:
        raise InputError(error.cause, source.name, error.line or text.line) from None


def certify_model(instance: Instance, source: Source) -> Result:
    try:
        witness = model_in(instance, source).witness
        value = WitnessChecker(instance).units(witness)
    except (Rejected, Wrong) as rejection:
        raise CertificationError(f"{source.name}: the model is wrong: {rejection}") from None
    search = Search(instance.core, instance.goal)
    if instance.goal is not None and (value - instance.goal) * search.better < 0:
        reached = instance.core.amount(value)
        cause = f"the model's solution has the value {reached}, which misses k = {instance.k}"
        raise CertificationError(f"{source.name}: {cause}")
    search.offer(witness, value)
    return conclude(instance, search)


def certify_proof(instance: Instance, source: Source, format: str | None) -> Result:
    placed = joint_cnf(parts(instance.core), instance.goal)
    if any(row.citation == UNROLLED for each in placed for row in each.part.program.rows):
        raise InputError(
            "a proof for this encoding cannot be certified, as the checker has cuts and cycles"
            " where the formula has levels; check-proof checks it against the formula alone"
        )
    formula = Formula(*joined(placed))
    steps: list[lrat.Step] = []
    if flaw := refutation_flaw(formula, source, format, record=steps.append):
        raise CertificationError(flaw)
    search = Search(instance.core, instance.goal)
    search.refute(instance.goal, certificate_steps(placed, needed(formula, steps)))
    return conclude(instance, search)


def certificate_steps(placed: list[Placed], proof: Refutation) -> list[Step]:
    """Parts share no variable, so the clauses that a resolution proof needs lie in one of them."""
    starts = [0, *accumulate(len(each.formula.clauses) for each in placed)]
    index = bisect_left(starts, proof.used[0]) - 1
    (part, formula, numbers), before = placed[index], starts[index]
    if proof.used[-1] > before + len(formula.clauses):
        raise InputError("the proof mixes the clauses of several balls; a certificate takes one")
    log = ProofLog(formula.chosen)
    derivation = Derivation(formula, log)
    sources = [derivation.clause(number - before - 1) for number in proof.used]
    steps: list[Step] = [["focus", [part.centres[0] + 1, part.low]]] if part.centres else []
    steps += [step for number, step in enumerate(log.steps) if number and step[1] == number]
    # A RAT step must meet the very clauses that the solver had, so all others go first.
    shift = len(log.steps)
    for number, source in zip(proof.used, sources, strict=True):
        steps.append(["clause", shift + number, formula.clauses[number - before - 1], [source]])
    steps.append(["delete", list(range(1, shift))])
    own = {number: v for v, number in numbers.items()}
    for number, literals, hints, spent in proof.lemmas:
        clause = signed(lambda x: own.get(x, formula.variables + x), literals)
        steps.append(["clause", shift + number, clause, signed(shift.__add__, hints)])
        if spent and literals:
            steps.append(["delete", signed(shift.__add__, spent)])
    return steps


def signed(rename: Callable[[int], int], numbers: list[int]) -> list[int]:
    return [rename(x) if x > 0 else -rename(-x) for x in numbers]
