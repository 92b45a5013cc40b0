"""Empty cells in a solution's lines. To skip one would move the later cells to other columns."""

import csv
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from ..caveats import Caveat
from ..errors import InputError
from ..tables.labels import is_bit


class Line(NamedTuple):
    number: int
    words: list[str]
    source: str = ""  # as the file has it

    @property
    def cells(self) -> list[str]:
        """Its words, and "" for each empty cell."""
        if self.words == [self.source.strip(" ")]:
            return self.words
        delimiter = next((mark for mark in ",;\t" if mark in self.source), " ")
        with suppress(csv.Error):
            rows = csv.reader([self.source.strip(" ")], delimiter=delimiter, skipinitialspace=True)
            cells = [cell.strip() for cell in next(rows)]
            if "" in cells:
                return cells
        return self.words

    @property
    def is_shifted(self) -> bool:
        """Whether an empty cell comes before a filled one. Tabs in front only indent."""
        cells = self._replace(source=self.source.lstrip()).cells
        return "" in cells and any(cells[cells.index("") :])


def refuse_shifted(lines: Sequence[Line]) -> None:
    for line in lines:
        if line.is_shifted:
            raise InputError("the line has an empty cell", None, line.number)


def gap_doubts(lines: Sequence[Line], names: int, advice: str) -> list[str]:
    """For a list of names. Refuses what may be flags, some of which are missing."""
    rows = [line.cells for line in lines]
    gap = next((line.number for line, row in zip(lines, rows, strict=True) if "" in row), None)
    if gap is None:
        return []
    width = max(map(len, rows))
    if len(rows) == 1 and width == names:
        flags = [cell for cell in rows[0] if cell]
    else:
        flags = [row[-1] for row in rows if len(row) == width and row[-1]]
    # Without any flag it is a list whose lines end in a comma, unless each name has a line.
    if all(map(is_bit, flags)) and (len(rows) == names or (flags and (rows[1:] or width == names))):
        raise InputError("these may be flags, and a cell is empty", None, gap, advice=advice)
    return [Caveat("an empty cell is skipped")] if any(x.is_shifted for x in lines) else []
