"""Lists and sets of any kind of entry. They are listed up to order."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import combinations, combinations_with_replacement, product
from random import Random
from typing import Any

from sparsehs_problems.kinds.annotations import parts_of
from sparsehs_problems.kinds.containers import ListKind
from sparsehs_problems.kinds.kind import Kind
from sparsehs_problems.kinds.names import rank
from sparsehs_problems.kinds.scalars import NumberKind, VertexKind

from .generator import DataWords, Setting
from .numbers import NumberGenerator
from .picking import TOPS, Pick, one, some
from .relabelling import Relabelling
from .sized import SizedGenerator
from .tuples import replaced

MOST_ENTRIES = 2  # of a listed list that has no size to follow


def names_vertices(kind: Kind) -> bool:
    return any(isinstance(part, VertexKind) for part in parts_of(kind))


class ListGenerator(SizedGenerator):
    largest_searched = 12
    distinct = False  # whether entries must differ

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.item = self.inner(self.kind.item)
        self.of_vertices = isinstance(self.kind.item, VertexKind)
        self.top = 5 if len(parts_of(self.kind)) == 1 else 3  # of a listed number, if it is first
        is_plain = type(self.kind) is ListKind and not names_vertices(self.kind)
        self.is_parallel = is_plain and self.role == "further"
        # Whether it can lose an entry while the instance keeps its size.
        self.may_shorten = self.role != "first" and not self.is_parallel

    def size(self, value: Any) -> int:
        return len(value)

    def parts(self, value: Any) -> list[Any]:
        return list(value)

    def with_parts(self, value: Any, parts: Iterable[Any]) -> Any:
        return tuple(parts)

    def every(self, at: Setting) -> Iterable[Any]:
        if self.is_parallel:
            return product(self.item.every(at), repeat=at.size)
        if self.role == "first":
            at, counts = at._replace(top=self.top), range(at.size, at.size + 1)
        else:
            counts = range((len(at.vertices) if self.of_vertices else MOST_ENTRIES) + 1)
        entries = sorted(self.item.every(at), key=rank)
        choose = (
            combinations if self.distinct or self.of_vertices else combinations_with_replacement
        )
        chosen = (each for count in counts for each in choose(entries, count))
        return (each for each in chosen if len(self.with_parts((), each)) == len(each))

    def draw(self, pick: Pick, at: Setting) -> Any:
        """Where entries must differ, there may be fewer than the size."""
        count, most = at.size, len(at.vertices) or 4
        if not at.vertices and names_vertices(self.kind):
            return ()
        if self.role == "first":
            at = at._replace(top=one(pick, TOPS))
        elif not self.is_parallel:
            count = min(most, pick(2, 3)) if at.vertices and pick(0, 2) == 2 else pick(0, most)
        if self.of_vertices:
            return self.with_parts((), some(pick, at.vertices, count, count))
        at = at._replace(top=max(at.top, 2 * count)) if self.distinct else at
        return self.with_parts((), [self.item.draw(pick, at) for _ in range(count)])

    def structured(self, random: Random, at: Setting) -> Any:
        if self.role != "first":
            return super().structured(random, at)
        top = random.choice([3, 6, 12, 3 * at.size])
        return self.with_parts((), self.item.column(random, at.size, at._replace(top=top)))

    def new_parts(self, random: Random, value: Any, at: Setting) -> list[Any]:
        if value and random.random() < 0.5:
            return [random.choice(value)]
        return list(self.structured(random, at._replace(size=1)))[:1]

    def joined(self, value: Any, other: Any) -> Any:
        return self.plus(value, *other)

    def mutate(self, random: Random, value: Any, at: Setting) -> Any:
        """Where one number grows, the sum often stays."""
        if self.role != "first":
            return self.structured(random, at)
        if not value or random.random() < 0.75:
            return self.grown(random, value, at)
        parts, place, other = (
            list(value),
            random.randrange(len(value)),
            random.randrange(len(value)),
        )
        parts[place] = self.item.mutate(random, value[place], at)
        if isinstance(self.item, NumberGenerator) and random.random() < 0.8:
            less = parts[other] + value[place] - parts[place]
            parts[other] = less if self.item.holds(less) else parts[other]
        return self.with_parts(value, parts)

    def shrink(self, value: Any) -> Iterator[Any]:
        item = self.item
        for place, entry in reversed(list(enumerate(value))):
            if self.may_shorten:
                yield self.changed(value, place)
            for lower in item.shrink(entry):
                yield self.changed(value, place, lower)
                # Equal sums stay equal if another number is lowered as much.
                for i, other in enumerate(value[:place]):
                    if isinstance(item, NumberGenerator) and item.holds(other + lower - entry):
                        parts = replaced(value, i, other + lower - entry)
                        yield self.changed(parts, place, lower)

    def relabel(self, value: Any, relabelling: Relabelling) -> Any:
        if (self.role == "first" or self.is_parallel) and len(value) == len(relabelling.places):
            placed = dict(zip(map(abs, relabelling.places), value, strict=True))
            value = [placed[place] for place in sorted(placed) if place]
        elif self.role != "entry":
            value = relabelling.shuffled(value)
        kept = []
        for entry in value:
            with suppress(KeyError):  # it goes with the vertex that it names
                kept.append(self.item.relabel(entry, relabelling))
        return self.with_parts(value, kept)

    def degenerate(self, value: Any) -> Iterator[tuple[str, Any]]:
        for place in sorted({0, len(value) - 1}) if value else ():
            for name, entry in self.item.degenerate(value[place]):
                yield name, self.changed(value, place, entry)

    def words(self, name: str) -> DataWords:
        free = any(isinstance(x, NumberKind) and x.among is None for x in parts_of(self.kind))
        return DataWords(
            "lists", name, f"each number at most {self.top}" if free else self.item.further_limits()
        )


class SetGenerator(ListGenerator):
    distinct = True

    def with_parts(self, value: Any, parts: Iterable[Any]) -> Any:
        return tuple(sorted(set(parts), key=rank))
