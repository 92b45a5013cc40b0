"""How far the problems of the paper's claims are listed, and with what data."""

from typing import Any, NamedTuple

from sparsehs_problems.errors import InputError
from sparsehs_problems.problem import PROBLEMS, Problem
from sparsehs_problems.registry import known_problems, problem_named

from ..generators.generator import DataLimits
from ..generators.instances import InstanceGenerator


class Preset(NamedTuple):
    smallest: int = 0
    size: int | None = None  # of a usual run. None: as far as it takes to get about 1,000
    largest: int | None = None  # None: as far as the first field's generator says
    limits: DataLimits = DataLimits()


PRESETS = {
    PROBLEMS[name]: preset
    for names, preset in (
        ("vertex-cover fair-vc open-fair-vc dense-matching clique", Preset(0, 5, 8)),
        ("sparse-vc", Preset(0, 4, 6)),
        ("spc hd highway-dimension", Preset(0, 4, 7, DataLimits(lengths=(1, 2)))),
        ("hitting-set mmsc", Preset(0, 4, 6, DataLimits(max_sets=3))),
        ("sparse-hs", Preset(0, 3, 6, DataLimits(max_sets=3))),
        ("sat", Preset(1, 3, 5)),
        ("zero-one", Preset(1, 4, None, DataLimits(widths=()))),
    )
    for name in names.split()
}


def generator_of(problem: Problem | str, *data: str, **limits: Any) -> InstanceGenerator:
    """If `data` is given, the problem's must be among it. `limits` go before those of a preset."""
    kind = problem_named(problem)
    if data and kind.data not in data:
        fitting = ", ".join(name for name, each in known_problems().items() if each.data in data)
        raise InputError(f"these are not instances of {kind.name}, only of {fitting}")
    generator = InstanceGenerator(kind, PRESETS.get(kind, Preset()).limits._replace(**limits))
    if generator.limits.directed and not generator.is_directed:
        raise InputError(f"{kind.name} has no directed instances")
    return generator
