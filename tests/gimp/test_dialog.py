"""The Flood Fill dialog, from the Filters menu, with a mouse and a keyboard."""

import numpy as np
import pytest

from support import scenes
from support.desk import Desk, has
from support.paths import GIMP_PROFILE
from support.screen import wait_for

TITLE = "^Flood Fill$"
PAPER, PAINT = (250, 250, 200), (200, 30, 30)
FIRST, SECOND = (scenes.connected(scenes.rooms(), *seed) for seed in ((50, 40), (150, 100)))
PAGE = np.where(scenes.rooms()[..., None], PAPER, 0).astype(np.uint8)
# The first room has a stripe that a threshold of 15 cannot cross.
PAGE[21:60, 60:70] = (220, 220, 170)


class FillDesk(Desk):
    def __init__(self, screen, gimp, pixels=PAGE, **kind):
        gimp.context_set_foreground(PAINT)
        super().__init__(screen, gimp, pixels, **kind)

    def shows(self, colour):
        return has(self.grab(self.box), colour)

    def expect_preview(self, where):
        """A seed's mark hides a little."""
        wait_for(lambda: -600 < self.shows(PAINT).sum() - self.scale ** 2 * where.sum() <= 0)

    def expect_pixels(self, where):
        expected = np.where(where[..., None], PAINT, PAGE)
        wait_for(lambda: np.array_equal(self.gimp.pixels(self.layer), expected))


@pytest.fixture
def desk(screen):
    with screen.start_gimp() as gimp:
        yield FillDesk(screen, gimp)
        assert gimp.criticals() == []


def test_click_change_the_threshold_fill_and_undo(desk):
    desk.open_dialog("Flood Fill")
    height, width = desk.screen.shot(desk.window, "-frame").shape[:2]
    assert width <= 1366 and height <= 720
    desk.expect_preview(scenes.connected(scenes.rooms(), 100, 75))
    desk.click((30, 40))
    desk.expect_preview(FIRST & (np.arange(200) < 60))
    desk.enter("Threshold", 40)
    desk.expect_preview(FIRST)
    assert np.array_equal(desk.gimp.pixels(desk.layer), PAGE)
    desk.close("OK")
    desk.expect_pixels(FIRST)
    desk.press_in_gimp("ctrl+z")
    desk.expect_pixels(FIRST & False)
    assert desk.gimp.selection_is_empty(desk.image)

    desk.press_in_gimp("ctrl+f")
    desk.expect_pixels(FIRST)


def test_seeds_reset_and_cancel(desk):
    desk.open_dialog("Flood Fill")
    desk.enter("Threshold", 40)
    desk.click((30, 40))
    desk.click((150, 100), holding="shift")
    desk.expect_preview(FIRST | SECOND)
    desk.click((30, 40), holding="shift")
    desk.expect_preview(SECOND)
    desk.enter("Seed X", 30)
    desk.enter("Seed Y", 40)
    desk.expect({(50, 50): PAINT, (130, 110): PAPER})
    desk.press("Reset")
    desk.expect_preview(scenes.connected(scenes.rooms(), 100, 75))
    desk.gimp.image_clean_all(desk.image)
    desk.close_by_key("Escape")
    assert not desk.gimp.image_is_dirty(desk.image)
    assert not (desk.gimp.home / GIMP_PROFILE / "spanfillrc").exists()


def test_the_zoomed_preview_shows_a_region_that_leaves_the_view(desk):
    pixels = np.full((150, 200, 3), PAPER, np.uint8)
    pixels[5:, 98] = 0
    desk.gimp.set_pixels(desk.layer, pixels)
    desk.open_dialog("Flood Fill")
    for _ in range(5):
        desk.click((100, 75), button=4)
    # Five steps are at least five times as large.
    wait_for(lambda: desk.shows((0, 0, 0)).all(0).sum() >= 5 * desk.scale)
    assert not desk.shows(PAPER).any()
    line = desk.shows((0, 0, 0))[0].argmax()
    desk.drag((100, 50), (120, 50), button=2)
    wait_for(lambda: desk.shows((0, 0, 0))[0].argmax() == line + 20 * desk.scale)


