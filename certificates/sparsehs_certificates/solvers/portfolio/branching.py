"""HiGHS finds a solution of a program, and our own branch and cut proves that none is better."""

import time
from contextlib import suppress

from sparsehs_encodings.lazy import LazyProgram

from ...search import Search, Stopped
from ..branch_and_cut import programs
from ..branch_and_cut.pool import Stuck
from ..driver import Decision, descend
from ..warm_up import warm
from .mip import Mip


class Branching:
    def __init__(self, search: Search, lazy: LazyProgram) -> None:
        self.search, self.lazy = search, lazy
        self.stuck = self.bounded = False
        self.mip = Mip(search, lazy)

    def turn(self, seconds: float) -> None:
        search, lazy = self.search, self.lazy
        search.tick()
        for work in (self.mip.tighten, self.mip.improve):
            work(time.monotonic() + min(seconds, search.remaining() / 2))
        if search.done or self.stuck:
            return
        warm(search)
        if not self.bounded and search.core.kind.sense != "exists":
            self.bounded = self.mip.tight or not lazy.graphs
            with suppress(Stuck):
                programs.bound(lazy.program, search, lazy.ideal + search.better)
        # Until HiGHS has the optimum, a tree would mostly repeat its work.
        turn = search.limited(seconds * (2 if self.mip.finished else 0.3))

        def decide(k: int | None) -> Decision:
            outcome = programs.decide(lazy.program, k, turn)
            while not isinstance(outcome, list) and lazy.missing(outcome):
                outcome = programs.decide(lazy.program, k, turn)
            return outcome

        try:
            with suppress(Stopped):
                descend(search, lazy, decide)
        except Stuck:
            self.stuck = self.bounded or search.core.kind.sense == "exists"
