"""The Flats dialog, from the Filters menu, with a mouse and a keyboard."""

import re

import numpy as np
import pytest
from PIL import Image, ImageCms

from support import paths, scenes
from support.desk import QUESTION, Desk, has
from support.screen import wait_for

PAGE = scenes.as_pixels(scenes.rooms())
FIRST, SECOND, OUTSIDE = (50, 40), (150, 100), (100, 130)
# A hint's mark hides the place where it was given.
IN_FIRST, IN_SECOND, IN_OUTSIDE = (30, 30), (130, 90), (10, 100)
RED, BLUE, GREEN, WHITE = (217, 69, 43), (63, 143, 196), (60, 180, 90), (255, 255, 255)
ORANGE, YELLOW, BLACK = (240, 130, 40), (247, 200, 67), (0, 0, 0)
SIZES = "[Spanfill]\nversion=1\ngimp-flood-fill-flats=1100;670;\n"


@pytest.fixture
def gimp(screen):
    with screen.start_gimp() as gimp:
        yield gimp
        assert gimp.criticals() == []


def give(desk, colour, *points, **how):
    desk.enter_colour(colour)
    desk.drag(*points, **how)


def colours_at(gimp, layer, points):
    pixels = gimp.pixels(layer)
    return {(x, y): tuple(pixels[y, x, :3]) if pixels[y, x, 3] else None for x, y in points}


def test_the_sample_is_coloured_saved_and_changed(screen, gimp, tmp_path):
    desk = Desk(screen, gimp, np.array(Image.open(paths.ROOT / "data/sample.png")))
    desk.open_dialog("Flats")
    assert desk.screen.shot(desk.screen.focus("^Flats$"), "-frame").shape[0] <= 720
    # Where the hint is given, and another place in that region.
    regions = {BLUE: ((560, 50), (20, 460)), ORANGE: ((230, 200), (420, 270)), RED: ((335, 100), (255, 115)),
               YELLOW: ((260, 255), (290, 240)), GREEN: ((530, 222), (560, 280))}
    wait_for(lambda: len({tuple(desk.picture()[y, x]) for _, (x, y) in regions.values()}) == 5)
    for colour, (hint, _) in regions.items():
        give(desk, colour, hint)
    wanted = {place: colour for colour, (_, place) in regions.items()}
    desk.expect(wanted)
    with desk.gimp_stopped():
        desk.press("OK")
        desk.expect_ticking()
    desk.close()
    assert colours_at(gimp, gimp.layers(desk.image)[0], wanted) == wanted

    image = gimp.save_and_load(desk.image, tmp_path / "fish.xcf")
    gimp.display_delete(desk.display)
    flats, lines = gimp.layers(image)
    gimp.image_set_active_layer(image, flats)
    ink = gimp.pixels(lines)
    ink[20:24, 20:60, :3] = 0
    gimp.set_pixels(lines, ink)
    desk.show(image, lines)
    desk.open_dialog("Flats")
    desk.expect({**wanted, (40, 22): BLACK})
    desk.find_button(GREEN)
    desk.click((420, 270), holding="ctrl")
    desk.change_to((150, 60, 200))
    wanted[420, 270] = (150, 60, 200)
    desk.expect(wanted)
    desk.close("OK")
    flats, _ = gimp.layers(image)
    assert colours_at(gimp, flats, wanted) == wanted


def test_ok_does_not_wait_for_the_preview_of_a_large_page(screen, gimp):
    desk = Desk(screen, gimp, PAGE)
    flats, _ = gimp.flats(desk.layer, "hints=50,40:#d9452b;150,100:#3f8fc4;100,130:white")
    gimp.image_scale(desk.image, 4000, 3000)
    desk.size *= 20
    desk.open_dialog("Flats")
    desk.keys("w")
    # A wall has the whole page analysed again.
    desk.drag((2000, 200), (2000, 2800))
    desk.close("OK")
    assert re.search(r"^walls=\d", gimp.item_get_parasite(flats, "spanfill-flats")[2], re.M)
    assert colours_at(gimp, flats, [(600, 600), (2600, 1800)]) == {(600, 600): RED, (2600, 1800): BLUE}


