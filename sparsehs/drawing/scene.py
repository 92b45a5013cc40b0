"""What a picture consists of, whichever format it is written in. Units are pixels, y downwards."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Point = tuple[float, float]
Segment = tuple[Point, Point]
Box = tuple[float, float, float, float]  # left, top, right, bottom
Shape = Literal["circle", "square", "diamond"]
SHAPES: tuple[Shape, ...] = ("circle", "square", "diamond")

# Blue, amber and red stay apart under the common kinds of colour blindness.
INK, GREY, PALE, PAPER, WHITE = "#1f2933", "#66717e", "#d5dae0", "#f5f7f9", "#ffffff"
BLUE, AMBER, SAND, RED, GREEN = "#0b63b8", "#a86400", "#ffe3a3", "#cf2218", "#17703a"
TINT = "#dcebfa"
CLASSES = (BLUE, "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#f0e442", "#d55e00", INK)


@dataclass(frozen=True)
class Strokes:
    segments: Sequence[Segment]
    colour: str
    width: float
    opacity: float = 1
    dashed: bool = False


@dataclass(frozen=True)
class Dots:
    """`tips` name the dots, for a viewer that shows a name under the pointer."""

    points: Sequence[Point]
    colour: str | None
    radius: float
    shape: Shape = "circle"
    outline: str | None = None
    outline_width: float = 1
    tips: Sequence[str] = ()


@dataclass(frozen=True)
class Area:
    corners: Sequence[Point]
    colour: str
    outline: str | None = None


@dataclass(frozen=True)
class TextMark:
    """Literal text on a baseline. A `halo` keeps it readable where it crosses lines."""

    at: Point
    text: str
    size: float
    colour: str = INK
    anchor: Literal["start", "middle", "end"] = "start"
    bold: bool = False
    halo: bool = False


Mark = Strokes | Dots | Area | TextMark


@dataclass(frozen=True)
class Scene:
    """Marks from back to front, within 0 <= x <= width and top <= y <= top + height."""

    description: str
    width: float
    top: float
    height: float
    marks: Sequence[Mark]


def corners(box: Box) -> list[Point]:
    left, top, right, bottom = box
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def text_width(text: str, size: float) -> float:
    """An estimate for DejaVu Sans and Verdana, which are among the widest fonts in use."""
    narrow = sum(c in " ,.:;'()[]-fijlrt" for c in text)
    wide = sum(c in "mwMW" or c >= "\u2e80" for c in text)
    return size * (0.64 * len(text) - 0.29 * narrow + 0.34 * wide)
