"""Draws an instance, with whatever is marked on it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import dist

from sparsehs_problems.instance import Instance, summary

from .arrangement import Arrangement, Hints, arrange, titled
from .canvas import Canvas
from .closeup import closeup
from .diagram import Diagram, diagram_of
from .exhibits import Exhibit, verdict_in
from .highlights import Highlight, highlights
from .labels import labelled, labels, lengths_of
from .lettering import Box, inline
from .picture import Picture
from .scene import (
    AMBER,
    BLUE,
    GREY,
    INK,
    PALE,
    PAPER,
    RED,
    SAND,
    WHITE,
    Area,
    Dots,
    Mark,
    Point,
    Strokes,
    Text,
)
from .sheet import Heading, Key, sheet

MOST_DOTS = 5000  # beyond this, a vertex shows only as the end of its edges


def network_picture(exhibit: Exhibit, hints: Hints) -> Picture:
    instance = exhibit.instance
    diagram = titled(instance, diagram_of(instance), hints)
    arrangement = arrange(instance, diagram, hints)
    spoken = list(map(inline, diagram.labels)) if arrangement.by_gadget else diagram.labels
    chosen, ball, fault = marked = highlights(exhibit, replace(diagram, labels=spoken))
    whole = Canvas(diagram, arrangement)
    marks, keys = layers(whole, exhibit, *marked)
    own_hubs = chosen.nodes if isinstance(exhibit.witness, tuple) else frozenset()
    size, names = arrangement.size, labelled(whole, *marked)
    if found := closeup(arrangement, fault.nodes or ball.nodes | own_hubs):
        panel, region = found
        near = Canvas(diagram, panel)
        near_names = labelled(near, *marked)
        marks += [*layers(near, exhibit, *marked)[0], *labels(near, (), near_names)]
        marks += [
            Strokes(list(pairwise([*corners(box), box[:2]])), INK, 0.8)
            for box in (region, panel.frame)
        ]
        size, names = panel.size, {v: names[v] for v in names if v not in near_names}
    marks += labels(whole, lengths_of(instance), names)
    keys = [key for key in (*keys, *kinds(instance, diagram)) if key[1]]
    verdict = verdict_in(exhibit, spoken, typeset=arrangement.by_gadget)
    scene = sheet(Heading(title_of(exhibit), verdict, exhibit.colour), size, marks, keys)
    return Picture(scene, (*exhibit.notes, *hints.notes, *arrangement.notes))


def layers(
    canvas: Canvas, exhibit: Exhibit, chosen: Highlight, ball: Highlight, fault: Highlight
) -> tuple[list[Mark], list[Key]]:
    """The marks from back to front, and what those in colour mean."""
    diagram, arrangement = canvas.diagram, canvas.arrangement
    r, big = canvas.radius, canvas.marked_radius
    shade = Strokes(
        [s for s in canvas.segments(ball.edges) if not canvas.is_long(s)], SAND, 2 * (big + r) + 1
    )
    matched = Strokes(canvas.segments(chosen.edges), BLUE, 0.6 * big)
    missed = Strokes(canvas.segments(fault.edges), RED, max(2.5, 0.6 * big))
    missed = replace(missed, dashed=bool(exhibit.violation and exhibit.violation.kind == "pair"))
    hub = Dots([], BLUE, big, outline=WHITE, outline_width=big / 5)
    ring = Dots([], None, big + (0 if fault.edges else 3), outline=RED, outline_width=2)
    centre = Dots([], None, big + 5, outline=AMBER, outline_width=2.2)
    everything = canvas.shown(range(len(diagram.labels)))
    if len(everything) > MOST_DOTS and diagram.edges:
        everything = []
    marks: list[Mark] = [
        *gadget_boxes(arrangement),
        shade,
        Strokes(list(filter(canvas.is_long, canvas.segments(ball.edges))), SAND, 5),
        *canvas.dots(ball.nodes if r > 2 or not ball.edges else (), Dots([], SAND, 2 * big + 1)),
        *edge_strokes(canvas),
        matched,
        missed,
        *canvas.dots(everything, plain_dots(canvas)),
        *canvas.dots(chosen.nodes, hub),
        *canvas.dots(fault.nodes, ring),
        *canvas.dots([] if ball.centre is None else [ball.centre], centre),
        *gadget_titles(arrangement),
    ]
    samples: dict[str, Strokes | Dots] = {"edges": matched, "sets": replace(hub, shape="square")}
    keys: list[Key] = [
        (samples.get(exhibit.instance.core.kind.solution, hub), chosen.meaning),
        (shade if ball.nodes else centre, ball.meaning),
        (centre, "its centre" * (ball.centre is not None and bool(ball.nodes))),
        (missed if fault.edges else ring, fault.meaning),
    ]
    return marks, keys


def title_of(exhibit: Exhibit) -> str:
    """A bare graph or family is the same for many problems, and its file may have named none."""
    instance = exhibit.instance
    title = summary(instance).replace("=", " = ")
    if instance.core.kind.is_defined:
        return title
    bare = not exhibit.verdict and (instance.k, instance.radius, instance.core.balls) == (None,) * 3
    return title.partition(": ")[2] if bare else title


def corners(box: Box) -> list[Point]:
    left, top, right, bottom = box
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def plain_dots(canvas: Canvas) -> Dots:
    r = canvas.radius
    return Dots([], WHITE, r, outline=GREY) if r > 2 else Dots([], GREY, r)


def gadget_boxes(arrangement: Arrangement) -> Iterator[Mark]:
    return (Area(corners(box), PAPER, PALE) for box in arrangement.boxes.values())


def gadget_titles(arrangement: Arrangement) -> Iterator[Mark]:
    size = min(12, arrangement.spacing / 3.8)
    for title, (left, top, _, _) in arrangement.boxes.items() if size > 4 else ():
        yield Text((left + size / 2, top + 1.25 * size), title, size, GREY, halo=True)


def edge_strokes(canvas: Canvas) -> Iterator[Strokes]:
    """Lines fade as there are more of them, and the long ones between gadgets fade apart."""
    left, top, right, bottom = canvas.arrangement.frame
    area = (right - left) * (bottom - top)
    width = min(1.3, max(0.45, canvas.radius / 2.2))
    for edges, dashed in ((canvas.diagram.dashed, True), (canvas.diagram.edges, False)):
        segments = canvas.segments(edges)
        for far in (True, False):
            these = [segment for segment in segments if canvas.is_long(segment) == far]
            ink = width * sum(dist(*segment) for segment in these)
            opacity = min(0.6 if far else 0.9, (0.012 if far else 0.08) * area / (ink or 1))
            yield Strokes(these, GREY, width, round(max(0.06, opacity), 2), dashed)


def kinds(instance: Instance, diagram: Diagram) -> Iterator[Key]:
    core = instance.core
    row = "constraint" if core.rows else "clause" if core.kind.data == "clauses" else "set"
    yield from node_keys(diagram, row)
    if core.balls and not diagram.balls:
        yield Strokes([], WHITE, 1), "the balls have too many members to draw"


def node_keys(diagram: Diagram, row: str) -> Iterator[Key]:
    formula = row != "set"
    node = Dots([], WHITE, 4.5, outline=GREY)
    if diagram.rows:
        yield node, "variable" if formula else "element"
        yield replace(node, shape="square"), row
    if diagram.balls:
        yield replace(node, shape="diamond"), "ball"
    if diagram.dashed:
        yield Strokes([], GREY, 1.2, dashed=True), "negated" if formula else "in the ball"
