"""An error names its cause, and nothing is lost."""

import contextlib
import os
import re
import signal
import time

import numpy as np
import pytest

from support import scenes
from support.gimp import NONINTERACTIVE, GimpError, to_scheme

PAGE = scenes.as_pixels(scenes.rooms(), 4)
GREEN, ALPHA = 1, 5


@contextlib.contextmanager
def without_a_trace(gimp, image, layer):
    """Every undo step, even an empty one, makes an image dirty."""
    def state():
        parent = gimp.item_get_parent(layer)
        return (gimp.pixels(layer).tobytes(), gimp.selected(image).tobytes(), gimp.layers(image), gimp.images(),
                parent != -1 and gimp.item_get_children(parent), gimp.image_get_channels(image), gimp.paths(image),
                gimp.image_is_dirty(image))

    gimp.image_clean_all(image)
    before = state()
    yield
    assert state() == before


@contextlib.contextmanager
def refused(gimp, image, layer, words):
    gimp.image_select_ellipse(image, 2, 0, 0, 150, 100)
    with without_a_trace(gimp, image, layer), pytest.raises(GimpError, match=re.escape(words)):
        yield


@pytest.mark.parametrize("options, words", [
    ("x=200", "The seed 200,0 is outside the picture: x must be from 0 to 199"),
    ("x=-1 target=new-layer", "The seed -1,0"),
    ("y=150 target=selection", "The seed 0,150"),
    ("x=ten", 'x: "ten"'),
    ("x=1.5", 'x: "1.5"'),
    ("x=99999999999", 'x: "99999999999"'),
    ("threshold=nan", 'threshold: "nan"'),
    ("threshold=766", "0.0..765.0"),
    ("close-gaps=257", "0..256"),
    ("opacity=", "opacity"),
    ("color=#12345", 'color: "#12345"'),
    ("color=#gg0000", 'color: "#gg0000"'),
    ("color=reddish", 'color: "reddish"'),
    ("color=rgb(1,0)", 'color: "rgb(1,0)"'),
    ("color=rgb(1,0,0)junk", 'color: "rgb(1,0,0)junk"'),
    ("edge=fuzzy", "hard|soft|clean"),
    ("wrap=maybe", "true|false"),
    ("seeds=1,2;3", '"3"'),
    ("x='1", "never closed"),
    ("x=1 gegl:invert", '"gegl:invert" has no value'),
    ("aux=[ gegl:load path=x.png ]", 'no option "aux"'),
    ("algorithm=walk connectivity=8", "algorithm=walk"),
    ("mode=erase target=new-layer", "mode=erase"),
], ids=lambda value: value[:30])
def test_bad_options(gimp, options, words):
    image, layer = gimp.open(PAGE)
    with refused(gimp, image, layer, words):
        gimp.fill(layer, options)


@pytest.mark.parametrize("text, words", [("(make-string 2097153 #\\space)", "2097152 bytes"),
                                         ('(string-append "seeds=" (repeat "1,1;" 17))', "100000 points")])
def test_the_limits_of_the_options(gimp, text, words):
    image, layer = gimp.open(PAGE)
    gimp.send("(define (repeat text times) (if (= times 0) text (repeat (string-append text text) (- times 1))))")
    with refused(gimp, image, layer, words):
        gimp.evaluate(f"(plug-in-flood-fill-full 1 {image} {to_scheme(gimp.drawables(layer))} {text} -1)")


@pytest.mark.parametrize("arguments, words", [
    ((0, 150, "red", "auto", 15, 4), "The seed 0,150"),
    ((0, 0, "red", "fastest", 15, 4), 'algorithm: "fastest" is not valid; use auto|recursive'),
    ((0, 0, "red", "auto", -1, 4), "threshold"),
    ((0, 0, "red", "auto", 15, 6), 'connectivity: "6" is not valid; use 4|8'),
])
def test_bad_arguments(gimp, arguments, words):
    image, layer = gimp.open(PAGE)
    with refused(gimp, image, layer, words):
        gimp.call("plug-in-flood-fill", NONINTERACTIVE, image, layer, *arguments)


def test_the_wrong_drawable(gimp):
    image, layer = gimp.open(PAGE)
    group = gimp.add_group(image)
    with refused(gimp, image, layer, "is a layer group"):
        gimp.fill(group, "")
    stranger = gimp.open(PAGE)[1]
    with refused(gimp, image, layer, "of this image"):
        gimp.call("plug-in-flood-fill-full", NONINTERACTIVE, image, stranger, "", -1)
    with refused(gimp, image, layer, "not been added"):
        gimp.fill(gimp.layer_copy(layer, False), "")
    with refused(gimp, image, layer, "not both"):
        gimp.fill(layer, "sample-merged=true", layer)


@pytest.mark.parametrize("lock, options, words", [("item_set_lock_content", "", 'The pixels of "picture" are locked'),
                                                  ("layer_set_lock_alpha", "mode=erase", "alpha channel")])
def test_locks(gimp, lock, options, words):
    image, layer = gimp.open(PAGE)
    getattr(gimp, lock)(layer, True)
    with refused(gimp, image, layer, words):
        gimp.fill(layer, options)


