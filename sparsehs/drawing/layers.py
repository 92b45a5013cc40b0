"""Turns a diagram, and whatever is marked on it, into marks and a legend."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import dist

from .canvas import Canvas
from .closeup import closeup
from .diagram import Diagram
from .labels import labelled, labels
from .overlay import Overlay
from .placement import Placement
from .scene import (
    AMBER,
    BLUE,
    CLASSES,
    GREY,
    INK,
    PALE,
    PAPER,
    RED,
    SAND,
    SHAPES,
    WHITE,
    Area,
    Dots,
    Mark,
    Strokes,
    TextMark,
    corners,
)
from .sheet import Key

MOST_KEYS = 24  # classes in the legend; colours and shapes repeat after so many
MOST_DOTS = 5000  # beyond this, a vertex shows only as the end of its edges


def drawn(
    overlay: Overlay, placement: Placement
) -> tuple[list[Mark], list[Key], tuple[float, float]]:
    """The marks, what they mean, and their size, which a close-up adds to."""
    worded = [overlay.worded(label, v) for v, label in enumerate(overlay.diagram.labels)]
    whole = Canvas(replace(overlay.diagram, labels=worded), placement)
    marks, keys = layers(whole, overlay)
    size, names = placement.size, labelled(whole, overlay)
    if found := closeup(placement, overlay.focus):
        panel, region = found
        near = Canvas(whole.diagram, panel)
        near_names = labelled(near, overlay)
        marks += [*layers(near, overlay)[0], *labels(near, {}, near_names)]
        marks += [
            Strokes(list(pairwise([*corners(box), box[:2]])), INK, 0.8)
            for box in (region, panel.frame)
        ]
        size, names = panel.size, {v: names[v] for v in names if v not in near_names}
    marks += labels(whole, overlay.edge_texts(), names, ink=len(overlay.fills) > 1)
    keys += node_keys(whole.diagram)
    keys += [(Strokes([], WHITE, 1), x) for x in (*whole.diagram.remarks, *overlay.remarks)]
    return marks, [key for key in keys if key[1]], size


def layers(canvas: Canvas, overlay: Overlay) -> tuple[list[Mark], list[Key]]:
    """The marks from back to front, and what those in colour mean."""
    diagram, ball, fault = canvas.diagram, overlay.ball, overlay.fault
    r, big = canvas.radius, canvas.marked_radius
    inside = canvas.segments(ball.edges)
    shade = Strokes([s for s in inside if not canvas.is_long(s)], SAND, 2 * (big + r) + 1)
    marks: list[Mark] = [
        *(Area(corners(box), PAPER, PALE) for box in canvas.placement.boxes.values()),
        shade,
        Strokes(list(filter(canvas.is_long, inside)), SAND, 5),
        *canvas.dots(ball.nodes if r > 2 or not ball.edges else (), Dots([], SAND, 2 * big + 1)),
        *edge_strokes(canvas),
    ]
    keys: list[Key] = []
    for place, (meaning, edges) in enumerate(overlay.strokes.items()):
        stroke = Strokes(canvas.segments(edges), CLASSES[place % len(CLASSES)], 0.5 * big)
        marks.append(stroke)
        if place < len(CLASSES):
            keys.append((stroke, meaning))
    missed = Strokes(canvas.segments(fault.edges), RED, max(2.5, 0.6 * big), dashed=fault.dashed)
    marks.append(missed)
    everything = canvas.shown(range(len(diagram.labels)))
    if len(everything) <= MOST_DOTS or not diagram.edges:
        plain = Dots([], WHITE, r, outline=GREY) if r > 2 else Dots([], GREY, r)
        marks += canvas.dots(set(everything) - overlay.filled, plain)
    for place, (meaning, nodes) in enumerate(overlay.fills.items()):
        colour = CLASSES[place % len(CLASSES)]
        outline, width = (WHITE, big / 5) if colour == BLUE else (INK, 1)
        style = Dots([], colour, big, SHAPES[place % len(SHAPES)], outline, width)
        if diagram.rows:  # the shapes are taken, and the labels tell the class
            style = replace(
                style, shape="square" if nodes and nodes[0] in diagram.rows else "circle"
            )
        marks += (replace(dots, shape=style.shape) for dots in canvas.dots(nodes, style))
        if place < MOST_KEYS:
            keys.append((style, meaning))
    for shape, (meaning, nodes) in zip(SHAPES, overlay.rings.items(), strict=False):
        style = Dots([], None, big + 3, shape, AMBER, 2)
        marks += (replace(dots, shape=shape) for dots in canvas.dots(nodes, style))
        keys.append((style, meaning))
    ring = Dots([], None, big + (0 if fault.edges else 3), outline=RED, outline_width=2)
    centre = Dots([], None, big + 5, outline=AMBER, outline_width=2.2)
    marks += canvas.dots(fault.nodes, ring)
    marks += canvas.dots([] if ball.centre is None else [ball.centre], centre)
    marks += gadget_titles(canvas.placement)
    keys.append((shade if ball.nodes else centre, ball.meaning))
    if ball.nodes and ball.centre is not None:
        keys.append((centre, "its centre"))
    return marks, [*keys, (missed if fault.edges else ring, fault.meaning)]


def gadget_titles(placement: Placement) -> Iterator[Mark]:
    size = min(12, placement.spacing / 3.8)
    for title, (left, top, _, _) in placement.boxes.items() if size > 4 else ():
        yield TextMark((left + size / 2, top + 1.25 * size), title, size, GREY, halo=True)


def edge_strokes(canvas: Canvas) -> Iterator[Strokes]:
    """Lines fade as there are more of them, and the long ones between gadgets fade apart."""
    left, top, right, bottom = canvas.placement.frame
    area = (right - left) * (bottom - top)
    width = min(1.3, max(0.45, canvas.radius / 2.2))
    for edges, dashed in ((canvas.diagram.dashed, True), (canvas.diagram.edges, False)):
        segments = canvas.segments(edges)
        for far in (True, False):
            these = [segment for segment in segments if canvas.is_long(segment) == far]
            ink = width * sum(dist(*segment) for segment in these)
            opacity = min(0.6 if far else 0.9, (0.012 if far else 0.08) * area / (ink or 1))
            yield Strokes(these, GREY, width, round(max(0.06, opacity), 2), dashed)


def node_keys(diagram: Diagram) -> Iterator[Key]:
    formula = diagram.row_noun != "set"
    node = Dots([], WHITE, 4.5, outline=GREY)
    if diagram.rows:
        yield node, "variable" if formula else "element"
        yield replace(node, shape="square"), diagram.row_noun
    if diagram.balls:
        yield replace(node, shape="diamond"), "ball"
    if diagram.dashed:
        yield Strokes([], GREY, 1.2, dashed=True), "negated" if formula else "in the ball"
