"""What many reductions carry over as it is: a witness, or the bound k."""

from typing import Any

from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance, Value


def same(source: Instance, image: Instance, witness: Any) -> Any:
    return witness


def bound(source: Instance) -> Value:
    if source.k is None:
        raise InputError(f"this reduction maps a question, so {source!r} needs a k")
    return source.k
