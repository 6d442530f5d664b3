"""spanfill:flats-aux with soft scribbles, and with whole flats."""

import cv2
import numpy as np
import pytest
from PIL import Image

from support import scenes
from support.libgegl import Buffer, flats_node
from support.paths import gegl_command
from test_flats import BLUE, FIRST, GREEN, OUTSIDE, PAGES, RED, RGBA, ROOMS, SECOND, flats, numbers, page

SKIN, EYE = 0xf0c8a0ff, 0x3060c0ff


def as_picture(colours):
    return colours.astype(">u4").view(np.uint8).reshape(*colours.shape, 4)


def from_flats(lines, old, **properties):
    return flats(lines, drawn=as_picture(old), aux_is="flats", **properties)


def face(across=0, down=0):
    """Its paper, and its true flats."""
    paper, colours = np.ones((400, 400), np.uint8), np.zeros((400, 400), np.uint8)
    for number, (x, y, radius) in (1, (200, 200, 150)), (2, (145, 170, 24)), (2, (255, 170, 24)):
        cv2.circle(paper, (x + across, y + down), radius, 0, 2)
        cv2.circle(colours, (x + across, y + down), radius, number, -1)
    return paper > 0, np.array([0, SKIN, EYE])[colours]


@pytest.mark.parametrize("shift", [(0, 0), (4, 0), (-6, 6), (0, -12), (12, 0)])
def test_old_flats_snap_to_lines_that_moved(shift):
    paper, truth = face(*shift)
    assert np.array_equal(from_flats(paper, face()[1])[paper], truth[paper])


@pytest.mark.parametrize("shift, most", [(0, 0.002), (4, 0.005), (12, 0.03)])
@pytest.mark.slow
def test_score_of_flats_that_moved(shift, most):
    wrong = []
    for paper, labels, _ in map(page, PAGES):
        truth = labels.astype(np.uint32) << 8 | 255
        old = np.roll(cv2.dilate(labels.astype(np.float32), np.ones((5, 5))) * ~paper + labels, shift, 1)
        wrong.append((from_flats(paper, old.astype(np.uint32) << 8 | 255) != truth)[paper].mean())
    print(f"flats that moved by {shift}: {np.mean(wrong):.2%} wrong")
    assert np.mean(wrong) <= most


def test_the_colour_that_covers_most_wins_and_lines_have_no_vote():
    paper = ROOMS.copy()
    paper[85:116, 125:176] &= np.arange(51) % 3 == 0
    old = np.where(paper, GREEN, 0xff)
    old[FIRST] = RED
    old[21:60, 21:48] = BLUE
    result = from_flats(paper, old)
    assert (result[FIRST] == RED).all() and (result[paper & ~FIRST] == GREEN).all() and 0xff not in result


@pytest.mark.parametrize("unhinted", ["spread", "empty", "distinct"])
def test_a_hint_overrides_its_whole_region_and_no_other(unhinted):
    paper, truth = face()
    result = from_flats(paper, truth, hints="200,330:red;3,3:lime", unhinted=unhinted)
    assert np.array_equal(result[paper], np.select([truth == SKIN, truth == 0], [RED, GREEN], truth)[paper])


def test_two_hints_share_a_region():
    result = from_flats(ROOMS, np.full(ROOMS.shape, GREEN), hints="25,40:red;75,40:blue")
    assert (result[21:60, 21:49] == RED).all() and (result[21:60, 52:80] == BLUE).all()
    assert (result[SECOND | OUTSIDE] == GREEN).all()


def test_deep_colours_stay_exact_and_what_aux_lacks_is_transparent():
    colour = 1234, 40001, 65000, 30000
    old = Buffer(np.full((45, 65, 4), colour, np.uint16), "R'G'B'A u16", (18, 18))
    result = flats_node(scenes.as_pixels(ROOMS, 3, np.uint16), old, aux_is="flats", output="flats").render(
        "R'G'B'A u16")
    assert (result[FIRST] == colour).all() and not result[SECOND | OUTSIDE].any()


def test_the_result_follows_aux_is():
    old = np.where(FIRST, RED, 0)
    node = flats_node(scenes.as_pixels(ROOMS), as_picture(old), output="flats")
    assert (numbers(node.render(RGBA)) == RED).all()
    node.set(aux_is="flats")
    assert np.array_equal(numbers(node.render(RGBA))[ROOMS], old[ROOMS])


def test_from_the_command_line(tmp_path):
    paper, truth = face(8, 0)
    Image.fromarray(scenes.as_pixels(paper)).save(tmp_path / "lines.png")
    Image.fromarray(as_picture(face()[1])).save(tmp_path / "old.png")
    gegl_command("lines.png", "-o", "new.png", "--", "spanfill:flats-aux", "aux-is=flats", "output=flats", "aux=[",
                 "gegl:load", "path=old.png", "]", cwd=tmp_path)
    assert np.array_equal(numbers(np.array(Image.open(tmp_path / "new.png")))[paper], truth[paper])


@pytest.mark.parametrize("radius", [8, 20, 45])
@pytest.mark.parametrize("strength", [0.99, 0.996, 1])
def test_a_soft_stroke_over_another_is_one_colour(radius, strength):
    red, green = np.array([217, 69, 43]), np.array([40, 160, 60])
    ys, xs = np.ogrid[:300, :400]
    under = (np.abs(xs - 150) < 60) & (np.abs(ys - 150) < 120)
    distance = np.hypot(ys - 150, np.maximum(np.abs(xs - 200) - 140, 0))
    over = strength * np.clip(2 - 2 * distance / radius, 0, 1)
    over = over * over * (3 - 2 * over) * strength
    alpha = over + under * (1 - over)
    rgb = (over[..., None] * green + (alpha - over)[..., None] * red) / np.maximum(alpha, 1e-9)[..., None]
    scribbles = np.dstack([rgb, 255 * alpha]).round().astype(np.uint8)
    found = as_picture(np.unique(flats(np.ones((300, 400), bool), drawn=scribbles))[None])[0, :, :3]
    assert len(found) == 2 and np.abs(found - [green, red]).max() <= 3


def test_crisp_colours_that_are_nearly_the_same_stay_apart():
    old = np.where(FIRST, 0x28a03cff, 0x29a03cff)
    assert np.array_equal(flats(ROOMS, drawn=as_picture(old))[ROOMS], old[ROOMS])
