"""The shapes of all paths that avoid the paper's hubs, in any G.

Such a path runs along a line, leaves it by another edge, which is here called a jump, and so on.
A route is its sequence of jumps. The ends and the index of each gadget's hubs stay unknown.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import z3

from ..vertices import Alpha, Beta, GadgetCopy, Number, Psi, Vertex
from . import model
from .model import FIRST_D, Link, M, along, anywhere, on_line, position, site
from .terms import Formula, between, equal, unknown
from .walks import AtLeast


class Jump(NamedTuple):
    kind: int  # its place among the jumps of a gadget; `kind ^ 1` is the same edge backwards
    link: Link
    gadget: GadgetCopy
    index: Number  # in that gadget, of the alpha that it touches


def chosen(g: GadgetCopy) -> Number:
    """The index of the gadget's four hubs."""
    return unknown(f"t{g.copy}")


def jumps(g: GadgetCopy, synchronizer: int, index: Number) -> Iterator[Jump]:
    """The edges of a gadget that touch no dummy hub and are no step along a line."""
    links = [
        *model.frame_links(g),
        *model.alpha_links(g, synchronizer, index),
        *model.beta_links(g, synchronizer),
    ]
    for kind, link in enumerate(model.both_ways(links)):
        if site(link.start) != site(link.end) and Psi not in map(type, link[:2]):
            yield Jump(kind, link, g, index)


@dataclass(frozen=True)
class Route:
    taken: tuple[Jump, ...] = ()

    def extensions(self) -> Iterator["Route"]:
        """The routes with one more jump. An alpha leads into any gadget, a beta to any G_{i,*}."""
        turn = synchronizer = len(self.taken)
        here, g = (
            (self.taken[-1].link.end, self.taken[-1].gadget) if turn else (None, model.gadget())
        )
        if isinstance(here, Alpha | Beta):
            g, synchronizer = model.gadget(turn, turn if isinstance(here, Alpha) else g.i), turn - 1
        for jump in jumps(g, synchronizer, unknown(f"index{turn}")):
            if here is None or site(jump.link.start) == site(here):
                yield Route((*self.taken, jump))

    @property
    def kinds(self) -> tuple[int, ...]:
        return tuple(jump.kind for jump in self.taken)

    @property
    def kinds_backwards(self) -> tuple[int, ...]:
        return tuple(kind ^ 1 for kind in reversed(self.kinds))

    @property
    def gadgets(self) -> list[GadgetCopy]:
        return list(dict.fromkeys(jump.gadget for jump in self.taken))

    @cached_property
    def ends(self) -> tuple[tuple[Vertex, Formula], tuple[Vertex, Formula]]:
        return anywhere(self.taken[0].link.start, "from"), anywhere(self.taken[-1].link.end, "to")

    @cached_property
    def corners(self) -> tuple[Vertex, ...]:
        """Runs and jumps alternate between them, with a run first and last."""
        (start, _), (end, _) = self.ends
        return (start, *(corner for jump in self.taken for corner in jump.link[:2]), end)

    @property
    def runs(self) -> Iterator[tuple[Vertex, Vertex]]:
        return zip(self.corners[::2], self.corners[1::2], strict=True)

    @cached_property
    def length(self) -> Number:
        return sum(jump.link.length for jump in self.taken) + sum(along(*run) for run in self.runs)

    @cached_property
    def unhit(self) -> Formula:
        """The path exists, and holds none of the hubs that a clique gives."""
        facts = [condition for _, condition in self.ends]
        for here, there in self.runs:
            if on_line(here):
                p, q, t = position(here), position(there), chosen(here.gadget)
                facts.append(z3.Or(z3.And(p < t, q < t), z3.And(p > t, q > t)))
        for _, link, g, index in self.taken:
            facts += [link.exists, between(1, chosen(g), M)]
            if Alpha in map(type, link[:2]):
                facts.append(z3.Not(equal(index, chosen(g))))
        for g, number in self.betas():
            first, d = model.block(number)
            facts += [z3.Not(between(first, chosen(g), first + d)), previous_block(g, number)[1]]
        return z3.And(between(0, FIRST_D, M - 1), *facts)

    def betas(self) -> Iterator[tuple[GadgetCopy, int]]:
        """Each beta on the route, with each gadget on the route that it is certain to touch."""
        met = {
            (jump.gadget.i, end.x): None
            for jump in self.taken
            for end in jump.link[:2]
            if isinstance(end, Beta)
        }
        return ((g, number) for i, number in met for g in self.gadgets if g.i == i)

    def shortest(self) -> AtLeast:
        """What follows if the path is a shortest one. Other walks may use the edges nearby."""
        links = [link for g in self.gadgets for link in model.certain_links(g)]
        for _, link, g, index in self.taken:
            for end in link[:2]:
                if isinstance(end, Alpha):
                    links += model.alpha_links(g, end.x, index)
        for g, number in self.betas():
            links += [*model.beta_links(g, number), previous_block(g, number)[0]]
        return AtLeast(links, self.corners[0], self.corners[-1], self.length)


def previous_block(g: GadgetCopy, number: int) -> tuple[Link, Formula]:
    """The edge at psi_beta for the vertex of H before a beta's, and what is known of its degree.

    Two vertices share at most one of the m / 2 edges of H.
    """
    (first, d), earlier = model.block(number), unknown(f"earlier_d{number}")
    link = model.psi_beta_link(g, first - 1 - earlier, earlier)
    known = z3.If(first <= 1, equal(d, FIRST_D), z3.And(link.exists, 2 * (d + earlier + 1) <= M))
    return link, known
