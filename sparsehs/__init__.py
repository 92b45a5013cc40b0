"""Certified sparse hitting sets, highway dimension and verified reductions.

The names in `__all__` are public, and docs/api.md describes them. Each is imported on first use, so
that `sparsehs --help` and `sparsehs check` load no solver.
"""

from importlib import import_module as _import_module

from sparsehs_problems.display import render_with as _render_with

__version__ = "0.1.0"

__all__ = [
    "Case",
    "Certificate",
    "CertificationError",
    "Check",
    "Domain",
    "Gadget",
    "InputError",
    "Instance",
    "LocalReduction",
    "Not",
    "Outcome",
    "Picture",
    "Promise",
    "Property",
    "RadiusCover",
    "Range",
    "Reduction",
    "Result",
    "SparseHSError",
    "Verification",
    "Weightings",
    "audit",
    "check",
    "check_proof",
    "check_solution",
    "domains",
    "draw",
    "every_weighting",
    "instance",
    "language",
    "load",
    "load_all",
    "load_positions",
    "promises",
    "save",
    "solve",
    "strategies",
    "testing",
    "verify",
]

_SUBMODULES = ("domains", "language", "promises", "strategies", "testing")
_HOMES = {
    "sparsehs_certificates.certificate": "Certificate",
    "sparsehs_certificates.result": "Result",
    "sparsehs_problems.building": "instance",
    "sparsehs_problems.zero_one": "Not",
    "sparsehs_problems.errors": "CertificationError InputError SparseHSError",
    "sparsehs_problems.formats": "load load_all load_positions save",
    "sparsehs_problems.instance": "Instance",
    "sparsehs_problems.solutions.witness": "RadiusCover",
    "sparsehs_reductions.case": "Case",
    "sparsehs_reductions.claim": "Property Range Reduction",
    "sparsehs_reductions.domains.domain": "Domain",
    "sparsehs_reductions.harness.verdicts.verification": "Verification",
    "sparsehs_reductions.local": "Gadget LocalReduction",
    "sparsehs_reductions.promises": "Promise",
    "sparsehs_reductions.weightings": "Outcome Weightings every_weighting",
    "sparsehs.checking": "Check check",
    "sparsehs.drawing": "Picture draw",
    "sparsehs.proof_checking": "check_proof",
    "sparsehs.solution_checking": "check_solution",
    "sparsehs.solving": "solve",
    "sparsehs.verifying": "audit verify",
}

# Type checkers take any constant of this name for true, and `typing` is slow to import.
TYPE_CHECKING = False

if TYPE_CHECKING:
    from sparsehs import domains, language, promises, strategies, testing
    from sparsehs.checking import Check, check
    from sparsehs.drawing import Picture, draw
    from sparsehs.proof_checking import check_proof
    from sparsehs.solution_checking import check_solution
    from sparsehs.solving import solve
    from sparsehs.verifying import audit, verify
    from sparsehs_certificates.certificate import Certificate
    from sparsehs_certificates.result import Result
    from sparsehs_problems.building import instance
    from sparsehs_problems.errors import CertificationError, InputError, SparseHSError
    from sparsehs_problems.formats import load, load_all, load_positions, save
    from sparsehs_problems.instance import Instance
    from sparsehs_problems.solutions.witness import RadiusCover
    from sparsehs_problems.zero_one import Not
    from sparsehs_reductions.case import Case
    from sparsehs_reductions.claim import Property, Range, Reduction
    from sparsehs_reductions.domains.domain import Domain
    from sparsehs_reductions.harness.verdicts.verification import Verification
    from sparsehs_reductions.local import Gadget, LocalReduction
    from sparsehs_reductions.promises import Promise
    from sparsehs_reductions.weightings import Outcome, Weightings, every_weighting
else:
    # Hidden from type checkers, which would otherwise accept a mistyped name.
    def __getattr__(name: str) -> object:
        if name in _SUBMODULES:
            return _import_module(f"sparsehs.{name}")
        for home, names in _HOMES.items():
            if name in names.split():
                globals()[name] = getattr(_import_module(home), name)
                return globals()[name]
        raise AttributeError(f"module 'sparsehs' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


_render_with(lambda subject: _import_module("sparsehs.report.notebook").as_html(subject))
