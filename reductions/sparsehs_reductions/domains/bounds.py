"""The values of k with which an instance is tried."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal

from sparsehs_certificates.solving import solve
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance
from sparsehs_problems.language.model_core import model_of

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

Bounds = Sequence[int] | Literal["all"] | None  # None: no k; "all": each k from 0 to the size
K = Bounds | int | Literal["tight"]

TIGHT_SECONDS = 10
FEW = 6  # values of k, or as many as the size, that are all tried


def values_of(bounds: Bounds, given: Instance) -> Sequence[Any]:
    if bounds != "all":
        return [None] if bounds is None else bounds
    if (model := model_of(given)) is None:
        return range(given.core.n + 1)
    if given.core.kind.sense == "exists":
        return [None]
    low, high = (int(end * model.scale) for end in model.extent)
    if high - low <= max(given.core.n, FEW):
        return list(map(given.core.amount, range(low, high + 1 + (given.core.kind.sense == "max"))))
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
    core, model = given.core, model_of(given)
    value = solve(given.with_k(None), time_limit=TIGHT_SECONDS).value
    if value is None:  # the most generous bound is the one that tempts a reduction
        value = 0 if model is None else model.extent[core.kind.sense == "min"]
    better = value + core.amount(1 if core.kind.sense == "max" else -1)
    return [value, better if model and model.extent[0] < 0 else max(better, 0)]
