"""How results, checks and verifications look in Jupyter."""

from sparsehs.checking import Check
from sparsehs.drawing.exhibits import exhibit_of
from sparsehs_certificates.result import Result
from sparsehs_reductions.harness.verdicts.verification import Verification

from .examples import figure, figures
from .markup import joined, tag


def as_html(subject: object) -> str | None:
    """None leaves the object to its `repr`. A style sheet would restyle the notebook."""
    if isinstance(subject, Result) or (isinstance(subject, Check) and subject._examined):
        return figure(exhibit_of(subject))
    if isinstance(subject, Verification):
        example = subject.counterexample or subject.unsettled
        report = tag("pre", subject, style="white-space: pre-wrap")
        return joined(report, *(figures(example) if example else ()))
    return None
