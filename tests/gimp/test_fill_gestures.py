"""The Flood Fill dialog's gestures, Apply and its undo."""

import numpy as np
import pytest

from support import scenes
from support.desk import Desk, has
from support.screen import Screen, wait_for

PAGE = scenes.as_pixels(scenes.rooms())
FIRST, SECOND, OUTSIDE = (scenes.connected(scenes.rooms(), *seed) for seed in ((50, 40), (150, 100), (0, 0)))
IN_FIRST, IN_SECOND, IN_OUTSIDE = (70, 28), (130, 112), (10, 140)
RED, BLUE, BLACK, WHITE = (217, 69, 43), (63, 143, 196), (0, 0, 0), (255, 255, 255)
APPLY = "alt+p"


@pytest.fixture(scope="module")
def screen():
    with Screen() as screen:
        yield screen


@pytest.fixture
def desk(screen):
    with screen.start_gimp() as gimp:
        yield Desk(screen, gimp, PAGE)
        assert "CRITICAL" not in gimp.log.read_text()


def painted(*regions, page=PAGE):
    pixels = page.copy()
    for region, colour in regions:
        pixels[region] = colour
    return pixels


def expect_layer(desk, pixels):
    wait_for(lambda: np.array_equal(desk.gimp.pixels(desk.layer), pixels))


def press(desk, key, shown):
    """The changed image has no seed on it."""
    desk.keys(key)
    wait_for(lambda: np.array_equal(desk.picture(), shown))


def test_each_apply_is_one_step_and_can_be_taken_back(desk):
    desk.open_dialog("i")
    assert np.array_equal(desk.picture(), PAGE)
    desk.click((50, 40))
    # Black paint beside black ink gets an outline.
    top_edge = np.s_[20 * desk.scale:22 * desk.scale, 30 * desk.scale:70 * desk.scale]
    wait_for(lambda: has(desk.picture()[IN_FIRST[::-1]], BLACK) and has(desk.grab(desk.box)[top_edge], WHITE).any())
    # So does white paint on white paper, on the paper's side of the right wall.
    desk.enter_colour("l", WHITE)
    wait_for(lambda: has(desk.picture()[IN_FIRST[::-1]], WHITE)
             and has(desk.grab(desk.box)[30 * desk.scale:50 * desk.scale, 80 * desk.scale - 1], BLACK).any())
    desk.enter_colour("l", RED)
    desk.expect({IN_FIRST: RED})
    one = painted((FIRST, RED))
    # The window lives while GIMP works, and what is done in it meanwhile counts for the next fill.
    with desk.gimp_stopped():
        desk.keys(APPLY)
        desk.expect_ticking()
        desk.enter_colour("l", BLUE)
        desk.drag((100, 70), (150, 100))
    desk.expect({IN_FIRST: RED, IN_SECOND: BLUE, IN_OUTSIDE: BLUE})
    two = painted((FIRST, RED), (SECOND | OUTSIDE, BLUE))
    press(desk, APPLY, two)
    expect_layer(desk, two)

    two[140, 190] = one[140, 190] = (1, 2, 3)
    desk.gimp.set_pixels(desk.layer, two)
    press(desk, "ctrl+z", one)
    expect_layer(desk, one)

    desk.click((100, 130), button=3)
    desk.click((50, 40), holding="ctrl")
    desk.find_button(RED)
    assert np.array_equal(desk.picture(), one)
    desk.click((150, 100))
    three = painted((SECOND, RED), page=one)
    press(desk, APPLY, three)
    desk.close("alt+o")
    expect_layer(desk, three)
    desk.press_in_gimp("ctrl+z")
    expect_layer(desk, one)


def test_new_layers_and_paths_are_taken_back(desk):
    desk.gimp.save_settings("x=50 y=40 target=new-layer color=#d9452b")
    desk.open_dialog("i")
    one = painted((FIRST, RED))
    press(desk, APPLY, one)
    desk.click((150, 100))
    press(desk, APPLY, painted((FIRST | SECOND, RED)))
    assert len(desk.gimp.layers(desk.image)) == 3
    press(desk, "ctrl+z", one)
    desk.close("Escape")
    paint, _ = desk.gimp.layers(desk.image)
    assert np.array_equal(desk.gimp.pixels(paint)[..., 3] > 0, FIRST)

    desk.gimp.save_settings("x=150 y=100 target=path")
    desk.open_dialog("i")
    desk.keys(APPLY)
    wait_for(lambda: len(desk.gimp.paths(desk.image)) == 1)
    desk.keys("ctrl+z")
    wait_for(lambda: not desk.gimp.paths(desk.image))


