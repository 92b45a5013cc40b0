"""Data that has a size and consists of parts. As a first field, the search can work on it."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from random import Random
from typing import Any

from .generator import DataGenerator, Setting


class SizedGenerator(DataGenerator):
    largest_searched = 13

    @abstractmethod
    def size(self, value: Any) -> int: ...

    @abstractmethod
    def parts(self, value: Any) -> list[Any]:
        """Its edges, sets, clauses or entries."""

    @abstractmethod
    def with_parts(self, value: Any, parts: Iterable[Any]) -> Any: ...

    @abstractmethod
    def new_parts(self, random: Random, value: Any, at: Setting) -> list[Any]:
        """One more, like those that are there, or none if chance finds none that fits."""

    @abstractmethod
    def joined(self, value: Any, other: Any) -> Any:
        """The two side by side."""

    def every_of_size(self, n: int) -> Iterable[Any]:
        return self.every(Setting(n))

    def bulk(self, value: Any) -> int:
        """About how many numbers it takes to write it."""
        return 3 * len(self.parts(value))

    def changed(self, value: Any, place: int, *new: Any) -> Any:
        """With these parts, or none, in place of one."""
        parts = self.parts(value)
        return self.with_parts(value, [*parts[:place], *new, *parts[place + 1 :]])

    def plus(self, value: Any, *new: Any) -> Any:
        return self.with_parts(value, [*self.parts(value), *new])

    def grown(self, random: Random, value: Any, at: Setting) -> Any:
        """With a few more parts, and now and then one less."""
        count, parts = random.randint(1, 3), self.parts(value)
        if parts and random.random() < 0.25:
            count = random.choice([0, 1, 1, 3])
            value = self.changed(value, random.randrange(len(parts)))
        for _ in range(count):
            value = self.plus(value, *self.new_parts(random, value, at))
        return value

    def permutation(self, random: Random, value: Any, negate: bool = False) -> Sequence[int]:
        """The `places` of a random relabelling."""
        return random.sample(range(1, self.size(value) + 1), self.size(value))

    def droppable(self, value: Any) -> Sequence[int]:
        """The vertices or entries that it can do without, counted from 1."""
        return range(self.size(value), 0, -1) if self.size(value) > 1 else ()

    def eliminations(self, value: Any) -> Iterator[tuple[Any, int]]:
        """Each is a vertex to be dropped, and the value once others do that vertex's work."""
        yield from ()

    def plain_ones(self, random: Random, n: int) -> Iterator[Any]:
        """The simplest values of a size, which chance would seldom make."""
        yield from ()
