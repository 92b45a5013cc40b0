"""Writes a scene as PNG or PDF, with Matplotlib. No global state of Matplotlib is changed."""

import warnings
from typing import IO

from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Polygon
from matplotlib.patheffects import Normal, Stroke

from sparsehs_problems.wording import printable

from .scene import WHITE, Area, Dots, Mark, Scene, Strokes, TextMark

MOST_PIXELS = 5000  # along a side of a PNG


def plot(scene: Scene, stream: IO[bytes], format: str) -> None:
    # A user's settings could send text through TeX. Type 42 fonts keep a PDF's text searchable.
    with style.context(["default", {"pdf.fonttype": 42}]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|.* does not support")
        # With 72 units to the inch, a unit of the scene is a point, as sizes here are measured.
        figure = Figure(figsize=(scene.width / 72, scene.height / 72))
        axes = figure.add_axes((0, 0, 1, 1))
        axes.set_axis_off()
        axes.set(xlim=(0, scene.width), ylim=(scene.top + scene.height, scene.top))
        for layer, mark in enumerate(scene.marks):
            add(axes, mark, layer)
        dpi = 72 * min(2, MOST_PIXELS / max(scene.width, scene.height))
        metadata = {"CreationDate": None} if format == "pdf" else {}
        figure.savefig(stream, format=format, dpi=dpi, metadata=metadata)


def add(axes: Axes, mark: Mark, layer: int) -> None:
    match mark:
        case Strokes(segments, colour, width, opacity, dashed) if segments:
            lines = LineCollection(segments, colors=colour, linewidths=width, capstyle="round")
            dashes = (0, (3 / width, 4 / width)) if dashed else "solid"
            lines.set(alpha=opacity, linestyle=dashes, zorder=layer)
            axes.add_collection(lines, autolim=False)
        case Dots(points, colour, radius, shape, outline, width) if points:
            axes.plot(
                *zip(*points, strict=True),
                linestyle="none",
                marker={"circle": "o", "square": "s", "diamond": "D"}[shape],
                markersize=2 * radius,
                markerfacecolor=colour or "none",
                markeredgecolor=outline or "none",
                markeredgewidth=width,
                zorder=layer,
            )
        case Area(corners, colour, outline):
            area = Polygon(corners, facecolor=colour, edgecolor=outline or "none")
            axes.add_patch(area).set_zorder(layer)
        case TextMark((x, y), text, size, colour, anchor, bold, halo):
            axes.text(
                x,
                y,
                printable(text),
                parse_math=False,
                fontsize=size,
                color=colour,
                horizontalalignment={"start": "left", "middle": "center", "end": "right"}[anchor],
                fontweight="bold" if bold else "normal",
                path_effects=[Stroke(linewidth=2.5, foreground=WHITE), Normal()] if halo else [],
                zorder=layer,
            )
