"""What the caller says about their data, and the plain edges or sets that it turns out to hold."""

import sys
import warnings
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from types import FrameType
from typing import Any, NamedTuple

from ..data import Data
from ..errors import InputError, unknown_name
from ..tables.table import Choices

FORMATS = {
    "graph": ["edges", "adjacency"],
    "network": ["edges", "adjacency"],
    "sets": ["sets", "incidence", "memberships", "edges"],
}


@dataclass
class Reading:
    """The keywords of `instance` that say how data is read, and the notes so far."""

    data: Data
    problem: str  # its name, for messages
    vertices: Iterable[Hashable] | None = None
    weight: Hashable | None = None
    unit_lengths: bool = False
    format: str | None = None
    columns: Sequence[Hashable] | None = None
    notes: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        known = FORMATS[self.data]
        if self.format is not None and self.format not in known:
            raise unknown_name(f"format for {self.problem}", self.format, known)
        if self.weight is not None and self.unit_lengths:
            raise InputError("weight and unit_lengths exclude each other")
        if self.columns is not None and not (
            isinstance(self.columns, list | tuple) and len(self.columns) == 2
        ):
            raise InputError('columns takes the labels of two columns, as ("from", "to")')

    @property
    def lengths(self) -> bool:
        """Whether lengths are to be read."""
        return self.data == "network" and not self.unit_lengths

    @property
    def of_sets(self) -> bool:
        return self.data == "sets"

    @property
    def choices(self) -> Choices:
        return Choices(self.notes, self.columns, self.weight, self.lengths)


class Recognised(NamedTuple):
    """Edges `(u, v)` or `(u, v, length)`, or sets: in a list, or in a dict by their names."""

    data: Any
    vertices: Iterable[Hashable] | None = None  # where the data declares them
    directed: bool = False
    two_way: bool = False  # each edge was given in both directions, and is listed once
    triangular: bool = False  # a matrix that may hold each edge once, or arcs


def warn(message: str) -> None:
    """Warns at the line of the caller's own code."""
    level, frame = 1, sys._getframe()
    while is_ours(frame) and frame.f_back is not None:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)


def is_ours(frame: FrameType) -> bool:
    package = frame.f_globals.get("__name__", "").partition(".")[0]
    return package in ("sparsehs", "sparsehs_problems")


def is_from(value: object, module: str, *classes: str) -> bool:
    """A library that was never imported has made no values, so none is imported to look."""
    library = sys.modules.get(module)
    found = (getattr(library, name, None) for name in classes)
    return library is not None and isinstance(value, tuple(filter(None, found)))
