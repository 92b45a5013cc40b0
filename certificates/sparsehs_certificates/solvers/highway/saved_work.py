"""The work of a tiling in a saved run. Its keys and values are part of that format."""

from itertools import count
from typing import Any

from sparsehs_problems.core import Core
from sparsehs_problems.solution_shapes import Cover

from ...proof_log import Step
from ...runtime.journal import Journal, Lasting, fingerprint
from .boxes import INHERITED, Box


class SavedWork:
    """Without a journal, nothing is saved and nothing is found."""

    def __init__(self, journal: Journal | None, core: Core, k: int | None) -> None:
        self.journal, self.probed = journal, 0
        self.name = journal and fingerprint(core.n, core.edges, core.lengths, core.span, k)

    def get(self, key: object) -> Any:
        return self.journal and self.journal.get(Lasting((self.name, key)))

    def put(self, key: object, value: object) -> None:
        if self.journal is not None:
            self.journal.put(Lasting((self.name, key)), value)

    def parts(self, box: Box) -> list[Box] | None:
        """The boxes that have taken its place."""
        saved = self.get(("cover", box.cover[1:])) if box.split == INHERITED else None
        if (saved := saved or self.get(("refine", box.cover[1:]))) is None:
            return None
        return [Box(cover_from(cover), heart, split) for cover, heart, split in saved["boxes"]]

    def save_parts(self, box: Box, parts: list[Box]) -> None:
        self.put(("cover" if box.split == INHERITED else "refine", box.cover[1:]), {"boxes": parts})

    def hubs(self, point: Box) -> tuple[int, ...]:
        """The fewest that attempts at a proof have found for a box that is a point."""
        found = [point.cover.hubs, self.get(("hubs", point.cover[1:])) or point.cover.hubs]
        for attempt in count():
            if (saved := self.get(("prove", point.cover[1:], attempt))) is None:
                break
            found.append(saved["bounds"][0])
        return min(map(tuple, found), key=lambda hubs: len(hubs))

    def save_hubs(self, point: Box) -> None:
        self.put(("hubs", point.cover[1:]), point.cover.hubs)

    def probes(self) -> list[Cover]:
        found: list[Cover] = []
        while (saved := self.get(("probe", len(found)))) is not None:
            found.append(cover_from(saved))
        self.probed = len(found)
        return found

    def save_probe(self, probe: Cover) -> None:
        self.put(("probe", self.probed), probe)
        self.probed += 1

    def lower(self) -> tuple[int, list[Step]] | None:
        """The highest goal that is refuted, and the proof."""
        saved = self.get("lower")
        return (saved[0], saved[1]) if saved else None

    def save_lower(self, goal: int, steps: list[Step]) -> None:
        self.put("lower", (goal, steps))


def cover_from(saved: list[Any]) -> Cover:
    hubs, centres, low, high = saved
    return Cover(tuple(hubs), tuple(centres), low, high)
