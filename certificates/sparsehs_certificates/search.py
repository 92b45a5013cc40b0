"""The best bounds so far. They are always consistent, so a search can be stopped at any moment."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from sparsehs_problems.atomic import FilePath
from sparsehs_problems.core import Core
from sparsehs_problems.solution_shapes import Witness

from .proof_log import Step

Progress = Callable[[int | None, int | None], None]  # called with (lower, upper), not yet certified


class Stopped(Exception):
    """A limit ended the search."""


class Found(NamedTuple):
    witness: Witness
    value: int


class Refuted(NamedTuple):
    k: int | None  # no solution has this value or a better one; None: there is no solution at all
    steps: list[Step]


@dataclass
class Search:
    """An engine is a function of a `Search`. It calls `offer` and `refute` until `done`."""

    core: Core
    k: int | None = None  # the question, if it is a decision
    deadline: float | None = None  # on the clock of `time.monotonic`
    jobs: int = 1
    seed: int = 0
    progress: Progress | None = None
    found: Found | None = None
    refuted: Refuted | None = None
    resume: FilePath | None = None  # where hd and highway-dimension save finished work
    scheduler: str | None = None  # the cluster for their boxes, or for the parts of a proof
    work: float = 0  # about the milliseconds of clause learning, counted the same in every run

    @property
    def better(self) -> int:
        """The step from a value to the next better one."""
        return 1 if self.core.kind.sense == "max" else -1

    @property
    def infeasible(self) -> bool:
        return self.refuted is not None and self.refuted.k is None

    @property
    def limit(self) -> int | None:
        """The best value that is not yet ruled out."""
        if self.refuted is not None and self.refuted.k is not None:
            return self.refuted.k - self.better
        return self.core.kind.lowest if self.better < 0 else None

    @property
    def bounds(self) -> tuple[int | None, int | None]:
        value = None if self.found is None else self.found.value
        return (self.limit, value) if self.better < 0 else (value, self.limit)

    @property
    def done(self) -> bool:
        lower, upper = self.bounds
        if self.infeasible or (lower is not None and upper is not None and lower >= upper):
            return True
        if self.k is None:
            return False
        if self.found is not None and (self.found.value - self.k) * self.better >= 0:
            return True
        return self.limit is not None and (self.k - self.limit) * self.better > 0

    def offer(self, witness: Witness, value: int) -> None:
        if self.found is None or (value - self.found.value) * self.better > 0:
            self.found = Found(witness, value)
            self.report()

    def refute(self, k: int | None, steps: list[Step]) -> None:
        """`steps` derive the empty clause when the rows that bound the value are cited at k."""
        if self.infeasible:
            return
        if k is None or self.limit is None or (self.limit - k) * self.better >= 0:
            self.refuted = Refuted(k, steps)
            self.report()

    def report(self) -> None:
        if self.progress is not None:
            self.progress(*self.bounds)

    def remaining(self) -> float:
        return float("inf") if self.deadline is None else self.deadline - time.monotonic()

    def limited(self, seconds: float) -> "Search":
        """A copy with less time. What is offered to it does not reach this one."""
        return replace(self, deadline=time.monotonic() + min(seconds, self.remaining()))

    def tick(self) -> None:
        """Engines call this often. It raises `Stopped` once the time is up."""
        if self.deadline is not None and time.monotonic() >= self.deadline:
            raise Stopped

    def claim(self) -> dict[str, Any]:
        """The claim line for these bounds; empty when nothing is known."""
        question = {} if self.k is None else {"k": self.k}
        if self.infeasible:
            return {"feasible": False, **question}
        if self.core.kind.sense == "exists":
            return {} if self.found is None else {"feasible": True}
        known = zip(("lower", "upper"), self.bounds, strict=True)
        bounds = {key: bound for key, bound in known if bound is not None}
        return {**bounds, **question} if bounds else {}
