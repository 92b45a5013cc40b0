"""The problem that a file says it holds. A name in a file is only looked up, and never run."""

from ..errors import InputError
from ..exact import quoted
from ..problem import Problem
from ..registry import built_in_definition, built_in_problem, known_problems
from .content import Content


def built_in(name: str, sense: str | None = None) -> Problem:
    """With `sense`, a definition comes first: one may share its name with a problem."""
    return (sense and built_in_definition(name, sense)) or built_in_problem(name)


def is_stated(kind: Problem, content: Content) -> bool:
    """Whether the file is about this problem, or names none."""
    if content.problem is None:
        return True
    same = (content.problem, content.own) == (kind.name, bool(kind.origin))
    return same and content.sense in (None, kind.sense)


def settled(kind: Problem | None, content: Content) -> Problem | None:
    """The problem to read the file for, as far as the caller or the file names one."""
    name = content.problem
    if content.own:
        if kind is None or (kind.name == name and not kind.origin):
            cause = f"the file was saved for its author's own problem {quoted(name)}"
            raise InputError(f"{cause}; give that definition, as FILE.py:NAME")
    elif name is not None and kind is None:
        return built_in(name, content.sense) if name in known_problems() else None
    elif kind is not None and kind.name == name and kind.linear_rows:
        return built_in(kind.name, content.sense)
    return kind


def stated_name(kind: Problem, content: Content) -> str:
    """In words that tell it from `kind`."""
    if content.own:
        return f"its author's own {quoted(content.problem)}"
    if content.problem != kind.name:
        return str(content.problem)
    return f"the built-in {kind.name}" if kind.origin else f"{kind.name} with another objective"
