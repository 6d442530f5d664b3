"""A second run after changes that only registering the page can explain, and after work on its layers."""

import numpy as np
import pytest
from scipy import ndimage

from support import paths, scenes
from support.gimp import NONINTERACTIVE, WITH_LAST_VALUES, Gimp, GimpError
from test_flats_edits import (HOLE, ORANGE, PURPLE, SLATE, SPOT, TRANSFORMS, WATER, WHITE, YELLOW, assert_idle,
                              assert_recolours, both_targets, given, paint, seen, sheet, start, widened)
from test_flats_layers import BLUE, CLEAR, FIRST, INK, LIME, OUTSIDE, PAGE, RED, REPLACE, SECOND, colours, shown

THREE = "hints=50,40:red;150,100:blue;5,5:yellow"
WIDE_ROOM = np.s_[21:60, 21:95]
BOX = np.zeros_like(INK)
BOX[20:61, 20:81, 3], BOX[22:59, 22:79] = 255, 0


def repeat(gimp, layer):
    gimp.call("plug-in-flood-fill-flats", WITH_LAST_VALUES, gimp.item_get_image(layer), layer, "", -1)


def duplicate(gimp, layer):
    image, copy = gimp.item_get_image(layer), gimp.layer_copy(layer, True)
    gimp.image_insert_layer(image, copy, 0, 0)
    return copy


def names(gimp, group):
    return [gimp.item_get_name(layer) for layer in gimp.children(group)]


def test_a_gradient_on_the_background_loses_no_hint(gimp):
    hints = "50,40:red;150,100:blue;5,5:yellow;area(130,85,145,85,145,95):lime"
    image, ink, flats = start(gimp, lines=widened(INK), options="hints=" + hints)
    gradient = np.dstack([*np.indices((150, 200)), np.full((150, 200, 2), 255)]).astype(np.uint8)
    outside = (gimp.pixels(flats) == YELLOW).all(2)
    paint(gimp, flats, outside, gradient[outside])
    gimp.set_pixels(ink, INK)
    gimp.flats(flats)
    result = gimp.pixels(flats)
    assert np.array_equal(result[outside], gradient[outside]) and (result[FIRST] == RED).all()
    assert not (result[21:60, 82:95] == RED).all(2).any() and given(gimp, flats) == hints and "Flats" not in gimp.said()


@pytest.mark.parametrize("change", ["crop", "scale", "scale, and paint later"])
def test_a_rim_light_is_no_seam(gimp, change):
    image, ink, flats = start(gimp, options=THREE)
    rim, line = (np.s_[16:55, 72:75], np.s_[15:56, 75]) if change == "crop" else (np.s_[44:118, 154:160],
                                                                                  np.s_[38:124, 157:166])
    if "later" not in change:
        paint(gimp, flats, np.s_[21:60, 77:80], WHITE)
    gimp.image_crop(image, 195, 145, 5, 5) if change == "crop" else gimp.image_scale(image, 400, 300)
    gimp.flats(flats, "hints=%s:#000080" % ("145,95" if change == "crop" else "301,201"))
    if "later" in change:
        paint(gimp, flats, rim, WHITE)
    painted = (gimp.pixels(flats) == WHITE).all(2)
    lines = gimp.pixels(ink)
    lines[line] = 0
    lines[line[0], 180 if change != "crop" else 90] = 0, 0, 0, 255
    gimp.set_pixels(ink, lines)
    gimp.flats(flats)
    assert painted[rim].sum() > 100 and (gimp.pixels(flats)[painted] == WHITE).all()


