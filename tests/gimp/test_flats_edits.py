"""A second run of flats is an edit, which keeps what the user did in between."""

import re

import numpy as np
import pytest
from scipy import ndimage

from support import paths, scenes
from support.gimp import PRECISIONS, WITH_LAST_VALUES, GimpError
from support.libgegl import flats_node
from test_flats_layers import (BLUE, CLEAR, FIRST, HINTS, INK, LIME, MULTIPLY, OUTSIDE, PAGE, RED, REPLACE, ROOMS,
                               SECOND, colours, shown)

both_targets = pytest.mark.parametrize("target", ["new-layer", "layer-per-color"])
PURPLE, WHITE, YELLOW = [90, 20, 120, 255], [255] * 4, [255, 255, 0, 255]
SPOT, HOLE = np.s_[25:30, 25:35], np.s_[50:55, 60:70]
ORANGE, WATER, SLATE = [240, 130, 40, 255], [63, 143, 196, 255], [51, 102, 153, 255]


def start(gimp, target="new-layer", lines=INK, options=HINTS):
    image, ink = gimp.open(lines)
    gimp.item_set_name(ink, "Ink")
    flats, _ = gimp.flats(ink, f"{options} target={target}")
    gimp.said()
    return image, ink, flats


def sheet(gimp, flats, name="#ff0000"):
    """The layer that has this colour."""
    if not gimp.item_is_group(flats):
        return flats
    [layer] = [layer for layer in gimp.children(flats) if gimp.item_get_name(layer) == name]
    return layer


def paint(gimp, layer, where, colour):
    pixels = gimp.pixels(layer)
    pixels[where] = colour
    gimp.set_pixels(layer, pixels)


def seen(gimp, flats):
    """The pixels of the flats, or of their visible layers on top of one another, in the image's coordinates."""
    image = gimp.item_get_image(flats)
    height, width = gimp.image_height(image), gimp.image_width(image)
    canvas = np.zeros((height + 200, width + 200, 4), np.uint8)
    layers = filter(gimp.item_get_visible, gimp.children(flats)[::-1]) if gimp.item_is_group(flats) else [flats]
    for layer in layers:
        pixels, (x, y) = gimp.pixels(layer), gimp.drawable_offsets(layer)
        np.copyto(canvas[y + 100:, x + 100:][:pixels.shape[0], :pixels.shape[1]], pixels, where=pixels[..., 3:] > 0)
    return canvas[100:-100, 100:-100]


def assert_idle(gimp, flats, options=""):
    image = gimp.item_get_image(flats)
    before = seen(gimp, flats)
    gimp.image_clean_all(image)
    assert gimp.flats(flats, options)[0] == flats
    assert not gimp.image_is_dirty(image) and np.array_equal(seen(gimp, flats), before)


def assert_recolours(gimp, flats, point, region, options="", outline=4):
    """A lime hint takes the region, and nothing that is clear of its outline."""
    before = seen(gimp, flats)
    assert gimp.flats(flats, "hints=%d,%d:lime " % point + options)[0] == flats
    after, beyond = seen(gimp, flats), ~ndimage.binary_dilation(region, iterations=outline)
    assert (after[region] == LIME).all() and np.array_equal(after[beyond], before[beyond])


def widened(lines):
    """The first room reaches 15 pixels further to the right."""
    lines = lines.copy()
    lines[20:61, 65:96] = lines[20:61, 50:81]
    return lines


@both_targets
def test_touch_ups_stay(gimp, target):
    image, ink, flats = start(gimp, target)
    paint(gimp, sheet(gimp, flats), SPOT, PURPLE)
    paint(gimp, sheet(gimp, flats), HOLE, CLEAR)
    assert_idle(gimp, flats)
    assert_idle(gimp, flats, "hints=5,5:none")
    assert_recolours(gimp, flats, (150, 100), SECOND)
    gimp.flats(flats, "hints=27,27:red")
    gimp.set_pixels(ink, widened(INK))
    gimp.flats(flats)
    expected = np.full((150, 200, 4), RED, np.uint8)
    expected[SPOT], expected[HOLE] = PURPLE, CLEAR
    assert np.array_equal(seen(gimp, flats)[21:60, 21:95], expected[21:60, 21:95]) and "Flats" not in gimp.said()


@both_targets
def test_paint_stays_where_a_colour_only_spreads(gimp, target):
    image, ink, flats = start(gimp, target, options="hints=150,100:red")
    paint(gimp, sheet(gimp, flats), SPOT, PURPLE)
    paint(gimp, sheet(gimp, flats), HOLE, CLEAR)
    gimp.flats(flats, "hints=5,5:blue")
    expected = np.full((150, 200, 4), BLUE, np.uint8)
    expected[SPOT], expected[HOLE] = PURPLE, CLEAR
    assert np.array_equal(seen(gimp, flats)[FIRST], expected[FIRST])


@both_targets
def test_a_hint_takes_its_whole_region_and_says_what_it_replaced(gimp, target):
    image, ink, flats = start(gimp, target)
    red = sheet(gimp, flats)
    paint(gimp, red, SPOT, PURPLE)
    before = gimp.pixels(red)
    assert_recolours(gimp, flats, (50, 40), FIRST)
    said = gimp.said()
    assert "you had painted" in said
    if target == "layer-per-color":
        [copy] = [layer for layer in gimp.children(flats) if not gimp.item_get_visible(layer)]
        assert np.array_equal(gimp.pixels(copy), before) and gimp.item_get_name(copy) in said
        assert red in gimp.children(flats)