def test_the_selection_is_outlined_and_taken_back_and_the_order_is_played(desk):
    desk.gimp.image_select_rectangle(desk.image, 2, 0, 0, 100, 150)
    before = desk.gimp.selected(desk.image)
    desk.gimp.save_settings("x=5 y=5 target=selection algorithm=queue")
    desk.open_dialog("i")
    wait_for(lambda: has(desk.grab(desk.box)[:, 100 * desk.scale - 1], BLACK).sum() > 50)

    def coloured():
        return np.ptp(desk.picture()[[12, 140], [12, 90]], axis=1) > 0

    wait_for(lambda: coloured().all())
    # A queue reaches the near corner long before the far one. If a look comes too late, it plays again.
    wait_for(lambda: coloured().tolist() == [True, False] or coloured().all() and desk.keys("alt+a", "Tab", "Return"))
    desk.keys(APPLY)
    wait_for(lambda: np.array_equal(desk.gimp.selected(desk.image) > 0, OUTSIDE) and not coloured().any())
    desk.keys("ctrl+z")
    wait_for(lambda: np.array_equal(desk.gimp.selected(desk.image), before))


def test_a_leak_is_stopped_a_loop_is_filled_and_the_line_art_controls_work(desk):
    leaky = PAGE.copy()
    leaky[36:44, 80], leaky[90:95, 160:165], leaky[91:94, 161:164] = 255, 0, 255
    desk.gimp.set_pixels(desk.layer, leaky)
    desk.gimp.save_settings("x=50 y=40 color=#d9452b edge=hard")
    desk.open_dialog("i")
    desk.expect({IN_FIRST: RED, IN_OUTSIDE: RED})
    desk.keys("alt+m", "Down", "Down")
    desk.click((100, 130))
    desk.expect({IN_FIRST: RED, IN_OUTSIDE: WHITE, (80, 40): (255, 0, 255)})
    desk.click((100, 130), button=3)
    desk.expect({IN_OUTSIDE: RED, (80, 40): RED})

    desk.keys("alt+m", "Up")
    desk.drag((110, 70), (190, 70), (190, 130), (110, 130), (110, 75))
    desk.expect({IN_FIRST: WHITE, IN_SECOND: RED, IN_OUTSIDE: WHITE})
    desk.click((140, 100))
    desk.expect({IN_SECOND: RED, (162, 92): WHITE})
    desk.enter("k", 20)
    desk.expect({IN_SECOND: RED, (162, 92): RED})

    desk.click((50, 40))
    desk.expect({IN_FIRST: RED, IN_OUTSIDE: RED})
    # The Region tab starts with the matching rule, of which line art is the last.
    desk.keys("alt+e", "alt+f", "End")
    desk.expect({IN_FIRST: RED, IN_OUTSIDE: WHITE})
    desk.close("alt+o")
    pixels = desk.gimp.pixels(desk.layer)
    assert (pixels[21:60, 21:78] == RED).all() and np.array_equal(pixels[:, 83:], leaky[:, 83:])


def test_seeds_are_added_and_removed_the_zoom_stays_and_closing_asks(desk):
    desk.open_dialog("i")
    desk.enter_colour("l", RED)
    desk.enter("t", 20)
    desk.find_button(RED)
    assert np.array_equal(desk.picture(), PAGE)
    # Apply is greyed out, and only then has a tooltip, which is a window.
    windows = set(desk.screen.find(""))
    height, width = desk.screen.shot(desk.window).shape[:2]
    desk.screen.do("mousemove", "--window", desk.window, width - 235, height - 25, "mousemove_relative", 1, 1)
    wait_for(lambda: set(desk.screen.find("")) - windows)

    desk.click((50, 40))
    desk.drag((100, 70), (150, 100), holding="shift")
    desk.expect({IN_FIRST: RED, IN_SECOND: RED, IN_OUTSIDE: RED})
    desk.drag((100, 70), (119, 81), button=3)
    desk.expect({IN_FIRST: RED, IN_SECOND: RED, IN_OUTSIDE: WHITE})
    desk.ask_to_close()
    desk.stay()

    desk.click((50, 40), button=4)
    wait_for(lambda: has(desk.picture(), RED).sum() > 1.2 * (FIRST | SECOND).sum())
    zoomed = has(desk.picture(), RED)
    desk.keys(APPLY)
    expect_layer(desk, painted((FIRST | SECOND, RED)))
    # The seeds' marks go, and nothing moves.
    wait_for(lambda: (red := has(desk.picture(), RED))[zoomed].all() and 0 < (red & ~zoomed).sum() < 100)

    desk.enter_colour("l", BLUE)
    desk.click((50, 40))
    desk.ask_to_close()
    desk.close(APPLY)
    expect_layer(desk, painted((FIRST, BLUE), (SECOND, RED)))


def test_an_indexed_image_says_what_the_colour_becomes_and_is_converted(screen):
    dull = (180, 40, 40)
    with screen.start_gimp() as gimp:
        desk = Desk(screen, gimp, scenes.rooms().astype(np.uint8), palette=np.array([BLACK, WHITE, dull]))
        desk.open_dialog("i")
        desk.enter_colour("l", RED)
        desk.click((50, 40))
        desk.expect({IN_FIRST: dull})
        notice = desk.grab()[desk.box[3]:, :desk.box[2]]
        assert has(notice, RED).sum() > 100 and has(notice, dull).sum() > 100
        desk.keys("alt+v")
        wait_for(lambda: has(desk.grab(desk.box), RED).sum() > 2000)
        desk.close("alt+o")
        expect_layer(desk, painted((FIRST, RED)))
