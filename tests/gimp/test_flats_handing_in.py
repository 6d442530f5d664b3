"""Walls, the selection as a wall, lifted lines and carried colours, in a script."""

import cv2
import numpy as np
import pytest

from support import paths, puppets
from support.gimp import NONINTERACTIVE, GimpError
from test_flats_edits import PURPLE, SPOT, assert_idle, both_targets, given, paint, seen, start, widened
from test_flats_layers import BLUE, FIRST, INK, LIME, MULTIPLY, PAGE, RED, SECOND, shown

NORMAL = 28
THREE = "hints=50,40:red;150,100:blue;5,5:lime "
CREAM = (245, 230, 190)


def recorded(gimp, flats, key):
    return dict(line.split("=", 1) for line in gimp.item_get_parasite(flats, "spanfill-flats")[2].splitlines()[1:])[key]


@both_targets
def test_a_wall_is_kept_like_a_hint_and_goes_with_a_flip(gimp, target, tmp_path):
    image, ink, flats = start(gimp, target, options=THREE)
    gimp.flats(flats, "walls=40,15,40,65 hints=30,40:lime")
    assert (seen(gimp, flats)[21:60, 21:40] == LIME).all() and (seen(gimp, flats)[21:60, 41:80] == RED).all()
    assert seen(gimp, flats)[..., 3].all()
    assert_idle(gimp, flats, "walls=40,15,40,65")
    image = gimp.save_and_load(image, tmp_path / "walled.xcf")
    gimp.image_flip(image, 0)
    flats = gimp.image_get_layer_by_name(image, "Flats")
    gimp.flats(flats, "hints=169,40:blue")
    assert (seen(gimp, flats)[21:60, 160:179] == BLUE).all() and (seen(gimp, flats)[21:60, 120:159] == RED).all()
    assert recorded(gimp, flats, "walls") == "159,15,159,65"


def borderless():
    """Three stripes that end in a wide margin."""
    page = np.full((200, 200, 3), 255, np.uint8)
    page[60:140, [70, 130]] = 0
    return page


@pytest.mark.parametrize("edge", ["selection", "ellipse", "canvas"])
def test_the_edge_of_what_is_seen_is_a_wall_if_asked(gimp, edge):
    results = []
    for option in "", "selection=wall":
        image, lines = gimp.open(borderless())
        if edge == "canvas":
            gimp.image_resize(image, 200, 60, 0, -70)
        else:
            (gimp.image_select_ellipse if edge == "ellipse" else gimp.image_select_rectangle)(image, 2, 10, 70, 180, 60)
        flats, _ = gimp.flats(lines, "hints=30,100:red unhinted=empty " + option)
        results.append(gimp.pixels(flats))
    assert (results[0][100, 170] == RED).all()
    assert (results[1][90:110, 25:69] == RED).all() and not results[1][:, 72:, 3].any()


def test_a_later_run_without_the_selection_leaves_its_panel_alone(gimp):
    image, lines = gimp.open(borderless())
    gimp.image_select_rectangle(image, 2, 10, 70, 180, 60)
    flats, _ = gimp.flats(lines, "hints=30,100:red;100,100:blue selection=wall")
    gimp.selection_none(image)
    assert_idle(gimp, flats)


def on_cream(lines=PAGE):
    shares = cv2.GaussianBlur(lines, (3, 3), 0.5) / 255
    return (shares * CREAM + (1 - shares) * (40, 20, 10)).round().astype(np.uint8)


@both_targets
def test_lifted_lines_lie_over_plain_flats_and_look_as_before(gimp, target, tmp_path):
    image, lines = gimp.open(on_cream())
    flats, _ = gimp.flats(lines, f"hints=5,5:#f5e6be lift-lines=true target={target}")
    lifted = gimp.layers(image)[0]
    assert gimp.layers(image) == [lifted, flats, lines] and gimp.layer_get_mode(flats) == NORMAL
    assert not gimp.item_get_visible(lines) and np.array_equal(gimp.pixels(lines), on_cream())
    assert np.abs(shown(gimp, image)[..., :3].astype(int) - on_cream()).max() <= 4
    assert_idle(gimp, flats)
    assert gimp.layers(image)[0] == lifted

    path = tmp_path / "page.psd"
    gimp.export(image, path)
    ink = gimp.pixels(gimp.layers(gimp.file_load(NONINTERACTIVE, path, path))[0])
    assert np.array_equal(ink[..., 3], gimp.pixels(lifted)[..., 3]) and ink[40, 50, 3] == 0 and ink[20, 50, 3] > 200


def test_lifted_lines_follow_the_original_and_lose_no_paint(gimp):
    image, lines = gimp.open(on_cream())
    flats, _ = gimp.flats(lines, THREE + "lift-lines=true")
    gimp.item_set_name(gimp.layers(image)[0], "Ink")
    gimp.set_pixels(lines, on_cream(widened(PAGE)))
    gimp.flats(flats)
    lifted, *rest = gimp.layers(image)
    assert rest == [flats, lines] and gimp.item_get_name(lifted) == "Ink" and "hidden" not in gimp.said()
    assert gimp.pixels(lifted)[40, 80, 3] == 0 and gimp.pixels(lifted)[40, 95, 3] > 200

    paint(gimp, lifted, SPOT, PURPLE)
    gimp.flats(flats, "hints=50,40:blue")
    assert gimp.layers(image)[0] == lifted
    gimp.flats(flats, "lift-lines=false")
    assert gimp.layers(image) == [lifted, flats, lines] and 'The hidden layer "Ink (2)"' in gimp.said()
    assert (gimp.pixels(lifted)[SPOT] == PURPLE).all() and not gimp.item_get_visible(lifted)
    assert gimp.item_get_visible(lines) and gimp.layer_get_mode(flats) == MULTIPLY


