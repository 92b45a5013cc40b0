"""Compares a gadget at real indices with what it is at placeholders.

A placeholder raises where it is compared, but it cannot notice `j in {1}`, `table.get(j)` or
`str(j)`. So the function is also run at small numbers, and at all that its code and data mention.
A branch that only some other index takes is missed. The proof is then still right about the tables,
which are what `build` uses.
"""

import gc
import re
import sys
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from itertools import islice, product
from numbers import Integral
from types import CodeType, FunctionType, ModuleType
from typing import Any

from sparsehs_problems.errors import InputError
from sparsehs_problems.user_files import is_installed, is_ours, users_line
from sparsehs_problems.zero_one import Not

from .gadget import Gadget
from .placeholders import CLAUSE, Index, indices, substituted
from .templates import Values

ALWAYS = (*range(1, 13), 100, 257, 1001, 10**6)  # indices that are tried whatever the code holds
MOST_OBJECTS = 20_000  # that are searched for numbers
MOST_NUMBERS = 500
MOST_PAIRED = 6  # of the numbers nearest to the function, for a branch on two indices

Filling = Mapping[Index, Hashable]


def require_uniform(
    function: Callable[..., Gadget],
    call: str,
    given: tuple[Any, ...],
    states: Sequence[Values],
    edged: bool,
) -> None:
    """`given` are the arguments with placeholders, and `states` those of the gadget's solution.

    With `edged`, a solution consists of edges.
    """
    held = sorted(indices(given), key=repr)
    if not held:
        return
    names: dict[Hashable, int] = {}
    general = contents(
        function(*given), states, edged, lambda name: names.setdefault(name, len(names))
    )
    for filling in fillings(held, mentioned(function)):
        real = {substituted(name, filling): number for name, number in names.items()}
        if len(real) < len(names):
            continue  # two names coincide here, and the image keeps them apart
        at = ", ".join(f"{index} = {number}" for index, number in filling.items())
        arguments: Any = substituted(given, filling)
        try:
            found = contents(function(*arguments), states, edged, real.get)
        except Exception as error:
            cause = f"the gadget {call} raises {type(error).__name__} at {at}: {error}"
            raise InputError(cause, *users_line(error)) from None
        for part in general:
            if found[part] != general[part]:
                code = getattr(function, "__code__", None)
                raise InputError(
                    f"the gadget {call} branches on an index: at {at} its {part} differ;"
                    " an index can only be put into a name",
                    *((code.co_filename, code.co_firstlineno) if code else ()),
                )


def contents(
    gadget: Gadget, states: Sequence[Values], edged: bool, number: Callable[[Hashable], int | None]
) -> dict[str, object]:
    """What a gadget holds, in any order, with each name replaced by its number."""

    def group(names: Any) -> frozenset[object]:
        return frozenset(map(number, names))

    def choice(chosen: Any) -> Hashable:
        if isinstance(chosen, Not):
            return Not(choice(chosen.variable))
        return group(chosen) if edged else number(chosen)

    return {
        "vertices": group(gadget.vertices),
        "edges": set(map(group, gadget.edges)),
        "balls": set(map(group, gadget.balls)),
        "budgets": gadget.budget,
        "solutions": [set(map(choice, gadget.solution(*values))) for values in states],
        "signals": [set(map(choice, s if isinstance(s, list) else [s])) for s in gadget.signals],
    }


def fillings(held: list[Index], numbers: Sequence[int]) -> Iterator[Filling]:
    """Each number in each place, and then pairs of them. A clause's variables always differ."""
    variables = [index for index in held if index is not CLAUSE]
    pairs = [(number, number) for number in (*ALWAYS, *numbers)]
    if len(variables) < len(held):
        pairs += product([1, *numbers[:MOST_PAIRED]], [1, *numbers[:MOST_PAIRED]])
    for clause, first in dict.fromkeys(pairs):
        for shift in range(len(variables)):
            places = enumerate(variables, shift)
            filling: Filling = {index: first + place % len(variables) for place, index in places}
            yield {CLAUSE: clause, **filling} if len(variables) < len(held) else filling


def mentioned(function: object) -> list[int]:
    """The positive integers in a function's code, and in the functions and data that it names."""
    found: dict[int, None] = {}
    queue, seen = [function], {id(function)}
    for item in queue:
        if isinstance(item, Integral) and int(item) > 0:
            found[int(item)] = None
        elif isinstance(item, str):
            found |= dict.fromkeys(map(int, re.findall(r"[1-9][0-9]{0,17}", item[:1000])))
        if len(found) >= MOST_NUMBERS:
            break
        for part in islice(parts(item), max(0, MOST_OBJECTS - len(queue))):
            if id(part) not in seen:
                seen.add(id(part))
                queue.append(part)
    return list(found)


def parts(item: Any) -> Iterator[object]:
    if isinstance(item, FunctionType):
        if not is_installed(item.__code__.co_filename):
            codes = [item.__code__]
            for code in codes:
                codes += [c for c in code.co_consts if isinstance(c, CodeType)]
                yield from (c for c in code.co_consts if c != item.__doc__)
                yield from (item.__globals__.get(name) for name in code.co_names)
        yield from (item.__defaults__, item.__kwdefaults__, getattr(item, "__wrapped__", None))
        yield from gc.get_referents(*item.__closure__ or ())
    elif isinstance(item, ModuleType | type):
        module = item if isinstance(item, ModuleType) else sys.modules.get(item.__module__)
        file = getattr(module, "__file__", "" if module is None else None)
        if (
            file is not None
            and not is_installed(file)
            and not is_ours(getattr(module, "__name__", ""))
        ):
            yield from (value for name, value in vars(item).items() if name[:2] != "__")
    elif is_ours(type(item).__module__):  # such as another reduction, whose gadgets are borrowed
        yield from (getattr(item, name, None) for name in ("shared", "variable", "clause"))
    elif isinstance(item, range):
        yield from (*item[:2], *item[-1:])
    elif not isinstance(item, str | int | CodeType):
        yield from gc.get_referents(item)
