"""Places a diagram at the user's coordinates."""

from collections.abc import Hashable, Iterable, Mapping
from math import cos, radians
from typing import Any

import numpy as np

from sparsehs_problems.errors import InputError
from sparsehs_problems.exact import quoted

from .diagram import Diagram
from .layout import Places


def by_number(names: Iterable[Hashable], table: Mapping[Hashable, Any]) -> dict[int, Any]:
    """A file or a certificate may hold a name as its text, so the text matches too."""
    by_text = {str(name): value for name, value in table.items()}
    found = (table.get(name, by_text.get(str(name))) for name in names)
    return {v: value for v, value in enumerate(found) if value is not None}


def at_coordinates(diagram: Diagram, given: Mapping[int, Any]) -> Places:
    """A node without coordinates goes near its neighbours, or else in a row below the rest."""
    places = np.full((len(diagram.labels), 2), np.nan)
    for v, point in given.items():
        try:
            x, y = point
            places[v] = float(x), float(y)
        except (TypeError, ValueError, OverflowError):
            places[v] = np.nan
        if not abs(places[v]).max() < 1e150:
            name = quoted(diagram.labels[v])
            raise InputError(f"the position of {name} is no pair of numbers: {quoted(point)}")
    known = places[list(given)]
    low, high = known.min(0), known.max(0)
    places[:, 0] *= cos(radians((low[1] + high[1]) / 2)) if in_degrees(known) else 1
    places[:, 1] *= -1
    if len(given) < len(places):
        complete(places, diagram, float((high - low).max()) or 1)
    return places


def in_degrees(points: Places) -> bool:
    """Longitudes and latitudes of a region lie close together, far from the origin."""
    low, high = points.min(0), points.max(0)
    on_earth = abs(points[:, 0]).max() <= 180 and abs(points[:, 1]).max() <= 85
    regional = high[1] - low[1] < min(abs(low[1]), abs(high[1])) * 2
    return bool(on_earth and regional and (points % 1).any())


def complete(places: Places, diagram: Diagram, extent: float) -> None:
    around: list[list[int]] = [[] for _ in places]
    for u, v in (*diagram.edges, *diagram.dashed):
        around[u].append(v)
        around[v].append(u)
    placed = set(np.flatnonzero(~np.isnan(places[:, 0])).tolist())
    queue, jitter = sorted(placed), np.random.default_rng(0)
    for u in queue:
        for v in around[u]:
            if v not in placed:
                near = [w for w in around[v] if w in placed]
                places[v] = places[near].mean(0) + jitter.normal(0, extent / 100, 2)
                placed.add(v)
                queue.append(v)
    apart = np.flatnonzero(np.isnan(places[:, 0]))
    left, bottom = np.nanmin(places[:, 0]), np.nanmax(places[:, 1])
    places[apart, 0] = left + extent * np.arange(len(apart)) / max(len(apart), 10)
    places[apart, 1] = bottom + extent / 10
