"""Turns gadgets into tables of numbers, and checks the side conditions of composition on the way.

Gadget functions see placeholders, and what they return is frozen. So an image can depend
on its formula only through which template is placed where.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

from sparsehs_problems.errors import InputError
from sparsehs_problems.numbering import in_order, whole
from sparsehs_problems.problem import PROBLEMS
from sparsehs_problems.zero_one import Not

from .gadget import Gadget
from .placeholders import CLAUSE, VARIABLE, Index, Kind, indices, substituted

OWN, SHARED, FIRST_SLOT = 0, 1, 2
SLOTS = tuple(Index(f"i{slot}") for slot in range(1, 5))  # the variables of a clause's literals

Values = tuple[bool, ...]


class Reference(NamedTuple):
    """A vertex or an edge, by its place in the gadget itself, the shared one or a variable's."""

    part: int  # OWN, SHARED, or FIRST_SLOT + t for the variable of literal t
    place: int


Signal = tuple[tuple[Reference, bool], ...]  # on if one of these choices has this value


@dataclass(frozen=True)
class Template:
    names: tuple[Hashable, ...]  # of its own vertices
    edges: tuple[tuple[Reference, Reference], ...]  # each with u < v, so that u is its own
    balls: tuple[tuple[Reference, ...], ...]
    solutions: Mapping[Values, frozenset[int]]
    signals: tuple[Signal, ...]
    budget: int

    @cached_property
    def places(self) -> dict[Hashable, int]:
        return {name: place for place, name in enumerate(self.names)}


class Namespace:
    """Finds what a gadget's names refer to, and numbers its own as they appear."""

    def __init__(self, kind: Kind, target: str, others: Sequence[Template]) -> None:
        self.kind = kind
        self.chooses_edges = PROBLEMS[target].solution == "edges"
        self.others = dict(enumerate(others, SHARED))
        self.slots = SLOTS[: max(0, len(others) - 1)]
        self.names: dict[Hashable, int] = {}
        self.edges: dict[tuple[Reference, Reference], int] = {}

    def vertex(self, name: Hashable, *, new: bool = True) -> Reference:
        held = indices(name)
        if self.owns(held):
            if new:
                self.names.setdefault(name, len(self.names))
            if name in self.names:
                return Reference(OWN, self.names[name])
        elif not held and name in self.others[SHARED].places:
            return Reference(SHARED, self.others[SHARED].places[name])
        elif len(held) == 1 and (index := held.pop()) in set(self.slots):
            part = FIRST_SLOT + self.slots.index(index)
            general = substituted(name, {index: VARIABLE})
            if general in self.others[part].places:
                return Reference(part, self.others[part].places[general])
        raise InputError(
            f"{name!r} is a vertex of no gadget; a name is a tuple that holds its owner's index"
        )

    def owns(self, held: set[Index]) -> bool:
        if self.kind == "clause":
            return CLAUSE in held and held <= {CLAUSE, *self.slots}
        return held == ({VARIABLE} if self.kind == "variable" else set())

    def ends(self, edge: Any, *, new: bool) -> tuple[Reference, Reference]:
        names = list(in_order(edge))
        if len(names) != 2:
            raise InputError(f"an edge is a pair of vertices, not {edge!r}")
        u, v = sorted(self.vertex(name, new=new) for name in names)
        return u, v

    def add_edge(self, edge: Any) -> None:
        u, v = self.ends(edge, new=True)
        if u == v:
            raise InputError(f"the edge {edge!r} is a loop")
        # Otherwise two gadgets could hold one edge, and what they add to a port would not add up.
        if u.part != OWN:
            raise InputError(f"the edge {edge!r} has no end that is the gadget's own")
        # Otherwise a neighbourhood or ball could reach all gadgets at once.
        if v.part == SHARED:
            raise InputError(f"the edge {edge!r} ends in the shared gadget, as only balls may")
        self.edges.setdefault((u, v), len(self.edges))

    def choice(self, chosen: Any) -> Reference:
        """A vertex, or an edge where a solution consists of edges."""
        if not self.chooses_edges:
            return self.vertex(chosen, new=False)
        u, v = self.ends(chosen, new=False)
        if (u, v) in self.edges:
            return Reference(OWN, self.edges[u, v])
        inner = (Reference(OWN, u.place), Reference(OWN, v.place))
        if u.part == v.part != OWN and inner in self.others[u.part].edges:
            return Reference(u.part, self.others[u.part].edges.index(inner))
        raise InputError(f"{chosen!r} is an edge of no gadget")

    def solution(self, choices: Iterable[Any]) -> frozenset[int]:
        places = set()
        for chosen in choices:
            part, place = self.choice(chosen)
            if part != OWN:
                raise InputError(f"its solution chooses {chosen!r}, which another gadget owns")
            places.add(place)
        return frozenset(places)

    def signal(self, signal: Any) -> Signal:
        return tuple(
            (self.choice(option.variable), False)
            if isinstance(option, Not)
            else (self.choice(option), True)
            for option in (signal if isinstance(signal, list) else [signal])
        )


def template(gadget: object, kind: Kind, target: str, others: Sequence[Template]) -> Template:
    """`others` are the gadgets that it may name: the shared one, then one for each literal."""
    if not isinstance(gadget, Gadget):
        raise InputError(f"a gadget function returns a Gadget, not {type(gadget).__name__}")
    scope = Namespace(kind, target, others)
    for name in in_order(gadget.vertices):
        scope.vertex(name)
    for edge in in_order(gadget.edges):
        scope.add_edge(edge)
    balls = tuple(tuple(sorted(set(map(scope.vertex, in_order(b))))) for b in gadget.balls)
    if balls and PROBLEMS[target].balls != "required":
        raise InputError(f"it lists balls, which {target} derives from the graph")
    budget = whole(gadget.budget, "a budget")
    if budget and not PROBLEMS[target].counts_size:
        raise InputError(f"it has a budget, which {target} does not use")
    width = len(scope.slots)
    if len(gadget.signals) != width:
        raise InputError(f"it has {len(gadget.signals)} signals for {width} literals")
    states = product((True, False), repeat=1 if kind == "variable" else width)
    solutions = {
        values: scope.solution(gadget.solution(*values))
        for values in states
        if kind != "clause" or any(values)
    }
    signals = tuple(map(scope.signal, gadget.signals))
    return Template(tuple(scope.names), tuple(scope.edges), balls, solutions, signals, budget)
