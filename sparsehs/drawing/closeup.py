"""Enlarges the marked part of a crowded drawing, in a panel below it."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from .placement import LONGEST_EDGE, Placement
from .scene import Box
from .sheet import MARGIN

HEIGHT = 460
CROWDED = 22  # the spacing below which a close-up is worth its room
LEAST_ZOOM = 1.8


def closeup(whole: Placement, nodes: Collection[int]) -> tuple[Placement, Box] | None:
    """The panel, and the part of the whole that it shows. None where little would be gained."""
    if not nodes or whole.spacing >= CROWDED:
        return None
    points = np.array(whole.points)
    low, high = points[list(nodes)].min(0), points[list(nodes)].max(0)
    size = np.array([whole.size[0] - 2 * MARGIN, HEIGHT])
    zoom = min(*((size - 70) / np.maximum(high - low, 1e-6)), LONGEST_EDGE / 2 / whole.spacing)
    if zoom < LEAST_ZOOM:
        return None
    corner, origin = (low + high - size / zoom) / 2, np.array([MARGIN, whole.size[1]])
    moved = (points - corner) * zoom + origin
    inside = ((origin <= moved) & (moved <= origin + size)).all(1).sum()
    panel = replace(
        whole,
        points=list(map(tuple, moved.tolist())),
        size=(whole.size[0], whole.size[1] + HEIGHT),
        spacing=min(zoom * whole.spacing, 0.65 * (size.prod() / inside) ** 0.5),
        boxes={},
        window=(MARGIN, origin[1], MARGIN + size[0], origin[1] + HEIGHT),
    )
    left, top = np.maximum(corner, 0)
    right, bottom = np.minimum(corner + size / zoom, whole.size)
    return panel, (left, top, right, bottom)
