"""Modes, patterns, the reference and the wall."""

import numpy as np
import pytest
from PIL import Image
from skimage import color

from support import scenes
from support.libgegl import Buffer, Node, fill, fill_node, region

INSIDE = scenes.connected(scenes.rooms(), 50, 40)
RED, BLUE = [255, 0, 0], [0, 0, 255]


@pytest.mark.parametrize("mode", ["paint", "behind", "erase"])
@pytest.mark.parametrize("opacity", [0, 0.3, 1])
def test_modes_are_porter_duff_in_linear_light(mode, opacity):
    under = scenes.clouds(1, 4)
    ours = fill(Buffer(under.astype(np.float32), "RGBA float"), threshold=765, mode=mode, opacity=opacity,
                color="rgba(0.9,0.2,0.1,0.8)")
    paint = np.array([0.9, 0.2, 0.1, 1]) * 0.8 * opacity
    for pixels in under, ours:
        pixels[..., :3] *= pixels[..., 3:]
    expected = {"paint": paint + under * (1 - paint[3]), "behind": under + paint * (1 - under[..., 3:]),
                "erase": under * (1 - opacity)}
    assert np.abs(ours - expected[mode]).max() < 1e-4


@pytest.mark.parametrize("algorithm", ["auto", "recursive", "scanline", "walk"])
def test_a_pattern_may_hold_the_old_colour(algorithm):
    result = fill(np.array([[RED, RED]], np.uint8), pattern=np.array([[RED, BLUE]], np.uint8), algorithm=algorithm)
    assert result.tolist() == [[RED, BLUE]]


@pytest.mark.parametrize("size", [(1, 1), (5, 7), (70, 65), (400, 300)])
@pytest.mark.parametrize("channels, kind", [(1, np.uint8), (3, np.uint8), (3, np.uint16), (3, np.float32)])
def test_a_pattern_is_tiled_from_the_origin(size, channels, kind):
    pattern = np.random.default_rng(1).integers(0, 256, (*size, channels))
    picture = Buffer(scenes.as_pixels(scenes.rooms()), origin=(-61, -30))
    ys, xs = np.nonzero(INSIDE)
    result = fill(picture, x=-11, y=10, pattern=scenes.quantise(pattern / 255, kind))
    assert (result[INSIDE] == pattern[(ys - 30) % size[0], (xs - 61) % size[1]]).all()
    assert np.array_equal(result[~INSIDE], picture.get()[~INSIDE])


def test_a_patterns_alpha_lets_the_picture_through():
    pattern = np.array([[BLUE + [255], BLUE + [0]]], np.uint8)
    assert fill(np.array([[RED] * 3], np.uint8), pattern=pattern).tolist() == [[BLUE, RED, BLUE]]


def test_a_pattern_may_be_an_infinite_plane():
    assert fill(np.array([[RED] * 2], np.uint8), pattern=Node("gegl:color", value="blue")).tolist() == [[BLUE] * 2]


def test_an_indexed_pattern_keeps_its_true_colours(tmp_path):
    indexed = Image.fromarray(np.array([[1, 0]], np.uint8), "P")
    indexed.putpalette([10, 200, 30, 240, 20, 90])
    indexed.save(tmp_path / "pattern.png")
    result = fill(np.array([[RED] * 2], np.uint8), pattern=Node("gegl:load", path=str(tmp_path / "pattern.png")))
    assert result.tolist() == [[[240, 20, 90], [10, 200, 30]]]


def test_the_reference_has_its_own_size_origin_and_format():
    reference = Buffer(scenes.as_pixels(scenes.rooms()[10:100, 13:95], 1, np.uint16), origin=(13, 10))
    pixels = scenes.quantise(scenes.clouds(1, size=INSIDE.shape), np.uint8)
    expected = np.where(INSIDE[..., None], RED, pixels)
    assert np.array_equal(fill(pixels, reference=reference, x=50, y=40, color="red"), expected)
    assert region(pixels, reference=reference).sum() == 200 * 150 - 90 * 82


@pytest.mark.parametrize("kind", [np.uint8, np.uint16, np.float32])
@pytest.mark.parametrize("shaping", [{}, {"grow": 9}, {"feather": 9}, {"edge": "clean"}, {"close_gaps": 9}], ids=str)
def test_nothing_changes_outside_a_wall_off_the_tile_grid(kind, shaping):
    pixels = np.zeros((300, 400, 4), np.uint8)
    pixels[100:140, 150:] = 255
    allowed = np.zeros(pixels.shape[:2], bool)
    allowed[21:234, 37:338] = True
    wall = Buffer(np.ones((213, 301), kind), origin=(37, 21))
    result = fill(pixels, wall=wall, x=40, y=30, color="red", **shaping)
    assert np.array_equal(result[~allowed], pixels[~allowed])
    assert result[220, 320].tolist() == RED + [255]


@pytest.mark.parametrize("pad", ["reference", "pattern", "wall"])
def test_an_empty_source_counts_as_none(pad):
    pixels = scenes.as_pixels(scenes.rooms())
    result = fill(pixels, x=50, y=40, color="red", **{pad: Node("gegl:buffer-source")})
    assert np.array_equal(result, np.where(INSIDE[..., None], RED, pixels))


def test_the_flood_does_not_jump_a_wall():
    wall = np.array([[255, 0, 255]], np.uint8)
    assert region(np.zeros((1, 3), np.uint8), wall=wall).tolist() == [[1, 0, 0]]


def test_the_order_ramp_rises_evenly_in_lightness():
    ramp = fill_node(np.zeros((1, 64), np.uint8), mode="order", algorithm="queue").render("R'G'B' u8")
    steps = np.diff(color.rgb2lab(ramp)[0, :, 0])
    assert steps.min() > 0.5 and steps.max() < 2
