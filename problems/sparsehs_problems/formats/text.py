"""Opens a file as text: standard input, compression, encodings, line ends and limits."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import sys
import traceback
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..atomic import FilePath
from ..errors import InputError
from ..messages import option
from . import memory

MAX_BYTES = 1 << 29  # after decompression
MAX_LINE = 1 << 25  # characters, in the formats that are read line by line
MAX_LINES = 50_000_000
MAX_DEPTH = 32  # of brackets or tags

ENCODING = option("encoding")
BLOCK = 1 << 20
COMPRESSED_ENDINGS = (".gz", ".bz2", ".xz")
DECOMPRESSORS: dict[bytes, Any] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](?:1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
UNREADABLE = {
    b"PK\x03\x04": "a zip archive or a workbook; unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "a workbook; save the sheet as CSV",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it, or use gzip, bzip2 or xz",
}
BYTE_ORDER_MARKS = {  # UTF-32 comes first, as its mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# From the escape of a byte that is not UTF-8. The five that the code page lacks are as in Latin-1.
WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}
XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']((?!utf)[\w-]+)""", re.I)


@dataclass
class Text:
    """A decoded file whose lines end in "\\n", the line that a reader is at, and its notes."""

    name: str
    content: str
    notes: list[str] = field(default_factory=list)
    line: int | None = None

    @property
    def ending(self) -> str:
        """The ending that tells the format, such as ".gr" of "NY.gr.bz2"."""
        return format_ending(self.name)

    def lines(
        self, comments: str | tuple[str, ...] = (), *, blank: bool = False
    ) -> Iterator[tuple[int, str]]:
        """Numbered lines, but for blank ones and those that open with one of `comments`."""
        start, first = 0, 1
        before = memory.used() if len(self.content) > BLOCK else 0
        while start < len(self.content):
            if start:
                memory.require_room(before, start, len(self.content))
            end = self.content.find("\n", start + BLOCK)
            end = len(self.content) - self.content.endswith("\n") if end < 0 else end
            block = self.content[start:end]
            if blank or not block.isspace():
                for number, line in enumerate(block.split("\n"), first):
                    opening = line.lstrip()
                    if (opening or blank) and not opening.startswith(comments):
                        self.line = number
                        if len(line) > MAX_LINE:
                            raise InputError(f"the line is past the limit of {MAX_LINE} characters")
                        yield number, line
            start, first = end + 1, first + block.count("\n") + 1
        self.line = None


def format_ending(path: FilePath) -> str:
    name = Path(os.fspath(path).lower())
    return Path(name.stem).suffix if name.suffix in COMPRESSED_ENDINGS else name.suffix


@contextmanager
def open_text(path: FilePath, *, encoding: str | None = None) -> Iterator[Text]:
    """The text of a file, or of standard input for "-". Compression is told by content.

    An `InputError` that names no file and is raised inside the block gains this file's name and
    the line that `Text.lines` gave last.
    """
    text = Text("<stdin>" if path == "-" else os.fspath(path), "")
    try:
        text.content = text_of(file_bytes(path), encoding, text.notes)
        yield text
    except MemoryError as error:
        text.content = ""
        traceback.clear_frames(error.__traceback__)  # they hold what was read
        raise InputError(
            "out of memory: the file is too large for this machine", text.name
        ) from None
    except InputError as error:
        if error.file is not None:
            raise
        raise InputError(error.cause, text.name, error.line or text.line) from None


def file_bytes(path: FilePath) -> bytearray:
    try:
        if path == "-":
            if sys.stdin is None:
                raise InputError("standard input is closed")
            data = within_limit(sys.stdin.buffer)
        else:
            with open(path, "rb") as stream:
                data = within_limit(stream)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}") from None
    for magic, decompressor in DECOMPRESSORS.items():
        if re.match(magic, data):
            try:
                with decompressor(io.BytesIO(data)) as stream:
                    data = within_limit(stream)
            except (OSError, EOFError, zlib.error, lzma.LZMAError):
                raise InputError("the compressed file is damaged or cut short") from None
            break
    for magic, what in UNREADABLE.items():
        if data.startswith(magic):
            raise InputError(f"this is {what}")
    return data


def within_limit(stream: Any) -> bytearray:
    data = bytearray()
    while block := stream.read(BLOCK):
        data += block
        if len(data) > MAX_BYTES:
            raise InputError(f"the file is past the limit of {MAX_BYTES} bytes, once decompressed")
    return data


def text_of(data: bytes | bytearray, encoding: str | None, notes: list[str]) -> str:
    content = decoded(data, encoding, notes)
    if "\0" in content:
        raise InputError("this is a binary file, not text")
    # DOS ends a file with Ctrl-Z, and joining files leaves byte-order marks inside.
    content = content.rstrip("\x1a").replace("\ufeff", "")
    content = content.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if content.count("\n") > MAX_LINES:
        raise InputError(f"the file is past the limit of {MAX_LINES} lines")
    return content


def decoded(data: bytes | bytearray, encoding: str | None, notes: list[str]) -> str:
    encoding = encoding or marked_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f'unknown encoding "{encoding}" (' + ENCODING + ")") from None
    except UnicodeError:
        if encoding is not None:
            raise InputError(f"the file is not {encoding} text; name its " + ENCODING) from None
    # Any single-byte code page keeps names apart, so a wrong guess changes only their spelling.
    mixed = data.decode("utf-8", "surrogateescape")
    foreign = len(mixed) - len(data.decode("ascii", "ignore"))
    stray = len(mixed) - len(data.decode("utf-8", "ignore"))
    whole = 2 * stray > foreign  # otherwise it is UTF-8 with some text pasted in
    what = "the file is not UTF-8 and was" if whole else "bytes that are not UTF-8 were"
    notes.append(f"{what} read as Windows-1252; " + ENCODING + " names another")
    return (data.decode("ascii", "surrogateescape") if whole else mixed).translate(WINDOWS_1252)


def marked_encoding(data: bytes | bytearray) -> str | None:
    """The encoding that a file shows by a mark, a declaration or the zero bytes of UTF-16."""
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:200:2], data[1:200:2]
    if 2 * odd.count(0) > len(odd) > 4 * even.count(0):
        return "utf-16-le"
    if 2 * even.count(0) > len(even) > 4 * odd.count(0):
        return "utf-16-be"
    declared = XML_ENCODING.match(data[:200])
    return declared[1].decode() if declared else None