def test_hints_are_drawn_shown_erased_and_taken_back(screen, gimp):
    desk = Desk(screen, gimp, PAGE)
    gimp.context_set_foreground(GREEN)
    desk.open_dialog("Flats")
    desk.click(OUTSIDE)
    desk.expect({IN_FIRST: GREEN, IN_SECOND: GREEN, IN_OUTSIDE: GREEN})

    def is_plain(left, top, right, bottom):
        return has(desk.grab(desk.box)[top * desk.scale:bottom * desk.scale, left * desk.scale:right * desk.scale],
                   GREEN).all()

    desk.press("Stripe the doubts")
    wait_for(lambda: not is_plain(30, 30, 50, 50) and is_plain(5, 100, 25, 120))
    desk.press("Stripe the doubts")
    wait_for(lambda: is_plain(30, 30, 50, 50) and not is_plain(95, 125, 105, 135))
    desk.press("Show hints")
    wait_for(lambda: is_plain(95, 125, 105, 135))
    desk.press("Show hints")

    def has_dashes(left, top):
        return has(desk.grab(desk.box)[(top - 2) * desk.scale:(top + 3) * desk.scale,
                                       (left + 5) * desk.scale:(left + 50) * desk.scale], WHITE).any()

    desk.point_at(OUTSIDE)
    desk.point_at(FIRST)
    wait_for(lambda: has_dashes(20, 20) and not has_dashes(120, 80))
    desk.point_at(SECOND)
    wait_for(lambda: has_dashes(120, 80) and not has_dashes(20, 20))

    give(desk, RED, (35, 50), (70, 50))
    desk.choose("Palette", "Web")
    desk.click_swatch((255, 204, 204))
    desk.click(SECOND)
    desk.expect({IN_FIRST: RED, IN_SECOND: (255, 204, 204)})
    desk.click_swatch(RED)
    desk.click(SECOND)
    desk.expect({IN_FIRST: RED, IN_SECOND: RED, IN_OUTSIDE: GREEN})
    desk.change_to(BLUE)
    desk.expect({IN_FIRST: BLUE, IN_SECOND: BLUE, IN_OUTSIDE: GREEN})
    desk.drag((55, 35), (55, 57), button=3)
    desk.expect({IN_FIRST: GREEN, IN_SECOND: BLUE})
    desk.keys("ctrl+z", "ctrl+z")
    desk.expect({IN_FIRST: RED, IN_SECOND: RED})
    desk.keys("ctrl+y")
    desk.expect({IN_FIRST: BLUE, IN_SECOND: BLUE})

    desk.press("Transparent")
    wait_for(lambda: has(desk.grab()[:, desk.box[2]:], BLUE).sum() < 1000)
    desk.click(SECOND)
    desk.expect({IN_FIRST: BLUE, IN_SECOND: WHITE})
    gimp.context_set_foreground(YELLOW)
    desk.press("Foreground")
    desk.find_button(YELLOW)
    desk.click(OUTSIDE)
    desk.expect({IN_OUTSIDE: YELLOW})

    desk.ask_to_close()
    desk.stay()
    desk.choose("Put result in", "A layer for each colour")
    desk.ask_to_close()
    desk.close("Apply", QUESTION)
    group, _ = gimp.layers(desk.image)
    parts = {gimp.item_get_name(part): colours_at(gimp, part, [FIRST, SECOND, OUTSIDE])
             for part in gimp.children(group)}
    assert parts == {"#3f8fc4": {FIRST: BLUE, SECOND: None, OUTSIDE: None},
                     "#f7c843": {FIRST: None, SECOND: None, OUTSIDE: YELLOW}}


def test_keys_alone_panning_and_the_size(screen, gimp):
    sizes = gimp.home / paths.GIMP_PROFILE / "spanfill-windowsrc"
    sizes.write_text(SIZES)
    desk = Desk(screen, gimp, PAGE)
    desk.open_dialog("Flats")
    window = screen.focus("^Flats$")
    assert screen.shot(window).shape[:2] == (670, 1100)

    # The canvas follows OK, and its cross starts in the middle.
    desk.keys("Tab", "Return")
    desk.expect({IN_FIRST: ORANGE, IN_SECOND: ORANGE})
    desk.press("Colour")
    desk.keys("ctrl+a", *bytes(RED).hex(), "Return")
    desk.click(FIRST)
    steps = 90 * desk.scale // 8, 60 * desk.scale // 8
    desk.keys(*["Right"] * steps[0], *["Down"] * steps[1], "Insert", "Right", "Right", "Insert")
    desk.expect({IN_FIRST: RED, IN_SECOND: RED, IN_OUTSIDE: ORANGE})
    desk.keys("Delete")
    desk.expect({IN_FIRST: RED, IN_SECOND: ORANGE})
    desk.keys("ctrl+Return")
    desk.find_button(ORANGE)

    def red_columns():
        return np.flatnonzero(has(desk.grab((0, 0, *desk.box[2:])), RED).any(0))

    desk.point_at((70, 40))
    desk.keys("plus", "plus")
    wait_for(lambda: len(red_columns()) > 90 * desk.scale)
    start = red_columns()[-1]
    desk.drag((100, 70), (90, 70), button=2)
    wait_for(lambda: red_columns()[-1] == start - 10 * desk.scale)
    desk.drag((100, 70), (105, 70), button=None, holding="space")
    wait_for(lambda: red_columns()[-1] == start - 5 * desk.scale)

    screen.do("windowsize", "--sync", window, 1200, 690)
    gimp.image_clean_all(desk.image)
    desk.ask_to_close()
    desk.close("Discard", QUESTION)
    assert not gimp.image_is_dirty(desk.image) and sizes.read_text() == SIZES.replace("1100;670", "1200;690")


