"""Strings, as a field of their own or in a list. They are listed over two letters."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from random import Random
from typing import Any

from .generator import DataWords, Setting
from .picking import Pick, one
from .relabelling import Relabelling
from .sized import SizedGenerator

LETTERS = "abcd"
LISTED_LETTERS = LETTERS[:2]
LONGEST_LISTED = 3  # of a string that has no size to follow
LONGEST_DRAWN = 6


class StringGenerator(SizedGenerator):
    """The order of the letters matters, so no relabelling moves them."""

    largest_usual = 6

    def size(self, value: Any) -> int:
        return len(self.parts(value))

    def parts(self, value: Any) -> list[Any]:
        return list(str(value))

    def with_parts(self, value: Any, parts: Iterable[Any]) -> str:
        return "".join(parts)

    def every(self, at: Setting) -> Iterator[str]:
        lengths = [at.size] if self.role == "first" else range(1, LONGEST_LISTED + 1)
        return ("".join(word) for n in lengths for word in product(LISTED_LETTERS, repeat=n))

    def draw(self, pick: Pick, at: Setting) -> str:
        """Few letters make strings overlap and repeat, and more keep them apart."""
        length = at.size if self.role == "first" else pick(1, LONGEST_DRAWN)
        letters = LETTERS[: one(pick, (2, 2, 3, 4))]
        return "".join(one(pick, letters) for _ in range(length))

    def new_parts(self, random: Random, value: Any, at: Setting) -> list[Any]:
        return [random.choice(value or LISTED_LETTERS)]

    def joined(self, value: Any, other: Any) -> Any:
        return value + other

    def mutate(self, random: Random, value: Any, at: Setting) -> Any:
        """One letter becomes one or two others."""
        if not value:
            return random.choice(LISTED_LETTERS)
        letters = random.choices(value + LISTED_LETTERS, k=random.randint(1, 2))
        return self.changed(value, random.randrange(len(value)), *letters)

    def shrink(self, value: Any) -> Iterator[str]:
        letters = self.parts(value)
        if self.role != "first" and len(letters) > 1:
            yield from (self.changed(value, place) for place in range(len(letters)))
        for place, letter in enumerate(letters):
            yield from (self.changed(value, place, x) for x in LISTED_LETTERS if x < letter)

    def permutation(self, random: Random, value: Any, negate: bool = False) -> Sequence[int]:
        return range(1, self.size(value) + 1)

    def relabel(self, value: Any, relabelling: Relabelling) -> Any:
        if self.role != "first" or all(relabelling.places):
            return value
        return "".join(x for x, kept in zip(value, relabelling.places, strict=True) if kept)

    def degenerate(self, value: Any) -> Iterator[tuple[str, Any]]:
        yield "an empty string", ""

    def magnitude(self, value: Any) -> int:
        return self.size(value)

    def words(self, name: str) -> DataWords:
        return DataWords("strings", "letters", "over the letters a and b")

    def further_limits(self) -> str:
        return f"strings of 1 to {LONGEST_LISTED} letters a and b"
