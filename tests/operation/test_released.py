"""What released graphs and files rely on. GIMP 3 stores a filter's enums in an XCF file by number."""

import pytest

from support import scenes
from support.libgegl import Node, call, enum_number

RELEASED = {
    "SpanfillAlgorithm": "auto recursive stack queue index-set scanline-recursive scanline span graph shadow walk",
    "SpanfillMetric": "composite rgba sum delta-e red green blue alpha hue saturation value lightness chroma lch-hue "
                      "visible",
    "SpanfillMatch": "similar boundary floating all line-art background",
    "SpanfillEdge": "hard soft clean",
    "SpanfillMode": "paint behind erase mask order replace",
    "SpanfillConnectivity": "4 8",
    "SpanfillUnhinted": "spread empty distinct",
    "SpanfillOutput": "picture flats lines",
    "SpanfillAuxIs": "scribbles flats frame",
}


@pytest.mark.parametrize("name", RELEASED)
def test_enums_keep_their_numbers(name):
    Node("spanfill:flood-fill"), Node("spanfill:flats-aux")
    for index, nick in enumerate(RELEASED[name].split()):
        assert enum_number(call("g_type_from_name", name), nick) == (int(nick) if nick.isdigit() else index)


@pytest.mark.parametrize("operation, properties", [
    ("flood-fill", {"x": 150, "y": 100, "color": "red"}), ("flats", {"hints": "150,100:red", "unhinted": "empty"})])
@pytest.mark.parametrize("follows, room", [({}, (50, 40)), ({"follow-translate": True}, (150, 100))])
def test_coordinates_are_absolute_unless_asked(operation, properties, follows, room):
    paper = scenes.rooms()
    moved = Node("gegl:translate", x=100, y=60).connect("input", scenes.as_pixels(paper))
    result = Node(f"spanfill:{operation}", **properties, **follows).connect("input", moved).render("R'G'B' u8")
    assert ((result == (255, 0, 0)).all(axis=2) == scenes.connected(paper, *room)).all()
