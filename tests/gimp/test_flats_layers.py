"""plug-in-flood-fill-flats."""

import re

import numpy as np
import pytest

from support import scenes
from support.gimp import PRECISIONS, TYPES, GimpError

ROOMS = scenes.rooms()
PAGE = scenes.as_pixels(ROOMS)
INK = np.dstack([np.zeros_like(PAGE), 255 - PAGE[..., 0]])
FIRST, SECOND, OUTSIDE = (scenes.connected(ROOMS, *at) for at in ((50, 40), (150, 100), (0, 0)))
HINTS = "hints=50,40:red;150,100:blue;5,5:none "
RED, BLUE, LIME, CLEAR = [255, 0, 0, 255], [0, 0, 255, 255], [0, 255, 0, 255], [0] * 4
MULTIPLY, REPLACE = 30, 2

# As version 1 stores it. It must open whole in every later release.
VERSION_1 = """[Spanfill]
version=1
options=hints="50,40:red;150,100:blue" unhinted=empty detail=0.5 output=picture target=new-layer sample-merged=false
lines=77
hints=78
"""


def colours(pixels):
    """Of the first room, the second and the outside, which must each have one."""
    found = [np.unique(pixels[part] * (pixels[part][:, -1:] > 0), axis=0) for part in (FIRST, SECOND, OUTSIDE)]
    assert [len(part) for part in found] == [1] * 3
    return [part[0].tolist() for part in found]


def shown(gimp, image):
    copy = gimp.image_duplicate(image)
    layer = gimp.image_merge_visible_layers(copy, 1)
    gimp.layer_add_alpha(layer)
    return gimp.pixels(layer)


@pytest.mark.parametrize("lines", [PAGE, INK], ids=["paper", "transparency"])
@pytest.mark.parametrize("target", ["new-layer", "layer-per-color"])
@pytest.mark.parametrize("output", ["picture", "flats"])
def test_the_page_is_coloured_at_once(gimp, lines, target, output):
    image, layer = gimp.open(lines)
    flats, count = gimp.flats(layer, HINTS + f"target={target} output={output}")
    assert count == 3 and gimp.layers(image) == ([flats, layer] if lines is PAGE else [layer, flats])
    assert (gimp.layer_get_mode(flats) == MULTIPLY) == (lines is PAGE)
    assert np.array_equal(gimp.pixels(layer), lines)
    result = shown(gimp, image)
    assert colours(result) == [RED, BLUE, [255] * 4 if lines is PAGE else CLEAR]
    assert (result[~ROOMS] == (0, 0, 0, 255)).all()


def test_a_layer_for_each_colour(gimp):
    group, _ = gimp.flats(gimp.open(PAGE)[1], HINTS + "target=layer-per-color")
    parts = {gimp.item_get_name(part): colours(gimp.pixels(part)) for part in gimp.children(group)}
    assert parts == {"#ff0000": [RED, CLEAR, CLEAR], "#0000ff": [CLEAR, BLUE, CLEAR]}


def test_what_has_no_hint(gimp):
    layer = gimp.open(PAGE)[1]
    spread, empty, distinct = (colours(gimp.pixels(gimp.flats(layer, f"hints=50,40:red unhinted={unhinted}")[0]))
                               for unhinted in ("spread", "empty", "distinct"))
    assert spread == [RED] * 3 and empty == [RED, CLEAR, CLEAR]
    assert distinct[0] == RED and len(set(map(tuple, distinct))) == 3


@pytest.mark.parametrize("kind, precision, profile", [
    ("rgb", "u16", None), ("rgb", "float-linear", None), ("rgb", "u8", "ghostscript/a98.icc"), ("grey", "u8", None),
    ("grey", "u16-linear", None), ("grey", "u8", "ghostscript/sgray.icc"), ("indexed", "u8", None)])
