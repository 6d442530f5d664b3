"""Walls in fills and in flats, shapes that stay within a colour, and the doubts about guesses."""

import cv2
import numpy as np
import pytest
from scipy import ndimage

from support.doubts import Page
from support.libgegl import ALGORITHMS, Buffer, coverage, fill, flats_node, region, take_warnings
from test_flats import BLUE, FIRST, GREEN, RED, ROOMS, flats

BLANK = np.full((150, 200, 3), 255, np.uint8)
WALL = "60,-5,90,70,140,155"
# How far each pixel is to the right of that wall.
ACROSS = np.arange(200) - np.interp(np.arange(150), (-5, 70, 155), (60, 90, 140))[:, None]
RECIPES = [{}, {"connectivity": 8}, {"match": "floating"}, {"match": "boundary"}, {"close_gaps": 8},
           {"edge": "soft"}, {"match": "line-art", "edge": "clean", "fill_specks": 30},
           {"match": "line-art", "grow": 16, "grow_to_line": True}, *({"algorithm": name} for name in ALGORITHMS[1:])]


@pytest.mark.parametrize("recipe", RECIPES, ids=str)
def test_fills_on_the_two_sides_meet(recipe):
    left, right = (coverage(BLANK, x=x, y=75, walls=WALL, **recipe) for x in (5, 195))
    assert (left[ACROSS < -2] == 1).all() and not left[ACROSS > 2].any() and not right[ACROSS < -2].any()
    assert (np.maximum(left, right) == 1).all()


def test_a_wall_that_ends_in_the_region_and_crosses_ink_does_not_show():
    lines = BLANK.copy()
    cv2.circle(lines, (100, 75), 50, (0, 0, 0), 3, cv2.LINE_AA)
    for recipe in {"edge": "hard"}, {"edge": "clean"}, {"match": "line-art", "edge": "clean"}:
        plain, walled = (fill(lines, x=100, y=40, color="red", walls=walls, **recipe)
                         for walls in ("", "100,75,190,99"))
        assert np.abs(plain.astype(int) - walled).max() <= 2, recipe


def test_walls_count_from_the_same_corner_as_the_seed_and_keep_to_the_wall_pad():
    allowed = np.zeros((150, 200), np.uint8)
    allowed[:100] = 255
    filled = region(Buffer(BLANK, origin=(-50, 20)), wall=Buffer(allowed, origin=(-50, 20)), x=-40, y=30,
                    walls="0,0,0,900")
    assert filled[:100, :51].all() and filled.sum() == 100 * 51


def test_a_wall_keeps_the_background_out_of_a_subject():
    photo = BLANK.copy()
    cv2.ellipse(photo, (100, 75), (50, 50), 0, 20, 340, (200, 30, 30), 8)
    cut = coverage(photo, match="background", walls="147,45,147,105")
    assert not cut[60:90, 70:140].any() and (cut[:, 160:] == 1).all() and coverage(photo, match="background")[75, 100]


def face_with_an_open_eye():
    lines = np.full((300, 300), 255, np.uint8)
    cv2.circle(lines, (150, 150), 130, 0, 2, cv2.LINE_AA)
    cv2.polylines(lines, [np.array([(200, 90), (90, 120), (200, 150)])], False, 0, 2, cv2.LINE_AA)
    eye = cv2.fillPoly(np.zeros_like(lines), [np.array([(200, 90), (90, 120), (200, 150)])], 1) > 0
    return lines, eye


def test_in_flats_a_wall_closes_an_eye_and_leaves_no_bare_pixel():
    lines, eye = face_with_an_open_eye()
    hints = "5,5:lime;150,220:red;194,120:blue"
    colours = flats(lines, hints=hints, walls="200,86,200,154")
    assert (colours[ndimage.binary_erosion(eye, iterations=2)] == BLUE).all()
    assert not (colours[~ndimage.binary_dilation(eye, iterations=3)] == BLUE).any()
    assert set(np.unique(colours)) == {RED, GREEN, BLUE}


def test_in_flats_a_wall_is_the_edge_of_a_shadow_and_is_not_drawn():
    node = flats_node(BLANK, hints="5,75:red;195,75:blue", walls="0,0,1,1")
    node.render("R'G'B' u8")
    node.set(walls=WALL)
    pixels = node.render("R'G'B' u8")
    is_red, is_blue = ((pixels == colour).all(2) for colour in ((255, 0, 0), (0, 0, 255)))
    assert is_red[ACROSS < -2].all() and is_blue[ACROSS > 2].all() and (is_red | is_blue).all()


@pytest.mark.parametrize("walls, words", [("5,5", '"5,5" is not a wall'), ("1,2,3,4;5,6,7", '"5,6,7" is not a wall'),
                                          ("0,0,2000000000,0", "limit")])
def test_bad_walls_are_named(walls, words):
    assert np.array_equal(fill(BLANK, walls=walls), BLANK) and (flats(BLANK, walls=walls) == 0xffffffff).all()
    warnings = take_warnings()
    assert len(warnings) == 2 and all("walls: " in warning and words in warning for warning in warnings)


def test_a_shape_stays_within_the_colour_where_it_begins():
    loop = "60,30,110,30,110,70,60,70"
    plain = flats(ROOMS, hints="50,40:red;5,5:blue")
    shaded = flats(ROOMS, hints=f"50,40:red;5,5:blue;within({loop}):lime")
    inside = flats(ROOMS, hints=f"area({loop}):lime", unhinted="empty") == GREEN
    assert np.array_equal(shaded, np.where(inside & (plain == RED), GREEN, plain))
    assert (shaded[FIRST & inside] == GREEN).all() and shaded[65, 100] == BLUE


def test_the_pocket_between_two_colours_is_the_first_doubt_and_a_hint_ends_it():
    lines = np.full((300, 400), 255, np.uint8)
    cv2.line(lines, (200, 0), (200, 300), 0, 3)
    for x in 80, 200:
        cv2.circle(lines, (x, 150), 20, 255, -1)
        cv2.circle(lines, (x, 150), 20, 0, 3)
    page, dots = Page(lines), [(20, 20, 1, 0), (380, 20, 2, 0)]
    ranks = page.colour(dots)[1]
    assert [ranks[150, x] for x in (200, 80, 20, 380)] == [0, 1, -1, -1]
    ranks = page.colour([*dots, (200, 150, 2, 0)])[1]
    assert [ranks[150, x] for x in (200, 80)] == [-1, 0]