@both_targets
def test_a_page_that_is_cropped_flipped_and_scaled_at_once_keeps_its_hints(gimp, target):
    image, ink, flats = start(gimp, target, widened(INK), "hints=50,40:red;150,100:blue;150,30:yellow")
    gimp.image_crop(image, 180, 125, 12, 8)
    gimp.image_flip(image, 0)
    gimp.image_scale(image, 270, 188)
    gimp.flats(flats, "hints=10,10:yellow")
    dots = [[int(number) for number in hint.split(":")[0].split(",")] for hint in given(gimp, flats).split(";")]
    assert np.abs(np.subtract(dots[:3], [[212, 48], [62, 139], [62, 33]])).max() <= 2
    assert seen(gimp, flats)[[48, 139, 33], [212, 62, 62]].tolist() == [RED, BLUE, YELLOW]


@pytest.mark.parametrize("name, step", [("flip", 1), ("turn", 2), ("crop", 1), ("scale", 3)])
def test_a_slight_correction_is_followed_through_a_transform(gimp, name, step):
    act, follow = TRANSFORMS[name]
    image, ink, flats = start(gimp, options="hints=50,40:red;150,100:blue;100,20:yellow")
    lines = INK.copy()
    lines[20:61, 50 + step:81 + step] = INK[20:61, 50:81]
    gimp.set_pixels(ink, lines)
    act(gimp, image)
    gimp.flats(flats)
    paper, result = lines[..., 3] == 0, gimp.pixels(flats)
    for at, colour in ((50, 40), RED), ((5, 5), YELLOW):
        region = follow(scenes.connected(paper, *at))
        assert (result[ndimage.binary_erosion(region, iterations=2) if name == "scale" else region] == colour).all()


def test_no_sliver_of_a_colour_outlives_its_hint_after_a_turn(gimp):
    image, ink, flats = start(gimp, lines=BOX, options="hints=50,40:red;5,5:yellow")
    gimp.image_rotate(image, 0)
    gimp.flats(flats, "hints=area(0,0,2,0,2,2):white")
    gimp.flats(flats, "hints=" + ";".join(given(gimp, flats).split(";")[:2]).replace("red", "lime"))
    result = gimp.pixels(flats)
    assert (result == LIME).all(2).sum() > 2000 and not (result == RED).all(2).any()


@both_targets
@pytest.mark.parametrize("size", [(400, 300), (260, 195), (150, 112), (800, 600)])
def test_no_rim_of_a_colour_outlives_its_hint_after_scaling(gimp, target, size):
    image, ink, flats = start(gimp, target, BOX, "hints=50,40:red;5,5:blue")
    gimp.image_scale(image, *size)
    gimp.flats(flats, "hints=area(0,0,2,0,2,2):black")
    gimp.flats(flats, "hints=" + given(gimp, flats).split(";")[0].replace("red", "lime"))
    result = seen(gimp, flats)
    assert (result == LIME).all(2).mean() > 0.07 and not result[..., 0].any()


@pytest.mark.parametrize("change", ["line", "neighbour"])
def test_a_shadow_between_the_colours_at_its_border_is_no_seam(gimp, change):
    """Half red and half yellow is what scaling makes of this border too."""
    shadow = [255, 160, 0, 255]
    image, ink, flats = start(gimp, lines=BOX, options="hints=50,40:red;5,5:yellow")
    paint(gimp, flats, np.s_[21:60, 72:80], shadow)
    gimp.image_scale(image, 400, 300)
    gimp.flats(flats, "hints=area(0,0,2,0,2,2):white")
    painted = (gimp.pixels(flats) == shadow).all(2)
    if change == "line":
        gimp.set_pixels(ink, gimp.pixels(ink)[:, np.r_[:150, 110:360]])
        gimp.flats(flats)
    else:
        gimp.flats(flats, "hints=" + given(gimp, flats).split(";")[1].replace("yellow", "blue"))
    result = gimp.pixels(flats)
    assert (result[80, 175] == (RED if change == "line" else BLUE)).all()
    assert painted.sum() > 800 and (result[painted] == shadow).all()


