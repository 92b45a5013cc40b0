"""Literals are signed numbers, while a witness gives truth values by the variables' names."""

from collections.abc import Container, Hashable, Mapping

from sparsehs_problems.instance import Instance

Truth = Mapping[Hashable, bool]


def positive_literals(formula: Instance) -> range:
    return range(1, len(formula.variables) + 1)


def true_literals(formula: Instance, truth: Truth) -> set[int]:
    return {x if truth[name] else -x for x, name in enumerate(formula.variables, 1)}


def making_true(formula: Instance, literals: Container[int]) -> Truth:
    """The variables whose positive literal is not among these are false."""
    return {name: x in literals for x, name in enumerate(formula.variables, 1)}