def test_trace_lines_are_left_out_of_the_lifted_ink(gimp):
    ink = INK.copy()
    ink[21:60, 40] = RED
    image, lines = gimp.open(ink)
    gimp.flats(lines, "hints=30,40:lime;60,40:blue;5,5:none trace-colors=red lift-lines=true")
    row = shown(gimp, image)[40]
    assert (row[21:40] == LIME).all() and (row[41:80] == BLUE).all() and row[40].tolist() in (LIME, BLUE)
    assert np.array_equal(gimp.pixels(gimp.layers(image)[0])[..., 3], INK[..., 3])


@pytest.mark.parametrize("options, words", [
    ("lift-lines=true sample-merged=true", "lift-lines does not work with sample-merged"),
    ("from=nothing", 'from: the image has no layer, mask or channel named "nothing"'),
    ("from=picture", '"picture" has no flats'), ("walls=1,2", "not a wall"), ("trace-colors=bleu", "bleu")])
def test_what_cannot_work_is_refused_by_name(gimp, options, words):
    image, lines = gimp.open(PAGE)
    with pytest.raises(GimpError, match=words):
        gimp.flats(lines, options)
    assert gimp.layers(image) == [lines]


def add_frame(gimp, image, time, crop=(0, 0), **kind):
    layer = gimp.add_layer(image, np.dstack([puppets.frame(time, **kind)[0][crop[1]:, crop[0]:]] * 3), crop)
    gimp.item_set_name(layer, f"frame {time}")
    return layer


def first_frame(gimp, target="new-layer"):
    image, lines = gimp.open(np.dstack([puppets.frame(0)[0]] * 3))
    flats, _ = gimp.flats(lines, f"hints={puppets.hints(0)} target={target}")
    return image, lines, flats


def hat(time):
    _, numbers, clear = puppets.frame(time)
    ys, xs = np.nonzero(clear & (numbers == puppets.HAT))
    return int(xs.mean()), int(ys.mean())


@both_targets
def test_colours_are_carried_and_outlive_their_source(gimp, target):
    image, first, source = first_frame(gimp, target)
    flats, _ = gimp.flats(add_frame(gimp, image, 1), f"from=Flats target={target}")
    assert puppets.right(seen(gimp, flats), 1) > 0.97 and given(gimp, flats) == ""
    gimp.image_remove_layer(image, source)
    gimp.image_remove_layer(image, first)
    assert_idle(gimp, flats)
    before, (_, numbers, clear) = seen(gimp, flats), puppets.frame(1)
    gimp.flats(flats, "hints=%d,%d:blue" % hat(1))
    assert np.array_equal(seen(gimp, flats)[clear], np.where(numbers[..., None] == puppets.HAT, BLUE, before)[clear])


def test_carrying_again_keeps_hints_and_paint(gimp):
    image, _, source = first_frame(gimp)
    flats, _ = gimp.flats(add_frame(gimp, image, 1, (30, 10)), "from=Flats hints=%d,%d:blue" % tuple(
        np.subtract(hat(1), (30, 10))))
    paint(gimp, flats, SPOT, PURPLE)
    gimp.flats(source, "hints=%s:lime" % puppets.hints(0).split(":")[0])
    gimp.flats(flats, "from=Flats")
    pixels = gimp.pixels(flats)
    assert (pixels[SPOT] == PURPLE).all() and pixels[2, 2].tolist() == LIME
    assert pixels[hat(1)[1] - 10, hat(1)[0] - 30].tolist() == BLUE


def test_flats_that_are_given_another_drawing_are_carried_to_it(gimp):
    image, _, flats = first_frame(gimp)
    add_frame(gimp, image, 2)
    gimp.flats(flats, "lines='frame 2'")
    assert puppets.right(gimp.pixels(flats), 2) > 0.95 and "carried over" in gimp.said()


def test_a_saved_file_keeps_its_walls_shapes_doubts_and_lifted_lines(gimp):
    """It has the rooms, with a wall at x=40, a shape in the second room, and lifted lines. A copy of the lines with a
    ring added took its colours from those flats."""
    path = paths.ROOT / "tests/gimp/flats-record-3-frames.xcf"
    image = gimp.file_load(NONINTERACTIVE, path, path)
    flats, carried = (gimp.image_get_layer_by_name(image, name) for name in ("Flats", "Flats #1"))
    layers, doubts = gimp.layers(image), recorded(gimp, carried, "doubts")
    assert_idle(gimp, flats)
    gimp.flats(flats, "hints=30,40:blue")
    pixels = gimp.pixels(flats)
    assert (pixels[21:60, 21:40] == BLUE).all() and (pixels[FIRST][..., 0] == 255).sum() >= 39 * 39
    assert pixels[100, 170].tolist() == PURPLE and not (pixels[~SECOND & (PAGE[..., 0] > 0)] == PURPLE).all(1).any()
    gimp.flats(carried, "walls=0,0,3,3")
    assert gimp.layers(image) == layers and recorded(gimp, carried, "doubts") == doubts != "0;" * doubts.count(";")
