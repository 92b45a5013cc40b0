"""Text for a problem whose first field is some: one value a line, or the records of FASTA."""

from collections.abc import Iterator

from ..errors import InputError
from ..exact import quoted
from ..instance import Instance
from ..kinds.containers import ListKind
from ..messages import option
from ..problem import Problem
from .content import Content, Options
from .native.writing import stamp
from .text import Text


def takes_lines(problem: Problem) -> bool:
    kind = problem.fields[0].kind
    return (kind.item if isinstance(kind, ListKind) else kind).is_text


def read(text: Text, options: Options) -> Content:
    if options.problem is None or not takes_lines(options.problem):
        raise InputError("the problem takes no lines of text")
    name, kind, *_ = options.problem.fields[0]
    values: list[str] = []
    is_fasta = text.content.startswith(">") and options.format is None
    for number, line in text.lines("# sparsehs {", blank=True):
        if is_fasta and line.startswith(">"):
            values.append("")
        elif is_fasta:
            values[-1] += line.strip()
        elif options.format or (line and line == line.strip() and line[0] not in '#"'):
            values.append(line)
        elif line or any(text.content.split("\n")[number:]):
            cause = f"{quoted(line)} may be a string as it stands, or padded, quoted or a comment"
            advice = "to take each line as it stands, pass " + option("format", "lines")
            raise InputError(cause, advice=advice)
    if is_fasta:
        text.notes.append("the file is read as FASTA, without the names of its records")
    if not values or (len(values) > 1 and not isinstance(kind, ListKind)):
        raise InputError(f"the file holds {len(values)} strings for the {name}")
    return Content(
        "values", (), arguments={name: values if isinstance(kind, ListKind) else values[0]}
    )


def write(instance: Instance) -> Iterator[str]:
    value = instance._values[0]
    yield f"# sparsehs {stamp(instance)}"
    yield from map(str, value if isinstance(value, tuple) else [value])
