from random import Random

import pytest

from sparsehs_certificates.solvers.paper.two_sat import ImplicationGraph
from sparsehs_certificates.solving import solve
from sparsehs_problems.building import instance


@pytest.fixture
def steps(monkeypatch):
    """Collects each implication that the algorithm looks at."""
    seen, implied = [], ImplicationGraph.implied

    def counted(self, literal):
        for step in implied(self, literal):
            seen.append(step)
            yield step

    monkeypatch.setattr(ImplicationGraph, "implied", counted)
    return seen


def ladder(n):
    """Leaving out any vertex 2i forces the same for all later ones, and the last is impossible."""
    edges = [(2 * i, 2 * i + 1) for i in range(n)] + [("a", "b")]
    balls = [(2 * i + 1, 2 * i + 2) for i in range(n - 1)] + [(2 * n - 1, "a"), (2 * n - 1, "b")]
    return edges, balls


def test_agrees_with_clause_learning_near_the_threshold():
    answers = []
    for random in map(Random, range(60)):
        edges = [random.sample(range(40), 2) for _ in range(20)]
        balls = [random.sample(range(40), random.randint(2, 4)) for _ in range(8)]
        case = instance("sparse-vc", edges, balls=balls, k=1)
        answers.append(solve(case, method="2sat").status)
        assert answers[-1] == solve(case, method="sat").status
    assert min(answers.count("yes"), answers.count("no")) >= 10


def test_a_large_ball_is_read_in_linear_time(steps):
    n = 2000
    edges = [(v, n + v) for v in range(n)]
    result = solve(instance("sparse-vc", edges, balls=[range(n), [n]], k=1), method="2sat")
    assert result.status == "yes"
    assert len(steps) <= 8 * n


def test_long_failing_chains_are_not_followed_again_and_again(steps):
    edges, balls = ladder(2000)
    assert solve(instance("sparse-vc", edges, balls=balls, k=1), method="2sat").status == "yes"
    assert len(steps) <= 4 * (len(edges) + len(balls))


def test_a_proof_cites_only_the_conflict():
    edges, balls = ladder(300)
    case = instance("sparse-vc", [*edges, "xy", "yz", "xz"], balls=[*balls, "xyz"], k=1)
    result = solve(case, method="2sat")
    assert result.status == "no"
    assert sum('"given"' in line for line in result.certificate.lines) <= 4
