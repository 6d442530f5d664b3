"""What carrying colours from the frame before costs, beside analysing a frame."""

import cv2
import numpy as np
from scipy import ndimage

from support import drawings, scenes
from support.libgegl import Buffer, flats_node

from .contestants import number, timed

SIZES = {"1920x1080": (1, 1), "Ten times the pixels": (10, 1), "Ten times the regions": (1, 10)}


def make_frames(pixels, regions):
    """A drawing's lines and flats, and the drawing after it has moved a little."""
    size = tuple(round(side * pixels ** 0.5) for side in (1920, 1080))
    across = round(1000 * regions ** 0.5)
    sheet = np.tile(drawings.doodle(1, 1000), (4, 4))[:across * 9 // 16, :across]
    paper = cv2.resize(sheet * np.uint8(255), size, interpolation=cv2.INTER_AREA if regions > 1 else cv2.INTER_LINEAR)
    before = scenes.as_pixels(paper > 127)
    colours = flats_node(before, output="flats").render("R'G'B'A u8")
    after = ndimage.shift(before, (size[1] // 100, size[0] // 100, 0), order=0, mode="nearest")
    return map(Buffer, (after, colours, before))


def best_seconds(make_node):
    return min(timed(make_node().render, "R'G'B' u8", (0, 0, 1, 1))[0] for _ in range(5))


def frames():
    rows = [["ms", "Analysing one frame", "All of `aux-is=frame`", "Carrying", "Carrying / analysing"]]
    for name, size in SIZES.items():
        after, colours, before = make_frames(*size)
        one = best_seconds(lambda: flats_node(after, output="flats"))
        both = best_seconds(lambda: flats_node(after, colours, aux_is="frame", output="flats").connect("aux2", before))
        rows.append([name, *(number(1000 * seconds) for seconds in (one, both, both - 2 * one)),
                     f"{both / one - 2:.2f}"])
    return rows
