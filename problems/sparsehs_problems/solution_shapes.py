"""What a solution consists of, and how a solver's witness turns into names and JSON and back."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil, floor
from random import Random
from typing import Any, NamedTuple

from .data import VERTICES
from .errors import InputError
from .exact import Exact, exact, ratio
from .kinds.names import Items, Unordered, ordered, plain_names
from .problem import Problem
from .wording import counted, short

BY_PLACE = " (by place, from 0)"  # after the noun for the entries of a list

Names = tuple[Hashable, ...]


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


def listing(solution: Any) -> list[Any]:
    if hasattr(solution, "columns"):  # a frame would give its labels
        raise InputError("a table is no solution; pass the column that holds the chosen names")
    if isinstance(solution, str | bytes | Mapping) or not isinstance(solution, Iterable):
        raise InputError(f"a solution lists names, and this is {short(repr(solution))}")
    return ordered(solution)


@dataclass(eq=False)
class SolutionPart:
    """A subset, assignment, function, partition, order, tour, integers or covers of some items."""

    shape: str
    items: Items
    ends: Names | None = None  # what the items consist of, where each is a tuple such as an edge
    one: str = "part"  # what an item is, as in "x is not a vertex of the instance"
    name: str = ""


@dataclass(eq=False)
class SolutionShape:
    """A yes or a no for each of `names`: a frozenset of some, or a dict of truth values."""

    problem: Problem
    vertices: Names
    names: tuple[Any, ...] = ()
    may_repeat = True  # whether a name that is listed twice can mean no more than once
    ascends = True  # whether its files list numbers in ascending order, which a count would break

    @cached_property
    def parts(self) -> Sequence[SolutionPart]:
        form, one = self.problem.solution, counted(1, self.plural).removeprefix("1 ")
        one = f"an {one}" if one.startswith("e") else f"a {one}"
        if form == "edges":
            return [SolutionPart("subset", Items(map(Unordered, self.names)), self.vertices, one)]
        shape = form if form in ("assignment", "covers") else "subset"
        return [SolutionPart(shape, Items(self.names), None, one)]

    @property
    def whole(self) -> SolutionPart:
        """The only part, or else one that stands for all."""
        is_sole = len(self.parts) == 1
        return self.parts[0] if is_sole else SolutionPart("parts", Items(self.vertices))

    @property
    def plural(self) -> str:
        form = self.problem.solution
        return form if form in ("edges", "sets") else VERTICES.get(self.problem.data, "vertices")

    def nouns(self) -> list[str]:
        """What the items of each part are."""
        return ["hubs" if self.problem.data == "network" else self.plural]

    def over_vertices(self) -> Collection[int] | None:
        """The places of the parts whose items are, or hold, vertices. None if that is not known."""
        return () if self.problem.solution == "sets" else (0,)

    def joined(self, values: list[Any]) -> Any:
        """One part is the solution. Several make a dict if they have names, and else a tuple."""
        if len(values) == 1:
            return values[0]
        names = [part.name for part in self.parts]
        return dict(zip(names, values, strict=True)) if any(names) else tuple(values)

    def split(self, solution: Any) -> list[Any]:
        """The inverse of `joined`."""
        names = [part.name for part in self.parts]
        if len(names) == 1:
            return [solution]
        if any(names):
            if not isinstance(solution, Mapping) or set(solution) != set(names):
                raise InputError(f"a solution is a dict with the keys {', '.join(names)}")
            return [solution[name] for name in names]
        if not isinstance(solution, list | tuple) or len(solution) != len(names):
            raise InputError(f"a solution is a tuple of {len(names)} parts: {short(solution)}")
        return list(solution)

    def named(self, witness: Any) -> Any:
        if self.problem.solution == "assignment":
            return {name: number in witness for number, name in enumerate(self.names)}
        return frozenset([self.names[number] for number in witness])

    def varied(self, witness: Any, random: Random) -> Any:
        """As `named`, in one of its ways: a tour may start anywhere."""
        return self.named(witness)

    def labels(self) -> list[Any]:
        """What each variable of a witness says, as a JSON value."""
        if self.problem.solution != "edges":
            return plain_names(self.names)
        plain = dict(zip(self.vertices, plain_names(self.vertices), strict=True))
        return [[plain[u], plain[v]] for u, v in self.names]

    def plain(self, witness: Any) -> Any:
        """As JSON values, in the instance's order. A model of a CNF is a list of literals."""
        if self.problem.is_cnf:
            return [v + 1 if v in witness else -v - 1 for v in range(len(self.names))]
        labels = self.labels()
        return [labels[number] for number in sorted(witness)]

    def flaw(self, witness: frozenset[int]) -> str:
        """Why these variables of a formula stand for no solution. Empty if they do."""
        return ""

    @cached_property
    def places(self) -> dict[Hashable, int]:
        places = {name: place for place, name in enumerate(self.names)}
        if self.problem.solution == "edges":
            places |= {name[::-1]: place for name, place in places.items()}
        return places

    def witness(self, solution: Any) -> Witness:
        """The inverse of `named`. What a dict of truth values leaves out is false."""
        try:
            return self.numbered(solution)
        except KeyError as error:
            raise InputError(f"{error.args[0]!r} is not part of the instance") from None
        except TypeError as error:
            raise InputError(f"this is not a solution of {self.problem.name}: {error}") from None

    def usual(self, solution: Any) -> Any:
        """A map may return a solution in any form, but expects one as `named` gives it."""
        return self.named(self.witness(solution))

    def numbered(self, solution: Any) -> Witness:
        names = map(tuple, solution) if self.problem.solution == "edges" else solution
        places = list(map(self.places.__getitem__, names))
        if type(solution) is not frozenset and isinstance(solution, Mapping):
            return frozenset(x for x, flag in zip(places, solution.values(), strict=True) if flag)
        return frozenset(places)


