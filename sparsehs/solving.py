"""The public way to solve an instance."""

from collections.abc import Callable
from typing import Any

from sparsehs_certificates import solving
from sparsehs_certificates.methods import require_support
from sparsehs_certificates.result import Result
from sparsehs_checker.forking import cores
from sparsehs_problems.atomic import FilePath
from sparsehs_problems.building import instance
from sparsehs_problems.errors import InputError
from sparsehs_problems.formats.arguments import kinds_of
from sparsehs_problems.instance import Instance, caveats_of
from sparsehs_problems.numbering import whole
from sparsehs_problems.problem import Problem
from sparsehs_problems.registry import problem_named


def solve(
    problem: Instance | Problem | str,
    data: Any = None,
    *,
    method: str = "auto",
    time_limit: float | None = None,
    jobs: int | None = None,
    seed: int = 0,
    progress: Callable[[int | None, int | None], None] | None = None,
    resume: FilePath | None = None,
    scheduler: str | None = None,
    strict: bool | None = None,
    **options: Any,
) -> Result:
    """The optimum, or the answer for k, with a certificate that the checker has accepted.

    Parameters
    ----------
    problem : Instance, str or Definition
        An instance, or the problem of which `data` is one.
    data : optional
        A graph, sets, clauses or other data, as `instance` takes it.
    method : str, default "auto"
        "sat", "lp" or "smt" for one exact engine, or one of the paper's algorithms: "2sat",
        "small-k", "approx", "xp" or "via-hd".
    time_limit : float, optional
        Seconds for the search. When they pass, or on Ctrl-C, the result is "bounded" and holds the
        best certified bounds. The final check comes on top, except for hd and highway-dimension,
        which plan it inside the limit.
    jobs : int, optional
        The number of cores, by default all.
    seed : int, default 0
        For the search.
    progress : callable, optional
        Called with the lower and the upper bound whenever one improves. They are not certified yet.
    resume : str or path, optional
        For `hd` and `highway-dimension`, a file that saves finished work for a later run.
    scheduler : str, optional
        The address of a Dask cluster, for those two, `spc`, hitting sets and vertex covers.
    strict : bool, optional
        Whether to raise an `InputError`, before the search, if the result would have a caveat.
        A definition that has an argument of this name gets the value instead.
    **options
        The keywords of `instance`, such as `k` or `radius`. An `Instance` takes only `k`.

    Returns
    -------
    Result
        Its status and bounds are the checker's.

    Examples
    --------
    >>> import networkx as nx
    >>> result = solve("spc", nx.cycle_graph(12), radius=2)
    >>> result.status, result.value
    ('optimal', 3)
    """
    if not isinstance(problem, Instance):
        problem = problem_named(problem)
        if strict is not None and "strict" in kinds_of(problem):
            options["strict"], strict = strict, None
        problem = instance(problem, () if data is None else data, **options)
    elif data is not None or options.keys() - {"k"}:
        raise InputError("an Instance holds its data and options already; only k can be added")
    elif options:
        problem = problem.with_k(options["k"])
    if strict and (caveats := caveats_of(problem)):
        raise InputError(f"a strict answer can have no caveat: {'; '.join(caveats)}")
    if time_limit is not None and not (isinstance(time_limit, int | float) and time_limit >= 0):
        raise InputError(f"the time limit must be a number of seconds, not {time_limit!r}")
    if jobs is not None and whole(jobs, "jobs") < 1:
        raise InputError(f"jobs must be positive, not {jobs}")
    require_support(method, problem.core.kind, resume is not None, scheduler is not None)
    return solving.solve(
        problem,
        method=method,
        time_limit=time_limit,
        jobs=jobs or cores(),
        seed=whole(seed, "the seed") % 2**31,
        progress=progress,
        interruptible=True,
        resume=resume,
        scheduler=scheduler,
    )
