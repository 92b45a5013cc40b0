"""TSPLIB's distances between coordinates.

They are computed in double precision, as TSPLIB defines them and its known optima assume.
"""

import math
from collections.abc import Callable, Sequence

Point = Sequence[float]


def nearest(length: float) -> int:
    return int(length + 0.5)


def gaps(a: Point, b: Point) -> list[float]:
    return [abs(x - y) for x, y in zip(a, b, strict=True)]


def added(numbers: list[float]) -> float:
    """From left to right. Python's own sum corrects its rounding, and TSPLIB's does not."""
    total = 0.0
    for number in numbers:
        total += number
    return total


def squared(a: Point, b: Point) -> float:
    return added([gap * gap for gap in gaps(a, b)])


def radians(angle: float) -> float:
    """From degrees, with minutes after the point."""
    degrees = int(angle)
    return 3.141592 * (degrees + 5.0 * (angle - degrees) / 3.0) / 180.0


def on_earth(a: Point, b: Point) -> int:
    (north, east), (other_north, other_east) = (map(radians, point) for point in (a, b))
    across = math.cos(east - other_east)
    apart, together = math.cos(north - other_north), math.cos(north + other_north)
    cosine = 0.5 * ((1.0 + across) * apart - (1.0 - across) * together)
    return int(6378.388 * math.acos(max(-1.0, min(1.0, cosine))) + 1.0)


# By EDGE_WEIGHT_TYPE: how many coordinates a point has, and the distance.
DISTANCES: dict[str, tuple[int, Callable[[Point, Point], int]]] = {
    "CEIL_2D": (2, lambda a, b: math.ceil(math.sqrt(squared(a, b)))),
    "ATT": (2, lambda a, b: math.ceil(math.sqrt(squared(a, b) / 10.0))),
    "GEO": (2, on_earth),
}
for axes in (2, 3):
    DISTANCES[f"EUC_{axes}D"] = (axes, lambda a, b: nearest(math.sqrt(squared(a, b))))
    DISTANCES[f"MAN_{axes}D"] = (axes, lambda a, b: nearest(added(gaps(a, b))))
    DISTANCES[f"MAX_{axes}D"] = (axes, lambda a, b: nearest(max(gaps(a, b))))
