"""Derives the clauses of an encoded CNF from the instance, so that a proof need not trust them."""

from sparsehs_encodings.cnf import Cnf
from sparsehs_encodings.rows import Row

from ..proof_log import ProofLog


class Derivation:
    """Gives each clause of a CNF an id in a proof, on demand. Variables keep their numbers."""

    def __init__(self, formula: Cnf, log: ProofLog) -> None:
        self.formula = formula
        self.log = log
        log.top = max(log.top, formula.variables)
        self.ids: dict[int, int] = {}

    def clause(self, index: int) -> int:
        """The id of a constraint that is the clause at this index, counted from 0."""
        if index not in self.ids:
            self.ids[index] = self.derive(self.formula.clauses[index], self.formula.origins[index])
        return self.ids[index]

    def derive(self, clause: list[int], origin: Row) -> int:
        """Were the clause false, the readings of its counters would add up to a contradiction.

        A clause with a positive counter only relates counters; one without says that the row holds.
        """
        counters = [literal for literal in clause if abs(literal) > self.formula.chosen]
        parts = [self.reading(abs(literal)) + (literal > 0) for literal in counters]
        if all(literal < 0 for literal in counters):
            parts.append(self.log.cite(origin.citation))
        if origin.is_clause:
            return parts[0]
        hint = parts[0] if len(parts) == 1 else self.log.sum((part, 1) for part in parts)
        return self.log.clause(clause, [hint])

    def reading(self, variable: int) -> int:
        if variable not in self.log.definitions:
            self.log.define(*self.formula.reading(variable), variable)
        return self.log.definitions[variable]
