"""Ends Python code that runs past its time, such as a user's map that never returns."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

LONGEST = 10**8  # seconds; the system's timer takes no more
GRACE = 0.5  # seconds past the limit, in which a solver ends by itself


class Overtime(BaseException):
    """Not an `Exception`, so that the code which it interrupts does not swallow it."""

    during = ""  # what was running


def is_delicate(frame: FrameType) -> bool:
    """An exception here would leave the timer running, or be ignored. The alarm rings again."""
    timing = frame.f_globals.get("__name__") in (__name__, "contextlib", "signal")
    return timing or frame.f_code.co_name in ("gc_callback", "__del__")


@contextmanager
def alarm(seconds: float, running: Callable[[], str] = str) -> Iterator[None]:
    """Raises `Overtime` in the block, and again at its end if the block has caught it.

    Signals reach only the main thread, and not on Windows.
    """
    elsewhere = threading.current_thread() != threading.main_thread()
    if seconds > LONGEST or elsewhere or not hasattr(signal, "setitimer"):
        yield
        return
    began, rung = time.monotonic(), list[Overtime]()

    def ring(_: int, frame: FrameType | None) -> None:
        if frame is None or not is_delicate(frame):
            rung.append(Overtime())
            rung[-1].during = running()
            raise rung[-1]

    handler = signal.signal(signal.SIGALRM, ring)
    earlier, interval = signal.setitimer(signal.ITIMER_REAL, seconds, 1)
    try:
        yield
    except (Exception, BaseExceptionGroup, Overtime):
        # Code that was cut off may fail in its own way: Hypothesis then blames the strategy.
        if not rung:
            raise
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
        if earlier:  # somebody else's timer, such as that of a test runner
            left = max(earlier - (time.monotonic() - began), 1e-3)
            signal.setitimer(signal.ITIMER_REAL, left, interval)
    if rung:
        raise rung[0]
