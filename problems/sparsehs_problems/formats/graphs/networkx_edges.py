"""Edge lists as NetworkX writes them by default: `a b {'weight': 2.5}`."""

import re

from ...errors import InputError
from ...exact import quoted
from ...kinds.names import name_of
from ...tables.attributes import EdgeRecord
from ..attributes import measured
from ..content import Content, Options
from ..text import Text

LINE = re.compile(r"\s*+(\([^()]*+\)|\S++)\s++(\([^()]*+\)|\S++)\s++\{(.*)\}\s*")
# The attributes are matched as text and never evaluated. A key is followed by a colon.
TOKEN = re.compile(r"""'(?:[^'\\]|\\.)*+'?|"(?:[^"\\]|\\.)*+"?|[(\[{}\]),:]|[^'"(\[{}\]),:]+""")
NUMPY_SCALAR = re.compile(r"np\.\w+\((.*)\)", re.IGNORECASE)  # in GML it is in capitals


def read(text: Text, options: Options) -> Content:
    links = []
    for number, line in text.lines("#"):
        match = LINE.fullmatch(line)
        if match is None:
            raise InputError(f"expected two vertices and {{attributes}}, not {quoted(line)}")
        links.append(EdgeRecord(name_of(match[1]), name_of(match[2]), attributes(match[3]), number))
    return Content("graph", measured(text, options, links), directed=None)


def attributes(source: str) -> dict[str, str]:
    parts: list[list[str]] = [[]]  # keys and values in turn
    depth = 0
    for token in TOKEN.findall(source):
        depth += (token in "([{") - (token in ")]}")
        if token in ",:" and not depth:
            parts.append([])
        else:
            parts[-1].append(token)
    words = ["".join(part).strip().strip("'\"") for part in parts]
    values = (scalar[1] if (scalar := NUMPY_SCALAR.fullmatch(x)) else x for x in words[1::2])
    return dict(zip(words[::2], values, strict=False))
