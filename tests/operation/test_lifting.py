"""output=lines, and trace lines that vanish."""

import cv2
import numpy as np
import pytest
from scipy import ndimage

from support import drawings
from support.libgegl import flats_node, take_warnings

RGBA = "R'G'B'A u8"
WHITE, BLACK = (255, 255, 255), (0, 0, 0)


def stroke(*points, width=3):
    """The share of each pixel that a smooth line covers."""
    large = cv2.polylines(np.zeros((800, 800), np.uint8), [4 * np.array(points)], False, 255, 4 * width)
    return cv2.resize(large, (200, 200), interpolation=cv2.INTER_AREA)[..., None] / 255


BOX = stroke((20, 20), (180, 26), (175, 180), (24, 172), (20, 20))
UPRIGHT, LEVEL = stroke((90, 5), (112, 195), width=2), stroke((21, 90), (177, 110), width=2)


def draw(paper, *strokes):
    pixels = np.full((200, 200, 3), paper, float)
    for share, colour in strokes:
        pixels += share * (colour - pixels)
    return pixels.round().astype(np.uint8)


def over(ink, paper):
    return ink[..., :3] * (ink[..., 3:] / 255) + np.multiply(paper, 1 - ink[..., 3:] / 255)


def lift(picture, **properties):
    return flats_node(picture, output="lines", **properties).render(RGBA)


@pytest.mark.parametrize("paper, inks", [
    (WHITE, [BLACK] * 2), (WHITE, [(90, 50, 20), (30, 60, 200)]), ((245, 230, 190), [BLACK, (120, 20, 20)]),
    ((200, 220, 240), [(60, 60, 60)] * 2), ((245, 230, 190), [(20, 20, 90), (255, 0, 0)]),
    ((20, 30, 60), [WHITE, (250, 220, 90)]), ((230, 150, 70), [BLACK, (20, 40, 160)])])
def test_lifted_ink_looks_as_before_on_its_old_paper(paper, inks):
    picture = draw(paper, (UPRIGHT, inks[1]), (BOX, inks[0]))
    ink = lift(picture, hints="50,50:red")
    assert np.abs(over(ink, paper) - picture).max() <= 4
    assert not ink[(BOX + UPRIGHT)[..., 0] == 0, 3].any() and ink[BOX[..., 0] == 1, 3].min() > 190


def test_no_paper_is_hidden_in_the_lifted_ink():
    assert not lift(draw(WHITE, (BOX, BLACK)))[..., :3].any()


def test_a_layer_without_alpha_would_show_paper_where_there_are_no_flats():
    picture = draw(WHITE, (BOX, BLACK))
    assert flats_node(picture, hints="50,50:red", unhinted="empty").render(RGBA)[5, 5].tolist() == [*WHITE, 0]


def test_the_grain_of_a_scan_is_left_behind():
    paper = drawings.doodle(2, 500)
    grain = np.random.default_rng(1).normal(0, 3, paper.shape)
    scan = np.clip(25 + 210 * ndimage.gaussian_filter(paper * 1.0, 0.7) + grain, 0, 255).astype(np.uint8)
    alpha = lift(scan)[..., 3]
    assert (alpha[ndimage.binary_erosion(paper, iterations=4)] > 0).mean() < 0.002 and alpha[~paper].mean() > 170


def test_ink_on_transparency_is_its_own_lifted_form():
    ink = np.dstack([np.full((200, 200, 3), (90, 50, 20)), 255 * BOX]).round().astype(np.uint8)
    assert np.array_equal(lift(ink), ink)


@pytest.mark.parametrize("paper", [WHITE, (245, 235, 205), None], ids=["white", "cream", "transparent"])
@pytest.mark.parametrize("red, blue", [((255, 0, 0), (0, 0, 255)), ((230, 50, 60), (50, 70, 220))],
                         ids=["pure", "pencil"])
def test_trace_lines_divide_and_vanish(paper, red, blue):
    picture = draw(paper or WHITE, (UPRIGHT, red), (LEVEL, blue), (BOX, BLACK))
    if not paper:
        alpha = 1 - (1 - UPRIGHT) * (1 - LEVEL) * (1 - BOX)
        picture = np.dstack([np.clip((picture - 255 * (1 - alpha)) / np.maximum(alpha, 1e-3), 0, 255), 255 * alpha])
    options = {"hints": "5,5:white;195,5:white;50,50:#404040;150,50:#808080;50,150:#a0a0a0;150,150:#c0c0c0",
               "trace-colors": "#ff0000;#0000ff"}
    ink, colours, whole = (flats_node(picture.round().astype(np.uint8), output=output, **options).render(RGBA)
                           for output in ("lines", "flats", "picture"))
    away = ndimage.maximum_filter(BOX[..., 0], 3) == 0
    assert [colours[y, x, 0] for y in (80, 120) for x in (85, 120)] == [0x40, 0x80, 0xa0, 0xc0]
    assert ink[away, 3].max() <= 3 and np.abs(whole[away].astype(int) - colours[away]).max() <= 3
    assert ink[BOX[..., 0] == 1, 3].min() >= 250 and np.ptp(whole[..., :3], axis=2).max() <= 4


@pytest.mark.parametrize("colour", [(255, 0, 0), (50, 70, 220)])
def test_a_trace_line_along_an_outline_gets_no_colour_from_beyond_it(colour):
    picture = np.full((200, 200, 3), 255, np.uint8)
    picture[20:180, 20:180], picture[22:178, 22:178], picture[60:140, 22:27] = BLACK, WHITE, colour
    picture[100:102, 22] = WHITE
    whole = flats_node(picture, hints="5,5:lime;100,100:#808080", **{"trace-colors": "red;blue"}).render(RGBA)
    assert (whole[22:178, 22:178, :3] == 128).all()


def test_other_coloured_ink_stays():
    picture = draw(WHITE, (UPRIGHT, (255, 0, 0)), (stroke((30, 40), (70, 160)), (96, 48, 16)),
                   (stroke((150, 40), (160, 160)), (0, 160, 0)), (stroke((130, 40), (140, 160)), (255, 150, 0)))
    left = over(lift(picture, **{"trace-colors": "red"}), WHITE)
    is_trace = UPRIGHT[..., 0] > 0
    assert np.abs(left - picture)[~is_trace].max() <= 4 and left[is_trace].min() >= 252


@pytest.mark.parametrize("colours, cause", [("red;bleu", "bleu"), ("red;" * 17, "more than 16")])
def test_bad_trace_colours_are_named(colours, cause):
    lift(draw(WHITE, (BOX, BLACK)), **{"trace-colors": colours})
    [warning] = take_warnings()
    assert "trace-colors" in warning and cause in warning
