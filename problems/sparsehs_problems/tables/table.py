"""Rows and their labels, from a file or from Python, and what the caller says of them."""

import re
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from ..errors import InputError
from ..exact import quoted
from .labels import listing, squeezed


class Table(NamedTuple):
    """A file's cells are text, and its rows may end early. Python has None for what is missing."""

    labels: Sequence[Hashable]  # if it has none, numbers: from 1 in a file, and from 0 in Python
    rows: Sequence[Sequence[Any]]
    row_labels: Sequence[Hashable] | None = None
    in_file: bool = False
    what: str = "column"  # in messages

    @property
    def is_labelled(self) -> bool:
        first = 1 if self.in_file else 0
        return list(self.labels) != list(range(first, first + len(self.labels)))

    @property
    def texts(self) -> list[str]:
        return list(map(str, self.labels))

    def words(self, place: int) -> list[str]:
        """A column as a file spells it."""
        return ["" if place >= len(x) or x[place] is None else str(x[place]) for x in self.rows]

    def is_index(self, place: int) -> bool:
        """pandas writes the index of a frame into a column without a label."""
        return self.in_file and self.labels[place] == ""

    def place(self, wanted: Hashable, option: str) -> int:
        """The place of the label that the user named, however cased, or of the numbered column."""
        if self.labels.count(wanted) == 1:
            return self.labels.index(wanted)
        if isinstance(wanted, str) and (self.in_file or self.is_labelled):
            for form in (str, str.casefold, squeezed):
                places = [i for i, x in enumerate(self.texts) if form(x) == form(wanted) != ""]
                if len(places) > 1:
                    raise InputError(option + f" {quoted(wanted)} fits more than one {self.what}")
                if places:
                    return places[0]
            is_number = self.what == "column" and re.fullmatch("[1-9][0-9]{0,5}", wanted)
            if is_number and int(wanted) <= len(self.labels):
                return int(wanted) - 1
        cause = f" must name one {self.what}, and {quoted(wanted)} does not"
        raise InputError(option + f"{cause}; the {self.what}s are {listing(self.labels)}")


class Choices(NamedTuple):
    """The columns that the caller has named. What is chosen for them is added to `notes`."""

    notes: list[str]
    columns: Sequence[Hashable] | None
    weight: Hashable | None
    lengths: bool  # whether to read any
