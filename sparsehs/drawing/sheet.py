"""Puts a heading above a drawing and a legend below it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from textwrap import wrap

from sparsehs_problems.wording import printable

from .scene import GREY, INK, Dots, Mark, Scene, Strokes, TextMark, text_width

MARGIN = 18
LEAST_WIDTH = 520

Key = tuple[Strokes | Dots, str]  # a mark as it looks in the drawing, and what it means


@dataclass(frozen=True)
class Heading:
    title: str
    verdict: str = ""
    colour: str = GREY


def lines_of(text: str, size: float, width: float) -> list[str]:
    text = printable(text)
    fitting = len(text) * width / (1.05 * text_width(text, size) or 1)
    return wrap(
        text, max(20, int(fitting)), max_lines=5, placeholder=" ...", break_on_hyphens=False
    )


def sheet(
    heading: Heading, size: tuple[float, float], marks: Sequence[Mark], keys: Sequence[Key]
) -> Scene:
    """`marks` lie within `size`. The lettering grows with a wide drawing, which is seen shrunk."""
    width, height = size
    zoom = max(1, width / 1100)
    room = width - 2 * MARGIN
    rows = [(line, 15 * zoom, INK, True) for line in lines_of(heading.title, 17 * zoom, room)]
    verdict = lines_of(heading.verdict, 12.5 * zoom, room)
    rows += [(line, 12.5 * zoom, heading.colour, False) for line in verdict]
    top = y = -sum(1.45 * row[1] for row in rows) - MARGIN
    head = []
    for line, font, colour, bold in rows:
        y += 1.45 * font
        head.append(TextMark((MARGIN, y + 6), line, font, colour, bold=bold))
    foot, bottom = legend(keys, width, height, 12 * zoom)
    description = ". ".join(filter(None, (heading.title, heading.verdict)))
    return Scene(printable(description), width, top, bottom - top, [*marks, *head, *foot])


def legend(keys: Sequence[Key], width: float, y: float, font: float) -> tuple[list[Mark], float]:
    """The marks of the legend from `y` downwards, and where it ends."""
    marks: list[Mark] = []
    x = width
    for sample, meaning in keys:
        lines = lines_of(meaning, font, width - 2 * MARGIN - 26)
        length = 26 + max(text_width(line, font) for line in lines)
        if x + length > width - MARGIN:
            x, y = MARGIN, y + 1.7 * font
        level = y - 0.35 * font
        if isinstance(sample, Strokes):
            stroke = ((x + 3, level), (x + 17, level))
            thick = min(max(sample.width, 1), 10)
            marks.append(replace(sample, segments=[stroke], width=thick, opacity=1))
        else:
            radius = min(max(sample.radius, 4), 7)
            marks.append(replace(sample, points=[(x + 10, level)], radius=radius, tips=()))
        for number, line in enumerate(lines):
            marks.append(TextMark((x + 26, y + 1.4 * font * number), line, font))
        x, y = x + length + 20, y + 1.4 * font * (len(lines) - 1)
    return marks, y + MARGIN
