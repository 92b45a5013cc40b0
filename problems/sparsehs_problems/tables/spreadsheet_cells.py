"""Cells that a spreadsheet leaves as text, and that read back as the names that they stand for."""

import re

DELIMITERS = {".csv": ",", ".tsv": "\t"}  # by the endings that open in a spreadsheet

# A formula, or what would become a number, a date or a truth value. Integers may stay numbers.
CONVERTED = re.compile(
    r"(?!(?:0|-?[1-9][0-9]*)\Z)"
    r"(?:[=+\-@\t\r].*|[.,]?[0-9][0-9.,:/%\- ]*(?:e[+-]?[0-9]+)?|true|false)",
    re.IGNORECASE | re.DOTALL,
)


def guarded(name: str) -> str:
    """With the apostrophe by which a spreadsheet marks text, where one is needed.

    >>> [guarded(name) for name in ("=1+1", "007", "-7", "'s-Hertogenbosch")]
    ["'=1+1", "'007", '-7', "'s-Hertogenbosch"]
    """
    return f"'{name}" if CONVERTED.fullmatch(name.lstrip("'")) else name


def unguarded(word: str) -> str:
    return word[1:] if word.startswith("'") and guarded(word[1:]) == word else word


def cell(name: object) -> str:
    """In quotes if it holds any delimiter, as the spreadsheet chooses that."""
    text = guarded(str(name))
    return '"' + text.replace('"', '""') + '"' if re.search('[,;\t"\r\n]', text) else text


def guarded_json(source: str) -> str:
    """The same JSON, in which no delimiter inside a name is followed by a formula."""
    return re.sub(r"(?<=[,;])[=+\-@]", lambda sign: f"\\u{ord(sign[0]):04x}", source)
