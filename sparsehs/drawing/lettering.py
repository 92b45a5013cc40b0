"""Sets labels beside their nodes, where they cover no other label and few edges."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from math import atan2, cos, pi, sin

from sparsehs_problems.wording import printable

from .scene import Box, Mark, Point, Strokes, TextMark, text_width

CELL = 40
SCRIPT = 0.72
GREEK = {"alpha": "\u03b1", "beta": "\u03b2", "psi": "\u03c8"}
LOWERED = {ord("0") + digit: 0x2080 + digit for digit in range(10)}
RAISED = str.maketrans("0123456789", "\u2070\xb9\xb2\xb3\u2074\u2075\u2076\u2077\u2078\u2079")
# The paper's names as they print: ~x_1, y_{3,0}^1, psi'_alpha, beta^x[1] and u^(0,a)[1,2]#4.
SYMBOL = re.compile(
    r"(?P<bar>~?)(?P<letter>[a-z]|alpha|beta|psi)(?P<primes>'*)(?:_(?P<below>\w+|\{[\w,]+\}))?"
    r"(?:\^(?P<above>[^\[]+))?(?:\[(?P<index>[\d,]+)\](?P<copy>#\d+)?)?"
)


@dataclass(frozen=True)
class Label:
    base: str
    below: str = ""
    above: str = ""
    bar: bool = False

    def width(self, size: float) -> float:
        scripts = max(text_width(part, SCRIPT * size) for part in (self.below, self.above))
        return text_width(printable(self.base), size) + scripts


def typeset(name: str) -> Label:
    """A vertex of a gadget as the paper writes it. The box around a copy names the copy.

    >>> typeset("~y_{3,0}^1"), typeset("$a_{$").base
    (Label(base='y', below='3,0', above='1', bar=True), '$a_{$')
    """
    match = SYMBOL.fullmatch(name)
    if match is None or (match["index"] and not match["above"]):
        return Label(name)
    below = (match["below"] or "").strip("{}") or ("" if match["copy"] else match["index"] or "")
    base = GREEK.get(match["letter"], match["letter"]) + match["primes"]
    above = (match["above"] or "").strip("{}")
    return Label(base, GREEK.get(below, below), above, bool(match["bar"]))


def inline(name: str) -> str:
    """The same for running text, as far as Unicode has the scripts.

    >>> inline("x_12") == "x\u2081\u2082", inline("y_{3,0}")
    (True, 'y_{3,0}')
    """
    label = typeset(name)
    if label.bar or "[" in name or not (label.below + label.above + "0").isdecimal():
        return name
    return label.base + label.below.translate(LOWERED) + label.above.translate(RAISED)


class Room:
    """The parts of a drawing that are taken."""

    def __init__(self, frame: Box) -> None:
        self.frame = frame
        self.taken: defaultdict[tuple[int, int], list[Box]] = defaultdict(list)

    def near(self, box: Box) -> Iterator[list[Box]]:
        left, top, right, bottom = (int(side // CELL) for side in box)
        return (
            self.taken[cell] for cell in product(range(left, right + 1), range(top, bottom + 1))
        )

    def take(self, box: Box) -> None:
        for boxes in self.near(box):
            boxes.append(box)

    def is_free(self, box: Box) -> bool:
        left, top, right, bottom = box
        frame = self.frame
        slack = min(left - frame[0], top - frame[1], frame[2] - right, frame[3] - bottom)
        return slack >= 0 and not any(
            left < other[2] and other[0] < right and top < other[3] and other[1] < bottom
            for boxes in self.near(box)
            for other in boxes
        )

    def beside(
        self, at: Point, gap: float, size: tuple[float, float], neighbours: Sequence[Point]
    ) -> Box | None:
        """Takes a free box near a point, on the side that is farthest from its edges."""
        (x, y), (width, height) = at, size
        edges = [atan2(b - y, a - x) for a, b in neighbours[:24]]
        sides = [-pi / 2 + step * pi / 6 for step in range(12)]
        sides.sort(key=lambda side: max([0.1, *(round(cos(side - e), 1) for e in edges)]))
        for side in sides:
            dx, dy = cos(side), sin(side)
            reach = max(abs(dx), abs(dy))
            left = x + dx / reach * (gap + width / 2) - width / 2
            top = y + dy / reach * (gap + height / 2) - height / 2
            if self.is_free(box := (left, top, left + width, top + height)):
                self.take(box)
                return box
        return None


def letters(label: Label, box: Box, size: float, colour: str) -> Iterator[Mark]:
    left, top, right, bottom = box
    y = (top + bottom) / 2 + 0.35 * size
    if not (label.below or label.above or label.bar):
        yield TextMark(((left + right) / 2, y), label.base, size, colour, "middle", halo=True)
        return
    # The scripts start where the letter ends, so they fit whatever font the viewer has.
    x = left + text_width(label.base, size)
    yield TextMark((x, y), label.base, size, colour, "end", halo=True)
    for script, rise in ((label.below, -0.28), (label.above, 0.42)):
        if script:
            yield TextMark((x + 0.6, y - rise * size), script, SCRIPT * size, colour, halo=True)
    if label.bar:
        yield Strokes([((left + 1, y - 0.74 * size), (x - 0.5, y - 0.74 * size))], colour, 0.9)
