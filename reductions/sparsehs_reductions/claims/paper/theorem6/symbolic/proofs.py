"""The symbolic proofs, as `verify` shows them. Claims that share one compute it once."""

from dataclasses import replace
from functools import cache

from .....claim import Proof
from . import forward, lemma_paths, packings
from .argument import argued


@cache
def shortest_paths() -> Proof:
    return argued("paths", "the paths of Lemmas 9 and 10 are shortest", lemma_paths.show_shortest)


@cache
def lemma_9() -> Proof:
    return argued("lemma-9", "Lemma 9 with symbolic lengths", packings.show_one_index)


@cache
def lemma_10() -> Proof:
    return argued("lemma-10", "Lemma 10 with symbolic lengths", packings.show_synchronized)


def together(*parts: Proof) -> list[Proof]:
    """The last part completes a proof for all sizes, provided that every part holds."""
    complete = all(part.verdict == "holds" for part in parts)
    return [*parts[:-1], replace(parts[-1], all_sizes=complete)]


def gadget_represents_pair() -> list[Proof]:
    return together(shortest_paths(), lemma_9())


def synchronizing_paths() -> list[Proof]:
    return together(shortest_paths(), lemma_10())


def repaired() -> list[Proof]:
    """The count in docs/theorem-6.md joins these."""
    return together(
        shortest_paths(),
        lemma_9(),
        lemma_10(),
        argued("ball", "one ball holds the whole graph", forward.show_one_ball),
        argued("padding", "the padding", forward.show_padding_unusable),
        argued(
            "forward",
            "the forward direction, and with the above the reduction for all graphs and k >= 2",
            forward.show_all_hit,
        ),
    )
