"""A solver's answer: values of a formula's variables, before they are read as a solution."""

from dataclasses import dataclass, field
from typing import Literal

from ..errors import InputError
from ..exact import Exact, quoted
from .submissions import Wrong
from .violations import Violation


@dataclass
class Answer:
    """`form` is how the solver names a variable: by a name, by its number, or by a bit's place."""

    form: Literal["names", "numbers", "bits"] = "names"
    values: dict[str, Exact] = field(default_factory=dict)
    objective: Exact | None = None
    sparse: bool = False  # whether the solver leaves out the variables that are 0
    floating: bool = False  # whether it computes in floating point
    notes: list[str] = field(default_factory=list)

    def set(self, name: str, value: Exact) -> None:
        if self.values.setdefault(name, value) != value:
            both = "has two values" if self.floating else "is both true and false"
            raise Wrong(Violation("name", f"variable {quoted(name)[1:-1]} {both}"))


class NoSolution(Wrong):
    """The solver says that it found none."""

    def __init__(self, status: str, line: int | None = None) -> None:
        unsatisfiable = status.upper().startswith("UNSAT")
        advice = "; a proof of that is for check-proof" * unsatisfiable
        text = f"the file says {quoted(status)[1:-1]} and holds no solution{advice}"
        super().__init__(Violation("claim", text))
        self.unsatisfiable, self.line = unsatisfiable, line


def no_answer(file: str | None = None) -> InputError:
    return InputError("the file holds no answer; to state the empty set, write []", file)


def cut_short(what: str) -> InputError:
    return InputError(f"the file is cut short: {what}")
