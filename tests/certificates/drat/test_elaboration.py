"""DRAT gets the verdict that its definition gives, interpreted and compiled alike."""

import random
from itertools import repeat

import pytest
from pysat.examples.genhard import PHP
from pysat.solvers import Solver

from sparsehs_certificates.drat import elaboration
from sparsehs_certificates.drat.arena import ClauseArena
from sparsehs_certificates.drat.parser import batches, text_tokens
from sparsehs_checker import Rejected
from sparsehs_checker.dimacs import Formula
from sparsehs_checker.lrat import require_refuted
from tests.drat import as_binary, as_text, follows, random_clause, random_refutation

SQUARE = [[1, 2], [1, -2], [-1, 2], [-1, -2]]


def hinted(clauses, data, *, binary=False, block=1000):
    """The LRAT steps, which the checker must accept: only the elaboration may reject."""
    formula = Formula(max(abs(x) for clause in clauses for x in clause), clauses)
    blocks = [data[start : start + block] for start in range(0, len(data), block)]
    steps = list(elaboration.elaborate(formula, blocks, binary=binary))
    try:
        require_refuted(formula, steps)
    except Rejected as rejection:
        pytest.fail(f"wrong hints: {rejection}")
    return steps


def test_valid_proofs_are_accepted_whatever_the_form_and_the_buffers(monkeypatch):
    rng = random.Random(1)
    cases = 0
    for _ in range(25):
        formula, proof = random_refutation(rng)
        steps = hinted(formula, as_text(proof))
        cases += any(hint < 0 for step in steps for hint in step[3])
        with monkeypatch.context() as tight:
            tight.setattr(elaboration, "OUTPUT", 2)
            tight.setattr(elaboration, "CLAUSES", 11)
            tight.setattr(elaboration, "IN_MEMORY", 100)
            assert hinted(formula, as_binary(proof), binary=True, block=17)[-1][2] == []
    assert cases >= 10


def test_a_rejection_names_a_lemma_that_does_not_follow():
    rng = random.Random(2)
    rejections = 0
    for _ in range(100):
        formula = [random_clause(rng, 5, (2, 3)) for _ in range(14)]
        lemmas = [random_clause(rng, 6, (1, 2)) for _ in range(6)] + [[]]
        try:
            hinted(formula, as_text((True, lemma) for lemma in lemmas))
        except Rejected as rejection:
            rejections += 1
            *before, lemma = lemmas[: rejection.line]
            assert not follows(formula + before, lemma)
        else:
            with Solver(bootstrap_with=formula) as solver:
                assert not solver.solve()
    assert 20 <= rejections < 100


@pytest.mark.parametrize("name", ["glucose4", "lingeling"])
def test_compiled_and_interpreted_kernels_give_the_same_hints(name, monkeypatch):
    formula = PHP(5).clauses
    with Solver(name, bootstrap_with=formula, with_proof=True) as solver:
        assert not solver.solve()
        cases = [(formula, "\n".join([*solver.get_proof(), "0"]).encode())]
    rng = random.Random(name)
    cases += [(f, as_text(proof)) for f, proof in (random_refutation(rng) for _ in range(10))]
    interpreted = [hinted(*case) for case in cases]
    monkeypatch.setattr(elaboration, "INTERPRETED_WORK", 0)
    assert [hinted(*case) for case in cases] == interpreted


@pytest.mark.parametrize(
    "proof",
    [
        b"1 0\n0",
        b"1 0\n",
        b"1 0\nd 0",
        b"c note\r\n  1\r\nc more\r\n 0 0\r\n",
        b"d 1 2 3 0\nd 0\n1 0\n0\n",
        b"2 1 0\nd 1 2 0\n1 0\n0\n",
        b"1 1 0\n0\n",
        b"3 -3 0\n1 0\n0\n",
        b"3 0\n-3 4 0\n1 0\n0\n",
        b"999999999999999999 0\n-999999999999999999 1 0\n0\n",
        b"1 0\n0\ns UNSATISFIABLE\n",
        b"1 0 0 d d",
    ],
)
def test_accepts(proof):
    assert hinted(SQUARE, proof)[-1][2] == []
    assert hinted(SQUARE, proof, block=1)[-1][2] == []


def test_a_literal_stays_true_when_its_reason_is_deleted():
    formula = [[3], [-3, 4], *([-4, *clause] for clause in SQUARE)]
    assert hinted(formula, b"d -3 4 0\nd 3 0\n1 0\n0\n")[-1][2] == []


@pytest.mark.parametrize(
    ("proof", "cause"),
    [
        (b"", "ends without the empty clause"),
        (b"1 3 0\n", "ends without the empty clause"),
        (b"1 0\n2", "line 2: the proof is cut short"),
        (b"c\n\n0\n", "line 3: this lemma is needed"),
        (b"d 2 2 1 0\n1 0\n0\n", "line 2: this lemma is needed"),
        (b"1 d 2 0\n0\n", 'line 1: the step before this "d"'),
        (b"1 0\n2x 0\n0\n", "line 2: '2x' is not a literal"),
        (b"1 -0\n0\n", "'-0' is not a literal"),
        (b"1" * 19 + b" 0\n0\n", "at most 18 digits"),
        (b"a\x02\0a", "cut short"),
        (b"a\x02\0\0", "line 2: a step must be"),
        (b"a\x02\0x\0", "line 2: a step must be"),
        (b"a\x01\0a\0", "line 1: a step must be"),
        (b"a" + b"\x80" * 9 + b"\x01\0a\0", "at most 9 bytes"),
    ],
)
def test_rejects(proof, cause):
    with pytest.raises(Rejected, match=cause):
        hinted(SQUARE, proof, binary=proof.startswith(b"a"))


@pytest.mark.parametrize(
    ("word", "cause"), [(b"1 ", "longer than the limit"), (b"1\n", "past the limit")]
)
def test_an_endless_step_is_refused_before_it_fills_the_memory(word, cause):
    with pytest.raises(Rejected, match=cause):
        next(batches(text_tokens(repeat(word * 400_000))))


def test_the_arena_follows_the_live_clauses():
    def cells(rounds):
        layout = ClauseArena()
        for batch in batches(text_tokens([b"1 2 0\n1 2 3 0\nd 2 1 0\nd 1 2 3 0\n" * rounds, b"0"])):
            layout.chunk(batch)
        return layout.arena, len(layout.live)

    assert cells(1000) == cells(1)
