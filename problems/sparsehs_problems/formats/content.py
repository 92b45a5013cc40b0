"""What a reader is asked for, and what it finds, before that is fitted to a problem."""

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from ..caveats import Caveat
from ..errors import InputError
from ..exact import MAX_DIGITS, Exact, exact, quoted
from ..kinds.names import name_of
from ..messages import option
from ..numbering import MAX_VERTICES
from ..problem import Problem
from ..tables.table import Choices
from ..wording import counted
from .text import Text

IF_COMPLETE = "if the file is complete, read it with " + option("ignore_counts", True)


@dataclass(frozen=True)
class Options:
    """The reading options of `load`, after those that follow from the problem."""

    lengths: bool = False  # whether to read lengths at all
    listed: str = "edges"  # what a JSON file holds that is a bare list
    signed: bool = False  # whether a length may be negative
    problem: Problem | None = None
    weight: str | None = None
    unit_lengths: bool = False
    format: str | None = None
    encoding: str | None = None
    columns: Sequence[str] | None = None
    header: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    ignore_counts: bool = False
    directed: bool | None = None

    def __post_init__(self) -> None:
        for name in ("weight", "format", "encoding", "delimiter"):
            if not isinstance(getattr(self, name), str | None):
                raise InputError(f"{name} must be a string, not {getattr(self, name)!r}")
        if str(self.header) in ("yes", "no"):  # as messages advise it
            object.__setattr__(self, "header", str(self.header) == "yes")
        if self.weight is not None and self.unit_lengths:
            raise InputError(
                option("weight") + " and " + option("unit_lengths") + " exclude each other"
            )
        if self.columns is not None and (
            isinstance(self.columns, str) or [type(label) for label in self.columns] != [str, str]
        ):
            raise InputError(option("columns") + " takes the labels or numbers of two columns")
        if self.delimiter is not None and not re.fullmatch('[^"\r\n\0]', self.delimiter):
            raise InputError(option("delimiter") + " takes one character, and no quote")
        if self.directed not in (None, True, False):
            raise InputError(f"directed is True or False, not {self.directed!r}")
        if self.decimal not in (None, ".", ","):
            raise InputError(option("decimal") + ' is "." or ","')

    def choices(self, text: Text) -> Choices:
        return Choices(text.notes, self.columns, self.weight, self.lengths)


@dataclass(frozen=True)
class Content:
    """One instance as a file states it. `data` and the rest are as `instance` takes them."""

    kind: Literal["graph", "sets", "clauses", "values"]
    data: Sequence[Any]
    vertices: Sequence[Hashable] | None = None
    directed: bool | None = False  # None if the file does not say, as a list of pairs
    problem: str | None = None
    k: Exact | None = None
    radius: Exact | None = None
    balls: Sequence[Sequence[Hashable]] | None = None
    set_names: Sequence[Hashable] | None = None
    constraints: Sequence[tuple[Any, str, int]] = ()
    positions: dict[Hashable, tuple[Any, Any]] = field(default_factory=dict)  # as written
    mixed: bool = False  # whether a directed graph has undirected edges too
    symmetric: bool = False  # whether an edge stands for both arcs, as in a matrix
    weights: Sequence[Exact] | None = None  # of the clauses
    arguments: Mapping[str, Any] = field(default_factory=dict)  # of a definition, as JSON values
    objective: Mapping[str, Any] = field(default_factory=dict)  # as `instance` takes it
    named_literals: bool = False  # whether they are names and `Not`, and not signed numbers
    counted: bool = False  # whether the format's solutions start with their size
    own: bool = False  # whether `problem` is the name of a user's definition
    sense: str | None = None  # of the definition that the file was saved for


class CountedSolutions(str):
    """A note that the solutions to this file start with their size."""


def integer(word: str, what: str) -> int:
    digits = word[1:] if word.startswith(("-", "+")) else word
    if not (digits.isdigit() and digits.isascii()):
        raise InputError(f"{what} {quoted(word)} is not an integer")
    if len(digits) > MAX_DIGITS:
        raise InputError(f"{what} {quoted(word)} is past the limit of {MAX_DIGITS} digits")
    return int(word)


def count(word: str, what: str) -> int:
    value = integer(word, f"the number of {what}")
    if value < 0:
        raise InputError(f"the number of {what} is negative")
    return value


def vertex_count(word: str, what: str = "vertices") -> int:
    """A declared number of vertices. Memory is spent on each, so the limit is held first."""
    value = count(word, what)
    if value > MAX_VERTICES:
        raise InputError(f"{quoted(word)} {what} are past the limit of {MAX_VERTICES}")
    return value


def length_of(value: object, signed: bool = False, what: str = "length") -> Exact:
    if value is None or value == "":
        raise InputError(f"the {what} is missing")
    length = exact(value, what)
    if length.numerator < 0 and not signed:
        raise InputError(f"{what} {quoted(value)} is negative")
    return length


def compare_count(
    text: Text, options: Options, what: str, declared: int, found: int, line: int | None
) -> None:
    """A file that was cut short would be certified as another instance, so a mismatch stops."""
    if declared == found:
        return
    cause = f"the header declares {counted(declared, what)}, but the file has {found}"
    if not options.ignore_counts:
        raise InputError(cause, None, line, advice=IF_COMPLETE)
    text.notes.append(Caveat(cause))


def names_from_labels(text: Text, labels: dict[Any, str | None]) -> dict[Any, Hashable]:
    """The name of each node id: its label if all nodes have labels of their own, else the id."""
    given = {label for label in labels.values() if label}
    if len(given) == len(labels):
        return {node: name_of(label or "") for node, label in labels.items()}
    if given:
        text.notes.append("labels are missing or repeated, so vertices are named by their ids")
    return {node: node for node in labels}