@pytest.mark.parametrize("target", ["new-layer", "layer-per-color"])
def test_the_colour_is_gimps_own(gimp, kind, precision, profile, target):
    palette = np.array([(0, 0, 0), (255, 255, 255), (190, 100, 30)], np.uint8) if kind == "indexed" else None
    lines = (ROOMS.astype(np.uint8) if kind == "indexed"
             else scenes.as_pixels(ROOMS, 3 if kind == "rgb" else 1, TYPES[PRECISIONS[precision] // 100 * 100]))
    image, layer = gimp.open(lines, precision, palette, profile)
    flats, _ = gimp.flats(layer, f"hints=50,40:#c85a28 unhinted=empty target={target}")
    flats = gimp.children(flats)[0] if target == "layer-per-color" else flats
    ours = colours(gimp.pixels(flats))
    gimp.context_set_foreground((200, 90, 40))
    gimp.drawable_edit_fill(flats, 0)
    assert ours[0] == pytest.approx(gimp.pixels(flats)[40, 50].tolist(), rel=1e-4) and not any(ours[1] + ours[2])


@pytest.mark.parametrize("merged", [False, True])
def test_offsets_a_hints_layer_and_a_selection(gimp, merged):
    image = gimp.image_new(300, 300, 0)
    layer = gimp.add_layer(image, INK, (33, 7))
    scribble = gimp.add_layer(image, np.full((5, 5, 4), BLUE, np.uint8), (180, 105))
    gimp.image_select_rectangle(image, REPLACE, 83, 0, 300, 300)
    flats, _ = gimp.flats(layer, f"hints=50,40:red unhinted=empty sample-merged={merged}", scribble)
    assert gimp.drawable_offsets(flats) == ([0, 0] if merged else [33, 7])
    result = gimp.pixels(flats)[7:157, 33:233] if merged else gimp.pixels(flats)
    assert not result[:, :50, 3].any() and (result[21:60, 50:80] == RED).all() and (result[SECOND] == BLUE).all()


@pytest.mark.parametrize("target", ["new-layer", "layer-per-color"])
@pytest.mark.parametrize("merged", [False, True])
def test_flats_are_taken_up_again_from_a_file(gimp, tmp_path, target, merged):
    image, layer = gimp.open(PAGE)
    flats, _ = gimp.flats(layer, HINTS + f"target={target} sample-merged={merged}")
    gimp.item_set_name(flats, "Colours")
    image = gimp.save_and_load(image, tmp_path / "page.xcf")
    flats, layer = gimp.layers(image)
    lines = PAGE.copy()
    lines[100:140, 20:70], lines[101:139, 21:69] = 0, 255
    gimp.set_pixels(layer, lines)
    again, count = gimp.flats(gimp.children(flats)[0] if target == "layer-per-color" else flats,
                              "hints=150,100:lime;40,120:blue")
    assert count == 4 and gimp.layers(image) == [again, layer] and gimp.item_get_name(again) == "Colours"
    assert shown(gimp, image)[[40, 100, 120, 5], [50, 150, 40, 5]].tolist() == [RED, LIME, BLUE, [255] * 4]


@pytest.mark.parametrize("target", ["new-layer", "layer-per-color"])
def test_the_users_own_layers_and_mask_outlive_the_flats(gimp, target):
    image, layer = gimp.open(PAGE)
    group, _ = gimp.flats(layer, HINTS + "target=layer-per-color")
    shading = gimp.add_layer(image, INK)
    gimp.image_reorder_item(image, shading, group, 0)
    # If it showed, it would look different outside a masked group, which then stays a group.
    gimp.item_set_visible(shading, target != "new-layer")
    gimp.set_pixels(gimp.add_mask(group), PAGE[..., :1])
    again, _ = gimp.flats(group, f"target={target}")
    assert shading == (gimp.layers(image) if target == "new-layer" else gimp.children(again))[0]
    assert np.array_equal(gimp.pixels(gimp.layer_get_mask(again)), PAGE[..., :1])


@pytest.mark.only_in_gimp(3)
@pytest.mark.parametrize("output", ["picture", "flats"])
def test_kept_flats_follow_the_lines(gimp, tmp_path, output):
    image, layer = gimp.open(INK)
    assert gimp.flats(layer, HINTS + f"target=filter unhinted=empty output={output}") == [layer, 3]
    assert np.array_equal(gimp.pixels(layer), INK)
    image = gimp.save_and_load(image, tmp_path / "page.xcf")
    result = shown(gimp, image)
    assert colours(result) == [RED, BLUE, CLEAR]
    assert (result[20, 50].tolist() == [0, 0, 0, 255]) == (output == "picture")
    divided = INK.copy()
    divided[20:60, 60, 3] = 255
    gimp.set_pixels(gimp.layers(image)[0], divided)
    assert shown(gimp, image)[40, [50, 70], 3].tolist() == [255, 0]


def old_flats(gimp, record):
    image, layer = gimp.open(PAGE)
    scribble = gimp.add_layer(image, np.full((3, 3, 4), LIME, np.uint8))
    flats = gimp.add_layer(image, np.zeros_like(INK))
    gimp.item_set_tattoo(layer, 77)
    gimp.item_set_tattoo(scribble, 78)
    gimp.item_attach_parasite(flats, ("spanfill-flats", 1, record))
    return image, flats


def test_version_1_opens_whole(gimp):
    assert colours(gimp.pixels(gimp.flats(old_flats(gimp, VERSION_1)[1])[0])) == [RED, BLUE, LIME]


@pytest.mark.parametrize("record, options, words", [
    (VERSION_1, "hints=1,2", "is not a hint"), (VERSION_1, "hints=200,0:red", "the point 200,0 is outside"),
    (VERSION_1, "target=path", "new-layer|layer-per-color"), (VERSION_1, "detail=2", "0.0..1.0"),
    (VERSION_1, "x=3", 'no option "x"'), (VERSION_1.replace("version=1", "version=4"), "", "later version"),
    (VERSION_1.replace("version=1", "version=2"), "", "damaged"), (VERSION_1, "lines=Ink", 'named "Ink"'),
    ("junk", "", "damaged"), (VERSION_1.replace("77", "99"), "", "is gone"),
    (VERSION_1.replace("78", "99"), "", "is gone"), (VERSION_1, "lock", "are locked"),
], ids=lambda value: value[-12:].strip())
def test_an_error_loses_nothing(gimp, record, options, words):
    image, flats = old_flats(gimp, record)
    gimp.item_set_lock_content(flats, options == "lock")
    gimp.image_clean_all(image)
    before = gimp.layers(image)
    with pytest.raises(GimpError, match=re.escape(words)):
        gimp.flats(flats, options.replace("lock", ""))
    assert gimp.layers(image) == before and not gimp.image_is_dirty(image)


@pytest.mark.parametrize("tag, stays", [("1 coat", False), ("1 cloak", True)])
def test_a_name_from_the_dialog_does_not_make_a_layer_the_users(gimp, tag, stays):
    """The tag is as version 1.5 writes it. A layer whose colour is gone stays only if the user has touched it."""
    image, layer = gimp.open(PAGE)
    group, _ = gimp.flats(layer, "hints=50,40:red;5,5:blue target=layer-per-color")
    part = gimp.image_get_layer_by_name(image, "#ff0000")
    gimp.item_set_name(part, "coat")
    gimp.item_attach_parasite(part, ("spanfill-flats-name", 1, tag))
    gimp.flats(group, "hints=50,40:blue")
    assert (part in gimp.children(group)) == stays


@pytest.mark.parametrize("target", ["new-layer", "layer-per-color"])
def test_an_area_past_the_edge_outlives_saving_and_later_hints(gimp, tmp_path, target):
    image, layer = gimp.open(PAGE)
    flats, _ = gimp.flats(layer, f"hints=5,5:none;50,40:red target={target}")
    gimp.flats(flats, "hints=area(-9,30, 60,30, 60,50, -9,50):lime")
    image = gimp.save_and_load(image, tmp_path / "page.xcf")
    gimp.flats(gimp.layers(image)[0], "hints=70,55:blue;150,100:red")
    assert shown(gimp, image)[[40, 40, 55, 100, 60], [0, 50, 70, 150, 5]].tolist() == [LIME, LIME, BLUE, RED, [255] * 4]
