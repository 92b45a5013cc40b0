"""Standard output and standard error, whose failures must never pass for a verdict.

A command's results go to `results()`. All else that is printed meanwhile, by a user's code or by a
library, goes to standard error.
"""

import errno
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

reserved: list[TextIO] = []  # the standard output of each running command


class Stream:
    """Passes text on. It keeps its first failure, as argparse and a user's code may hide one."""

    def __init__(self, stream: TextIO, title: str) -> None:
        self.stream, self.title = stream, title
        self.failure: OSError | None = None
        # Only once: it seeks, which fails after the descriptor has come to stand for a pipe.
        if hasattr(stream, "reconfigure") and stream.errors != "backslashreplace":
            stream.reconfigure(errors="backslashreplace")

    def __getattr__(self, name: str) -> Any:
        return getattr(self.stream, name)

    def write(self, text: str) -> Any:
        return self.attempt(self.stream.write, text)

    def writelines(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.write(line)

    def flush(self) -> None:
        self.attempt(self.stream.flush)

    def attempt(self, action: Callable[..., Any], *arguments: str) -> Any:
        try:
            return action(*arguments)
        except OSError as error:
            closed = sys.platform == "win32" and error.errno == errno.EINVAL  # its word for EPIPE
            code = errno.EPIPE if closed else error.errno
            self.failure = self.failure or OSError(code, error.strerror, self.title)
            # Python flushes once more on exit, and would then change the exit code.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self.stream.fileno())
            raise self.failure from None


@contextmanager
def watched() -> Iterator[None]:
    """Ends with the `OSError` of a stream that has failed, whatever else the block does."""
    with ExitStack() as stack:

        def present(stream: TextIO | None) -> TextIO:  # None if its descriptor was closed
            return stream or stack.enter_context(open(os.devnull, "w"))

        output: Any = Stream(present(sys.stdout), "standard output")
        errors: Any = Stream(present(sys.stderr), "standard error")
        try:
            with redirect_stdout(output), redirect_stderr(errors):
                yield
        finally:
            for stream in (output, errors):
                stream.flush()
                if stream.failure is not None:
                    raise stream.failure from None


def results() -> TextIO:
    return reserved[-1] if reserved else sys.stdout


@contextmanager
def output_reserved(*, until_exit: bool) -> Iterator[None]:
    """Keeps standard output for `results()`.

    `until_exit` is for a process that ends with the command, as C's buffers are written only then.
    """
    with ExitStack() as stack:
        others = sys.stderr
        if descriptor(sys.stdout) == 1:
            others = stack.enter_context(output_moved(until_exit))
        reserved.append(sys.stdout)
        stack.callback(reserved.pop)
        with redirect_stdout(others):
            yield


@contextmanager
def output_moved(until_exit: bool) -> Iterator[TextIO]:
    """Gives `sys.stdout` a new descriptor, and the number 1 to standard error.

    It yields a stream on that number, which a user's code may close or wrap without harm.
    """
    from sparsehs_problems.atomic import output_descriptor

    original, encoding = sys.stdout, sys.stdout.encoding
    original.flush()
    with ExitStack() as stack:
        moved = stack.enter_context(open(os.dup(1), "w", encoding=encoding))
        stack.callback(output_descriptor.reset, output_descriptor.set(moved.fileno()))
        if not until_exit:
            stack.callback(os.dup2, moved.fileno(), 1)
        errors = descriptor(sys.stderr)
        os.dup2(2 if errors is None else errors, 1)
        stack.callback(original.flush)
        others = os.fdopen(1, "w", 1, encoding, "backslashreplace", closefd=False)
        with redirect_stdout(moved), watched():
            try:
                yield others
            finally:
                with suppress(OSError, ValueError):  # it may be closed or detached
                    others.close()


def descriptor(stream: TextIO) -> int | None:
    with suppress(OSError):
        return stream.fileno()
    return None


def is_terminal(stream: TextIO) -> bool:
    """On Windows, NUL says that it is one too, but it has no size."""
    with suppress(OSError):
        return stream.isatty() and os.get_terminal_size(stream.fileno()) is not None
    return False
