"""Lays out the image of a reduction by gadget: a box for each, and a band for each kind."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, groupby, product
from math import sqrt

import numpy as np

from .diagram import Diagram, Edge
from .layout import Places, layout
from .scene import Box

# From top to bottom. Other kinds, such as the copies of G in Theorem 6, follow.
BANDS = ("variable", "", "clause", "balls", "shared", "dummy", "synchronizers")
FACING = {"variable": 1j, "clause": -1j}  # the side on which a gadget's outer edges leave
HIDDEN = 5  # at a single port; so many would pull several ports into a knot
PADDING, TITLE, GAP, BAND_GAP = 0.75, 0.3, 0.25, 1.3  # in lengths of an edge
PAGE_WIDTH = 25  # likewise


@dataclass(frozen=True)
class Frame:
    title: str
    nodes: Sequence[int]
    places: Places

    @property
    def kind(self) -> str:
        return kind_of(self.title)

    @property
    def size(self) -> tuple[float, float]:
        width, height = np.ptp(self.places, axis=0) + 2 * PADDING
        return max(width, 0.17 * len(self.title) + 0.3), height + TITLE


def kind_of(title: str) -> str:
    word = title.partition(" ")[0]
    return word if word in BANDS else "other"


def by_gadget(diagram: Diagram, gadgets: Mapping[int, str]) -> tuple[Places, dict[str, Box]]:
    """The place of each node, and the box of each gadget by its title."""
    titles = [gadgets.get(v, "balls" * (v in diagram.balls)) for v in range(len(diagram.labels))]
    members: dict[str, list[int]] = {}
    for v, title in enumerate(titles):
        members.setdefault(title, []).append(v)
    inner: dict[str, list[Edge]] = {title: [] for title in members}
    ports: set[int] = set()
    for u, v in (*diagram.edges, *diagram.dashed):
        if titles[u] == titles[v]:
            inner[titles[u]].append((u, v))
        else:
            ports.update((u, v))
    parts = [part_of(title, nodes, inner[title], ports) for title, nodes in members.items()]
    parts.sort(key=lambda part: (*BANDS, "other").index(part.kind))
    places, boxes = arranged(parts, len(titles))
    untangle(parts, places, diagram, titles)
    return places, {title: box for title, box in boxes.items() if title}


def part_of(title: str, nodes: list[int], edges: list[Edge], ports: set[int]) -> Frame:
    local = {v: number for number, v in enumerate(nodes)}
    links = tuple((local[u], local[v]) for u, v in edges)
    if not links:
        return Frame(title, nodes, in_rows(len(nodes)))
    facing = FACING.get(kind_of(title))
    outer = tuple(local[v] for v in nodes if facing and v in ports)
    return Frame(title, nodes, shape(len(nodes), links, outer, facing or 0))


def in_rows(n: int) -> Places:
    columns = max(12, int(3 * sqrt(n)))
    return np.array([(1.3 * (v % columns), v // columns) for v in range(n)], dtype=float)


@lru_cache(maxsize=64)
def shape(n: int, edges: tuple[Edge, ...], ports: tuple[int, ...], facing: complex) -> Places:
    """One gadget. Hidden vertices at its ports keep a side free, which then faces the others."""
    if not ports or len(ports) == n:
        return layout(n, edges)
    hidden = range(n, n + (HIDDEN if len(ports) == 1 else 1))
    spokes, ring = list(product(ports, hidden)), list(combinations(hidden, 2))
    lengths = [2] * (len(edges) + len(ring)) + [3 if ring else 4] * len(spokes)
    z = layout(hidden.stop, [*edges, *ring, *spokes], lengths) @ np.array([1, 1j])
    z = z[:n] * facing * np.exp(-1j * np.angle(z[n:].mean() - z[:n].mean()))
    z /= np.median([abs(z[u] - z[v]) for u, v in edges])
    return np.column_stack([z.real, z.imag])


def shelves(parts: Sequence[Frame]) -> Iterator[list[Frame]]:
    area = sum(part.size[0] * part.size[1] for part in parts)
    # A page can scroll down, but would shrink a drawing that is wider than itself.
    limit = max(PAGE_WIDTH, min(area / (2 * PAGE_WIDTH), 1.5 * sqrt(area)))
    for _, band in groupby(parts, lambda part: part.kind):
        same = list(band)
        fitting = max(1, int(limit * len(same) / sum(part.size[0] + GAP for part in same)))
        count = -(-len(same) // fitting)
        length = -(-len(same) // count)
        yield from (same[start : start + length] for start in range(0, len(same), length))


def arranged(parts: Sequence[Frame], n: int) -> tuple[Places, dict[str, Box]]:
    places, boxes = np.zeros((n, 2)), {}
    y, kind = 0.0, parts[0].kind
    for row in shelves(parts):
        y += (BAND_GAP - GAP) * (row[0].kind != kind)
        kind = row[0].kind
        x = -sum(part.size[0] + GAP for part in row) / 2
        height = max(part.size[1] for part in row)
        for part in row:
            width = part.size[0]
            middle = (part.places.min(0) + part.places.max(0)) / 2
            places[part.nodes] = part.places - middle + (x + width / 2, y + (height + TITLE) / 2)
            boxes[part.title] = (x, y, x + width, y + height)
            x += width + GAP
        y += height + GAP
    return places, boxes


def untangle(parts: Sequence[Frame], places: Places, diagram: Diagram, titles: list[str]) -> None:
    """Mirrors each gadget whose outer edges are shorter that way."""
    outer: dict[str, list[Edge]] = {}
    for u, v in diagram.edges:
        if titles[u] != titles[v]:
            outer.setdefault(titles[u], []).append((u, v))
            outer.setdefault(titles[v], []).append((v, u))
    for part in parts:
        if part.kind == "clause" and part.title in outer:
            own, other = places[np.array(outer[part.title]).T, 0]
            x = places[part.nodes, 0]
            mirror = x.min() + x.max()
            if ((mirror - own - other) ** 2).sum() < ((own - other) ** 2).sum():
                places[part.nodes, 0] = mirror - x
