"""Random choices by `pick(low, high)`: from Hypothesis, which can shrink them, or `randint`."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

Pick = Callable[[int, int], int]

TOPS = (3, 8, 30)  # of the numbers in one value: small ones tie, and larger ones do not


def one(pick: Pick, items: Sequence[Any]) -> Any:
    return items[pick(0, len(items) - 1)]


def some(pick: Pick, items: Iterable[Any], least: int, most: int) -> tuple[Any, ...]:
    """Few and many are alike likely."""
    left = list(items)
    count = pick(min(least, len(left)), min(most, len(left)))
    return tuple(left.pop(pick(0, len(left) - 1)) for _ in range(count))


def several(pick: Pick, most: int, make: Callable[[], Any]) -> list[Any]:
    """It picks before each whether to go on, so that Hypothesis can delete any one of them."""
    found: list[Any] = []
    while len(found) < most and pick(0, 2 * most // 3):
        found.append(make())
    return found


def shuffled(pick: Pick, items: Sequence[Any]) -> tuple[Any, ...]:
    left = list(items)
    return tuple(left.pop(pick(0, len(left) - 1)) for _ in items)