def test_paint_in_a_layers_own_colour_is_copied_before_it_is_replaced(gimp):
    image, ink, flats = start(gimp, "layer-per-color")
    paint(gimp, sheet(gimp, flats), np.s_[98:102, 140:145], RED)
    before = gimp.pixels(sheet(gimp, flats))
    assert_recolours(gimp, flats, (150, 100), SECOND)
    [copy] = [layer for layer in gimp.children(flats) if not gimp.item_get_visible(layer)]
    assert np.array_equal(gimp.pixels(copy), before) and gimp.item_get_name(copy) in gimp.said()


def test_a_colour_that_was_merged_into_another_is_still_recoloured(gimp):
    image, ink, flats = start(gimp, "layer-per-color")
    gimp.image_merge_down(image, sheet(gimp, flats), 0)
    assert_idle(gimp, flats)
    assert_recolours(gimp, flats, (50, 40), FIRST)
    assert "paint" not in gimp.said() and len(gimp.children(flats)) == 2


@both_targets
def test_a_bucket_fill_is_the_regions_colour(gimp, target):
    image, ink, flats = start(gimp, target)
    paint(gimp, sheet(gimp, flats), (seen(gimp, flats) == RED).all(2), PURPLE)
    gimp.set_pixels(ink, widened(INK))
    gimp.flats(flats)
    assert (seen(gimp, flats)[21:60, 21:95] == PURPLE).all()
    room = np.zeros_like(ROOMS)
    room[21:60, 21:95] = True
    assert_recolours(gimp, flats, (90, 55), room)