@dataclass(eq=False)
class CoversShape(SolutionShape):
    """At one radius, a dict from each vertex to its ball's hubs. At all, some `RadiusCover`s."""

    span: int = 0  # 2r, in units of 1 / scale
    scale: int = 1

    def named(self, witness: Any) -> Any:
        return self.in_names(witness, self.names, frozenset)

    def plain(self, witness: Any) -> Any:
        solution = self.in_names(witness, plain_names(self.names), list)
        if isinstance(solution, dict):
            return {str(centre): hubs for centre, hubs in solution.items()}
        return [x._asdict() | {"start": str(x.start), "stop": str(x.stop)} for x in solution]

    def in_names(self, covers: Iterable[Cover], names: Sequence[Any], group: Any) -> Any:
        def members(numbers: Iterable[int]) -> Any:
            return group(names[number] for number in numbers)

        if self.problem.covers_one_radius:  # a cover for other radii need not be valid
            fitting = ((x, members(x.hubs)) for x in covers if x.low <= self.span <= x.high)
            served = {centre: hubs for cover, hubs in fitting for centre in cover.centres}
            return {names[centre]: served[centre] for centre in sorted(served)}
        unit = 2 * self.scale
        return tuple(
            RadiusCover(members(hubs), members(centres), ratio(low, unit), ratio(high + 1, unit))
            for hubs, centres, low, high in covers
        )

    def numbered(self, solution: Any) -> Witness:
        """At one radius, one set of hubs may stand for all balls."""

        def numbers(names: Iterable[Hashable]) -> tuple[int, ...]:
            return tuple(sorted({self.places[name] for name in names}))

        if self.problem.covers_one_radius:
            if not isinstance(solution, Mapping):
                return (Cover(numbers(solution), numbers(self.names), self.span, self.span),)
            served: dict[tuple[int, ...], list[int]] = {}
            for centre, hubs in solution.items():
                served.setdefault(numbers(hubs), []).append(self.places[centre])
            return tuple(Cover(h, tuple(c), self.span, self.span) for h, c in served.items())
        covers = []
        for hubs, centres, start, stop in solution:
            first, last = (Fraction(exact(r, "radius")) * 2 * self.scale for r in (start, stop))
            # Lengths are integers, so the paths and balls at r are those at the integer part of 2r.
            low, beyond = max(floor(first), 1), ceil(last)
            if first < last and low < beyond:
                covers.append(Cover(numbers(hubs), numbers(centres), low, beyond - 1))
        return tuple(covers)
