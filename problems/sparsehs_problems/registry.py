"""Finds a problem by its name: one of the paper's, one of the catalogue, or `FILE.py:NAME`."""

from dataclasses import replace
from hashlib import sha256

from .errors import InputError, unknown_name
from .problem import PROBLEMS, Problem


def known_problems() -> dict[str, Problem]:
    """By their names. Of several definitions of one name, which differ in their sense, none."""
    from .catalogue import definitions

    return PROBLEMS | {each.name: each for each in definitions() if each.name not in PROBLEMS}


def problem_named(name: str | Problem) -> Problem:
    if isinstance(name, Problem):
        return name
    if not isinstance(name, str):
        hint = "; put @problem(...) above the function" * callable(name)
        raise InputError(f"a problem is a name or a definition, not {name!r:.60}{hint}")
    if name.endswith(".py"):
        return problem_in_file(name, None)
    if name.rpartition(":")[0].endswith(".py"):
        return problem_in_file(*name.rsplit(":", 1))
    return built_in_problem(name)


def built_in_problem(name: str) -> Problem:
    if name in PROBLEMS:
        return PROBLEMS[name]
    known = known_problems()
    for each in known.values():
        if name in (each.name, *each.aliases):
            return each
    raise unknown_name("problem", name, list(known))


def built_in_definition(name: str, sense: str) -> Problem | None:
    from .catalogue import definitions

    return next((each for each in definitions() if (each.name, each.sense) == (name, sense)), None)


def problem_in_file(file: str, name: str | None) -> Problem:
    """`name` is that of the function, or that which `@problem` gives."""
    from .user_files import UserFile

    loaded = UserFile(file)
    defined = {key: value for key, value in loaded.names.items() if isinstance(value, Problem)}
    # The same text is the same problem, however often it is loaded.
    text = sha256(repr(sorted(loaded.sources.items())).encode()).hexdigest()
    places = {each: place for place, each in enumerate(defined.values())}
    for key, each in defined.items():
        defined[key] = replace(each, origin=f"{text}:{places[each]}") if each.origin else each
    if not defined:
        raise InputError("defines no problem; put @problem(...) above a function", file)
    if name in defined:
        return defined[name]
    fitting = {each for each in defined.values() if name in (None, each.name)}
    if len(fitting) == 1:
        return fitting.pop()
    if not fitting:
        raise InputError(unknown_name("problem", name, list(defined)).cause, file)
    raise InputError(f"say which problem you mean, as FILE.py:NAME: {', '.join(defined)}", file)
