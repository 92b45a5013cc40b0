"""Vertex Cover and Hitting Set: finds the kernel, and lets the engines that suit it take turns."""

import time
from collections.abc import Generator
from contextlib import closing, suppress
from dataclasses import replace

from ...search import Search, Stopped
from ..driver import refute_empty_set
from ..pruning import pruned
from . import search_tree
from .kernel import Kernelisation
from .packing import Packing

HEAD_START = 0.3  # seconds for the search tree or clause learning, before branch and cut starts


def run(search: Search) -> None:
    if refute_empty_set(search):
        return
    kernelisation = Kernelisation(search)
    with suppress(Stopped):  # what has been done by then still gives bounds
        kernelisation.shrink(search.tick)
    offset = kernelisation.graph.offset
    k = None if search.k is None else search.k - offset
    inner = replace(search, core=kernelisation.kernel(), k=k, found=None, refuted=None)
    if (progress := search.progress) is not None:
        inner.progress = lambda lower, upper: progress(
            max((lower or 0) + offset, search.limit or 0), None if upper is None else upper + offset
        )
    if search.found is not None and isinstance(search.found.witness, frozenset):
        start = kernelisation.projected(search.found.witness)
        inner.offer(start, len(start))
    try:
        solve_kernel(inner)
    finally:
        kernelisation.report(inner, search)


def solve_kernel(search: Search) -> None:
    solution = pruned(search.core.sets, set(range(search.core.n)), {})
    search.offer(solution, len(solution))
    packing = Packing(search)
    attempts = (
        search_tree.attempts(search) if search_tree.suits(search.core) else packing.attempts()
    )
    with closing(attempts):
        turns = Turns(attempts, HEAD_START)
        turns.take()
        if not search.done:
            from ..hitting_set.engine import run as run_branch_and_cut
            from ..warm_up import warm

            warm(search)
            run_branch_and_cut(search, beside=turns.take)


class Turns:
    """Gives an engine that works in slices half of the time."""

    def __init__(self, slices: Generator[None, None, None], head_start: float) -> None:
        self.slices, self.due_at = slices, time.monotonic() - head_start

    def take(self) -> None:
        if (began := time.monotonic()) < self.due_at:
            return
        for _ in self.slices:
            if time.monotonic() - began >= began - self.due_at:
                break
        self.due_at = 2 * time.monotonic() - began
