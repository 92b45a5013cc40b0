"""The exceptions that sparsehs raises."""


class SparseHSError(Exception):
    """The root of all errors that sparsehs raises on purpose."""


class InputError(SparseHSError, ValueError):
    """An argument or a file cannot be used. Reads as `file:line: cause` where those are known."""

    def __init__(
        self, cause: str, file: str | None = None, line: int | None = None, *, advice: str = ""
    ) -> None:
        self.fault = cause  # without the advice
        self.cause = cause + "; " + advice if advice else cause
        self.file = file
        self.line = line
        super().__init__(self.cause, file, line)

    @property
    def message(self) -> str:
        """Unlike `str(error)`, it keeps the options that it advises apart. See messages.py."""
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        return f"{place}: " + self.cause if place else self.cause

    def __str__(self) -> str:
        return str(self.message)


class DefinitionError(InputError):
    """A problem's definition misuses an unknown, or fails on the data. That refutes no claim."""


class Exited(DefinitionError):
    """A user's code called `sys.exit`. The code that it chose must not pass for a verdict."""


class Unfit(InputError):
    """The data is not what a definition assumes."""


class NotASolution(InputError):
    """A value has the shape of a solution, but cannot be one, as a tour that takes no edge."""


class CertificationError(SparseHSError):
    """The checker rejected what a solver produced. This is a bug in the solver, and no answer."""


def unknown_name(kind: str, name: object, known: list[str]) -> InputError:
    """The error for a mistyped name, with the nearest known one where there is one."""
    from difflib import get_close_matches

    near = get_close_matches(str(name).lower(), known, n=1)
    hint = f'did you mean "{near[0]}"?' if near else "choose from " + ", ".join(known)
    return InputError(f'unknown {kind} "{name}"; {hint}')
