"""Certified sparse hitting sets, highway dimension and verified reductions.

The names below are public, and docs/api.md describes them. Each is imported on first use, so that
`sparsehs --help` and `sparsehs check` load no solver.
"""

from importlib import import_module as _import_module

from sparsehs_problems.display import render_with as _render_with

__version__ = "0.1.0"

_SUBMODULES = ("domains", "language", "promises", "strategies", "testing")
_HOMES = {
    "sparsehs_certificates.certificate": "Certificate",
    "sparsehs_certificates.result": "Result",
    "sparsehs_problems.building": "instance",
    "sparsehs_problems.zero_one": "Not",
    "sparsehs_problems.errors": "CertificationError InputError SparseHSError",
    "sparsehs_problems.formats": "load load_all load_positions save",
    "sparsehs_problems.instance": "Instance",
    "sparsehs_problems.solution_shapes": "RadiusCover",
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
    from sparsehs import domains as domains
    from sparsehs import language as language
    from sparsehs import promises as promises
    from sparsehs import strategies as strategies
    from sparsehs import testing as testing
    from sparsehs.checking import Check as Check
    from sparsehs.checking import check as check
    from sparsehs.drawing import Picture as Picture
    from sparsehs.drawing import draw as draw
    from sparsehs.proof_checking import check_proof as check_proof
    from sparsehs.solution_checking import check_solution as check_solution
    from sparsehs.solving import solve as solve
    from sparsehs.verifying import audit as audit
    from sparsehs.verifying import verify as verify
    from sparsehs_certificates.certificate import Certificate as Certificate
    from sparsehs_certificates.result import Result as Result
    from sparsehs_problems.building import instance as instance
    from sparsehs_problems.errors import CertificationError as CertificationError
    from sparsehs_problems.errors import InputError as InputError
    from sparsehs_problems.errors import SparseHSError as SparseHSError
    from sparsehs_problems.formats import load as load
    from sparsehs_problems.formats import load_all as load_all
    from sparsehs_problems.formats import load_positions as load_positions
    from sparsehs_problems.formats import save as save
    from sparsehs_problems.instance import Instance as Instance
    from sparsehs_problems.solution_shapes import RadiusCover as RadiusCover
    from sparsehs_problems.zero_one import Not as Not
    from sparsehs_reductions.case import Case as Case
    from sparsehs_reductions.claim import Property as Property
    from sparsehs_reductions.claim import Range as Range
    from sparsehs_reductions.claim import Reduction as Reduction
    from sparsehs_reductions.domains.domain import Domain as Domain
    from sparsehs_reductions.harness.verdicts.verification import Verification as Verification
    from sparsehs_reductions.local import Gadget as Gadget
    from sparsehs_reductions.local import LocalReduction as LocalReduction
    from sparsehs_reductions.promises import Promise as Promise
    from sparsehs_reductions.weightings import Outcome as Outcome
    from sparsehs_reductions.weightings import Weightings as Weightings
    from sparsehs_reductions.weightings import every_weighting as every_weighting
else:
    # Hidden from type checkers, which would otherwise accept a mistyped name.
    __all__ = sorted([*_SUBMODULES, *(name for names in _HOMES.values() for name in names.split())])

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
