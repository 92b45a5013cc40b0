"""Verifies a reduction, every claim of the paper, or every textbook reduction."""

from collections.abc import Iterable, Sequence

from sparsehs_problems.atomic import FilePath
from sparsehs_problems.instance import Instance
from sparsehs_reductions.claim import Claim
from sparsehs_reductions.claims.registry import CLAIMS, TEXTBOOK
from sparsehs_reductions.harness import Setup, verify_all
from sparsehs_reductions.harness.loading import Loaded
from sparsehs_reductions.harness.planning import RunOptions
from sparsehs_reductions.harness.verdicts.verification import Verification


def verify(
    claim: Claim | str,
    *,
    size: int | None = None,
    random: int | None = None,
    seed: int = 0,
    k: int | Sequence[int] | None = None,
    instances: Iterable[Instance] | None = None,
    witnesses: int | None = None,
    deep: bool = False,
    proofs: bool = True,
    search: float | None = None,
    degenerate: bool = False,
    time_limit: float | None = None,
    instance_time_limit: float | None = None,
    out: FilePath | None = None,
    resume: FilePath | None = None,
    jobs: int | None = 1,
    scheduler: str | None = None,
) -> Verification:
    """Tests a claim with a checked certificate for every answer, and stops at the least failure.

    Parameters
    ----------
    claim : Reduction, Property or str
        A str is "FILE.py:NAME", or the name of a claim of the paper or of a textbook reduction.
        "a+b" is the reduction named a, followed by the one named b.
    size : int, optional
        Try all instances up to this size. As for the other options, the default is in the claim's
        `Range`.
    random : int, optional
        Then try this many larger ones.
    k : int or list of int, optional
        The values of the claim's parameter to try, or if it has none, of the source's bound.
    instances : iterable of Instance, optional
        Try these in place of the listed and the random ones, unless `size` or `random` is given
        too, and skip the further proofs. One that lacks the k which the claim needs is tried with
        each. Those outside the claim's domain are counted and left out.
    witnesses : int, optional
        How many witnesses of each source and image go through the maps. Where there are more, the
        choice holds a full one, a sparse one, and random ones of varied density.
    deep : bool, default False
        Use the claim's `deep` range, and search ten times as long, or for all of the `time_limit`.
    proofs : bool, default True
        Whether to run the claim's further proofs, such as its gadget lemmas.
    search : float, optional
        The effort of the search for rare faults. It is 1 by default, and 0 if `size`, `random` or
        `instances` is given.
    degenerate : bool, default False
        Let a failure on degenerate input, such as an empty clause, refute the claim.
    instance_time_limit : float, optional
        Seconds for one instance. The run goes on after an instance that it cannot settle, since a
        counterexample would still decide it, and ends at the third.
    out : str or path, optional
        A folder for the evidence and the page report.html.
    jobs : int or None, default 1
        The number of worker processes. None uses all cores.
    seed : int, default 0
        For samples, shuffled copies and the choice of witnesses.
    time_limit : float, optional
        Seconds for the whole run. A claim that it cuts off is undecided.
    resume : str or path, optional
        A file that saves finished work, and from which a later run goes on.
    scheduler : str, optional
        The address of a Dask cluster to run on.

    Returns
    -------
    Verification
        It is true only if the claim holds.

    Notes
    -----
    Saved work is found by a hash of the source of sparsehs, the claim's file, the user's modules
    that it has imported, the instance, the seed and the cap on witnesses. So changed code starts
    afresh, and a larger `size` reuses the smaller instances. The file is a JSON header with the
    version, and then one line an entry: the hash, and JSON compressed with zlib in Base64. A line
    that is cut short or damaged is done again.

    A worker process runs the checker itself, and the task of one that dies is run again. What
    comes from a cluster or a saved run is checked again in the caller's process:

    - For a user's claim from a saved run, all of its code and every further proof run again. The
      saved certificates only spare the search.
    - For any other reduction that passed, the image is built, and the checker reads every
      certificate and confirms both answers. That the maps and promises passed is taken on trust.
    - For any other property or further proof that passed, the checker reads every certificate.
      A property's own comparisons are taken on trust.
    - For a failure, the whole test runs again.

    A user's modules travel to a cluster with the claim, but installed packages do not. A claim
    whose functions import such modules as they run cannot travel, and is tested in one process.

    Examples
    --------
    >>> verify("sat-to-sparse-vc", k=2, random=0, witnesses=2, proofs=False)
    <Verification sat-to-sparse-vc: holds (exhaustive; 256 instances, 255 yes, 1 no)>
    """
    options = RunOptions(
        deep=deep,
        size=size,
        random=random,
        seed=seed,
        k=k,
        witnesses=witnesses,
        instance_time_limit=instance_time_limit,
        instances=instances,
        proofs=proofs,
        search=search,
        degenerate=degenerate,
    )
    setup = Setup(jobs=jobs, scheduler=scheduler, time_limit=time_limit, resume=resume, out=out)
    return run_claims([claim], options, setup)[0]


def audit(
    *,
    textbook: bool = False,
    deep: bool = False,
    seed: int = 0,
    time_limit: float | None = None,
    out: FilePath | None = None,
    resume: FilePath | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> list[Verification]:
    """Verifies every claim of the paper, in its order.

    Parameters
    ----------
    textbook : bool, default False
        Verify the textbook reductions instead.
    deep : bool, default False
        Use each claim's `deep` range, and a longer search.
    out : str or path, optional
        A folder for the page report.html, with a subfolder for the evidence of each claim.
    jobs : int, optional
        The number of worker processes, by default one for each core. The proofs get one more.
    seed : int, default 0
        For samples, shuffled copies and the choice of witnesses.
    time_limit : float, optional
        Seconds for the whole run. A claim that it cuts off is undecided.
    resume : str or path, optional
        A file that saves finished work, and from which a later run goes on.
    scheduler : str, optional
        The address of a Dask cluster to run on.

    Returns
    -------
    list of Verification
        One for each claim.

    Examples
    --------
    >>> audit(time_limit=0, jobs=1)[0]
    <Verification sat-to-sparse-vc: undecided (sampled; 0 instances, 0 yes, 0 no)>
    """
    setup = Setup(
        jobs=jobs,
        scheduler=scheduler,
        time_limit=time_limit,
        resume=resume,
        out=out,
        subfolders=True,
    )
    return run_claims(
        list(TEXTBOOK if textbook else CLAIMS), RunOptions(deep=deep, seed=seed), setup
    )


def run_claims(
    claims: Sequence[Claim | Loaded | str], options: RunOptions, setup: Setup
) -> list[Verification]:
    """The harness saves the evidence. The page needs pictures, which lie above the harness."""
    results = verify_all(claims, options, setup)
    if setup.out is not None:
        from .report.page import write_page

        write_page(results, setup.out)
    return results
