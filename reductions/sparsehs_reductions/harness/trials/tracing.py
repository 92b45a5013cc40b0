"""Notes which lines and branches of a claim's own code run.

Python's line events miss a branch within a line, such as the `if` of a comprehension, and much of
a reduction is written so. Conditional jumps are therefore watched one instruction at a time.
"""

import dis
import linecache
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from types import CodeType, FrameType
from typing import Any, NamedTuple

from sparsehs_problems.user_files import file_of, is_installed, is_ours

MOST_EVENTS = 30_000  # in one test; what runs later is not noted
OWN_CLAIMS = ("sparsehs_reductions.claims.paper", "sparsehs_reductions.claims.textbook")

Place = tuple[str, int, int]  # of a function: its name, first line and a hash of its code
Way = tuple[int, int]  # from the offset of a jump to the next one; or 0, and minus a line's number
Ran = dict[Place, dict[Way, int]]  # how often each way was taken
TraceFunction = Callable[[FrameType, str, Any], Any]


class Outline(NamedTuple):
    place: Place
    file: str
    constants: list[int]
    jumps: dict[int, int]  # the line of each conditional jump, by its offset
    lines: set[int]


outlines: dict[Place, Outline] = {}  # of the functions that have run in this process


@cache
def outline(code: CodeType, file: str) -> Outline:
    place = (code.co_qualname, code.co_firstlineno, hash(tuple(code.co_code)))
    jumps, lines, prefix = {}, set(), None
    for instruction in dis.get_instructions(code):
        if instruction.opname == "PUSH_EXC_INFO":  # from here on, it only handles errors
            break
        line = (instruction.positions and instruction.positions.lineno) or code.co_firstlineno
        lines.add(line)
        # An instruction with a long argument is announced at its prefix.
        offset = instruction.offset if prefix is None else prefix
        prefix = offset if instruction.opname == "EXTENDED_ARG" else None
        if "JUMP" in instruction.opname and "IF" in instruction.opname:
            jumps[offset] = line
    numbers = [x for x in code.co_consts if type(x) is int and x > 2]
    outlines[place] = Outline(place, file, numbers, jumps, lines - {code.co_firstlineno})
    return outlines[place]


@cache
def is_claims(file: str, module: str) -> bool:
    generated = file.startswith(("<string>", "<frozen", "<class", "<networkx"))
    return module.startswith(OWN_CLAIMS) or not (is_ours(module) or is_installed(file) or generated)


class Tracer:
    """A thread has one trace function. If a debugger or a coverage tool has set it, this one takes
    its place for the length of a call, and passes the events on.
    """

    may_pause = True

    def __init__(self) -> None:
        self.ways: dict[Place, Counter[Way]] = {}
        self.left = MOST_EVENTS
        self.other: Any = None  # the trace function that was set, if any
        self.running: dict[FrameType, TraceFunction] = {}

    def call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        if self.left <= 0:
            return function(*arguments)
        # Python 3.12 announces instructions only if some frame has asked for them beforehand.
        sys._getframe().f_trace_opcodes = True
        sys._getframe().f_trace_opcodes = False
        try:
            self.resume()
            return function(*arguments)
        finally:
            if sys.gettrace() in (self, None):  # or else `breakpoint()` has started a debugger
                self.pause()
            self.running.clear()

    def resume(self) -> None:
        if sys.gettrace() is not self:
            self.other = sys.gettrace()
            sys.settrace(self)
            if self.other is None:  # a debugger that leaves clears the trace of every frame
                for frame, function in self.running.items():
                    frame.f_trace = frame.f_trace or function

    def pause(self) -> None:
        sys.settrace(self.other)

    def __call__(self, frame: FrameType, event: str, argument: object) -> Any:
        if self.other is None:
            return self.entered(frame)
        theirs = self.other(frame, event, argument)
        self.resume()  # coverage.py's tracer in C puts itself back whenever it is called
        wants_lines = frame.f_trace_lines
        ours = self.entered(frame)
        if ours is None or theirs is None:
            return ours or theirs

        def both(frame: FrameType, event: str, argument: object) -> Any:
            nonlocal theirs
            ours(frame, event, argument)
            watching = sys.gettrace() is self
            if event != "opcode" and (wants_lines or event != "line"):
                theirs = theirs(frame, event, argument) or theirs
            if watching:
                self.resume()  # a debugger that is told to continue may switch tracing off
            return both

        return both

    def entered(self, frame: FrameType) -> TraceFunction | None:
        """What notes the events of this frame, if it is one of the claim's."""
        code = frame.f_code
        file = file_of(code, frame.f_globals)
        if not is_claims(file, frame.f_globals.get("__name__") or ""):
            return None
        if self.left <= 0:
            self.pause()
            return None
        place, _, _, jumps, _ = outline(code, file)
        ways = self.ways.get(place)
        if ways is None:
            ways = self.ways[place] = Counter()
        last = -1

        def stepped(frame: FrameType, event: str, argument: object) -> Any:
            nonlocal last
            if self.other is not None and sys.gettrace() is not self:
                return None
            self.left -= 1
            if event == "line":
                ways[0, -frame.f_lineno] += 1
                if self.left <= 0:
                    self.pause()
            elif event == "opcode":
                if last in jumps:
                    ways[last, frame.f_lasti] += 1
                last = frame.f_lasti
            elif event == "return":
                self.running.pop(frame, None)
            return None  # the frame keeps its trace function

        frame.f_trace = self.running[frame] = stepped
        frame.f_trace_lines = True
        frame.f_trace_opcodes = bool(jumps)
        return stepped

    def ran(self) -> Ran:
        return {place: dict(ways) for place, ways in self.ways.items()}


class Reach:
    """What has run so far, over many tests."""

    def __init__(self) -> None:
        self.ways: dict[Place, set[Way]] = {}
        self.counts: set[tuple[Place, Way, int]] = set()

    def add(self, ran: Ran) -> bool:
        """Whether something ran for the first time, or about so often for the first time."""
        before = len(self.counts)
        for place, ways in ran.items():
            self.ways.setdefault(place, set()).update(ways)
            self.counts.update((place, way, min(n, 2 + n.bit_length())) for way, n in ways.items())
        return len(self.counts) > before

    def missed(self) -> Iterator[tuple[str, int, str]]:
        """The file, the line and what never happened there. Code that only raises is left out."""
        for place, ways in self.ways.items():
            if place not in outlines:
                continue
            _, file, _, jumps, lines = outlines[place]
            taken = Counter(jump for jump, _ in ways if jump)
            never = lines - {-target for jump, target in ways if not jump}
            one_way = {line for offset, line in jumps.items() if taken[offset] == 1}
            for line in sorted(never | one_way):
                text = linecache.getline(file, line).strip()
                following = linecache.getline(file, line + 1).strip()
                # A line that never ran speaks for its block, and for the condition before it.
                told = line - 1 in never if line in never else line + 1 in never
                guard = text.startswith(("raise", "assert", "while")) or following.startswith(
                    "raise"
                )
                if not (told or guard):
                    what = (
                        "was never seen to run"
                        if line in never
                        else "has a condition that was seen to go only one way"
                    )
                    yield file, line, what + f": {text}" * bool(text)


def constants(reach: Reach) -> list[int]:
    """The numbers in the code that has run. Data near one of them may reach what other does not."""
    found = {x for place in reach.ways if place in outlines for x in outlines[place].constants}
    return sorted(found, reverse=True)
