"""Single balls at single radii, and which of them should get the next attempt at a proof."""

from dataclasses import dataclass

from sparsehs_problems.solution_shapes import Cover

from .lower_bound import BallBounds

FIRST_BUDGET = 0.3  # seconds of branching
RIVAL = 0.98  # a point with this share of the most hubs may yet have the best LP bound


@dataclass
class BallAtRadius:
    cover: Cover
    attempts: int = 0  # the first is for the LP
    relaxed: float = 0
    hopeless: bool = False

    @property
    def size(self) -> int:
        return len(self.cover.hubs)


class Points:
    def __init__(self) -> None:
        self.known: dict[tuple[object, ...], BallAtRadius] = {}
        self.branched = 0.0  # seconds so far

    @property
    def hardest(self) -> int:
        return max((point.size for point in self.known.values()), default=0)

    @property
    def confirmed(self) -> int:
        """The most hubs that have withstood branching. Boxes with no more can wait."""
        return max((p.size for p in self.known.values() if p.attempts > 1), default=0)

    def add(self, cover: Cover) -> tuple[int, ...]:
        """The fewest hubs that are known for this point."""
        point = self.known.setdefault(cover[1:], BallAtRadius(cover))
        if len(cover.hubs) < point.size:
            point.cover = cover
        return point.cover.hubs

    def choose(self, lower: int, busy: list[Cover]) -> tuple[Cover, int, float] | None:
        """A point, its attempts so far, and the seconds of branching that it should get."""
        taken, least = {cover[1:] for cover in busy}, max(RIVAL * self.hardest - 1, lower + 1)
        free = [
            point
            for key, point in self.known.items()
            if point.size >= least and not point.hopeless and key not in taken
        ]
        if fresh := [point for point in free if point.attempts == 0]:
            return max(fresh, key=lambda point: point.size).cover, 0, 0
        if not free:
            return None
        point = max(free, key=lambda point: (point.size, point.relaxed))
        return point.cover, point.attempts, FIRST_BUDGET + 2 * self.branched

    def note(self, cover: Cover, bounds: BallBounds, seconds: float) -> None:
        self.add(cover._replace(hubs=bounds.hubs))
        point = self.known[cover[1:]]
        self.branched += seconds * (point.attempts > 0)
        point.attempts += 1
        point.relaxed, point.hopeless = bounds.relaxed, bounds.hopeless
