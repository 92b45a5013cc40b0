"""Parses XML within the limits, and without entities.

Expat is used directly: it gives line numbers, leaves numbers as text and builds no tree.
"""

from collections.abc import Callable
from typing import NoReturn
from xml.parsers import expat

from ...errors import InputError
from ..text import MAX_DEPTH, Text

Attributes = dict[str, str]


def parse_xml(
    text: Text,
    start: Callable[[str, Attributes], None],
    end: Callable[[], None] = lambda: None,
    characters: Callable[[str], None] | None = None,
) -> None:
    """`start` gets each tag without its namespace, while `text.line` is its line."""
    parser, depth = expat.ParserCreate(), 0

    def opened(tag: str, attributes: Attributes) -> None:
        nonlocal depth
        text.line = parser.CurrentLineNumber
        if depth > MAX_DEPTH:
            raise InputError(f"tags are nested past the limit of {MAX_DEPTH}")
        depth += 1
        start(tag.rpartition(":")[2], attributes)

    def closed(_: str) -> None:
        nonlocal depth
        depth -= 1
        end()

    def refuse_entities(*_: object) -> NoReturn:
        cause = "XML entities and document type definitions are not read; remove the <!DOCTYPE>"
        raise InputError(cause, None, parser.CurrentLineNumber)

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = opened, closed
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse_entities
    parser.SkippedEntityHandler = refuse_entities
    # XML allows nothing before its declaration, but editors leave blank lines there.
    body = text.content.lstrip()
    skipped = text.content.count("\n", 0, len(text.content) - len(body))
    if skipped and body.startswith("<?xml"):
        body = body.replace("?>", "?>" + "\n" * skipped, 1)
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        cause = f"not well-formed XML: {expat.ErrorString(error.code)}"
        raise InputError(cause, None, error.lineno) from None
    text.line = None
