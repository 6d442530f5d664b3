"""Finishing a page in the dialogs: recolouring, walls, doubts, the lassos, lifted lines, and true previews."""

import numpy as np
import pytest

from support import paths
from support.desk import Desk, has
from support.screen import wait_for
from test_flats_dialog import (BLACK, BLUE, FIRST, GREEN, IN_FIRST, IN_OUTSIDE, IN_SECOND, ORANGE, PAGE, RED, SECOND,
                               WHITE, YELLOW, colours_at, give)
from test_flats_handing_in import borderless, recorded

THREE = "hints=100,130:#3cb45a;50,40:#d9452b;150,100:#3f8fc4"
MULTIPLY = 30


@pytest.fixture(scope="module")
def one_gimp(screen):
    with screen.start_gimp() as gimp:
        yield gimp


@pytest.fixture
def desk(screen, one_gimp):
    """One GIMP serves them all, and forgets what each leaves."""
    for file in (one_gimp.home / paths.GIMP_PROFILE).glob("spanfill*rc"):
        file.unlink()
    desk = Desk(screen, one_gimp, PAGE)
    yield desk
    desk.clear()
    assert one_gimp.criticals() == []


def test_a_click_recolours_a_region_and_shift_divides_it(desk):
    flats, _ = desk.gimp.flats(desk.layer, "hints=100,130:#3cb45a;30,50,70,50:#d9452b;130,95:#d9452b")
    desk.open_dialog("Flats")
    give(desk, BLUE, (70, 28))
    give(desk, YELLOW, (170, 112), holding="shift")
    wanted = {(25, 55): BLUE, (75, 55): BLUE, (125, 85): RED, (176, 117): YELLOW}
    desk.expect(wanted)
    give(desk, ORANGE, (160, 118))
    desk.close("OK")
    assert colours_at(desk.gimp, flats, wanted) == {**wanted, (176, 117): ORANGE}
    assert (desk.gimp.pixels(flats)[21:60, 21:80, :3] == BLUE).all()
    assert "#f7c843" not in recorded(desk.gimp, flats, "given")


def test_a_click_in_a_nook_and_one_in_its_room_leave_each_other_alone(desk):
    page = PAGE.copy()
    page[100, 30:46] = page[112, 30:46] = page[100:103, [30, 45]] = page[110:113, [30, 45]] = 0
    desk.gimp.set_pixels(desk.layer, page)
    flats, _ = desk.gimp.flats(desk.layer, THREE)
    desk.open_dialog("Flats")
    give(desk, YELLOW, (38, 106))
    desk.expect({(35, 103): YELLOW, IN_OUTSIDE: GREEN})
    give(desk, ORANGE, (80, 100))
    desk.close("OK")
    assert colours_at(desk.gimp, flats, [(35, 103), IN_OUTSIDE]) == {(35, 103): YELLOW, IN_OUTSIDE: ORANGE}
    assert "#3cb45a" not in recorded(desk.gimp, flats, "given")


def test_a_click_on_a_line_removes_no_hint(desk):
    flats, _ = desk.gimp.flats(desk.layer, THREE)
    desk.open_dialog("Flats")
    give(desk, YELLOW, (65, 20))
    desk.close("OK")
    assert recorded(desk.gimp, flats, "given").count(":") == 4


def test_a_click_beyond_a_real_gap_leaves_the_old_hint(desk):
    leaky = PAGE.copy()
    leaky[37:43, 80] = 255
    desk.gimp.set_pixels(desk.layer, leaky)
    desk.gimp.item_set_name(desk.layer, "Panel 3")
    desk.open_dialog("Flats")
    give(desk, GREEN, (100, 130))
    give(desk, RED, FIRST)
    desk.close("OK")
    flats, _ = desk.gimp.layers(desk.image)
    assert colours_at(desk.gimp, flats, [IN_FIRST, IN_OUTSIDE]) == {IN_FIRST: RED, IN_OUTSIDE: GREEN}
    assert desk.gimp.item_get_name(flats) == "Panel 3 flats"


