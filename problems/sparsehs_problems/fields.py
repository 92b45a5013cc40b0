"""Reads the values that are given for a problem's fields, and validates them on the way in."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

from .caveats import each_once
from .errors import InputError, unknown_name
from .instance import Instance, assembled, data_of
from .kinds.formulas import ClausesKind
from .kinds.kind import NEEDED, Field, Scope
from .kinds.structure_kinds import StructureKind
from .kinds.structures import Clauses
from .messages import option
from .problem import Problem
from .wording import counted

PLAIN = ("graph", "sets", "clauses")  # an error in such a field is clear without its name


class UnknownKeyword(InputError, TypeError):
    """Python itself would raise a TypeError."""


def unknown_keyword(problem: Problem, key: str, known: list[str]) -> UnknownKeyword:
    near = get_close_matches(key, known, n=1)
    hint = f'did you mean "{near[0]}"?' if near else f"its data is {', '.join(names_of(problem))}"
    return UnknownKeyword(f"{problem.name} takes no {key}=; {hint}")


def names_of(problem: Problem) -> list[str]:
    return [each.name for each in problem.fields]


def built(problem: Problem, given: Mapping[str, Any]) -> Instance:
    """`given` holds the fields by name, and perhaps k and how to read the first field."""
    names, first = names_of(problem), problem.fields[0].kind
    options = {key: value for key, value in given.items() if key not in names}
    k = options.pop("k", None)
    for key in sorted(options.keys() - set(first.keywords)):
        raise unknown_keyword(problem, key, [*names, *first.keywords])
    if isinstance(options.get("vertices"), Mapping | Iterator):
        options["vertices"] = list(options["vertices"])  # it is read more than once
    if problem.default_radius is not None:
        if "balls" not in given:
            given = {"radius": problem.default_radius, **given}
        elif "radius" in given:
            raise InputError(f"{problem.name} takes no radius beside listed balls")
    for name, _, default, way in problem.fields:
        if name not in given and default is NEEDED:
            usual = option(name, flag=f"--set {name}=VALUE") + f', or "{name}" in JSON'
            raise InputError(f"{problem.name} needs " + (way or f"its {name} (" + usual + ")"))
    scope = Scope(problem.name, options)
    values = [value_of(problem.fields[0], given, scope)]
    is_shared = isinstance(first, ClausesKind) and "vertices" in options
    scope.options = {"vertices": options["vertices"]} if is_shared else {}
    values += (value_of(each, given, scope) for each in problem.fields[1:])
    if "balls" in given and scope.names and isinstance(first, StructureKind):
        values[0] = first.with_names(values[0], tuple(scope.names.numbers))
    made = assembled(problem, with_shared_variables(values), k)
    if scope.loops:
        scope.notes.insert(0, loop_note(problem, scope.loops))
    if not scope.notes:
        return made
    loops = sorted(set(map(made._numbers.__getitem__, scope.loops))) if problem.is_cover else ()
    return replace(made, notes=each_once(scope.notes), _loops=tuple(loops))


def value_of(field: Field, given: Mapping[str, Any], scope: Scope) -> Any:
    if field.name not in given and field.option:
        return field.default
    try:
        return field.kind.read(given.get(field.name, field.default), scope)
    except TypeError as error:
        cause = f"this is not the data of a {scope.problem} instance, in its {field.name}: {error}"
        raise InputError(cause) from None
    except InputError as error:
        if field.option or (isinstance(field.kind, StructureKind) and field.name in PLAIN):
            raise
        raise InputError(f"{field.name} of {scope.problem}: " + error.cause) from None


def loop_note(problem: Problem, loops: list[Hashable]) -> str:
    """Only for covers could a loop change the answer: it would force its vertex."""
    note = f"dropped {counted(len(loops), 'loops')}"
    if not problem.is_cover:
        return note
    note += f", so a cover from solve need NOT hold a looped vertex such as {loops[0]!r}"
    if not problem.counts_size and problem.balls == "no":
        return note
    exactly = "hitting-set" if problem.counts_size else "sparse-hs"
    return f"{note}; {exactly} on the same edges requires such vertices"


def with_shared_variables(values: list[Any]) -> list[Any]:
    """The formulas of one instance speak of the same variables."""
    declared = [value.variables for value in values if isinstance(value, Clauses)]
    most = max(declared, key=len, default=())
    if any(
        names not in (most[: len(names)], tuple(range(1, len(names) + 1))) for names in declared
    ):
        raise InputError("the formulas of an instance must name their variables alike")
    return [replace(x, variables=most) if isinstance(x, Clauses) else x for x in values]


def plain_data(instance: Instance) -> dict[str, Any]:
    """The data as JSON values."""
    return {name: kind.plain(value) for name, kind, value in data_of(instance)}


def from_plain_data(problem: Problem, data: Any) -> Instance:
    """The inverse of `plain_data`."""
    kinds = {each.name: each.kind for each in problem.fields}
    if not isinstance(data, dict):
        raise InputError(f"the data must be an object with the keys {', '.join(kinds)}")
    given = {}
    for name, value in data.items():
        if name not in kinds:
            raise unknown_name(f"part of {problem.name}", name, list(kinds))
        try:
            given[name] = kinds[name].unplain(value)
        except (InputError, TypeError) as error:
            raise InputError(f"{name} of {problem.name}: {error}") from None
    return built(problem, given)
