"""Tells a file's format by its content, and by its ending where the content leaves it open."""

import re
from itertools import islice

from ..errors import InputError
from ..messages import option
from ..problem import Problem
from .content import Options
from .foreign import refuse_foreign
from .graphs import graph6, metis
from .text import BLOCK, Text

ENDINGS = {
    "json": ".json",
    "csv": ".csv .tsv",
    "dimacs": ".cnf .col .clq .hgr .dimacs",
    "tntp": ".tntp",
    "gml": ".gml",
    "graphml": ".graphml",
    "pajek": ".net .paj",
    "metis": ".graph .metis",
    "graph6": ".g6 .s6",
    "mtx": ".mtx",
    "tsplib": ".tsp .atsp .hcp",
    "stp": ".stp",
    "opb": ".opb .pbo .wbo",
    "wcnf": ".wcnf",
}
# How a file opens, or a line that only this format has. Quantifiers give nothing back, so that
# matching takes linear time.
SIGNS = {
    "json": r'\A(?:\{\s*+["}]|\[\s*+[\[{\]])',
    "graphml": r"\A<(?:\?xml|!--|!DOCTYPE|(?:\w++:)?graphml)",
    "mtx": r"\A%%?MatrixMarket",
    "gml": r"\A(?:(?:#|creator\b|version\b).*+\n\s*+)*+graph\s*+\[",
    "tntp": r"^[ \t]*+<(?:number of|first thru|end of metadata)",
    "pajek": r"^[ \t]*+\*vertices\b",
    "stp": r"\A33D32945\b|^[ \t]*+section[ \t]++graph\s*+^[ \t]*+(?:nodes|edges|arcs)\b",
    "tsplib": r"^[ \t]*+(?:node_coord|edge_weight|edge_data|tour)_section\b",
    "opb": r"^[ \t]*+\*[ \t]*+#variable=|^[ \t]*+soft:[ \t\d]*+;",
    "dimacs": r"^[ \t]*+p[ \t]++(?:w?cnf|aux|edges?|col|sp|t[dw]|[hd]s|[a-z]++(?:[ \t]++\d++){2})\b"
    r"|\A(?:c.*+\n\s*+)*+(?:a(?:[ \t]++[\d.-]++){3}|e(?:[ \t]++\d++){2})"
    r"[ \t]*+(?:\n\s*+[aec]\s|\s*+\Z)",
}
# Lines that show a format without a header, unless the file's ending says otherwise.
HEADLESS = {
    "opb": r"^[ \t]*+[+-]?\d++[ \t*]++~?[a-z][^\n<>=]*+[<>]?=[ \t]*+[+-]?\d++[ \t]*+;",
    "wcnf": r"^[ \t]*+h(?:[ \t]++-?[1-9]\d*+)++[ \t]++0\b",
}
NETWORKX_EDGE = re.compile(r"(?:#.*+\n\s*+)*+[^\n{]*+(?<= )\{(?:'.*)?\}[ \t]*+$", re.MULTILINE)
VISIBLE = re.compile(r"\S")
FORMAT_CHOOSES = " (" + option("format") + " chooses another)"


def detected(text: Text, for_sets: bool, problem: Problem | None = None) -> str:
    first = VISIBLE.search(text.content)
    if first is None:
        raise InputError("the file is empty")
    opening = text.content[first.start() : first.start() + BLOCK]
    for name, sign in SIGNS.items():
        if re.search(sign, opening, re.MULTILINE | re.IGNORECASE):
            return name
    # In WCNF the hard clauses may come last.
    sample = text.content if problem is not None and problem.data == "clauses" else opening
    for name, sign in HEADLESS.items():
        if text.ending in ENDINGS[name].split() or (
            text.ending != ".lp" and re.search(sign, sample, re.MULTILINE | re.IGNORECASE)
        ):
            return name
    refuse_foreign(text)
    if NETWORKX_EDGE.match(opening):
        return "edgelist"
    named = next((name for name in ENDINGS if text.ending in ENDINGS[name].split()), None)
    if named == "metis" and problem and is_pairs(text, problem):
        text.notes.append("the file is read as an edge a line" + FORMAT_CHOOSES)
        return "csv"
    if named not in (None, "csv"):
        return named
    if text.ending == ".gr" and not re.match(r"[\d#%]", opening):
        return "dimacs"
    if named is None and is_graph6(text):
        return "graph6"
    if for_sets:
        return "sets"
    if named is None and metis.fits(text, Options(problem=problem)):
        text.notes.append("the file is read as METIS" + FORMAT_CHOOSES)
        return "metis"
    return "csv"


def is_pairs(text: Text, problem: Problem) -> bool:
    """PACE 2016 gives its edge lists the ending of METIS."""
    lines = Text(text.name, text.content).lines("#")
    in_pairs = all(len(line.split()) == 2 for _, line in lines)
    return in_pairs and metis.fitting(text, Options(problem=problem)) is None


def is_graph6(text: Text) -> bool:
    """A name such as "Cy" is a graph too, so the lines below it must agree."""
    lines = list(islice(graph6.graphs(Text(text.name, text.content)), 20))
    marked = text.content.lstrip().startswith((">>", "~"))
    return marked or (bool(lines) and all(map(graph6.fits, lines)))
