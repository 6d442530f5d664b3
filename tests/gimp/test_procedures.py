"""Both procedures on every kind of drawable, source and target."""

import numpy as np
import pytest

from support import drawings, scenes
from support.gimp import NONINTERACTIVE, PRECISIONS, TYPES

PAPER = scenes.rooms()
INSIDE = scenes.connected(PAPER, 50, 40)
PAGE = scenes.as_pixels(PAPER)
RED = (255, 0, 0)
AT = "x=50 y=40 "
REPLACE = 2


def painted(pixels, colour, where=INSIDE):
    return np.where(where[..., None], np.array(colour, pixels.dtype), pixels)


@pytest.mark.parametrize("algorithm", ["auto", "queue", "Scanline_Recursive", "walk"])
def test_the_simple_procedure(gimp, algorithm):
    image, layer = gimp.open(PAGE)
    report = gimp.call("plug-in-flood-fill", NONINTERACTIVE, image, layer, 50, 40, (224, 64, 1), algorithm, 15, 4)
    assert report == [59 * 39, 21, 21, 59, 39]
    assert np.array_equal(gimp.pixels(layer), painted(PAGE, (224, 64, 1)))
    assert gimp.selection_is_empty(image)


@pytest.mark.parametrize("precision", PRECISIONS)
@pytest.mark.parametrize("channels", [1, 2, 3, 4])
@pytest.mark.parametrize("seed", [(50, 40), (5, 5)], ids=["small", "large"])
@pytest.mark.sampled(3)
def test_pixels_outside_keep_their_bits(gimp, precision, channels, seed):
    inside = scenes.connected(PAPER, *seed)
    values = np.random.default_rng(1).uniform(0, 0.4, (*PAPER.shape, channels))
    values[::2, :, -1] = 0
    values[inside] = 1
    pixels = scenes.quantise(values, TYPES[PRECISIONS[precision] // 100 * 100])
    image, layer = gimp.open(pixels, precision)
    gimp.fill(layer, "x=%d y=%d color=black" % seed)
    result = gimp.pixels(layer)
    assert result[~inside].tobytes() == pixels[~inside].tobytes()
    assert not result[inside][:, 0].any()


@pytest.mark.parametrize("precision", ["half-linear", "half", "float-linear", "float", "u32"])
@pytest.mark.parametrize("selects", [False, True], ids=["all", "selection"])
def test_extreme_values_beside_a_small_fill_keep_their_bits(gimp, precision, selects):
    """The paper inside the region's box, but outside the region, goes through GIMP's merge."""
    kind = TYPES[PRECISIONS[precision] // 100 * 100]
    region = np.zeros((60, 80), bool)
    region[10:20, 10] = region[10, 10:20] = True
    extremes = [1, 77, 2**31 + 1] if precision == "u32" else [np.inf, -np.inf, np.nan, -0.0, 6e4, -3, 1e-7]
    pixels = np.random.default_rng(2).choice(np.array(extremes, kind), (60, 80, 4))
    pixels[region] = 2**32 - 1 if precision == "u32" else 0.7
    image, layer = gimp.open(pixels, precision)
    if selects:
        gimp.image_select_ellipse(image, REPLACE, 0, 0, 40, 40)
    gimp.fill(layer, "x=10 y=10 threshold=1 metric=rgba color=black")
    result = gimp.pixels(layer)
    assert result[~region].tobytes() == pixels[~region].tobytes()
    assert not result[region][:, :3].any()


@pytest.mark.parametrize("precision", ["u8", "float"])
def test_an_inactive_component_stays(gimp, precision):
    pixels = scenes.as_pixels(PAPER, 3, TYPES[PRECISIONS[precision] // 100 * 100])
    image, layer = gimp.open(pixels)
    gimp.image_set_component_active(image, 1, False)
    gimp.fill(layer, AT + "color=black")
    assert np.allclose(gimp.pixels(layer), painted(pixels, (0, pixels.max(), 0)), atol=1e-5)


def test_an_indexed_layer_keeps_its_indices(gimp):
    palette = np.array([(0, 0, 0), (255, 255, 255), (250, 5, 5), (255, 255, 255)], np.uint8)
    indices = PAPER.astype(np.uint8)[..., None]
    indices[:10] = indices[15:19] = 3
    image, layer = gimp.open(indices, palette=palette)
    gimp.fill(layer, AT + "color=red")
    assert np.array_equal(gimp.pixels(layer), painted(indices, [2]))


@pytest.mark.parametrize("locked", [False, True])
def test_an_indexed_layer_with_alpha_and_an_offset(gimp, locked):
    palette = np.array([(0, 0, 0), (255, 255, 255), (250, 5, 5), (255, 255, 255)], np.uint8)
    pixels = np.dstack([PAPER * 3, ~INSIDE * 255]).astype(np.uint8)
    image, layer = gimp.open(pixels, palette=palette)
    gimp.layer_set_offsets(layer, 9, -7)
    gimp.layer_set_lock_alpha(layer, locked)
    gimp.context_set_opacity(100.0)
    gimp.fill(layer, AT + "color=red")
    result = gimp.pixels(layer)
    assert np.array_equal(result[~INSIDE], pixels[~INSIDE])
    assert not result[INSIDE, 1].any() if locked else (result[INSIDE] == (2, 255)).all()
    assert gimp.selection_is_empty(image) and gimp.context_get_opacity() == 100


@pytest.mark.parametrize("options, colour", [
    ("", (1, 2, 3)), ("source=foreground color=red", (1, 2, 3)), ("source=background", (4, 5, 6)),
    ("color=#102030", (16, 32, 48)), ("source=color", (0, 0, 0)), ("color=rgb(0.5,0.5,0.5)", (188, 188, 188))])
def test_sources(gimp, options, colour):
    image, layer = gimp.open(PAGE)
    gimp.context_set_foreground((1, 2, 3))
    gimp.context_set_background((4, 5, 6))
    gimp.fill(layer, AT + options)
    assert np.array_equal(gimp.pixels(layer), painted(PAGE, colour))


def test_a_pattern_from_an_indexed_image_keeps_its_true_colours(gimp):
    palette = np.array([(10, 200, 30), (240, 20, 90)], np.uint8)
    gimp.edit_copy(gimp.open(np.array([[1, 0]], np.uint8), palette=palette)[1])
    gimp.context_set_pattern("Clipboard Image")
    image, layer = gimp.open(np.zeros((1, 3, 3), np.uint8))
    gimp.fill(layer, "source=pattern")
    assert np.array_equal(gimp.pixels(layer)[0], palette[[1, 0, 1]])
    assert len(gimp.images()) == 2


@pytest.mark.parametrize("offset", [(33, 7), (-40, -30), (500, 500)])
def test_coordinates_are_the_layers_own(gimp, offset):
    image = gimp.image_new(300, 300, 0)
    layer = gimp.add_layer(image, PAGE, offset)
    assert gimp.fill(layer, AT + "color=red")[1:] == [21, 21, 59, 39]
    assert np.array_equal(gimp.pixels(layer), painted(PAGE, RED))


@pytest.mark.parametrize("seed", [(50, 40), (5, 5)], ids=["small", "large"])
def test_a_feathered_selection_clips_like_gimps_fill(gimp, seed):
    image = gimp.image_new(300, 300, 0)
    layer, copy = (gimp.add_layer(image, PAGE, (33, 7)) for _ in range(2))
    gimp.image_select_ellipse(image, REPLACE, 70, 20, 200, 150)
    gimp.selection_feather(image, 20)
    selection = gimp.selected(image)
    gimp.context_set_foreground(RED)
    gimp.fill(layer, "x=%d y=%d" % seed)
    gimp.drawable_edit_fill(copy, 0)
    expected = np.where(scenes.connected(PAPER, *seed)[..., None], gimp.pixels(copy), PAGE)
    assert np.abs(gimp.pixels(layer).astype(int) - expected).max() <= 1
    assert np.array_equal(gimp.selected(image), selection)


@pytest.mark.parametrize("how, reaches", [("clip", True), ("wall", False)])
def test_the_selection_as_a_wall(gimp, how, reaches):
    image = gimp.image_new(300, 300, 0)
    layer = gimp.add_layer(image, np.full((50, 200, 3), 255, np.uint8), (10, 10))
    gimp.image_select_rectangle(image, REPLACE, 20, 0, 30, 300)
    gimp.image_select_rectangle(image, 0, 100, 0, 30, 300)
    gimp.fill(layer, f"x=15 color=black selection={how}")
    assert np.flatnonzero(gimp.pixels(layer)[9, :, 0] == 0).tolist() == [*range(10, 40), *range(90, 120 * reaches)]


def test_a_region_outside_the_selection_changes_nothing(gimp):
    image, layer = gimp.open(PAGE)
    gimp.image_select_rectangle(image, REPLACE, 0, 0, 10, 150)
    gimp.image_select_rectangle(image, 0, 190, 0, 10, 150)
    gimp.fill(layer, AT)
    assert np.array_equal(gimp.pixels(layer), PAGE)


def test_locked_alpha_stays(gimp):
    pixels = scenes.as_pixels(PAPER, 4)
    pixels[30:, :, 3] = 100
    image, layer = gimp.open(pixels)
    gimp.layer_set_lock_alpha(layer, True)
    gimp.fill(layer, AT + "color=red")
    assert np.array_equal(gimp.pixels(layer), np.dstack([painted(PAGE, RED), pixels[..., 3]]))


@pytest.mark.parametrize("channels", [1, 3])
def test_erasing_adds_an_alpha_channel(gimp, channels):
    image, layer = gimp.open(PAGE[..., :channels])
    gimp.fill(layer, AT + "mode=erase")
    assert np.array_equal(gimp.pixels(layer)[..., channels] == 0, INSIDE)
    assert gimp.images() == [image]


def test_mask_mode_replaces_the_whole_drawable(gimp):
    image, layer = gimp.open(PAGE)
    gimp.fill(layer, AT + "mode=mask")
    assert np.array_equal(gimp.pixels(layer), scenes.as_pixels(INSIDE))


@pytest.mark.parametrize("precision", ["u8", "u8-linear", "u16"])
@pytest.mark.parametrize("kind", ["mask", "channel"])
def test_mask_mode_gives_a_channel_the_coverage_itself(gimp, kind, precision):
    image, layer = gimp.open(scenes.as_pixels(PAPER, 3, TYPES[PRECISIONS[precision] // 100 * 100]), precision)
    drawable = gimp.add_mask(layer) if kind == "mask" else gimp.add_channel(image)
    gimp.fill(drawable, AT + "mode=mask feather=6", layer)
    written = gimp.pixels(drawable)[..., 0]
    coverage = written / np.iinfo(written.dtype).max
    # Blurring moves coverage about, and neither makes nor loses any.
    assert coverage.sum() == pytest.approx(INSIDE.sum(), rel=0.003)
    assert coverage[40, 20] + coverage[40, 21] == pytest.approx(1, abs=0.01) and 0.3 < coverage[40, 20] < 0.5


@pytest.mark.parametrize("mode, position", [("paint", 0), ("behind", 1)])
def test_a_new_layer(gimp, mode, position):
    image = gimp.image_new(300, 300, 0)
    layer = gimp.add_layer(image, PAGE, (33, 7))
    gimp.fill(layer, AT + f"color=red target=new-layer mode={mode}")
    layers = gimp.image_get_layers(image)[1]
    assert len(layers) == 2 and gimp.drawable_offsets(layers[position]) == [33, 7]
    assert np.array_equal(gimp.pixels(layers[position]), painted(np.zeros((150, 200, 4), np.uint8), (*RED, 255)))
    assert np.array_equal(gimp.pixels(layer), PAGE)


def test_a_clean_fill_on_a_new_layer_looks_the_same(gimp):
    before, ideal = drawings.inked_shape(1, (0, 0, 0), (255, 255, 255), (200, 30, 30))
    image, layer = gimp.open(before)
    gimp.fill(layer, "x=128 y=128 color=#c81e1e edge=clean target=new-layer")
    assert drawings.rim_error(gimp.pixels(gimp.image_flatten(image)), before, ideal) <= 1


@pytest.mark.parametrize("target", ["selection", "path"])
def test_selections_and_paths_are_the_region(gimp, target):
    image = gimp.image_new(300, 300, 0)
    layer = gimp.add_layer(image, PAGE, (33, 7))
    gimp.fill(layer, f"target={target}")
    if target == "path":
        [path] = gimp.image_get_vectors(image)[1]
        assert gimp.selection_is_empty(image) and gimp.vectors_get_strokes(path)[0] == 3
        gimp.image_select_item(image, REPLACE, path)
    assert np.array_equal(gimp.selected(image), np.pad(scenes.connected(PAPER, 0, 0), ((7, 143), (33, 67))))
    assert np.array_equal(gimp.pixels(layer), PAGE)


@pytest.mark.parametrize("merged", [False, True])
def test_lines_on_another_layer(gimp, merged):
    image = gimp.image_new(300, 300, 0)
    flats = gimp.add_layer(image, np.zeros((200, 250, 4), np.uint8), (10, 20))
    lines = gimp.add_layer(image, PAGE, (33, 27))
    gimp.fill(flats, f"x=73 y=47 color=red sample-merged={merged}", -1 if merged else lines)
    assert np.array_equal(gimp.pixels(flats)[..., 3] > 0, np.pad(INSIDE, ((7, 43), (23, 27))))
    assert gimp.image_get_layers(image)[1] == [lines, flats]


def test_the_merged_picture_is_not_reduced_to_the_palette(gimp):
    palette = np.array([(0, 0, 0), (255, 255, 255), RED], np.uint8)
    image, layer = gimp.open(np.ones((150, 200), np.uint8), palette=palette)
    lines = gimp.add_layer(image, np.dstack([np.zeros_like(PAPER), ~PAPER * 255]).astype(np.uint8))
    gimp.layer_set_opacity(lines, 40)
    gimp.fill(layer, AT + "color=red sample-merged=true")
    assert np.array_equal(gimp.pixels(layer)[..., 0] == 2, INSIDE)
    assert gimp.images() == [image]


def test_a_floating_selection(gimp):
    image, layer = gimp.open(PAGE)
    gimp.edit_copy(layer)
    floating = gimp.edit_paste(layer, False)
    gimp.fill(floating, AT + "color=red")
    assert np.array_equal(gimp.pixels(floating)[..., :3], painted(PAGE, RED))


@pytest.mark.parametrize("options", [
    "  x = 50\r\n\ty=40  color='#FF0000' ",
    'X=50 Y="40" Color=RED CLOSE_GAPS=0 Edge=HARD from_border=FALSE',
    "\ufeffx=50\u00a0y=40 color=\u201cred\u201d",
    "seeds=50, 40; 51,41 color=rgb(1, 0, 0) threshold=1.5e1",
    "'x=50' \"y=40\" seeds= color=blue color=red",
], ids=["spaces", "case", "pasted", "lists", "shell"])
def test_options_as_people_write_them(gimp, options):
    image, layer = gimp.open(PAGE)
    gimp.fill(layer, options)
    assert np.array_equal(gimp.pixels(layer), painted(PAGE, RED))


def test_the_selection_clips_a_new_layer(gimp):
    image = gimp.image_new(300, 300, 0)
    layer = gimp.add_layer(image, PAGE, (33, 7))
    gimp.image_select_rectangle(image, REPLACE, 0, 0, 83, 300)
    gimp.fill(layer, AT + "target=new-layer")
    new = gimp.image_get_layers(image)[1][0]
    assert np.array_equal(gimp.pixels(new)[..., 3] > 0, INSIDE & (np.arange(200) < 50))
    assert gimp.layer_get_mask(new) == -1
