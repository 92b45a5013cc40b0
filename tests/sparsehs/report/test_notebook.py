from sparsehs import check, check_solution, solve, verify
from tests.sparsehs.drawing.reading import AWKWARD
from tests.sparsehs.report.pages import ELEMENTS, STAR, WRONG, Page


def test_results_checks_and_verifications_show_themselves_in_jupyter():
    result = solve(STAR)
    for shown in (result, check_solution(STAR, {"A & B"}), verify(WRONG, instances=[STAR])):
        page = Page(shown._repr_html_())
        assert {tag for tag, _ in page.elements} <= ELEMENTS
        assert set(AWKWARD) <= set(page.within("text"))
        assert "\n" not in repr(shown) and len(repr(shown)) < 150
    assert check(result.certificate)._repr_html_() is None
