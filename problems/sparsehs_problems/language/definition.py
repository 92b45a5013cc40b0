"""`@problem`, which turns a function into a problem."""

import inspect
import uuid
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from typing import Any, Literal

from ..errors import DefinitionError, InputError
from ..fields import built
from ..instance import Instance
from ..kinds.annotations import fields_of
from ..kinds.kind import Field
from ..kinds.structure_kinds import StructureKind
from ..problem import Problem
from ..user_files import is_ours, users_frame, users_line
from .discarding import is_discarded
from .model_core import ModelCore
from .trace import misuse, running


@dataclass(frozen=True, kw_only=True, repr=False)
class Definition(Problem):
    """A problem that is stated by a function. Call it with the function's data for an instance."""

    function: Callable[..., Any] = field(compare=False)
    arguments: tuple[Field, ...] = field(compare=False)

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        return self.arguments

    @property
    def counts_size(self) -> bool:
        return False

    @cached_property
    def attributes(self) -> dict[str, int]:
        taken = {*dir(Instance), "set_names"}
        return {
            name: place
            for place, (name, kind, *_) in enumerate(self.fields)
            if not (isinstance(kind, StructureKind) and name in taken)
        }

    def modelled(self, core: Any, values: tuple[Any, ...]) -> ModelCore:
        """The definition runs at once, so that its errors come where they arise."""
        made = ModelCore(**vars(core), definition=self, values=values)
        made.model  # noqa: B018
        return made

    def __call__(self, *data: Any, **named: Any) -> Instance:
        if running.get() is not None and is_discarded(users_frame()):
            raise misuse(
                f"this makes an instance of {self.name}, and requires nothing here; to share"
                " conditions, put them in a plain function that both definitions call"
            )
        names = [each.name for each in self.fields]
        if len(data) > len(names) or named.keys() & names[: len(data)]:
            raise InputError(f"{self.name} takes {', '.join(names)}, each once")
        return built(self, dict(zip(names, data, strict=False)) | named)

    def __reduce_ex__(self, protocol: Any) -> Any:
        if self.origin:
            return super().__reduce_ex__(protocol)
        return imported, (self.function.__module__, self.name, self.sense)

    def __repr__(self) -> str:
        return f"<Definition {self.name}({', '.join(each.name for each in self.fields)})>"


def imported(module: str, name: str, sense: str) -> Definition:
    found = (x for x in vars(import_module(module)).values() if isinstance(x, Definition))
    return next(each for each in found if (each.name, each.sense) == (name, sense))


def problem(
    name: str = "", *, minimise: str = "", maximise: str = "", aliases: tuple[str, ...] = ()
) -> Callable[[Callable[..., Any]], Definition]:
    """Makes the function below it the definition of a problem.

    The function's annotated arguments are the data. It declares unknowns and calls `require`.

    Parameters
    ----------
    name : str, optional
        What the problem is called. By default, as the function.
    minimise, maximise : str, optional
        The name of the value, in a word or two. The function then returns that value.
    aliases : tuple of str, optional
        Other names for a problem of the catalogue.

    Examples
    --------
    >>> from sparsehs import solve
    >>> from sparsehs.language import Graph, require, subset
    >>> @problem("matching", maximise="edges")
    ... def matching(graph: Graph):
    ...     chosen = subset(graph.edges)
    ...     for v in graph.vertices:
    ...         require(sum(chosen[e] for e in graph.edges_at(v)) <= 1, f"{v} is matched twice")
    ...     return chosen.size
    >>> solve(matching, ["ab", "bc", "cd"]).value
    2
    """
    if not isinstance(name, str):
        raise DefinitionError('write @problem("its-name"), with the brackets', *users_line())
    if not (isinstance(minimise, str) and isinstance(maximise, str)) or (minimise and maximise):
        cause = 'name the value in one of minimise= and maximise=, as in minimise="cost"'
        raise DefinitionError(cause, *users_line())
    sense: Literal["min", "max", "exists"] = "min" if minimise else "max" if maximise else "exists"

    def define(function: Callable[..., Any]) -> Definition:
        fields = fields_of(function)
        if sense != "exists" and any(each.name == "k" for each in fields):
            cause = 'k is the bound on the value, so the argument "k" needs another name'
            raise DefinitionError(cause, *users_line())
        first = fields[0].kind
        return Definition(
            name or function.__name__.replace("_", "-"),
            (inspect.getdoc(function) or "").partition("\n")[0],
            first.data if isinstance(first, StructureKind) else "values",
            sense,
            "unknowns",
            constraints="model",
            # Two definitions may share a name, and one must never pass for the other.
            origin="" if is_ours(function.__module__ or "") else uuid.uuid4().hex,
            function=function,
            arguments=fields,
            value_name=minimise or maximise,
            aliases=aliases,
        )

    return define
