"""A generated figure that walks. Its parts move, turn and overlap, and a ball appears."""

import functools

import cv2
import numpy as np
from scipy import ndimage

SIZE = 300, 400
# By a part's colour number. 0 is the background.
PALETTE = np.uint8([(250, 240, 200), (240, 200, 160), (200, 40, 40), (40, 80, 200), (90, 50, 20), (255, 255, 255),
                    (40, 170, 80), (160, 60, 200)])
SKIN, COAT, TROUSERS, BOOTS, EYE, HAT, BALL = range(1, 8)


def list_parts(time, seed, has_ball):
    """From the back: a colour, a middle, two radii and an angle in degrees."""
    rng = np.random.default_rng(seed)
    x, y = 110 + rng.uniform(14, 24) * time, 140 + 5 * np.sin(2 * time)
    swing, girth = rng.uniform(22, 32) * np.sin(0.7 * time + 0.6), rng.uniform(24, 32)

    def limb(top, angle, length, radius, colour, end):
        way = np.array([np.sin(np.radians(angle)), np.cos(np.radians(angle))])
        return [(end, top + way * 2.05 * length, (radius + 1, radius + 4), -angle),
                (colour, top + way * length, (radius, length), -angle)]

    return [*limb((x - 12, y + 30), -12 - swing / 2, 45, 11, TROUSERS, BOOTS),
            *limb((x + 12, y + 30), 12 + swing / 2, 45, 11, TROUSERS, BOOTS),
            *limb((x - 14, y - 36), -55 + swing, 32, 8, COAT, SKIN), (COAT, (x, y), (girth, 48), 0),
            *limb((x + 14, y - 36), 50 - swing, 32, 8, COAT, SKIN), (SKIN, (x + 4, y - 70), (27, 27), 0),
            (EYE, (x + 14, y - 68), (7, 8), 0), (HAT, (x + 2, y - 96), (36, 11), swing / 3),
            *[(BALL, (365, 45), (22, 22), 0)] * has_ball]


@functools.cache
def frame(time, seed=0, has_ball=False, zoom=1):
    """Smooth black lines on white, the colour numbers, and the paper that is clear of the lines."""
    lines, colours = np.full(np.multiply(SIZE, zoom), 255, np.uint8), np.zeros(np.multiply(SIZE, zoom), np.uint8)
    for colour, middle, radii, angle in list_parts(time, seed, has_ball):
        shape = np.multiply(middle, zoom * 1.0).tolist(), np.multiply(radii, 2.0 * zoom).tolist(), float(angle)
        cv2.ellipse(colours, shape, colour, -1)
        cv2.ellipse(lines, shape, 255, -1)
        cv2.ellipse(lines, shape, 0, 2 * zoom, cv2.LINE_AA)
    return lines, colours, ndimage.minimum_filter(lines, 3) == 255


def flats(*arguments, **options):
    return PALETTE[frame(*arguments, **options)[1]]


def hints(time, seed=0):
    """A dot in each room."""
    _, colours, clear = frame(time, seed)
    rooms, count = ndimage.label(clear)
    return ";".join(f"{x},{y}:#{bytes(PALETTE[colours[y, x]]).hex()}" for y, x in ndimage.maximum_position(
        ndimage.distance_transform_edt(np.pad(clear, 1))[1:-1, 1:-1], rooms, range(1, count + 1)))


def right(pixels, *arguments, **options):
    """The share that has its colour, in the worst part. Paint on the background counts against the figure."""
    _, colours, clear = frame(*arguments, **options)
    agrees = (pixels[..., :3] == PALETTE[colours]).all(2)
    parts = [(colours > 0) | ~agrees, *(colours == colour for colour in np.unique(colours))]
    return min(agrees[clear & part].mean() for part in parts)