def test_a_wall_is_drawn_undone_stored_and_erased(desk):
    flats, _ = desk.gimp.flats(desk.layer, THREE)
    desk.open_dialog("Flats")
    desk.keys("w")
    desk.drag((38, 14), (38, 66))
    desk.expect_text("4 regions")
    desk.keys("ctrl+z")
    desk.expect_text("3 regions")
    desk.keys("ctrl+y", "h", "3")
    desk.click((27, 50))
    desk.close("OK")
    pixels = desk.gimp.pixels(flats)
    assert (pixels[21:60, 21:38, :3] == BLUE).all() and (pixels[21:60, 39:80, :3] == RED).all() and pixels[..., 3].all()
    assert recorded(desk.gimp, flats, "walls").startswith("38,14,")

    desk.open_dialog("Flats")
    desk.click((38, 25), button=3)
    desk.close("OK")
    assert recorded(desk.gimp, flats, "walls") == ""


@pytest.mark.parametrize("edge", ["selection", "canvas"])
@pytest.mark.parametrize("title", ["Flats", "Flood Fill"])
def test_what_is_seen_is_the_page(desk, title, edge):
    desk.replace(borderless())
    if edge == "canvas":
        desk.gimp.image_resize(desk.image, 200, 60, 0, -70)
    else:
        desk.gimp.image_select_rectangle(desk.image, 2, 10, 70, 180, 60)
    desk.open_dialog(title)
    if title == "Flats":
        desk.choose("Without a hint", "Nothing")
    give(desk, RED, (30, 100))
    desk.expect({(50, 110): RED, (100, 110): WHITE})
    desk.close("OK")
    is_red = has(desk.gimp.pixels(desk.gimp.layers(desk.image)[0]), RED)
    assert is_red[70:130, 10:69].all() and not is_red[70:130, 72:].any()


def test_next_doubt_visits_each_pocket_from_the_least_sure(desk):
    page = PAGE.copy()
    # One pocket lies between two colours, and one within a colour.
    for left, top in (74, 34), (140, 90):
        page[top:top + 13, left:left + 13], page[top + 1:top + 12, left + 1:left + 12] = 0, 255
    desk.gimp.set_pixels(desk.layer, page)
    flats, _ = desk.gimp.flats(desk.layer, "hints=100,130:#3cb45a;50,40:#d9452b;170,100:#3f8fc4")
    desk.open_dialog("Flats")
    desk.keys("n")
    for key, text in ("n", "1 doubt is left"), ("p", "2 doubts are left"):
        desk.keys(key)
        desk.expect_text(text)
    desk.keys("3", "Return", "n")
    desk.expect_text("1 doubt is left")
    desk.keys("2", "Return", "n")
    desk.expect_text("There is no further doubt")
    desk.close("OK")
    wanted = {(80, 40): BLUE, (146, 96): RED, IN_FIRST: RED, IN_SECOND: BLUE, IN_OUTSIDE: GREEN}
    assert colours_at(desk.gimp, flats, wanted) == wanted


def test_one_lasso_takes_regions_and_the_other_stays_within_its_colour(desk):
    flats, _ = desk.gimp.flats(desk.layer, THREE)
    desk.open_dialog("Flats")
    desk.keys("l")
    give(desk, YELLOW, (10, 10), (190, 10), (190, 30), (90, 30), (90, 70), (10, 70), (10, 15))
    desk.choose("Mouse", "Lasso a shape")
    give(desk, ORANGE, (160, 90), (195, 90), (195, 140), (160, 140), (160, 95))
    wanted = {IN_FIRST: YELLOW, (120, 20): GREEN, (170, 110): ORANGE, (188, 110): GREEN, IN_SECOND: BLUE}
    desk.expect(wanted)
    desk.close("OK")
    assert colours_at(desk.gimp, flats, wanted) == wanted and "#d9452b" not in recorded(desk.gimp, flats, "given")
    assert (desk.gimp.pixels(flats)[21:60, 21:80, :3] == YELLOW).all()


def test_a_swatch_keeps_its_place(desk):
    desk.gimp.flats(desk.layer, THREE)
    desk.open_dialog("Flats")
    places = [desk.find_swatch(colour) for colour in (GREEN, RED, BLUE)]
    desk.click((100, 130), button=3)
    desk.keys("2")
    desk.change_to(ORANGE)
    desk.expect({IN_FIRST: ORANGE})
    assert [desk.find_swatch(colour) for colour in (GREEN, ORANGE, BLUE)] == places
    desk.close("OK")


