"""The fields of a problem, as JSON and the command line write them."""

from collections.abc import Mapping
from typing import Any

from ..errors import InputError
from ..fields import unknown_keyword
from ..kinds.kind import Kind
from ..problem import Problem
from ..zero_one import OBJECTIVES
from .json_values import parse_json

LISTED = {"graph": "edges", "network": "edges"}  # the key of each kind of data, if it differs


class Typed(str):
    """An argument as the command line gives it. Its kind says how it is read."""


def kinds_of(problem: Problem | None) -> dict[str, Kind]:
    """By the names of the fields, in their order, but for those with an option of their own."""
    fields = () if problem is None else problem.fields
    return {each.name: each.kind for each in fields if not each.option}


def arguments_for(
    problem: Problem, in_file: Mapping[str, Any], given: Mapping[str, Any]
) -> dict[str, Any]:
    """What is `given` replaces the file's."""
    kinds, values = kinds_of(problem), dict(given)
    for name in sorted(given.keys() - kinds.keys()):
        if isinstance(given[name], Typed) or not (problem.linear_rows and name in OBJECTIVES):
            raise unknown_keyword(problem, name, list(kinds))
    for name, kind in kinds.items():
        try:
            if isinstance(given.get(name), Typed):
                values[name] = from_typed(kind, given[name])
            elif name in in_file and name not in given:
                values[name] = from_json(kind, in_file[name])
        except (InputError, TypeError) as error:
            raise InputError(f"{name} of {problem.name}: {error}") from None
    return values


def graph_classes(problem: Problem | None) -> tuple[Any, ...]:
    """The graphs that a problem takes as its first field."""
    return tuple(getattr(next(iter(kinds_of(problem).values()), None), "classes", ()))


def is_simple(problem: Problem) -> bool:
    """Whether its graph has no loops, and takes two opposite arcs for an edge."""
    return bool(getattr(problem.fields[0].kind, "simple", False))


def takes_weights(kind: Problem) -> bool:
    """Whether its first argument is clauses with weights."""
    made = getattr(next(iter(kinds_of(kind).values()), None), "made", None)
    return bool(made and made.weighted)


def from_json(kind: Kind, value: Any) -> Any:
    """A graph, a set system or a formula may be just the list of its edges, sets or clauses."""
    data = getattr(kind, "data", None)
    if data is not None and isinstance(value, list):
        needs_arcs = data in LISTED and getattr(kind, "classes")[0].directed  # noqa: B009
        value = {"arcs" if needs_arcs else LISTED.get(data, data): value}
    return kind.unplain(value)


def from_typed(kind: Kind, text: str) -> Any:
    """JSON, a number, a name, true or false, or several of those between commas."""
    if not (text := text.strip()):  # as an unset variable of a shell leaves it
        raise InputError("a value is empty; for an empty list, write []")
    if text.startswith(("[", "{", '"')):
        return from_json(kind, parse_json(text))
    return kind.typed(text)
