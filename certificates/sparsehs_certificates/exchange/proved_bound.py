"""The proof in an accepted certificate, and the constraints of the instance that it cites."""

import json
import os
import time
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from sparsehs_checker import Rejected, check_lines
from sparsehs_checker.certificate import read_claim, read_problem
from sparsehs_checker.linear import Constraint
from sparsehs_checker.problem import Problem
from sparsehs_checker.reading import file_lines, parse
from sparsehs_encodings.rows import Citation, Row
from sparsehs_encodings.writers import choice_names
from sparsehs_problems.atomic import FilePath
from sparsehs_problems.core import Core
from sparsehs_problems.errors import CertificationError, InputError
from sparsehs_problems.problem import PROBLEMS

from ..proof_log import Step
from ..records import recorded_instance
from ..search import Search

DISAGREEMENT = "CaDiCaL claims a solution that the certificate rules out"


class Export(NamedTuple):
    """The lines of the files. `solved_again` says that the proof is not the certificate's own."""

    proof: list[str]
    cnf: list[str] | None = None
    solved_again: bool = False


class ProvedBound(NamedTuple):
    """The steps show that no solution reaches the value `goal`; with None, that none exists."""

    problem: Problem  # with its ball in focus, if it has one
    goal: int | None
    steps: list[Step]
    statement: str
    names: list[str]  # of the choices, as JSON

    def row(self, citation: Citation) -> Row:
        """A cited constraint, as the checker derives it from the instance."""
        row = as_row(self.problem.given(*citation, self.goal), citation)
        if self.goal is None:
            return row
        slope = as_row(self.problem.given(*citation, self.goal + 1), citation).bound - row.bound
        return row._replace(bound=row.bound - slope * self.goal, slope=slope)

    def cited(self) -> dict[str, Row]:
        """Each cited constraint once, under its citation in words."""
        citations = {label(step[2:]): step[2:] for step in self.steps if step[0] == "given"}
        return {text: self.row((kind, argument)) for text, (kind, argument) in citations.items()}

    def legend(self, prefix: str) -> Iterator[str]:
        yield f"sparsehs: {self.statement}"
        yield from (f"{prefix}{v} = {name}" for v, name in enumerate(self.names, 1))


def label(citation: Any) -> str:
    """Such as `ball_7` or `path_3_9_4`: one word of letters, digits and signs."""
    kind, argument = citation
    return "_".join(map(str, [kind, *(argument if isinstance(argument, list) else [argument])]))


def as_row(constraint: Constraint, citation: Citation = ("", [])) -> Row:
    if isinstance(constraint, frozenset):
        return Row(tuple(sorted(constraint, key=abs)), 1, citation)
    literals = tuple(sorted(constraint.weights, key=abs))
    weights = tuple(constraint.weights[literal] for literal in literals)
    return Row(literals, constraint.bound, citation, 0, weights if set(weights) - {1} else None)


def clock(time_limit: float | None) -> Search:
    """A search on no instance, for an engine that needs one only to watch the time."""
    deadline = None if time_limit is None else time.monotonic() + time_limit
    return Search(Core("sat", 0), deadline=deadline)


def read_bound(path: FilePath) -> ProvedBound:
    """Raises `CertificationError` unless the checker accepts the certificate."""
    name = os.fspath(path)
    try:
        lines = list(file_lines(name))
        record = check_lines(lines).instance
    except Rejected as rejection:
        raise CertificationError(f"{name} is rejected: {rejection}") from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", name) from None
    problem = read_problem(record)
    claim = read_claim(parse(lines[2]), problem)
    goal = None if claim.limit is None else claim.limit + (1 if problem.maximise else -1)
    if claim.feasible is not False and (goal is None or (problem.lowest == 0 and goal < 0)):
        raise InputError("the certificate holds a solution, but no proof of a bound", name)
    statement = f"{record['problem']} on {problem.description}: there is no solution"
    if goal is not None:
        side = "more" if problem.maximise else "less"
        statement += f" of value {Fraction(goal, problem.scale)} or {side}"
    statement += problem.caveat
    steps = []
    for step in map(json.loads, lines[3:-1]):
        if step[0] == "focus":
            problem.focus(step[1])
            statement += " for the ball around x{} at 2r = {} units".format(*step[1])
        elif step[0] != problem.witness_rule:
            steps.append(step)
    names = choice_names(recorded_instance(record)) if record["problem"] in PROBLEMS else []
    return ProvedBound(problem, goal, steps, statement, names)
