"""What the listings and the strategies both need to make an instance."""

from fractions import Fraction

from sparsehs_problems.core import Core
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance
from sparsehs_problems.problem import Problem
from sparsehs_problems.registry import known_problems, problem_named
from sparsehs_problems.shortest_paths import distances

from . import listing


def formula(n: int, clauses: listing.Formula) -> Instance:
    return Instance(Core("sat", n, clauses=clauses), tuple(range(1, n + 1)))


def require_data(problem: Problem | str, data: str) -> Problem:
    kind = problem_named(problem)
    # A plain graph is as good as one whose weights are all 1, and a defined problem lists its own.
    if kind.data != data and not (kind.is_defined and {kind.data, data} == {"graph", "network"}):
        fitting = ", ".join(name for name, each in known_problems().items() if each.data == data)
        raise InputError(f"these are not instances of {kind.name}, only of {fitting}")
    return kind


def distinct_radii(network: Instance) -> list[Fraction]:
    """One radius for each way in which the paths in range and the balls can fall, if any does.

    A path of length d is in range, and its ends share a ball, from 2r = d on. It leaves at r = d.
    """
    core = network.core
    reach = sum(core.lengths)
    found = {d for v in range(core.n) for d in distances(core.adjacent, [v], reach).values() if d}
    spans = sorted(found | {2 * d for d in found})[:-1]
    return [Fraction(span, 2 * core.scale) for span in spans] or [Fraction(1)]
