"""A defined problem's solution as lines, in the form of its challenge where it has one."""

from collections.abc import Iterator
from typing import Any

from ..caveats import Caveat
from ..errors import InputError
from ..exact import Exact, spelled
from ..formats.content import CountedSolutions
from ..formats.text import Text
from ..instance import Instance
from .defined import from_lines
from .submissions import Lookup, Wrong
from .text import EMPTY_SET
from .witness import Witness, named_solution, sole_unknown


def solution_lines(
    instance: Instance, witness: Witness, value: Exact | None, ending: str
) -> list[str] | None:
    """None unless the lines read back as this solution, and leave no doubt."""
    unknown = sole_unknown(instance)
    if unknown is None:
        return None
    solution = named_solution(instance, witness)
    lines = list(written(instance, unknown, solution, value, ending))
    if not lines:
        return None if EMPTY_SET in Lookup(instance) else lines
    if not all(map(str.isprintable, lines)) or any(line.startswith(("[", "{")) for line in lines):
        return None
    try:
        read = from_lines(Lookup(instance), Text("", "\n".join(lines)), None)
    except (InputError, Wrong):
        return None
    doubtful = any(isinstance(note, Caveat) for note in read.notes)
    return lines if read.witness == witness and not doubtful else None


def written(
    instance: Instance, unknown: Any, solution: Any, value: Exact | None, ending: str
) -> Iterator[str]:
    names = unknown.items.names
    if unknown.shape == "assignment":
        literals = [f"{'' if truth else '-'}{name}" for name, truth in solution.items()]
        literals += ["0"] * (0 not in solution)
        yield "s SATISFIABLE"
        yield from ("v " + " ".join(literals[i : i + 10]) for i in range(0, len(literals), 10))
    elif isinstance(solution, dict):
        # Other tools count colours from 1.
        shift = unknown.shape == "partition" and instance.core.kind.data != "values"
        yield from (f"{words(name)} {x + 1 if shift else x}" for name, x in solution.items())
    elif isinstance(solution, frozenset):
        chosen = [name for name in names if name in solution]
        if any(isinstance(note, CountedSolutions) for note in instance.notes):
            yield str(len(chosen))
        elif value is not None and names and all(isinstance(name, tuple) for name in names):
            yield f"VALUE {spelled(value)}"
        elif chosen[:1] == [len(chosen) - 1]:  # it would look like a count
            chosen.reverse()
        yield from map(words, chosen)
    elif not isinstance(solution, tuple):
        yield str(solution)
    elif ending == ".tour":
        yield from ("TYPE : TOUR", f"DIMENSION : {len(solution)}", "TOUR_SECTION")
        yield from (*map(words, solution), "-1", "EOF")
    else:
        yield from map(words, solution)


def words(name: Any) -> str:
    return " ".join(map(str, name)) if isinstance(name, tuple) else str(name)
