"""The values of k with which an instance is tried."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal

from sparsehs_certificates.solving import solve
from sparsehs_problems.core import Core
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

Bounds = Sequence[int] | Literal["all"] | None  # None: no k; "all": each k from 0 to the size
K = Bounds | int | Literal["tight"]

TIGHT_SECONDS = 10
FEW = 6  # values of k, or as many as the size, that are all tried


def values_of(bounds: Bounds, given: Instance) -> Sequence[Any]:
    if bounds != "all":
        return [None] if bounds is None else bounds
    core = given.core
    if core.kind.sense == "exists":
        return [None]
    if not core.bounds[max(core.n, FEW) + (2 if core.kind.sense == "max" else 1) :]:
        return list(map(core.amount, core.bounds))
    yes, no = tight_bounds(given)
    return sorted({no, yes, 2 * yes - no})


def bounded(problems: SearchStrategy[Instance], k: K) -> SearchStrategy[Instance]:
    from hypothesis import strategies as st

    values = [k] if isinstance(k, int) else k
    if values is None:
        return problems
    if values == "tight":
        return problems.flatmap(lambda i: st.sampled_from(tight_bounds(i)).map(i.with_k))
    if values != "all" and not (values and all(isinstance(value, int) for value in values)):
        raise InputError(f'k must be an integer, a list of them, "all", "tight" or None: {k!r}')
    return problems.flatmap(lambda i: st.sampled_from(values_of(values, i)).map(i.with_k))


def tight_bounds(given: Instance) -> list[Any]:
    """The last yes and the first no. Far from them, even a wrong reduction keeps the answer."""
    return around(given.core, solve(given.with_k(None), time_limit=TIGHT_SECONDS).value)


def around(core: Core, optimum: Any) -> list[Any]:
    """Without a solution, the most generous bound is the one that tempts a reduction."""
    low, high = core.amount(core.bounds[0]), core.amount(core.bounds[-1])
    step, generous = (1, low) if core.kind.sense == "max" else (-1, high)
    yes = generous if optimum is None else optimum
    no = yes + core.amount(step)
    return [yes, no if low < 0 else max(no, 0)]