@pytest.mark.parametrize("channels", [3, 4])
@pytest.mark.parametrize("grey", [False, True])
def test_erasing_needs_an_alpha_that_can_change(gimp, channels, grey):
    image, layer = gimp.open(scenes.as_pixels(scenes.rooms(), channels))
    gimp.layer_set_lock_alpha(layer, True)
    with refused(gimp, image, layer, "is locked"):
        gimp.fill(layer, "x=50 y=40 mode=erase")
    gimp.layer_set_lock_alpha(layer, False)
    # No procedure reaches a grey image's alpha, but it takes over the flag of green.
    gimp.image_set_component_active(image, GREEN if grey else ALPHA, False)
    if grey:
        gimp.image_convert_grayscale(image)
    with refused(gimp, image, layer, "Alpha is inactive"):
        gimp.fill(layer, "x=50 y=40 mode=erase")


@pytest.mark.parametrize("locked, on_mask, options", [
    ("layer", True, ""), ("group", True, ""), ("group", False, ""), ("group", False, "target=new-layer"),
    ("outer", False, "target=new-layer mode=behind"), ("group", True, "target=new-layer")])
def test_a_lock_holds_for_masks_and_for_what_is_in_a_group(gimp, locked, on_mask, options):
    image, layer = gimp.open(PAGE)
    items = {"layer": layer, "group": gimp.add_group(image, layer)}
    items["outer"] = gimp.add_group(image, items["group"])
    drawable = gimp.add_mask(layer) if on_mask else layer
    gimp.item_set_name(items[locked], "the locked one")
    gimp.item_set_lock_content(items[locked], True)
    with without_a_trace(gimp, image, layer), pytest.raises(GimpError, match='"the locked one" are locked'):
        gimp.fill(drawable, "x=50 y=40 " + options, layer)


def test_a_new_layer_may_go_beside_a_locked_one(gimp):
    image, layer = gimp.open(PAGE)
    gimp.item_set_lock_content(layer, True)
    gimp.fill(layer, "target=new-layer")
    assert len(gimp.layers(image)) == 2


@pytest.mark.parametrize("how", ["", "mode=erase", "target=new-layer"])
@pytest.mark.parametrize("why", ["grow=-40", "opacity=0", "selection-elsewhere", "selection-around"])
def test_a_fill_that_covers_no_pixel_leaves_no_trace(gimp, how, why):
    image, layer = gimp.open(PAGE[..., :3])
    if why.startswith("selection"):
        gimp.image_select_rectangle(image, 2, 100, 0, 10, 150)
    if why == "selection-around":
        gimp.image_select_rectangle(image, 0, 0, 0, 10, 150)
    with without_a_trace(gimp, image, layer):
        gimp.fill(layer, f"x=50 y=40 {how} {why if '=' in why else ''}")


@pytest.mark.parametrize("options", ["grow=-40 target=selection", "grow=-40 target=path", "color=#ff000000",
                                     "grow=-19 feather=20 target=path"])
def test_nor_does_an_empty_selection_or_path_or_a_clear_paint(gimp, options):
    image, layer = gimp.open(PAGE)
    with without_a_trace(gimp, image, layer):
        gimp.fill(layer, "x=50 y=40 " + options)


def test_no_dialog_without_a_display(gimp):
    image, layer = gimp.open(PAGE)
    with refused(gimp, image, layer, "RUN-NONINTERACTIVE"):
        gimp.call("plug-in-flood-fill-full", 0, image, layer, "", -1)


def bytes_written(process):
    with open(f"/proc/{process}/io") as counters:
        return int(re.search(r"wchar: (\d+)", counters.read())[1])


def run_until(gimp, layer, options, limit):
    """Kills the plug-in once it has sent GIMP so many bytes, which say how far it has got. Returns their number."""
    gimp.start_fill(layer, options, procedure="flats" if "hints" in options else "full")
    deadline, written = time.monotonic() + 60, 0
    while not (process := gimp.plug_in_process()):
        assert time.monotonic() < deadline
    with contextlib.suppress(OSError):
        while (written := bytes_written(process)) < limit:
            time.sleep(0.001)
        os.kill(process, signal.SIGKILL)
    return written


@pytest.mark.parametrize("options", ["algorithm=span", "target=new-layer", "mode=erase", "hints=1,1:red"])
@pytest.mark.parametrize("moment", [0.3, 0.8], ids=["flooding", "painting"])
@pytest.mark.sampled(3)
def test_the_plug_ins_death_leaves_the_image_as_it_was(gimp, options, moment):
    pixels = np.full((4000, 5000, 3), 255, np.uint8)
    image, layer = gimp.open(pixels)
    whole = run_until(gimp, layer, options, np.inf)
    gimp.finish()
    image, layer = gimp.open(pixels)
    run_until(gimp, layer, options, moment * whole)
    with pytest.raises(GimpError):
        gimp.finish()
    assert gimp.image_get_layers(image)[1] == [layer]
    # Erasing may have added an opaque alpha channel.
    assert (gimp.pixels(layer) == 255).all()


def test_the_plug_ins_death_while_gimp_merges_leaves_the_selection(gimp):
    pixels = np.full((2000, 2000), 255, np.uint8)
    pixels[:, 900] = 0

    def run(limit):
        image, layer = gimp.open(pixels)
        gimp.image_select_ellipse(image, 2, 0, 0, 2000, 2000)
        selection = gimp.selected(image)
        written = run_until(gimp, layer, "", limit)
        with contextlib.suppress(GimpError):
            gimp.finish()
        assert np.array_equal(gimp.selected(image), selection)
        return written

    whole = run(np.inf)
    for short_of in range(100, 700, 100):
        run(whole - short_of)
