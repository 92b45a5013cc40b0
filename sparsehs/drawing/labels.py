"""Chooses which nodes and edges of a drawing get a label."""

from collections.abc import Iterable, Iterator, Mapping

from .canvas import Canvas
from .diagram import Edge
from .lettering import Label, Room, letters, typeset
from .overlay import Overlay
from .scene import AMBER, BLUE, GREY, INK, RED, Mark, text_width

MOST_LABELS = 90  # of one kind, unless there is room for all
ROOMY = 34  # the spacing from which every node is labelled


def labelled(canvas: Canvas, overlay: Overlay) -> dict[int, str]:
    """The nodes that deserve a label, with its colour. The most telling come first."""
    diagram, roomy = canvas.diagram, canvas.placement.spacing >= ROOMY
    ball, filled = overlay.ball, overlay.filled
    groups: list[tuple[Iterable[int], str]] = [
        ([] if ball.centre is None else [ball.centre], AMBER),
        *((nodes, AMBER) for nodes in overlay.rings.values()),
        (overlay.fault.nodes, RED),
        (filled & ball.nodes, BLUE),
        (filled, BLUE),
    ]
    # Sets and clauses are only numbered, so many of their labels would be clutter.
    last = len(diagram.vertices) if len(diagram.rows) > MOST_LABELS else len(diagram.labels)
    colours: dict[int, str] = {}
    for group, colour in [*groups, (range(last), INK)]:
        nodes = canvas.shown(group)
        if roomy or len(nodes) <= MOST_LABELS:
            colours.update({v: colour for v in nodes if v not in colours})
    return colours


def labels(
    canvas: Canvas, edge_texts: Mapping[Edge, str], colours: Mapping[int, str], *, ink: bool = False
) -> Iterator[Mark]:
    """A label that finds no free place is left out. With `ink`, none is in its node's colour."""
    diagram, placement = canvas.diagram, canvas.placement
    points = placement.points
    room = Room(placement.frame)
    for title, (left, top, _, _) in placement.boxes.items():
        room.take((left, top, left + text_width(title, 12) + 8, top + 17))
    radii = {INK: canvas.radius, AMBER: canvas.marked_radius + 4}
    gaps = {v: radii.get(colour, canvas.marked_radius) for v, colour in colours.items()}
    around: dict[int, list[tuple[float, float]]] = {v: [] for v in colours}
    for edge in (*diagram.edges, *diagram.dashed):
        for u, v in (edge, edge[::-1]):
            if u in around:
                around[u].append(canvas.middle(edge)[0] if u == v else points[v])
    for v, gap in gaps.items():
        room.take((points[v][0] - gap, points[v][1] - gap, points[v][0] + gap, points[v][1] + gap))
    size = 12 if placement.spacing >= ROOMY else 10
    for v, colour in colours.items():
        label = (typeset if placement.by_gadget else Label)(diagram.labels[v])
        extent = (label.width(size) + 1, size * (1.3 if label.above and label.below else 1.05))
        if box := room.beside(points[v], gaps[v] + 1.5, extent, around[v]):
            yield from letters(label, box, size, INK if ink else colour)
    for edge, text in edge_texts.items():
        label, (middle, away) = Label(text), canvas.middle(edge)
        if text and (box := room.beside(middle, 2, (label.width(10), 10), away)):
            yield from letters(label, box, 10, GREY)
