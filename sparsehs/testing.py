"""Assertions that put a whole verification into one line of a test suite."""

from typing import Any

from sparsehs_reductions.claim import Claim
from sparsehs_reductions.harness.verdicts.verification import Verification

from .verifying import verify

__all__ = ["assert_holds", "assert_refuted"]


def assert_holds(claim: Claim | str, **options: Any) -> Verification:
    """Fails, with the whole report, unless the claim holds. An undecided claim fails too.

    Parameters
    ----------
    claim : Reduction, Property or str
        The claim, or its name.
    **options
        Those of `sparsehs.verify`.

    Examples
    --------
    >>> assert_holds("fair-vc-to-spc", size=4, random=0).scope
    'exhaustive'
    """
    __tracebackhide__ = True
    return with_verdict("holds", claim, options)


def assert_refuted(claim: Claim | str, **options: Any) -> Verification:
    """Fails unless the claim is refuted. With it, a suite shows that it would catch a fault.

    Parameters
    ----------
    claim : Reduction, Property or str
        The claim, or its name.
    **options
        Those of `sparsehs.verify`.

    Examples
    --------
    >>> assert_refuted("sat-to-dense-matching-printed", proofs=False).counterexample.source.clauses
    ((1,),)
    """
    __tracebackhide__ = True
    return with_verdict("refuted", claim, options)


def with_verdict(verdict: str, claim: Claim | str, options: dict[str, Any]) -> Verification:
    __tracebackhide__ = True
    result = verify(claim, **options)
    if result.verdict != verdict:
        raise AssertionError(f'the verdict is "{result.verdict}", not "{verdict}"\n{result}')
    return result
