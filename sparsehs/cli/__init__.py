"""The command line. A command is a module here with `configure`, `run` and `EXAMPLES`.

A module imports what it needs inside `run`, and only the chosen one is loaded, to start quickly.
A test runs each module's examples in their order.
"""

import argparse
import sys
from contextlib import suppress
from importlib import import_module

from sparsehs import __version__
from sparsehs_problems.errors import CertificationError, InputError, SparseHSError, unknown_name
from sparsehs_problems.messages import in_flags

from .streams import output_reserved, watched

# Exit codes.
ANSWERED, REJECTED, BAD_INPUT, LIMITED = range(4)
PIPE_CLOSED = 141  # what a shell gives for SIGPIPE

COMMANDS = {
    "solve": "solve an instance and certify the answer",
    "check": "check a certificate",
    "check-solution": "check a solution from any solver",
    "check-proof": "check an LRAT, DRAT or FRAT proof that a CNF is unsatisfiable",
    "encode": "write an instance as CNF, OPB, SMT-LIB or LP",
    "certify": "turn a solver's answer to an encoded formula into a certificate",
    "export": "write a certificate's bound for other checkers, as CNF with LRAT or as VIPR",
    "reduce": "write the image of an instance under a reduction",
    "verify": "verify a claim of the paper, or your own reduction",
    "audit": "verify every claim of the paper, or every textbook reduction",
    "problems": "list the problems",
    "claims": "list the claims of the paper and the textbook reductions",
    "draw": "draw an instance, a solution or a certificate",
}

EXAMPLES = [
    "sparsehs solve spc examples/town.csv --radius 3",
    "sparsehs verify sat-to-dense-matching-printed",
    "sparsehs solve --help",
]


def epilog(examples: list[str]) -> str:
    in_clone = any("examples/" in line for line in examples)
    title = "examples (the folder examples/ is in the repository):" if in_clone else "examples:"
    return "\n  ".join([title, *examples])


def build_parser(chosen: str | None) -> argparse.ArgumentParser:
    layout = argparse.RawDescriptionHelpFormatter
    parser = argparse.ArgumentParser(
        prog="sparsehs",
        description="Certified sparse hitting sets, highway dimension and verified reductions.",
        epilog=epilog(EXAMPLES),
        formatter_class=layout,
    )
    parser.add_argument("--version", action="version", version=f"sparsehs {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        # Abbreviated options would break as soon as a later one shares their prefix.
        command = commands.add_parser(
            name, help=summary, description=summary, formatter_class=layout, allow_abbrev=False
        )
        if name == chosen:
            module = import_module(f"sparsehs.cli.{name.replace('-', '_')}")
            module.configure(command)
            command.epilog = epilog(module.EXAMPLES)
            command.set_defaults(run=module.run, parser=command)
    return parser


def refuse_extra(parser: argparse.ArgumentParser, extra: list[str]) -> None:
    """Unlike argparse, this shows the command's own usage, and the nearest option."""
    import re
    from difflib import get_close_matches

    options = re.findall(r"--[a-z-]+", parser.format_usage())
    typed = [word.partition("=")[0] for word in extra if word.startswith("--")]
    near = get_close_matches(typed[0], options, n=1, cutoff=0.7) if typed else []
    hint = f'; did you mean "{near[0]}"?' if near else ""
    parser.error(f"unrecognized arguments: {' '.join(extra)}{hint}")


def with_negatives_joined(words: list[str]) -> list[str]:
    """To argparse, a value such as -1/2 looks like an option."""
    joined: list[str] = []
    for word in words:
        if joined[-1:] in (["-k"], ["--target"]) and word[:1] == "-" and word[1:2].isdigit():
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def dispatch(words: list[str], *, is_program: bool) -> int:
    from .terminal import logged_notes

    if not words:
        build_parser(None).print_help(sys.stderr)
        return BAD_INPUT
    if words[0] == "help":
        words = [*words[1:2], "--help"]
    chosen = None if words[0].startswith("-") else words[0]
    if chosen is not None and chosen not in COMMANDS:
        raise unknown_name("command", chosen, list(COMMANDS))
    parser = build_parser(chosen)
    arguments, extra = parser.parse_known_args(with_negatives_joined(words))
    if extra:
        refuse_extra(getattr(arguments, "parser", parser), extra)
    from sparsehs_problems.user_files import exit_refused  # not for --help

    with output_reserved(until_exit=is_program), logged_notes(), exit_refused():
        code: int = arguments.run(arguments)
    return code


def main(words: list[str] | None = None) -> int:
    try:
        with watched():
            return dispatch(sys.argv[1:] if words is None else words, is_program=words is None)
    except BrokenPipeError:
        return PIPE_CLOSED
    except OSError as error:
        place = None if error.filename is None else str(error.filename)
        return fail(InputError(f"I/O error: {error.strerror or error}", place), BAD_INPUT)
    except KeyboardInterrupt:
        return last_words("interrupted", LIMITED)
    except MemoryError:
        return fail(InputError("out of memory: the input is too large for this machine"), BAD_INPUT)
    except CertificationError as error:
        return fail(error, REJECTED)
    except SparseHSError as error:
        return fail(error, BAD_INPUT)


def fail(error: Exception, code: int) -> int:
    message = error.message if isinstance(error, InputError) else str(error)
    return last_words(f"error: {in_flags(message)}", code)


def last_words(text: str, code: int) -> int:
    """The code stands even if standard error cannot be written."""
    with suppress(OSError), watched():
        print(f"sparsehs: {text}", file=sys.stderr)
    return code
