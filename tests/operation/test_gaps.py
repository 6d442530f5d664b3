"""Gap closing."""

import cv2
import numpy as np
import pytest
from scipy import ndimage

from support import drawings, libgegl, scenes
from support.libgegl import ALGORITHMS, region


def broken_box(gap):
    """A box around 200,200 with 3-pixel walls, and an opening in its top."""
    paper = np.ones((400 + gap, 400 + 2 * gap), bool)
    paper[50:-50, 50:-50] = False
    paper[53:-53, 53:-53] = True
    paper[50:53, 150:150 + gap] = True
    return paper


def share_right(pages, seeds):
    right = []
    for paper in pages:
        for gap in 10, 20:
            for seed in seeds:
                for page, (x, y), wanted, others in drawings.cut_regions(paper, gap, seed):
                    cover, spill = drawings.gap_score(region(page, x=x, y=y, close_gaps=gap + 2), wanted, others)
                    right.append(cover >= 0.99 and spill <= 0.01)
    assert len(right) > 100
    print(f"{sum(right)} of {len(right)} regions are right: {np.mean(right):.0%}")
    return np.mean(right)


@pytest.mark.parametrize("seeds", [range(1, 6), range(201, 206)], ids=["tuned-on", "fresh"])
@pytest.mark.slow
def test_cut_colouring_pages(seeds):
    pages = map(drawings.colouring_page, drawings.PAGES)
    assert share_right(pages, seeds) >= 0.93


@pytest.mark.parametrize("gap", [1, 2, 7, 32, 100, 256])
@pytest.mark.parametrize("connectivity", [4, 8])
def test_the_paint_ends_at_a_gap_of_the_given_width(gap, connectivity):
    paper = broken_box(gap)
    filled = region(paper, x=200, y=200, close_gaps=gap, connectivity=connectivity)
    assert filled[53:-53, 53:-53].all() and not filled[:50].any()
    outside = region(paper, close_gaps=gap, connectivity=connectivity) if gap < 40 else paper & ~filled
    assert np.array_equal(filled ^ outside, paper)


@pytest.mark.parametrize("gap", [3, 7, 32])
def test_a_wider_opening_lets_the_fill_out(gap):
    assert region(broken_box(gap + 2), x=200, y=200, close_gaps=gap)[20, 200]


