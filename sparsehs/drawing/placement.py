"""Chooses where the nodes go, and fits them onto a canvas."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from sparsehs_problems.errors import InputError
from sparsehs_problems.gadgets import gadgets_of
from sparsehs_problems.wording import short

from .coordinates import at_coordinates, by_number
from .diagram import Diagram
from .gadgets import by_gadget
from .layout import Places, layout
from .scene import Box, Point
from .sheet import LEAST_WIDTH, MARGIN

CANVAS = 920, 680
WIDEST = 3000  # of a drawing by gadget, which grows until then to keep its labels readable
GADGET_EDGE, LONGEST_EDGE = 50, 105


@dataclass(frozen=True)
class Hints:
    """What is known of the vertices besides the instance: coordinates, gadgets and titles."""

    positions: Mapping[Hashable, Any] = field(default_factory=dict)
    gadgets: Mapping[Hashable, str] = field(default_factory=dict)
    titles: Mapping[Hashable, str] = field(default_factory=dict)  # labels, in place of their ids
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Placement:
    points: list[Point]
    size: tuple[float, float]
    spacing: float  # about the room that a node has
    boxes: Mapping[str, Box] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    by_gadget: bool = False
    window: Box | None = None  # in a close-up, all that lies outside it is cut away

    @property
    def frame(self) -> Box:
        return self.window or (0, 0, *self.size)


def titled(diagram: Diagram, hints: Hints) -> Diagram:
    """With the titles as labels. The ids stay in the tips, as solutions are given in them."""
    titles = by_number(diagram.vertices, hints.titles)
    labels = [short(titles[v]) if v in titles else x for v, x in enumerate(diagram.labels)]
    return replace(diagram, labels=labels, ids={v: diagram.labels[v] for v in titles})


def arrange(diagram: Diagram, hints: Hints, lengths: Sequence[int]) -> Placement:
    if hints.positions and diagram.vertices:
        given = by_number(diagram.vertices, hints.positions)
        if not given:
            raise InputError("the positions name no vertex of the instance")
        missing = len(diagram.vertices) - len(given)
        notes = (f"vertices without coordinates are put near their neighbours: {missing}",)
        return fitted(at_coordinates(diagram, given), diagram, notes * bool(missing))
    if gadgets := by_number(diagram.vertices, hints.gadgets or gadgets_of(diagram.vertices)):
        return boxed(*by_gadget(diagram, gadgets))
    return fitted(layout(len(diagram.labels), [*diagram.edges, *diagram.dashed], lengths), diagram)


def fitted(places: Places, diagram: Diagram, notes: tuple[str, ...] = ()) -> Placement:
    if not len(places):
        return Placement([], (LEAST_WIDTH, 20), LONGEST_EDGE)
    extent = np.ptp(places, axis=0)
    if extent.any():
        places, extent = places / extent.max(), extent / extent.max()
    ends = places[np.array([*diagram.edges, *diagram.dashed], dtype=int).reshape(-1, 2).T]
    lengths = np.hypot(*(ends[0] - ends[1]).T)
    usual = np.median(lengths[lengths > 0]) if lengths.any() else len(places) ** -0.5
    border = np.array([64, 30])
    scale = ((CANVAS - 2 * border) / np.maximum(extent, 1e-9)).min()
    scale = min(scale, max(LONGEST_EDGE / usual, 75 * len(places) ** 0.5 - 100))
    size = np.maximum(extent * scale + 2 * border, (LEAST_WIDTH, 0))
    points = (places - places.min(0) - extent / 2) * scale + size / 2
    spacing = min(usual * scale, 0.8 * (size.prod() / len(places)) ** 0.5)
    return Placement(list(map(tuple, points.tolist())), (size[0], size[1]), spacing, notes=notes)


def boxed(places: Places, boxes: Mapping[str, Box]) -> Placement:
    corners = np.array(list(boxes.values())).reshape(-1, 2)
    low = np.minimum(corners.min(0), places.min(0) - 0.8)
    extent = np.maximum(corners.max(0), places.max(0) + 0.8) - low
    scale = min(max(GADGET_EDGE, min(64, CANVAS[0] / extent[0])), WIDEST / extent.max())
    size = np.maximum(extent * scale + (2 * MARGIN, 12), (LEAST_WIDTH, 0))
    shift = size / 2 - (low + extent / 2) * scale
    moved = (corners * scale + shift).reshape(-1, 4).tolist()
    return Placement(
        list(map(tuple, (places * scale + shift).tolist())),
        (size[0], size[1]),
        scale,
        dict(zip(boxes, map(tuple, moved), strict=True)),
        by_gadget=True,
    )
