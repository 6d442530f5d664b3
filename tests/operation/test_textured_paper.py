"""Screentone and grain are no lines."""

import cv2
import numpy as np
import pytest
from scipy import ndimage

from support import libgegl, scenes
from support.libgegl import flats_node, region

LINE_OPTIONS = [{"close_gaps": 14}, {"match": "line-art"}]


def broken_ring():
    """The page, and the inside and the outside of its ring without the pixels near the line."""
    ring = cv2.circle(np.ones((500, 500), np.uint8), (250, 250), 150, 0, 4)
    far = ndimage.binary_erosion(ring, iterations=9, border_value=1)
    inside = scenes.connected(ring > 0, 250, 250)
    return cv2.circle(ring, (250, 100), 6, 1, -1) > 0, inside & far, ~inside & far


@pytest.mark.parametrize("period", [4.5, 6, 8.5, 12])
@pytest.mark.parametrize("options", LINE_OPTIONS, ids=str)
def test_a_fill_goes_through_screentone_and_stops_at_a_gap(period, options):
    lines, inside, outside = broken_ring()
    paper = lines & scenes.screentone(500, period)
    filled = region(paper, x=240 + paper[250, 240:].argmax(), y=250, **options)
    assert filled[inside & paper].mean() > 0.99 and not filled[outside].any()


@pytest.mark.parametrize("period", [4.5, 8.5, 12])
def test_flats_do_not_divide_screentone(period):
    lines, inside, outside = broken_ring()
    flats = flats_node(scenes.as_pixels(lines & scenes.screentone(500, period)), output="flats").render("R'G'B' u8")
    same = (flats == flats[250, 250]).all(2)
    assert same[inside].all() and not same[outside].any()


@pytest.mark.parametrize("pitch, radius", [(4, 1), (6, 2), (12, 4)])
def test_a_dotted_line_still_holds(pitch, radius):
    paper = np.ones((300, 300), np.uint8)
    for x in range(0, 301, pitch):
        cv2.circle(paper, (x, 150), radius, 0, -1)
    filled = region(paper > 0, x=150, y=50, close_gaps=8)
    assert filled[:140].all() and not filled[160:].any()


@pytest.mark.parametrize("options", LINE_OPTIONS, ids=str)
def test_many_seeds_on_grain_take_the_work_of_one(options):
    lines, inside, outside = broken_ring()
    rng = np.random.default_rng(1)
    pixels = (np.where(lines, 220, 40)[..., None] + rng.normal(0, 4, (500, 500, 3))).astype(np.uint8)
    seeds = ";".join(f"{x},{y}" for y, x in rng.choice(np.argwhere(inside), 50))
    filled = region(pixels, seeds=seeds, threshold=60, algorithm="span", **options)
    assert filled[inside].all() and not filled[outside].any()
    assert int(libgegl.floods()[-1]["tests"]) < 4 * filled.sum()


def test_seeds_on_unlike_grain_each_keep_their_colour():
    tones = np.array([200, 200, 120, 40]).repeat(100)
    pixels = (tones + np.random.default_rng(1).normal(0, 3, (100, 400))).astype(np.uint8)
    assert np.array_equal(region(pixels, seeds="50,50;350,50;150,50", threshold=40, close_gaps=4).all(0), tones != 120)


def test_seeds_on_flat_paints_that_are_alike_each_keep_their_colour():
    pixels = np.array([[100, 0, 105, 118]], np.uint8).repeat(100, 1).repeat(100, 0)
    filled = region(pixels, seeds="50,50;250,50", threshold=15, close_gaps=4)
    assert np.array_equal(filled, pixels > 0)
