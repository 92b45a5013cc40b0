"""Holds a domain's filters to the time limit of an instance."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from sparsehs_problems.instance import Instance

from ..domains.domain import filter_guard
from .findings import Unreturned
from .trials.alarm import GRACE, Overtime, alarm
from .trials.examining import unreturned
from .trials.trial import Trial


@contextmanager
def filters_limited(
    limit: float, deadline: float, stopped: Callable[[Unreturned], None]
) -> Iterator[None]:
    """A filter that does not return ends the block, as no further instance can be made."""
    calls: list[Unreturned] = []

    @contextmanager
    def limited(title: str, instance: Instance) -> Iterator[None]:
        seconds = max(0, min(limit, deadline - time.monotonic()))
        name = f'the filter "{title}"'
        try:
            with alarm(seconds + GRACE, lambda: name):
                yield
        except Overtime as stop:
            if stop.during == name:  # or else it is the alarm of the whole run
                calls.append(unreturned(stop, Trial(instance, None), seconds))
            raise

    token = filter_guard.set(limited)
    try:
        yield
    except Overtime:
        if not calls:
            raise
        stopped(calls[0])
    finally:
        filter_guard.reset(token)
