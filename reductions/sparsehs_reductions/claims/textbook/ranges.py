"""The two efforts with which a textbook reduction is tried."""

from ...claim import Range


def quick(size: int, random: int = 30) -> Range:
    """A few seconds, so that all reductions can be verified in one sitting."""
    return Range(size=size, random=random, random_size=size + 1, witnesses=4)


def thorough(size: int, random: int = 100) -> Range:
    return Range(size=size, random=random, random_size=size + 2, witnesses=16)
