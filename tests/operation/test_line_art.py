"""Growing and feathering."""

import cv2
import numpy as np
import pytest
from scipy import ndimage

from support import drawings, scenes
from support.libgegl import Buffer, coverage, region

BLACK, WHITE = (0, 0, 0), (255, 255, 255)
UNDER_THE_INK = {"match": "line-art", "grow": 16, "grow_to_line": True, "fill_specks": 30}


@pytest.fixture(scope="module")
def blob():
    paper = drawings.doodle(1, 700)
    y, x = np.unravel_index(ndimage.distance_transform_edt(np.pad(paper, 1)).argmax(), (702, 702))
    return scenes.connected(paper, x - 1, y - 1), {"x": x - 1, "y": y - 1}


@pytest.mark.parametrize("radius", [1, 2, 7, 63, 64, 65, 200, 256, -1, -5, -33])
def test_growth_is_an_exact_disc(blob, radius):
    inside, seed = blob
    distance = ndimage.distance_transform_edt(inside if radius < 0 else ~inside)
    assert np.array_equal(region(inside, grow=radius, **seed), distance <= radius if radius > 0 else distance > -radius)


@pytest.mark.parametrize("radius", [2, 5, 30, 256])
@pytest.mark.parametrize("wrap", [False, True])
def test_feathering_is_nearly_gaussian(blob, radius, wrap):
    inside, seed = blob
    expected = ndimage.gaussian_filter(inside.astype(float), radius / 3.5, mode="wrap" if wrap else "nearest")
    assert np.abs(coverage(scenes.as_pixels(inside), feather=radius, wrap=wrap, **seed) - expected).max() < 0.04


@pytest.mark.parametrize("shaping", [{"feather": 40}, {"grow": 6, "grow_to_line": True}, {"edge": "clean"}], ids=str)
def test_shaping_does_not_see_the_tile_grid(shaping):
    star = drawings.inked_shape(1, BLACK, WHITE, WHITE)[0]
    results = [coverage(Buffer(np.pad(star, ((top, 50), (left, 50), (0, 0)), "edge"), origin=(-left, -top)),
                        x=128, y=128, **shaping)[top:, left:] for left, top in ((64, 64), (101, 83))]
    assert np.array_equal(*results) and results[0].sum() > 1000


@pytest.mark.parametrize("transparent", [False, True])
@pytest.mark.parametrize("width", [2, 5, 12])
def test_fills_grown_to_the_line_meet_beneath_it(transparent, width):
    ink = np.zeros((200, 200), np.uint8)
    cv2.circle(ink, (100, 100), 60, 255, width, cv2.LINE_AA)
    lines = np.dstack([0 * ink, ink]) if transparent else 255 - ink
    flats = np.zeros((200, 200, 4), np.uint8)
    inner, outer = (region(flats, reference=lines, x=at, y=at, grow=20, grow_to_line=True) for at in (100, 0))
    radius = np.hypot(*np.ogrid[-100:100, -100:100][::-1][:2])
    assert (inner | outer).all()
    assert radius[inner].max() < 62 and radius[outer].min() > 58


def test_fills_meet_beneath_a_stroke_that_is_far_bolder_than_the_pen():
    page = np.full((200, 400), 255, np.uint8)
    page[::20, :100] = page[:, 200:224] = 0
    left, right = (region(page, x=x, y=100, **UNDER_THE_INK) for x in (150, 300))
    assert left[:, 120:212].all() and right[:, 212:].all() and not (left & right).any()


@pytest.mark.parametrize("match", ["line-art", "similar"])
@pytest.mark.parametrize("ink, is_crossed", [(0, False), (0x60, False), (0x60, True), (0x90, True)])
def test_growing_sends_no_spikes_through_a_fine_line(match, ink, is_crossed):
    ys, xs = (np.indices((300, 400)) - [[[150]], [[200]]]).astype(float)
    radius = np.hypot(xs / 150, ys / 90)
    outside = (radius - 1) * radius / np.hypot(xs / 150**2, ys / 90**2).clip(1e-9)
    page = 255 - (255 - ink) * np.clip(1 - np.abs(outside), 0, 1) * (radius > 0.5)
    cut = np.abs(xs - 0.3 * ys - 60) if is_crossed else np.inf
    page = np.uint8(np.round(page * np.clip(cut - 1.5, 0, 1)))
    inner = region(page, x=200, y=150, **{**UNDER_THE_INK, "match": match})
    is_left = ~np.full(page.shape, is_crossed) | (xs - 0.3 * ys < 60)
    assert inner[(outside < -0.75) & is_left].all() and not inner[(page == 255) & ((outside > 0) | ~is_left)].any()


def test_growing_stops_at_the_line_before_other_paint():
    page = np.full((100, 200, 3), 255, np.uint8)
    page[:, 98:102], page[:, 102:] = 0, (20, 30, 120)
    for match in "line-art", "similar":
        filled = region(page, x=50, y=50, **{**UNDER_THE_INK, "match": match})
        assert filled[:, :99].all() and not filled[:, 102:].any()


def test_growing_to_the_line_goes_round_a_wrapped_picture():
    page = np.full((90, 200), 255, np.uint8)
    page[:, :6] = page[:, 100:106] = 0
    filled = region(page, x=150, y=40, wrap=True, grow=8, grow_to_line=True)
    assert np.array_equal(filled.all(0), np.roll(np.arange(200) < 100, 103)) and filled.sum() == 90 * 100
