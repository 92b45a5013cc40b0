"""Lists collections of items up to symmetry, by orderly generation (Read, 1978).

A collection is a sorted tuple of items, and stands for its class if no symmetry maps it to an
earlier one. Dropping the last item of such a collection gives another, so extending only those
reaches every class once, with no table of the classes seen so far.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

Item = TypeVar("Item", bound=Hashable)


def collections(
    items: Sequence[Item],
    symmetries: Iterable[Callable[[Item], Item]],
    fits: Callable[[tuple[Item, ...]], Callable[[Item], bool]],
    *,
    copies: int = 1,
) -> Iterator[tuple[Item, ...]]:
    """One collection of each class, those with fewer items first.

    `symmetries` is a whole group, or empty to list all collections. `fits(chosen)` tells which
    items may come next, and an item occurs at most `copies` times.

    >>> swap = {"a": "b", "b": "a"}.get
    >>> list(collections("ab", [swap], lambda chosen: lambda item: True))
    [(), ('a',), ('a', 'b')]
    """
    earliest = earliest_extensions(items, list(symmetries), copies)
    level: list[tuple[int, ...]] = [()]
    while level:
        following = []
        for places in level:
            chosen = tuple(items[place] for place in places)
            yield chosen
            first = places[-1] + (places.count(places[-1]) == copies) if places else 0
            fitting = fits(chosen)
            candidates = [place for place in range(first, len(items)) if fitting(items[place])]
            following += [(*places, place) for place in earliest(places, candidates)]
        level = following


def earliest_extensions(
    items: Sequence[Item], symmetries: list[Callable[[Item], Item]], copies: int
) -> Callable[[tuple[int, ...], list[int]], list[int]]:
    if not symmetries:
        return lambda places, candidates: candidates
    import numpy as np

    # A collection is a number with one digit an item, so the earliest has the largest number.
    digit = {item: (copies + 1) ** power for power, item in enumerate(reversed(items))}
    kind = np.int64 if (copies + 1) ** len(items) < 2**63 else object
    images = np.array(
        [[digit[item], *(digit[move(item)] for move in symmetries)] for item in items], dtype=kind
    )

    def earliest(places: tuple[int, ...], candidates: list[int]) -> list[int]:
        if not candidates:
            return []
        numbers = images[candidates] + images[list(places)].sum(axis=0)
        kept = numbers.max(axis=1) == numbers[:, 0]
        return [place for place, keep in zip(candidates, kept, strict=True) if keep]

    return earliest