def test_a_grey_image_is_converted_and_changes_to_it_lose_nothing(screen, gimp):
    desk = Desk(screen, gimp, PAGE[..., :1])
    old, _ = gimp.flats(desk.layer, "hints=150,100:#3f8fc4")
    desk.open_dialog("Flats")
    give(desk, (255, 0, 0), FIRST)
    # Red has 22% of white's luminance.
    wait_for(lambda: has(desk.picture()[IN_FIRST[::-1]], (129, 129, 129)))
    desk.press("Convert to RGB")
    wait_for(lambda: gimp.image_base_type(desk.image) == 0 and has(desk.grab(), BLUE).sum() > 2000)

    gimp.set_pixels(desk.layer, np.roll(PAGE, 15, 1))
    gimp.item_set_lock_content(old, True)
    screen.focus("^Flats$")
    desk.press("OK")
    desk.expect_text("locked")
    gimp.image_remove_layer(desk.image, old)
    desk.close("OK")
    flats, _ = gimp.layers(desk.image)
    assert colours_at(gimp, flats, [(90, 40), (190, 100)]) == {(90, 40): (255, 0, 0), (190, 100): BLUE}


@pytest.mark.parametrize("channels", [3, 4], ids=["paper", "transparency"])
def test_cropped_lines_keep_the_colour_of_a_hint_beyond_them(screen, gimp, channels):
    desk = Desk(screen, gimp, PAGE if channels == 3 else np.dstack([np.zeros_like(PAGE), 255 - PAGE[..., 0]]))
    flats, _ = gimp.flats(desk.layer, "hints=195,5:#f7c843;50,40:#d9452b;150,100:#3f8fc4")
    gimp.layer_resize(desk.layer, 190, 150, 0, 0)
    desk.size[0] = 190 if channels == 3 else 200
    desk.open_dialog("Flats")
    desk.expect({IN_FIRST: RED, IN_SECOND: BLUE, (desk.size[0] - 4, 20): YELLOW})
    give(desk, GREEN, SECOND)
    desk.close("OK")
    wanted = {IN_FIRST: RED, IN_SECOND: GREEN, (185, 5): YELLOW, (198, 5): YELLOW}
    assert colours_at(gimp, flats, wanted) == wanted


def test_merged_lines_and_the_colour_chooser(screen, gimp):
    desk = Desk(screen, gimp, PAGE)
    gimp.flats(desk.layer, "hints=100,130:#3cb45a;50,40:#d9452b;150,100:#3f8fc4")
    wall = np.zeros((150, 200, 4), np.uint8)
    wall[20:60, 70, 3] = 255
    flats, _ = gimp.layers(desk.image)
    gimp.add_layer(desk.image, wall)
    gimp.image_set_active_layer(desk.image, flats)
    desk.open_dialog("Flats")
    desk.expect({IN_FIRST: RED, (70, 40): BLACK, (185, 5): GREEN})
    desk.expect_text("3 regions")
    desk.press("Sample merged")
    desk.expect_text("4 regions")
    desk.press("Colours")
    wait_for(lambda: screen.do("getactivewindow").strip() == desk.window)

    # The last hint's colour was the one to go on with. A hue must show, though it is chosen after transparency.
    button = desk.find_button(BLUE)
    desk.press("Transparent")
    wait_for(lambda: not has(desk.grab()[button[::-1]], BLUE))
    screen.do("mousemove", *button, "click", 1)
    screen.focus("^Colour$")
    desk.enter("HTML notation:", bytes(YELLOW).hex(), "^Colour$")
    desk.press("OK", "^Colour$")
    wait_for(lambda: not screen.find("^Colour$"))
    screen.focus("^Flats$")
    desk.click((75, 50))
    desk.choose("Without a hint", "Nothing")
    wanted = {IN_FIRST: RED, (75, 25): YELLOW, IN_OUTSIDE: GREEN}
    desk.click((150, 100), button=3)
    desk.expect({**wanted, IN_SECOND: WHITE})
    desk.close("OK")
    assert colours_at(gimp, gimp.layers(desk.image)[1], [*wanted, IN_SECOND]) == {**wanted, IN_SECOND: None}


