"""What GIMP 3 adds: it runs the operation in its own process, and can keep it on a layer."""

import re

import numpy as np
import pytest
from PIL import Image

from support import drawings, paths, scenes
from support.gimp import NONINTERACTIVE, PRECISIONS, TYPES, WITH_LAST_VALUES, Gimp, GimpError

PAPER = scenes.rooms()
PAGE = scenes.as_pixels(PAPER)
FIRST, SECOND = (scenes.connected(PAPER, *seed) for seed in ((50, 40), (150, 100)))
only_in_gimp_3 = pytest.mark.only_in_gimp(3)


def seen(gimp, image):
    """From a copy, because GIMP redraws a filtered layer only where it was last painted."""
    return gimp.pixels(gimp.image_flatten(gimp.image_duplicate(image)))


@pytest.fixture(scope="module")
def plug_in_alone():
    with Gimp(paths.new_home(module=False)) as gimp:
        yield gimp


@only_in_gimp_3
def test_gimp_paints_the_plain_fills_itself():
    with Gimp(G_MESSAGES_DEBUG="spanfill") as gimp:
        image, layer = gimp.open(PAGE)
        gimp.fill(layer, "x=50 y=40")
        gimp.fill(layer, "x=150 y=100 algorithm=queue")
        floods = re.findall(r"\((gimp|flood-fill)\S*\): spanfill-DEBUG.*algorithm=(\w+)", gimp.log.read_text())
    assert set(floods) == {("flood-fill", "auto"), ("gimp", "auto"), ("flood-fill", "queue")}


@only_in_gimp_3
@pytest.mark.parametrize("precision, channels, profile, options", [
    ("u8", 3, None, "edge=clean close-gaps=6"), ("u8", 4, None, "mode=erase edge=clean"),
    ("u8", 1, None, "edge=soft threshold=90"), ("u16", 2, "ghostscript/sgray.icc", "feather=5 opacity=0.6"),
    ("u16-linear", 3, "ghostscript/a98.icc", "grow=3 color=#20c04080"), ("half", 4, None, "match=floating wrap=true"),
    ("float-linear", 4, None, "seeds=2,2;128,128 connectivity=8 metric=delta-e"),
    ("u8", 3, "ghostscript/rommrgb.icc", "match=boundary boundary-color=#202020 threshold=40")])
