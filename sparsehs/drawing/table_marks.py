"""Turns a table into marks."""

from fractions import Fraction

from sparsehs_problems.wording import printable

from .scene import BLUE, GREY, INK, PALE, TINT, Area, Mark, Strokes, TextMark, corners, text_width
from .sheet import MARGIN
from .tables import Column, ShownTable

ROW, FONT, BAR, GAP = 20, 12, 70, 22
MOST_ROWS = 100
LONGEST = 70  # characters of a cell


def clipped(text: str) -> str:
    text = printable(text)
    return text if len(text) <= LONGEST else text[: LONGEST - 3] + "..."


def grid(table: ShownTable, top: float) -> tuple[list[Mark], float, float]:
    """The marks from `top` downwards, with their right and their lower end."""
    rows = (table.rows or table.keys)[:MOST_ROWS]
    levels = [top + ROW * (place + 1) for place in range(len(rows))]
    marks: list[Mark] = []
    x: float = MARGIN + 6
    for column in table.columns:
        colour = BLUE if column.solved else INK
        title = clipped(column.title)
        texts = [clipped(column.texts.get(key, "")) for key in rows]
        width = max((text_width(text, FONT) for text in texts), default=0)
        marks.append(TextMark((x, top + 14), title, FONT, colour, bold=True))
        for key, text, y in zip(rows, texts, levels, strict=True):
            if key in column.numbers:
                marks.append(TextMark((x + width, y + 14), text, FONT, colour, "end"))
            elif text:
                marks.append(TextMark((x, y + 14), text, FONT, colour))
        if column.numbers:
            marks += bars(column, dict(zip(rows, levels, strict=True)), x + width + 6)
        x += max(width + (BAR + 6) * bool(column.numbers), 1.15 * text_width(title, FONT)) + GAP
    right, bottom = x - GAP + 6, top + ROW * (len(rows) + 1)
    back: list[Mark] = []
    for place, (key, y) in enumerate(zip(rows, levels, strict=True)):
        if key in table.chosen:
            back.append(Area(corners((MARGIN, y + 1, right, y + ROW - 1)), TINT))
        if not place or table.classes.get(key) != table.classes.get(rows[place - 1]):
            back.append(Strokes([((MARGIN, y), (right, y))], GREY, 0.8))
    more = len(table.keys) - len(rows)
    for remark in filter(None, [f"... and {more} more rows" * bool(more), table.remark]):
        marks.append(TextMark((MARGIN + 6, bottom + 16), remark, FONT, GREY))
        right, bottom = max(right, MARGIN + text_width(remark, FONT)), bottom + ROW
    return back + marks, right, bottom


def bars(column: Column, levels: dict[object, float], left: float) -> list[Mark]:
    """From zero, so that a negative number points to the left. A float could overflow."""
    low, high = min(0, *column.numbers.values()), max(0, *column.numbers.values())
    marks: list[Mark] = []
    for key, number in column.numbers.items():
        if number and key in levels:
            a, b = (left + BAR * float(Fraction(end - low, high - low)) for end in (0, number))
            box = (a, levels[key] + 5, b, levels[key] + ROW - 5)
            marks.append(Area(corners(box), BLUE if column.solved else PALE, GREY))
    return marks
