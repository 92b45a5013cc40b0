"""What the checker has accepted of an instance, kept while it is tried with one k after another."""

from collections.abc import Hashable
from functools import cached_property, lru_cache
from typing import Any

from sparsehs_certificates.result import Result, WitnessChecker, for_bound
from sparsehs_certificates.solving import solve
from sparsehs_problems.core import Core
from sparsehs_problems.instance import Instance
from sparsehs_problems.solution_shapes import Witness

TINY = 10  # variables, up to which an optimum costs little more than one answer


class Memo:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.optimum: Result | None = None
        self.values: dict[Witness, int] = {}
        self.listing: Any = None  # for the harness: all solutions, if they are few

    @cached_property
    def checker(self) -> WitnessChecker:
        return WitnessChecker(self.instance)

    def answer(self, instance: Instance, seconds: float) -> Result | None:
        """From the one certificate of the optimum. None if that is not to be had."""
        if self.optimum is None:
            self.optimum = solve(self.instance.with_k(None), time_limit=seconds)
        if self.optimum.status == "bounded":
            self.optimum = None
            return None
        return for_bound(self.optimum, instance, self.checker)

    def value(self, witness: Witness) -> int:
        """In the solvers' units. Raises the checker's `Rejected` if it is no solution."""
        if witness not in self.values:
            self.values[witness] = self.checker.units(witness)
        return self.values[witness]


RECENT: dict[int, tuple[Instance, Memo]] = {}  # it holds each instance, so no id is used again


def is_tiny(core: Core) -> bool:
    return core.variables <= TINY and core.kind.solution != "covers"


def memo_of(instance: Instance) -> Memo:
    if not is_tiny(instance.core):
        return Memo(instance)
    recent = RECENT.get(id(instance))
    if recent is None:
        if len(RECENT) > 8:
            RECENT.clear()
        recent = RECENT[id(instance)] = instance, shared_memo(instance)
    return recent[1]


def shared_memo(instance: Instance) -> Memo:
    names = (instance.vertices, instance.set_names)
    slot = slot_for((instance.core, names, repr(names)))  # 1 and 1.0 are equal, but print apart
    if not slot:
        slot.append(Memo(instance))
    return slot[0]


@lru_cache(maxsize=16)
def slot_for(key: Hashable) -> list[Memo]:
    return []
