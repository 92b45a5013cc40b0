"""Decides whether two instances are the same by names, whatever the order in their files."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from .exact import spelled
from .instance import Instance, data_of, plain_names
from .kinds.balls import BALLS
from .kinds.containers import ROWS, TERMS
from .kinds.kind import Kind
from .kinds.names import as_text, rank
from .kinds.scalars import NumberKind
from .kinds.structure_kinds import StructureKind
from .kinds.structures import AnyGraph, Clauses, Sets
from .wording import listed, short


class Aspect(NamedTuple):
    """The things of one noun, such as the edges, each with what is known of it."""

    noun: str
    things: Mapping[Any, Any]
    contrast: str = "occurs {} times, not {}"


class Literal(NamedTuple):
    variable: Hashable
    positive: bool


class Constraint(NamedTuple):
    terms: tuple[tuple[Literal, Any], ...]
    least: Any


def difference(certified: Instance, given: Instance) -> str | None:
    """The first thing that tells the data of two instances of one problem apart, in words.

    None is returned only if the names pair off the vertices so that all structure is kept.
    """
    problem = given.core.kind
    ours, theirs = comparable(certified), comparable(given)
    if ours.keys() != theirs.keys():  # one has a radius, and the other lists its balls
        first, second = (shown(data.get("radius", "none")) for data in (ours, theirs))
        return f"its radius is {first}, not {second}"
    by_name = has_named_sets(certified) and has_named_sets(given)
    kinds = {each.name: each.kind for each in problem.fields}
    # Another radius or capacity is the likelier slip, and is named first.
    for name in sorted(ours, key=lambda name: not isinstance(kinds[name], NumberKind)):
        kind = kinds[name]
        if isinstance(kind, StructureKind) or any(kind is x for x in (BALLS, ROWS, TERMS)):
            first_aspects = aspects(certified, kind, ours[name], by_name)
            causes = map(contrast, first_aspects, aspects(given, kind, theirs[name], by_name))
            if cause := next(filter(None, causes), None):
                return cause
        elif kind.essence(ours[name]) != kind.essence(theirs[name]):
            first, second = (kind.spelled(data[name])[:300] for data in (ours, theirs))
            return (
                f"its {name} is {first}, not {second}" if first != second else f"its {name} differ"
            )
    return None


def contrast(ours: Aspect, theirs: Aspect) -> str | None:
    noun = ours.noun
    for thing, known in ours.things.items():
        if thing not in theirs.things:
            return f"its {noun} {shown(thing)} is not in the instance"
        if known != theirs.things[thing]:
            words = ours.contrast.format(shown(known), shown(theirs.things[thing]))
            return f"its {noun} {shown(thing)} {words}"
    lacking = (thing for thing in theirs.things if thing not in ours.things)
    return next((f"it lacks the {noun} {shown(thing)}" for thing in lacking), None)


def aspects(instance: Instance, kind: Kind, value: Any, by_name: bool) -> Iterator[Aspect]:
    problem = instance.core.kind
    # To meet a set or a clause twice is to meet it once. Other problems may count them.
    only_met = problem.constraints in ("sets", "formula") and not problem.names_sets
    tally = dict.fromkeys if only_met else Counter
    if isinstance(value, AnyGraph):
        sort = "directed" if value.directed else "undirected"
        yield Aspect("whole", {"graph": sort}, "is {}, not {}")
        yield Aspect("vertex", dict.fromkeys(value.vertices))
        links = value.pairs if value.directed else map(frozenset, value.pairs)
        weights = dict(zip(links, value.weights or [1] * len(value.pairs), strict=True))
        yield Aspect("edge", weights, "has length {}, not {}")
    elif isinstance(value, Sets):
        yield Aspect("element", dict.fromkeys(value.elements))
        sets = map(frozenset, value.members)
        if by_name and problem.solution == "sets":
            named = dict(zip(texts_for(instance, value.names).values(), sets, strict=True))
            yield Aspect("set", named, "is {}, not {}")
        else:
            yield Aspect("set", tally(sets))
    elif isinstance(value, Clauses):
        yield Aspect("variable", dict.fromkeys(value.variables))
        each = (literals(value.variables, clause) for clause in value)
        clauses: Iterable[Any] = map(frozenset if only_met else in_turn, each)
        if value.weighted:
            clauses = zip(clauses, value.weights or [1] * len(value), strict=True)
        yield Aspect("clause", tally(clauses))
    elif kind is BALLS:
        yield Aspect("ball", dict.fromkeys(map(frozenset, value)))
    else:
        variables = list(texts_for(instance, instance.vertices).values())
        rows = (
            Constraint(in_turn((*literals(variables, [x]), a) for x, a in terms), bound)
            for terms, bound in (value if kind is ROWS else [(value, 0)])
        )
        yield Aspect("constraint" if kind is ROWS else "objective", dict.fromkeys(rows))


def in_turn(things: Iterable[Any]) -> tuple[Any, ...]:
    """In one order, however they come, and with their repeats."""
    return tuple(sorted(things, key=rank))


def literals(variables: Any, clause: Iterable[int]) -> list[Literal]:
    return [Literal(variables[abs(x) - 1], x > 0) for x in clause]


def comparable(instance: Instance) -> dict[str, Any]:
    """The value of each field, in the names that are compared."""
    data = data_of(instance)
    names = [x for _, kind, v in data if isinstance(kind, StructureKind) for x in kind.names(v)]
    texts = texts_for(instance, dict.fromkeys(names))
    return {name: kind.renamed(value, texts.__getitem__) for name, kind, value in data}


def texts_for(instance: Instance, names: Iterable[Hashable]) -> dict[Hashable, Hashable]:
    """Names count as text where that keeps them distinct, since one format's 7 is another's "7"."""
    given = list(names)
    # Files of the first version hold no names but integers and strings.
    kept: list[Any] = plain_names(given) if instance.core.kind.version == 1 else given
    texts = list(map(as_text, kept))
    return dict(zip(given, texts if len(set(texts)) == len(texts) else kept, strict=True))


def has_named_sets(instance: Instance) -> bool:
    """Sets that are merely numbered in the order of their file have no names to compare."""
    count = len(instance.set_names)
    return instance.set_names not in (tuple(range(count)), tuple(range(1, count + 1)))


def shown(thing: Any) -> str:
    if isinstance(thing, Literal):
        return f"{'' if thing.positive else '-'}{shown(thing.variable)}"
    if isinstance(thing, Constraint):
        return f"on {shown(frozenset(literal for literal, _ in thing.terms))}"
    if isinstance(thing, frozenset):
        return "{" + listed(sorted(map(shown, thing))) + "}"
    if isinstance(thing, tuple):
        return f"({listed(list(map(shown, thing)))})"
    return spelled(thing) if isinstance(thing, Fraction) else short(thing)
