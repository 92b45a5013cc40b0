"""Pictures of instances, results and checks. docs/pictures.md shows them.

A subject becomes an `Exhibit`, the exhibit a `Scene` of plain marks, and the scene a file.
"""

import os
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from sparsehs.checking import Check
from sparsehs.solution_checking import check_solution
from sparsehs_certificates.certificate import Certificate
from sparsehs_certificates.reopening import reopen
from sparsehs_certificates.result import Result
from sparsehs_problems.atomic import FilePath
from sparsehs_problems.errors import InputError
from sparsehs_problems.formats import load
from sparsehs_problems.instance import Instance
from sparsehs_problems.problem import Problem
from sparsehs_problems.registry import problem_named

from .chart import chart_picture
from .composing import picture_of
from .exhibits import exhibit_of
from .picture import Picture, picture_format
from .placement import Hints
from .position_files import found_hints, given_hints, is_certificate

__all__ = ["Picture", "draw"]

Subject = Instance | Result | Check | Certificate | FilePath


def draw(
    subject: Subject | Sequence[Result | Certificate | FilePath],
    path: FilePath | None = None,
    *,
    solution: Any = None,
    positions: Mapping[Hashable, Any] | FilePath | None = None,
    problem: Problem | str | None = None,
) -> Picture:
    """A picture that calls certified only what the checker accepted.

    Parameters
    ----------
    subject : Instance, Result, Check, Certificate, path or list
        What to draw. A path is the file of an instance or of a certificate. A list of results or
        certificates of `hd` and `spc` on one network gives a chart of their values against r.
    path : str or path, optional
        Where to save it: as .svg, or with Matplotlib installed as .png or .pdf. These two use the
        font DejaVu Sans, which lacks Chinese and Japanese characters.
    solution : optional
        Anything that `check_solution` takes. If it is rejected, its fault is marked.
    positions : dict or path, optional
        Each vertex's (x, y), or a file that `load_positions` reads. A vertex without coordinates
        goes near its neighbours. Longitudes and latitudes are scaled so that a kilometre is as
        long eastwards as northwards.
    problem : str or Definition, optional
        What a file is read as. A certificate of a user's own problem needs it.

    Returns
    -------
    Picture

    Raises
    ------
    CertificationError
        If the checker rejects the certificate.

    Notes
    -----
    Without `positions`, a file's own coordinates count. Next comes the one file beside it that
    places more than half of the vertices, and whose name differs only as in X_net.tntp and
    X_node.tntp, X.connections.csv and X.stations.csv, edges.csv and nodes.csv, or X.gr and X.co.
    Beside X.cert, that may also be X.json, X.graphml or X.gml. If several fit, none is used.

    Otherwise, distances on the page come close to shortest-path distances, with each edge counted
    as between a quarter of the median length and 25 times that. The layout is the same each time.

    Examples
    --------
    >>> import sparsehs
    >>> road = sparsehs.instance("spc", [("a", "b", 2), ("b", "c", 2), ("c", "d", 2)], radius=2)
    >>> draw(sparsehs.solve(road))
    <Picture of spc: 4 vertices, 3 edges, r=2. Certified: the optimum is 1.>
    >>> "the missed path" in draw(road, solution={"a"}).svg
    True
    """
    if path is not None:
        picture_format(path)
    if isinstance(subject, list | tuple):
        if solution is not None or positions is not None:
            raise InputError("a chart against r takes no solution and no positions")
        picture = chart_picture(list(map(result_of, subject)))
    else:
        file = subject if isinstance(subject, str | os.PathLike) else None
        shown = opened(subject, None if problem is None else problem_named(problem))
        if solution is not None:
            shown = check_solution(exhibit_of(shown).instance, solution)
        picture = single_picture(shown, positions, file)
    if path is not None:
        picture.save(path)
    return picture


def opened(subject: object, problem: Problem | None = None) -> Instance | Result | Check:
    if isinstance(subject, str | os.PathLike):
        return reopened(subject, problem) if is_certificate(subject) else load(problem, subject)
    if isinstance(subject, Certificate):
        return reopened(subject, problem)
    if not isinstance(subject, Instance | Result | Check):
        kind = type(subject).__name__
        raise InputError(f"draw takes an instance, a result, a check or a file, not a {kind}")
    return subject


def reopened(certificate: Certificate | FilePath, problem: Problem | None) -> Result:
    result = reopen(certificate, problem)
    if problem is not None and problem.name != (name := result.instance.core.problem):
        raise InputError(f"the certificate is about {name}, not {problem.name}")
    return result


def result_of(subject: object) -> Result:
    result = opened(subject)
    if not isinstance(result, Result):
        raise InputError(f"a chart against r is drawn from results or certificates, not {subject}")
    return result


def single_picture(
    subject: Instance | Result | Check, positions: object, file: FilePath | None
) -> Picture:
    """`file` is where the subject came from, and so where to look for coordinates."""
    exhibit = exhibit_of(subject)
    if isinstance(positions, Mapping):
        hints = Hints(positions)
    elif isinstance(positions, str | os.PathLike):
        hints = given_hints(positions)
    elif positions is None:
        hints = Hints() if file is None else found_hints(exhibit.instance, file)
    else:
        raise InputError(f"positions must be a dict or a file, not a {type(positions).__name__}")
    picture = picture_of(exhibit, hints)
    return replace(picture, notes=(*exhibit.instance.notes, *picture.notes))
