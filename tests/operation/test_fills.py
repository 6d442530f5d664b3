"""seed-color, mode=replace, fills, and the rows that fills and hints read."""

import cv2
import numpy as np
import pytest

from support import scenes
from support.libgegl import coverage, fill, fill_node, flats_node, region, take_warnings

RED, BLUE = (255, 0, 0), (0, 0, 255)


def two_rooms():
    pixels = np.full((40, 200, 3), 255, np.uint8)
    pixels[:, 100] = 0
    return pixels


def tile_with_collar():
    pixels = np.full((40, 60, 3), 255, np.uint8)
    pixels[:30, :40] = (30, 90, 160)
    pixels[10:14, 10:14] = 255
    return pixels


@pytest.mark.parametrize("metric", ["composite", "delta-e"])
def test_seed_color_takes_the_collar_whatever_is_in_the_corner(metric):
    collar = np.ones((40, 60), bool)
    collar[:30, :40] = False
    assert np.array_equal(
        region(tile_with_collar(), metric=metric, x=999, **{"from-border": True, "seed-color": "white"}), collar)


def test_seed_color_is_what_a_seed_is_compared_with():
    ramp = np.arange(100, dtype=np.uint8)[None]
    assert np.flatnonzero(region(ramp, x=45, threshold=10, **{"seed-color": "#323232"})).tolist() == [*range(40, 61)]
    assert not region(ramp, x=30, threshold=10, **{"seed-color": "#323232"}).any()
    assert region(tile_with_collar(), match="all", **{"seed-color": "white"}).sum() == 1200 + 16


def test_seed_color_cleans_an_edge_as_a_seed_on_that_colour_does():
    pixels = cv2.circle(np.full((40, 60, 3), 255, np.uint8), (0, 0), 25, (0, 0, 0), -1, cv2.LINE_AA)
    assert np.array_equal(fill(pixels, edge="clean", color="red", **{"from-border": True, "seed-color": "white"}),
                          fill(pixels, edge="clean", color="red", x=59, y=39))


@pytest.mark.parametrize("properties, words", [
    ({"seed-color": "whit"}, 'seed-color: "whit" is not a colour'),
    ({"seed-color": "red", "match": "boundary"}, "seed-color does not work with match=boundary"),
    ({"seed-color": "red", "match": "line-art"}, "seed-color does not work with match=line-art"),
    ({"seed-color": "red", "match": "floating"}, "seed-color does not work with match=floating"),
    ({"fills": "1,1:red", "seeds": "1,1"}, "fills does not work with seeds"),
    ({"fills": "1,1:red", "from-border": True}, "fills does not work with from-border"),
    ({"fills": "1,1:red;1,400:blue"}, "1,400 is outside"),
    ({"fills": "1,1,2,2:red"}, "each colour takes one point"),
    ({"fills": "1,1:rde"}, 'fills: "rde" is not a colour'),
    ({"fills": "x,y,colour\n"}, "is not a point with a colour"),
    ({"fills": "1,1,red\n\n5,five,blue"}, 'row 3, "5,five,blue"'),
    ({"fills": "1o,1,red\n5,5,blue"}, 'row 1, "1o,1,red"'),
    ({"fills": "x;y;colour\n1;1;red\n1,5;2;red"}, "row 3"),
    ({"fills": "x;y;colour\n1;1;red\n1.000;2;red"}, "row 3"),
    ({"fills": "1.5,1.5,red\n5,5,blue"}, "row 1"),
    ({"fills": "x,y,colour\n1.5,1.5,red"}, "row 2"),
    ({"fills": "7,1,1,red"}, "head these three with x, y and colour"),
    ({"fills": "x,y,colour\n1,1,\n"}, "row 2"),
    ({"fills": "1,1:red;" * 10001}, "the limit is 10000 points"),
])
def test_refusals(properties, words):
    assert np.array_equal(fill(two_rooms(), **properties), two_rooms())
    [warning] = take_warnings()
    assert words in warning


