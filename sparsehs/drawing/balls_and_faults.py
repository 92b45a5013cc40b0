"""Finds the ball that decides a solution's value, and the solution's fault."""

from collections.abc import Sequence
from itertools import pairwise

from sparsehs_problems.core import Core
from sparsehs_problems.exact import ratio, spelled
from sparsehs_problems.families import deciding_ball, vertex_balls
from sparsehs_problems.shortest_paths import distances
from sparsehs_problems.solution_shapes import Cover

from .diagram import Diagram, Edge
from .exhibits import Exhibit
from .overlay import Highlight, Overlay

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


def highlight(overlay: Overlay, exhibit: Exhibit, diagram: Diagram) -> None:
    """Adds the ball and the fault. `diagram` has the labels for a line of text."""
    core, witness, violation = exhibit.instance.core, exhibit.witness, exhibit.violation
    ball, hubs = Highlight(), Highlight()
    if isinstance(witness, tuple):
        hubs, ball = served_ball(exhibit, witness, diagram)
        overlay.fills[hubs.meaning] = list(hubs.nodes)
    elif witness is not None and (violation is None or violation.kind == "ball"):
        # The value of what is no solution would mean nothing.
        ball = worst_ball(core, witness, diagram)
    if core.kind.constraints == "adjacency":
        overlay.strokes[""] = within(diagram, overlay.filled)
    overlay.fault = fault(exhibit, diagram, overlay.filled, ball)
    if len(ball.nodes) == len(diagram.labels) > 1:  # shading everything would show nothing
        ball = Highlight(f"{ball.meaning}; it is the whole graph", centre=ball.centre)
    overlay.ball, overlay.focus = ball, overlay.fault.nodes or ball.nodes | hubs.nodes


def worst_ball(core: Core, witness: frozenset[int], diagram: Diagram) -> Highlight:
    if (found := deciding_ball(core, witness)) is None:
        return Highlight()
    place, variables = found
    count = len(witness.intersection(variables))
    which = "emptiest" if core.kind.sense == "max" else "fullest"
    if core.balls is not None:
        nodes = frozenset([*core.balls[place], *diagram.balls[place : place + 1]])
        meaning = f"the {which} ball, B{place + 1}, holds {count}"
        return Highlight(meaning, nodes, within(diagram, nodes))
    name = diagram.labels[place]
    meaning = f"the {which} ball, around {name}, holds {count}"
    if core.kind.ball_shape == "holders":
        nodes = frozenset([place, *(diagram.rows[s] for s in variables)])
        meaning = f"the most covered element, {name}, lies in {count}"
    else:
        nodes = frozenset(vertex_balls(core)[place] if core.kind.solution == "edges" else variables)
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
            length = violation.length * core.scale
            path = set(map(instance.number, violation.vertices))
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


def fault(exhibit: Exhibit, diagram: Diagram, chosen: frozenset[int], ball: Highlight) -> Highlight:
    instance, violation = exhibit.instance, exhibit.violation
    if violation is None or violation.kind not in FAULTS:
        return Highlight()
    meaning = FAULTS[violation.kind]
    vertices = list(map(instance.number, violation.vertices))
    if violation._row is not None:
        node = diagram.rows[violation._row]
        return Highlight(meaning, frozenset([node, *vertices]), [(v, node) for v in vertices])
    if violation.kind == "ball":
        if held := chosen.intersection(vertices) or chosen & ball.nodes:
            return Highlight(f"too many for one ball ({len(held)})", held)
        centre = [] if violation.centre is None else [instance.number(violation.centre)]
        return Highlight(meaning, frozenset(centre) or ball.nodes)
    return Highlight(
        meaning, frozenset(vertices), list(pairwise(vertices)), dashed=violation.kind == "pair"
    )
