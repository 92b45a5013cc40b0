"""Writes a scene as SVG, with the standard library alone."""

from collections.abc import Iterator
from html import escape
from itertools import zip_longest

from sparsehs_problems.wording import printable

from .scene import WHITE, Area, Dots, Mark, Point, Scene, Strokes, TextMark

FONTS = "'DejaVu Sans',Verdana,sans-serif"


def as_svg(scene: Scene) -> str:
    """One element without ids, styles or links, so that several can share a page."""
    size = f'width="{scene.width:.0f}" height="{scene.height:.0f}"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} role="img"'
            f' viewBox="0 {scene.top:.0f} {scene.width:.0f} {scene.height:.0f}"'
            f' aria-label="{literal(scene.description)}" font-family="{FONTS}"'
            ' stroke-linecap="round" stroke-linejoin="round">',
            f'<rect y="{scene.top:.0f}" {size} fill="{WHITE}"/>',
            *(element for mark in scene.marks for element in elements(mark)),
            "</svg>",
        ]
    )


def literal(text: str) -> str:
    return escape(printable(text))


def pair(point: Point) -> str:
    return f"{point[0]:.1f} {point[1]:.1f}"


def elements(mark: Mark) -> Iterator[str]:
    match mark:
        case Strokes(segments, colour, width, opacity, dashed) if segments:
            dashes = ' stroke-dasharray="3 4"' * dashed
            yield f'<g stroke="{colour}" stroke-width="{width:.2g}" opacity="{opacity}"{dashes}>'
            # XML parsers limit the length of an attribute.
            for start in range(0, len(segments), 2000):
                steps = "".join(f"M{pair(a)} {pair(b)}" for a, b in segments[start : start + 2000])
                yield f'<path fill="none" d="{steps}"/>'
            yield "</g>"
        case Dots(points, colour, _, _, outline, width, tips) if points:
            stroke = f'stroke="{outline or "none"}" stroke-width="{width:.2g}"'
            yield f'<g fill="{colour or "none"}" {stroke}>'
            yield from (dot(mark, point, tip) for point, tip in zip_longest(points, tips))
            yield "</g>"
        case Area(corners, colour, outline):
            paint = f'fill="{colour}" stroke="{outline or "none"}"'
            yield f'<polygon points="{" ".join(map(pair, corners))}" {paint}/>'
        case TextMark((x, y), text, size, colour, anchor, bold, halo):
            style = f'font-size="{size:.3g}" fill="{colour}" text-anchor="{anchor}"'
            style += ' font-weight="bold"' * bold
            style += f' stroke="{WHITE}" stroke-width="2.5" paint-order="stroke"' * halo
            yield f'<text x="{x:.1f}" y="{y:.1f}" {style}>{literal(text)}</text>'


def dot(dots: Dots, point: Point, tip: str | None) -> str:
    (x, y), r = point, dots.radius
    d = 1.4 * r
    tag, place = {
        "circle": ("circle", f'cx="{x:.1f}" cy="{y:.1f}" r="{r:.1f}"'),
        "square": ("path", f'd="M{pair((x - r, y - r))}h{2 * r:.1f}v{2 * r:.1f}h{-2 * r:.1f}z"'),
        "diamond": (
            "path",
            f'd="M{pair((x - d, y))}l{d:.1f} {d:.1f} {pair((d, -d))} {pair((-d, -d))}z"',
        ),
    }[dots.shape]
    return (
        f"<{tag} {place}/>"
        if tip is None
        else f"<{tag} {place}><title>{literal(tip)}</title></{tag}>"
    )
