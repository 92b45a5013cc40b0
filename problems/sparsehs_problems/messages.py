"""Errors and notes that advise an option, which is a keyword in Python and a flag in a command."""

from collections.abc import Iterable
from typing import NamedTuple, Self


class Option(NamedTuple):
    name: str
    keyword: str
    flag: str


class Message(str):
    """Text with keywords, which keeps its options apart. `+` keeps them too, but no f-string does.

    >>> advice = "pass over it with " + option("header", True)
    >>> advice, in_flags(advice)
    ('pass over it with header=True', 'pass over it with --header yes')
    """

    parts: tuple[str | Option, ...]

    def __new__(cls, *pieces: str | Option) -> Self:
        groups = (piece.parts if isinstance(piece, Message) else [piece] for piece in pieces)
        parts = tuple(part for group in groups for part in group)
        words = (part.keyword if isinstance(part, Option) else part for part in parts)
        message = super().__new__(cls, "".join(words))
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
    return "".join(x.flag if isinstance(x, Option) else x for x in Message(text).parts)
