"""Takes a solution from Python or JSON values, part by part. Nothing may be missing in it.

A reduction's map is read more freely: `SolutionShape.witness` takes what it leaves out for false.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from ..caveats import Caveat
from ..errors import InputError, NotASolution
from ..formats.formulas.derived_variables import derived_rules, with_derived
from ..instance import Instance, shape_of
from ..kinds.names import is_flag
from ..python.reading import is_from
from ..solution_shapes import RadiusCover, listing
from ..wording import short
from .labels import class_of, label_doubts
from .masks import flag_doubts, may_be_flags, require_flags, unmasked
from .submissions import INTEGER, Lookup, Submission, Wrong, false_claim
from .violations import unsatisfied

Truth = dict[Hashable, bool]


def from_value(lookup: Lookup, solution: Any) -> Submission:
    """Takes a solution as `Result.solution` or `solve --json` gives it, or a list of names."""
    shape, values = lookup.shape, []
    notes: list[str] = []
    try:
        for part, given in zip(shape.parts, shape.split(solution), strict=True):
            value = list(given) if isinstance(given, Iterator) else given
            if part.shape in READERS:
                own = lookup if part is lookup.part else Lookup(lookup.instance, part)
                value = READERS[part.shape](own, value, notes)
            values.append(value)
        return Submission(shape.witness(shape.joined(values)), notes=tuple(notes))
    except NotASolution as error:
        raise lookup.wrong(error.cause) from None
    except TypeError as error:
        raise InputError(f"this is not a solution: {error}") from None


def completed(instance: Instance, mapped: Any) -> Any:
    """What a reduction's map gave, as the harness reads it: what it leaves out is false."""
    with suppress(InputError):
        return shape_of(instance).usual(mapped)
    return mapped


def flags(lookup: Lookup, given: Any) -> list[tuple[Hashable, bool]] | None:
    """None for a list of names. Where those may repeat, a column of numbers is such a list."""
    given = unmasked(given, lookup.part.items.names)
    if not hasattr(given, "items") or (lookup.may_repeat and not isinstance(given, Mapping)):
        return None
    is_bare = is_from(given, "pandas", "Series") and list(given.index) == list(range(len(given)))
    if is_bare and 0 < len(given) < len(lookup.part.items.names):
        raise InputError("a column is read as a flag for each name; pass chosen names as a list")
    require_flags(given)
    return [(lookup.item(word), bool(flag)) for word, flag in given.items()]


def subset(lookup: Lookup, given: Any, notes: list[str]) -> list[Hashable]:
    if (pairs := flags(lookup, given)) is not None:
        if len(dict(pairs)) < len(pairs) and not lookup.may_repeat:
            raise NotASolution("a name is given two values")
        if len(pairs) < len(lookup.part.items.names):
            notes.append("what is not listed is false")
        return [name for name, flag in pairs if flag]
    if not may_be_flags(words := listing(given)):
        notes += flag_doubts(given, lookup.part.items.names)
    elif lookup.may_repeat:
        notes.append(Caveat("the zeros and ones are read as names and not as flags"))
    else:
        raise InputError("these may be names, or a 0 or 1 for each name; list each name once")
    chosen = list(map(lookup.item, words))
    if len(set(chosen)) < len(chosen):
        if not lookup.may_repeat:
            raise NotASolution("a name is listed twice")
        notes.append("entries that repeat count once")
    return chosen


def assignment(lookup: Lookup, given: Any, notes: list[str]) -> Truth:
    """Truth values, signed numbers, or the variables that are true."""
    instance, listed = lookup.instance, given if isinstance(given, list | tuple) else ()
    if listed and all(
        isinstance(x, list | tuple) and [*map(type, x[1:])] == [bool] for x in listed
    ):
        return whole_truth(lookup, [(lookup.item(word), flag) for word, flag in listed], notes)
    if (pairs := flags(lookup, given)) is not None:
        return whole_truth(lookup, pairs, notes)
    words = listing(given)
    if all(type(x) is int for x in words) and not all(x in lookup for x in words):
        if not instance.core.kind.is_cnf and any(abs(x) in lookup for x in words):
            lookup.all(abs(x) for x in words if x)  # if some are names, none is a place
        return whole_truth(lookup, literals(lookup, list(map(str, words))), notes)
    true, derived = set(subset(lookup, given, notes)), derived_rules(instance)
    names = [name for name in lookup.part.items.names if name in true or name not in derived]
    if len(true) < len(names):
        notes.append("the variables that are not listed are false")
    return whole_truth(lookup, [(name, name in true) for name in names], notes)


