"""Cutting out a subject, and many fills in one call, in GIMP."""

import numpy as np

from support import scenes
from support.desk import Desk, has
from support.screen import wait_for

GREEN, RED, BLUE = (30, 180, 70), (200, 30, 30), (0, 0, 255)
SUBJECT = np.hypot(*(np.indices((150, 200)).T - (75, 100)).T) < 40
PHOTO = np.where(SUBJECT[..., None], RED, GREEN).astype(np.uint8)


def test_the_dialog_cuts_out_a_subject_with_no_click(screen):
    with screen.start_gimp() as gimp:
        desk = Desk(screen, gimp, PHOTO)
        gimp.save_settings("x=100 y=75 close-gaps=8 enclose=0,0;9,0;9,9")
        desk.open_dialog("Flood Fill")
        desk.choose("Drawing", "Subject to cut out")
        wait_for(lambda: not has(desk.grab(desk.box), GREEN).any())
        desk.close("OK")
        assert np.array_equal(gimp.pixels(desk.layer)[..., 3], 255 * SUBJECT) and gimp.criticals() == []


def test_rows_in_the_options_string(gimp):
    image, layer = gimp.open(scenes.as_pixels(scenes.rooms()))
    first, second = (scenes.connected(scenes.rooms(), *seed) for seed in ((50, 40), (150, 100)))
    assert gimp.fill(layer, "fills='x,y,colour\n50,40,#c81e1e\n\n150,100,blue\n'")[0] == (first | second).sum()
    assert (gimp.pixels(layer)[first] == RED).all() and (gimp.pixels(layer)[second] == BLUE).all()


def test_replace_adds_an_alpha_channel_if_the_paint_needs_one(gimp):
    image, layer = gimp.open(PHOTO)
    gimp.fill(layer, "mode=replace color=blue")
    assert np.array_equal(gimp.pixels(layer), np.where(SUBJECT[..., None], RED, BLUE))
    for colour, alpha in ("#00000040", 64), ("none", 0):
        gimp.fill(layer, f"mode=replace color={colour}")
        assert np.array_equal(gimp.pixels(layer)[..., 3], np.where(SUBJECT, 255, alpha))


def test_colours_in_texts_are_converted_to_the_profile(gimp):
    layers = [gimp.open(PHOTO, profile="ghostscript/a98.icc")[1] for _ in range(2)]
    gimp.fill(layers[0], "color=#f08228")
    gimp.fill(layers[1], "fills=0,0:#f08228")
    assert np.array_equal(*map(gimp.pixels, layers))
    assert gimp.fill(layers[1], "seed-color=#f08228 threshold=1")[0] == (~SUBJECT).sum()
