"""Writes a solution in a form that `check-solution` reads back, and other tools where they can."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..atomic import FilePath, write_text
from ..caveats import Caveat
from ..errors import InputError
from ..exact import Exact, spelled
from ..formats.text import Text, format_ending
from ..instance import Instance
from ..solution_shapes import Witness
from ..tables.spreadsheet_cells import DELIMITERS, cell, guarded_json
from .lists import is_announced, is_numbered, is_pace_hitting_set
from .reading import FORMAT, VERSION
from .submissions import INTEGER, Lookup, Wrong
from .text import EMPTY_SET, from_text


def write_solution(
    instance: Instance, witness: Witness, path: FilePath, value: Exact | None = None
) -> None:
    """JSON if the name ends in `.json` or lines could not hold the solution, and else text."""
    lookup, ending, lines = Lookup(instance), format_ending(path), None
    if ".json" not in Path(str(path).lower()).suffixes[-2:] and fits_lines(lookup, ending):
        lines = list(written(lookup, lookup.shape.named(witness), value, ending))
    if lines is None or not reads_back(lookup, lines, witness):
        head = {"format": FORMAT, "version": VERSION, "problem": instance.problem}
        source = json.dumps({**head, "solution": lookup.shape.plain(witness)}, ensure_ascii=False)
        lines = [guarded_json(source) if ending in DELIMITERS else source]
    with write_text(path) as stream:
        stream.writelines(f"{line}\n" for line in lines or [EMPTY_SET])


def fits_lines(lookup: Lookup, ending: str) -> bool:
    """A spreadsheet gets only sorted lists as cells, and `v` lines number a formula's variables."""
    if lookup.form in ("covers", "parts") or (ending in DELIMITERS and not lookup.shape.ascends):
        return False
    counts_up = lookup.names == tuple(range(1, len(lookup.names) + 1))
    return not lookup.is_formula or (lookup.instance.core.kind.is_cnf and counts_up)


def reads_back(lookup: Lookup, lines: list[str], witness: Witness) -> bool:
    """As this solution, and without a doubt."""
    if not lines:
        return EMPTY_SET not in lookup
    if any(line.startswith(("[", "{")) or not line.expandtabs().isprintable() for line in lines):
        return False
    try:
        read = from_text(lookup, Text("", "\n".join(lines)), None)
    except (InputError, Wrong):
        return False
    return read.witness == witness and not any(isinstance(note, Caveat) for note in read.notes)


def written(lookup: Lookup, solution: Any, value: Exact | None, ending: str) -> Iterator[str]:
    """In the form of the problem's challenge, where it has one."""
    instance = lookup.instance
    spell, between = (cell, DELIMITERS[ending]) if ending in DELIMITERS else (str, " ")

    def words(item: Any) -> str:
        return between.join(map(spell, item if lookup.of_tuples else [item]))

    if lookup.is_assignment:
        literals = [f"{'' if truth else '-'}{name}" for name, truth in solution.items()]
        literals += [] if 0 in solution else ["0"]
        yield "s SATISFIABLE"
        yield from ("v " + " ".join(literals[i : i + 10]) for i in range(0, len(literals), 10))
    elif isinstance(solution, dict):
        from_one = lookup.form == "partition" and instance.core.kind.data != "values"  # as colours
        yield from (f"{words(name)} {x + 1 if from_one else x}" for name, x in solution.items())
    elif isinstance(solution, frozenset):
        chosen = [words(name) for name in lookup.part.items.names if name in solution]
        if is_announced(instance) or is_pace_hitting_set(instance):
            yield str(len(chosen))
        elif instance.core.kind.is_cover and is_numbered(instance):
            yield f"s vc {instance.core.n} {len(chosen)}"
        elif lookup.of_tuples and value is not None and not lookup.shape.ascends:
            yield f"VALUE {spelled(value)}"
        elif chosen[:1] == [str(len(chosen) - 1)] and not lookup.shape.ascends:
            chosen.reverse()  # it would look like a count
        is_sorted = lookup.shape.ascends and all(map(INTEGER.fullmatch, chosen))
        yield from sorted(chosen, key=int) if is_sorted else chosen
    elif not isinstance(solution, tuple):
        yield str(solution)
    elif ending == ".tour":
        yield from ("TYPE : TOUR", f"DIMENSION : {len(solution)}", "TOUR_SECTION")
        yield from (*map(words, solution), "-1", "EOF")
    else:
        yield from map(words, solution)
