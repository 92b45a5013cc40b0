"""WCNF, the format of the MaxSAT Evaluation: with a `p wcnf` line, or as since 2022 without one."""

from itertools import chain

from ...errors import InputError
from ...exact import quoted
from ...numbering import MAX_VERTICES
from ..arguments import kinds_of, takes_weights
from ..content import Content, Options, compare_count, count, integer, vertex_count
from ..foreign import for_another_problem
from ..text import Text


def read(text: Text, options: Options) -> Content:
    kind = options.problem
    if kind is not None and not (takes_weights(kind) and "hard" in kinds_of(kind)):
        raise for_another_problem("WCNF", "max-sat", kind)
    lines = text.lines(("c", "C", "#"))
    first = next(lines, None)
    header = first[1].lower().split() if first else []
    variables = declared = top = None
    if header[:1] == ["p"]:
        if header[1:2] != ["wcnf"] or len(header) not in (4, 5):
            raise InputError('the header must read "p wcnf VARIABLES CLAUSES", and perhaps TOP')
        variables, declared = vertex_count(header[2], "variables"), count(header[3], "clauses")
        top = integer(header[4], "the top weight") if header[4:] else None
    elif first:
        lines = chain([first], lines)
    hard, soft, weights, highest = [], [], [], 0
    for _, line in lines:
        mark, *words = line.split()
        weight = None if mark in ("h", "H") else integer(mark, "the weight")
        clause = [integer(word, "literal") for word in words[:-1]]
        if words[-1:] != ["0"] or 0 in clause:
            raise InputError(f'expected a weight or "h", literals and one 0, not {quoted(line)}')
        highest = max([highest, *map(abs, clause)])
        if highest > (MAX_VERTICES if variables is None else variables):
            limit = f"limit of {MAX_VERTICES}" if variables is None else f"header's {variables}"
            raise InputError(f"variable {quoted(highest)} is past the {limit} variables")
        if weight is not None and weight < 0:
            raise InputError(f"the weight {quoted(mark)} is negative")
        if weight is None or (top is not None and weight >= top):
            hard.append(clause)
        else:
            soft.append(clause)
            weights.append(weight)
    if first and declared is not None:
        compare_count(text, options, "clauses", declared, len(hard) + len(soft), first[0])
    names = range(1, (variables or highest) + 1)
    return Content(
        "clauses", soft, names, problem="max-sat", weights=weights, arguments={"hard": hard}
    )
