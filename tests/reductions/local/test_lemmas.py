"""Whenever the lemmas hold for randomly damaged gadgets, the damaged reduction must be right."""

from dataclasses import replace
from itertools import combinations, product
from random import Random

import pytest

from sparsehs import InputError, instance
from sparsehs_certificates.solving import solve
from sparsehs_reductions.claims.paper import theorem1, theorem4, theorem8
from sparsehs_reductions.local.formulas import Formulas
from sparsehs_reductions.local.lemmas import lemmas
from sparsehs_reductions.local.reduction import drawn
from tests import oracle
from tests.reductions.local.test_reduction import COVER

NARROW = {"widths": (1, 2), "source": ""}
CLAIMS = {
    "sparse-vc": replace(theorem1.SAT_TO_SPARSE_VC, k=[3], source=""),
    "vertex-cover": replace(COVER, **NARROW),
    "fair-vc": replace(theorem4.SAT_TO_FAIR_VC, k=[3], **NARROW),
    "open-fair-vc": replace(theorem4.SAT_TO_OPEN_FAIR_VC_K3, k=[3], **NARROW),
    "dense-matching": replace(theorem8.SAT_TO_DENSE_MATCHING, **NARROW),
}


def damaged(claim, seed):
    """One gadget gains or loses an edge, or a member of a ball."""
    kind = Random(seed).choice(["variable", "clause"])

    def function(*arguments):
        gadget, random = getattr(claim, kind)(*arguments), Random(seed + 0.5)
        edges, balls = list(gadget.edges), [list(ball) for ball in gadget.balls]
        names = list(dict.fromkeys(name for group in edges + balls for name in group))
        if balls and random.random() < 0.5:
            balls[0].remove(random.choice(balls[0]))
        elif edges and random.random() < 0.4:
            edges.remove(random.choice(edges))
        else:
            edges.append(random.choice(list(combinations(names, 2))))
        return replace(gadget, edges=edges, balls=balls, vertices=names)

    return replace(claim, **{kind: function})


def hard_formulas(formulas, random):
    """A formula grown until it is unsatisfiable or full, without and with its last clause."""
    n = max(formulas.widths)
    pool = [
        [sign * v for sign, v in zip(signs, chosen, strict=True)]
        for width in formulas.widths
        for chosen in combinations(range(1, n + 2), width)
        for signs in product((1, -1), repeat=width)
    ]
    clauses = []
    for clause in random.choices(pool, k=100):
        if formulas.hold(instance("sat", [*clauses, clause])):
            clauses.append(clause)
            if not oracle.solutions(instance("sat", clauses)):
                break
    return instance("sat", clauses[:-1]), instance("sat", clauses)


def outcomes(claim, seeds):
    """For each damage, whether the lemmas hold. Where they do, it is tested on hard formulas."""
    for seed in seeds:
        try:
            faulty = damaged(claim, seed)
        except InputError:
            continue
        (k,) = faulty.k or [None]
        blueprint = drawn(faulty, faulty.widths, k)
        formulas = Formulas(tuple(faulty.widths), faulty.occurrences)
        proved = not any(lemma.failure for lemma in lemmas(blueprint, claim.occurrences))
        for formula in hard_formulas(formulas, Random(seed)) if proved else ():
            answer = solve(faulty.build(formula, blueprint.k)).status == "yes"
            assert answer == bool(oracle.solutions(formula)), (seed, formula.clauses)
        yield proved


@pytest.mark.parametrize("target", CLAIMS)
def test_damage_that_passes_the_lemmas_leaves_the_reduction_right(target):
    assert set(outcomes(CLAIMS[target], range(25))) == {True, False}