@pytest.mark.parametrize("moved", ["lines", "flats"])
def test_a_nudge_counts_the_same_before_a_flip(gimp, moved):
    image, ink, flats = start(gimp, options=THREE)
    gimp.layer_set_offsets(ink if moved == "lines" else flats, 3, 2)
    gimp.image_flip(image, 0)
    if moved == "flats":
        return assert_idle(gimp, flats)
    gimp.flats(flats)
    result = np.fliplr(seen(gimp, flats))[2:, 3:]
    for part, colour in (FIRST, RED), (SECOND, BLUE), (OUTSIDE, YELLOW):
        assert (result[part[:-2, :-3]] == colour).all()


@pytest.mark.parametrize("is_recorded", [False, True])
def test_shading_beyond_the_lines_does_not_widen_a_page_that_is_scaled(gimp, is_recorded):
    image, ink, flats = start(gimp, "layer-per-color", options=THREE)
    gimp.image_resize(image, 240, 190, 0, 0)
    gimp.image_reorder_item(image, gimp.add_layer(image, np.zeros((190, 240, 4), np.uint8)), flats, 0)
    if is_recorded:
        gimp.flats(flats, "hints=150,100:lime")
    gimp.image_scale(image, 480, 380)
    assert_idle(gimp, flats)
    gimp.flats(flats, "hints=390,290:#000080")
    result = shown(gimp, image)
    assert result[295, 395].tolist() == [0, 0, 128, 255] and not result[304:, :, 3].any() | result[:, 404:, 3].any()


def test_a_region_whose_hint_is_cropped_away_keeps_its_colour(gimp):
    image, ink, flats = start(gimp, options=THREE)
    gimp.image_crop(image, 190, 140, 10, 10)
    gimp.flats(flats, "hints=40,30:lime")
    assert "outside the page" in gimp.said() and (gimp.pixels(flats)[OUTSIDE[10:, 10:]] == YELLOW).all()


def test_flats_that_were_warped_are_adopted(gimp):
    image, ink, flats = start(gimp, options=THREE)
    for layer in ink, flats:
        gimp.set_pixels(layer, ndimage.rotate(gimp.pixels(layer), 15, reshape=False, order=0, mode="nearest"))
    assert_idle(gimp, flats)
    assert "no longer fit" in gimp.said()


@both_targets
@pytest.mark.parametrize("change", ["hue", "convert", "assign"])
@pytest.mark.sampled(2)
def test_flats_follow_the_lines_after_their_colours_have_changed(gimp, target, change):
    image, ink, flats = start(gimp, target, widened(INK), "hints=50,40:#f08228;150,100:#336699;5,5:#3f8fc4")
    if change == "hue":
        for layer in gimp.children(flats) if target == "layer-per-color" else [flats]:
            gimp.drawable_hue_saturation(layer, 0, 70, 0, 0, 0)
    elif change == "convert":
        gimp.convert_profile(image, "/usr/share/color/icc/ghostscript/a98.icc")
    else:
        gimp.set_profile(image, "/usr/share/color/icc/ghostscript/a98.icc")
    first, second, outside = seen(gimp, flats)[[40, 100, 5], [50, 150, 5]].tolist()
    assert (first == ORANGE) == (change == "assign")
    gimp.set_pixels(ink, INK)
    gimp.flats(flats)
    assert colours(seen(gimp, flats)) == [first, second, outside]
    assert ("50,40:#f08228" in given(gimp, flats)) == (change != "hue")
    assert target == "new-layer" or len(gimp.children(flats)) == 3


def test_made_up_colours_outlive_a_new_region(gimp):
    lines = np.zeros((280, 280, 4), np.uint8)
    lines[40::40, :, 3] = lines[:, 40::40, 3] = 255
    image, ink, flats = start(gimp, lines=lines, options="")
    before = gimp.pixels(flats)
    lines[8:30, 8:30, 3], lines[9:29, 9:29, 3] = 255, 0
    gimp.set_pixels(ink, lines)
    gimp.flats(flats)
    after = gimp.pixels(flats)
    assert np.array_equal(after[20::40, 34::40], before[20::40, 34::40])
    assert len(np.unique(after.reshape(-1, 4), axis=0)) == len(np.unique(before.reshape(-1, 4), axis=0)) + 1