@both_targets
@pytest.mark.parametrize("unhinted", ["spread", "empty", "distinct"])
@pytest.mark.sampled(5)
def test_untouched_flats_are_those_of_the_operation(gimp, target, unhinted):
    hints = ["50,40:#0a141e", "5,5:#3f8fc480", "150,100:lime;30,30:none"]
    image, ink, flats = start(gimp, target, PAGE, f"hints={hints[0]} unhinted={unhinted}")
    # The hints go down with the drawing, and stay there when it is redrawn upside down.
    for count, lines, down in ((2, PAGE, 0), (2, widened(PAGE), 0), (3, np.roll(widened(PAGE), 7, 0), 7),
                               (3, PAGE[::-1] // 2, 7)):
        moved = [re.sub(r"(?<=,)\d+", lambda y: str(int(y[0]) + down), hint) for hint in hints[:count]]
        gimp.set_pixels(ink, lines)
        gimp.flats(flats, "hints=" + moved[-1])
        expected = flats_node(lines, hints=";".join(moved), unhinted=unhinted, output="flats")
        assert np.array_equal(seen(gimp, flats), expected.render("R'G'B'A u8"))
    if target == "layer-per-color":
        assert all(gimp.pixels(layer).any() for layer in gimp.children(flats))


@both_targets
def test_flats_go_with_lines_that_are_moved(gimp, target):
    image, ink, flats = start(gimp, target)
    paint(gimp, sheet(gimp, flats), SPOT, PURPLE)
    before = seen(gimp, flats)
    gimp.layer_set_offsets(ink, 9, 4)
    gimp.flats(flats)
    assert np.array_equal(seen(gimp, flats)[4:, 9:], before[:-4, :-9])
    gimp.layer_set_offsets(flats, 0, 0)
    assert_idle(gimp, flats)


@both_targets
def test_outside_the_selection_nothing_changes(gimp, target):
    image, ink, flats = start(gimp, target)
    before = seen(gimp, flats)
    gimp.image_select_rectangle(image, REPLACE, 0, 0, 50, 150)
    assert_idle(gimp, flats)
    gimp.flats(flats, "hints=50,40:lime")
    before[:, :50][(before[:, :50] == RED).all(2)] = LIME
    assert np.array_equal(seen(gimp, flats), before) and gimp.selected(image).sum() == 50 * 150
    gimp.selection_none(image)
    assert_idle(gimp, flats)
    paint(gimp, ink, np.s_[140, 100:110], (0, 0, 0, 255))
    gimp.flats(flats)
    assert np.array_equal(seen(gimp, flats), before)
    assert_recolours(gimp, flats, (50, 40), FIRST)


def test_lines_changed_outside_the_selection_are_followed_later(gimp):
    image, ink, flats = start(gimp)
    gimp.set_pixels(ink, widened(INK))
    gimp.image_select_rectangle(image, REPLACE, 0, 0, 200, 40)
    gimp.flats(flats)
    assert seen(gimp, flats)[[30, 50], 90].tolist() == [RED, CLEAR]
    gimp.selection_none(image)
    gimp.flats(flats)
    assert seen(gimp, flats)[[30, 50], 90].tolist() == [RED, RED]


@both_targets
def test_a_page_is_coloured_panel_by_panel(gimp, target):
    image, ink = gimp.open(INK)
    gimp.image_select_rectangle(image, REPLACE, 0, 0, 100, 150)
    flats, _ = gimp.flats(ink, f"hints=50,40:red;5,5:yellow target={target}")
    gimp.selection_invert(image)
    gimp.flats(flats, "hints=150,100:blue")
    assert colours(seen(gimp, flats)) == [RED, BLUE, YELLOW]


@both_targets
def test_a_layers_settings_stay(gimp, target):
    image, ink, flats = start(gimp, target)
    layer = sheet(gimp, flats)
    gimp.item_set_name(layer, "Skin")
    gimp.layer_set_opacity(layer, 60)
    gimp.layer_set_lock_alpha(layer, True)
    gimp.layer_resize(layer, 70, 50, -15, -15)
    mask = gimp.add_mask(layer)
    paint(gimp, mask, SPOT, 0)
    gimp.layer_set_apply_mask(layer, False)
    gimp.image_reorder_item(image, layer, 0, 0)
    order = [item for item in gimp.all_layers(image) if gimp.item_get_name(item) != "#0000ff"]
    gimp.flats(layer, "hints=150,100:red")
    assert gimp.all_layers(image) == order
    assert [gimp.item_get_name(layer), gimp.layer_get_opacity(layer), gimp.layer_get_lock_alpha(layer),
            gimp.layer_get_mask(layer), gimp.layer_get_apply_mask(layer)] == ["Skin", 60, True, mask, False]
    assert colours(seen(gimp, layer)) == [RED, RED, CLEAR] and gimp.drawable_offsets(layer) == [15, 15]
    expected = np.full(gimp.pixels(mask).shape, 255)
    expected[SPOT] = 0
    assert np.array_equal(gimp.pixels(mask), expected)


@pytest.mark.only_in_gimp(3)
def test_filters_stay(gimp):
    image, ink, flats = start(gimp)
    gimp.evaluate(f'(gimp-drawable-append-new-filter {flats} "gegl:invert-gamma" "" LAYER-MODE-REPLACE 1.0)')
    assert_recolours(gimp, flats, (150, 100), SECOND)
    assert colours(shown(gimp, image))[:2] == [[0, 255, 255, 255], [255, 0, 255, 255]]
    with pytest.raises(GimpError, match="has filters"):
        gimp.flats(flats, "target=layer-per-color")


@pytest.mark.parametrize("duplicated", [False, True])
@pytest.mark.parametrize("colour", ["#f08228", "#336699"])
def test_a_copy_of_a_colours_layer_is_the_users(gimp, colour, duplicated):
    image, ink, flats = start(gimp, "layer-per-color", options=f"hints=50,40:{colour};150,100:blue;5,5:none")
    gimp.image_insert_layer(image, gimp.layer_copy(sheet(gimp, flats, colour), True), flats, 0)
    if duplicated:
        _, flats = gimp.layers(gimp.image_duplicate(image))
    copy = gimp.children(flats)[0]
    name, pixels = gimp.item_get_name(copy), gimp.pixels(copy)
    for hint in "50,40:lime", f"150,100:{colour}":
        gimp.flats(flats, "hints=" + hint)
        assert np.array_equal(gimp.pixels(copy), pixels)
    assert [gimp.item_get_name(layer) for layer in gimp.children(flats)] == [name, "#00ff00", colour]


def test_names_are_never_renumbered(gimp):
    options = "hints=50,40:#f08228;150,100:#336699 target=layer-per-color"
    image, ink, flats = start(gimp, "layer-per-color", options=options)
    gimp.flats(flats, "hints=5,5:#336699")
    assert [gimp.item_get_name(layer) for layer in gimp.children(flats)] == ["#f08228", "#336699"]
    others, _ = gimp.flats(ink, options)
    assert [gimp.item_get_name(layer) for layer in gimp.children(others)] == ["#f08228 (2)", "#336699 (2)"]


@pytest.mark.parametrize("more", ["", " detail=0.5"])
def test_the_name_of_the_lines_may_have_quotes(gimp, more):
    image, ink, flats = start(gimp, "new-layer")
    other = gimp.add_layer(image, widened(INK))
    gimp.item_set_name(other, "Ink \u201cv2\u201d")
    gimp.flats(flats, 'lines="Ink \u201cv2\u201d"' + more)
    assert (seen(gimp, flats)[scenes.connected(widened(INK)[..., 3] == 0, 50, 40)] == RED).all()


def test_a_colour_that_is_no_longer_used_keeps_a_layer_that_was_named(gimp):
    image, ink, flats = start(gimp, "layer-per-color")
    gimp.item_set_name(sheet(gimp, flats), "Skin")
    gimp.flats(flats, "hints=50,40:lime;150,100:lime")
    assert [gimp.item_get_name(layer) for layer in gimp.children(flats)] == ["Skin", "#00ff00"]


@both_targets
@pytest.mark.parametrize("how", ["duplicate", "copy layers"])
def test_the_lines_are_found_in_another_image(gimp, target, how):
    image, ink, flats = start(gimp, target)
    gimp.image_reorder_item(image, gimp.add_layer(image, np.roll(INK, 30, 0)), 0, 1)
    if how == "duplicate":
        other = gimp.image_duplicate(image)
    else:
        other = gimp.image_new(200, 150, 0)
        for layer in gimp.layers(image)[::-1]:
            gimp.image_insert_layer(other, gimp.layer_new_from_drawable(layer, other), 0, 0)
    ink, _, flats = gimp.layers(other)
    assert_idle(gimp, flats)
    assert_recolours(gimp, flats, (150, 100), SECOND)
    gimp.set_pixels(ink, widened(INK))
    gimp.flats(flats)
    assert (seen(gimp, flats)[21:60, 21:95] == RED).all()


TRANSFORMS = {
    "flip": (lambda gimp, image: gimp.image_flip(image, 0), np.fliplr),
    "turn": (lambda gimp, image: gimp.image_rotate(image, 0), lambda part: np.rot90(part, -1)),
    "half turn": (lambda gimp, image: gimp.image_rotate(image, 1), lambda part: np.rot90(part, 2)),
    "crop": (lambda gimp, image: gimp.image_crop(image, 160, 120, 30, 10), lambda part: part[10:130, 30:190]),
    "scale": (lambda gimp, image: gimp.image_scale(image, 400, 300),
              lambda part: ndimage.binary_erosion(part.repeat(2, 0).repeat(2, 1))),
}


def carried(name, x, y):
    """Where a transform takes the middle of a pixel."""
    return {"flip": (199 - x, y), "turn": (149 - y, x), "half turn": (199 - x, 149 - y), "crop": (x - 30, y - 10),
            "scale": (2 * x + 1, 2 * y + 1)}[name]


def given(gimp, flats):
    return re.search(r"^given=(.*)", gimp.item_get_parasite(flats, "spanfill-flats")[2], re.M)[1]


@both_targets
@pytest.mark.parametrize("name", TRANSFORMS)
@pytest.mark.sampled(3)
def test_hints_outlive_a_transform(gimp, target, name):
    act, follow = TRANSFORMS[name]
    outline = 8 if name == "scale" else 4
    image, ink, flats = start(gimp, target, options="hints=50,40:red;150,100:blue;100,20:none")
    paint(gimp, sheet(gimp, flats), SPOT, PURPLE)
    act(gimp, image)
    assert_idle(gimp, flats)
    assert "Flats" not in gimp.said()
    assert_recolours(gimp, flats, carried(name, 150, 100), follow(SECOND), outline=outline)
    assert not seen(gimp, flats)[..., 2][~ndimage.binary_dilation(follow(FIRST), iterations=outline)].any()
    assert "painted" not in gimp.said()
    assert given(gimp, flats) == "%d,%d:red;%d,%d:none;%d,%d:lime" % (
        *carried(name, 50, 40), *carried(name, 100, 20), *carried(name, 150, 100))
    assert_idle(gimp, flats)
    assert_recolours(gimp, flats, carried(name, 50, 40), follow(FIRST), outline=outline)


@both_targets
@pytest.mark.parametrize("name", TRANSFORMS)
@pytest.mark.sampled(3)
def test_a_correction_is_followed_through_a_transform(gimp, target, name):
    act, follow = TRANSFORMS[name]
    image, ink, flats = start(gimp, target, options="hints=50,40:red;150,100:blue;5,5:yellow")
    gimp.set_pixels(ink, widened(INK))
    act(gimp, image)
    gimp.flats(flats)
    paper, result = widened(INK)[..., 3] == 0, seen(gimp, flats)
    for at, colour in ((50, 40), RED), ((150, 100), BLUE), ((5, 5), YELLOW):
        assert (result[ndimage.binary_erosion(follow(scenes.connected(paper, *at)), iterations=3)] == colour).all()


@both_targets
def test_scaled_flats_follow_the_lines_and_leave_no_ghost(gimp, target):
    image, ink, flats = start(gimp, target, options="hints=50,40:red;5,5:yellow")
    gimp.image_scale(image, 400, 300)
    gimp.flats(flats, "hints=300,200:blue")
    lines = gimp.pixels(ink)
    lines[36:126, 130:200] = lines[36:126, 100:170].copy()
    gimp.set_pixels(ink, lines)
    gimp.flats(flats)
    assert (seen(gimp, flats)[48:115, 48:186] == RED).all()


@both_targets
@pytest.mark.parametrize("precision", ["u16", "u8-linear", "u16-linear", "half", "float-linear"])
@pytest.mark.sampled(3)
def test_flats_follow_the_lines_in_another_precision(gimp, target, precision):
    image, ink, flats = start(gimp, target, options="hints=50,40:#0a1e64;150,100:blue;5,5:#f08228")
    gimp.image_convert_precision(image, PRECISIONS[precision])
    gimp.image_clean_all(image)
    gimp.flats(flats)
    assert not gimp.image_is_dirty(image)
    gimp.set_pixels(ink, widened(gimp.pixels(ink)))
    gimp.flats(flats)
    room = gimp.pixels(sheet(gimp, flats, "#0a1e64"))[21:60, 21:95].astype(float)
    assert room == pytest.approx(np.broadcast_to(room[0, 0], room.shape), rel=2e-3)


@both_targets
@pytest.mark.parametrize("kind", ["grey", "indexed", "profile"])
def test_flats_are_edited_where_colours_are_converted(gimp, target, kind):
    palette = np.array([(0, 0, 0), (255, 255, 255), (250, 10, 10), (10, 10, 250), (90, 20, 120)], np.uint8)
    image, ink = (gimp.open(ROOMS.astype(np.uint8), palette=palette) if kind == "indexed" else
                  gimp.open(PAGE[..., :1]) if kind == "grey" else gimp.open(PAGE, profile="ghostscript/a98.icc"))
    flats, _ = gimp.flats(ink, f"hints=50,40:#d9452b;150,100:blue;5,5:none target={target}")
    layer = sheet(gimp, flats, "#d9452b")
    colour = gimp.pixels(layer)[40, 50]
    paint(gimp, layer, SPOT, [4] * (len(colour) - 1) + [255])
    gimp.image_flip(image, 1)
    gimp.flats(flats, "hints=150,49:#d9452b")
    gimp.set_pixels(ink, widened(gimp.pixels(ink)[::-1])[::-1].copy())
    gimp.flats(flats)
    pixels = gimp.pixels(layer)[::-1]
    assert (pixels[30:60, 21:95] == colour).all() and (pixels[SECOND] == colour).all() and pixels[27, 27, 0] == 4


@both_targets
def test_a_feathered_selection_fades_the_change(gimp, target):
    image, ink, flats = start(gimp, target)
    gimp.image_select_rectangle(image, REPLACE, 0, 0, 50, 150)
    gimp.selection_feather(image, 12)
    gimp.flats(flats, "hints=50,40:lime")
    green = shown(gimp, image)[40, 21:80, 1].astype(int)
    assert green[0] == 255 and green[-1] == 0 and (np.diff(green) <= 0).all() and len(set(green)) > 8
    assert_idle(gimp, flats)


@pytest.mark.parametrize("old, new", [("pictures=", "pictures=AAAA"), ("page=0;0;200", "page=0;0;199"),
                                      ("page=0;0;200;150", "page=0;0;200;151"), ("corner=0", "corner=2000000000"),
                                      ("taken=", "taken=1:"), ("\nid=", "\nid=x")])
def test_a_damaged_record_is_refused(gimp, old, new):
    image, ink, flats = start(gimp)
    name, flags, text = gimp.item_get_parasite(flats, "spanfill-flats")
    gimp.item_attach_parasite(flats, (name, flags, text.replace(old, new)))
    with pytest.raises(GimpError, match="damaged"):
        gimp.flats(flats)


@both_targets
def test_revised_lines_are_named(gimp, target):
    image, ink, flats = start(gimp, target)
    paint(gimp, sheet(gimp, flats), SPOT, PURPLE)
    gimp.item_set_name(gimp.add_layer(image, widened(INK)[10:, 3:], (3, 10)), "Ink – final")
    gimp.image_remove_layer(image, ink)
    with pytest.raises(GimpError, match="is gone.*lines=NAME"):
        gimp.flats(flats)
    gimp.flats(flats, 'lines="Ink – final"')
    result = seen(gimp, flats)
    assert (result[30:60, 21:95] == RED).all() and (result[SPOT] == PURPLE).all() and (result[SECOND] == BLUE).all()
    assert_idle(gimp, flats)


def crop_to_content(gimp, layer):
    ys, xs = np.nonzero(gimp.pixels(layer)[..., 3])
    gimp.layer_resize(layer, np.ptp(xs) + 1, np.ptp(ys) + 1, -xs.min(), -ys.min())
    assert xs.min() > 5 < ys.min()
    return xs.min(), ys.min()


@both_targets
@pytest.mark.parametrize("merged", [False, True])
@pytest.mark.sampled(2)
def test_ink_that_is_cropped_to_its_content_keeps_its_page(gimp, target, merged):
    image, ink, flats = start(gimp, target, options=f"hints=50,40:red;150,100:blue;5,5:yellow sample-merged={merged:d}")
    x, y = crop_to_content(gimp, ink)
    assert_idle(gimp, flats)
    assert "Flats" not in gimp.said()
    assert_recolours(gimp, flats, (5 - x, 5 - y), OUTSIDE)
    gimp.layer_resize_to_image_size(ink)
    gimp.set_pixels(ink, widened(INK))
    gimp.flats(flats)
    result = seen(gimp, flats)
    assert (result[21:60, 21:95] == RED).all() and (result[SECOND] == BLUE).all() and (result[:15] == LIME).all()
    gimp.flats(flats, "hints=5,5:white")
    assert (seen(gimp, flats)[:15] == WHITE).all()


@both_targets
@pytest.mark.parametrize("steps", ["move run resize", "move resize", "crop run move", "crop move", "move run crop",
                                   "crop move run resize", "move crop run resize"])
@pytest.mark.sampled(3)
def test_hints_stay_with_a_drawing_whose_layer_is_moved_and_resized(gimp, target, steps):
    image, ink, flats = start(gimp, target, options="hints=76,56:red;150,100:blue;5,5:yellow")
    actions = {"move": lambda: gimp.layer_set_offsets(ink, *np.add(gimp.drawable_offsets(ink), (12, 9))),
               "resize": lambda: gimp.layer_resize_to_image_size(ink),
               "crop": lambda: crop_to_content(gimp, ink),
               "run": lambda: gimp.flats(flats)}
    for step in steps.split() + ["run"]:
        actions[step]()
    result = seen(gimp, flats)[9:, 12:]
    for part, colour in (FIRST, RED), (SECOND, BLUE), (OUTSIDE, YELLOW):
        assert (result[part[:-9, :-12]] == colour).all()


def test_lines_on_paper_that_are_cropped_alone_change_no_colour(gimp):
    image, paper, flats = start(gimp, lines=PAGE, options="hints=50,40:red;150,100:blue;5,5:yellow")
    gimp.layer_resize(paper, 185, 135, -10, -10)
    assert_idle(gimp, flats)
    assert "outside the page" in gimp.said()
    assert_recolours(gimp, flats, (140, 90), SECOND)


@both_targets
def test_revised_ink_may_come_cropped_to_its_content(gimp, target):
    image, ink, flats = start(gimp, target, options="hints=50,40:red;150,100:blue;5,5:yellow")
    revised = gimp.add_layer(image, widened(INK))
    crop_to_content(gimp, revised)
    gimp.item_set_name(revised, "Revised")
    gimp.flats(flats, "lines=Revised")
    expected = flats_node(widened(INK), hints="50,40:red;150,100:blue;5,5:yellow", output="flats").render("R'G'B'A u8")
    assert np.array_equal(seen(gimp, flats), expected) and "outside" not in gimp.said()
    assert_idle(gimp, flats)


def test_lines_on_a_mask(gimp, tmp_path):
    image, layer = gimp.open(np.full_like(INK, (0, 0, 0, 255)))
    gimp.set_pixels(gimp.add_mask(layer), INK[..., 3:].copy())
    gimp.flats(gimp.layer_get_mask(layer), HINTS)
    image = gimp.save_and_load(gimp.image_duplicate(image), tmp_path / "page.xcf")
    layer, flats = gimp.layers(image)
    assert_recolours(gimp, flats, (150, 100), SECOND)
    assert colours(shown(gimp, image)) == [RED, LIME, CLEAR]


def test_the_flats_own_mask_stands_for_them(gimp):
    image, ink, flats = start(gimp)
    assert gimp.flats(gimp.add_mask(flats), "hints=150,100:lime")[0] == flats


@pytest.mark.parametrize("how", ["merge down", "merge down over paper", "flatten"])
def test_merged_flats_are_lines(gimp, how):
    image, ink, flats = start(gimp)
    if how == "merge down over paper":
        gimp.image_reorder_item(image, gimp.add_layer(image, np.full_like(PAGE, 255)), 0, 2)
    merged = gimp.image_flatten(image) if how == "flatten" else gimp.image_merge_down(image, ink, 0)
    before = gimp.pixels(merged)
    for _ in range(2):
        flats, _ = gimp.flats(merged, "hints=5,5:lime")
        assert flats != merged and np.array_equal(gimp.pixels(merged), before)
        assert seen(gimp, flats)[5, 5].tolist() == LIME


def foreign_flats(gimp, channels=4):
    image, ink = gimp.open(INK)
    gimp.item_set_name(ink, "Ink")
    pixels = np.full_like(INK, WHITE)
    pixels[FIRST], pixels[SECOND], pixels[SPOT], pixels[~ROOMS] = RED, BLUE, PURPLE, (0, 0, 0, 255)
    return ink, gimp.add_layer(image, pixels[..., :channels].copy()), pixels


def test_flats_from_elsewhere(gimp):
    ink, flats, pixels = foreign_flats(gimp)
    assert gimp.flats(flats, "lines=Ink") == [flats, 3] and np.array_equal(gimp.pixels(flats), pixels)
    assert_idle(gimp, flats, "lines=Ink")
    assert_recolours(gimp, flats, (125, 85), SECOND)
    gimp.set_pixels(ink, widened(INK))
    gimp.flats(flats)
    result = gimp.pixels(flats)
    assert (result[30:60, 21:77] == RED).all() and (result[24:57, 77:95] == RED).all()
    assert (result[SPOT] == PURPLE).all()


def test_flats_without_alpha_get_it_for_a_transparent_hint(gimp):
    ink, flats, _ = foreign_flats(gimp, 3)
    gimp.flats(flats, "lines=Ink hints=150,100:lime")
    assert gimp.pixels(flats)[100, 150].tolist() == LIME[:3]
    gimp.flats(flats, "hints=5,5:none")
    assert gimp.pixels(flats)[[100, 5], [150, 5], 3].tolist() == [255, 0]


def test_an_empty_layer_is_coloured_as_a_new_one_would_be(gimp):
    image, ink, new = start(gimp, options="hints=50,40:red;5,5:blue")
    empty = gimp.add_layer(image, np.zeros_like(INK))
    assert gimp.flats(empty, "lines=Ink hints=50,40:red;5,5:blue")[0] == empty
    assert np.array_equal(gimp.pixels(empty), gimp.pixels(new))


def test_what_cannot_be_flats_or_lines_is_refused(gimp):
    image, ink, flats = start(gimp, "layer-per-color")
    cases = [(flats, "lines=Flats", "cannot be their lines"), (flats, "lines=#ff0000", "cannot be their lines"),
             (ink, "lines=Ink", "cannot be their lines"), (gimp.add_channel(image), "lines=Ink", "plain layer"),
             (flats, "hints=150,100:red", '"#ff0000" are locked')]
    gimp.item_set_lock_content(sheet(gimp, flats), True)
    gimp.image_clean_all(image)
    for drawable, options, words in cases:
        with pytest.raises(GimpError, match=re.escape(words)):
            gimp.flats(drawable, options)
    assert not gimp.image_is_dirty(image)


def test_scribbles_are_followed_and_may_be_deleted(gimp):
    image, ink = gimp.open(INK)
    scribbles = gimp.add_layer(image, np.zeros_like(INK))
    paint(gimp, scribbles, np.s_[38:42, 48:52], RED)
    flats, _ = gimp.flats(ink, "unhinted=empty", scribbles)
    paint(gimp, flats, SPOT, PURPLE)
    paint(gimp, scribbles, np.s_[98:102, 148:152], BLUE)
    gimp.flats(flats)
    assert seen(gimp, flats)[[40, 100, 27], [50, 150, 27]].tolist() == [RED, BLUE, PURPLE]
    gimp.image_remove_layer(image, scribbles)
    assert_idle(gimp, flats)
    assert_recolours(gimp, flats, (150, 100), SECOND)


@both_targets
@pytest.mark.parametrize("name", TRANSFORMS)
@pytest.mark.sampled(3)
def test_after_a_transform_a_new_scribble_counts_and_old_ones_leave_paint_alone(gimp, target, name):
    act, follow = TRANSFORMS[name]
    image, ink = gimp.open(INK)
    scribbles = gimp.add_layer(image, np.zeros_like(INK))
    paint(gimp, scribbles, np.s_[38:42, 48:52], RED)
    paint(gimp, scribbles, np.s_[12:15, 100:104], BLUE)
    flats, _ = gimp.flats(ink, f"unhinted=empty target={target}", scribbles)
    paint(gimp, sheet(gimp, flats), FIRST, BLUE)
    paint(gimp, sheet(gimp, flats, "#0000ff"), OUTSIDE, CLEAR)
    act(gimp, image)
    gimp.said()
    first, second, outside = (ndimage.binary_erosion(follow(part), iterations=3) for part in (FIRST, SECOND, OUTSIDE))
    y, x = ndimage.maximum_position(ndimage.distance_transform_edt(second))
    for colour in LIME, RED:
        paint(gimp, scribbles, np.s_[y - 2:y + 2, x - 2:x + 2], colour)
        gimp.flats(flats)
        result = seen(gimp, flats)
        assert (result[second] == colour).all() and (result[first] == BLUE).all() and not result[outside, 3].any()
        assert "no longer fit" not in gimp.said()


def test_a_scribble_that_a_hint_overrode_stays_overridden_after_a_flip(gimp):
    image, ink = gimp.open(INK)
    scribbles = gimp.add_layer(image, np.zeros_like(INK))
    paint(gimp, scribbles, np.s_[38:42, 48:52], RED)
    flats, _ = gimp.flats(ink, "hints=5,5:blue", scribbles)
    gimp.flats(flats, "hints=50,40:lime")
    gimp.image_flip(image, 0)
    gimp.flats(flats)
    assert (seen(gimp, flats)[np.fliplr(FIRST)] == LIME).all()


def test_lines_that_move_without_their_scribbles_are_pointed_out(gimp):
    image, ink = gimp.open(INK)
    scribbles = gimp.add_layer(image, np.zeros_like(INK))
    paint(gimp, scribbles, np.s_[38:42, 48:52], RED)
    flats, _ = gimp.flats(ink, "", scribbles)
    for layers in [ink, scribbles], [ink]:
        for layer in layers:
            gimp.layer_set_offsets(layer, gimp.drawable_offsets(layer)[0] + 10, 0)
        gimp.flats(flats)
        assert ("its scribbles have moved with them" in gimp.said()) == (layers == [ink])


def test_a_soft_stroke_over_another_makes_one_layer(gimp):
    image, ink = gimp.open(np.full_like(PAGE, 255))
    scribbles = gimp.add_layer(image, np.zeros_like(INK))
    for colour, stroke in ((217, 69, 43), [100, 20, 100, 130]), ((40, 160, 60), [20, 75, 180, 75]):
        gimp.context_set_foreground(colour)
        gimp.context_set_brush_size(40)
        gimp.paintbrush_default(scribbles, *([4] * (paths.GIMP_VERSION == 2)), stroke)
    flats, _ = gimp.flats(ink, "target=layer-per-color", scribbles)
    assert sorted(map(gimp.item_get_name, gimp.children(flats))) == ["#28a03c", "#d9452b"]


def test_hints_as_a_script_has_them(gimp):
    image, ink, flats = start(gimp, options="hints=\ufeff50.0,40.0:red\r\n150,100:blue\n5,5:none\n")
    gimp.flats(flats, "hints=50,40:lime")
    assert colours(seen(gimp, flats)) == [LIME, BLUE, CLEAR]


@both_targets
def test_merged_lines_in_and_out_of_a_group(gimp, target):
    image, paper = gimp.open(np.full_like(PAGE, 255))
    inside, outside = INK.copy(), INK.copy()
    inside[:, 100:], outside[:, :100] = 0, 0
    ink = gimp.add_layer(image, inside)
    gimp.add_group(image, ink)
    gimp.add_layer(image, outside)
    flats, _ = gimp.flats(ink, HINTS + f"sample-merged=true target={target}")
    assert gimp.layer_get_mode(flats) == MULTIPLY and colours(shown(gimp, image)) == [RED, BLUE, WHITE]
    gimp.said()
    assert_idle(gimp, flats)
    assert "visible layers" not in gimp.said()
    gimp.item_set_visible(ink, False)
    gimp.flats(flats)
    assert "The visible layers have changed" in gimp.said()
    gimp.item_set_visible(ink, True)
    gimp.flats(flats)
    assert colours(shown(gimp, image)) == [RED, BLUE, WHITE]


@both_targets
@pytest.mark.parametrize("touched", [False, True])
def test_another_target_keeps_the_picture(gimp, target, touched):
    image, ink, flats = start(gimp, target, PAGE)
    gimp.item_set_name(flats, "Colours")
    if touched:
        paint(gimp, sheet(gimp, flats), SPOT, PURPLE)
        paint(gimp, sheet(gimp, flats), HOLE, CLEAR)
        paint(gimp, gimp.add_mask(flats), np.s_[90:95], 0)
    before = shown(gimp, image)
    other, _ = gimp.flats(flats, "target=" + {"new-layer": "layer-per-color"}.get(target, "new-layer"))
    assert gimp.layers(image) == [other, ink] and gimp.item_is_group(other) == (target == "new-layer")
    assert gimp.item_get_name(other) == "Colours" and np.array_equal(shown(gimp, image), before)
    assert_idle(gimp, other)
    assert_recolours(gimp, other, (150, 100), SECOND)


def test_layers_that_were_named_outlive_a_merge(gimp):
    image, ink, flats = start(gimp, "layer-per-color")
    gimp.item_set_name(sheet(gimp, flats), "Skin")
    merged, _ = gimp.flats(flats, "target=new-layer")
    _, kept, _ = gimp.layers(image)
    assert gimp.item_get_name(gimp.children(kept)[0]).startswith("Skin") and not gimp.item_get_visible(kept)
    assert "hidden group" in gimp.said() and colours(seen(gimp, merged)) == [RED, BLUE, CLEAR]


@pytest.mark.only_in_gimp(3)
@both_targets
@pytest.mark.parametrize("touched", [False, True])
def test_a_filter_takes_the_place_of_the_layer(gimp, target, touched):
    image, ink, flats = start(gimp, target, PAGE, "hints=50,40:#f08228;150,100:#336699;5,5:white")
    if touched:
        paint(gimp, sheet(gimp, flats, "#f08228"), SPOT, PURPLE)
    gimp.flats(flats, "target=filter")
    assert colours(shown(gimp, image)) == [ORANGE, SLATE, WHITE]
    assert (flats in gimp.layers(image)) == ("hidden" in gimp.said()) == touched


def test_an_indexed_image_is_not_blackened_in_silence(gimp):
    image, ink = gimp.open(ROOMS.astype(np.uint8), palette=np.array([(0, 0, 0), (255, 255, 255)], np.uint8))
    with pytest.raises(GimpError, match="is indexed"):
        gimp.call("plug-in-flood-fill-flats", WITH_LAST_VALUES, image, ink, "", -1)
    assert gimp.layers(image) == [ink]
    gimp.said()
    gimp.flats(ink, "hints=50,40:navy")
    assert "#000080 becomes #000000" in gimp.said()


def test_a_grey_image_does_not_take_the_colours_in_silence(gimp):
    image, ink = gimp.open(INK[..., 2:].copy())
    gimp.said()
    gimp.flats(ink, "hints=50,40:#808080")
    assert "grey" not in gimp.said()
    gimp.flats(ink, "hints=50,40:red")
    assert "The image is grey: #ff0000 becomes" in gimp.said()


def test_repeat_on_the_lines_brings_their_flats_up_to_date(gimp):
    image, ink, flats = start(gimp)
    gimp.set_pixels(ink, widened(INK))
    gimp.call("plug-in-flood-fill-flats", WITH_LAST_VALUES, image, ink, "", -1)
    assert gimp.layers(image) == [ink, flats] and (seen(gimp, flats)[21:60, 21:95] == RED).all()


def test_colours_come_back_when_a_grey_image_becomes_rgb(gimp):
    image, ink, flats = start(gimp, lines=INK[..., 2:].copy())
    gimp.image_convert_rgb(image)
    gimp.flats(flats)
    assert colours(seen(gimp, flats)) == [RED, BLUE, CLEAR]


def load(gimp, version, target):
    """Each has the hints 50,40:#f08228;5,5:#3f8fc4;150,100:#336699, and then got a spot and a hole."""
    path = paths.ROOT / f"tests/gimp/flats-{version}-{target}.xcf"
    image = gimp.file_load(1, path, path)
    return image, *gimp.layers(image)


@both_targets
@pytest.mark.parametrize("version", ["1.3", "1.4"])
def test_a_saved_file_opens_with_its_hints_and_touch_ups(gimp, version, target):
    image, flats, ink = load(gimp, version, target)
    expected = np.zeros_like(INK)
    expected[FIRST], expected[SECOND], expected[OUTSIDE] = ORANGE, SLATE, WATER
    expected[SPOT], expected[HOLE] = PURPLE, CLEAR
    assert_idle(gimp, flats)
    assert np.array_equal(seen(gimp, flats)[ROOMS], expected[ROOMS])
    # Only the old hint at 150,100 can make the new one share the room.
    gimp.flats(flats, "hints=170,100:lime")
    expected[81:120, 161:180] = LIME
    assert np.array_equal(np.delete(seen(gimp, flats), 160, 1)[np.delete(ROOMS, 160, 1)],
                          np.delete(expected, 160, 1)[np.delete(ROOMS, 160, 1)])
    gimp.set_pixels(ink, widened(PAGE))
    gimp.flats(flats)
    assert seen(gimp, flats)[[40, 27, 52], [90, 27, 65]].tolist() == [ORANGE, PURPLE, CLEAR]
    if target == "layer-per-color":
        assert len(gimp.children(flats)) == 4 and sheet(gimp, flats, "Water")


@both_targets
def test_version_1_in_a_copy_of_the_image_asks_for_its_lines(gimp, target):
    image = load(gimp, "1.3", target)[0]
    for shift in 10, 20, 30:
        gimp.add_layer(image, np.roll(INK, shift, 0))
    image = gimp.image_duplicate(image)
    flats = gimp.layers(image)[3]
    with pytest.raises(GimpError, match="lines=NAME"):
        gimp.flats(flats)
    assert_recolours(gimp, flats, (150, 100), SECOND, "lines=Ink")
