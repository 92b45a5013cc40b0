"""A domain: the instances that a claim speaks of, and the ways to get at them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING

from sparsehs_problems.instance import Instance
from sparsehs_problems.problem import Problem
from sparsehs_problems.registry import problem_named

from ..case import guarding_results, truth_of
from .bounds import FEW, Bounds, bounded, values_of

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

# A run puts its time limit around each call of a filter, given the title and the instance.
filter_guard: ContextVar[Callable[[str, Instance], AbstractContextManager[None]]] = ContextVar(
    "filter_guard", default=lambda title, instance: nullcontext()
)


@dataclass(frozen=True, kw_only=True)
class Domain:
    """Instances of `problem`, graded by a size that counts `unit`.

    Parameters
    ----------
    problem : str or Definition
        The problem that they are instances of.
    title, unit, limits : str
        For the report: a plural such as "graphs", what the size counts, and what else bounds the
        listing, such as "at most 8 clauses".
    every : callable, optional
        `every(size)` lists the instances of exactly that size, simplest first.
    sample : callable, optional
        `sample(size)` is a Hypothesis strategy for instances of about that size.
    contains : callable, optional
        `contains(instance)` says whether one belongs. It is asked of every instance that is tried.
    smallest, size, largest : int, optional
        The least size, the one up to which a usual run lists, and the greatest that `every` takes.
    labelled : int, optional
        Above this size, `every` may list just one instance of each symmetry class. The run then
        adds shuffled copies.

    Examples
    --------
    >>> from sparsehs import instance
    >>> paths = Domain(
    ...     problem="fair-vc",
    ...     title="paths",
    ...     every=lambda n: [instance("fair-vc", [(v, v + 1) for v in range(n - 1)], k=1)],
    ... )
    >>> list(paths.every(3))
    [<Instance fair-vc: 3 vertices, 2 edges, k=1>]
    """

    problem: Problem | str
    title: str  # a plural, such as "graphs"
    unit: str = "vertices"
    every: Callable[[int], Iterable[Instance]] | None = None
    sample: Callable[[int], SearchStrategy[Instance]] | None = None
    contains: Callable[[Instance], bool] = lambda instance: True
    limits: str = ""  # what else bounds the lists of `every`, such as "at most 8 clauses"
    smallest: int = 0  # no instance is smaller
    size: int = 4  # up to which a run lists them all, unless it is told otherwise
    largest: int | None = None  # `every` cannot list larger ones
    labelled: int = -1
    bounds: Bounds = None  # the values of k that `with_bounds` has given to the instances
    symmetry: str = ""  # what `every` is known to leave out above the size `labelled`
    # The rest is not for users. Only a built-in domain is known to hold all that `contains` admits,
    # so only there may a run make up instances of its own.
    searchable: bool = False
    directed: bool = False
    drawn: bool = False  # `every` gives a fixed random choice, and not all
    filters: tuple[Callable[[Instance], bool], ...] = ()  # those of `where`
    unfiltered: Callable[[Instance], bool] | None = None  # `contains`, without them

    def family(self, instance: Instance) -> bool:
        return (self.unfiltered or self.contains)(instance)

    @cached_property
    def kind(self) -> Problem:
        return problem_named(self.problem)

    @property
    def caveats(self) -> str:
        """`limits` and `bounds`, in words."""
        k = self.bounds
        values = "" if k is None else "every k" if k == "all" else f"k = {', '.join(map(str, k))}"
        if k == "all" and self.kind.lowest is None:
            values += f", but only near the optimum if k has over {FEW + 1} values"
        return ", ".join(filter(None, [self.limits, values]))

    def with_bounds(self, bounds: Bounds) -> Domain:
        """The same structures, each with these values of k in place of its own."""
        every, sample = self.every, self.sample

        def listed(structures: Iterable[Instance]) -> Iterator[Instance]:
            for plain, _ in groupby(given.with_k(None) for given in structures):
                yield from map(plain.with_k, values_of(bounds, plain))

        def drawn(structures: SearchStrategy[Instance]) -> SearchStrategy[Instance]:
            plain = structures.map(lambda given: given.with_k(None))
            return bounded(plain, "tight" if bounds == "all" else bounds)

        if bounds == self.bounds:
            return self
        return replace(
            self,
            every=every and (lambda size: listed(every(size))),
            sample=sample and (lambda size: drawn(sample(size))),
            bounds=bounds,
        )

    def where(self, title: str, keep: Callable[[Instance], bool]) -> Domain:
        """The part of the domain that `keep` accepts, under a new title."""
        every, sample = self.every, self.sample

        def kept(instance: Instance) -> bool:
            with filter_guard.get()(title, instance), guarding_results():
                return truth_of(keep(instance))

        return replace(
            self,
            title=title,
            every=every and (lambda size: filter(kept, every(size))),
            sample=sample and (lambda size: sample(size).filter(kept)),
            contains=lambda instance: self.contains(instance) and kept(instance),
            symmetry=self.symmetry and f"{self.symmetry.partition(' ')[0]} before the filter",
            filters=(*self.filters, kept),
            unfiltered=self.family,
        )
