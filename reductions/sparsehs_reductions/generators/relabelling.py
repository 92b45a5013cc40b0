"""A permutation of the first field's vertices or entries, which every field follows."""

from collections.abc import Iterable, Sequence
from random import Random
from typing import Any


def moved(members: Iterable[int], places: Sequence[int]) -> tuple[int, ...]:
    """With `places[v - 1]` for each v, and its negation for -v. Where that is 0, v is left out."""
    return tuple(filter(None, (places[x - 1] if x > 0 else -places[-x - 1] for x in members)))


class Relabelling:
    """The names keep their order, and the data moves under them.

    `places` count from 1. A minus sign negates a variable, and 0 drops a vertex or an entry.
    With `random`, lists are shuffled too.
    """

    def __init__(
        self, places: Sequence[int], vertices: Sequence[Any] = (), random: Random | None = None
    ) -> None:
        self.places, self.random = places, random
        pairs = zip(vertices, places, strict=False)
        self.names = {old: vertices[abs(place) - 1] for old, place in pairs if place}
        self.orders: dict[int, list[int]] = {}

    def shuffled(self, items: Sequence[Any]) -> tuple[Any, ...]:
        """Lists of one length, which may belong together, are shuffled alike."""
        count = len(items)
        if self.random and count not in self.orders:
            self.orders[count] = self.random.sample(range(count), count)
        return tuple(items[i] for i in self.orders.get(count, range(count)))
