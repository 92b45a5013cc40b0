"""Finds what to mark on a diagram: the solution, the ball that decides its value, and its fault."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from sparsehs_problems.core import Core
from sparsehs_problems.exact import ratio, spelled
from sparsehs_problems.families import edge_balls, vertex_balls
from sparsehs_problems.shortest_paths import distances
from sparsehs_problems.solutions.witness import Cover

from .diagram import Diagram, Edge, rows_of
from .exhibits import Exhibit

CHOICES = {
    "paths": "hubs",
    "matching": "matched edges",
    "adjacency": "in the clique",
    "formula": "true variables",
}
FAULTS = {
    "path": "the missed path",
    "edge": "the edge that is not covered",
    "pair": "the missing edge",
    "vertex": "the vertex that is matched twice",
    "element": "the element that is not covered",
    "set": "the set that is not hit",
    "clause": "the clause that is not satisfied",
    "constraint": "the constraint that fails",
    "ball": "the ball at fault",
}


@dataclass(frozen=True)
class Highlight:
    """Nodes and edges of a diagram, with their entry in the legend."""

    meaning: str = ""
    nodes: frozenset[int] = frozenset()
    edges: Sequence[Edge] = ()
    centre: int | None = None


def highlights(exhibit: Exhibit, diagram: Diagram) -> tuple[Highlight, Highlight, Highlight]:
    """The solution, the ball and the fault. Each is empty where there is none."""
    witness, violation = exhibit.witness, exhibit.violation
    if witness is None:
        return Highlight(), Highlight(), Highlight()
    if isinstance(witness, tuple):
        chosen, ball = served_ball(exhibit, witness, diagram)
    else:
        chosen = choice(exhibit.instance.core, witness, diagram)
        # The value of what is no solution would mean nothing.
        broken = violation is not None and violation.kind != "ball"
        ball = Highlight() if broken else deciding_ball(exhibit.instance.core, witness, diagram)
    broke = fault(exhibit, diagram, chosen, ball)
    if len(ball.nodes) == len(diagram.labels) > 1:  # shading everything would show nothing
        ball = Highlight(f"{ball.meaning}; it is the whole graph", centre=ball.centre)
    return chosen, ball, broke


def choice(core: Core, witness: frozenset[int], diagram: Diagram) -> Highlight:
    usual = "chosen sets" if core.kind.solution == "sets" else "in the solution"
    meaning = f"{CHOICES.get(core.kind.constraints, usual)} ({len(witness)})"
    if core.kind.solution == "edges":
        return Highlight(meaning, edges=[core.edges[number] for number in sorted(witness)])
    if core.kind.solution == "sets":
        return Highlight(meaning, frozenset(diagram.rows[number] for number in witness))
    is_clique = core.kind.constraints == "adjacency"
    inner = [edge for edge in core.edges if is_clique and witness.issuperset(edge)]
    return Highlight(meaning, witness, inner)


def deciding_ball(core: Core, witness: frozenset[int], diagram: Diagram) -> Highlight:
    """The fullest ball, or the emptiest where the problem maximises."""
    plain = core.kind.sense == "exists" or core.kind.counts_size
    if plain or not core.n or core.balls == ():
        return Highlight()
    if core.kind.constraints == "paths":
        # One search from each hub, which is far less than one from each centre.
        near = Counter(v for hub in witness for v in distances(core.adjacent, [hub], core.span))
        counts = [near[v] for v in diagram.vertices]
    else:
        family = edge_balls(core) if core.kind.sense == "max" else vertex_balls(core)
        counts = [len(witness.intersection(ball)) for ball in family]
    count, which = (
        (min(counts), "emptiest") if core.kind.sense == "max" else (max(counts), "fullest")
    )
    place = counts.index(count)
    if core.balls is not None:
        nodes = frozenset([*core.balls[place], *diagram.balls[place : place + 1]])
        meaning = f"the {which} ball, B{place + 1}, holds {count}"
        return Highlight(meaning, nodes, within(diagram, nodes))
    name = diagram.labels[place]
    meaning = f"the {which} ball, around {name}, holds {count}"
    if core.kind.ball_shape == "holders":
        nodes = frozenset([place, *(diagram.rows[s] for s in family[place])])
        meaning = f"the most covered element, {name}, lies in {count}"
    elif core.kind.constraints == "paths":
        nodes = frozenset(distances(core.adjacent, [place], core.span))
    else:
        nodes = frozenset(vertex_balls(core)[place])
    return Highlight(meaning, nodes, within(diagram, nodes | {place}), place)


def served_ball(
    exhibit: Exhibit, covers: Sequence[Cover], diagram: Diagram
) -> tuple[Highlight, Highlight]:
    """Each ball has hubs of its own, so one is shown: the one at fault, or one with the most."""
    instance, violation = exhibit.instance, exhibit.violation
    core = instance.core
    serving = sorted((c for c in covers if c.centres), key=lambda cover: -len(cover.hubs))
    centre, span = exhibit.focus or (None, None)
    if violation is not None and violation.centre is not None:
        centre = instance.number(violation.centre)
        serving = [cover for cover in serving if centre in cover.centres]
        if violation.length is not None:
            length, path = (
                violation.length * core.scale,
                set(map(instance.number, violation.vertices)),
            )
            serving = [c for c in serving if c.low < 2 * length <= 2 * c.high]
            serving = [cover for cover in serving if path.isdisjoint(cover.hubs)]
        elif not violation.vertices:
            serving = []
    if not serving:
        return Highlight(), Highlight()
    cover = serving[0]
    for other in serving:
        at_focus = span is not None and centre in other.centres and other.low <= span <= other.high
        if at_focus and len(other.hubs) == len(cover.hubs):
            cover = other
    if centre is None or centre not in cover.centres:
        centre = cover.centres[0]
    if span is None or not cover.low <= span <= cover.high:
        span = cover.high if violation else cover.low
    nodes = frozenset(distances(core.adjacent, [centre], span))
    r = spelled(ratio(span, 2 * core.scale))
    which = "the ball" if violation else "the ball with the most hubs,"
    meaning = f"{which} around {diagram.labels[centre]} at r = {r}"
    return (
        Highlight(
            f"hubs for the paths that touch the ball ({len(cover.hubs)})", frozenset(cover.hubs)
        ),
        Highlight(meaning, nodes, within(diagram, nodes), centre),
    )


def within(diagram: Diagram, nodes: frozenset[int]) -> list[Edge]:
    return [edge for edge in diagram.edges if nodes.issuperset(edge)]


def fault(exhibit: Exhibit, diagram: Diagram, chosen: Highlight, ball: Highlight) -> Highlight:
    instance, violation = exhibit.instance, exhibit.violation
    if violation is None or violation.kind not in FAULTS:
        return Highlight()
    meaning = FAULTS[violation.kind]
    vertices = list(map(instance.number, violation.vertices))
    if violation.kind in ("set", "clause", "constraint"):
        node = next(
            node
            for node, (terms, bound) in zip(diagram.rows, rows_of(instance.core), strict=True)
            if sum(a for x, a in terms if (abs(x) - 1 in chosen.nodes) == (x > 0)) < bound
        )
        return Highlight(meaning, frozenset([node, *vertices]), [(v, node) for v in vertices])
    if violation.kind == "ball":
        if held := chosen.nodes.intersection(vertices or ()) or chosen.nodes & ball.nodes:
            return Highlight(f"too many for one ball ({len(held)})", held)
        centre = [] if violation.centre is None else [instance.number(violation.centre)]
        return Highlight(meaning, frozenset(centre) or ball.nodes)
    return Highlight(meaning, frozenset(vertices), list(pairwise(vertices)))