def touch_up(gimp, flats):
    pixels = gimp.pixels(flats)
    pixels[25:35, 60:70] = (*YELLOW, 255)
    gimp.set_pixels(flats, pixels)


def test_opened_on_the_lines_it_edits_their_flats_or_starts_afresh(screen, gimp):
    desk = Desk(screen, gimp, PAGE)
    flats, _ = gimp.flats(desk.layer, "hints=100,130:#3cb45a;50,40:#d9452b")
    touch_up(gimp, flats)
    gimp.image_set_active_layer(desk.image, desk.layer)
    desk.open_dialog("Flats")
    give(desk, BLUE, SECOND)
    wanted = {IN_FIRST: RED, (65, 30): YELLOW, IN_SECOND: BLUE, IN_OUTSIDE: GREEN}
    desk.expect(wanted)
    desk.close("OK")
    assert gimp.layers(desk.image) == [flats, desk.layer] and colours_at(gimp, flats, wanted) == wanted

    desk.open_dialog("Flats")
    desk.expect(wanted)
    desk.press("Begin afresh")
    wait_for(lambda: not has(desk.picture(), YELLOW).any())
    desk.find_picture()
    give(desk, ORANGE, SECOND)
    desk.expect(dict.fromkeys(wanted, ORANGE))
    desk.close("OK")
    _, new, _ = gimp.layers(desk.image)
    assert colours_at(gimp, flats, wanted) == wanted and set(colours_at(gimp, new, wanted).values()) == {ORANGE}


def test_flipped_flats_keep_their_hints(screen, gimp):
    desk = Desk(screen, gimp, PAGE[:, ::-1].copy())
    flats, _ = gimp.flats(desk.layer, "hints=100,130:#3cb45a;150,40:#d9452b;50,100:#3f8fc4")
    gimp.image_flip(desk.image, 0)
    touch_up(gimp, flats)
    desk.open_dialog("Flats")
    desk.expect({IN_FIRST: RED, (65, 30): YELLOW, IN_SECOND: BLUE, IN_OUTSIDE: GREEN})
    give(desk, ORANGE, (170, 110))
    desk.click((40, 50), holding="ctrl")
    desk.change_to((150, 60, 200))
    wanted = {IN_FIRST: (150, 60, 200), (65, 30): YELLOW, IN_SECOND: ORANGE, IN_OUTSIDE: GREEN}
    desk.expect(wanted)
    desk.close("OK")
    assert colours_at(gimp, flats, wanted) == wanted


def test_the_lines_of_an_empty_layer_are_found_changed_and_when_they_are_gone_guessed(screen, gimp):
    desk = Desk(screen, gimp, PAGE)
    flats = gimp.add_layer(desk.image, np.zeros((150, 200, 4), np.uint8))
    gimp.image_set_active_layer(desk.image, flats)
    desk.open_dialog("Flats")
    desk.expect({(50, 20): BLACK})
    own, ink = desk.control("Lines are on").items
    desk.choose("Lines are on", own)
    wait_for(lambda: not has(desk.grab(desk.box), BLACK).any())
    desk.choose("Lines are on", ink)
    wait_for(lambda: has(desk.grab(desk.box), BLACK).sum() > 1000)
    desk.find_picture()
    give(desk, GREEN, OUTSIDE)
    give(desk, RED, FIRST)
    desk.expect({IN_FIRST: RED, IN_SECOND: GREEN})
    desk.close("OK")
    assert colours_at(gimp, flats, [IN_FIRST, (90, 40)]) == {IN_FIRST: RED, (90, 40): GREEN}

    gimp.add_layer(desk.image, np.roll(PAGE, 15, 1))
    gimp.image_remove_layer(desk.image, desk.layer)
    gimp.image_set_active_layer(desk.image, flats)
    desk.open_dialog("Flats")
    desk.expect({IN_FIRST: GREEN, (90, 40): RED})
    desk.close("OK")
    assert colours_at(gimp, flats, [IN_FIRST, (90, 40)]) == {IN_FIRST: GREEN, (90, 40): RED}


