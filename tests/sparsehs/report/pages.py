"""A wrong reduction in which every name looks like markup, and a reader for its pages."""

from html.parser import HTMLParser

from sparsehs import Reduction, instance
from tests.sparsehs.drawing.reading import AWKWARD

ELEMENTS = {
    *("html", "head", "meta", "title", "style", "body", "section", "footer", "details", "summary"),
    *("h1", "h2", "h3", "p", "div", "span", "a", "strong", "pre", "figure", "figcaption"),
    *("table", "thead", "tbody", "tr", "th", "td", "dl", "dt", "dd"),
    *("svg", "rect", "g", "path", "circle", "polygon", "text"),
}
STAR = instance("vertex-cover", [("hub", name) for name in AWKWARD], k=1)
# It adds a set that no cover of the graph hits.
WRONG = Reduction(
    name="<b>wrong</b>",
    statement="</p><script>document.body.remove()</script>",
    source="vertex-cover",
    target="hitting-set",
    build=lambda graph: instance("hitting-set", [*graph.edges, ["</svg>"]], k=graph.k),
    forward=lambda graph, image, cover: cover,
)


class Page(HTMLParser):
    """Each element's attributes, and each text with the element that was opened last."""

    def __init__(self, markup):
        super().__init__()
        self.elements, self.texts = [], []
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))

    def handle_data(self, data):
        if self.elements and data.strip():
            self.texts.append((self.elements[-1][0], data))

    def within(self, tag):
        return [text for holder, text in self.texts if holder == tag]
