"""Draws instances with Hypothesis, and shrinks a failing one."""

import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from random import Random

from hypothesis import HealthCheck, Phase, Verbosity, configuration, find, settings
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample, Unsatisfiable

from ..domains.domain import Domain
from .trials.trial import Trial

SETTING = threading.RLock()  # Hypothesis has one home for all threads


@contextmanager
def no_litter() -> Iterator[None]:
    """Hypothesis would keep a cache in the user's current folder."""
    with SETTING, tempfile.TemporaryDirectory() as folder:
        home = getattr(configuration, "__hypothesis_home_directory", None)
        configuration.set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(home)


def least_failure(
    domain: Domain,
    sizes: tuple[int, int],
    values_of_k: Sequence[int | None],
    count: int,
    seed: str,
    fails: Callable[[Trial], bool],
) -> Trial | None:
    """The same seed draws the same trials until one fails.

    So a run can first draw them all, have workers test them, and come back to shrink a failure.
    """
    if domain.sample is None:
        return None
    sources = st.integers(*sizes).flatmap(domain.sample)
    effort = settings(
        max_examples=count,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[Phase.generate, Phase.shrink],
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    trials = st.builds(Trial, sources, st.sampled_from(values_of_k))
    with no_litter(), suppress(NoSuchExample, Unsatisfiable):
        return find(trials, fails, settings=effort, random=Random(seed))
    return None
