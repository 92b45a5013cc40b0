"""Hubs for boxes with the same radii. One listing of the paths serves them and all their parts.

`refine` runs on workers, so it takes and returns plain values.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from sparsehs_problems.core import Core
from sparsehs_problems.solution_shapes import Cover

from ...runtime.jit import Array
from ...search import Stopped
from ..hitting_set.network import MAX_PATH_ITEMS, PathList, PathRange, collected
from ..hitting_set.task import size_task
from ..hitting_set.upper_bound import Descent
from .boxes import BY_CENTRES, Box, heart_of, planned
from .descent import HubSearch
from .worker_cache import Atlas, prepared

MOST_PARTS = 62  # one listing tells 63 regions apart, and one is for the probe
ROOMY = 12_000_000  # entries of the listed paths. With more, not every vertex is a candidate hub
FINER = 4  # the candidates are the hubs for a radius at least so many times smaller
ESTIMATED = 24  # sources, from which the entries of all are estimated
# Steps of local search without improvement, for each hub.
GLANCE = 5
CLOSE_LOOK = 40
MOST_STEPS = 15_000
LAZY_EFFORT = 5_000_000  # the same in units of effort, where the paths are too many to list
CLOSE = 1.04  # a box with up to this many times the target gets a close look


class Aim(NamedTuple):
    target: int  # a box with no more hubs is not split
    enough: int  # nobody looks for fewer hubs
    seed: int


class Refined(NamedTuple):
    boxes: list[list[Box]]  # for each box, those that take its place
    probe: Cover  # hubs for one ball at one radius, which tell how hard it is


def most_parts(n: int) -> int:
    """Where listing is cheap, it is not worth planning many parts ahead."""
    return min(max(n // 64, 4), MOST_PARTS)


@dataclass
class CentreGroup:
    centres: Array
    halves: list["CentreGroup"] = field(default_factory=list)
    bits: int = 0  # of the regions that make up its own


def refine(core: Core, boxes: list[Box], aim: Aim, seconds: float | None) -> Refined | None:
    """Finds fewer hubs for the boxes, and splits their centres where that helps. The first box's
    heart is probed. None if time is up.
    """
    atlas, network, _ = prepared(core, seconds)
    _, _, low, high = boxes[0].cover
    span = core.span or low  # of the probe
    roots = [CentreGroup(np.array(box.cover.centres, np.int64)) for box in boxes]
    try:
        leaves = divided(atlas, boxes, roots)
        regions = [network.near(leaf.centres, high)[0] for leaf in leaves]
        heart, _ = heart_of(network, roots[0].centres, boxes[0].heart, low)
        regions.append(network.near(np.array([heart]), span)[0])
        known = np.concatenate([np.array(box.cover.hubs, np.int64) for box in boxes])
        paths = network.paths_for(regions, low, high)
        slab = Slab(paths, np.union1d(candidates(atlas, paths), known))
        found = [
            list(slab.tiles(box, root, aim, box.split == BY_CENTRES))
            for box, root in zip(boxes, roots, strict=True)
        ]
        start = next(box for box in found[0] if heart in box.cover.centres).cover.hubs
        hubs = slab.covering(1 << len(leaves), np.array(start, np.int64), aim, close=True)
    except Stopped:
        return None
    return Refined(found, Cover(tuple(hubs.tolist()), (heart,), span, span))


def divided(atlas: Atlas, boxes: list[Box], roots: list[CentreGroup]) -> list[CentreGroup]:
    """Halves the groups while they are wide beside the range of radii. Returns the smallest."""
    _, _, low, high = boxes[0].cover
    queue = deque(zip(roots, (box.split == BY_CENTRES for box in boxes), strict=True))
    groups = list(roots)
    leaves: list[CentreGroup] = []
    while queue:
        group, must = queue.popleft()
        room = len(leaves) + len(queue) + 2 <= most_parts(atlas.network.n)
        if must or (room and len(group.centres) > 1 and atlas.width(group.centres) > high - low):
            group.halves = [CentreGroup(half) for half in atlas.halved(group.centres)]
            groups += group.halves
            queue.extend((half, False) for half in group.halves)
        else:
            group.bits = 1 << len(leaves)
            leaves.append(group)
    for group in reversed(groups):
        group.bits += sum(half.bits for half in group.halves)
    return leaves


def candidates(atlas: Atlas, paths: PathRange) -> Array:
    """The vertices that matter to these paths: the whole network's hubs at a smaller radius."""
    network, stride = paths.network, max(len(paths.sources) // ESTIMATED, 1)
    everyone = hubs = np.arange(network.n)
    span = 2 * atlas.typical_length
    while span * FINER <= paths.low and network.n**3 > ROOMY:
        if collected(paths.listing(hubs, stride), ROOMY // stride) is not None:
            break
        if span not in atlas.levels:
            finer = np.union1d(atlas.levels.get(span // 4, everyone), hubs)
            slab = Slab(network.paths(everyone, span, network.total), finer)
            atlas.levels[span] = slab.covering(1, hubs, Aim(0, 0, 0))
        hubs, span = atlas.levels[span], 2 * span
    return hubs


class Slab:
    """The paths for one range of radii, and the regions that want each."""

    def __init__(self, paths: PathRange, candidates: Array) -> None:
        self.paths = paths
        self.network = network = paths.network
        listed = collected(self.paths.listing(candidates), MAX_PATH_ITEMS)
        self.listed = None if listed is None else distinct(listed, network.n)
        if self.listed is not None:
            self.search, self.warm = HubSearch(self.listed.lists, network.n), False

    def covering(self, bits: int, start: Array, aim: Aim, *, close: bool = False) -> Array:
        """Hubs for these regions, no more than `start`, which serves them too."""
        network, paths = self.network, self.paths
        if self.listed is None:
            region = np.flatnonzero(paths.regions & bits)
            task = size_task(network.paths(region, paths.low, paths.high))
            descent = Descent(task, aim.seed, network.tick, start)
            return np.sort(descent.settle(LAZY_EFFORT, aim.enough, network.tick).vertices)
        rows = np.flatnonzero(self.listed.regions & bits)
        self.search.begin(rows, start, aim.seed)

        def settled(share: int) -> Array:
            patience = min(share * max(self.search.size, 10), MOST_STEPS)
            return self.search.settle(patience, aim.enough, network.tick)

        hubs, close, self.warm = settled(GLANCE), close or not self.warm, True
        if close or aim.target < len(hubs) <= CLOSE * aim.target + 1:
            hubs = settled(CLOSE_LOOK)
        return hubs

    def tiles(self, box: Box, group: CentreGroup, aim: Aim, must_split: bool) -> Iterator[Box]:
        """Boxes for the group's centres. The hubs of `box` serve them."""
        hubs = np.array(box.cover.hubs, np.int64)
        if not must_split:
            hubs = self.covering(group.bits, hubs, aim)
            cover = box.cover._replace(
                hubs=tuple(hubs.tolist()), centres=tuple(group.centres.tolist())
            )
            box = planned(self.network, cover, box.heart, self.paths.longest)
            if box.size <= aim.target or box.split != BY_CENTRES or not group.halves:
                yield box
                return
        for half in group.halves:
            yield from self.tiles(box, half, aim, False)


def distinct(listed: PathList, n: int) -> PathList:
    """Each set of vertices once. Two sets with one hash would at worst make the checker reject."""
    lists, regions = listed
    if lists.number == 0:
        return listed
    codes = np.random.default_rng(0).integers(0, 2**63, n)
    hashes = np.add.reduceat(codes[lists.items], lists.starts[:-1])
    order = np.argsort(hashes)
    firsts = np.flatnonzero(np.diff(hashes[order], prepend=~hashes[order[0]]))
    merged = np.bitwise_or.reduceat(regions[order], firsts)
    by_size = np.argsort(lists.sizes[order[firsts]], kind="stable")
    return PathList(lists.select(order[firsts][by_size], np.arange(n)), merged[by_size])
