"""An error names its cause, and nothing is lost."""

import contextlib
import os
import re
import signal
import time

import numpy as np
import pytest

from support import scenes
from support.gimp import NONINTERACTIVE, GimpError

PAGE = scenes.as_pixels(scenes.rooms(), 4)


@contextlib.contextmanager
def refused(gimp, image, layer, words):
    def state():
        return (gimp.pixels(layer).tobytes(), gimp.selected(image).tobytes(), gimp.image_get_layers(image),
                gimp.image_get_channels(image), gimp.image_get_vectors(image), gimp.image_is_dirty(image))

    gimp.image_select_ellipse(image, 2, 0, 0, 150, 100)
    gimp.image_clean_all(image)
    before = state()
    with pytest.raises(GimpError, match=re.escape(words)):
        yield
    assert state() == before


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
        gimp.evaluate(f"(plug-in-flood-fill-full 1 {image} {layer} {text} -1)")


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
    group = gimp.layer_group_new(image)
    gimp.image_insert_layer(image, group, 0, 0)
    with refused(gimp, image, layer, "is a layer group"):
        gimp.fill(group, "")
    with refused(gimp, image, layer, "of this image"):
        gimp.call("plug-in-flood-fill-full", NONINTERACTIVE, image, gimp.open(PAGE)[1], "", -1)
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


def test_no_dialog_without_a_display(gimp):
    image, layer = gimp.open(PAGE)
    with refused(gimp, image, layer, "RUN-NONINTERACTIVE"):
        gimp.call("plug-in-flood-fill-full", 0, image, layer, "", -1)


def bytes_written(process):
    with open(f"/proc/{process}/io") as counters:
        return int(re.search(r"wchar: (\d+)", counters.read())[1])


@pytest.mark.parametrize("options", ["", "target=new-layer", "mode=erase"])
@pytest.mark.parametrize("moment", [0.3, 0.8], ids=["flooding", "painting"])
def test_the_plug_ins_death_leaves_the_image_as_it_was(gimp, options, moment):
    """The plug-in's messages to GIMP, counted in a whole run, say how far it has got."""
    pixels = np.full((4000, 5000, 3), 255, np.uint8)

    def watch(layer, limit):
        gimp.start(f'(plug-in-flood-fill-full 1 {image} {layer} "{options}" -1)')
        deadline, written = time.monotonic() + 60, 0
        while not (process := gimp.plug_in_process()):
            assert time.monotonic() < deadline
        with contextlib.suppress(OSError):
            while (written := bytes_written(process)) < limit:
                time.sleep(0.001)
            os.kill(process, signal.SIGKILL)
        return written

    image, layer = gimp.open(pixels)
    whole = watch(layer, np.inf)
    gimp.finish()
    image, layer = gimp.open(pixels)
    watch(layer, moment * whole)
    with pytest.raises(GimpError):
        gimp.finish()
    assert gimp.image_get_layers(image)[1] == [layer]
    # Erasing may have added an opaque alpha channel.
    assert (gimp.pixels(layer) == 255).all()
