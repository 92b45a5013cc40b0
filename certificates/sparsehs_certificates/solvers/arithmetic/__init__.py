"""Z3's answers on arithmetic formulas: certified where that can be done, and labelled where not."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from math import lcm
from typing import Any, Literal

import z3

from sparsehs_checker import Rejected, check_lines
from sparsehs_problems.errors import CertificationError
from sparsehs_problems.exact import Exact

from ...backends.z3 import heed, heeding_ctrl_c, satisfiable
from ...certificate import Certificate, assemble
from ...proof_log import Step
from ...search import Stopped
from .refutation import refute
from .translation import Translation, Unsupported, number


@dataclass(frozen=True)
class ArithmeticAnswer:
    """Whether a formula has a model, and what that answer rests on.

    `certificate` is one that the checker has accepted. Without it, `reason` says why there is none.
    `model` holds the value of each constant by name, unless that value is irrational.
    """

    status: Literal["sat", "unsat", "unknown"]
    model: Mapping[str, Exact | bool] = field(default_factory=dict)
    certificate: Certificate | None = None
    reason: str = ""

    @property
    def certified(self) -> bool:
        return self.certificate is not None

    @property
    def basis(self) -> str:
        """The label to show beside the answer."""
        if self.status == "unknown":
            return f"unknown ({self.reason})"
        return "certified" if self.certified else f"rests on Z3 ({self.reason})"


@heeding_ctrl_c()
def decide(*constraints: Any, time_limit: float | None = None) -> ArithmeticAnswer:
    """Whether the Z3 constraints can all hold. To prove a claim, refute its negation.

    No other thread may use their context meanwhile.

    >>> x, y = z3.Ints("x y")
    >>> answer = decide(x < y, y < x + 1)
    >>> answer.status, answer.basis
    ('unsat', 'certified')
    """
    deadline = None if time_limit is None else time.monotonic() + time_limit
    context = next((term.ctx for term in constraints if z3.is_expr(term)), None)
    terms = [z3.BoolVal(term, context) if isinstance(term, bool) else term for term in constraints]
    solver = z3.SimpleSolver(context)
    solver.add(*terms)
    try:
        model = solver.model() if satisfiable(solver, deadline) else None
    except Stopped as stop:
        return ArithmeticAnswer("unknown", reason=f"Z3 gave up: {stop}")
    return confirm(terms, model, deadline)


def confirm(terms: list[Any], model: Any, deadline: float | None) -> ArithmeticAnswer:
    """Certifies what Z3 has answered on the terms: this model, or with None that there is none."""
    certificate, reason = None, ""
    try:
        translation = Translation()
        for term in terms:
            translation.require(term)
            heed()
        steps = proof(translation, deadline) if model is None else witness(translation, model)
        claim = {"feasible": model is not None}
        certificate = assemble(translation.formula.record(), claim, steps)
        check_lines(certificate.lines)
    except Unsupported as error:
        reason = str(error)
    except Stopped:
        reason = "no proof was found within the limits"
    except Rejected as rejection:
        raise CertificationError(f"the checker rejected Z3's answer: {rejection}") from None
    if model is None:
        return ArithmeticAnswer("unsat", {}, certificate, reason)
    return ArithmeticAnswer("sat", named_values(model), certificate, reason)


def proof(translation: Translation, deadline: float | None) -> list[Step]:
    steps = refute(translation.formula, deadline)
    if steps is not None:
        return steps
    if translation.linear:
        raise CertificationError("Z3 refuted a formula that has a model")
    raise Unsupported("it is not linear")


def witness(translation: Translation, model: Any) -> list[Step]:
    if not translation.linear:
        raise Unsupported("it is not linear")
    values = [number(model.eval(term, model_completion=True)) for term in translation.terms]
    free = translation.free.items()
    chosen = [v for v, term in free if z3.is_true(model.eval(term, model_completion=True))]
    written = translation.formula.numbering()
    true = sorted(written[v] for v in translation.formula.true_variables(values, chosen))
    denominator = lcm(*(value.denominator for value in values))
    return [["model", true, [int(value * denominator) for value in values], denominator]]


def named_values(model: Any) -> dict[str, Exact | bool]:
    values: dict[str, Exact | bool] = {}
    for constant in model.decls():
        value = model[constant]
        if z3.is_bool(value):
            values[constant.name()] = z3.is_true(value)
        elif z3.is_int_value(value) or z3.is_rational_value(value):
            values[constant.name()] = number(value)
    return values
