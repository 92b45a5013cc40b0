"""Saves an instance in the format that the file's ending names, if that format can hold it."""

import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import get_args

from ..atomic import FilePath, write_bytes
from ..comparison import difference
from ..data import Data
from ..errors import InputError
from ..fields import plain_data
from ..instance import Instance, assembled, data_of, plain_names
from ..kinds.balls import BALLS
from ..kinds.containers import ROWS, TERMS
from ..kinds.structures import Sets
from . import dimacs, lines
from .content import Options
from .delimited import edge_list, number_list
from .fitting import Question
from .graphs import graphml
from .loading import instance_in
from .native.writing import write as write_json
from .text import Text, format_ending, text_of

GRAPHS = ("graph", "network")


def write_values(instance: Instance) -> Iterator[str]:
    return (lines.write if lines.takes_lines(instance.core.kind) else number_list.write)(instance)


# For each ending and each data, what gives the lines. It raises an InputError whose cause is what
# the format cannot hold.
WRITERS: dict[str, dict[str, Callable[[Instance], Iterator[str]]]] = {
    ".json": dict.fromkeys(get_args(Data), write_json),
    ".csv": dict.fromkeys(GRAPHS, edge_list.write),
    ".graphml": dict.fromkeys(GRAPHS, graphml.write),
    ".gr": dict.fromkeys(GRAPHS, dimacs.write_gr),
    ".col": dict.fromkeys(GRAPHS, dimacs.write_edges),
    ".clq": dict.fromkeys(GRAPHS, dimacs.write_edges),
    ".hgr": {"sets": dimacs.write_sets},
    ".cnf": {"clauses": dimacs.write_cnf},
    ".wcnf": {"clauses": dimacs.write_wcnf},
    ".txt": {"values": write_values},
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
    problem = instance.core.kind
    try:
        if problem.data not in WRITERS[ending]:
            raise InputError(f"a {instance.problem} instance")
        is_json = ending == ".json"
        plain = instance if is_json and problem.version > 1 else with_plain_names(instance)
        for name, kind, value in () if is_json else data_of(instance):
            if kind is BALLS or ((kind is ROWS or kind is TERMS) and value):
                raise InputError("a family of balls" if kind is BALLS else f"linear {name}")
        written = WRITERS[ending][problem.data](instance if is_json else plain)
        data = "".join(f"{line}\n" for line in written).encode(errors="backslashreplace")
    except InputError as error:
        cause = f"a {ending} file cannot hold {error.cause}; save it as .json"
        raise InputError(cause, os.fspath(path)) from None
    if not reads_back(plain, data, ending):
        hint = "" if ending == ".json" else "; save it as .json"
        cause = f"a {ending} file would not give back these names or numbers exactly{hint}"
        raise InputError(cause, os.fspath(path))
    with write_bytes(path) as stream:
        stream.write(data)


def with_plain_names(instance: Instance) -> Instance:
    """With text for any name that is no integer. A user's definition may look into such a name."""
    problem = instance.core.kind
    names = dict(zip(instance.vertices, instance._plain_names, strict=True))
    values = [
        value if value is None else field.kind.renamed(value, lambda x: names.get(x, x))
        for field, value in zip(problem.fields, instance._values, strict=True)
    ]
    if isinstance(values[0], Sets):
        values[0] = replace(values[0], names=tuple(plain_names(values[0].names)))
    if problem.origin and tuple(values) != instance._values:
        raise InputError("names that are neither integers nor strings")
    return assembled(problem, values, None if instance.goal is None else instance.k)


def reads_back(instance: Instance, data: bytes, ending: str) -> bool:
    """Reading the bytes finds every loss at once: "7" for 7, padded names, too many digits."""
    try:
        text = Text(f"saved{ending}", text_of(data, None, []))
        loaded = instance_in(text, Question(instance.core.kind), Options(), None)
    except InputError:
        return False
    if loaded.goal != instance.goal:
        return False
    # An edge list has no place for the order of its vertices, which a user's definition may use.
    if ending == ".csv" and not instance.core.kind.origin:
        return set(loaded.vertices) == set(instance.vertices) and not difference(loaded, instance)
    return plain_data(loaded) == plain_data(instance)
