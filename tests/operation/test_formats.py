"""Every pixel format and colour space, and what must stay exact in each."""

import numpy as np
import pytest

from support import drawings, libgegl, scenes
from support.libgegl import Buffer, fill, fill_node, region

MODELS = {"Y'": 1, "Y'A": 2, "R'G'B'": 3, "R'G'B'A": 4, "Y": 1, "YA": 2, "RGB": 3, "RGBA": 4, "RaGaBaA": 4,
          "R~G~B~A": 4}
FORMATS = [f"{model} {kind}" for model in MODELS for kind in libgegl.TYPES
           if libgegl.call("babl_format_exists", f"{model} {kind}").value]
SPACES = ["R'G'B'A u8@ProPhoto", "RGB float@ACEScg", "R'G'B' u16@Adobish", "Y' u16@Rec2020", "RGBA half@Rec2020"]


def grainy_rooms(name):
    """The walls and all beyond the first room hold arbitrary values, also under alpha 0."""
    model, kind = name.partition("@")[0].split()
    inside = scenes.connected(scenes.rooms(), 50, 40)
    values = np.random.default_rng(1).uniform(0, 0.4, (*inside.shape, MODELS[model]))
    if MODELS[model] % 2 == 0:
        values[::3, :, -1] = 0
        values[1::3, :, -1] += 0.6
        values[2::3, :, -1] = 1
    values[inside] = 1
    return scenes.quantise(values, libgegl.TYPES[kind]), inside


@pytest.mark.parametrize("name", FORMATS + SPACES)
@pytest.mark.parametrize("paint", [{}, {"opacity": 0.5}, {"edge": "soft"}], ids=str)
def test_only_the_region_changes(name, paint):
    pixels, inside = grainy_rooms(name)
    picture = Buffer(pixels, name, (-70, -33))
    node = fill_node(picture, x=-20, y=7, color="black", **paint)
    result = node.render(name)
    assert node.output_format() == libgegl.name_of(libgegl.babl(name))
    assert result[~inside].tobytes() == pixels[~inside].tobytes()
    assert (result[inside][:, 0] < pixels[inside][:, 0]).all()
    if "opacity" not in paint:
        assert not result[inside][:, 0].any()


@pytest.mark.parametrize("kind", ["u8", "u16", "u32", "float", "double"])
@pytest.mark.parametrize("model", ["Y'", "R'G'B'", "R'G'B'A"])
def test_the_threshold_itself_matches(model, kind):
    for low in range(0, 240, 3):
        steps = np.array([[low, low + 15, low + 16]]) / 255
        pixels = np.repeat(steps[..., None], MODELS[model], 2)
        pixels[..., 3:] = 1
        picture = Buffer(scenes.quantise(pixels, libgegl.TYPES[kind]), f"{model} {kind}")
        assert region(picture, threshold=15).tolist() == [[True, True, False]], low


@pytest.mark.parametrize("model", ["Y", "RGB", "RGBA"])
def test_linear_pixels_are_compared_encoded(model):
    for low in range(0, 240):
        pixels = np.repeat(scenes.to_linear(np.array([[low, low + 15, low + 16]]) / 255)[..., None], MODELS[model], 2)
        pixels[..., 3:] = 1
        assert region(Buffer(pixels.astype(np.float32), f"{model} float")).tolist() == [[True, True, False]], low


@pytest.mark.parametrize("metric", ["composite", "rgba", "sum", "red", "value", "delta-e", "lightness"])
@pytest.mark.parametrize("name", ["R'G'B' u16", "RGB u16"])
def test_threshold_0_sees_one_16_bit_step(metric, name):
    pixels = np.full((70, 200, 3), (20000, 9000, 3000), np.uint16)
    pixels[:, 133] += 1
    assert region(Buffer(pixels, name), threshold=0, metric=metric).sum() == 70 * 133


@pytest.mark.parametrize("metric", ["hue", "lch-hue"])
@pytest.mark.parametrize("name", ["R'G'B' u8", "RGB u8"])
def test_by_hue_greys_match_each_other_and_no_colour(metric, name):
    pixels = np.repeat(np.arange(256, dtype=np.uint8)[None, :, None], 3, 2).repeat(2, 0)
    pixels[1, :, 0] ^= 4
    assert region(Buffer(pixels, name), metric=metric, threshold=255).sum(1).tolist() == [256, 0]


