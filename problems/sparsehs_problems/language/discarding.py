"""Notices a condition that a definition builds and throws away, as where `require` is forgotten.

That is read off the definition's code and not off its run: a table of conditions may well hold some
that one instance does not need.
"""

import ast
import dis
import linecache
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, wraps
from itertools import chain, pairwise
from types import CodeType, FrameType
from typing import NamedTuple, ParamSpec, TypeVar

from ..user_files import file_of, is_ours
from .trace import misuse, running

Arguments = ParamSpec("Arguments")
Made = TypeVar("Made")
Span = tuple[int | None, ...]  # the first and last line of an expression, and its two columns
WITHIN_ALL = "all(...) stops after the first require; write a for loop"
EXITS = (ast.Break, ast.Continue, ast.Return)


class Fate(NamedTuple):
    """Of a value that its function does not use."""

    is_returned: bool  # or else it is thrown away
    maker: str | None = None  # the function that is called for it, if the source names one


# By the identity of the code, which is kept: two files may hold equal code.
known: dict[int, tuple[CodeType, dict[int, Fate]]] = {}


def is_discarded(frame: FrameType | None, maker: str | None = None) -> bool:
    """Whether the value that this frame waits for is thrown away, there or by its callers.

    In `found.extend(map(any_of, lists))`, the frame waits for `extend` and not for the maker.
    """
    while frame is not None:
        code = frame.f_code
        if id(code) not in known:
            known[id(code)] = code, fates(frame)
        fate = known[id(code)][1].get(frame.f_lasti)
        if fate is None or (fate.maker and maker and fate.maker != maker):
            return False
        if not fate.is_returned:
            return True
        frame, maker = frame.f_back, code.co_name
    return False


def is_within_all(frame: FrameType) -> bool:
    """Whether this is the generator of `all(... for ...)`, which stops at the first None."""
    if frame.f_code.co_name != "<genexpr>" or (outer := frame.f_back) is None:
        return False
    line, _, column, _ = list(outer.f_code.co_positions())[outer.f_lasti // 2]
    source = linecache.getline(file_of(outer.f_code, outer.f_globals), line or 0)
    return source.encode()[column:].startswith(b"all(")


def must_be_used(function: Callable[Arguments, Made]) -> Callable[Arguments, Made]:
    """For what makes a condition."""

    @wraps(function)
    def guarded(*arguments: Arguments.args, **named: Arguments.kwargs) -> Made:
        if is_discarded(sys._getframe(1), function.__name__) and running.get() is not None:
            raise misuse("this condition is built and never used; pass it to require(...)")
        return function(*arguments, **named)

    return guarded


def fates(frame: FrameType) -> dict[int, Fate]:
    """By the offset of the instruction that computes the value."""
    code = frame.f_code
    if is_ours(frame.f_globals.get("__name__", "")):
        return {}
    source = "".join(linecache.getlines(file_of(code, frame.f_globals)))
    spans = source_fates(source)
    found: dict[int, Fate] = {}
    for step, following in pairwise(dis.get_instructions(code)):
        fate = spans.get(tuple(step.positions or ()))
        if not source and following.opname == "POP_TOP":  # a statement, as after `python -c`
            fate = Fate(is_returned=False)
        if fate is not None:
            found |= dict.fromkeys(range(step.offset, following.offset), fate)
    return found


@lru_cache(maxsize=16)
def source_fates(source: str) -> dict[Span, Fate]:
    try:
        module = ast.parse(source)
    except SyntaxError:
        return {}
    found: dict[Span, Fate] = {}
    for function in ast.walk(module):
        if isinstance(function, ast.FunctionDef):
            for value, is_returned in ends(function):
                for part, maker in outcomes(value):
                    span = part.lineno, part.end_lineno, part.col_offset, part.end_col_offset
                    found[span] = Fate(is_returned, maker)
    return found


def ends(function: ast.FunctionDef) -> Iterator[tuple[ast.expr, bool]]:
    """The expressions that a function never reads, and whether it returns them."""
    read = names_read(function)
    # If it calls something for its effect, a caller may well want nothing but that.
    has_effects = any(
        isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
        for node in ast.walk(function)
    )
    own = dict(assignments(ast.walk(function)))
    inner = [x for x in ast.walk(function) if isinstance(x, ast.FunctionDef | ast.Lambda)][1:]
    for node in ast.walk(function):
        match node:
            case ast.Return(ast.expr() as value) if not has_effects:
                yield value, True
            case ast.Expr(ast.Call(ast.Attribute(ast.Name(name), "append"), [value])):
                if isinstance(own.get(name), ast.List) and name not in read:
                    yield value, False
            case ast.Expr(value):
                yield value, False
            case ast.Assign([ast.Name(name)], value) | ast.AugAssign(ast.Name(name), _, value):
                if name in own and name not in read:
                    yield value, False
            case ast.For(body=body) if not any(isinstance(x, EXITS) for x in ast.walk(node)):
                # What neither the loop nor an inner function reads, the next round replaces.
                within = sum(map(names_read, inner), names_read(node))
                yield from ((x, False) for name, x in assignments(body) if name not in within)


def assignments(nodes: Iterable[ast.AST]) -> Iterator[tuple[str, ast.expr]]:
    for node in nodes:
        match node:
            case ast.Assign([ast.Name(name)], value):
                yield name, value


def names_read(part: ast.AST) -> Counter[str]:
    """To append to a list is not to read it."""
    read: Counter[str] = Counter()
    for node in ast.walk(part):
        match node:
            case ast.Name(name, ast.Load()):
                read[name] += 1
            case ast.Expr(ast.Call(ast.Attribute(ast.Name(name), "append"))):
                read[name] -= 1
            case ast.Global(names) | ast.Nonlocal(names):
                read.update(names)
    return +read


def outcomes(value: ast.expr) -> Iterator[tuple[ast.expr, str | None]]:
    """The operations and named calls whose results make up a value."""
    match value:
        case ast.Compare() | ast.BinOp() | ast.UnaryOp():
            yield value, None
        case ast.Call(ast.Name(name) | ast.Attribute(_, name)):
            yield value, name
        case ast.Tuple(parts) | ast.List(parts):
            yield from chain.from_iterable(map(outcomes, parts))
        case ast.ListComp(part) | ast.DictComp(_, part):
            yield from outcomes(part)
        case ast.IfExp(_, then, otherwise):
            yield from chain(outcomes(then), outcomes(otherwise))
