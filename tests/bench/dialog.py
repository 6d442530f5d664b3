"""How long the real Flats dialog takes to show its first picture, and to follow a click or a wall."""

import time

import numpy as np
from scipy import ndimage

from support import scenes
from support.desk import Desk, has
from support.screen import Screen, wait_for

from .contestants import number
from .flats import GMIC_FILTERS, as_text, gmic_seconds, hints, page

INTERACTIVE = 0


def find_room(desk):
    """The place in the middle of the canvas that is furthest from any line."""
    is_plain = ndimage.morphological_gradient(desk.grab((350, 150, 800, 550)).sum(2), 3) == 0
    room = ndimage.distance_transform_edt(np.pad(is_plain, 1))
    y, x = np.unravel_index(room.argmax(), room.shape)
    return 350 + x, 150 + y


def time_hint(desk, turn):
    """Includes starting xdotool, and reading the screen back."""
    colour, (x, y) = (255, 10 * turn, 255), find_room(desk)
    desk.enter_colour(colour)
    desk.screen.do("mousemove", x, y)
    time.sleep(0.5)
    start = time.perf_counter()
    desk.screen.do("click", "--delay", 0, 1)
    while not has(desk.grab((x - 30, y - 30, x + 30, y + 30)), colour).any():
        if time.perf_counter() - start > 30:
            raise SystemExit("the canvas did not follow the hint")
    return time.perf_counter() - start


def time_wall(desk, turn):
    """Two colours share a room. From the end of a wall around the first, until the second has the rest."""
    colours, (x, y) = [(255, 255, 10 * turn), (0, 255, 255 - 10 * turn)], find_room(desk)

    def shows(colour):
        return has(desk.grab((x - 10, y, x - 9, y + 1)), colour).all()

    for colour, across, held in zip(colours, (0, 10), ("", "keydown shift")):
        desk.enter_colour(colour)
        desk.screen.do("mousemove", x + across, y, *held.split(), "click", 1, "keyup", "shift")
    wait_for(lambda: shows(colours[0]))
    desk.screen.do("key", "w", "mousemove", x - 5, y - 5, "mousedown", 1)
    for across, down in (5, -5), (5, 5), (-5, 5), (-5, -7), (0, -4):
        desk.screen.do("mousemove", x + across, y + down, "sleep", 0.1)
    start = time.perf_counter()
    desk.screen.do("mouseup", 1)
    wait_for(lambda: shows(colours[1]), pause=0.03)
    seconds = time.perf_counter() - start
    desk.keys("ctrl+z", "ctrl+z", "h")
    time.sleep(2)
    return seconds


def answer_seconds(time_answer, count):
    dots = hints(page(), 50)
    with Screen() as screen, screen.start_gimp() as gimp:
        desk = Desk(screen, gimp, scenes.as_pixels(page()))
        gimp.start(gimp.expression("plug-in-flood-fill-flats", INTERACTIVE, desk.image, desk.layer,
                                   f"hints={as_text(dots)}", -1))
        desk.title = "^Flats$"
        screen.focus(desk.title)
        # Without the hints' marks, only the flats can show a colour.
        desk.press("Show hints")
        wait_for(lambda: sum(has(desk.grab(), colour).sum() for _, _, colour in dots[:12]) > 50000, 120)
        return [time_answer(desk, turn) for turn in range(count)]


def time_opening(desk, expression, colours):
    """From the call until the screen has the flats. Looking is kept cheap, because it takes from the same cores."""
    start = time.perf_counter()
    desk.gimp.start(expression)
    while not any(has(desk.grab((300, 380, 800, 381)), colour).sum() > 40 for colour in colours):
        if time.perf_counter() - start > 60:
            raise SystemExit("the dialog showed no flats")
        time.sleep(0.03)
    seconds = time.perf_counter() - start
    desk.screen.focus("^Flats$")
    desk.keys("Escape")
    desk.gimp.finish()
    return seconds


def time_script(desk, options):
    start = time.perf_counter()
    flats, _ = desk.gimp.flats(desk.layer, options)
    seconds = time.perf_counter() - start
    desk.gimp.image_remove_layer(desk.image, flats)
    # GIMP redraws its own window.
    time.sleep(2)
    return seconds


def flats_opening():
    dots = hints(page(), 50)
    options = f"hints={as_text(dots)}"
    with Screen() as screen, screen.start_gimp() as gimp:
        desk = Desk(screen, gimp, scenes.as_pixels(page()))
        call = gimp.expression("plug-in-flood-fill-flats", INTERACTIVE, desk.image, desk.layer, options, -1)
        script, dialog = np.min([(time_script(desk, options), time_opening(desk, call, {dot[2] for dot in dots}))
                                 for _ in range(5)], axis=0)
    times = {"A scripted run": script, "The dialog's first picture": dialog,
             "From a wall to the redrawn canvas": min(answer_seconds(time_wall, 5))}
    return [["24 Mpx, 50 hints", "ms", "Times the script's"],
            *([name, number(1000 * seconds), f"{seconds / script:.2f}"] for name, seconds in times.items())]


def flats_dialog():
    laps = answer_seconds(time_hint, 9)
    gmic = min(map(gmic_seconds, GMIC_FILTERS))
    return [["From a hint to the redrawn canvas", "ms", "G'MIC's faster filter takes, times as long"],
            *([name, number(1000 * seconds), number(gmic / seconds)]
              for name, seconds in (("The median of nine", np.median(laps)), ("The slowest", max(laps))))]
