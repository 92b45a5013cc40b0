"""Splits delimited text into rows, and finds the delimiter where none is given."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from statistics import mode

from ...errors import InputError
from ..content import Options
from ..text import Text

Row = tuple[int, list[str]]  # a line number and the cells, trimmed, without empty ones at the end

SPACE = " "  # as a delimiter, any run of white space
DELIMITERS = ("\t", ";", "|", ",")  # a comma comes last: it also occurs in names and numbers
DECLARED = re.compile(r'"?sep=(.)"?[,;\s]*', re.IGNORECASE)  # a first line that Excel knows
WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
# After names, a remark could be part of the last one. After numbers it cannot.
REMARK = re.compile(r"([\d\s.,;|+-]++)(?<=\s)(?:#\s|//).*")


def read_rows(text: Text, options: Options) -> tuple[str, list[Row]]:
    """The delimiter, and the rows that hold anything."""
    sample = list(islice(without_remarks(text.lines()), 200))
    declared = DECLARED.fullmatch(sample[0][1]) if sample else None
    delimiter = options.delimiter or (declared[1] if declared else likely_delimiter(sample))
    rows = list(split(without_remarks(text.lines(blank=delimiter != SPACE)), delimiter))
    return delimiter, rows[1:] if declared else rows


def without_remarks(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    for number, line in lines:
        match = REMARK.fullmatch(line) if "#" in line or "//" in line else None
        bare = match[1].rstrip(" ") if match else ""
        # After a delimiter it is a cell, which may be a name or a label.
        yield number, bare if bare[-1:].isdigit() else line


def usual_width(rows: list[Row]) -> int:
    return mode(len(cells) for _, cells in rows) if rows else 0


def is_comment(cells: list[str]) -> bool:
    return cells[0].startswith(("#", "%", "//"))


def split(lines: Iterable[tuple[int, str]], delimiter: str, strict: bool = True) -> Iterator[Row]:
    if delimiter == SPACE:
        for number, line in lines:
            yield number, [a or b for a, b in WORD.findall(line)] if '"' in line else line.split()
        return
    # Spaces may pad a quoted cell. In strict mode, the csv module refuses those after it.
    padding = re.compile(f'(?<=[^"{re.escape(delimiter)} ]") +(?={re.escape(delimiter)}|$)')
    reader = csv.reader(
        ((padding.sub("", line) if '" ' in line else line) + "\n" for _, line in lines),
        delimiter=delimiter,
        skipinitialspace=True,
        strict=strict,
    )
    # A cell may hold the whole geometry of a road. The limit is global, so it is put back.
    number, limit = 1, csv.field_size_limit(1 << 30)
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"a quote is out of place or not closed ({error})", None, number) from None
    finally:
        csv.field_size_limit(limit)


def likely_delimiter(sample: list[tuple[int, str]]) -> str:
    """The delimiter that splits the most lines, leaving comments aside."""
    lines = [(n, line[:10_000]) for n, line in sample if not is_comment([line.lstrip()])] or sample
    splits = Counter(
        delimiter
        for delimiter in DELIMITERS
        for _, cells in split(lines, delimiter, strict=False)
        if len(cells) > 1
    )
    best = max(DELIMITERS, key=splits.__getitem__)
    filled = sum(bool(line.strip(",;| \t")) for _, line in lines)
    spaced = [line.split() for _, line in lines if len(line.split()) > 1]
    if not splits[best] or (2 * splits[best] <= filled and len(spaced) > splits[best]):
        return SPACE
    if best == "," and len(spaced) == filled:  # "a b 1,5" has a decimal comma
        commas = [(i, word) for words in spaced for i, word in enumerate(words) if "," in word]
        if all(i >= 2 and re.fullmatch(r"[\d.]+,\d+", word) for i, word in commas):
            return SPACE
    if best == "\t" and all(re.fullmatch(r"[\d.\s]+", line) for _, line in lines):
        return SPACE  # numbers that tabs and spaces merely align
    return best
