"""Reads where vertices belong in a picture. Coordinates decide no answer, so floats will do."""

import math
import re
from collections.abc import Hashable, Iterator
from typing import Any

from ..atomic import FilePath
from ..errors import InputError
from ..exact import quoted
from ..kinds.names import name_of
from ..tables.labels import coordinate_labels, endpoint_labels, is_numeric, squeezed
from ..tables.table import Table
from .content import Options
from .delimited.rows import is_comment, read_rows
from .detection import detected
from .json_values import parse_json
from .loading import READERS
from .text import Text, open_text

Position = tuple[float, float]

WITH_POSITIONS = ("graphml", "gml", "pajek", "json", "tsplib")
NAMES = "id nodeid node vertex stationid stopid osmid name station stop label"
TITLES = "name stationname stopname nodename placename label title station stop"
DIMACS_VERTEX = re.compile(r"^v[ \t]+\d+[ \t]+\S+[ \t]+\S+[ \t]*$", re.MULTILINE)


def load_positions(
    path: FilePath, *, column: str | None = None, encoding: str | None = None
) -> dict[Hashable, Position]:
    """The (x, y) or (longitude, latitude) of each vertex that the file places, with y upwards.

    Parameters
    ----------
    path : str or path
        A table of coordinates, or an instance file that holds them.
    column : str, optional
        In a table, the column that names the vertices: by default the id, or else the name.
    encoding : str, optional
        The file's encoding, such as "cp1250". By default it is told from the content.

    Returns
    -------
    dict
        Its keys are the names that `load` gives. It is empty for a file without coordinates.

    Examples
    --------
    >>> path = getfixture("tmp_path") / "stations.csv"
    >>> _ = path.write_text("id,latitude,longitude\\n7,51.5,-0.25\\n")
    >>> load_positions(path)
    {7: (-0.25, 51.5)}
    """
    with open_text(path, encoding=encoding) as text:
        name = detected(text, for_sets=False)
        if name in WITH_POSITIONS:
            found = iter(READERS[name](text, Options(ignore_counts=True)).positions.items())
        elif DIMACS_VERTEX.search(text.content) and (name == "dimacs" or text.ending == ".co"):
            found = dimacs_positions(text)
        elif name == "csv" or (name == "tntp" and "<" not in text.content):
            found = ((vertex, point) for vertex, point, _ in table_rows(text, column))
        else:
            return {}
        return {vertex: (coordinate(x), coordinate(y)) for vertex, (x, y) in found}


def load_titles(path: FilePath) -> dict[Hashable, str]:
    """What each vertex is called, where a table of coordinates has a name beside each id.

    >>> path = getfixture("tmp_path") / "stations.csv"
    >>> _ = path.write_text("id,latitude,longitude,name\\n7,51.5,-0.25,Mill Lane\\n")
    >>> load_titles(path)
    {7: 'Mill Lane'}
    """
    with open_text(path) as text:
        if detected(text, for_sets=False) != "csv":
            return {}
        return {
            vertex: title
            for vertex, _, title in table_rows(text, None)
            if title.strip() not in ("", "NULL")
        }


def load_gadgets(path: FilePath) -> dict[Hashable, str]:
    """The title of each vertex's gadget, where a JSON instance lists its gadgets."""
    from ..kinds.names import from_plain

    with open_text(path) as text:
        if '"gadgets"' not in text.content or detected(text, for_sets=False) != "json":
            return {}
        record = parse_json(text.content)
        pairs = record.get("gadgets", []) if isinstance(record, dict) else []
        try:
            return {from_plain(name): str(title) for title, names in pairs for name in names}
        except (TypeError, ValueError):
            raise InputError('"gadgets" must be a list of [title, vertices]') from None


def coordinate(value: object) -> float:
    try:
        number = float(str(value).replace(",", ".").replace("\u2212", "-"))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"the coordinate {quoted(value)} is not a finite number")
    return number


def dimacs_positions(text: Text) -> Iterator[tuple[Hashable, tuple[Any, Any]]]:
    for _, line in text.lines():
        if DIMACS_VERTEX.match(line):
            _, vertex, x, y = line.split(maxsplit=3)
            yield name_of(vertex), (x, y)


def table_rows(text: Text, column: str | None) -> Iterator[tuple[Hashable, tuple[Any, Any], str]]:
    """Each vertex with its coordinates, and with its title if another column holds one."""
    tntp = text.ending == ".tntp" or bool(re.match(r"\s*node\s+x\s+y", text.content, re.IGNORECASE))
    if tntp:
        text.content = text.content.replace(";", " ")
    rows = read_rows(text, Options(delimiter=" " if tntp else None))[1]
    start = next((i for i, row in enumerate(rows[:30]) if coordinate_labels(row[1])), None)
    if start is not None:
        labels, rows = rows[start][1], rows[start + 1 :]
    elif tntp:
        labels = ["node", "x", "y"]
        rows = [row for row in rows if is_numeric(row[1][0])]
    else:
        return
    x, y = coordinate_labels(labels) or (1, 2)
    if endpoint_labels(labels) and column is None:
        return  # a table of edges
    forms = list(map(squeezed, labels))
    others = (i for i in range(len(labels) + 1) if i not in (x, y))
    usual = next((forms.index(name) for name in NAMES.split() if name in forms), next(others))
    place = usual if column is None else Table(labels, []).place(column, "column=")
    titles = [forms.index(x) for x in TITLES.split() if x in forms and forms.index(x) != place]
    for text.line, cells in rows:
        # A station without coordinates is left to the picture's layout.
        placed = len(cells) > max(place, x, y) and cells[x] and cells[y]
        if placed and not (is_comment(cells) and not is_numeric(cells[x])):
            title = next((cells[i] for i in titles if i < len(cells)), "")
            yield name_of(cells[place]), (cells[x], cells[y]), title
    text.line = None
