"""Clean edges, growing and feathering."""

import cv2
import numpy as np
import pytest
from scipy import ndimage

from support import drawings, scenes
from support.libgegl import Buffer, coverage, fill, region

BLACK, WHITE = (0, 0, 0), (255, 255, 255)
STYLES = [(BLACK, WHITE, (200, 30, 30)), (BLACK, WHITE, (10, 10, 60)), ((20, 40, 140), (250, 240, 210), (40, 180, 70)),
          ((150, 20, 20), (200, 220, 255), (255, 220, 0)), ((110, 110, 110), WHITE, (0, 90, 200)),
          (WHITE, (20, 20, 40), (220, 90, 0))]
CENTRE = {"x": 128, "y": 128, "edge": "clean"}


def hexadecimal(colour):
    return "#%02x%02x%02x" % colour


def shares(seed):
    """How much of each pixel of a star is ink, and how much is the paper inside it."""
    ideal = drawings.inked_shape(seed, (255, 0, 0), BLACK, (0, 255, 0))[1] / 255
    return ideal[..., 0], ideal[..., 1]


@pytest.mark.parametrize("ink, paper, paint", STYLES)
@pytest.mark.parametrize("threshold", [3, 15, 60])
def test_clean_leaves_no_rim(ink, paper, paint, threshold):
    for seed in range(3):
        before, ideal = drawings.inked_shape(seed, ink, paper, paint)
        result = fill(before, color=hexadecimal(paint), threshold=threshold, **CENTRE)
        error = drawings.rim_error(result, before, ideal)
        print(f"rim error {error:.2f}")
        assert error <= 1


def test_clean_never_passes_the_middle_of_the_line():
    before, ideal = drawings.inked_shape(4, BLACK, WHITE, (255, 0, 0))
    untouched = (before == ideal).all(2)
    assert np.array_equal(fill(before, color="red", **CENTRE)[untouched], before[untouched])


def test_clean_fills_meet_from_both_sides():
    before = drawings.inked_shape(2, BLACK, WHITE, WHITE)[0]
    ideal = drawings.inked_shape(2, BLACK, (48, 96, 192), (192, 64, 48))[1]
    result = fill(fill(before, color="#c04030", **CENTRE), color="#3060c0", edge="clean")
    assert np.abs(result.astype(int) - ideal)[before[..., 0] < 255].mean() <= 1


def test_clean_masks_give_the_papers_share():
    before = drawings.inked_shape(1, (20, 40, 140), (250, 240, 210), BLACK)[0]
    assert np.abs(coverage(before, **CENTRE) - shares(1)[1]).max() < 0.05


def test_clean_paints_a_pattern():
    before, ideal = drawings.inked_shape(1, BLACK, WHITE, (200, 30, 30))
    other = drawings.inked_shape(1, BLACK, WHITE, (0, 90, 200))[1]
    ideal[:, 1::2] = other[:, 1::2]
    result = fill(before, pattern=np.array([[(200, 30, 30), (0, 90, 200)]], np.uint8), **CENTRE)
    assert drawings.rim_error(result, before, ideal) <= 1


def test_clean_erases_with_no_fringe():
    before, ideal = drawings.inked_shape(1, (20, 40, 140), (250, 240, 210), (0, 60, 0))
    cut = fill(before, "R'G'B'A float", mode="erase", **CENTRE)
    on_green = cut[..., :3] * 255 * cut[..., 3:] + np.array([0, 60, 0]) * (1 - cut[..., 3:])
    assert drawings.rim_error(on_green.round(), before, ideal) <= 1


def test_clean_paints_behind_lines_on_transparency():
    ink, inside = shares(2)
    lines = scenes.quantise(np.dstack([np.zeros((256, 256, 3)), ink]), np.uint8)
    result = fill(lines, "R'G'B'A float", color="red", **CENTRE)
    before, ideal = drawings.inked_shape(2, BLACK, WHITE, (255, 0, 0))
    on_white = 255 * (result[..., :3] * result[..., 3:] + 1 - result[..., 3:])
    assert drawings.rim_error(on_white.round(), before, ideal) <= 1


def test_clean_is_hard_on_pixel_art():
    rng = np.random.default_rng(1)
    palette = np.array([WHITE, BLACK, (90, 90, 90), (180, 180, 180), (200, 30, 30)], np.uint8)
    indices = np.zeros((120, 120), np.uint8)
    for _ in range(25):
        cv2.circle(indices, rng.integers(20, 120, 2).tolist(), int(rng.integers(3, 15)), int(rng.integers(1, 5)), 1)
    assert np.array_equal(fill(palette[indices], color="blue", edge="clean"), fill(palette[indices], color="blue"))


@pytest.mark.parametrize("length, stroke, is_painted", [(8, 200, True), (60, 200, False), (8, 20, False)])
def test_clean_takes_only_specks_that_a_faint_stroke_traps(length, stroke, is_painted):
    pixels = drawings.inked_shape(1, BLACK, WHITE, WHITE)[0]
    pixels[100:170, 120:124] = 0
    pixels[103:105 + length, 124:127] = stroke
    pixels[104:104 + length, 124:126] = 255
    result = fill(pixels, color="red", x=135, y=128, edge="clean")
    assert (result[104:104 + length, 124:126] == ((255, 0, 0) if is_painted else WHITE)).all()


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
