"""The Flood Fill dialog's gestures, Apply and its undo."""

import cv2
import numpy as np
import pytest

from support import paths, scenes
from support.desk import QUESTION, Desk, has
from support.screen import wait_for

PAGE = scenes.as_pixels(scenes.rooms())
FIRST, SECOND, OUTSIDE = (scenes.connected(scenes.rooms(), *seed) for seed in ((50, 40), (150, 100), (0, 0)))
IN_FIRST, IN_SECOND, IN_OUTSIDE = (70, 28), (130, 112), (10, 140)
RED, BLUE, BLACK, WHITE = (217, 69, 43), (63, 143, 196), (0, 0, 0), (255, 255, 255)


@pytest.fixture
def desk(screen):
    with screen.start_gimp() as gimp:
        yield Desk(screen, gimp, PAGE)
        assert gimp.criticals() == []


def painted(*regions, page=PAGE):
    pixels = page.copy()
    for region, colour in regions:
        pixels[region] = colour
    return pixels


def expect_layer(desk, pixels):
    wait_for(lambda: np.array_equal(desk.gimp.pixels(desk.layer), pixels))


def saved_options(desk):
    return set((desk.gimp.home / paths.GIMP_PROFILE / "spanfillrc").read_text().split())


def press(desk, key, shown):
    """The changed image has no seed on it."""
    (desk.press if key == "Apply" else desk.keys)(key)
    wait_for(lambda: np.array_equal(desk.picture(), shown))


def test_each_apply_is_one_step_and_can_be_taken_back(desk):
    desk.open_dialog("Flood Fill")
    assert np.array_equal(desk.picture(), PAGE)
    desk.click((50, 40))
    # Black paint beside black ink gets an outline.
    top_edge = np.s_[20 * desk.scale:22 * desk.scale, 30 * desk.scale:70 * desk.scale]
    wait_for(lambda: has(desk.picture()[IN_FIRST[::-1]], BLACK) and has(desk.grab(desk.box)[top_edge], WHITE).any())
    # So does white paint on white paper, on the paper's side of the right wall.
    desk.enter_colour(WHITE)
    wait_for(lambda: has(desk.picture()[IN_FIRST[::-1]], WHITE)
             and has(desk.grab(desk.box)[30 * desk.scale:50 * desk.scale, 80 * desk.scale - 1], BLACK).any())
    desk.enter_colour(RED)
    desk.expect({IN_FIRST: RED})
    one = painted((FIRST, RED))
    # The window lives while GIMP works, and what is done in it meanwhile counts for the next fill.
    with desk.gimp_stopped():
        desk.press("Apply")
        desk.expect_ticking()
        desk.enter_colour(BLUE)
        desk.drag((100, 70), (150, 100))
    desk.expect({IN_FIRST: RED, IN_SECOND: BLUE, IN_OUTSIDE: BLUE})
    two = painted((FIRST, RED), (SECOND | OUTSIDE, BLUE))
    press(desk, "Apply", two)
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
    press(desk, "Apply", three)
    desk.close("OK")
    expect_layer(desk, three)
    desk.press_in_gimp("ctrl+z")
    expect_layer(desk, one)


def test_new_layers_and_paths_are_taken_back(desk):
    desk.gimp.save_settings("x=50 y=40 target=new-layer color=#d9452b")
    desk.open_dialog("Flood Fill")
    one = painted((FIRST, RED))
    press(desk, "Apply", one)
    desk.click((150, 100))
    press(desk, "Apply", painted((FIRST | SECOND, RED)))
    assert len(desk.gimp.layers(desk.image)) == 3
    press(desk, "ctrl+z", one)
    desk.close_by_key("Escape")
    paint, _ = desk.gimp.layers(desk.image)
    assert np.array_equal(desk.gimp.pixels(paint)[..., 3] > 0, FIRST)

    desk.gimp.save_settings("x=150 y=100 target=path")
    desk.open_dialog("Flood Fill")
    desk.press("Apply")
    wait_for(lambda: len(desk.gimp.paths(desk.image)) == 1)
    desk.keys("ctrl+z")
    wait_for(lambda: not desk.gimp.paths(desk.image))


