"""What a run found: the verdict, what it covered, and the instances that show it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from sparsehs_certificates.result import Result
from sparsehs_problems.instance import Instance

from ..claim import Proof, Verdict

Scope = Literal["sampled", "exhaustive", "all-sizes"]
# What failed: the two answers differ, a map, a promise or property, or the user's code raised.
Fault = Literal["answers", "forward", "backward", "promise", "property", "exception"]

OWN_CONSTRAINTS = (
    "the verdict rests on the claim's own zero-one constraints;"
    " nothing checks that they state the problem that was meant"
)
KINDS = {
    "exhaustive": "all",
    "sampled": "random",
    "given": "given",
    "searched": "structured and critical",
    "degenerate": "degenerate",
}


@dataclass(frozen=True, kw_only=True)
class Example:
    """One instance as the harness saw it. For a counterexample, `account` says what disagrees.

    `results` holds the certified results by name, "source" and "image" among them. The two
    witnesses are in the instances' own names. If a map is at fault, they are what it was given and
    what it returned. If the source has a witness and the image has none, `attempt` is what the
    forward map made of it.
    """

    source: Instance
    k: int | None = None  # the claim's parameter
    image: Instance | None = None
    answer: bool | None = None  # whether the source counts as yes
    fault: Fault | None = None
    account: str = ""
    trace: str = ""  # the traceback of an exception in the claim's code
    source_witness: Any = None
    image_witness: Any = None
    attempt: Any = None
    results: Mapping[str, Result] = field(default_factory=dict, repr=False)


@dataclass(frozen=True, kw_only=True)
class Unreturned:
    """A function of the claim that was stopped on an instance, and where it was then."""

    function: str  # such as "build", or 'the promise "it is planar"'
    source: Instance
    k: int | None = None
    seconds: float  # the time limit
    file: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        words = f"{self.function} did not return within the time limit of {self.seconds:g} s"
        if self.file is None:
            return words
        return f"{words}, and was stopped at {Path(self.file).name}:{self.line}"


@dataclass(kw_only=True)
class Coverage:
    """One part of a run. `complete` says that every instance of the part was tried and passed."""

    kind: Literal["exhaustive", "sampled", "given", "searched", "degenerate"]
    title: str
    sizes: tuple[int, int] | None = None
    unit: str = ""
    limits: str = ""
    k: tuple[int, ...] = ()
    labelled: bool = False  # all labelled instances, as against one of each symmetry class
    symmetry: str = "symmetry"  # what a listing that is not labelled leaves out
    instances: int = 0
    relabelled: int = 0  # how many of the instances were relabelled copies
    outside: int = 0  # given instances that were left out, as the claim does not speak of them
    skipped: int = 0  # instances of the search that were passed over, as they took too long
    unreturned: int = 0  # instances on which the claim's code did not return
    complete: bool = False

    def __str__(self) -> str:
        """The `text` in JSON, which scripts may rely on. People get `spelled_coverage`."""
        words = f"{KINDS[self.kind]} {self.title}"
        if self.sizes is not None:
            low, high = self.sizes
            words += f" on {f'{low} to ' * (low < high)}{high} {self.unit}"
        words += f" ({self.limits})" * bool(self.limits)
        if self.kind == "exhaustive":
            words += (
                ", labelled" if self.labelled else f", up to {self.symmetry}" * bool(self.symmetry)
            )
        words += f", for k = {', '.join(map(str, self.k))}" * bool(self.k)
        words += f": {self.instances} instance{'s' * (self.instances != 1)}"
        words += f", {self.relabelled} of them relabelled copies" * bool(self.relabelled)
        words += f"; {self.outside} more lie outside the domain" * bool(self.outside)
        words += f"; {self.skipped} more took too long" * bool(self.skipped)
        if self.unreturned:
            words += f"; the claim's code did not return on {self.unreturned} more"
        words += "; the clock ended it early" * (self.kind == "searched" and not self.complete)
        return f"part of {words}" if self.kind == "exhaustive" and not self.complete else words


@dataclass(kw_only=True)
class MapCount:
    """How a witness map was exercised."""

    witnesses: int = 0
    complete: int = 0  # instances on which it ran on every witness
    capped: int = 0  # instances that have, or may have, more witnesses than were tried


@dataclass(frozen=True, kw_only=True, repr=False)
class Findings:
    """All that a run found. `Verification` describes the fields."""

    claim: str
    statement: str = ""
    reference: str = ""
    verdict: Verdict
    scope: Scope
    instances: int
    yes: int
    no: int
    reason: str = ""
    kinds: tuple[str, str] | None = None  # what yes and no mean, if not the source's answer
    coverage: tuple[Coverage, ...] = ()
    maps: Mapping[str, MapCount] = field(default_factory=dict)  # "forward" and "backward"
    missing_maps: tuple[str, ...] = ()  # those that the reduction does not have
    promises: tuple[str, ...] = ()
    proofs: tuple[Proof, ...] = ()
    counterexample: Example | None = None
    unsettled: Example | None = None  # the first instance that could not be decided
    unreturned: Unreturned | None = None  # the first call that was stopped
    examples: Mapping[str, Example] = field(default_factory=dict)  # "yes" and "no"
    unchecked: tuple[str, ...] = ()  # what the verdict takes on the claim's word, or ignores
    degenerate: Mapping[str, Example] = field(default_factory=dict)  # failures, by what is odd
    unreached: tuple[str, ...] = ()  # lines and branches of the claim's code that never ran
    seed: int = 0
    resumed: int = 0  # instances that a saved run supplied
    seconds: float = 0
    files: Mapping[str, str] = field(default_factory=dict)  # "yes/image.cert" -> where it was saved

    @property
    def all_sizes_k(self) -> tuple[int, ...]:
        """The values of k for which the claim is proved for all sizes."""
        proved = [p for p in self.proofs if p.all_sizes and self.scope == "all-sizes"]
        return tuple(sorted({k for proof in proved for k in proof.k}))
