"""Whole calls of flats in GIMP: the first, and those that edit its layers."""

import re
from pathlib import Path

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


def gimp_flats():
    return [["Target", "First run, ms", "One more hint, ms", "First run, MB", "One more hint, MB",
             "The record adds to the file"], *map(measure, ("new-layer", "layer-per-color"))]
