"""Collects the certified steps of one symbolic proof."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import z3

from sparsehs_certificates.backends.z3 import heeding_ctrl_c
from sparsehs_certificates.backends.z3_branches import without_branches
from sparsehs_certificates.certificate import Certificate
from sparsehs_certificates.solvers.arithmetic import decide

from .....claim import Proof, Verdict
from .terms import Formula


class Gap(Exception):
    """A step does not go through. That alone does not make the statement false."""


@dataclass
class Argument:
    name: str  # the stem of its certificates' files
    certificates: dict[str, Certificate] = field(default_factory=dict)
    certified: bool = True  # False once a step rests on Z3

    def show(self, what: str, given: Iterable[Formula], goal: Formula = False) -> None:
        """The goal follows from what is given, for all values of the unknowns."""
        decision = decide(*given, z3.Not(goal))
        if decision.status != "unsat":
            values = ", ".join(f"{name} = {x}" for name, x in sorted(decision.model.items()))
            raise Gap(f"it could not be shown that {what}: {values or decision.basis}")
        if decision.certificate is None:
            self.certified = False
        else:
            self.certificates[f"{self.name}-{len(self.certificates) + 1}"] = decision.certificate


def argued(name: str, title: str, steps: Callable[[Argument], str]) -> Proof:
    """`steps` returns the account of what it has shown. A gap leaves the proof undecided."""
    argument = Argument(name)
    verdict: Verdict = "holds"
    try:
        with heeding_ctrl_c(), without_branches():
            account = steps(argument)
    except Gap as gap:
        verdict, account = "undecided", str(gap)
    return Proof(
        title=title,
        verdict=verdict,
        rests_on="checker" if argument.certified and argument.certificates else "z3",
        account=account,
        certificates=argument.certificates,
    )