def test_the_selection_is_outlined_and_taken_back_and_the_order_is_played(desk):
    desk.gimp.image_select_rectangle(desk.image, 2, 0, 0, 100, 150)
    before = desk.gimp.selected(desk.image)
    desk.gimp.save_settings("x=5 y=5 target=selection algorithm=queue selection=clip")
    desk.open_dialog("Flood Fill")
    wait_for(lambda: has(desk.grab(desk.box)[:, 100 * desk.scale - 1], BLACK).sum() > 50)

    def coloured():
        return np.ptp(desk.picture()[[12, 140], [12, 90]], axis=1) > 0

    wait_for(lambda: coloured().all())
    # A queue reaches the near corner long before the far one. If a look comes too late, it plays again.
    wait_for(lambda: coloured().tolist() == [True, False] or coloured().all() and desk.press("Play"))
    desk.press("Apply")
    wait_for(lambda: np.array_equal(desk.gimp.selected(desk.image) > 0, OUTSIDE) and not coloured().any())
    desk.keys("ctrl+z")
    wait_for(lambda: np.array_equal(desk.gimp.selected(desk.image), before))


def test_a_leak_is_stopped_a_loop_is_filled_and_the_line_art_controls_work(desk):
    leaky = PAGE.copy()
    leaky[36:44, 80], leaky[90:95, 160:165], leaky[91:94, 161:164] = 255, 0, 255
    desk.gimp.set_pixels(desk.layer, leaky)
    desk.gimp.save_settings("x=50 y=40 color=#d9452b edge=hard")
    desk.open_dialog("Flood Fill")
    desk.expect({IN_FIRST: RED, IN_OUTSIDE: RED})
    desk.choose("Mouse", "Stop a leak")
    desk.click((100, 130))
    desk.expect({IN_FIRST: RED, IN_OUTSIDE: WHITE, (80, 40): (255, 0, 255)})
    desk.click((100, 130), button=3)
    desk.expect({IN_OUTSIDE: RED, (80, 40): RED})

    desk.keys("l")
    desk.drag((110, 70), (190, 70), (190, 130), (110, 130), (110, 75))
    desk.expect({IN_FIRST: WHITE, IN_SECOND: RED, IN_OUTSIDE: WHITE})
    desk.click((140, 100))
    desk.expect({IN_SECOND: RED, (162, 92): WHITE})
    desk.enter("Fill specks", 20)
    desk.expect({IN_SECOND: RED, (162, 92): RED})

    desk.click((50, 40))
    desk.expect({IN_FIRST: RED, IN_OUTSIDE: RED})
    desk.choose("Drawing", "Ink on this layer")
    desk.expect({IN_FIRST: RED, IN_OUTSIDE: WHITE})
    desk.close("OK")
    pixels = desk.gimp.pixels(desk.layer)
    assert (pixels[21:60, 21:78] == RED).all() and np.array_equal(pixels[:, 83:], leaky[:, 83:])
    assert {"match=line-art", "edge=clean", "fill-specks=30", "grow=0"} <= saved_options(desk)


def test_seeds_are_added_and_removed_the_zoom_stays_and_closing_asks(desk):
    desk.open_dialog("Flood Fill")
    desk.enter_colour(RED)
    desk.enter("Threshold", 20)
    desk.find_button(RED)
    assert np.array_equal(desk.picture(), PAGE)
    # Only a button that is greyed out has a tooltip, which is a window.
    windows = set(desk.screen.find(""))
    assert not desk.control("Apply").is_sensitive
    desk.screen.do("mousemove", *desk.control("Apply").place, "mousemove_relative", 1, 1)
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
    desk.press("Apply")
    expect_layer(desk, painted((FIRST | SECOND, RED)))
    # The seeds' marks go, and nothing moves.
    wait_for(lambda: (red := has(desk.picture(), RED))[zoomed].all() and 0 < (red & ~zoomed).sum() < 100)

    desk.enter_colour(BLUE)
    desk.click((50, 40))
    desk.ask_to_close()
    desk.close("Apply", QUESTION)
    expect_layer(desk, painted((FIRST, BLUE), (SECOND, RED)))


def test_an_indexed_image_says_what_the_colour_becomes_and_is_converted(screen):
    dull = (180, 40, 40)
    with screen.start_gimp() as gimp:
        desk = Desk(screen, gimp, scenes.rooms().astype(np.uint8), palette=np.array([BLACK, WHITE, dull]))
        desk.open_dialog("Flood Fill")
        desk.enter_colour(RED)
        desk.click((50, 40))
        desk.expect({IN_FIRST: dull})
        notice = desk.grab()[desk.box[3]:, :desk.box[2]]
        assert has(notice, RED).sum() > 100 and has(notice, dull).sum() > 100
        desk.press("Convert to RGB")
        wait_for(lambda: has(desk.grab(desk.box), RED).sum() > 2000)
        desk.close("OK")
        expect_layer(desk, painted((FIRST, RED)))


