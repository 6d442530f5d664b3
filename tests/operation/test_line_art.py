"""Growing and feathering."""

import cv2
import numpy as np
import pytest
from scipy import ndimage

from support import drawings, scenes
from support.libgegl import Buffer, coverage, region

BLACK, WHITE = (0, 0, 0), (255, 255, 255)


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