@both_targets
@pytest.mark.parametrize("use", ["figure", "frame"])
def test_a_copy_of_the_flats_follows_the_copy_of_their_lines(gimp, target, use):
    image, ink, flats = start(gimp, target)
    before = seen(gimp, flats)
    copy, ink_copy = duplicate(gimp, flats), duplicate(gimp, ink)
    down = 25 if use == "figure" else 0
    for layer in copy, ink_copy:
        gimp.layer_set_offsets(layer, 0, down)
    for layer in ink, flats:
        gimp.item_set_visible(layer, use == "figure")
    gimp.set_pixels(ink_copy, widened(INK))
    gimp.flats(copy, "hints=150,100:lime")
    result = seen(gimp, copy)[down:]
    assert (result[WIDE_ROOM] == RED).all() and (result[SECOND[:150 - down]] == LIME).all()
    assert np.array_equal(seen(gimp, flats), before)
    assert_idle(gimp, flats)


def test_an_edited_copy_does_not_stand_in_for_deleted_lines(gimp):
    image, ink, flats = start(gimp)
    copy = duplicate(gimp, ink)
    gimp.image_remove_layer(image, ink)
    assert_idle(gimp, flats)
    gimp.set_pixels(copy, widened(INK))
    with pytest.raises(GimpError, match="is gone.*lines=NAME"):
        gimp.flats(flats)


def test_a_patch_of_the_flats_is_not_taken_for_them(gimp):
    image, ink, flats = start(gimp)
    patch = duplicate(gimp, flats)
    gimp.layer_resize(patch, 30, 30, -60, -30)
    before = gimp.pixels(patch)
    gimp.set_pixels(ink, widened(INK))
    repeat(gimp, ink)
    assert (gimp.pixels(flats)[WIDE_ROOM] == RED).all() and np.array_equal(gimp.pixels(patch), before)


def test_repeat_on_shading_in_the_group_edits_the_flats(gimp):
    image, ink, flats = start(gimp, "layer-per-color")
    shading = gimp.add_layer(image, np.full((9, 9, 4), PURPLE, np.uint8))
    gimp.image_reorder_item(image, shading, flats, 0)
    gimp.set_pixels(ink, widened(INK))
    repeat(gimp, shading)
    assert (seen(gimp, flats)[WIDE_ROOM] == RED).all() and len(gimp.children(flats)) == 3


@pytest.mark.parametrize("how", ["mask", pytest.param("filter", marks=pytest.mark.only_in_gimp(3))])
def test_a_line_that_does_not_show_divides_nothing(gimp, how):
    lines = INK.copy()
    lines[:, 100] = 0, 0, 0, 255 if how == "mask" else 110
    image, ink = gimp.open(lines)
    assert gimp.flats(ink, "hints=5,5:red unhinted=empty")[1] == 4
    if how == "mask":
        paint(gimp, gimp.add_mask(ink), np.s_[:, 100], 0)
    else:
        gimp.evaluate(f'(gimp-drawable-append-new-filter {ink} "gimp:threshold-alpha" "" LAYER-MODE-REPLACE 1.0)')
    flats, count = gimp.flats(ink, "hints=5,5:red unhinted=empty")
    assert count == 3 and colours(gimp.pixels(flats)) == [CLEAR, CLEAR, RED]


def test_a_safety_copy_is_named_after_its_colour(gimp):
    image, ink, flats = start(gimp, "layer-per-color", options="hints=50,40:#336699;150,100:#336699;5,5:none")
    paint(gimp, sheet(gimp, flats, "#336699"), SPOT, PURPLE)
    gimp.flats(flats, "hints=50,40:lime")
    assert names(gimp, flats) == ["#336699 (2)", "#336699", "#00ff00"]


