"""Writes a file whole or not at all."""

import bz2
import gzip
import io
import lzma
import os
import secrets
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import IO, Any

from .errors import InputError

FilePath = str | os.PathLike[str]

MAX_LINKS = 40  # that lead from one name to the next, as Linux has it

# The command line moves standard output to another descriptor, out of reach of a user's code.
output_descriptor = ContextVar("output_descriptor", default=1)


class WriteError(InputError):
    """The system refused a write, as on a full disk. That says nothing of a claim or a proof."""


@contextmanager
def writing(name: str) -> Iterator[None]:
    """Turns the system's errors into a `WriteError` on this name. A closed pipe stays as it is."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise WriteError(f"cannot be written: {error.strerror}", name) from None


@contextmanager
def write_bytes(path: FilePath) -> Iterator[IO[bytes]]:
    """A stream that replaces `path` once it is complete. `.gz`, `.bz2` and `.xz` compress it."""
    with writing(os.fspath(path)), ExitStack() as stack:
        stream: Any = stack.enter_context(opened(path))
        ending = Path(path).suffix.lower()
        if ending == ".gz":
            stream = stack.enter_context(gzip.GzipFile("", "wb", 4, stream, mtime=0))
        elif ending == ".bz2":
            stream = stack.enter_context(bz2.BZ2File(stream, "wb"))
        elif ending == ".xz":
            stream = stack.enter_context(lzma.LZMAFile(stream, "wb", preset=2))
        yield stream


@contextmanager
def write_text(path: FilePath) -> Iterator[IO[str]]:
    """As `write_bytes`, for UTF-8 text."""
    with write_bytes(path) as raw:
        text = io.TextIOWrapper(raw, "utf-8", "backslashreplace", newline="\n")
        try:
            yield text
        finally:
            text.detach()


@contextmanager
def opened(path: FilePath) -> Iterator[IO[bytes]]:
    """A file that is open already is continued. Like a device or a pipe, it is never replaced."""
    descriptor = descriptor_of(path)
    if descriptor is not None:
        for earlier in filter(None, (sys.stdout, sys.stderr)):
            earlier.flush()
        with open(descriptor, "wb", closefd=False) as stream:
            yield stream
    else:
        with open(path, "wb") if is_special(path) else replacing(path) as stream:
            yield stream


def is_special(path: FilePath) -> bool:
    return os.path.exists(path) and not os.path.isfile(path)


def descriptor_of(path: FilePath) -> int | None:
    """The descriptor that a name such as /dev/fd/3 stands for, or the output that it is."""
    tables = {os.path.realpath(table) for table in ("/dev/fd", "/proc/self/fd")}
    link = os.fspath(path)
    with suppress(OSError):  # the last name is no link
        for _ in range(MAX_LINKS):
            folder, name = os.path.split(link)
            if name.isdecimal() and os.path.realpath(folder) in tables and os.path.exists(link):
                return output_descriptor.get() if int(name) == 1 else int(name)
            link = os.path.join(folder, os.readlink(link))
    for descriptor in (output_descriptor.get(), 2):
        with suppress(OSError):
            if os.path.isfile(path) and os.path.samestat(os.stat(path), os.fstat(descriptor)):
                return descriptor
    return None


def partial_file(target: Path) -> Path:
    return target.with_name(f".{target.name[:50]}.{secrets.token_hex(4)}.part")


@contextmanager
def replacing(path: FilePath) -> Iterator[IO[bytes]]:
    target = Path(os.path.realpath(path))
    partial = partial_file(target)
    try:
        with open(partial, "xb") as stream:
            inherit_access(target, partial)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(partial, target)
    finally:
        with suppress(OSError):
            partial.unlink()


def inherit_access(old: Path, new: Path) -> None:
    """Passes on the group, the owner and the mode, each as far as the system allows."""
    if not old.exists():
        return
    status = old.stat()
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(new, -1, status.st_gid)
            os.chown(new, status.st_uid, -1)
    with suppress(OSError):
        new.chmod(stat.S_IMODE(status.st_mode))


def require_writable(path: FilePath | None) -> None:
    """Fails before a long search, and not after it, when its result could not be saved.

    It makes a file to find out, as permissions do not tell on Windows or on a network's disk.
    """
    if path is None:
        return
    if os.path.isdir(path):
        raise WriteError("cannot be written: it is a folder", os.fspath(path))
    if descriptor_of(path) is not None or is_special(path):
        return
    trial = partial_file(Path(os.path.realpath(path)))
    if not os.path.isdir(trial.parent):
        raise WriteError("cannot be written: its folder is missing", os.fspath(path))
    with writing(os.fspath(path)):
        trial.touch(exist_ok=False)
        trial.unlink()