@pytest.mark.parametrize("kind", ["u8", "u16"])
def test_an_opaque_colour_is_written_exactly(kind):
    white = scenes.as_pixels(np.ones((3, 3), bool), 3, libgegl.TYPES[kind])
    for value in range(256):
        colour = (value, 255 - value, value * 7 % 256)
        result = fill(white, color="#%02x%02x%02x" % colour)
        assert (result == np.array(colour) * (257 if kind == "u16" else 1)).all(), colour


def test_the_colour_is_converted_to_the_pictures_space():
    picture = Buffer(np.ones((2, 2, 3), np.float32), "RGB float@Rec2020")
    # The first column of the matrix in ITU-R BT.2087.
    assert fill(picture, color="#ff0000")[0, 0] == pytest.approx([0.6274, 0.0691, 0.0164], abs=2e-3)


@pytest.mark.parametrize("kind", [np.uint8, np.uint16, np.float32])
def test_grey_widens_for_a_colour_and_keeps_its_values(kind):
    grey = scenes.quantise(np.linspace(0, 1, 4096).reshape(64, 64, 1), kind)
    wide = libgegl.format_of(grey.repeat(3, 2))
    node = fill_node(grey, threshold=0, color="#ff0000")
    assert node.output_format() == wide
    outside = grey[..., 0] > 0
    assert np.array_equal(node.render(wide)[outside], grey.repeat(3, 2)[outside])
    assert fill_node(grey, color="#808080").output_format() == libgegl.format_of(grey)


@pytest.mark.parametrize("kind", [np.uint8, np.uint16, np.float32])
@pytest.mark.parametrize("channels", [1, 3])
def test_erase_widens_for_transparency(channels, kind):
    pixels = scenes.quantise(scenes.clouds(1, channels), kind)
    inside = region(pixels, x=50, y=40)
    result = fill(pixels, libgegl.format_of(np.dstack([pixels, pixels[..., 0]])), x=50, y=40, mode="erase")
    assert np.array_equal(result[..., -1] == 0, inside) and 0 < inside.mean() < 1
    assert np.array_equal(result[~inside][:, :-1], pixels[~inside])


def test_values_beyond_white_and_nan_survive():
    pixels = np.ones((1, 4, 3), np.float32)
    pixels[0, 1], pixels[0, 2], pixels[0, 3] = np.nan, 7.5, -np.inf
    assert fill(pixels, threshold=765)[0, 1:].tobytes() == pixels[0, 1:].tobytes()


@pytest.mark.parametrize("model", ["R'G'B'", "R~G~B~", "RGB"])
@pytest.mark.parametrize("space", ["sRGB", "ProPhoto", "Adobish", "ACEScg"])
def test_the_boundary_colour_holds_in_every_encoding(model, space):
    name = f"{model} u16@{space}"
    pixels = Buffer(np.where(scenes.rooms()[..., None], 255, (120, 60, 30)).astype(np.uint8)).get(name)
    ours = region(Buffer(pixels, name), x=50, y=40, match="boundary", boundary_color="#783c1e", threshold=1)
    assert np.array_equal(ours, scenes.connected(scenes.rooms(), 50, 40))


@pytest.mark.parametrize("model", ["R'G'B'", "R~G~B~"])
@pytest.mark.parametrize("space", ["ProPhoto", "Adobish", "ACEScg"])
@pytest.mark.sampled(5)
def test_a_clean_edge_mixes_the_pictures_own_numbers(model, space):
    name = f"{model} u8@{space}"
    paint = tuple(Buffer(np.array([[(200, 90, 30)]], np.uint8)).get(name)[0, 0])
    before, ideal = drawings.inked_shape(1, (20, 40, 90), (250, 240, 210), paint)
    result = fill(Buffer(before, name), x=128, y=128, color="#c85a1e", edge="clean")
    assert drawings.rim_error(result, before, ideal) <= 1
