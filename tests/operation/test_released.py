"""GIMP 3 stores a filter's enums in an XCF file by number, so a released number never changes."""

import pytest

from support.libgegl import Node, call, enum_number

RELEASED = {
    "SpanfillAlgorithm": "auto recursive stack queue index-set scanline-recursive scanline span graph shadow walk",
    "SpanfillMetric": "composite rgba sum delta-e red green blue alpha hue saturation value lightness chroma lch-hue "
                      "visible",
    "SpanfillMatch": "similar boundary floating all line-art",
    "SpanfillEdge": "hard soft clean",
    "SpanfillMode": "paint behind erase mask order",
    "SpanfillConnectivity": "4 8",
    "SpanfillUnhinted": "spread empty distinct",
    "SpanfillOutput": "picture flats",
    "SpanfillAuxIs": "scribbles flats",
}


@pytest.mark.parametrize("name", RELEASED)
def test_enums_keep_their_numbers(name):
    Node("spanfill:flood-fill"), Node("spanfill:flats-aux")
    for index, nick in enumerate(RELEASED[name].split()):
        assert enum_number(call("g_type_from_name", name), nick) == (int(nick) if nick.isdigit() else index)
