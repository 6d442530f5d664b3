"""What both dialogs share: the view, the pen, and how they are found."""

import numpy as np
import pytest

from support import paths, scenes
from support.desk import Desk, has
from support.screen import wait_for

PAGE = scenes.as_pixels(scenes.rooms())
RED, BLUE, WHITE = (217, 69, 43), (63, 143, 196), (255, 255, 255)


@pytest.fixture
def gimp(screen):
    with screen.start_gimp() as gimp:
        yield gimp
        assert gimp.criticals() == []


def test_the_search_opens_the_dialog_which_fits_the_picture_and_zooms_at_the_pointer(screen, gimp):
    page = np.full((330, 240, 3), 255, np.uint8)
    page[28:33, 18:23] = RED
    desk = Desk(screen, gimp, page)
    desk.press_in_gimp("slash")
    screen.focus("^Search Actions$")
    screen.do("type", "--delay", 100, "Flood Fill")
    screen.keys("Return")
    desk.title = "^Flood Fill$"
    desk.window = screen.focus(desk.title)
    desk.find_picture()
    assert desk.zoom > 1.2
    _, *pointer = desk.move_to((20, 30))
    for _ in range(3):
        before = has(desk.grab(), RED).sum()
        desk.click((20, 30), button=4)
        wait_for(lambda: has(desk.grab(), RED).sum() > before)
    assert np.abs(np.argwhere(has(desk.grab(), RED)).mean(0)[::-1] - pointer).max() < 5


def test_a_tap_that_slips_is_a_click(screen, gimp):
    desk = Desk(screen, gimp, PAGE)
    desk.open_dialog("Flats")
    for colour in RED, BLUE:
        desk.enter_colour(colour)
        screen.do(*desk.move_to((50, 40)), "mousedown", 1, "sleep", 0.2, "mousemove_relative", 6, 1, "sleep", 0.2,
                  "mouseup", 1)
    desk.close("OK")
    flats, _ = gimp.layers(desk.image)
    assert "given=50,40:#3f8fc4\n" in gimp.item_get_parasite(flats, "spanfill-flats")[2]


def test_no_input_of_any_kind_arrives_during_a_job(screen):
    said = paths.run(paths.BUILD / f"tests/held-input-{paths.GIMP_VERSION}", env=screen.environment)
    count = {2: 5, 3: 9}[paths.GIMP_VERSION]
    assert f"0 during the job, {count} after it" in said


def test_a_grey_image_warns_only_of_a_colour_that_changes(screen, gimp):
    desk = Desk(screen, gimp, PAGE[..., :1])
    desk.open_dialog("Flats")

    def notice_has(colour):
        return has(screen.shot(desk.window)[-130:, :500], colour).sum() > 150

    desk.enter_colour(RED)
    wait_for(lambda: notice_has(RED))
    desk.enter_colour(WHITE)
    wait_for(lambda: not notice_has(RED))
    assert not notice_has(WHITE)
