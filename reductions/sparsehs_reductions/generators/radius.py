"""The radius of a network."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from sparsehs_problems.instance import Instance, assembled
from sparsehs_problems.problem import PROBLEMS
from sparsehs_problems.shortest_paths import distances

from .generator import DataGenerator, Setting
from .numbers import lower
from .picking import Pick, one


def distinct_radii(network: Instance) -> list[Fraction]:
    """One radius for each way in which the paths in range and the balls can fall, if any does.

    A path of length d is in range, and its ends share a ball, from 2r = d on. It leaves at r = d.
    """
    core = network.core
    reach = sum(core.lengths)
    found = {d for v in range(core.n) for d in distances(core.adjacent, [v], reach).values() if d}
    spans = sorted(found | {2 * d for d in found})[:-1]
    return [Fraction(span, 2 * core.scale) for span in spans] or [Fraction(1)]


class RadiusGenerator(DataGenerator):
    def every(self, at: Setting) -> list[Fraction]:
        return distinct_radii(assembled(PROBLEMS["highway-dimension"], [at.first]))

    def draw(self, pick: Pick, at: Setting) -> Any:
        return one(pick, self.every(at))

    def shrink(self, value: Fraction) -> Iterator[Fraction]:
        return (Fraction(span, 2) for span in lower(2 * value))

    def further_limits(self) -> str:
        return "every radius"
