"""Lower bounds on distances in every G: potentials, which no edge changes by more than its length.

A potential is found by a search. Only the proof that it is one has to be right.
"""

from collections import defaultdict, deque
from collections.abc import Hashable, Mapping, Sequence

import z3

from ..vertices import DUMMY_HUBS, PSI_ALPHA, PSI_BETA, Number, PathVertex, Psi, Vertex
from . import model
from .argument import Argument
from .model import Link, M, along, site
from .terms import Formula, example

G = model.gadget()


class Potential:
    """The least of `cap` and the ways from the anchors through the frame of a gadget.

    Every gadget has the same potential, or the same but for unknowns that only anchors inside the
    gadget mention. A vertex outside the gadgets is an anchor, or takes the value of its stand-in.
    """

    def __init__(
        self,
        given: Sequence[Formula],
        anchors: Mapping[Vertex, Number],
        cap: Number,
        stand_ins: Mapping[Vertex, Vertex],
    ) -> None:
        self.given, self.cap = given, cap
        leaves: dict[Vertex, Vertex] = {
            Psi(hub.subscript, n): stand_ins.get(hub, hub) for hub in DUMMY_HUBS for n in (1, 2)
        }
        self.stand_ins = {**stand_ins, **leaves}
        self.reached: dict[Hashable, list[tuple[Vertex, Number]]] = defaultdict(list)
        frame = [x for x in model.both_ways(model.frame_links(G)) if site(x.start) != site(x.end)]
        queue = deque(anchors.items())
        while queue:
            vertex, distance = queue.popleft()
            if example([*given, self.exceeds(vertex, distance)]) is None:
                continue
            self.reached[site(vertex)].append((vertex, distance))
            for start, end, length, _ in frame:
                if site(start) == site(vertex) and (
                    isinstance(end, PathVertex) or end not in anchors
                ):
                    queue.append((end, distance + along(vertex, start) + length))

    def ways(self, vertex: Vertex) -> list[Number]:
        """The potential of the vertex is the least of these."""
        at = self.stand_ins.get(vertex, vertex)
        return [self.cap, *(far + along(anchor, at) for anchor, far in self.reached[site(at)])]

    def exceeds(self, vertex: Vertex, number: Number) -> Formula:
        return z3.And([way > number for way in self.ways(vertex)])

    def show_valid(self, argument: Argument, source: Vertex, more: Sequence[Link] = ()) -> None:
        """No vertex is nearer to the source than its potential. `more` are the source's edges."""
        goal = z3.And(z3.Not(self.exceeds(source, 0)), self.gentle(more))
        argument.show(f"the potential from {model.label(source)} is valid", self.given, goal)

    def gentle(self, more: Sequence[Link] = ()) -> Formula:
        """No edge changes the potential by more than its length, which is not negative."""
        faults = []
        for link in model.both_ways([*model.every_link(G), *more]):
            rises = [self.exceeds(link.end, way + link.length) for way in self.ways(link.start)[1:]]
            faults.append(z3.And(link.exists, z3.Or(link.length < 0, *rises)))
        return z3.Not(z3.Or(faults))


def from_gadget(given: Sequence[Formula], source: Vertex, cap: Number) -> Potential:
    """The distances from a vertex of a gadget within that gadget, up to `cap`.

    Folding all of G onto one gadget and psi stretches no edge, so nothing outside is a shortcut.
    """
    stand_ins: dict[Vertex, Vertex] = {
        model.alpha(): G.node("a", M + 1, "u"),
        model.beta(): G.node("b", 0, "u"),
        PSI_ALPHA: G.node("a", M),
        PSI_BETA: G.node("b", 1),
    }
    return Potential(given, {source: 0}, cap, stand_ins)