def literals(lookup: Lookup, words: list[str]) -> Iterator[tuple[Hashable, bool]]:
    """Each variable with its value, up to a closing 0."""
    is_cnf, names = lookup.instance.core.kind.is_cnf, lookup.names
    has_places = lookup.is_formula or names == tuple(range(1, len(names) + 1))
    may_close = is_cnf or "0" not in lookup or (len(words) > len(names) and not lookup.is_formula)
    for word in words[:-1] if words[-1:] == ["0"] and may_close else words:
        is_true = word[0] not in "-~" or (not lookup.is_formula and word in lookup)
        bare = word if is_true else word[1:]
        number = bare.removeprefix("x")  # OPB calls the variables x1, x2, ...
        is_place = (is_cnf and INTEGER.fullmatch(word)) or bare not in lookup
        if not (has_places and is_place and INTEGER.fullmatch(number)):
            yield lookup.item(bare), is_true
        elif 1 <= int(number) <= len(names):
            yield names[int(number) - 1], is_true
        elif int(number) == 0 and not is_true:
            raise InputError(f'"{short(word)}" is neither a literal nor the closing 0')
        else:
            raise lookup.wrong(f"{short(word)} is not a literal of the instance")


def whole_truth(lookup: Lookup, pairs: Iterable[tuple[Hashable, bool]], notes: list[str]) -> Truth:
    """Only a formula shows that it holds whatever values the other variables have."""
    truth: Truth = {}
    for name, flag in pairs:
        if truth.setdefault(name, flag) != flag:
            raise lookup.wrong(f"variable {short(name)} is both true and false", (name,))
    truth = with_derived(lookup.instance, truth)
    if missing := [name for name in lookup.part.items.names if name not in truth]:
        if not lookup.is_formula:
            raise false_claim(f"variable {short(missing[0])} has no value")
        given = {v if truth[x] else -v for v, x in enumerate(lookup.names, 1) if x in truth}
        for violation in unsatisfied(lookup.instance, given):
            raise Wrong(violation)
        notes.append(f"{len(missing)} variables have no value")
    return truth


def covers(lookup: Lookup, given: Any, notes: list[str]) -> Any:
    instance = lookup.instance
    if instance.core.kind.covers_one_radius:
        if isinstance(given, Mapping):
            return {lookup.name(centre): lookup.all(hubs) for centre, hubs in given.items()}
        return lookup.all(given)
    listed = listing(given)
    if listed and all(entry in lookup for entry in listed):  # the same hubs for all balls and radii
        return [(lookup.all(listed), instance.vertices, 0, sum(instance.lengths) + 1)]
    named = []
    for cover in listed:
        if isinstance(cover, Mapping) and set(cover) == set(RadiusCover._fields):
            cover = [cover[key] for key in RadiusCover._fields]
        if not isinstance(cover, list | tuple):
            lookup.name(cover)
        if not isinstance(cover, list | tuple) or len(cover) != len(RadiusCover._fields):
            raise InputError("a cover consists of " + ", ".join(RadiusCover._fields))
        named.append((lookup.all(cover[0]), lookup.all(cover[1]), *cover[2:]))
    return named


def partition(lookup: Lookup, given: Any, notes: list[str]) -> Any:
    classes = {}
    for name, label in lookup.part.each_assigned(given).items():
        classes[name] = class_of(label)
        if classes[name] is None:
            raise NotASolution(f'{short(name)} has no class, as "{short(label)}" stands for none')
    notes += label_doubts(set(classes.values()))
    if classes and not hasattr(given, "items"):
        notes.append("each entry is read as an item and its class")
    return classes


def integers(lookup: Lookup, given: Any, notes: list[str]) -> Any:
    return {
        x: integer(lookup, value, notes) for x, value in lookup.part.each_assigned(given).items()
    }


def integer(lookup: Lookup, given: Any, notes: list[str]) -> Any:
    if not is_flag(given):
        return given
    if (lookup.part.low, lookup.part.high) != (0, 1):
        raise NotASolution(f"{given} is no integer from {lookup.part.low} to {lookup.part.high}")
    return int(given)


READERS: dict[str, Callable[[Lookup, Any, list[str]], Any]] = {
    reader.__name__: reader for reader in (subset, assignment, covers, partition, integers, integer)
}