def test_a_lasso_colours_what_it_encloses_and_the_flats_show_alone(screen, gimp):
    desk = Desk(screen, gimp, PAGE)
    flats, _ = gimp.flats(desk.layer, "hints=100,130:none;50,40:#ffffff;150,100:#3f8fc4")
    desk.open_dialog("Flats")
    desk.expect({IN_FIRST: WHITE, IN_OUTSIDE: WHITE, IN_SECOND: BLUE})
    desk.press("Only the flats")
    wait_for(lambda: not has(desk.picture()[IN_OUTSIDE[::-1]], WHITE) and not has(desk.picture()[20, 50], BLACK))
    desk.expect({IN_FIRST: WHITE, IN_SECOND: BLUE})
    desk.press("Only the flats")
    desk.choose("Mouse", "Lasso a shape")
    give(desk, RED, (140, 90), (203, 90), (203, 110), (140, 110), (140, 95), holding="shift")
    give(desk, GREEN, (5, 70), (40, 70), (40, 90), (5, 90), (5, 75))
    desk.expect({(160, 105): RED, (198, 100): RED, (130, 100): BLUE, (20, 80): GREEN, IN_OUTSIDE: WHITE})
    desk.close("OK")
    wanted = {(160, 105): RED, (180, 100): RED, (199, 100): RED, (130, 100): BLUE, (160, 115): BLUE, (20, 80): GREEN,
              (190, 115): None}
    assert colours_at(gimp, flats, wanted) == wanted and "area(" in gimp.item_get_parasite(flats, "spanfill-flats")[2]

    # It is a hint like any other: a click changes its colour, and the right button erases it.
    desk.open_dialog("Flats")
    give(desk, YELLOW, (20, 80))
    desk.click((190, 100), button=3)
    wanted = {(160, 105): BLUE, (20, 80): YELLOW, IN_FIRST: WHITE}
    desk.expect(wanted)
    desk.close("OK")
    assert colours_at(gimp, flats, [*wanted, (190, 100), IN_OUTSIDE]) == {**wanted, (190, 100): None, IN_OUTSIDE: None}


def test_colours_and_their_names_go_on_to_the_next_page(screen, gimp):
    profile = gimp.home / paths.GIMP_PROFILE
    (profile / "palettes").mkdir(exist_ok=True)
    (profile / "spanfill-colorsrc").write_text("[Spanfill]\nversion=1\n[Colors]\n3cb45a=grün & grass\nf7c843=\n")
    desk = Desk(screen, gimp, PAGE)
    gimp.context_set_foreground(BLACK)
    # GIMP's colour history is its active palette, and has a colour once something is painted.
    gimp.context_set_foreground(ORANGE)
    gimp.drawable_edit_fill(gimp.open(PAGE)[1], 0)
    desk.open_dialog("Flats")
    desk.find_swatch((255, 0, 255))
    give(desk, RED, FIRST)
    desk.enter("Name", "coat")
    give(desk, BLUE, SECOND)
    desk.click_swatch(YELLOW)
    desk.keys("Delete")
    desk.click_swatch(GREEN)
    desk.click(OUTSIDE)
    desk.choose("Put result in", "A layer for each colour")
    desk.press("Save palette")
    [saved] = wait_for(lambda: list(profile.glob("palettes/*.gpl")))
    assert [line.split(None, 3) for line in wait_for(lambda: saved.read_text().splitlines()[4:])] == [
        [*map(str, colour), name] for colour, name in ((GREEN, "grün & grass"), (RED, "coat"), (BLUE, "#3f8fc4"))]
    desk.close("OK")

    gimp.display_delete(desk.display)
    desk.show(*gimp.open(PAGE))
    desk.open_dialog("Flats")
    for colour, place in (RED, SECOND), (BLUE, FIRST), (GREEN, OUTSIDE):
        desk.click_swatch(colour)
        desk.click(place)
    desk.close("OK")
    group, _ = gimp.layers(desk.image)

    def parts():
        return {gimp.item_get_name(part): set(colours_at(gimp, part, [FIRST, SECOND, OUTSIDE]).values()) - {None}
                for part in gimp.children(group)}

    assert parts() == {"coat": {RED}, "#3f8fc4": {BLUE}, "grün & grass": {GREEN}}

    # A name follows its colour, and a layer that the user has named keeps that name.
    gimp.item_set_name(gimp.image_get_layer_by_name(desk.image, "grün & grass"), "lawn")
    coat, order = gimp.image_get_layer_by_name(desk.image, "coat"), gimp.children(group)
    pixels = gimp.pixels(coat)
    pixels[85:90, 125:135] = (*BLACK, 255)
    gimp.set_pixels(coat, pixels)
    desk.open_dialog("Flats")
    for colour, name in (BLUE, "sky"), (GREEN, "moss"):
        desk.click_swatch(colour)
        desk.enter("Name", name)
    desk.click_swatch(RED)
    desk.change_to(ORANGE)
    desk.close("OK")
    assert parts() == {"coat": {ORANGE}, "sky": {BLUE}, "lawn": {GREEN}}
    assert gimp.children(group) == order and colours_at(gimp, coat, [(130, 87)]) == {(130, 87): BLACK}
    assert (profile / "spanfill-colorsrc").read_text().split("\n\n")[0].split() == [
        "[Colors]", "3cb45a=moss", "3f8fc4=sky", "f08228=coat"]


