"""The parts of a submitted solution of a defined problem, in which nothing may be missing.

A reduction's map is read more freely: `Model.witness` takes what it leaves out for false.
"""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from ..errors import InputError, NotASolution
from ..python.reading import is_from
from ..wording import short
from .labels import class_of, label_doubts
from .masks import flag_doubts, is_truth_value, require_flags, unmasked

if TYPE_CHECKING:
    from ..language.model import Model


def submitted_witness(model: "Model", solution: Any, notes: list[str]) -> frozenset[int]:
    parts = []
    for unknown, given in zip(model.unknowns, model.split(solution), strict=True):
        part = list(given) if isinstance(given, Iterator) else given
        try:
            read = READERS.get(unknown.shape)
            parts.append(part if read is None else read(unknown, part, notes))
        except TypeError as error:
            raise InputError(f"this is not a solution: {error}") from None
    return model.witness(model.joined(parts), notes)


def subset(unknown: Any, part: Any, notes: list[str]) -> Any:
    names = unknown.items.names
    part = unmasked(part, names)
    if not hasattr(part, "items"):
        notes += flag_doubts(part, names)
        return part
    is_unlabelled = is_from(part, "pandas", "Series") and list(part.index) == list(range(len(part)))
    if is_unlabelled and 0 < len(part) < len(names):
        raise InputError("a column is read as a flag for each name; pass chosen names as a list")
    require_flags(part)
    return part


def assignment(unknown: Any, part: Any, notes: list[str]) -> Any:
    part = subset(unknown, unknown.unsigned(part), notes)
    if hasattr(part, "items"):
        unknown.each_assigned(part)
    return part


def partition(unknown: Any, part: Any, notes: list[str]) -> Any:
    classes = {}
    for name, label in zip(unknown.items.names, unknown.each_assigned(part), strict=True):
        classes[name] = class_of(label)
        if classes[name] is None:
            raise NotASolution(f'{short(name)} has no class, as "{short(label)}" stands for none')
    notes += label_doubts(set(classes.values()))
    # Pairs stay pairs, as the unknown notes how it reads those.
    return classes if hasattr(part, "items") else list(classes.items())


def integers(unknown: Any, part: Any, notes: list[str]) -> Any:
    values = zip(unknown.items.names, unknown.each_assigned(part), strict=True)
    return {name: integer(unknown, value, notes) for name, value in values}


def integer(unknown: Any, part: Any, notes: list[str]) -> Any:
    if not is_truth_value(part):
        return part
    if (unknown.low, unknown.high) != (0, 1):
        raise NotASolution(f"{part} is no integer from {unknown.low} to {unknown.high}")
    return int(part)


READERS: dict[str, Callable[[Any, Any, list[str]], Any]] = {
    "subset": subset,
    "assignment": assignment,
    "partition": partition,
    "integers": integers,
    "integer": integer,
}
