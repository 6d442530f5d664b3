"""Each metric, and match=floating, on a picture like a photograph."""

import functools

import cv2
import numpy as np

from support import scenes
from support.libgegl import Buffer

from .contestants import core_on, number, opencv_on, operation_on, race

METRICS = ("composite rgba red green blue alpha sum hue saturation value visible "
           "delta-e lightness chroma lch-hue").split()
MIDDLE = (2048, 2048)
ROUNDS = 12  # the best of fewer varies by a third, with times this short


@functools.cache
def photograph():
    """Smooth colours with grain, so that no two neighbours are the same."""
    smooth = cv2.resize(scenes.clouds(1, size=(256, 256)).astype(np.float32), (4096, 4096))
    grain = np.random.default_rng(1).standard_normal(smooth.shape, np.float32)
    return np.clip(255 * smooth + 2 * grain, 0, 255).astype(np.uint8)


def metrics():
    """With match=all, so that each tests every pixel."""
    source = Buffer(photograph())
    times = race({name: operation_on(source, MIDDLE, match="all", metric=name, threshold=40) for name in METRICS},
                 ROUNDS, turn=2)
    return [["Metric", "ms", "Times `composite`"],
            *([f"`{name}`", number(ms), f"{ms / times['composite']:.1f}"] for name, ms in times.items())]


def floating():
    rows = [["Threshold", "Filled", "OpenCV, ms", "Core, ms", "Operation, ms", "Core's speed-up", "Operation's"]]
    pixels, source = photograph(), Buffer(photograph())
    for threshold in 4, 8, 15:
        peer = opencv_on(pixels, MIDDLE, True, threshold)
        expected = peer()[1]()
        theirs, *ours = race({"OpenCV": peer, "core": core_on(pixels, MIDDLE, floating=True, threshold=threshold),
                              "operation": operation_on(source, MIDDLE, match="floating", threshold=threshold)},
                             ROUNDS, expected, 2).values()
        rows.append([str(threshold), f"{expected.mean():.0%}", *map(number, (theirs, *ours)),
                     *(f"{theirs / ms:.1f}x" for ms in ours)])
    return rows