def test_names_that_cannot_be_read_or_come_meanwhile_are_not_overwritten(screen, gimp):
    text = "[Spanfill]\nversion=2\n[Colors]\n3cb45a=grass\n"
    file = gimp.home / paths.GIMP_PROFILE / "spanfill-colorsrc"
    file.write_text(text)
    desk = Desk(screen, gimp, PAGE)
    desk.open_dialog("Flats")
    # The other dialog names a colour meanwhile.
    file.write_text("[Spanfill]\nversion=1\n[Colors]\n3f8fc4=sky\n")
    give(desk, RED, FIRST)
    desk.close("OK")
    assert file.with_suffix(".unread").read_text() == text and "was moved to" in gimp.said()
    assert {"3f8fc4=sky", "d9452b="} <= set(file.read_text().split())


def test_the_theme_and_the_displays_profile_are_followed(screen):
    profile, home = "/usr/share/color/icc/ghostscript/a98.icc", paths.new_home()
    with (home / paths.GIMP_PROFILE / "gimprc").open("a") as settings:
        settings.write({2: '(theme "Light")', 3: "(theme-color-scheme light)"}[paths.GIMP_VERSION]
                       + f'(color-management (display-profile "{profile}"))')
    shown = ImageCms.profileToProfile(Image.new("RGB", (1, 1), GREEN), ImageCms.createProfile("sRGB"),
                                      profile).getpixel((0, 0))
    with screen.start_gimp(home) as gimp:
        desk = Desk(screen, gimp, PAGE)
        desk.open_dialog("Flats")
        assert screen.shot(desk.window)[-5, 5].min() > 150
        give(desk, GREEN, FIRST)
        desk.expect({IN_FIRST: shown, FIRST: shown})
        desk.find_swatch(shown)
        # GIMP 3.0.4 converts the colour of a button twice.
        if paths.GIMP_VERSION == 2:
            desk.find_button(shown)
        assert not has(desk.grab(), GREEN).any()


@pytest.mark.only_in_gimp(3)
def test_flats_in_a_filter_are_taken_up_and_replaced(screen, gimp):
    desk = Desk(screen, gimp, PAGE)
    gimp.flats(desk.layer, "hints=50,40:#d9452b unhinted=empty target=filter")
    desk.open_dialog("Flats")
    desk.expect({IN_FIRST: RED, IN_SECOND: WHITE})
    give(desk, BLUE, SECOND)
    desk.close("OK")

    def seen():
        pixels = gimp.pixels(gimp.image_flatten(gimp.image_duplicate(desk.image)))
        return [tuple(pixels[y, x]) for x, y in (FIRST, SECOND, OUTSIDE)]

    assert seen() == [RED, BLUE, WHITE] and len(gimp.drawable_get_filters(desk.layer)) == 1
    desk.press_in_gimp("ctrl+z")
    wait_for(lambda: seen() == [RED, WHITE, WHITE])
    assert "other filters" not in gimp.said()
    gimp.evaluate(f'(gimp-drawable-append-new-filter {desk.layer} "gegl:invert-gamma" "Invert" LAYER-MODE-REPLACE 1.0)')
    desk.open_dialog("Flats")
    desk.close("OK")
    assert "is now above the layer's other filters" in gimp.said()
