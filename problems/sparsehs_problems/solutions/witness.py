"""Solutions in two forms: a witness in numbers for solvers, and the same in the user's names.

In names, a solution is a frozenset of vertices, of edges `(u, v)` or of set names; a dict from
variables to truth values; for `hd` a dict from each vertex to the hubs for its ball; and for
`highway-dimension` a tuple of `RadiusCover`s.
"""

from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from math import ceil, floor
from typing import TYPE_CHECKING, Any, NamedTuple

from ..errors import InputError
from ..exact import Exact, exact, ratio
from ..instance import Instance, plain_names

if TYPE_CHECKING:
    from ..language.model import Model


class Cover(NamedTuple):
    """Hubs for the paths with low / 2 < length <= high that come within `high` of a centre."""

    hubs: tuple[int, ...]
    centres: tuple[int, ...]
    low: int
    high: int


class RadiusCover(NamedTuple):
    """Hubs that serve the balls around `centres` at every radius r with start <= r < stop."""

    hubs: frozenset[Any]
    centres: frozenset[Any]
    start: Exact
    stop: Exact


# The chosen variables, counted from 0, or the covers of an hd or highway-dimension instance.
Witness = frozenset[int] | tuple[Cover, ...]


def model_of(instance: Instance) -> "Model | None":
    """The model of a defined problem's instance. Its unknowns say what a solution is."""
    return getattr(instance.core, "model", None)


def sole_unknown(instance: Instance) -> Any:
    """The unknown of a defined problem that has just one, and otherwise None."""
    model = model_of(instance)
    return model.unknowns[0] if model is not None and len(model.unknowns) == 1 else None


def named_solution(instance: Instance, witness: Witness) -> Any:
    if (model := model_of(instance)) is not None and isinstance(witness, frozenset):
        return model.solution(witness)
    if isinstance(witness, tuple):
        if instance.core.kind.covers_one_radius:
            hubs = [instance.named(cover.hubs) for cover in witness]
            served = serving(instance, witness)
            return {name: hubs[served[v]] for v, name in enumerate(instance.vertices)}
        unit = 2 * instance.core.scale
        return tuple(
            RadiusCover(
                instance.named(cover.hubs),
                instance.named(cover.centres),
                ratio(cover.low, unit),
                ratio(cover.high + 1, unit),
            )
            for cover in witness
        )
    names = choices(instance)
    if instance.core.kind.solution == "assignment":
        return {name: number in witness for number, name in enumerate(names)}
    return frozenset(names[number] for number in witness)


def serving(instance: Instance, covers: Iterable[Cover]) -> dict[int, int]:
    """For each centre of `hd`, the place of its cover. One for other radii need not be valid."""
    return {
        centre: place
        for place, cover in enumerate(covers)
        if cover.low <= instance.core.span <= cover.high
        for centre in cover.centres
    }


def choices(instance: Instance) -> tuple[Any, ...]:
    """The names of the things that a solution chooses from."""
    form = instance.core.kind.solution
    if form == "edges":
        return instance.edges
    return instance.set_names if form == "sets" else instance.vertices


def numbered_solution(instance: Instance, solution: Any) -> Witness:
    """The inverse of `named_solution`. An assignment may also be the set of true variables, and
    one set of hubs may stand for all balls of `hd`. Unknown names raise `InputError`.
    """
    if (model := model_of(instance)) is not None:
        return model.witness(solution, [])
    form = instance.core.kind.solution
    try:
        if form == "covers":
            return numbered_covers(instance, solution)
        if isinstance(solution, Mapping):
            numbered(instance, solution)
            solution = [name for name, chosen in solution.items() if chosen]
        if form in ("vertices", "assignment"):
            return frozenset(numbered(instance, solution))
        numbers = {name: number for number, name in enumerate(choices(instance))}
        if form == "edges":
            numbers.update({(v, u): number for (u, v), number in numbers.items()})
            solution = map(tuple, solution)
        return frozenset(numbers[name] for name in solution)
    except KeyError as error:
        raise InputError(f"{error.args[0]!r} is not part of the instance") from None
    except TypeError as error:
        raise InputError(f"this is not a solution of {instance.problem}: {error}") from None


def completed(instance: Instance, mapped: Any) -> Any:
    """What a reduction's map gave, as the harness reads it: what it leaves out is false."""
    with suppress(InputError):
        if instance.core.kind.is_defined:
            return named_solution(instance, numbered_solution(instance, mapped))
    return mapped


def numbered(instance: Instance, names: Iterable[Hashable]) -> tuple[int, ...]:
    return tuple(sorted({instance.number(name) for name in names}))


def numbered_covers(instance: Instance, solution: Any) -> tuple[Cover, ...]:
    core = instance.core
    if instance.core.kind.covers_one_radius:
        if not isinstance(solution, Mapping):
            hubs = numbered(instance, solution)
            return (Cover(hubs, tuple(range(core.n)), core.span, core.span),)
        served: dict[tuple[int, ...], list[int]] = {}
        for centre, names in solution.items():
            served.setdefault(numbered(instance, names), []).append(instance.number(centre))
        return tuple(Cover(h, tuple(c), core.span, core.span) for h, c in served.items())
    covers = []
    for names, centres, start, stop in solution:
        first, last = (Fraction(exact(r, "radius")) * 2 * core.scale for r in (start, stop))
        # Lengths are integers, so the paths and balls at r are those at the integer part of 2r.
        low, beyond = max(floor(first), 1), ceil(last)
        if first < last and low < beyond:
            hubs = numbered(instance, names)
            covers.append(Cover(hubs, numbered(instance, centres), low, beyond - 1))
    return tuple(covers)


def plain_solution(instance: Instance, witness: Witness) -> Any:
    """The solution as JSON values, in the instance's order. A `sat` model is a list of literals."""
    if (model := model_of(instance)) is not None and isinstance(witness, frozenset):
        return model.plain(witness)
    names = plain_names(instance.vertices)
    form = instance.core.kind.solution
    if isinstance(witness, tuple):
        if instance.core.kind.covers_one_radius:
            served = sorted(serving(instance, witness).items())
            return {str(names[v]): [names[h] for h in witness[place].hubs] for v, place in served}
        unit = 2 * instance.core.scale
        return [
            {
                "hubs": [names[v] for v in cover.hubs],
                "centres": [names[v] for v in cover.centres],
                "start": str(Fraction(cover.low, unit)),
                "stop": str(Fraction(cover.high + 1, unit)),
            }
            for cover in witness
        ]
    if instance.core.kind.is_cnf:
        return [v + 1 if v in witness else -v - 1 for v in range(instance.core.n)]
    if form == "edges":
        return [[names[end] for end in instance.core.edges[edge]] for edge in sorted(witness)]
    if form == "sets":
        names = plain_names(instance.set_names)
    return [names[number] for number in sorted(witness)]
