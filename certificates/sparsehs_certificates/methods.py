"""The engines that `--method` names. Each is imported only when it is used."""

from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple

from sparsehs_encodings import smt
from sparsehs_problems.errors import InputError, unknown_name
from sparsehs_problems.problem import PROBLEMS, Problem

from .search import Search


class Method(NamedTuple):
    function: str  # "module:name" within this package
    solves: Callable[[Problem], bool] = lambda _: True
    exact: bool = True  # False: it may end with a gap, although no limit was reached

    @property
    def problems(self) -> tuple[str, ...]:
        return tuple(name for name, kind in PROBLEMS.items() if self.solves(kind))


METHODS = {
    "auto": Method("solvers.auto:automatically"),
    "sat": Method("solvers.auto:with_sat"),
    "lp": Method("solvers.auto:with_lp"),
    "smt": Method("solvers.smt:with_smt", smt.states),
    "2sat": Method("solvers.paper.two_sat:run", lambda kind: kind.is_cover, exact=False),
    "small-k": Method(
        "solvers.paper.small_k:run", lambda kind: kind.ball_shape in ("closed", "open"), exact=False
    ),
    "approx": Method(
        "solvers.paper.approximations:run",
        lambda kind: kind.constraints in ("sets", "paths") or kind.covers_one_radius,
        exact=False,
    ),
    "xp": Method("solvers.paper.xp:run", lambda kind: kind.covers_one_radius),
    "via-hd": Method(
        "solvers.paper.via_hd:run", lambda kind: kind.constraints == "paths", exact=False
    ),
}


def engine(method: str, problem: Problem) -> Callable[[Search], None]:
    if method not in METHODS:
        raise unknown_name("method", method, list(METHODS))
    if not METHODS[method].solves(problem):
        fitting = ", ".join(name for name, other in METHODS.items() if other.solves(problem))
        cause = f'the method "{method}" does not solve {problem.name}; these do: {fitting}'
        raise InputError(cause)
    module, name = METHODS[method].function.split(":")
    function: Callable[[Search], None] = getattr(import_module(f".{module}", __package__), name)
    return function


def require_support(method: str, problem: Problem, resumes: bool, on_cluster: bool) -> None:
    compiled = method in ("auto", "lp")
    if resumes and not (compiled and problem.solution == "covers"):
        raise InputError("only hd and highway-dimension, with the method auto or lp, can resume")
    if on_cluster and not (compiled and problem.sense == "min" and not problem.is_defined):
        raise InputError(
            "only hd, highway-dimension, spc and the hitting set and vertex cover problems, "
            "with the method auto or lp, can run on a cluster"
        )
