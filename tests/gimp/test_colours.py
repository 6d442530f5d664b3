"""Our paint beside GIMP's own, over image types, precisions, profiles and kinds of drawable."""

import contextlib
import itertools
from pathlib import Path

import numpy as np
import pytest

from support import scenes
from support.gimp import PRECISIONS, TYPES, Gimp

FOREGROUND = 0
PAINT = (200, 90, 40)
# Made of curves and a matrix or of tables, gamma-encoded or linear, wide or narrow.
RGB = [None, "ghostscript/a98.icc", "ghostscript/rommrgb.icc", "ghostscript/scrgb.icc", "ghostscript/ps_rgb.icc",
       "LStar-RGB.icc", "compatibleWithAdobeRGB1998.icc"]
# Debian has renamed it.
LINEAR_GREY = "Gray.icc" if Path("/usr/share/color/icc/Gray.icc").exists() else "Gray_linear.icc"
GREY = [None, "ghostscript/sgray.icc", "ghostscript/ps_gray.icc", LINEAR_GREY, "Gray-CIE_L.icc"]
PALETTE = np.array([(255, 255, 255), *np.random.default_rng(3).integers(0, 256, (255, 3))], np.uint8)


def combinations():
    """Every profile at two precisions, so that each precision meets several, and then some by choice."""
    precisions = itertools.cycle(PRECISIONS)
    for kind, profile in [("rgb", name) for name in RGB] + [("grey", name) for name in GREY]:
        yield from ((kind, next(precisions), profile) for _ in range(2))
    yield from [("rgb", "u16-linear", RGB[2]), ("rgb", "u16", RGB[4]), ("grey", "u8", GREY[1]), ("grey", "u8", GREY[4]),
                ("indexed", "u8", None), ("indexed", "u8", RGB[2]), ("indexed", "u8", RGB[4])]


def open_blank(gimp, kind, precision, profile, alpha=False):
    if kind == "indexed":
        return gimp.open(np.zeros((8, 16), np.uint8), palette=PALETTE, profile=profile)
    pixels = scenes.as_pixels(np.ones((8, 16), bool), {"rgb": 3, "grey": 1}[kind] + alpha,
                              TYPES[PRECISIONS[precision] // 100 * 100])
    return gimp.open(pixels, precision, profile=profile)


def is_same(ours, theirs, steps):
    """babl picks its conversions by timing in each process, and they agree to about 1 in 100,000."""
    full = np.iinfo(ours.dtype).max if ours.dtype.kind == "u" else 1
    step = {"uint8": 1, "uint16": 1, "float16": 1e-3}.get(ours.dtype.name, 0)
    return np.abs(ours.astype(float) - theirs).max() <= max(steps * step, 0 if step else 2e-5 * full)


@pytest.fixture
def painter(gimp, kind, profile):
    """GIMP 3's own fill misreads a palette once an RGB image has had the same profile."""
    with Gimp() if kind == "indexed" and profile else contextlib.nullcontext(gimp) as chosen:
        yield chosen


@pytest.mark.parametrize("kind, precision, profile", dict.fromkeys(combinations()))
@pytest.mark.sampled(4)
def test_the_paint_is_gimps_own(painter, kind, precision, profile):
    gimp = painter
    gimp.context_set_foreground(PAINT)
    gimp.context_set_pattern("Pine")
    image, layer = open_blank(gimp, kind, precision, profile)
    mask, channel = gimp.add_mask(layer), gimp.add_channel(image)
    cases = [(layer, "drawable"), (mask, "new-layer"), (mask, "drawable"), (channel, "drawable")]
    for drawable, target in cases if precision == "u8" or not profile else cases[:2]:
        for source, fill_type in ("foreground", FOREGROUND), ("pattern", gimp.FILL_PATTERN):
            gimp.fill(drawable, f"match=all threshold=765 source={source} target={target}")
            painted = drawable if target == "drawable" else gimp.layers(image)[0]
            ours = gimp.pixels(painted)
            gimp.drawable_fill(painted, fill_type)
            steps = source == "pattern" and painted in (mask, channel)
            assert is_same(ours, gimp.pixels(painted), steps), (source, cases.index((drawable, target)))
            if painted != drawable:
                gimp.image_remove_layer(image, painted)


@pytest.mark.parametrize("kind, precision, profile", [("rgb", "u16-linear", RGB[2]), ("grey", "u8", GREY[1])])
@pytest.mark.parametrize("lines_on", ["this layer", "a layer, for a mask", "a mask", "another image", "merged"])
def test_a_line_drawn_in_the_boundary_colour_stops_the_fill(gimp, kind, precision, profile, lines_on):
    image, layer = open_blank(gimp, kind, precision, profile)
    lines = gimp.add_mask(layer) if lines_on == "a mask" else layer
    gimp.context_set_foreground((128, 128, 128) if kind == "grey" or lines != layer else PAINT)
    paper = gimp.pixels(lines)
    gimp.drawable_fill(lines, FOREGROUND)
    paper[:, 9] = gimp.pixels(lines)[:, 9]
    gimp.set_pixels(lines, paper)
    drawable = (gimp.add_mask(layer) if lines_on in ("a layer, for a mask", "merged") else
                open_blank(gimp, "rgb", "u8", RGB[1])[1] if lines_on == "another image" else layer)
    colour = "#808080" if kind == "grey" or lines != layer else "#c85a28"
    report = gimp.fill(drawable, f"match=boundary boundary-color={colour} threshold=2 "
                                 f"sample-merged={lines_on == 'merged'}",
                       -1 if lines_on in ("this layer", "merged") else lines)
    assert report == [72, 0, 0, 9, 8]


@pytest.mark.only_in_gimp(2)
@pytest.mark.parametrize("alpha, expected", [
    *((unset, 255) for unset in ("4.6e-310", "nan", "-nan", "inf", "0", "-0.5", "1e-200", "1.5", "6.9e200")),
    ("1", 255), ("0.5", 128), ("0.02", 5)])
def test_an_alpha_that_cannot_be_meant_is_opaque(gimp, alpha, expected):
    image, layer = gimp.open(np.zeros((4, 4, 4), np.uint8))
    gimp.call("test-fill-with-alpha", layer, alpha)
    assert (gimp.pixels(layer) == (255, 0, 0, expected)).all()
