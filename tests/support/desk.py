"""A picture in a real GIMP, and a hand that works a dialog's canvas in the picture's own coordinates."""

import collections
import contextlib
import os
import re
import signal

import numpy as np
from PIL import ImageGrab
from scipy import ndimage

from .screen import wait_for

BACKDROP = (96, 96, 96)
SWATCH = 20
MENU_KEYS = {"Flood Fill": "i", "Flats": "t"}
QUESTION = "^Not Applied$"

Control = collections.namedtuple("Control", "window name tab is_shown is_sensitive place chosen items")


def has(pixels, colour):
    """Where the pixels have this colour, but for a profile's rounding."""
    return (np.abs(pixels[..., :3] - np.array(colour)) <= 2).all(-1)


def is_button(width, height):
    return width > 2 * SWATCH and height > 10


class Desk:
    def __init__(self, screen, gimp, pixels, **kind):
        self.screen, self.gimp = screen, gimp
        self.show(*gimp.open(pixels, **kind))

    def show(self, image, layer):
        self.image, self.layer = image, layer
        self.size = np.array([self.gimp.drawable_width(layer), self.gimp.drawable_height(layer)])
        self.display = self.gimp.display_new(image)

    def clear(self):
        """Leaves GIMP fit for another test, even if this one has failed."""
        if process := self.gimp.plug_in_process():
            os.kill(process, signal.SIGKILL)
        self.gimp.display_delete(self.display)

    def replace(self, pixels):
        self.clear()
        self.show(*self.gimp.open(pixels))

    def keys(self, *keys):
        self.screen.do("key", "--delay", 30, *keys)

    def press_in_gimp(self, *keys):
        self.screen.focus(r"[0-9]x[0-9].* GIMP$")
        self.screen.keys(*keys)

    def open_dialog(self, title):
        self.screen.do("mousemove", 1365, 767)
        self.press_in_gimp("alt+r", "r", MENU_KEYS[title])
        self.find_dialog(title)

    def find_dialog(self, title):
        self.title = f"^{title}$"
        self.window = self.screen.focus(self.title)
        self.find_picture()

    def grab(self, box=None):
        return np.array(ImageGrab.grab(box, xdisplay=self.screen.display))

    def find_picture(self):
        """It is the hole in the canvas's backdrop, once two looks agree."""
        def look():
            parts, _ = ndimage.label((self.grab() == BACKDROP).all(2))
            backdrop = parts == np.argmax(np.bincount(parts.ravel(), parts.ravel() > 0))
            hole = ndimage.binary_fill_holes(backdrop) & ~backdrop
            # A mark may stick out of it.
            columns, rows = (np.flatnonzero(hole.sum(axis) > hole.sum(axis).max() / 2) for axis in (0, 1))
            sides = np.array([len(columns), len(rows)])
            if rows.size and hole[np.ix_(rows, columns)].all() and np.ptp(sides / self.size) < 1 / self.size.min():
                return columns[0], rows[0], columns[-1] + 1, rows[-1] + 1

        self.box = wait_for(lambda: (box := look()) == look() and box)
        self.zoom = (self.box[2] - self.box[0]) / self.size[0]
        self.scale = int(self.zoom)

    def picture(self):
        """What the canvas shows where the picture was found, at the picture's size."""
        shown = self.grab(self.box)
        return shown[np.ix_(*(((np.arange(side) + 0.5) * room / side).astype(int)
                              for side, room in zip(self.size[::-1], shown.shape)))]

    def expect(self, colours):
        """Waits until the canvas has these colours at these points."""
        def shows_all(picture):
            return all(has(picture[y, x], colour) for (x, y), colour in colours.items())

        wait_for(lambda: shows_all(self.picture()))

    def controls(self):
        """As tests/gimp/inspector.c lists them, without a key in brackets."""
        def plain(name):
            return re.sub(r" \(.\)$", "", name)

        file = self.gimp.home / "controls"
        file.unlink(missing_ok=True)
        os.kill(self.gimp.plug_in_process(), signal.SIGUSR1)
        wait_for(file.exists, pause=0.005)
        rows = (line.split("\t")[:-1] for line in file.read_text().splitlines())
        return [Control(window, plain(name), tab, shown == "1", sensitive == "1", (int(x), int(y)),
                        items and int(items[0]), [*map(plain, items[1:])])
                for window, name, tab, shown, sensitive, x, y, *items in rows]

    def control(self, name, window=None):
        """Brings it into view first, if it is on another tab."""
        def look():
            return [one for one in self.controls() if one.name == name and re.match(window or self.title, one.window)
                    and (one.is_shown or one.tab)]

        if not wait_for(look)[0].is_shown:
            self.press(look()[0].tab)
        return wait_for(lambda: [one for one in look() if one.is_shown])[0]

    def usable(self, name, window=None):
        return wait_for(lambda: (one := self.control(name, window)).is_sensitive and one)

    def press(self, name, window=None):
        """A button, a switch or a tab."""
        self.screen.do("mousemove", *self.usable(name, window).place, "click", "--delay", 0, 1)

    def choose(self, name, item):
        """Turns the wheel over a list."""
        def is_chosen():
            one = self.usable(name)
            if steps := one.items.index(item) - one.chosen:
                self.screen.do("mousemove", *one.place, "click", "--repeat", abs(steps), "--delay", 30,
                               5 if steps > 0 else 4)
                wait_for(lambda: self.control(name).chosen != one.chosen)
            return not steps

        wait_for(is_chosen, pause=0)

    def enter(self, name, text, window=None):
        self.press(name, window)
        self.keys("ctrl+a", *str(text), "Tab")

    def enter_colour(self, colour):
        self.enter("Colour", bytes(colour).hex())

    def change_to(self, colour, *switches):
        self.press("Change to...")
        self.screen.focus(window := "^Change a Colour$")
        self.enter("Change to", bytes(colour).hex(), window)
        for name in switches:
            self.press(name, window)
        # GTK 3 sometimes misses a click that comes straight after typing a colour.
        wait_for(lambda: self.press("Close", window) or self.is_gone(window))
        # Or a tooltip would cover the swatches.
        self.screen.do("mousemove", 1365, 767)
        self.screen.focus(self.title)

    def is_gone(self, window):
        self.screen.do("sleep", 1)
        return not any(re.match(window, one.window) and one.is_shown for one in self.controls())

    def says(self, text):
        return any(one.is_shown and text in one.name for one in self.controls())

    def expect_text(self, text):
        wait_for(lambda: self.says(text))

    def list_patches(self, colour, fits):
        """The middles of those beside the picture whose width and height fit, from the top."""
        parts = ndimage.find_objects(ndimage.label(has(self.grab()[:, self.box[2]:], colour))[0])
        return [(self.box[2] + (columns.start + columns.stop) // 2, (rows.start + rows.stop) // 2)
                for rows, columns in parts if fits(columns.stop - columns.start, rows.stop - rows.start)]

    def find_button(self, colour):
        return wait_for(lambda: self.list_patches(colour, is_button))[0]

    def find_swatch(self, colour):
        return wait_for(lambda: self.list_patches(colour, lambda *size: size == (SWATCH, SWATCH)))[0]

    def click_swatch(self, colour):
        """GTK misses a click that comes before it has laid out swatches that were just changed."""
        wait_for(lambda: self.screen.do("mousemove", *self.find_swatch(colour), "click", 1, "sleep", 0.2)
                 or self.list_patches(colour, is_button))

    def move_to(self, point):
        return "mousemove", *(np.array(self.box[:2]) + np.floor((np.array(point) + 0.5) * self.zoom).astype(int))

    def point_at(self, point):
        self.screen.do(*self.move_to(point))

    def drag(self, *points, button=1, holding=None):
        """With one point, this is a click."""
        held = [(["keydown", holding], ["keyup", holding])] * bool(holding)
        held += [(["mousedown", button], ["mouseup", button])] * bool(button)
        self.screen.do(*self.move_to(points[0]), *(word for down, _ in held for word in down))
        for corner in points[1:-1]:
            self.draw_to(corner)
        self.screen.do(*self.move_to(points[-1]), *(word for _, up in held[::-1] for word in up))

    def draw_to(self, point):
        """X merges the moves that wait for the window manager, so the stroke must be seen to arrive."""
        _, x, y = self.move_to(point)
        box = x - 2, y - 2, x + 3, y + 3
        before = self.grab(box)
        self.point_at(point)
        wait_for(lambda: (self.grab(box) != before).any())

    click = drag

    def ask_to_close(self):
        self.keys("Escape")
        self.screen.focus(QUESTION)

    def stay(self):
        self.press("Cancel", QUESTION)
        wait_for(lambda: not self.screen.find(QUESTION))
        self.screen.focus(self.title)

    @contextlib.contextmanager
    def gimp_stopped(self):
        """Whatever the dialog asks of GIMP takes as long as the test likes."""
        self.gimp.process.send_signal(signal.SIGSTOP)
        yield
        self.gimp.process.send_signal(signal.SIGCONT)

    def expect_ticking(self):
        self.expect_text("Working... 2 s")

    def close(self, button=None, window=None):
        if button:
            self.press(button, window)
        wait_for(lambda: not self.screen.find(self.title) and not self.gimp.plug_in_process())

    def close_by_key(self, key):
        self.keys(key)
        self.close()
