"""A finished picture, and the formats in which it can be saved."""

import os
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from sparsehs_problems.atomic import FilePath, require_writable, write_bytes, write_text
from sparsehs_problems.errors import InputError

from .scene import Scene
from .svg import as_svg


@dataclass(frozen=True, repr=False)
class Picture:
    """What `draw` returns. It shows itself in Jupyter.

    Attributes
    ----------
    svg : str
        The picture as one SVG element.
    description : str
        Its title and its verdict.
    notes : tuple of str
        What was assumed, such as where the coordinates come from.
    """

    _scene: Scene
    notes: tuple[str, ...] = ()

    @property
    def svg(self) -> str:
        return as_svg(self._scene)

    @property
    def description(self) -> str:
        """The title and the verdict."""
        return self._scene.description

    def save(self, path: FilePath) -> None:
        """Writes the picture to a file.

        Parameters
        ----------
        path : str or path
            Its ending chooses the format: .svg, or with Matplotlib installed .png or .pdf.
        """
        format = picture_format(path)
        if format == "svg":
            with write_text(path) as text:
                text.write(self.svg + "\n")
            return
        from .png_and_pdf import plot

        with write_bytes(path) as stream:
            plot(self._scene, stream, format)

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<Picture of {self.description}>"


def picture_format(path: FilePath) -> str:
    """Fails before any work is done if the picture could not be saved there."""
    format = Path(path).suffix.lower().removeprefix(".")
    if format not in ("svg", "png", "pdf"):
        raise InputError("a picture's name must end in .svg, .png or .pdf", os.fspath(path))
    if format != "svg" and find_spec("matplotlib") is None:
        raise InputError(
            f"{format.upper()} needs Matplotlib (pip install matplotlib); an .svg does not",
            os.fspath(path),
        )
    require_writable(path)
    return format