def test_a_click_on_a_trace_line_makes_it_vanish(desk):
    page = PAGE.copy()
    page[21:60, 40] = (250, 20, 30)
    desk.gimp.set_pixels(desk.layer, page)
    flats, _ = desk.gimp.flats(desk.layer, "hints=100,130:#3cb45a;30,50:#f7c843;60,50:#3f8fc4")
    desk.open_dialog("Flats")
    desk.keys("t")
    desk.click(SECOND)
    desk.expect_text("no coloured line")
    desk.click((41, 30))
    desk.press("Show hints")
    wait_for(lambda: has(shown := desk.picture()[25:55, 40], YELLOW).all() or has(shown, BLUE).all())
    desk.close("OK")
    lifted, *rest = desk.gimp.layers(desk.image)
    assert rest == [flats, desk.layer] and np.array_equal(desk.gimp.pixels(lifted)[..., 3], 255 - PAGE[..., 0])

    desk.gimp.image_set_active_layer(desk.image, lifted)
    desk.open_dialog("Flats")
    desk.expect({IN_FIRST: YELLOW})
    desk.close("OK")
    assert desk.gimp.layers(desk.image) == [lifted, *rest]


@pytest.mark.parametrize("target", ["new-layer", "layer-per-color"])
def test_the_preview_has_the_shading(desk, target):
    gimp = desk.gimp
    desk.replace(np.dstack([PAGE * 0, 255 - PAGE[..., 0]]))
    flats, _ = gimp.flats(desk.layer, f"{THREE} target={target}")
    shadow = np.zeros((150, 200, 4), np.uint8)
    shadow[25:35, 25:75] = (150, 140, 200, 255)
    shading = gimp.add_layer(desk.image, shadow)
    gimp.item_set_name(shading, "shadows")
    gimp.layer_set_mode(shading, MULTIPLY)
    gimp.image_reorder_item(desk.image, shading, *((flats, 0) if gimp.item_is_group(flats) else (0, 1)))
    gimp.image_set_active_layer(desk.image, flats)
    desk.open_dialog("Flats")
    give(desk, YELLOW, (50, 50))
    desk.expect({(30, 50): YELLOW})
    previewed = desk.picture()[30, 30].astype(int)
    desk.close("OK")
    real = gimp.pixels(gimp.image_flatten(gimp.image_duplicate(desk.image)))[30, 30]
    assert np.abs(previewed - real).max() <= 4 and not has(real, YELLOW)


def test_a_wall_in_the_fill_stays_for_the_other_side(desk):
    desk.open_dialog("Flood Fill")
    desk.keys("w")
    desk.drag((38, 14), (38, 66))
    desk.keys("s")
    for colour, point in (RED, (27, 50)), (BLUE, (60, 50)):
        give(desk, colour, point)
        desk.press("Apply")
        wait_for(lambda: has(desk.gimp.pixels(desk.layer)[point[::-1]], colour))
    desk.click((38, 25), button=3)
    wait_for(lambda: not has(desk.grab(desk.box), (255, 0, 255)).any())
    desk.close("OK")
    wanted = PAGE.copy()
    wanted[21:60, 21:39], wanted[21:60, 39:80] = RED, BLUE
    assert np.array_equal(desk.gimp.pixels(desk.layer), wanted)


@pytest.mark.parametrize("is_above", [True, False])
def test_the_fills_preview_hides_the_ink_only_if_the_fill_will(desk, is_above):
    gimp = desk.gimp
    desk.replace(np.dstack([PAGE * 0, 255 - PAGE[..., 0]]))
    old = np.zeros((150, 200, 4), np.uint8)
    old[70:90, 130:150] = (*BLUE, 255)
    own = gimp.add_layer(desk.image, old)
    gimp.image_reorder_item(desk.image, own, 0, int(not is_above))
    gimp.image_set_active_layer(desk.image, own)
    gimp.start(gimp.expression("plug-in-flood-fill-full", 0, desk.image, own,
                               "x=50 y=40 color=#d9452b grow=3 edge=hard", desk.layer))
    desk.find_dialog("Flood Fill")
    desk.expect({IN_FIRST: RED, (140, 80): BLUE if is_above else BLACK, (50, 20): RED if is_above else BLACK})
    desk.close("Cancel")
    gimp.finish()
