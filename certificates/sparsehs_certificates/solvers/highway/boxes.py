"""A box is a group of centres and a range of radii that share one set of hubs."""

from math import isqrt
from typing import NamedTuple

import numpy as np

from sparsehs_problems.solution_shapes import Cover

from ...runtime.jit import Array
from ..hitting_set.network import Network

BY_CENTRES = 0
INHERITED = -1
SAMPLED = 8000  # vertices, about, in the balls that are measured to find a box's heart


class Box(NamedTuple):
    cover: Cover
    heart: int  # a centre with a large ball
    # What to do next. INHERITED: look for hubs of its own. BY_CENTRES: split those. Above `low`:
    # split at this 2r. Else the box is no more than the heart at `low`.
    split: int

    @property
    def is_point(self) -> bool:
        return 0 < self.split <= self.cover.low

    @property
    def size(self) -> int:
        return len(self.cover.hubs)

    def halves(self, span: int) -> list["Box"]:
        """The radii below this 2r, and the others."""
        covers = self.cover._replace(high=span - 1), self.cover._replace(low=span)
        return [Box(cover, self.heart, INHERITED) for cover in covers]


def heart_of(network: Network, centres: Array, guess: int, reach: int) -> tuple[int, int]:
    """Of the guess and a few other centres, the one with the largest ball, and that ball's size."""
    sample = centres[:: -(-len(centres) // max(SAMPLED // network.n, 3))]
    sample = np.union1d(sample, centres[centres == guess])
    sizes = network.balls(sample, reach).sizes
    return int(sample[np.argmax(sizes)]), int(sizes.max())


def planned(network: Network, cover: Cover, heart: int, longest: int) -> Box:
    """Splits by centres or by radii, whichever shrinks the region of the box more."""
    _, _, low, high = cover
    centres = np.array(cover.centres, np.int64)
    heart, most = heart_of(network, centres, heart, high)
    top = min(high, 2 * network.total)
    if most == len(network.near(centres, high)[0]):
        farthest = network.at_most(network.near(np.array([heart]), high)[1][-1])
        top = max(longest, min(farthest, high))
    elif top <= 2 * low and most < len(network.near(centres, low)[0]):
        return Box(cover, heart, BY_CENTRES)
    return Box(cover, heart, low if top <= low else max(low + 1, isqrt(low * top)))
