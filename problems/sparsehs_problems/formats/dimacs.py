"""DIMACS and PACE: shortest paths (`p sp`), graphs (`p edge`, `p td`), sets (`p hs`) and CNF."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, NamedTuple

from ..caveats import IGNORED_WEIGHTS, Caveat
from ..errors import InputError
from ..exact import quoted, spelled
from ..instance import Instance, data_of
from ..kinds.structures import Clauses
from ..messages import option
from .arguments import is_simple
from .content import (
    IF_COMPLETE,
    Content,
    Options,
    compare_count,
    count,
    integer,
    length_of,
    vertex_count,
)
from .formulas import wcnf
from .native.writing import stamp
from .text import Text

Lines = Iterable[tuple[int, str]]

GRAPHS = ("sp", "edge", "edges", "col", "clq", "td", "tw", "vc", "ds", "cep")
STATED = {"ds": "dominating-set", "cep": "cluster-editing"}  # other headers serve many problems
COMMENTS = ("c", "C", "#")


class Header(NamedTuple):
    kind: str
    n: int
    m: int
    line: int


def read(text: Text, options: Options) -> Content:
    lines = text.lines(COMMENTS)
    first = next(lines, None)
    if first is None:
        raise InputError("the file holds only comments")
    words = first[1].lower().split()
    if words[0] in ("a", "e"):
        text.notes.append('the file has no "p" line, so the vertices are those that links name')
        return read_graph(text, options, None, chain([first], lines))
    if words[:2] == ["p", "wcnf"]:
        return wcnf.read(text, options)
    if options.listed == "clauses" and words[0].lstrip("-").isdigit():
        advice = "add it, or if each line starts with a weight, pass " + option("format", "wcnf")
        raise InputError('the header "p cnf VARIABLES CLAUSES" is missing', advice=advice)
    if text.ending == ".hgr" and words[0].isdigit():
        raise InputError(
            'the header "p hs ELEMENTS SETS" is missing. If this is hMETIS, which is not read, and'
            " has no weights, write that in place of its first line, which has the sets first"
        )
    if len(words) != 4 or words[0] != "p":
        raise InputError(f'expected a header such as "p edge 5 7", not {quoted(first[1])}')
    if words[1] not in (*GRAPHS, "cnf", "hs"):
        raise InputError(f"{quoted('p ' + words[1])} is not read; use p sp, edge, td, hs or cnf")
    things = {"cnf": ("variables", "clauses"), "hs": ("elements", "sets")}
    one, other = things.get(words[1], ("vertices", "edges"))
    header = Header(words[1], vertex_count(words[2], one), count(words[3], other), first[0])
    reader = {"cnf": read_formula, "hs": read_sets}.get(header.kind, read_graph)
    return reader(text, options, header, lines)


def read_graph(text: Text, options: Options, header: Header | None, lines: Lines) -> Content:
    edges: list[tuple[Any, ...]] = []
    weighted, width, placed = False, 0, 0
    tags = set()
    highest = None if header is None else header.n
    for _, line in lines:
        words = line.split()
        tag = words.pop(0).lower() if words[0].isalpha() else "e"
        if tag in ("n", "v"):
            is_position = tag == "v" and len(words) > 2
            placed += is_position
            weighted = weighted or not (is_position or words[1:] == ["1"])
            continue
        if tag not in ("a", "e") or len(words) not in (2, 3):
            raise InputError(f"expected two vertices and perhaps a length, not {quoted(line)}")
        if width and width != len(words):
            raise InputError(f"the link has {len(words)} numbers, and those above have {width}")
        width = len(words)
        tags.add(tag)
        u, v = integer(words[0], "vertex"), integer(words[1], "vertex")
        if highest is not None and not (0 <= u <= highest and 0 <= v <= highest):
            raise InputError(f"the link {u} - {v} leaves the header's vertices 1..{highest}")
        lengths = words[2:] if options.lengths else []
        edges.append((u, v, *(length_of(word, options.signed) for word in lengths)))
    if placed:
        text.notes.append(f"ignored {placed} lines of coordinates")
    if weighted:
        text.notes.append(IGNORED_WEIGHTS)
    ends = {end for edge in edges for end in edge[:2]}
    content = Content("graph", edges, sorted(ends), "a" in tags, mixed=len(tags) > 1)
    if header is None:
        return content
    if len(edges) > header.m == len({frozenset(edge[:2]) for edge in edges}):
        text.notes.append(f"the header declares {header.m} edges, listed in {len(edges)} lines")
    else:
        compare_count(text, options, "edges", header.m, len(edges), header.line)
    content = replace(content, vertices=numbering(text, header, ends), counted=header.kind == "ds")
    return replace(content, problem=STATED.get(header.kind))


def numbering(text: Text, header: Header, used: set[int]) -> range:
    if 0 not in used:
        return range(1, header.n + 1)
    if header.n in used:
        cause = f"the header declares {header.n} vertices, but both 0 and {header.n} are used"
        raise InputError(cause, None, header.line)
    text.notes.append("vertices are numbered from 0")
    return range(header.n)


def read_sets(text: Text, options: Options, header: Header, lines: Lines) -> Content:
    sets = []
    for _, line in lines:
        elements = [integer(word, "element") for word in line.split()]
        for element in (min(elements), max(elements)):
            if not 1 <= element <= header.n:
                raise InputError(f"element {element} is outside the header's 1..{header.n}")
        sets.append(elements)
    if len(sets) < header.m:
        # A blank line is the only way to write an empty set. It is one if the count then agrees.
        body = [line for at, line in text.lines(COMMENTS, blank=True) if at > header.line]
        if len(body) == header.m:
            text.notes.append("blank lines are read as empty sets, as the header counts them")
            filled = iter(sets)
            sets = [next(filled) if line.strip() else [] for line in body]
    compare_count(text, options, "sets", header.m, len(sets), header.line)
    return Content("sets", sets, range(1, header.n + 1))


def read_formula(text: Text, options: Options, header: Header, lines: Lines) -> Content:
    clauses: list[list[int]] = []
    clause: list[int] = []
    lone: list[int] = []  # the lines of the zeros that end no literals
    unended: list[int] = []  # the lines that do not end with 0
    for number, line in lines:
        if line.strip() == "%":  # SATLIB's trailer is "%" and then "0", which is no clause
            if any(rest.strip() != "0" for _, rest in lines):
                raise InputError('the formula goes on after its "%" trailer')
            break
        if line.lstrip().startswith("x"):
            cause = "this is an XOR clause of CryptoMiniSat's extended CNF, which is not read"
            raise InputError(f'{cause}; write it as ordinary clauses, or in OPB for "zero-one"')
        for word in line.split():
            literal = integer(word, "literal")
            if abs(literal) > header.n:
                raise InputError(f"literal {literal} is past the header's {header.n} variables")
            if literal:
                clause.append(literal)
                continue
            if word[0] == "-":
                raise InputError(f"{quoted(word)} is no literal: variables are numbered from 1")
            if not clause:
                lone.append(number)
            clauses.append(clause)
            clause = []
        if clause:
            unended.append(number)
    last = unended.pop() if clause else None
    found = len(clauses) + bool(clause)
    if unended and found < header.m and (found + len(unended) == header.m or not clauses):
        cause = f"the line does not end with 0, so the header's {header.m} clauses run together"
        raise InputError(f"{cause}; end each clause with 0", None, unended[0])
    if clause:
        cause = "the last clause does not end with 0"
        if not options.ignore_counts:
            raise InputError(cause, None, last, advice=IF_COMPLETE)
        text.notes.append(Caveat(cause))
        clauses.append(clause)
    if lone and found != header.m:
        clauses = despite_lone_zeros(text, options, header, clauses, lone[0])
    compare_count(text, options, "clauses", header.m, len(clauses), header.line)
    return Content("clauses", clauses, range(1, header.n + 1))


def despite_lone_zeros(
    text: Text, options: Options, header: Header, clauses: list[list[int]], line: int
) -> list[list[int]]:
    """An empty clause decides the answer alone, so it is in doubt unless the header counts it."""
    filled = [clause for clause in clauses if clause]
    if options.ignore_counts and len(filled) == header.m:
        text.notes.append(Caveat(f"ignored the lone 0 on line {line}, as the header does"))
        return filled
    if options.ignore_counts and clauses[-1]:
        text.notes.append(Caveat(f"the lone 0 on line {line} is read as an empty clause"))
        return clauses
    raise InputError(
        f"a lone 0 is an empty clause, which is never true, and the file then has {len(clauses)}"
        f" clauses, not the header's {header.m}; remove the 0, or correct the header",
        None,
        line,
    )


def written(instance: Instance, kind: str, rows: Sequence[str], more: str = "") -> Iterator[str]:
    n = instance.core.n
    if instance.vertices != tuple(range(1, n + 1)):
        raise InputError(f"names other than 1..{n}")
    yield f"c sparsehs {stamp(instance)}"
    yield f"p {kind} {n} {len(rows)}{more}"
    yield from rows


def write_cnf(instance: Instance) -> Iterator[str]:
    formula, *further = (datum.value for datum in data_of(instance))
    if set(formula.weights) - {1} or any(isinstance(x, Clauses) and x for x in further):
        raise InputError("weights or a second formula")
    return written(instance, "cnf", [" ".join(map(str, (*c, 0))) for c in formula])


def write_wcnf(instance: Instance) -> Iterator[str]:
    soft, hard = instance._values[0], instance.data.get("hard")
    if not soft.weighted or not isinstance(hard, Clauses):
        raise InputError(f"a {instance.problem} instance")
    top = sum(soft.weights) + 1
    weighted = [*((top, clause) for clause in hard), *zip(soft.weights, soft, strict=True)]
    return written(
        instance, "wcnf", [" ".join(map(str, (w, *c, 0))) for w, c in weighted], f" {top}"
    )


def write_sets(instance: Instance) -> Iterator[str]:
    return written(instance, "hs", [" ".join(map(str, s)) for s in instance._values[0].members])


def write_edges(instance: Instance) -> Iterator[str]:
    graph = instance._values[0]
    if graph.directed or set(graph.weights) - {1}:
        raise InputError("arcs" if graph.directed else "lengths")
    return written(instance, "edge", [f"e {u} {v}" for u, v in graph.pairs])


def write_gr(instance: Instance) -> Iterator[str]:
    """PACE's format for a plain graph, and otherwise the shortest-path format, which has arcs."""
    graph = instance._values[0]
    if not graph.weighted and not graph.directed:
        return written(instance, "td", [f"{u} {v}" for u, v in graph.pairs])
    lengths = map(spelled, graph.weights or [1] * len(graph.pairs))
    links = [(*pair, length) for pair, length in zip(graph.pairs, lengths, strict=True)]
    if graph.directed:
        return written(instance, "sp", [f"a {u} {v} {x}" for u, v, x in links])
    if not is_simple(instance.core.kind):  # two arcs might be taken for a directed graph
        return written(instance, "edge", [f"e {u} {v} {x}" for u, v, x in links])
    return written(
        instance, "sp", [f"a {s} {t} {x}" for u, v, x in links for s, t in ((u, v), (v, u))]
    )
