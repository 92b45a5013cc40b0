"""What a picture shows and says. Its verdicts are the checker's: none is worded anywhere else."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from sparsehs.checking import Check
from sparsehs_certificates.certificate import proved_ball
from sparsehs_certificates.result import Result
from sparsehs_problems.caveats import qualified
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance
from sparsehs_problems.messages import Message, Piece, Vertices
from sparsehs_problems.solution_shapes import Witness
from sparsehs_problems.solutions.violations import Violation
from sparsehs_problems.wording import listed

from .scene import AMBER, GREEN, GREY, RED


@dataclass(frozen=True)
class Exhibit:
    instance: Instance
    verdict: str = ""
    colour: str = GREY
    witness: Witness | None = None
    violation: Violation | None = None
    focus: tuple[int, int] | None = None  # the centre and the 2r of the ball behind a lower bound
    notes: tuple[str, ...] = ()


def exhibit_of(subject: Instance | Result | Check) -> Exhibit:
    if isinstance(subject, Instance):
        return Exhibit(subject)
    if isinstance(subject, Check):
        return checked(subject)
    if subject.certificate is None:
        return Exhibit(subject.instance, "No bound is known.", AMBER)
    claim = qualified(subject._finding, subject.caveats)
    focus = proved_ball(subject.certificate) if isinstance(subject._witness, tuple) else None
    return Exhibit(subject.instance, f"Certified: {claim}.", GREEN, subject._witness, focus=focus)


def verdict_in(exhibit: Exhibit, labels: Sequence[str], *, typeset: bool) -> str:
    """The verdict, with the vertices at fault called as the picture calls them.

    A line of text cannot set the scripts of `typeset` names, so it points to the drawing instead.
    """

    def spelled(part: Piece) -> str:
        if not isinstance(part, Vertices):
            return str(part)
        words = listed([labels[exhibit.instance.number(x)] for x in part.names], part.between)
        return (
            "(in red)" if typeset and part.between == " - " and re.search("[_^]", words) else words
        )

    return "".join(map(spelled, Message(exhibit.verdict).parts))


def checked(check: Check, refusal: str = "NOT verified") -> Exhibit:
    if check._examined is None:
        raise InputError("the check of a certificate or proof holds no picture; draw the file")
    instance, witness = check._examined
    if check.verified:
        verdict, colour = f"Verified: {qualified(check._finding, check.caveats)}.", GREEN
    else:
        verdict = Message(f"{refusal}: ", check.reason or "", ".")
        colour = AMBER if check.undecided else RED
    return Exhibit(instance, verdict, colour, witness, check.violation, notes=check.notes)
