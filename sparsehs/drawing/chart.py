"""Draws the value of `hd` and `spc` against r, at the radii where something is certified."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from sparsehs_certificates.result import Result
from sparsehs_problems.caveats import LengthsNote
from sparsehs_problems.errors import InputError
from sparsehs_problems.exact import Exact, quoted, spelled
from sparsehs_problems.instance import Instance, data_of
from sparsehs_problems.problem import PROBLEMS

from .picture import Picture
from .scene import (
    AMBER,
    BLUE,
    GREEN,
    GREY,
    INK,
    PALE,
    WHITE,
    Dots,
    Mark,
    Point,
    Strokes,
    TextMark,
    text_width,
)
from .sheet import Heading, Key, sheet

WIDTH, HEIGHT = 720, 390
LEFT, RIGHT, TOP, BOTTOM = 52, WIDTH - 40, 30, HEIGHT - 40
STYLES = {"covers": Dots([], AMBER, 4.6, "square"), "vertices": Dots([], BLUE, 4)}
MEANINGS = {"covers": "hubs that one ball needs", "vertices": "hubs in the fullest ball"}


@dataclass(frozen=True)
class Bounds:
    r: Exact
    lower: int
    upper: int | None


@dataclass(frozen=True)
class Axes:
    xs: list[Fraction]
    ys: list[Fraction]

    def at(self, r: Exact, value: Exact | None) -> Point:
        """A missing upper bound lies at the top edge."""
        height = 1 if value is None else value / self.ys[-1]
        return LEFT + (RIGHT - LEFT) * float(r / self.xs[-1]), BOTTOM - (BOTTOM - TOP) * float(
            height
        )


def chart_picture(results: Sequence[Result], column: str | None = None) -> Picture:
    """`column` is the one that the lengths were read from, if the instances' notes do not say."""
    series = collected(results)
    known = [bounds for points in series.values() for bounds in points]
    highest = max(bounds.upper or bounds.lower for bounds in known)
    axes = Axes(ticks(max(bounds.r for bounds in known)), ticks(max(highest + 1, 5)))
    marks = list(grid(axes, unit_of(results[0].instance, column)))
    keys: list[Key] = []
    for problem, points in series.items():
        style = STYLES[PROBLEMS[problem].solution]
        marks += samples(axes, points, style, above=style.shape == "square")
        keys.append((style, f"{problem}: {MEANINGS[PROBLEMS[problem].solution]}"))
    settled = sum(bounds.lower == bounds.upper for bounds in known)
    if settled < len(known):
        keys.append(
            (Dots([], WHITE, 4, outline=GREY), "bounds; the value lies on the bar between them")
        )
    name, kind, network = data_of(results[0].instance)[0]
    size = ", ".join(kind.counts(name, network))
    title = f"{' and '.join(series)} against r: {size}"
    heading = Heading(title, "No bound is known.", AMBER)
    if any(result.certificate is not None for result in results):
        exact = f"Certified at the marked radii; exact values: {settled} of {len(known)}."
        heading = Heading(title, f"{exact} Nothing is known of other radii.", GREEN)
    return Picture(sheet(heading, (WIDTH, HEIGHT), marks, keys))


def collected(results: Sequence[Result]) -> dict[str, list[Bounds]]:
    """The best bounds at each radius, for each problem."""
    best: dict[tuple[str, Exact], Bounds] = {}
    networks = set()
    for result in results:
        instance = result.instance
        if not instance.core.kind.radius_is_length or instance.radius is None:
            raise InputError(f"a chart against r is for hd and spc, not for {instance.problem}")
        ends = (frozenset(map(str, edge)) for edge in instance.edges)
        networks.add(frozenset(zip(ends, instance.lengths, strict=True)))
        key = (instance.problem, instance.radius)
        before = best.get(key, Bounds(instance.radius, 0, None))
        uppers = [upper for upper in (before.upper, result.upper) if upper is not None]
        best[key] = Bounds(
            before.r, max(before.lower, result.lower or 0), min(uppers, default=None)
        )
    if len(networks) != 1:
        raise InputError(f"a chart against r needs results on one network, not on {len(networks)}")
    series: dict[str, list[Bounds]] = {}
    for (problem, _), bounds in sorted(best.items()):
        series.setdefault(problem, []).append(bounds)
    return series


def ticks(highest: Exact) -> list[Fraction]:
    """Round numbers from 0 to `highest` or just past it.

    >>> list(map(spelled, ticks(Fraction(9, 10))))
    ['0', '0.2', '0.4', '0.6', '0.8', '1']
    """
    power = Fraction(10) ** (len(str(highest.numerator)) - len(str(highest.denominator)) - 2)
    step = next(s * power for s in (1, 2, 5, 10, 20, 50, 100, 200) if 8 * s * power >= highest)
    return [step * i for i in range(-(-highest // step) + 1)]


def unit_of(instance: Instance, column: str | None) -> str:
    """A certificate keeps the lengths, and not what they measure."""
    if set(instance.lengths) == {1} and column is None:
        return "in edges"
    column = column or next((x.label for x in instance.notes if isinstance(x, LengthsNote)), None)
    return f"in the unit of {quoted(column) if column else 'the lengths'}"


def grid(axes: Axes, unit: str) -> Iterator[Mark]:
    yield Strokes([(axes.at(0, y), axes.at(axes.xs[-1], y)) for y in axes.ys], PALE, 0.8)
    yield Strokes([((LEFT, BOTTOM), (RIGHT, BOTTOM))], GREY, 1)
    for y in axes.ys:
        yield TextMark((LEFT - 8, axes.at(0, y)[1] + 4), spelled(y), 11, GREY, "end")
    for r in axes.xs:
        x = axes.at(r, 0)[0]
        yield Strokes([((x, BOTTOM), (x, BOTTOM + 4))], GREY, 1)
        yield TextMark((x, BOTTOM + 18), spelled(r), 11, GREY, "middle")
    yield TextMark(((LEFT + RIGHT) / 2, BOTTOM + 36), f"radius r, {unit}", 12, INK, "middle")
    yield TextMark((18, TOP - 18), "hubs", 12, INK)


def samples(axes: Axes, points: Sequence[Bounds], style: Dots, *, above: bool) -> Iterator[Mark]:
    """Nothing joins two radii, since the value between them may lie above or below both."""
    colour = style.colour or INK
    open_ = [b for b in points if b.lower != b.upper]
    bars = [(axes.at(b.r, b.lower), axes.at(b.r, b.upper)) for b in open_]
    # Two problems at one radius share a line, so one bar is wide and pale, and the other thin.
    yield Strokes(bars, colour, 7, 0.3) if above else Strokes(bars, colour, 1.6)
    ends = [(b.r, v) for b in open_ for v in (b.lower, b.upper) if v is not None]
    yield replace(style, points=[axes.at(*end) for end in ends], colour=WHITE, outline=colour)
    exact = [b for b in points if b.lower == b.upper]
    tips = [f"r = {spelled(b.r)}: {b.lower}" for b in exact]
    yield replace(style, points=[axes.at(b.r, b.lower) for b in exact], tips=tips)
    free = 0.0
    for b in points:
        x, y = axes.at(b.r, b.upper if above else b.lower)
        text = str(b.lower)
        if b.lower != b.upper:
            text += " or more" if b.upper is None else f" to {b.upper}"
        half = text_width(text, 11) / 2
        if x - half > free and (above or b.lower):
            yield TextMark((x, y - 9 if above else y + 17), text, 11, colour, "middle", halo=True)
            free = x + half + 2
