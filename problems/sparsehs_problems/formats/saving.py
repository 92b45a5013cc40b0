"""Saves an instance in the format that the file's ending names, if that format can hold it."""

import os
from collections.abc import Callable, Iterator
from dataclasses import replace

from ..atomic import FilePath, write_bytes
from ..errors import InputError
from ..fields import plain_data
from ..instance import Instance, plain_names
from . import dimacs
from .content import Options
from .delimited import edge_list
from .fitting import Question
from .graphs import graphml
from .loading import instance_in
from .native.writing import write as write_json
from .text import Text, format_ending, text_of

GRAPHS = ("graph", "network")

# A writer gives lines, or raises an InputError whose cause is what the format cannot hold.
WRITERS: dict[str, tuple[Callable[[Instance], Iterator[str]], tuple[str, ...]]] = {
    ".json": (write_json, (*GRAPHS, "sets", "clauses", "values")),
    ".csv": (edge_list.write, GRAPHS),
    ".graphml": (graphml.write, GRAPHS),
    ".gr": (dimacs.write_gr, GRAPHS),
    ".col": (dimacs.write_edges, ("graph",)),
    ".clq": (dimacs.write_edges, ("graph",)),
    ".hgr": (dimacs.write_sets, ("sets",)),
    ".cnf": (dimacs.write_cnf, ("clauses",)),
}


def save(instance: Instance, path: FilePath) -> None:
    """Writes a file from which `load` gives the same instance, or refuses and writes nothing.

    Parameters
    ----------
    instance : Instance
        Names other than integers and strings are saved as text.
    path : str or path
        The ending chooses the format, and a further `.gz`, `.bz2` or `.xz` compresses it. `.json`,
        the format of a name without an ending too, holds every instance.

    Examples
    --------
    >>> from sparsehs import instance, load
    >>> path = getfixture("tmp_path") / "path.json"
    >>> save(instance("spc", [("a", "b", 0.1), ("b", "c", "1/3")], radius=0.2), path)
    >>> load("spc", path).lengths
    (Fraction(1, 10), Fraction(1, 3))
    """
    ending = format_ending(path) or ".json"
    if ending not in WRITERS:
        endings = ", ".join(WRITERS)
        raise InputError(f'no format is written as "{ending}"; use {endings}', os.fspath(path))
    writer, kinds = WRITERS[ending]
    try:
        kind = instance.core.kind
        if kind.data not in kinds or (kind.is_defined and ending != ".json"):
            raise InputError(f"a {instance.problem} instance")
        if instance.core.balls is not None and ending != ".json":
            raise InputError("a family of balls")
        data = "".join(f"{line}\n" for line in writer(instance)).encode(errors="backslashreplace")
    except InputError as error:
        cause = f"a {ending} file cannot hold {error.cause}; save it as .json"
        raise InputError(cause, os.fspath(path)) from None
    if not reads_back(instance, data, ending):
        hint = "" if ending == ".json" else "; save it as .json"
        cause = f"a {ending} file would not give back these names or numbers exactly{hint}"
        raise InputError(cause, os.fspath(path))
    with write_bytes(path) as stream:
        stream.write(data)


def reads_back(instance: Instance, data: bytes, ending: str) -> bool:
    """Reading the bytes finds every loss at once: "7" for 7, padded names, too many digits."""
    try:
        text = Text(f"saved{ending}", text_of(data, None, []))
        loaded = instance_in(text, Question(instance.core.kind), Options(), None)
    except InputError:
        return False
    if instance.core.kind.is_defined:
        return plain_data(loaded) == plain_data(instance) and loaded.goal == instance.goal
    names, set_names = (tuple(plain_names(x)) for x in (instance.vertices, instance.set_names))
    expected = replace(instance, vertices=names, set_names=set_names)
    if ending != ".csv":
        return loaded == expected
    # An edge list has no place for the order of its vertices.
    ends = [list(map(frozenset, one.edges)) for one in (loaded, expected)]
    return ends[0] == ends[1] and loaded.lengths == expected.lengths
