"""Checks a SAT solver's proof that a formula is unsatisfiable."""

import os
from dataclasses import replace

from sparsehs_certificates.exchange.proofs import FORMATS, opened, read_formula, refutation_flaw
from sparsehs_problems.atomic import FilePath
from sparsehs_problems.caveats import qualified
from sparsehs_problems.errors import CertificationError, InputError, unknown_name

from .checking import Check


def check_proof(
    cnf: FilePath,
    proof: FilePath,
    *,
    format: str | None = None,
    certificate: bool = False,
    ignore_counts: bool = False,
) -> Check:
    """Verified only if the proof shows that the formula is unsatisfiable.

    Parameters
    ----------
    cnf : path
        A formula in DIMACS. Either file may be compressed, and one may be "-" for standard input.
    proof : path
        LRAT, DRAT or FRAT, in text or binary. Only the clauses of `cnf` count as given, whatever
        a FRAT file lists.
    format : "lrat", "drat" or "frat", optional
        By default the content tells.
    certificate : bool
        Whether the result's `certificate` is wanted. That holds the proof in memory, which
        otherwise follows the clauses that are not yet deleted.
    ignore_counts : bool
        Whether to read a formula whose header disagrees with its clauses. The statement says so.

    Raises
    ------
    InputError
        If a file cannot be opened, the formula is malformed, or the proof has another format.

    Examples
    --------
    >>> folder = getfixture("tmp_path")
    >>> _ = (folder / "f.cnf").write_text("p cnf 2 4\\n1 2 0\\n1 -2 0\\n-1 2 0\\n-1 -2 0\\n")
    >>> _ = (folder / "f.drat").write_text("1 0\\n0\\n")
    >>> check_proof(folder / "f.cnf", folder / "f.drat")
    <Check verified: the formula of 2 variables and 4 clauses is unsatisfiable>
    """
    for path in (cnf, proof):
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"the CNF and the proof must be paths, not a {type(path).__name__}")
    if format is not None and format not in FORMATS:
        raise unknown_name("proof format", format, list(FORMATS))
    if cnf == proof == "-":
        raise InputError("only one of the CNF and the proof can come from standard input")
    formula = read_formula(cnf, ignore_counts=ignore_counts)
    sizes = f"{formula.variables} variables and {len(formula.clauses)} clauses"
    caveats = ("its header declares other counts",) * formula.miscounted
    statement = qualified(f"the formula of {sizes} is unsatisfiable", caveats)
    refuted = Check(True, statement, problem="sat", answer=False, status="no", caveats=caveats)
    if not certificate:
        flaw = refutation_flaw(formula, opened(proof), format)
        return refuted if flaw is None else Check(False, reason=flaw)

    from sparsehs_certificates.exchange.importing import certify_proof
    from sparsehs_certificates.records import recorded_instance

    record = {"problem": "sat", "n": formula.variables, "clauses": formula.clauses}
    try:
        result = certify_proof(recorded_instance(record), opened(proof), format)
    except CertificationError as error:
        return Check(False, reason=str(error))
    return replace(refuted, certificate=result.certificate)