def test_undo_takes_back_the_last_thing_done_and_redo_repeats_it(desk):
    leaky = PAGE.copy()
    leaky[36:44, 80] = 255
    desk.gimp.set_pixels(desk.layer, leaky)
    desk.gimp.save_settings("x=150 y=100 color=#3f8fc4 edge=hard")
    desk.open_dialog("Flood Fill")
    one = painted((SECOND, BLUE), page=leaky)
    press(desk, "Apply", one)
    desk.enter_colour(RED)
    desk.click((50, 40))
    desk.choose("Mouse", "Stop a leak")
    desk.click((100, 130))
    desk.expect({IN_FIRST: RED, IN_OUTSIDE: WHITE})
    desk.keys("ctrl+z")
    desk.expect({IN_FIRST: RED, IN_OUTSIDE: RED, IN_SECOND: BLUE})
    press(desk, "ctrl+z", one)
    desk.keys("ctrl+z")
    desk.find_button(BLUE)
    assert np.array_equal(desk.gimp.pixels(desk.layer), one)
    press(desk, "ctrl+z", leaky)
    expect_layer(desk, leaky)

    press(desk, "ctrl+y", one)
    expect_layer(desk, one)
    desk.keys("ctrl+y", "ctrl+shift+z", "ctrl+y")
    desk.expect({IN_FIRST: RED, IN_OUTSIDE: WHITE})
    desk.close("OK")
    pixels = desk.gimp.pixels(desk.layer)
    assert [tuple(pixels[y, x]) for x, y in (IN_FIRST, IN_SECOND, IN_OUTSIDE)] == [RED, BLUE, WHITE]


def test_each_click_fills_at_once_and_a_leak_is_mended_afterwards(desk):
    leaky = PAGE.copy()
    leaky[36:44, 80] = 255
    desk.gimp.set_pixels(desk.layer, leaky)
    desk.gimp.context_set_foreground(RED)
    desk.open_dialog("Flood Fill")
    desk.press("Fill at each click")
    desk.click((150, 100))
    one = painted((SECOND, RED), page=leaky)
    expect_layer(desk, one)
    desk.close_by_key("Escape")

    # The switch is kept, and no fill is waiting.
    desk.open_dialog("Flood Fill")
    desk.enter_colour(BLUE)
    desk.find_button(BLUE)
    assert np.array_equal(desk.picture(), one)
    desk.click((50, 40))
    expect_layer(desk, painted(((leaky[..., 0] > 0) & ~SECOND, BLUE), page=one))
    desk.choose("Mouse", "Stop a leak")
    desk.click((100, 130))
    desk.expect({IN_FIRST: BLUE, IN_OUTSIDE: WHITE})
    desk.keys("ctrl+z")
    desk.expect({IN_FIRST: BLUE, IN_OUTSIDE: BLUE})
    # The next click does not drop the mended fill.
    desk.keys("ctrl+y", "s")
    desk.click((150, 100))
    wait_for(lambda: has((pixels := desk.gimp.pixels(desk.layer))[FIRST | SECOND], BLUE).all()
             and has(pixels[IN_OUTSIDE[::-1]], WHITE))