def test_both_ways_give_the_same_pixels_and_results(gimp, plug_in_alone, precision, channels, profile, options):
    drawn = drawings.inked_shape(1, (0, 0, 0), (255, 255, 255), (200, 30, 30))[0] / 255
    values = np.dstack([drawn[..., :1 if channels < 3 else 3]] + [np.ones(drawn.shape[:2])] * (channels % 2 == 0))
    pixels = scenes.quantise(values, TYPES[PRECISIONS[precision] // 100 * 100])
    reports, results = [], []
    for host in gimp, plug_in_alone:
        image, layer = host.open(pixels, precision, profile=profile)
        host.layer_set_offsets(layer, 7, -9)
        reports.append(host.fill(layer, "x=128 y=128 color=#c85a28 " + options))
        results.append(host.pixels(layer))
    assert reports[0] == reports[1] and reports[0][0] > 1000
    # Each process has babl pick its own conversions, which round a blend differently.
    assert np.allclose(*results, rtol=0, atol=1 if pixels.dtype.kind == "u" else 1e-3)
    assert not np.array_equal(results[0], pixels)


@only_in_gimp_3
def test_a_kept_fill_follows_the_ink(gimp):
    image, layer = gimp.open(PAGE)
    assert gimp.fill(layer, "x=30 y=40 color=red target=filter") == [59 * 39, 21, 21, 59, 39]
    assert np.array_equal(gimp.pixels(layer), PAGE) and len(gimp.drawable_get_filters(layer)) == 1
    assert np.array_equal(seen(gimp, image), np.where(FIRST[..., None], (255, 0, 0), PAGE))
    divided = PAGE.copy()
    divided[:, 50] = 0
    gimp.set_pixels(layer, divided)
    left = FIRST & (np.arange(200) < 50)
    assert np.array_equal(seen(gimp, image), np.where(left[..., None], (255, 0, 0), divided))


def keep_fill(gimp, layer):
    gimp.fill(layer, "x=30 y=40 color=red target=filter")


def keep_flats(gimp, layer):
    gimp.flats(layer, "hints=30,40:red unhinted=empty target=filter")


@only_in_gimp_3
@pytest.mark.parametrize("keep", [keep_fill, keep_flats])
@pytest.mark.parametrize("way", ["export", "duplicate", "copy", "xcf"])
def test_a_later_selection_does_not_move_a_kept_filter(gimp, tmp_path, keep, way):
    """Moved by the selection's corner, the point would be in the other room."""
    image, layer = gimp.open(PAGE)
    keep(gimp, layer)
    gimp.image_select_rectangle(image, 2, 110, 55, 50, 50)
    if way == "export":
        gimp.file_save(NONINTERACTIVE, image, tmp_path / "page.png")
        result = np.array(Image.open(tmp_path / "page.png").convert("RGB"))
    else:
        if way == "copy":
            gimp.image_insert_layer(image, gimp.layer_copy(layer, False), 0, 0)
            gimp.image_remove_layer(image, layer)
        else:
            image = gimp.image_duplicate(image) if way == "duplicate" else gimp.save_and_load(image, tmp_path / "a.xcf")
        gimp.selection_none(image)
        # One more copy, with nothing selected, would put a shifted filter right.
        result = gimp.pixels(gimp.image_flatten(image))
    assert (result[FIRST] == (255, 0, 0)).all() and (result[SECOND] == 255).all()


@only_in_gimp_3
@pytest.mark.parametrize("keep, name", [(keep_fill, "Flood Fill (Spanfill)"), (keep_flats, "Flats (Spanfill)")])
def test_without_spanfill_gimp_says_what_a_file_needs(gimp, plug_in_alone, tmp_path, keep, name):
    image, layer = gimp.open(PAGE)
    keep(gimp, layer)
    gimp.save_and_load(image, tmp_path / "page.xcf")
    plug_in_alone.file_load(NONINTERACTIVE, tmp_path / "page.xcf", "")
    assert name in plug_in_alone.said()


@only_in_gimp_3
def test_flats_that_replace_a_filter_keep_its_name_and_opacity(gimp):
    image, layer = gimp.open(PAGE)
    gimp.evaluate(f'''(gimp-drawable-append-new-filter {layer} "spanfill:flats" "Night" LAYER-MODE-REPLACE 0.5
                      #:hints "30,40:red")''')
    [old] = gimp.drawable_get_filters(layer)
    gimp.call("plug-in-flood-fill-flats", WITH_LAST_VALUES, image, layer, "", -1)
    [kept] = gimp.drawable_get_filters(layer)
    assert kept != old
    assert (gimp.drawable_filter_get_name(kept), gimp.drawable_filter_get_opacity(kept)) == ("Night", 0.5)


@only_in_gimp_3
def test_in_an_appimage_only_a_filter_is_refused():
    with Gimp(paths.new_home(module=False), APPDIR="/mounted") as gimp:
        image, layer = gimp.open(PAGE)
        for keep in keep_fill, keep_flats:
            with pytest.raises(GimpError, match="does not work in the AppImage of GIMP 3.0"
                               if paths.GIMP_SERIES == "3.0" else "GIMP lacks this version of the operation"):
                keep(gimp, layer)
        gimp.fill(layer, "x=30 y=40 color=red")
        assert np.array_equal(gimp.pixels(layer), np.where(FIRST[..., None], (255, 0, 0), PAGE))


@only_in_gimp_3
def test_a_fill_goes_under_a_kept_one(gimp):
    image, layer = gimp.open(PAGE)
    gimp.fill(layer, "x=30 y=40 color=red target=filter")
    gimp.fill(layer, "x=150 y=100 color=blue")
    assert np.array_equal(gimp.pixels(layer), np.where(SECOND[..., None], (0, 0, 255), PAGE))
    assert len(gimp.drawable_get_filters(layer)) == 1


@only_in_gimp_3
def test_what_cannot_be_kept_is_refused(gimp, plug_in_alone):
    image, layer = gimp.open(PAGE)
    for drawable, options, reference, words in (
            (layer, "sample-merged=true", -1, "cannot use"), (layer, "source=pattern", -1, "cannot use"),
            (layer, "", layer, "cannot use"), (gimp.add_mask(layer), "", -1, "needs a layer"),
            (layer, "x=900", -1, "outside the picture")):
        with pytest.raises(GimpError, match=words):
            gimp.fill(drawable, "target=filter " + options, reference)
    gimp.image_select_rectangle(image, 2, 5, 5, 50, 50)
    with pytest.raises(GimpError, match="select nothing first"):
        gimp.fill(layer, "target=filter")
    assert gimp.drawable_get_filters(layer) == []
    with pytest.raises(GimpError, match="GIMP lacks this version of the operation spanfill:flood-fill"):
        plug_in_alone.fill(plug_in_alone.open(PAGE)[1], "target=filter")


@pytest.mark.only_in_gimp(2)
def test_gimp_2_keeps_no_filter(gimp):
    with pytest.raises(GimpError, match="target=filter needs GIMP 3"):
        gimp.fill(gimp.open(PAGE)[1], "target=filter")


@only_in_gimp_3
def test_there_must_be_one_drawable(gimp):
    image, layer = gimp.open(PAGE)
    with pytest.raises(GimpError, match="give one layer, mask or channel, and not 2"):
        gimp.call("plug-in-flood-fill-full", NONINTERACTIVE, image, [layer, layer], "", -1)


@only_in_gimp_3
def test_filters_saved_by_version_1_0_open_with_the_same_pixels(gimp):
    """The file has PAGE with two filters: seeds=50,40;150,100 color=#102030 algorithm=span connectivity=4 metric=sum
    threshold=20.5 close-gaps=3, and then x=150 y=100 color=#ff0000 match=boundary boundary-color=black grow=-2."""
    image = gimp.file_load(NONINTERACTIVE, paths.ROOT / "tests/gimp/filters-1.0.xcf", "")
    [layer] = gimp.layers(image)
    assert np.array_equal(gimp.pixels(layer), PAGE) and len(gimp.drawable_get_filters(layer)) == 2
    expected = np.where((FIRST | SECOND)[..., None], (16, 32, 48), PAGE)
    expected[83:118, 123:178] = 255, 0, 0
    assert np.array_equal(seen(gimp, image), expected)


@only_in_gimp_3
def test_a_filter_saved_by_version_1_5_stays_in_place(gimp):
    """The file has PAGE, with the filter of keep_fill."""
    image = gimp.file_load(NONINTERACTIVE, paths.ROOT / "tests/gimp/filters-1.5.xcf", "")
    [layer] = gimp.layers(image)
    gimp.image_select_rectangle(image, 2, 110, 55, 50, 50)
    gimp.image_insert_layer(image, gimp.layer_copy(layer, False), 0, 0)
    gimp.selection_none(image)
    assert np.array_equal(gimp.pixels(gimp.image_flatten(image)), np.where(FIRST[..., None], (255, 0, 0), PAGE))
