"""Opens what is to be drawn, and looks for its coordinates or gadgets in and beside its file."""

import os
import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from sparsehs_certificates.certificate import HEADER
from sparsehs_checker import Rejected
from sparsehs_checker.reading import file_blocks
from sparsehs_problems.atomic import FilePath
from sparsehs_problems.errors import InputError
from sparsehs_problems.formats import load_positions
from sparsehs_problems.formats.positions import load_gadgets, load_titles
from sparsehs_problems.instance import Instance
from sparsehs_problems.messages import option

from .coordinates import by_number
from .placement import Hints

# Files that belong together differ only in such words: X_net.tntp and X_node.tntp, X.gr and X.co.
NODE_WORDS = {"node", "nodes", "station", "stations", "stops", "vertices", "coordinates", "co"}
EDGE_WORDS = {"net", "network", "edges", "edgelist", "links", "connections", "gr", "cert"}
ENDINGS = {"csv", "tsv", "txt", "tntp", "gz", "bz2", "xz"}
INSTANCE_ENDINGS = {"json", "graphml", "gml"}


def is_certificate(path: FilePath) -> bool:
    """Looks at the first line. A pipe is not opened, as it could not be read again."""
    if not os.path.isfile(path):
        return False
    with suppress(Rejected, OSError):
        return str(HEADER["format"]).encode() in next(file_blocks(os.fspath(path)), b"")[:80]
    return ".cert" in Path(path).suffixes


def hints_in(path: FilePath) -> Hints:
    return Hints(load_positions(path), load_gadgets(path), load_titles(path))


def given_hints(path: FilePath) -> Hints:
    hints = hints_in(path)
    if not (hints.positions or hints.gadgets):
        raise InputError("holds no coordinates of vertices", os.fspath(path))
    return hints


def found_hints(instance: Instance, path: FilePath) -> Hints:
    """Those of the file itself, or else of the one file beside it that fits by name and content."""
    if not os.path.isfile(path):
        return Hints()
    certificate = is_certificate(path)
    if not certificate and (own := fitting(instance, Path(path))):
        return own
    found = {
        other: hints
        for other in siblings(Path(path), certificate)
        if (hints := fitting(instance, other))
    }
    if len(found) == 1:
        ((other, hints),) = found.items()
        what = "coordinates" + " and names" * bool(hints.titles) if hints.positions else "gadgets"
        return replace(hints, notes=(f"the {what} come from {other}",))
    names = " and ".join(other.name for other in found)
    note = f"{names} each place the vertices; choose with " + option("positions")
    return Hints(notes=(note,) if found else ())


def fitting(instance: Instance, path: Path) -> Hints | None:
    """Nobody asked for this file's coordinates, so a fault in them is no error."""
    with suppress(InputError):
        hints = hints_in(path)
        placed = len(by_number(instance.vertices, hints.positions))
        owned = len(by_number(instance.vertices, hints.gadgets))
        if placed > instance.core.n / 2 or 0 < owned == len(hints.gadgets):
            return hints
    return None


def words_of(path: Path) -> list[str]:
    return re.findall(r"[^\W_]+", path.name.lower())


def siblings(path: Path, certificate: bool) -> list[Path]:
    """The files that could hold the vertices, going by their names."""
    telling = NODE_WORDS | (INSTANCE_ENDINGS if certificate else set())

    def topic(file: Path) -> list[str]:
        return [word for word in words_of(file) if word not in telling | EDGE_WORDS | ENDINGS]

    own = topic(path)
    with suppress(OSError):
        return sorted(
            other
            for other in path.parent.iterdir()
            if telling.intersection(words_of(other)) and topic(other) == own
            if other != path and other.is_file()
        )
    return []
