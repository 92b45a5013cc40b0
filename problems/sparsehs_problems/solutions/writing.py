"""Writes a solution in a form that `check-solution` reads back, and other tools where they can."""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..atomic import FilePath, write_text
from ..exact import Exact
from ..formats.text import format_ending
from ..instance import Instance, plain_names
from ..tables.spreadsheet_cells import DELIMITERS, cell, guarded, guarded_json
from .defined_writing import solution_lines
from .reading import FORMAT, VERSION
from .text import EMPTY_SET, INTEGER, is_numbered, is_pace_hitting_set
from .witness import Witness, plain_solution

ONE_WORD = re.compile(r'[^\s,;"\[{]+')
ONE_LINE = re.compile(r'[^\s\[{"](?:.*\S)?')


def write_solution(
    instance: Instance, witness: Witness, path: FilePath, value: Exact | None = None
) -> None:
    """JSON if the name ends in `.json` or lines could not hold the solution, and else text."""
    solution = plain_solution(instance, witness)
    delimiter = DELIMITERS.get(format_ending(path))
    as_cells = delimiter is not None
    text: Iterable[object] | None
    if ".json" in Path(str(path).lower()).suffixes[-2:]:
        text = None
    elif instance.core.kind.is_defined:
        text = None if as_cells else solution_lines(instance, witness, value, format_ending(path))
    else:
        text = lines(instance, solution, delimiter) if fits_lines(instance, as_cells) else None
    with write_text(path) as stream:
        if text is None:
            head = {"format": FORMAT, "version": VERSION, "problem": instance.problem}
            source = json.dumps({**head, "solution": solution}, ensure_ascii=False)
            print(guarded_json(source) if as_cells else source, file=stream)
        else:
            stream.writelines(f"{line}\n" for line in list(text) or [EMPTY_SET])


def fits_lines(instance: Instance, as_cells: bool) -> bool:
    form = instance.core.kind.solution
    if instance.core.kind.is_cnf:
        return instance.vertices == tuple(range(1, instance.core.n + 1))
    if form in ("covers", "assignment"):
        return False
    names = list(map(str, plain_names(instance.set_names if form == "sets" else instance.vertices)))
    if "0" in names and set(names) <= {"0", "1"}:  # they would look like flags
        return False
    if as_cells and not set(names).isdisjoint(guarded(x) for x in names if guarded(x) != x):
        return False
    pattern = ONE_WORD if form == "edges" else ONE_LINE
    return len(set(names)) == len(names) and all(
        name.isprintable() and pattern.fullmatch(name) for name in names
    )


def lines(instance: Instance, solution: list[object], delimiter: str | None) -> Iterator[object]:
    if instance.core.kind.is_cnf:
        yield "s SATISFIABLE"
        literals = [*solution, 0]
        for start in range(0, len(literals), 10):
            yield "v " + " ".join(map(str, literals[start : start + 10]))
        return
    if is_pace_hitting_set(instance):
        yield len(solution)
    elif instance.core.kind.is_cover and is_numbered(instance):
        yield f"s vc {instance.core.n} {len(solution)}"
    spell, between = (cell, delimiter) if delimiter else (str, " ")
    words = [between.join(map(spell, x if isinstance(x, list) else [x])) for x in solution]
    # In ascending order, the first of a list of numbers cannot be taken for a count.
    yield from sorted(words, key=int) if all(map(INTEGER.fullmatch, words)) else words