def test_replace_gives_the_paints_alpha():
    pane = np.full((70, 140, 4), (0, 0, 0, 128), np.uint8)
    pane[:, 100] = 255
    result = fill(pane, mode="replace", color="#00000040")
    assert (result[:, :100] == (0, 0, 0, 64)).all() and np.array_equal(result[:, 100:], pane[:, 100:])
    assert fill(pane, mode="replace", color="#00000040", opacity=0.5)[0, 0, 3] == 96
    pattern = np.full((2, 2, 4), (9, 8, 7, 6), np.uint8)
    assert fill(pane, mode="replace", pattern=pattern)[0, 0].tolist() == [9, 8, 7, 6]


def test_the_format_widens_only_where_the_paint_needs_it():
    grey = two_rooms()[..., 0]
    assert [fill_node(grey, **properties).output_format() for properties in (
        {"mode": "replace"}, {"mode": "replace", "color": "#00000040"}, {"fills": "1,1:#777;150,1:red"},
        {"fills": "1,1:#777", "color": "red"})] == ["Y' u8", "Y'A u8", "R'G'B' u8", "Y' u8"]


def test_each_fill_is_found_in_the_input_and_later_ones_win():
    result = fill(two_rooms(), fills="1,1:black;150,1:red;100,1:#0f0;2,2:blue")
    assert (result[:, :100] == BLUE).all() and (result[:, 100] == (0, 255, 0)).all() and (result[:, 101:] == RED).all()


def test_fills_agree_with_a_flood_for_each():
    paper = scenes.rooms()
    points = np.argwhere(paper)[::997]
    expected = scenes.as_pixels(paper)
    for index, (y, x) in enumerate(points):
        expected[scenes.connected(paper, x, y)] = (index, 9, 9)
    fills = ";".join(f"{x},{y}:#{index:02x}0909" for index, (y, x) in enumerate(points))
    assert np.array_equal(fill(scenes.as_pixels(paper), fills=fills), expected)


def test_the_mask_of_fills_is_their_union():
    left, right = (coverage(two_rooms(), x=x, feather=4) for x in (1, 150))
    assert np.array_equal(coverage(two_rooms(), fills="1,1:red;150,1:blue", feather=4), np.maximum(left, right))


def test_clean_fills_leave_no_paper_in_the_line_between_them():
    pixels = cv2.line(np.full((60, 200, 3), 255, np.uint8), (90, -5), (110, 65), (0, 0, 0), 1, cv2.LINE_AA)
    result = fill(pixels, fills="1,1:red;190,1:blue", edge="clean")
    assert result[..., 1].max() < 32
    assert np.array_equal(fill(pixels, fills="1,1:#0f0;2,2:red", edge="clean"),
                          fill(pixels, color="red", edge="clean"))


@pytest.mark.parametrize("rows", [
    "1,1,red\n150,1,#0000ff",
    "1,1,red;150,1,blue",
    "\ufeffx,y,colour\r\n1,1,red\r\n\r\n,,\r\n150,1,0000ff\r\n",
    'My map of 2024;;\nSpalte;Zeile;Farbe\n"1";"1,0";"rgb(255,0,0)"\n150;1;blue;\n',
    "1, 1, rgb(255, 0, 0)\r150.0, 1, blue",
    'Saved,2024\nid,Name,Colour,Y,X,Note\n7,"Korea, ""South""",red,1,1,"two\nlines"\n8,Congo (DR),blue,1,150,\n',
    "name\tx (px)\ty (px)\tpaint\nA, 5, 5\t1\t1\tred\nB\t150\t1\tblue",
    '"1,1:red"\n"150,1:blue"',
])
def test_fills_and_hints_read_rows(rows):
    for result in fill(two_rooms(), fills=rows), flats_node(two_rooms(), hints=rows).render("R'G'B' u8"):
        assert (result[:, :99] == RED).all() and (result[:, 102:] == BLUE).all()
