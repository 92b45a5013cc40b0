"""Reads a picture back from its SVG, as a viewer would."""

from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"
AWKWARD = ["<script>alert(1)</script>", "A & B", "$a_{$", "$x$", '"><img src=x>', "\\frac", "東京"]


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def centre(dot):
    return (float(dot.get("cx")), float(dot.get("cy"))) if dot.get("cx") else None


def dots(svg, colour=None):
    """The named dots that have this fill or outline, with the centres of the round ones."""
    return {
        dot.find(f"{SVG}title").text: centre(dot)
        for group in ElementTree.fromstring(svg).iter(f"{SVG}g")
        if colour in (None, group.get("fill"), group.get("stroke"))
        for dot in group
        if dot.find(f"{SVG}title") is not None
    }


def boxes(svg):
    """Each polygon as (left, top, right, bottom)."""
    for polygon in ElementTree.fromstring(svg).iter(f"{SVG}polygon"):
        numbers = list(map(float, polygon.get("points").split()))
        yield min(numbers[::2]), min(numbers[1::2]), max(numbers[::2]), max(numbers[1::2])