@pytest.mark.parametrize("pen", [3, 13])
def test_five_regions_under_transparent_ink_from_first_use(screen, pen):
    """Five slices of a pie, with smooth lines, sharp corners and a gap. The wide pen is that of a fine scan."""
    zoom = pen // 6 + 1
    alpha = np.zeros((300 * zoom, 400 * zoom), np.uint8)
    middle = np.array((200, 150)) * zoom

    def place(degrees, radius):
        return tuple(int(side) for side in middle + radius * zoom * np.array([np.cos(np.radians(degrees)),
                                                                              np.sin(np.radians(degrees))]))

    cv2.circle(alpha, place(0, 0), 130 * zoom, 255, pen, cv2.LINE_AA)
    spokes = 0, 25, 110, 190, 270, 360
    for degrees in spokes:
        cv2.line(alpha, place(0, 0), place(degrees, 130), 255, pen, cv2.LINE_AA)
    cv2.circle(alpha, place(150, 130), 3 * pen // 2 + 1, 0, -1)
    seeds = [place((first + last) / 2, 90) for first, last in zip(spokes, spokes[1:])]
    ink = np.dstack([alpha * 0] * 3 + [alpha])
    with screen.start_gimp() as gimp:
        desk = Desk(screen, gimp, np.full_like(ink, 255))
        own = gimp.add_layer(desk.image, ink * 0)
        other = ink * 0
        other[:40, :40] = 200
        gimp.add_layer(desk.image, other)
        gimp.add_layer(desk.image, ink)
        gimp.image_set_active_layer(desk.image, own)
        desk.open_dialog("Flood Fill")
        assert desk.says("is empty")
        desk.press("Fill at each click")
        colours = RED, BLUE, (60, 180, 90), RED, BLUE
        for turn, (seed, colour) in enumerate(zip(seeds, colours)):
            if turn < 3:
                desk.enter_colour(colour)
            else:
                desk.click_swatch(colour)
            desk.click(seed)
            wait_for(lambda: gimp.pixels(own)[seed[::-1]].tolist() == [*colour, 255])
            desk.expect({seed: colour})
        assert not desk.says("is empty")
        desk.close("OK")
        pixels = gimp.pixels(own)
    radius = np.hypot(*(np.mgrid[:len(alpha), :alpha.shape[1]] - middle[::-1, None, None]))
    assert (pixels[radius < 130 * zoom - pen][:, 3] == 255).all() and not pixels[radius > 130 * zoom + pen].any()
    assert [tuple(pixels[y, x, :3]) for x, y in seeds] == list(colours)


@pytest.mark.parametrize("edge", [-3, 1], ids=["past", "along"])
def test_a_lasso_at_the_edge_takes_shapes_that_run_off_and_is_not_kept(desk, edge):
    page = PAGE.copy()
    page[90, :41] = page[120, :41] = page[90:121, 40] = 0
    desk.gimp.set_pixels(desk.layer, page)
    desk.gimp.save_settings("x=150 y=100 color=#d9452b edge=hard")
    desk.open_dialog("Flood Fill")
    desk.choose("Mouse", "Lasso")
    desk.drag((60, 80), (60, 135), (edge, 135), (edge, 80), (50, 80))
    desk.close("OK")
    page[91:120, :40] = RED
    expect_layer(desk, page)

    desk.gimp.set_pixels(desk.layer, PAGE)
    desk.open_dialog("Flood Fill")
    desk.close("OK")
    assert np.array_equal(desk.gimp.pixels(desk.layer), PAGE)


def test_the_lines_are_changed_in_plain_view_and_the_kind_of_drawing_follows(desk):
    ink = np.dstack([PAGE * 0, 255 - PAGE[..., 0]])
    desk.gimp.set_pixels(desk.layer, np.roll(PAGE, 50, 0))
    desk.gimp.item_set_visible(desk.gimp.add_layer(desk.image, ink), False)
    desk.gimp.image_set_active_layer(desk.image, desk.layer)
    desk.gimp.save_settings("x=50 y=40 color=#d9452b match=line-art grow=16 grow-to-line=true edge=hard fill-specks=30")
    desk.open_dialog("Flood Fill")
    # The only lines that show are on this layer, where growing would cover them.
    desk.expect({IN_FIRST: RED, IN_OUTSIDE: RED, (50, 70): BLACK})
    desk.choose("Lines are on", desk.control("Lines are on").items[-1])
    desk.expect({IN_FIRST: RED, IN_OUTSIDE: WHITE})
    desk.close("OK")
    assert {"grow=16", "grow-to-line=true"} <= saved_options(desk)


def test_on_flats_the_lines_are_found_and_show_through_a_dark_colour(desk):
    desk.gimp.set_pixels(desk.layer, np.maximum(PAGE, 128))
    flats, _ = desk.gimp.flats(desk.layer, "hints=5,5:#402060")
    desk.open_dialog("Flood Fill")
    desk.expect({IN_FIRST: (64, 32, 96), (50, 20): (32, 16, 48)})
    desk.enter_colour(RED)
    desk.click((50, 40))
    desk.close("OK")
    assert [tuple(desk.gimp.pixels(flats)[y, x, :3]) for x, y in (IN_FIRST, IN_SECOND)] == [RED, (64, 32, 96)]
