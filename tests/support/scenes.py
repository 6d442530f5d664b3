"""Pictures for timing and for matching, and SciPy's answer for a region."""

import random

import cv2
import numpy as np
from scipy import ndimage


def maze(size, rng):
    """A perfect maze whose corridors and walls are two pixels wide."""
    cells = (size // 2 - 1) // 2
    grid = np.zeros((size // 2, size // 2), bool)
    grid[1, 1] = True
    path = [(1, 1)]
    while path:
        y, x = path[-1]
        steps = [(y + dy, x + dx) for dy, dx in ((0, 2), (2, 0), (0, -2), (-2, 0))]
        steps = [s for s in steps if 0 < min(s) and max(s) < 2 * cells and not grid[s]]
        if not steps:
            path.pop()
            continue
        v, u = rng.choice(steps)
        grid[v, u] = grid[(y + v) // 2, (x + u) // 2] = True
        path.append((v, u))
    return grid.repeat(2, 0).repeat(2, 1)


def speed_scenes(size=4096, seed=1):
    """Yields a name, the open (white) pixels and where to start."""
    rng = np.random.default_rng(seed)
    mid = size // 2
    yield "blank", np.ones((size, size), bool), (mid, mid)

    ink = np.ones((size, size), np.uint8)
    for x, y in rng.integers(100, size, (900, 2)):
        cv2.circle(ink, (int(x), int(y)), int(rng.integers(10, 60)), 0, 3)
    yield "ink", ink > 0, (5, 5)

    noise = rng.random((size, size)) < 0.65
    noise[mid - 20:mid + 20, mid - 20:mid + 20] = True
    yield "noise", noise, (mid, mid)

    yield "maze", maze(size, random.Random(seed)), (2, 2)

    serpent = np.ones((size, size), bool)
    serpent[:, 1::2] = False
    serpent[0, 1::4] = serpent[-1, 3::4] = True
    yield "serpent", serpent, (0, 0)


def as_pixels(paper, channels=3, kind=np.uint8):
    """Black on white, and opaque."""
    white = np.iinfo(kind).max if np.issubdtype(kind, np.integer) else 1
    pixels = np.repeat(paper[..., None].astype(kind) * kind(white), channels, 2)
    if channels % 2 == 0:
        pixels[..., -1] = white
    return pixels


def clouds(seed, channels=3, size=(150, 203)):
    """Smooth colours with some grain, from 0 to 1."""
    rng = np.random.default_rng(seed)
    smooth = ndimage.gaussian_filter(rng.normal(size=(*size, channels)), (14, 14, 0))
    return np.clip(0.5 + smooth / smooth.std() * 0.13 + rng.normal(0, 0.008, smooth.shape), 0.01, 0.99)


def to_linear(values):
    return np.where(values <= 0.04045, values / 12.92, ((values + 0.055) / 1.055) ** 2.4)


def quantise(values, kind):
    if np.issubdtype(kind, np.integer):
        return np.round(values * np.iinfo(kind).max).astype(kind)
    return values.astype(kind)


def connected(paper, x, y, connectivity=4):
    labels = ndimage.label(paper, np.ones((3, 3)) if connectivity == 8 else None)[0]
    return (labels == labels[y, x]) & paper


def near(pixels, x, y, threshold):
    colours = np.atleast_3d(pixels).astype(float)
    colours = colours[..., :3] if colours.shape[2] > 2 else colours[..., :1]
    return np.abs(colours - colours[y, x]).max(2) <= threshold


def rooms():
    """A 200x150 page: a closed box of 59x39 pixels around 50,40 and another around 150,100."""
    paper = np.ones((150, 200), np.uint8)
    for left, top in (20, 20), (120, 80):
        cv2.rectangle(paper, (left, top), (left + 60, top + 40), 0, 1)
    return paper > 0


def screentone(size, period=8.5):
    """Round dots on a grid at 45 degrees, which swell from a tenth of the page to a half."""
    ys, xs = np.ogrid[:size, :size]
    waves = sum(np.cos((2 * np.pi / (period * 2 ** 0.5) * along).astype(np.float32)) for along in (xs + ys, xs - ys))
    return waves < np.linspace(1.4, 0.3, size)
