"""Errors and notes with parts that are spelled by whoever prints them.

An option is a keyword in Python and a flag in a command, and a picture has its own names for
vertices. So nothing has to search a finished text.
"""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple, Self

from .wording import listed


class Option(NamedTuple):
    name: str
    keyword: str
    flag: str

    def __str__(self) -> str:
        return self.keyword


class Vertices(NamedTuple):
    names: Sequence[Hashable]
    between: str = ", "

    def __str__(self) -> str:
        return listed(self.names, self.between)


Piece = str | Option | Vertices


class Message(str):
    """Text with keywords, which remembers its parts. `+` keeps them too, but no f-string does.

    >>> advice = "pass over it with " + option("header", True)
    >>> advice, in_flags(advice)
    ('pass over it with header=True', 'pass over it with --header yes')
    """

    parts: tuple[Piece, ...]

    def __new__(cls, *pieces: Piece) -> Self:
        groups = (piece.parts if isinstance(piece, Message) else [piece] for piece in pieces)
        parts = tuple(part for group in groups for part in group)
        message = super().__new__(cls, "".join(map(str, parts)))
        message.parts = parts
        return message

    def __add__(self, other: str) -> "Message":
        return Message(self, other)

    def __radd__(self, other: str) -> "Message":
        return Message(other, self)


def option(name: str, value: str | int | tuple[str, str] | None = None, flag: str = "") -> Message:
    """An option, or one of its values. `flag` is for those that a command names otherwise."""
    if isinstance(value, tuple):
        keyword, argument = f"({', '.join(value)})", ",".join(value)
    elif isinstance(value, str):
        keyword, argument = f'"{value}"', value if value.isalnum() else f'"{value}"'
    elif value is None:
        keyword = argument = ""
    elif name == "header":
        keyword, argument = str(value), "yes" if value else "no"
    else:
        keyword, argument = str(value), "" if value is True else str(value)
    usual = f"--{name.replace('_', '-')} {argument}".rstrip()
    return Message(Option(name, f"{name}={keyword}", flag or usual))


def options_in(text: str) -> Iterable[str]:
    return (part.name for part in Message(text).parts if isinstance(part, Option))


def in_flags(text: str) -> str:
    return Message(*(x.flag if isinstance(x, Option) else x for x in Message(text).parts))
