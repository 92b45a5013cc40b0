"""What `verify` returns."""

from dataclasses import dataclass

from sparsehs_problems.display import Shown
from sparsehs_problems.wording import counted

from ..findings import Findings
from .reporting import report


@dataclass(frozen=True, kw_only=True, repr=False)
class Verification(Findings, Shown):
    """The outcome of `verify`. It is true only if the claim holds.

    `str()` gives the whole report.

    Attributes
    ----------
    claim, statement, reference : str
        The claim's name, its sentence and its place in the literature.
    verdict : str
        "holds", "refuted" or "undecided".
    reason : str
        Why it is refuted or undecided.
    scope : str
        How far a verdict of "holds" reaches. "all-sizes": one of the `proofs` covers every size.
        "exhaustive": every instance up to the sizes in `coverage` was tried, perhaps beside random
        ones. "sampled": only random or given ones were. For "refuted", "exhaustive" says that no
        instance before the counterexample in the listing fails.
    instances, yes, no : int
        How many instances were tried, and how many were of each kind.
    counterexample, unsettled : Example or None
        The instance that refutes the claim, and the first that could not be decided.
    unreturned : Unreturned or None
        The first call of the claim's code that the time limit stopped: its `function`, the `source`
        and `k`, the limit in `seconds`, and the `file` and `line` where it was.
    examples : dict
        The least instance of each kind, under "yes" and "no".
    coverage, maps, promises, proofs
        What was tried and proved.
    unchecked, unreached, degenerate
        What the verdict takes on trust, the lines of the claim's code that never ran, and the
        failures on input outside the claim.
    files : dict
        Where each file of the evidence was saved.
    """

    def __bool__(self) -> bool:
        return self.verdict == "holds"

    def __repr__(self) -> str:
        counts = f"{counted(self.instances, 'instances')}, {self.yes} yes, {self.no} no"
        return f"<Verification {self.claim}: {self.verdict} ({self.scope}; {counts})>"

    def __str__(self) -> str:
        return "\n".join(report(self))
