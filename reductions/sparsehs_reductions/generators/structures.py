"""What graphs, set systems, triples and formulas share: each is n names, and pieces over them."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, permutations, starmap
from random import Random
from typing import Any, NamedTuple

from .generator import Setting
from .numbers import lower
from .orbits import collections
from .picking import TOPS, Pick, one
from .relabelling import Relabelling, moved
from .sized import SizedGenerator
from .structured.systems import WEIGHTS, Groups


class Piece(NamedTuple):
    """An edge, a set, a triple or a clause."""

    members: tuple[int, ...]  # counted from 1. A minus sign negates a variable
    weight: Any = 1


class StructureGenerator(SizedGenerator):
    largest = 5
    weighted = False
    signs: tuple[int, ...] = (1,)  # of a member
    widths: Sequence[int] = (1, 2, 3)  # of a piece that the search adds
    fixed_width = False

    @abstractmethod
    def made(self, n: int, pieces: Iterable[Piece], names: tuple[Any, ...] = ()) -> Any:
        """The inverse of `parts`. Without `names`, they are numbers."""

    @abstractmethod
    def possible(self, n: int) -> Iterable[tuple[int, ...]]:
        """The members of each piece that a listing may hold."""

    @abstractmethod
    def groups(self, pick: Pick, n: int) -> Iterable[tuple[int, ...]]:
        """The members of each piece, for `draw`."""

    @abstractmethod
    def family(self, random: Random, n: int) -> Groups:
        """The same for `structured`."""

    def names(self, value: Any) -> tuple[Any, ...]:
        return tuple(self.kind.names(value))

    def size(self, value: Any) -> int:
        return len(self.names(value))

    def bulk(self, value: Any) -> int:
        return self.size(value) + sum(len(members) for members, _ in self.parts(value))

    def magnitude(self, value: Any) -> int:
        return len(value)

    def with_parts(self, value: Any, parts: Iterable[Piece]) -> Any:
        return self.made(self.size(value), parts)

    def numbered(self, value: Any, groups: Iterable[Iterable[Any]]) -> Groups:
        number = {name: v for v, name in enumerate(self.names(value), 1)}
        return [tuple([number[name] for name in group]) for group in groups]

    def ordered(self, members: tuple[int, ...]) -> tuple[int, ...]:
        """The same for members that make the same piece."""
        return tuple(sorted(members, key=abs))

    def most(self, n: int) -> int:
        """Pieces in a listed value."""
        return self.limits.max_sets

    def weights(self) -> Sequence[Any]:
        """Of a listed piece."""
        return (1, 2) if self.weighted else (1,)

    def symmetries(self, n: int) -> Iterable[Sequence[int]]:
        return permutations(range(1, n + 1))

    def every(self, at: Setting) -> Iterable[Any]:
        sizes = [at.size] if self.role == "first" else range(1, at.size + 1)
        return chain.from_iterable(self.listed(n, self.most(n), self.symmetries(n)) for n in sizes)

    def listed(self, n: int, most: int, symmetries: Iterable[Sequence[int]]) -> Iterator[Any]:
        def image(places: Sequence[int], piece: Piece) -> Piece:
            return Piece(self.ordered(moved(piece.members, places)), piece.weight)

        def fits(chosen: tuple[Piece, ...]) -> Callable[[Piece], bool]:
            last = chosen[-1].members if chosen else None
            return lambda piece: len(chosen) < most and piece.members != last

        pieces = [Piece(each, weight) for each in self.possible(n) for weight in self.weights()]
        moves = (partial(image, places) for places in symmetries if n > self.limits.labelled)
        return (self.made(n, chosen) for chosen in collections(pieces, moves, fits))

    def draw(self, pick: Pick, at: Setting) -> Any:
        n = at.size if self.role == "first" else pick(min(at.size, 1), at.size)
        return self.drawn(pick, n)

    def drawn(self, pick: Pick, n: int) -> Any:
        palette = self.palette(pick) if self.weighted else ()
        groups = list(self.groups(pick, n))
        return self.made(n, [Piece(each, one(pick, palette) if palette else 1) for each in groups])

    def palette(self, pick: Pick) -> Sequence[Any]:
        """The weights of one drawn value."""
        return range(1, one(pick, TOPS) + 1)

    def structured(self, random: Random, at: Setting) -> Any:
        if self.role != "first":
            return super().structured(random, at)
        top = random.choice([*WEIGHTS, *at.hints[:3]])
        groups = self.family(random, at.size)
        value = self.made(at.size, [Piece(each, self.weight(random, top)) for each in groups])
        return self.shuffled(random, value) if random.random() < 0.7 else value

    def weight(self, random: Random, top: int) -> int:
        if not self.weighted:
            return 1
        return random.choice([1, top, random.randint(1, top), random.randint(1, top)])

    def new_parts(self, random: Random, value: Any, at: Setting) -> list[Piece]:
        n, like = self.size(value), random.choice(self.parts(value) or [Piece((1, 2, 3))])
        width = random.choice(self.widths)
        width = width if self.fixed_width else random.choice([width, len(like.members)])
        if not 0 < width <= n:
            return []
        members = (random.choice(self.signs) * v for v in random.sample(range(1, n + 1), width))
        return [Piece(tuple(members), like.weight)]

    def joined(self, value: Any, other: Any) -> Any:
        n, total = self.size(value), self.size(value) + self.size(other)
        places = range(n + 1, total + 1)
        shifted = (Piece(moved(members, places), weight) for members, weight in self.parts(other))
        return self.made(total, [*self.parts(value), *shifted])

    def mutate(self, random: Random, value: Any, at: Setting) -> Any:
        """Mostly more of what is there, since the value has made some code run more often."""
        edits = {self.twinned: 1, self.branched: 2, self.shuffled: 1, self.altered: 2}
        if not self.parts(value) or random.random() < 1 / 3:
            return self.grown(random, value, at)
        return random.choices(list(edits), list(edits.values()))[0](random, value)

    def twinned(self, random: Random, value: Any) -> Any:
        n, parts = self.size(value), self.parts(value)
        v = random.randint(1, n)
        places = [n + 1 if u == v else u for u in range(1, n + 1)]
        twins = [Piece(moved(members, places), w) for members, w in parts if v in map(abs, members)]
        return self.made(n + 1, parts + twins)

    def branched(self, random: Random, value: Any) -> Any:
        """With a new vertex, in a piece or in a copy of one."""
        n, parts = self.size(value), self.parts(value)
        members, weight = parts[place := random.randrange(len(parts))]
        if self.fixed_width or random.random() < 0.5:
            parts.append(Piece((*members[:-1], n + 1), weight))
        else:
            parts[place] = Piece((*members, n + 1), weight)
        return self.made(n + 1, parts)

    def shuffled(self, random: Random, value: Any) -> Any:
        return self.relabel(value, Relabelling(self.permutation(random, value), (), random))

    def altered(self, random: Random, value: Any) -> Any:
        """With another member, sign or weight in one piece."""
        parts = self.parts(value)
        members, weight = parts[place := random.randrange(len(parts))]
        if self.weighted and random.random() < 0.5:
            weight = self.weight(random, 2 * abs(weight) + 1)
        else:
            v, i = random.randint(1, self.size(value)), random.randrange(len(members))
            v = self.signs[-1] * members[i] if v in map(abs, members) else v
            members = (*members[:i], v, *members[i + 1 :])
        return self.changed(value, place, Piece(members, weight))

    def shrink(self, value: Any) -> Iterator[Any]:
        for place, (members, weight) in reversed(list(enumerate(self.parts(value)))):
            yield self.changed(value, place)
            for i in range(len(members)) if members[1:] and not self.fixed_width else ():
                yield self.changed(value, place, Piece(members[:i] + members[i + 1 :], weight))
            yield from (self.changed(value, place, Piece(members, w)) for w in lower(weight))

    def eliminations(self, value: Any) -> Iterator[tuple[Any, int]]:
        """The two members of a piece become one, as dropping cannot shorten a cycle or a chain."""
        parts = self.parts(value)
        for pair in (
            members for members, _ in parts if len({*map(abs, members)}) == len(members) == 2
        ):
            kept, gone = sorted(pair, key=abs)
            places = list(range(1, self.size(value) + 1))
            # Two literals become opposite, so that their clause is true.
            places[abs(gone) - 1] = self.signs[-1] * (kept if gone > 0 else -kept)
            merged = ((tuple(dict.fromkeys(moved(members, places))), w) for members, w in parts)
            left = {
                members: weight
                for members, weight in merged
                if not any(-x in members for x in members) and (members[1:] or not self.fixed_width)
            }
            yield self.with_parts(value, starmap(Piece, left.items())), abs(gone)

    def follows(self, value: Any, relabelling: Relabelling) -> bool:
        """Whether its names are those of the first field."""
        return self.role == "first"

    def relabel(self, value: Any, relabelling: Relabelling) -> Any:
        names, pieces = self.names(value), []
        places = relabelling.places
        places = places if self.follows(value, relabelling) else range(1, len(names) + 1)
        for members, weight in relabelling.shuffled(self.parts(value)):
            left = moved(members, places)
            if len(left) == len(members) or (left and not self.fixed_width):
                pieces.append(Piece(left, weight))
        lost = places.count(0)
        return self.made(self.size(value) - lost, pieces, names[: len(names) - lost])

    def ends(self, value: Any) -> list[tuple[int, Piece]]:
        """The first and the last piece, with their places."""
        placed = list(enumerate(self.parts(value)))
        return placed[:1] + placed[1:][-1:]

    def degenerate(self, value: Any) -> Iterator[tuple[str, Any]]:
        for place, (members, _) in self.ends(value) if self.weighted else ():
            yield "a zero", self.changed(value, place, Piece(members, 0))