def test_ok_sees_what_was_done_while_the_dialog_was_open(desk):
    gimp = desk.gimp
    lines = gimp.add_layer(desk.image, np.zeros((150, 200, 4), np.uint8))
    gimp.image_set_active_layer(desk.image, desk.layer)
    gimp.save_settings("x=30 y=40 threshold=40 sample-merged=true edge=hard")
    desk.open_dialog("Flood Fill")
    desk.expect_preview(FIRST)
    wall = np.zeros((150, 200, 4), np.uint8)
    wall[:, 50, 3] = 255
    gimp.set_pixels(lines, wall)
    gimp.layer_set_offsets(desk.layer, 5, 0)
    desk.screen.focus(TITLE)
    desk.close("OK")
    desk.expect_pixels(FIRST & (np.arange(200) < 45))


@pytest.mark.parametrize("precision, profile", [("u8", "ghostscript/a98.icc"),
                                                ("u16-linear", "ghostscript/rommrgb.icc")])
def test_the_preview_shows_the_paint_through_the_profile(screen, precision, profile):
    with screen.start_gimp() as gimp:
        pixels = scenes.as_pixels(scenes.rooms(), 3, np.uint8 if precision == "u8" else np.uint16)
        desk = FillDesk(screen, gimp, pixels, precision=precision, profile=profile)
        gimp.save_settings("x=30 y=40")
        desk.open_dialog("Flood Fill")
        desk.expect_preview(FIRST)


def test_the_preview_of_a_new_layer_from_a_mask_is_in_colour(desk):
    desk.gimp.set_pixels(desk.gimp.add_mask(desk.layer), scenes.as_pixels(scenes.rooms(), 1))
    desk.gimp.save_settings("x=30 y=40 target=new-layer")
    desk.open_dialog("Flood Fill")
    desk.expect_preview(FIRST)


def test_values_outlive_gimp(screen):
    with screen.start_gimp() as gimp:
        desk = FillDesk(screen, gimp)
        desk.open_dialog("Flood Fill")
        desk.click((30, 40))
        desk.enter("Threshold", 40)
        desk.close("OK")
    with screen.start_gimp(gimp.home) as gimp:
        desk = FillDesk(screen, gimp)
        desk.open_dialog("Flood Fill")
        desk.expect_preview(FIRST)


def test_a_fill_of_an_indexed_layer_is_one_undo_step(screen):
    indices = scenes.rooms().astype(np.uint8)[..., None]
    with screen.start_gimp() as gimp:
        desk = FillDesk(screen, gimp, indices, palette=np.array([(0, 0, 0), PAPER, PAINT]))
        gimp.fill(desk.layer, "x=30 y=40")
        gimp.displays_flush()
        assert np.array_equal(gimp.pixels(desk.layer)[..., 0], scenes.rooms() + 1 * FIRST)
        desk.press_in_gimp("ctrl+z")
        wait_for(lambda: np.array_equal(gimp.pixels(desk.layer), indices))
        assert gimp.selection_is_empty(desk.image)


def test_each_target_is_one_undo_step(desk):
    def state():
        return (desk.gimp.pixels(desk.layer).tobytes(), desk.gimp.selected(desk.image).tobytes(),
                desk.gimp.image_get_layers(desk.image), desk.gimp.image_get_vectors(desk.image))

    desk.gimp.image_select_ellipse(desk.image, 2, 0, 0, 190, 140)
    before = state()
    for options in ("target=new-layer", "mode=erase", "target=selection", "target=path", "hints=30,40:red",
                    "hints=30,40:red;5,5:blue target=layer-per-color"):
        if "hints" in options:
            desk.gimp.flats(desk.layer, options)
        else:
            desk.gimp.fill(desk.layer, "x=30 y=40 " + options)
        desk.gimp.displays_flush()
        assert state() != before, options
        desk.press_in_gimp("ctrl+z")
        wait_for(lambda: state() == before)