@pytest.mark.parametrize("gap, pen, radius", [(3, 3, 18), (6, 2, 20), (12, 3, 31), (20, 6, 62), (50, 6, 125)])
@pytest.mark.parametrize("generous", [False, True])
def test_a_round_stroke_that_stops_short_of_a_line_holds(gap, pen, radius, generous):
    def at(place):
        return round(radius + 9 + place.real), round(radius + 9 + place.imag)

    for way in np.exp(1j * np.radians(range(3, 90, 17))):
        ring = cv2.circle(np.ones((2 * radius + 19,) * 2, np.uint8), at(0), radius, 0, pen)
        paper = cv2.line(ring, at(-radius * way), at((radius - gap - pen - 1) * way), 0, pen) > 0
        (x, y), (u, v) = at(0.5j * radius * way), at(-0.5j * radius * way)
        assert scenes.connected(paper, x, y)[v, u]
        assert not region(paper, x=x, y=y, close_gaps=gap + 3 + generous * gap // 2)[v, u]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_algorithm_holds_at_lines_on_transparency(algorithm):
    lines = np.zeros((407, 414, 4), np.uint8)
    lines[~broken_box(7), 3] = 255
    filled = region(lines, x=200, y=200, close_gaps=7, algorithm=algorithm)
    assert filled[53:-53, 53:-53].all() and not filled[:50].any()


@pytest.mark.parametrize("turn", range(0, 360, 25))
def test_a_sharp_triangle_is_filled_whole(turn):
    angles = np.radians([turn - 7.5, turn + 7.5])
    corners = np.vstack([[0, 0], 400 * np.transpose([np.cos(angles), np.sin(angles)])])
    corners = (corners - corners.min(0) + 20).astype(np.int32)
    paper = cv2.polylines(np.ones((460, 460), np.uint8), [corners], True, 0, 2) > 0
    x, y = corners.mean(0).astype(int)
    for gap in 1, 2, 3, 5, 10, 20, 50, 85:
        assert np.array_equal(region(paper, x=x, y=y, close_gaps=gap), scenes.connected(paper, x, y)), gap


def cut_doodle(seed):
    rng = np.random.default_rng(seed)
    paper = drawings.doodle(seed, 500).astype(np.uint8)
    for centre in rng.integers(0, 500, (150, 2)).tolist():
        cv2.circle(paper, centre, 5, 1, -1)
    return paper > 0, rng


@pytest.mark.parametrize("seed", range(6))
def test_any_click_in_a_region_gives_that_region(seed):
    paper, rng = cut_doodle(seed)
    for y, x in rng.permutation(np.argwhere(paper))[:6]:
        first = region(paper, x=x, y=y, close_gaps=12)
        assert first[y, x] and not (first & ~scenes.connected(paper, x, y)).any()
        for v, u in rng.permutation(np.argwhere(first))[:4]:
            assert np.array_equal(region(paper, x=u, y=v, close_gaps=12), first)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("options", [{"close_gaps": 12}, {"match": "line-art"}], ids=str)
def test_moving_the_picture_moves_the_result(seed, options):
    paper, rng = cut_doodle(seed)
    paper = np.pad(paper, 2)
    for y, x in rng.permutation(np.argwhere(paper))[:6]:
        left, top = rng.integers(1, 3000, 2)
        moved = region(np.pad(paper, ((top, 9), (left, 9))), x=x + left, y=y + top, **options)
        assert np.array_equal(moved[top:-9, left:-9], region(paper, x=x, y=y, **options))


def test_a_click_in_a_narrow_place_fills_it():
    paper = np.zeros((40, 300), bool)
    paper[18:22, 10:290] = True
    assert np.array_equal(region(paper, x=100, y=20, close_gaps=30), paper)


def test_a_gap_on_the_seam_holds_when_wrapping():
    paper = broken_box(7)
    filled = np.roll(region(np.roll(paper, -153, 1), x=47, y=200, close_gaps=7, wrap=True), 153, 1)
    assert filled[53:-53, 53:-53].all() and not filled[:50].any()


def test_work_stays_near_the_region():
    for side in 3000, 6000:
        paper = np.ones((side, side), bool)
        paper[:407, :414] = broken_box(7)
        paper[1500:, ::9] = False
        assert ndimage.find_objects(region(paper, x=200, y=200, close_gaps=7).astype(int))[0][0].stop < 400
    small, large = (int(flood["peak-bytes"]) for flood in libgegl.floods())
    assert large < 2 * small


@pytest.mark.parametrize("width", [2, 3, 6, 11])
@pytest.mark.parametrize("taper", [False, True])
@pytest.mark.parametrize("options", [{"close_gaps": 12}, {"match": "line-art"}], ids=str)
def test_a_strand_stays_with_its_room(width, taper, options):
    half, tip = width / 2, 0 if taper else width / 2
    outline = np.array([-60 - 60j, 30 - 60j, 30 - half * 1j, 100 - tip * 1j, 100 + tip * 1j, 30 + half * 1j, 30 + 60j,
                        -60 + 60j])
    for turn in range(0, 90, 7):
        corners = 4 * (outline * np.exp(1j * np.radians(turn)) + 150 + 150j)
        large = cv2.fillPoly(np.zeros((1200, 1200), np.uint8), [np.int32([corners.real, corners.imag]).T], 255)
        paper = cv2.resize(large, (300, 300), interpolation=cv2.INTER_AREA) > 127
        assert np.array_equal(region(paper, x=150, y=150, **options), scenes.connected(paper, 150, 150)), turn


@pytest.mark.parametrize("textured, least", [(False, 0.95), (True, 0.9)])
@pytest.mark.slow
def test_cut_doodles(textured, least):
    assert share_right((drawings.doodle(seed, textured=textured) for seed in range(100, 110)), [1]) >= least
