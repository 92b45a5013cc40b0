"""Variables that a reader adds, whose values follow from those of the file's own variables."""

from collections.abc import Hashable, Mapping
from typing import Any

from ...instance import Instance
from ...zero_one import Not

Terms = dict[Hashable, int]  # the coefficient of each variable, or of its negation
AtLeast = tuple[Terms, int]


class Derived(str):
    """A note that holds, for each such variable, the inequality that says when it is true.

    The instance has constraints that say the same, so no verdict rests on these rules.
    """

    rules: Mapping[str, AtLeast]


def derived_rules(instance: Instance) -> Mapping[str, AtLeast]:
    return next((note.rules for note in instance.notes if isinstance(note, Derived)), {})


def with_derived(instance: Instance, truth: Mapping[Any, Any]) -> dict[Any, Any]:
    """Adds those that are left out, as far as the given values decide them."""
    truth = dict(truth)
    for name, (terms, bound) in derived_rules(instance).items():
        lowest = highest = 0
        for literal, a in terms.items():
            value = truth.get(literal.variable if isinstance(literal, Not) else literal)
            worth = (0, a) if value is None else (a * (bool(value) != isinstance(literal, Not)),)
            lowest, highest = lowest + min(worth), highest + max(worth)
        if not lowest < bound <= highest:
            truth.setdefault(name, lowest >= bound)
    return truth
