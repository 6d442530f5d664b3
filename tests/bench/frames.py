"""What carrying colours from the frame before costs, beside analysing a frame."""

import cv2
import numpy as np
from scipy import ndimage

from support import drawings, scenes
from support.libgegl import Buffer, flats_node, floods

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


def time_carrying(after, colours, before):
    """The operation says how long its two analyses took. Carrying is all the rest, with reading the old flats."""
    node = flats_node(after, colours, aux_is="frame", output="flats").connect("aux2", before)
    whole = timed(node.render, "R'G'B' u8", (0, 0, 1, 1))[0]
    analyses = sum(int(one["microseconds"]) for one in floods("analysed:")[-2:]) / 1e6
    return analyses / 2, whole - analyses


def frames():
    rows = [["ms", "Analysing one frame", "Carrying", "Carrying / analysing"]]
    for name, size in SIZES.items():
        pictures = list(make_frames(*size))
        analysing, carrying = np.min([time_carrying(*pictures) for _ in range(5)], axis=0)
        rows.append([name, number(1000 * analysing), number(1000 * carrying), f"{carrying / analysing:.2f}"])
    return rows
