"""Lets messages name a keyword where the caller is Python, and a flag on the command line.

The lower layers word their advice once, with flags. The command line calls them directly, and the
package's public functions are the same ones behind `with_keywords`.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import wraps
from typing import Any

from sparsehs_problems.errors import InputError

KEYWORDS = {
    "--header yes": "header=True",
    "--header no": "header=False",
    "--directed": "directed=True",
    "--undirected": "directed=False",
    "--unit-lengths": "unit_lengths=True",
    "--ignore-counts": "ignore_counts=True",
    "--optimal": "optimal=True",
    "--no-k": "with_k(None)",
    "--jobs 1": "jobs=1",
    "--balls FILE": "balls=",
    "--columns FROM,TO": "columns=(FROM, TO)",
    "--columns SET,ELEMENT": "columns=(SET, ELEMENT)",
    "--solution-format list": 'format="list"',
    "--solution-format pace": 'format="pace"',
}
SAME_NAME = "columns decimal delimiter encoding format graph header"
SAME_NAME += " instances positions radius random weight"
FORMATS = "adjacency csv incidence json memberships sets wcnf"
KEYWORDS |= {f"--format {name}": f'format="{name}"' for name in FORMATS.split()}
KEYWORDS |= {f"--{name}": f"{name}=" for name in SAME_NAME.split()}
KEYWORDS |= {f'--{x} "{mark}"': f'{x}="{mark}"' for x in ("decimal", "delimiter") for mark in ".,"}

FLAGS = "|".join(map(re.escape, sorted(KEYWORDS, key=len, reverse=True)))
# A user's own text stands in quotes, and is passed over.
FLAG = re.compile(rf'"[^"]*"|(?<![\w-])({FLAGS})(?![\w-])')


def in_keywords(text: str) -> str:
    """
    >>> in_keywords('the column "--weight" is text; pass over it with --header yes')
    'the column "--weight" is text; pass over it with header=True'
    """
    # A note keeps its class, which says whether it is a caveat.
    if not FLAG.search(text) or "--" not in text:
        return text
    return type(text)(FLAG.sub(lambda match: KEYWORDS.get(match[1], match[0]), text))


@contextmanager
def rewording_errors() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.cause = in_keywords(error.cause)
        error.args = (error.cause, *error.args[1:])
        raise


def reworded(result: Any) -> Any:
    """An instance, check or picture with its advice in keywords, or a stream of such."""
    if isinstance(result, Iterator):
        return each_reworded(result)
    notes = getattr(result, "notes", ())
    if any("--" in note for note in notes):
        result = replace(result, notes=tuple(map(in_keywords, notes)))
    if hasattr(result, "verified") and "--" in (result.reason or ""):
        result = replace(result, reason=in_keywords(result.reason))
    return result


def each_reworded(results: Iterator[Any]) -> Iterator[Any]:
    with rewording_errors():
        yield from map(reworded, results)


def with_keywords(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def public(*arguments: Any, **options: Any) -> Any:
        with rewording_errors():
            return reworded(function(*arguments, **options))

    public.__module__ = "sparsehs"  # where pickle finds it
    return public
