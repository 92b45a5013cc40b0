"""Turns the nodes and edges of an arranged diagram into marks of a fitting size."""

from cmath import rect
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import dist, pi

from .diagram import Diagram, Edge
from .placement import Placement
from .scene import Box, Dots, Point, Segment, Shape

LOOP = 11  # its radius


@dataclass(frozen=True)
class Canvas:
    diagram: Diagram
    placement: Placement

    @property
    def radius(self) -> float:
        return min(5, max(0.9, self.placement.spacing / 9))

    @property
    def marked_radius(self) -> float:
        return max(1.3 * self.radius, min(4.2, 1.5 + self.placement.spacing / 5))

    @cached_property
    def arcs(self) -> frozenset[Edge]:
        return frozenset(self.diagram.edges)

    def course(self, edge: Edge) -> list[Point]:
        """A loop points outwards. Opposite arcs bend apart, each to its own side."""
        ends = [self.placement.points[v] for v in edge]
        if edge[0] != edge[1] and not self.diagram.directed:
            return ends
        a, b = (complex(*end) for end in ends)
        if a == b:
            away = a - complex(*self.placement.size) / 2 or -1j
            turns = (LOOP - rect(LOOP, step * pi / 10) for step in range(1, 19))
            return [point(a + away / abs(away) * turn) for turn in turns]
        side = min(9 / abs(b - a), 1 / 7) if edge[::-1] in self.arcs else 0
        inner = [a + (b - a) * (t + 4j * side * t * (1 - t)) for t in (0.25, 0.5, 0.75)]
        last = b - inner[-1]
        tip = b - last * min(0.9, (self.marked_radius + 1.5) / abs(last))
        return list(map(point, (a, *inner, tip)))

    def segments(self, edges: Iterable[Edge]) -> list[Segment]:
        lines: list[Segment] = []
        for course in map(self.course, edges):
            lines += pairwise(course)
            if self.diagram.directed:
                before, tip = (complex(*end) for end in course[-2:])
                head = (before - tip) / abs(before - tip) * max(3, 1.7 * self.radius)
                lines += [(point(tip), point(tip + head * rect(1, turn))) for turn in (-0.4, 0.4)]
        window = self.placement.window
        return lines if window is None else [s for ends in lines if (s := cut(ends, window))]

    def middle(self, edge: Edge) -> tuple[Point, list[Point]]:
        """Where an edge's label belongs, and the points from which it should keep away."""
        a, b = (self.placement.points[v] for v in edge)
        inside, course = ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), self.course(edge)
        middle = course[len(course) // 2] if len(course) > 2 else inside
        return middle, [a, b, inside] if dist(inside, middle) > 1 else [a, b]

    def shown(self, nodes: Iterable[int]) -> list[int]:
        (left, top, right, bottom), at = self.placement.frame, self.placement.points
        return sorted(v for v in nodes if left <= at[v][0] <= right and top <= at[v][1] <= bottom)

    def is_long(self, segment: Segment) -> bool:
        """Whether it runs between gadgets, and so across much else."""
        return self.placement.by_gadget and dist(*segment) > 2.2 * self.placement.spacing

    def dots(self, nodes: Iterable[int], style: Dots) -> Iterator[Dots]:
        """The nodes in the given style, each in the shape of its kind."""
        diagram, nodes = self.diagram, self.shown(nodes)
        shapes: dict[Shape, range] = {
            "circle": range(len(diagram.vertices)),
            "square": diagram.rows,
            "diamond": diagram.balls,
        }
        for shape, kind in shapes.items():
            these = [v for v in nodes if v in kind]
            points = [self.placement.points[v] for v in these]
            yield replace(style, points=points, shape=shape, tips=list(map(diagram.tip, these)))


def point(z: complex) -> Point:
    return z.real, z.imag


def cut(segment: Segment, box: Box) -> Segment | None:
    """The part of a segment that lies in a box.

    >>> cut(((0, 0), (4, 4)), (1, 0, 9, 3)), cut(((0, 0), (0, 4)), (1, 0, 9, 3))
    (((1.0, 1.0), (3.0, 3.0)), None)
    """
    (x, y), (dx, dy) = segment[0], (b - a for a, b in zip(*segment, strict=True))
    start, stop = 0.0, 1.0
    for at, step, low, high in ((x, dx, box[0], box[2]), (y, dy, box[1], box[3])):
        if step:
            first, last = sorted(((low - at) / step, (high - at) / step))
            start, stop = max(start, first), min(stop, last)
        elif not low <= at <= high:
            return None
    if start > stop:
        return None
    return (x + start * dx, y + start * dy), (x + stop * dx, y + stop * dy)
