"""A solution in two forms: a witness in numbers for solvers, and the same in the user's names."""

from contextlib import suppress
from typing import Any

from ..errors import InputError
from ..instance import Instance, shape_of
from ..solution_shapes import Cover as Cover
from ..solution_shapes import RadiusCover as RadiusCover
from ..solution_shapes import Witness as Witness


def named_solution(instance: Instance, witness: Witness) -> Any:
    return shape_of(instance).named(witness)


def numbered_solution(instance: Instance, solution: Any) -> Witness:
    return shape_of(instance).witness(solution)


def completed(instance: Instance, mapped: Any) -> Any:
    """What a reduction's map gave, as the harness reads it: what it leaves out is false."""
    with suppress(InputError):
        return named_solution(instance, numbered_solution(instance, mapped))
    return mapped
