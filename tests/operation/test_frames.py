"""aux-is=frame, on a generated figure whose true colours are known."""

import cv2
import numpy as np
import pytest
from PIL import Image

from support import drawings, puppets, scenes
from support.doubts import Page, to_runs
from support.libgegl import Buffer, flats_node, take_warnings
from support.paths import gegl_command
from support.puppets import frame, right

RGB = "R'G'B' u8"


def carry(lines, old_lines, old_flats, **properties):
    return flats_node(lines, old_flats, aux_is="frame", output="flats", **properties).connect("aux2", old_lines)


@pytest.mark.parametrize("seed, zoom", [(0, 1), (1, 1), (2, 1), (3, 3)])
def test_a_walk_keeps_its_colours_from_first_frame_to_last(seed, zoom):
    colours = puppets.flats(0, seed, zoom=zoom)
    for time in range(1, 9):
        lines, old = frame(time, seed, zoom=zoom)[0], frame(time - 1, seed, zoom=zoom)[0]
        by_overlap = flats_node(lines, colours, aux_is="flats", output="flats").render(RGB)
        colours = carry(lines, old, colours).render(RGB)
        assert right(colours, time, seed, zoom=zoom) > 0.97 and right(by_overlap, time, seed, zoom=zoom) < 0.5


def test_a_held_frame_is_the_same_and_keeps_every_bit_of_its_colours():
    lines, numbers, clear = frame(2)
    deep = puppets.PALETTE.astype(np.uint16)[numbers] * 256 + 77
    assert np.array_equal(carry(lines * np.uint16(257), lines, deep).render("R'G'B' u16")[clear], deep[clear])


def test_the_frame_before_may_be_another_size_and_elsewhere():
    old_lines, old_flats = (Buffer(np.pad(np.atleast_3d(pixels), ((90, 0), (500, 40), (0, 0)), "edge"),
                                   origin=(-900, -60)) for pixels in (frame(0)[0], puppets.flats(0)))
    assert right(carry(frame(1)[0], old_lines, old_flats).render(RGB), 1) > 0.97


def test_a_hint_overrides_its_region_alone():
    lines, numbers, clear = frame(1)
    ys, xs = np.nonzero(clear & (numbers == puppets.HAT))
    plain, hinted = (carry(lines, frame(0)[0], puppets.flats(0), hints=hints).render(RGB)[clear]
                     for hints in ("", f"{xs[len(xs) // 2]},{ys[len(ys) // 2]}:black"))
    assert np.array_equal(hinted, np.where(numbers[clear, None] == puppets.HAT, 0, plain))


def test_a_line_that_opens_wide_still_parts_the_colours_of_the_frame_before():
    old, new = np.full((2, 200, 300), 255, np.uint8)
    for lines, end in (old, 160), (new, 75):
        cv2.rectangle(lines, (40, 40), (260, 160), 0, 2)
        cv2.line(lines, (150, 40), (150, end), 0, 2)
        cv2.line(lines, (150, 160), (150, 200 - end), 0, 2)
    new[40:85, 149:152] = new[115:160, 149:152] = 0
    colours = np.zeros((200, 300, 3), np.uint8)
    colours[40:160, 40:150], colours[40:160, 150:260] = (255, 0, 0), (0, 0, 255)
    result = carry(new, old, colours).render(RGB)
    assert (result[45:155, 45:140] == (255, 0, 0)).all() and (result[45:155, 160:255] == (0, 0, 255)).all()


def doubted(lines, old_lines, old_colours):
    page = Page(lines)
    return page.colour(page.carry(Page(old_lines), to_runs(old_colours)))[1] >= 0


def test_what_appears_is_doubted_and_most_of_the_rest_is_not():
    lines, numbers, clear = frame(1, has_ball=True)
    doubts = doubted(lines, *frame(0)[:2])
    assert doubts[clear & (numbers == puppets.BALL)].all()
    assert doubts[(numbers > 0) & (numbers < puppets.BALL)].mean() < 1 / 3


def test_a_cut_and_an_empty_frame_give_doubts():
    lines, numbers, _ = frame(0)
    blank, other = np.full_like(lines, 255), scenes.as_pixels(drawings.doodle(3, 400), 1)[:300, :, 0]
    assert doubted(lines, blank, 0 * numbers)[numbers > 0].all() and doubted(blank, lines, numbers).all()
    assert doubted(lines, other, np.indices(other.shape)[0] // 100)[numbers > 0].mean() > 0.9


@pytest.mark.parametrize("kind, has_lines", [("frame", False), ("flats", True)])
def test_a_frame_needs_both_its_pictures(kind, has_lines):
    lines = frame(0)[0]
    node = flats_node(lines, puppets.flats(0), aux_is=kind)
    assert np.array_equal((node.connect("aux2", lines) if has_lines else node).render(RGB)[..., 0], lines)
    [warning] = take_warnings()
    assert "aux and aux2" in warning


def test_in_a_graph(tmp_path):
    for name, pixels in ("old", frame(0)[0]), ("flats", puppets.flats(0)), ("new", frame(1)[0]):
        Image.fromarray(pixels).save(tmp_path / f"{name}.png")
    gegl_command(*"new.png -o out.png -- spanfill:flats-aux aux-is=frame aux=[ gegl:load path=flats.png ] "
                 "aux2=[ gegl:load path=old.png ]".split(), cwd=tmp_path)
    assert right(cv2.imread(str(tmp_path / "out.png"))[..., ::-1], 1) > 0.97
