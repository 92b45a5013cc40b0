"""Loads instances from files."""

import os
import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, replace
from typing import Any

from ..atomic import FilePath
from ..caveats import UNIT_LENGTHS, Caveat
from ..errors import InputError, unknown_name
from ..instance import Instance, Value
from ..messages import option, options_in
from ..problem import Problem
from ..python import plain_balls
from ..registry import problem_named
from . import dimacs, lines
from .arguments import LISTED, graph_classes
from .content import Content, Options
from .delimited import edge_list, matrices, memberships, number_list, set_list
from .detection import detected
from .fitting import Question, fitted
from .formulas import opb, wcnf
from .graphs import (
    gml,
    graph6,
    graphml,
    matrix_market,
    metis,
    networkx_edges,
    pajek,
    stp,
    tntp,
    tsplib,
)
from .native.reading import FORMAT, stamped
from .native.reading import read as read_json
from .stated import settled
from .text import Text, open_text

READERS: dict[str, Callable[[Text, Options], Content]] = {
    "json": read_json,
    "csv": edge_list.read,
    "edgelist": networkx_edges.read,
    "sets": set_list.read,
    "memberships": memberships.read,
    "incidence": matrices.read_incidence,
    "adjacency": matrices.read_adjacency,
    "dimacs": dimacs.read,
    "tntp": tntp.read,
    "gml": gml.read,
    "graphml": graphml.read,
    "pajek": pajek.read,
    "metis": metis.read,
    "mtx": matrix_market.read,
    "tsplib": tsplib.read,
    "stp": stp.read,
    "numbers": number_list.read,
    "lines": lines.read,
    "opb": opb.read,
    "wcnf": wcnf.read,
}
FORMATS = [*READERS, "graph6"]
ALIASES = {
    "cnf": "dimacs",
    "pace": "dimacs",
    "tsv": "csv",
    "g6": "graph6",
    "sparse6": "graph6",
    "wbo": "opb",
}
WITH_NAMED_LENGTHS = ("json", "csv", "edgelist", "tntp", "gml", "graphml")

READING = {each.name for each in fields(Options)} - {"lengths", "listed", "signed", "problem"}
STAMP = re.compile(r"^[c#] sparsehs (\{.*)$", re.MULTILINE)

Balls = FilePath | Iterable[Iterable[Hashable]]


def load(
    problem: Problem | str | None,
    path: FilePath,
    *,
    k: Value | None = None,
    radius: object = None,
    default_radius: object = None,
    balls: Balls | None = None,
    weight: str | None = None,
    unit_lengths: bool = False,
    format: str | None = None,
    encoding: str | None = None,
    columns: Sequence[str] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    ignore_counts: bool = False,
    graph: int | None = None,
    directed: bool | None = None,
    data: Mapping[str, Any] | None = None,
    **arguments: Any,
) -> Instance:
    """The instance of `problem` in a file, with exact lengths and the file's own names.

    What had to be assumed is in its `notes`. docs/formats.md describes the formats.

    Parameters
    ----------
    problem : str, Definition or None
        What to read the file as. None takes the file's own problem.
    path : str or path
        The file, which may be compressed, or "-" for standard input.
    k, radius : number, optional
        These replace the file's.
    default_radius : number, optional
        The radius if the file has none.
    balls : sets of names or path, optional
        The balls, or a file of them, in place of the file's.
    weight : str, optional
        The column or attribute of the lengths.
    unit_lengths : bool, default False
        Give every edge the length 1.
    format, encoding : str, optional
        The file's format and its character encoding. By default both are told from the file.
    columns : pair of str, optional
        The two columns of a table that hold the ends of an edge, or a set and its element.
    header : bool, optional
        Whether the first row of a table holds labels.
    delimiter, decimal : str, optional
        The character between the cells of a table, and its decimal mark.
    ignore_counts : bool, default False
        Go on if the counts in the file's header are wrong.
    graph : int, optional
        Which graph of a graph6 file, counting from 1.
    directed : bool, optional
        Whether a list of pairs holds arcs.
    data : dict, optional
        Further arguments of a definition, for those whose names `load` uses itself.
    **arguments
        Its other arguments, such as `capacity=`.

    Returns
    -------
    Instance

    Raises
    ------
    InputError
        If the file cannot be read, or could be read in two ways. The message then names the option
        that settles it.

    Examples
    --------
    >>> path = getfixture("tmp_path") / "roads.csv"
    >>> _ = path.write_text("From;To;Length (km)\\nMill;Church;0,1\\nChurch;Inn;0,2\\n")
    >>> roads = load("spc", path, radius="0.15")
    >>> roads.edges, sum(roads.lengths)
    ((('Mill', 'Church'), ('Church', 'Inn')), Fraction(3, 10))
    """
    options = Options(
        weight=weight,
        unit_lengths=unit_lengths,
        format=format,
        encoding=encoding,
        columns=columns,
        header=header,
        delimiter=delimiter,
        decimal=decimal,
        ignore_counts=ignore_counts,
        directed=directed,
    )
    kind = None if problem is None else problem_named(problem)
    asked = Question(kind, k, radius, None, default_radius, arguments={**arguments, **(data or {})})
    question = with_balls(asked, balls, options)
    with open_text(path, encoding=options.encoding) as text:
        return instance_in(text, question, options, graph)


