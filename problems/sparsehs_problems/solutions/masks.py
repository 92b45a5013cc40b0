"""Truth values in a solution. They say yes or no to names, and are never names or indices."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import Any

from ..caveats import Caveat
from ..errors import InputError
from ..kinds.names import is_flag
from ..python.reading import is_from
from ..tables.labels import is_bit
from ..wording import counted, short


class MayBeFlags(Caveat):
    """A list of zeros and ones was read as names, and could be a flag for each name in turn."""


def require_flags(flags: Mapping[Any, Any]) -> None:
    for name, flag in flags.items():
        if not (is_flag(flag) or (is_bit(flag) and not isinstance(flag, str))):
            has = f"{short(name)} has {short(repr(flag))}"
            raise InputError(f"a solution that is a mapping must map names to true or false; {has}")


def is_row(solution: object) -> bool:
    """Whether it has entries in an order, as a list or a column has."""
    unordered = isinstance(solution, str | bytes | Mapping | Set) or hasattr(solution, "columns")
    return isinstance(solution, Iterable) and not unordered


def unmasked(solution: Any, names: Sequence[Hashable]) -> Any:
    """A row of truth values as a dict from names to them, and any other solution as it is."""
    if not is_row(solution) or not any(map(is_flag, solution)):
        return solution
    if any(map(is_flag, names)):
        return solution
    flags, count = list(solution), len(names)
    if is_from(solution, "pandas", "Series"):
        labels = list(solution.index)
        if labels != list(range(len(flags))) or set(labels) == set(names):
            if len(set(labels)) < len(labels):
                raise InputError("the index of the column holds a name twice")
            return dict(zip(labels, flags, strict=True))
    advice = "pass the chosen names, or a dict from names to true and false"
    if not all(map(is_flag, flags)):
        raise InputError(f"truth values are mixed with other entries or gaps; {advice}")
    if list(names) not in (list(range(count)), list(range(1, count + 1))):
        raise InputError(f"truth values alone need names that are numbered in order; {advice}")
    if len(flags) != count:
        counts = f"{counted(len(flags), 'truth values')} for {counted(count, 'names')}"
        raise InputError(f"the solution has {counts}; {advice}")
    return dict(zip(names, flags, strict=True))


def may_be_flags(words: Sequence[object]) -> bool:
    """Whether all are 0 or 1 and one repeats, as names have no reason to."""
    return all(map(is_bit, words)) and len({float(str(word)) for word in words}) < len(words)


def flag_doubts(solution: Any, names: Sequence[Hashable]) -> list[str]:
    """The caveat for a list such as [1, 0], where there are just as many names."""
    if not is_row(solution) or len(words := list(solution)) != len(names):
        return []
    if not all(map(is_bit, words)) or all(float(word) == 1 for word in words):
        return []
    return [MayBeFlags("the zeros and ones are read as names and not as flags")]
