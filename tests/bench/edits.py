"""Whole calls of flats in GIMP: the first, and those that edit its layers."""

import contextlib
import re
import select
import time
from pathlib import Path

import cv2
import numpy as np

from support import scenes
from support.gimp import NONINTERACTIVE, Gimp

from .contestants import number, timed
from .flats import as_text, hints, page

EDITS = 5


def megabytes(gimp):
    return int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{gimp.process.pid}/status").read_text())[1]) / 1000


def saved_size(gimp, image):
    path = gimp.home / "page.xcf"
    gimp.xcf_save(NONINTERACTIVE, image, gimp.layers(image)[0], path, path)
    return path.stat().st_size


def measure(target):
    dots = hints(page(), 50 + EDITS)
    with Gimp() as gimp:
        _, small = gimp.open(scenes.as_pixels(scenes.rooms()))
        # GIMP's own first merge has babl search for conversions.
        gimp.flats(gimp.flats(small, "hints=5,5:red")[0], "hints=50,40:blue")
        image, lines = gimp.open(scenes.as_pixels(page()))
        empty = megabytes(gimp)
        first, (flats, _) = timed(gimp.flats, lines, f"hints={as_text(dots[:50])} target={target}")
        coloured = megabytes(gimp)
        again = [timed(gimp.flats, flats, "hints=" + as_text([dot]))[0] for dot in dots[50:]]
        edited, whole = megabytes(gimp), saved_size(gimp, image)
        gimp.item_detach_parasite(flats, "spanfill-flats")
        return [f"`{target}`", *map(number, (1000 * first, 1000 * np.median(again), coloured - empty,
                                             (edited - coloured) / EDITS)),
                f"{whole / saved_size(gimp, image) - 1:.1%}"]


def watched(gimp, drawable, options):
    """The seconds that a run takes, the plug-in's peak memory in MB, and the flats."""
    began, peak = time.monotonic(), 0
    gimp.start_fill(drawable, options, -1, "flats")
    process = None
    while not select.select([gimp.answers], [], [], 0.02)[0]:
        process = process or gimp.plug_in_process()
        with contextlib.suppress(OSError, TypeError):
            peak = int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process}/status").read_text())[1]) / 1000
    return time.monotonic() - began, peak, gimp.finish()[0]


def correct_a_line(gimp, paper, target, is_grainy=False):
    """Colours a page in 40 colours, then draws a box across some lines. Returns what both runs took."""
    image, lines = gimp.open(scenes.as_pixels(paper))
    dots = [(x, y, (40 + i * 5, 250 - i % 8 * 30, i % 5 * 60)) for i, (x, y, _) in enumerate(hints(paper, 40))]
    *first, flats = watched(gimp, lines, f"hints={as_text(dots)} target={target}")
    if is_grainy:
        pixels = gimp.pixels(flats)
        grain = np.random.default_rng(1).integers(0, 24, (*paper.shape, 1), np.uint8)
        pixels[..., :3] -= np.minimum(pixels[..., :3], grain)
        gimp.set_pixels(flats, pixels)
    x, y, _ = min(dots, key=lambda dot: dot[1])
    corrected = cv2.rectangle(paper.astype(np.uint8), (x - 40, y - 40), (x + 40, y + 40), 0, 5) > 0
    gimp.set_pixels(lines, scenes.as_pixels(corrected))
    gimp.image_clean_all(image)
    *second, _ = watched(gimp, flats, "")
    assert gimp.image_is_dirty(image)
    gimp.image_delete(image)
    return first, second


def compare(name, ours, other):
    return [name, number(1000 * ours[0]), f"{ours[0] / other[0]:.2f}", number(ours[1]), f"{ours[1] / other[1]:.2f}"]


def gimp_corrections():
    strip = page(1, 20)[:, 600:1400]
    with Gimp() as gimp:
        correct_a_line(gimp, page(1, 1), "new-layer")
        first, second = correct_a_line(gimp, page(3, 3)[:5000], "layer-per-color")
        plain, grainy = (correct_a_line(gimp, strip, "new-layer", is_grainy)[1] for is_grainy in (False, True))
    return [["One corrected line", "ms", "Times", "The plug-in's MB", "Times"],
            compare("30 Mpx in 40 layers, beside the first run", second, first),
            compare("800x40000 with grain, beside none", grainy, plain)]


def gimp_flats():
    return [["Target", "First run, ms", "One more hint, ms", "First run, MB", "One more hint, MB",
             "The record adds to the file"], *map(measure, ("new-layer", "layer-per-color"))]
