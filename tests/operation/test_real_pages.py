"""The dialog's settings and flats on real colouring pages, from a hairline to a marker. An artist sees each stray
pixel, so these count pixels and not shares."""

import re

import cv2
import numpy as np
import pytest
from scipy import ndimage
from skimage.morphology import skeletonize

from support import drawings
from support.libgegl import Buffer, fill, flats_node
from support.paths import ROOT

PENS = [0.75, 1.5, 3, 6, 12]
CLEAN, INK = 250, 190
SMALLEST_ROOM, CLICKS = 100, 12


def read_setting(text):
    """As the operation's properties."""
    pairs = (pair.split("=") for pair in text.split())
    return {key: int(value) if value.isdigit() else {"true": True, "false": False}.get(value, value)
            for key, value in pairs}


PLAIN, INK_HERE, INK_ELSEWHERE = map(read_setting, re.findall(
    r'"(match=(?:similar|line-art) [^"]*)"', (ROOT / "plug-in/dialog/fill/drawing.c").read_text()))


def render(name, pen):
    """The busiest part of a page that is scaled to lines of this mean width."""
    ink = 1 - drawings.render_page(name, 1400) / 255
    scale, side = pen * skeletonize(ink > 0.5).sum() / ink.sum(), round(500 + 60 * pen)
    window = np.minimum(round(side / scale), ink.shape)
    sums = cv2.boxFilter(ink, -1, window[::-1].tolist(), anchor=(0, 0), borderType=cv2.BORDER_CONSTANT)
    top, left = np.array(np.unravel_index(sums.argmax(), sums.shape)) * scale
    height, width = np.int32(window * scale)
    return drawings.render_page(name, round(1400 * scale), f"--page-width={width}", f"--page-height={height}",
                                f"--left={-round(left)}", f"--top={-round(top)}")


def label_large(paper):
    labels = ndimage.label(paper)[0]
    return np.where(np.bincount(labels.ravel())[labels] >= SMALLEST_ROOM, labels, 0)


class Page:
    """Plain ink encloses a room. Pale lines divide it into spaces, and the specks that they cut off are not judged."""

    def __init__(self, name, pen):
        self.grey = render(name, pen)
        self.lines = Buffer(np.dstack([self.grey] * 3))
        self.rooms, self.spaces = label_large(self.grey >= INK), label_large(self.grey >= CLEAN)
        self.clean = self.spaces > 0
        depth = cv2.distanceTransform(np.pad(np.uint8(self.clean), 1), cv2.DIST_L2, 0)[1:-1, 1:-1]
        middles = ndimage.maximum_position(depth, self.spaces, np.unique(self.spaces)[1:])
        self.middles = [at for at in middles if depth[at] > max(2, pen)]
        self.clicks = [tuple(at) for at in np.random.default_rng(1).permutation(self.middles)[:CLICKS]]
        assert len(np.unique([self.rooms[at] for at in self.middles])) >= 2

    def mask(self, at, setting):
        return fill(self.lines, "Y u8", mode="mask", x=at[1], y=at[0], **setting)[..., 0] > 0


@pytest.fixture(scope="module", params=[(name, pen) for name in drawings.PAGES for pen in PENS], ids=str)
def page(request):
    return Page(*request.param)


@pytest.mark.parametrize("setting", [PLAIN, INK_HERE, INK_ELSEWHERE], ids=["plain", "ink-here", "ink-elsewhere"])
def test_a_click_paints_no_pixel_of_another_room(page, setting):
    for at in page.clicks:
        filled = page.mask(at, setting)
        assert filled[at] and np.count_nonzero(filled & page.clean & (page.rooms != page.rooms[at])) == 0, at


@pytest.mark.parametrize("setting", [PLAIN, INK_HERE], ids=["plain", "ink-here"])
def test_black_paint_leaves_no_pale_rim(page, setting):
    for at in page.clicks:
        painted = fill(page.lines, x=at[1], y=at[0], color="black", **setting)[..., 0]
        # Where a neck was taken for a gap, the paint ends in the open.
        is_open = cv2.dilate(np.uint8((page.grey >= CLEAN) & (painted > 0)), np.ones((3, 3))) > 0
        rim = ndimage.binary_dilation(page.clean & (painted == 0)) & ~is_open & (page.rooms == page.rooms[at])
        # Here and there, the last pixel of a sharp tip is missed.
        assert np.count_nonzero(painted[rim] > 100) <= 1 + np.count_nonzero(rim) // 5000, at


def test_fills_under_the_ink_meet(page):
    """Every other space gets one paint, and the rest another. Bare ink must belong to some paper that is bare."""
    first, second = (fill(page.lines, "Y u8", mode="mask", seeds=";".join(f"{x},{y}" for y, x in half),
                          **INK_ELSEWHERE)[..., 0] > 0 for half in (page.middles[::2], page.middles[1::2]))
    bare = ndimage.label(~first & ~second, np.ones((3, 3)))[0]
    too_deep = ndimage.distance_transform_edt(page.grey < INK) > INK_ELSEWHERE["grow"] / 2
    excused = np.unique(bare[(page.grey >= INK) | too_deep])
    assert np.count_nonzero(first | second) > first.size / 2
    # A grey pixel in the middle of a blot can pass for a speck of paper.
    assert np.count_nonzero((bare > 0) & ~np.isin(bare, excused)) <= 16


def test_flats_leave_no_stray_pixel_in_a_space_that_has_a_hint(page):
    hints = ";".join(f"{x},{y}:#{page.spaces[y, x]:06x}" for y, x in page.middles)
    flats = flats_node(page.lines, hints=hints, output="flats").render("R'G'B'A u8")
    colours = np.ascontiguousarray(flats).view(">u4")[..., 0] >> 8
    room_of_colour = np.zeros(page.spaces.max() + 1, int)
    room_of_colour[page.spaces] = page.rooms
    hinted = page.clean & np.isin(page.spaces, [page.spaces[at] for at in page.middles])
    assert (flats[..., 3] == 255).all()
    assert np.count_nonzero(hinted & (room_of_colour[colours] != page.rooms)) == 0
