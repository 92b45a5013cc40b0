"""The VIPR format: an integer program, and derivations by sums, rounding and case splits."""

from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

Coefficients = dict[int, int]  # by the variable's index in the file


class ViprRow(NamedTuple):
    """A constraint of the file, which says that the sum is at least `bound`."""

    number: int
    coefficients: Coefficients
    bound: int
    sign: int  # -1 if it is written negated, as "at most"


class Document:
    """All 0/1 variables come before any other, and all of the model before any derivation."""

    def __init__(self, binary: list[str]) -> None:
        self.variables = list(binary)
        self.objective = len(binary)  # the index of the variable after them, if there is one
        self.model: list[str] = []
        self.derivations: list[str] = []
        self.box = [
            (self.given(f"{name}_min", {v: 1}, 0), self.given(f"{name}_max", {v: -1}, -1))
            for v, name in enumerate(binary)
        ]

    def spelled(self, name: str, coefficients: Coefficients, bound: int) -> tuple[ViprRow, str]:
        index = len(self.model) + len(self.derivations)
        sign = -1 if next(iter(coefficients.values()), 1) < 0 else 1
        terms = " ".join(
            [str(len(coefficients)), *(f"{v} {sign * a}" for v, a in coefficients.items())]
        )
        if coefficients == {self.objective: sign}:  # viprchk knows the objective only by this name
            terms = "OBJ"
        text = f"{name or f'd{index}'} {'G' if sign > 0 else 'L'} {sign * bound} {terms}"
        return ViprRow(index, coefficients, bound, sign), text

    def given(self, name: str, coefficients: Coefficients, bound: int) -> ViprRow:
        line, text = self.spelled(name, coefficients, bound)
        self.model.append(text)
        return line

    def derive(self, coefficients: Coefficients, bound: int, reason: str) -> ViprRow:
        line, text = self.spelled("", dict(sorted(coefficients.items())), bound)
        self.derivations.append(f"{text} {{ {reason} }} -1")
        return line

    def assume(self, coefficients: Coefficients, bound: int) -> ViprRow:
        return self.derive(coefficients, bound, "asm")

    def unsplit(
        self, goal: ViprRow, first: ViprRow, case: ViprRow, second: ViprRow, other: ViprRow
    ) -> ViprRow:
        """`first` holds in one case and `second` in the other, and each implies `goal`."""
        reason = f"uns {first.number} {case.number} {second.number} {other.number}"
        return self.derive(goal.coefficients, goal.bound, reason)

    def combine(
        self,
        coefficients: Coefficients,
        bound: int,
        parts: Iterable[tuple[ViprRow, int]],
        divisor: int = 1,
    ) -> ViprRow:
        """Adds up the parts, and such bounds 0 <= x <= 1 as give the wanted coefficients."""
        missing = Counter({v: a * divisor for v, a in coefficients.items()})
        factors: Counter[int] = Counter()
        for line, factor in parts:
            factors[line.number] += factor * line.sign
            for v, a in line.coefficients.items():
                missing[v] -= factor * a
        for v, a in missing.items():
            if a:
                factors[self.box[v][a < 0].number] += a
        sign = -1 if coefficients and coefficients[min(coefficients)] < 0 else 1
        multiples = [f"{i} {Fraction(sign * f, divisor)}" for i, f in factors.items()]
        rule = "lin" if divisor == 1 else "rnd"
        return self.derive(coefficients, bound, " ".join([rule, str(len(multiples)), *multiples]))

    def lines(self, objective: str, claim: str) -> Iterator[str]:
        yield "VER 1.0"
        yield f"VAR {len(self.variables)}"
        yield from self.variables
        yield f"INT {len(self.variables)}"
        yield " ".join(map(str, range(len(self.variables))))
        yield f"OBJ {objective}"
        yield f"CON {len(self.model)} {2 * len(self.box)}"
        yield from self.model
        yield f"RTP {claim}"
        yield "SOL 0"
        yield f"DER {len(self.derivations)}"
        yield from self.derivations
