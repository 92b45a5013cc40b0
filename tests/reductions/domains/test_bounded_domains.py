from sparsehs import domains, instance


def test_max_sets_bounds_the_domain_of_a_defined_problem():
    domain = domains.set_systems("set-cover", max_sets=2)
    assert domain.contains(instance("set-cover", [[1], [2]]))
    assert not domain.contains(instance("set-cover", [[1], [2], [3]]))