def load_all(
    problem: Problem | str | None,
    path: FilePath,
    *,
    k: Value | None = None,
    radius: object = None,
    default_radius: object = None,
    balls: Balls | None = None,
    graph: int | None = None,
    data: Mapping[str, Any] | None = None,
    **reading: Any,
) -> Iterator[Instance]:
    """Each instance of a file: one a line in graph6, and one in all otherwise.

    Parameters
    ----------
    problem, path, k, radius, default_radius, balls, graph, data, **reading
        As for `load`.

    Returns
    -------
    iterator of Instance

    Examples
    --------
    >>> path = getfixture("tmp_path") / "three.g6"
    >>> _ = path.write_text("BW\\nBw\\n")
    >>> [len(graph.edges) for graph in load_all("clique", path)]
    [2, 3]
    """
    options = Options(**{key: reading.pop(key) for key in READING if key in reading})
    kind = None if problem is None else problem_named(problem)
    asked = Question(kind, k, radius, None, default_radius, arguments={**reading, **(data or {})})
    question = with_balls(asked, balls, options)
    with open_text(path, encoding=options.encoding) as text:
        trial = Text(text.name, text.content)
        if graph is None and format_of(trial, options, question.kind) == "graph6":
            for line in graph6.graphs(text):
                yield fitted(question, graph6.read(line), text.notes, options)
        else:
            yield instance_in(text, question, options, graph)


def with_balls(question: Question, balls: Balls | None, options: Options) -> Question:
    if not isinstance(balls, str | os.PathLike):
        return question._replace(balls=None if balls is None else plain_balls(balls))
    with open_text(balls, encoding=options.encoding) as text:
        name = detected(text, for_sets=True)
        reading = Options(listed="balls", ignore_counts=options.ignore_counts)
        try:
            content = READERS.get(name, set_list.read)(text, reading)
        except InputError as error:
            # These options are about the instance's file, so advising them here would mislead.
            if {"header", "format", "columns"}.isdisjoint(options_in(error.cause)):
                raise
            advice = 'to leave no doubt, give the balls as JSON: {"balls": [[...], ...]}'
            raise InputError(error.fault, None, error.line, advice=advice) from None
        if content.balls is None and content.kind != "sets":
            raise InputError("a file of balls must hold sets of vertices")
    family = content.data if content.balls is None else content.balls
    notes = [type(note)(f"{text.name}: " + note) for note in text.notes]  # a caveat stays one
    return question._replace(balls=family, notes=notes)


def format_of(text: Text, options: Options, kind: Problem | None) -> str:
    if options.format is None and kind is not None and kind.data == "values":
        if re.match(r"\s*[\[{]", text.content):
            return "json"
        return "lines" if lines.takes_lines(kind) else "numbers"
    if options.format is None:
        name = detected(text, kind is not None and kind.data == "sets", kind)
        if kind is not None and kind.data == "clauses" and name not in ("json", "opb", "wcnf"):
            return "dimacs"
        return name
    name = ALIASES.get(options.format.lower(), options.format.lower())
    if name not in FORMATS:
        raise unknown_name("format", options.format, FORMATS)
    # Only NetworkX's edge lists have attributes in braces; others are tables.
    return "csv" if name == "edgelist" and "{" not in text.content else name


def instance_in(text: Text, question: Question, options: Options, graph: int | None) -> Instance:
    stamp = STAMP.match(text.content) or STAMP.search(text.content, 0, 1 << 16)
    if question.kind is None and stamp and stamp[0].startswith("#"):  # a list needs its problem
        question = question._replace(kind=settled(None, stamped(Content("values", ()), stamp[1])))
    kind = question.kind
    name = format_of(text, options, kind)
    lengths = (kind is None or kind.data == "network") and not options.unit_lengths
    if options.weight is not None and not (lengths and name in WITH_NAMED_LENGTHS):
        reason = f"{name} has no named columns" if lengths else "the problem has no lengths"
        text.notes.append(option("weight") + f" is ignored: {reason}")
    if name == "graph6":
        content = chosen_graph(text, graph)
    elif graph not in (None, 1):
        raise InputError(f"there is no graph {graph}: the file holds one instance")
    else:
        listed = "edges" if kind is None else LISTED.get(kind.data, kind.data)
        signed = any(each.signed for each in graph_classes(kind))
        signed |= kind is None and FORMAT in text.content[:1000]  # its stamp names the problem
        asked = replace(options, lengths=lengths, listed=listed, signed=signed, problem=kind)
        content = READERS[name](text, asked)
        if stamp and name in ("dimacs", "wcnf", "numbers", "lines"):
            content = stamped(content, stamp[1])
    text.line = None
    if options.unit_lengths and kind is not None and kind.data == "network":
        text.notes.append(Caveat(UNIT_LENGTHS))
    return fitted(question, content, text.notes, options)


def chosen_graph(text: Text, graph: int | None) -> Content:
    content, total = None, 0
    for total, line in enumerate(graph6.graphs(text), 1):
        if total == (1 if graph is None else graph):
            content = graph6.read(line)
    if content is None:
        raise InputError(f"there is no graph {graph or 1}: the file holds {total}, counted from 1")
    if graph is None and total > 1:
        text.notes.append(Caveat(f"the file holds {total} graphs; this is the first"))
        text.notes.append(option("graph") + " chooses another graph")
    return content
