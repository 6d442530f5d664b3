"""The settings file, as Repeat reads it."""

import numpy as np
import pytest

from support import scenes
from support.gimp import WITH_LAST_VALUES
from support.paths import GIMP_PROFILE

# A file as version 1 wrote it. It must open whole in every later release.
VERSION_1 = """[Spanfill]
version=1
options=x=150 y=100 seeds="50,40;150,100" from-border=false algorithm=span connectivity=4 threshold=20.5 \
metric=composite match=similar boundary-color=#000000ff wrap=false close-gaps=3 edge=clean grow=0 grow-to-line=false \
feather=0 mode=paint color=#102030ff opacity=1 source=color target=drawable selection=clip sample-merged=false
"""
PAPER = scenes.rooms()


def repeat(gimp, settings, pixels=scenes.as_pixels(PAPER)):
    path = gimp.home / GIMP_PROFILE / "spanfillrc"
    path.write_bytes(settings)
    image, layer = gimp.open(pixels)
    gimp.context_set_foreground((9, 9, 9))
    gimp.call("plug-in-flood-fill", WITH_LAST_VALUES, image, layer, 0, 0, "red", "", 0, 0)
    assert path.read_bytes() == settings
    path.unlink()
    return gimp.pixels(layer)


def test_version_1_opens_whole(gimp):
    filled = (repeat(gimp, VERSION_1.encode()) == (16, 32, 48)).all(2)
    assert np.array_equal(filled, scenes.connected(PAPER, 50, 40) | scenes.connected(PAPER, 150, 100))


def test_the_lines_stay_active_under_a_new_layer(gimp):
    repeat(gimp, VERSION_1.replace("target=drawable", "target=new-layer").encode())
    [image] = gimp.image_list()[1]
    new, lines = gimp.image_get_layers(image)[1]
    assert gimp.image_get_active_layer(image) == lines


def test_a_seed_outside_the_layer_goes_to_the_middle(gimp):
    filled = (repeat(gimp, VERSION_1.replace("50,40", "900,40").encode()) == (16, 32, 48)).all(2)
    assert np.array_equal(filled, scenes.connected(PAPER, 100, 75))


@pytest.mark.parametrize("settings", [b"", b"\xff\x00junk", VERSION_1[:64].encode(),
                                      VERSION_1.replace("version=1", "version=99").encode(),
                                      VERSION_1.replace("grow=0", "grow=lots").encode()],
                         ids=["empty", "junk", "cut-short", "from-the-future", "bad-value"])
def test_a_damaged_file_gives_the_defaults(gimp, settings):
    assert np.array_equal((repeat(gimp, settings) == 9).all(2), scenes.connected(PAPER, 100, 75))


def test_on_first_use_a_click_on_eraser_residue_fills_the_hollow(gimp):
    pixels = np.zeros((3, 8, 4), np.uint8)
    pixels[..., 3] = 0, 255, 0, 0, 3, 3, 255, 0
    assert repeat(gimp, b"", pixels)[1, :, 0].tolist() == [0, 0, 9, 9, 9, 9, 0, 0]
