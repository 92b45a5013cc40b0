import random
from itertools import combinations, groupby

from sparsehs_encodings.counter_order import clustered
from sparsehs_encodings.linear import at_most_k, hit


def test_a_counter_takes_scattered_triangles_one_after_the_other():
    vertices = random.Random(0).sample(range(33), 30)
    triangle = {v: place // 3 for place, v in enumerate(vertices)}
    edges = [(u, v) for u, v in combinations(vertices, 2) if triangle[u] == triangle[v]]
    rows = [*(hit(edge, ("set", 1)) for edge in edges), at_most_k(range(33), ("ball", 1))]
    *clauses, counter = clustered(rows)
    assert clauses == rows[:-1]
    assert counter._replace(literals=tuple(sorted(counter.literals, key=abs))) == rows[-1]
    runs = [key for key, _ in groupby(triangle.get(-x - 1) for x in counter.literals)]
    assert (len(runs), runs[-1]) == (11, None)