def test_a_layer_takes_its_new_colour_where_it_stands(gimp):
    image, ink, flats = start(gimp, "layer-per-color")
    skin = sheet(gimp, flats)
    gimp.item_set_name(skin, "Skin")
    gimp.flats(flats, "hints=50,40:lime;150,100:yellow")
    assert names(gimp, flats) == ["Skin", "#ffff00"] and colours(gimp.pixels(skin)) == [LIME, CLEAR, CLEAR]


def test_touch_ups_give_way_to_a_later_hint(gimp):
    image, ink, flats = start(gimp)
    paint(gimp, flats, SPOT, PURPLE)
    paint(gimp, flats, np.s_[90:95, 130:135], PURPLE)
    group, _ = gimp.flats(flats, "target=layer-per-color")
    assert_recolours(gimp, group, (50, 40), FIRST)
    assert '"Touch-ups (2)" still has it' in gimp.said() and seen(gimp, group)[92, 132].tolist() == PURPLE


@both_targets
def test_another_target_keeps_clipping_and_blend_space(gimp, target):
    image, ink, flats = start(gimp, target, PAGE // 2 + 60)
    gimp.layer_set_mode(flats, 23)
    gimp.layer_set_blend_space(flats, 1)
    gimp.layer_set_composite_mode(flats, 3)
    before = shown(gimp, image)
    other, _ = gimp.flats(flats, "target=" + {"new-layer": "layer-per-color"}.get(target, "new-layer"))
    assert np.array_equal(shown(gimp, image), before) and gimp.layer_get_composite_mode(other) == 3


@pytest.mark.parametrize("obstacle, words", [("floating", "floating selection"), ("shading", "would look different")])
def test_a_conversion_that_would_change_the_picture_is_refused(gimp, obstacle, words):
    image, ink, flats = start(gimp, "layer-per-color", PAGE)
    if obstacle == "shading":
        gimp.image_reorder_item(image, gimp.add_layer(image, np.full((30, 30, 4), PURPLE, np.uint8)), flats, 0)
    else:
        gimp.image_select_rectangle(image, REPLACE, 30, 30, 9, 9)
        gimp.edit_copy(ink)
        gimp.edit_paste(sheet(gimp, flats), False)
    gimp.image_clean_all(image)
    with pytest.raises(GimpError, match=words):
        gimp.flats(flats, "target=new-layer")
    assert not gimp.image_is_dirty(image)


# Debian's GIMP 2.10 has no Python, and so no OpenRaster.
@pytest.mark.parametrize("name", ["page.psd", pytest.param("page.ora", marks=pytest.mark.only_in_gimp(3))])
def test_a_group_is_taken_up_after_another_programs_file(gimp, tmp_path, name):
    image, ink, flats = start(gimp, "layer-per-color", options=THREE)
    gimp.item_set_name(sheet(gimp, flats), "Skin")
    gimp.export(image, tmp_path / name)
    image = gimp.file_load(NONINTERACTIVE, tmp_path / name, tmp_path / name)
    ink, flats = gimp.layers(image)
    assert_recolours(gimp, flats, (150, 100), SECOND, "lines=Ink")
    gimp.set_pixels(ink, widened(INK))
    gimp.flats(flats)
    assert (seen(gimp, sheet(gimp, flats, "Skin"))[WIDE_ROOM] == RED).all() and len(gimp.children(flats)) == 3


@both_targets
def test_naming_the_lines_gets_past_a_damaged_record(gimp, target):
    image, ink, flats = start(gimp, target)
    gimp.item_attach_parasite(flats, ("spanfill-flats", 1, "junk"))
    with pytest.raises(GimpError, match="damaged.*lines=NAME"):
        gimp.flats(flats)
    assert_recolours(gimp, flats, (150, 100), SECOND, "lines=Ink")
    assert "its own colours take their place" in gimp.said() and gimp.item_is_group(flats) == (target != "new-layer")
    assert_idle(gimp, flats)


@pytest.mark.only_in_gimp(3)
def test_repeat_leaves_a_hidden_filter_hidden(gimp):
    image, ink = gimp.open(PAGE)
    gimp.flats(ink, THREE + " target=filter")
    gimp.drawable_filter_set_visible(*gimp.drawable_get_filters(ink), False)
    repeat(gimp, ink)
    assert colours(shown(gimp, image)) == [WHITE] * 3 and len(gimp.drawable_get_filters(ink)) == 1


@both_targets
def test_a_saved_file_keeps_its_hints_through_a_flip(gimp, target):
    path = paths.ROOT / f"tests/gimp/flats-1.4-{target}.xcf"
    image = gimp.file_load(NONINTERACTIVE, path, path)
    flats, ink = gimp.layers(image)
    gimp.image_flip(image, 0)
    assert_recolours(gimp, flats, (49, 100), np.fliplr(SECOND))
    assert given(gimp, flats) == "149,40:#f08228;194,5:#3f8fc4;49,100:lime"


def test_a_saved_record_of_version_3_knows_its_seams(gimp):
    """It was made as the older files were, doubled in size, and then given the hint 15,15:#3f8fc4."""
    path = paths.ROOT / "tests/gimp/flats-record-3.xcf"
    flats, ink = gimp.layers(gimp.file_load(NONINTERACTIVE, path, path))
    assert "version=3" in gimp.item_get_parasite(flats, "spanfill-flats")[2]
    assert_idle(gimp, flats)
    gimp.set_pixels(ink, widened(PAGE).repeat(2, 0).repeat(2, 1))
    gimp.flats(flats)
    expected = np.full_like(INK, WATER)
    expected[scenes.connected(widened(PAGE)[..., 0] > 0, 50, 40)], expected[SECOND] = ORANGE, SLATE
    expected[SPOT], expected[HOLE] = PURPLE, CLEAR
    result = gimp.pixels(flats)[::2, ::2]
    assert np.array_equal(result[36:47, 24:93], expected[36:47, 24:93])
    assert np.array_equal(*(pixels[[27, 52, 100, 5], [27, 65, 150, 5]] for pixels in (result, expected)))


def test_shading_that_looks_the_same_outside_the_group_moves_out(gimp):
    image, ink, flats = start(gimp, "layer-per-color")
    shading = gimp.add_layer(image, np.full((30, 30, 4), PURPLE, np.uint8))
    gimp.image_reorder_item(image, shading, flats, 0)
    before = shown(gimp, image)
    merged, _ = gimp.flats(flats, "target=new-layer")
    assert gimp.layers(image) == [ink, shading, merged] and np.array_equal(shown(gimp, image), before)


def test_a_page_past_the_limits_is_refused_before_its_layers_are_merged(gimp):
    """Merging would take 10 GB."""
    image, ink = gimp.open(INK)
    gimp.image_resize(image, 50000, 50000, 0, 0)
    with pytest.raises(GimpError, match="limit"):
        gimp.flats(ink, "sample-merged=true")
    assert gimp.layers(image) == [ink]


def test_no_cancel_can_leave_undo_frozen_and_a_kill_loses_no_hint(tmp_path):
    with Gimp(LD_PRELOAD=str(paths.BUILD / f"tests/libundo-watch-{paths.GIMP_VERSION}.so"),
              KILL_IF_THERE=str(tmp_path / "kill")) as gimp:
        image, ink, flats = start(gimp)
        gimp.flats(flats, "hints=150,100:lime target=layer-per-color")
        said = gimp.said()
        assert "frozen without Cancel" in said and "frozen with Cancel" not in said
        image, ink, flats = start(gimp)
        (tmp_path / "kill").touch()
        with pytest.raises(GimpError):
            gimp.flats(flats, "hints=150,100:lime")
        assert gimp.image_undo_is_enabled(image)
        flats = gimp.layers(gimp.save_and_load(image, tmp_path / "page.xcf"))[1]
        assert given(gimp, flats) == "50,40:red;5,5:none;150,100:lime"
