"""match=line-art, keep-out, enclose and fill-specks."""

import functools

import cv2
import numpy as np
import pytest
from scipy import ndimage

from support import drawings, libgegl, scenes
from support.libgegl import ALGORITHMS, Buffer, coverage, fill, fill_node, region, take_warnings

ROOMS = scenes.rooms()
FIRST, SECOND = (scenes.connected(ROOMS, *at) for at in ((50, 40), (150, 100)))
ROUND_FIRST = "10,10;95,12;90,70;12,72"
ROUND_BOTH = "5,5;195,5;195,140;5,140"


@functools.cache
def cut_cases():
    return [case for seed in range(1100, 1116) for gap in (10, 20)
            for case in drawings.cut_regions(drawings.doodle(seed, textured=seed % 2), gap, 1)]


def is_right(filled, wanted, others):
    cover, spill = drawings.gap_score(filled, wanted, others)
    return cover >= 0.99 and spill <= 0.01


@pytest.mark.parametrize("kind, least", [("cut", 0.9), ("cut and scanned", 0.88), ("whole", 0.95)])
@pytest.mark.slow
def test_score_of_line_art(kind, least):
    right = []
    for page, (x, y), wanted, others in cut_cases():
        lines = page if kind == "cut" else wanted | others if kind == "whole" else drawings.scanned(page)
        right.append(is_right(region(lines, x=x, y=y, match="line-art"), wanted, others))
    print(f"match=line-art, {kind}: {np.mean(right):.0%} of {len(right)} are right")
    assert np.mean(right) >= least


@pytest.mark.parametrize("zoom", [2, 4])
@pytest.mark.slow
def test_score_of_line_art_at_a_higher_resolution(zoom):
    def score(zoom):
        right = []
        for page, (x, y), wanted, others in cut_cases():
            large = drawings.enlarged(np.uint8(page) * 255, zoom)
            filled = fill(large, "Y u8", mode="mask", x=x * zoom, y=y * zoom, match="line-art")
            right.append(is_right(filled[zoom // 2::zoom, zoom // 2::zoom, 0] > 0, wanted, others))
        return np.mean(right)

    usual, high = score(1), score(zoom)
    print(f"match=line-art at {zoom} times the resolution: {high:.0%} are right")
    assert high >= usual - 0.04


@pytest.mark.slow
def test_score_of_keep_out():
    right = []
    for page, (x, y), wanted, others in cut_cases():
        flooded, count = ndimage.label(scenes.connected(page, x, y) & others)
        depth = cv2.distanceTransform(np.pad(flooded > 0, 1).astype(np.uint8), cv2.DIST_L2, 3)[1:-1, 1:-1]
        dry = [np.unravel_index(np.argmax(depth * (flooded == n)), depth.shape) for n in range(1, count + 1)]
        filled = region(page, x=x, y=y, keep_out=";".join(f"{u},{v}" for v, u in dry))
        assert not any(filled[at] for at in dry)
        right.append(is_right(filled, wanted, others))
    print(f"keep-out: {np.mean(right):.0%} of {len(right)} are right")
    assert np.mean(right) >= 0.95


def broken_ring(gap, pen, radius, turn=30):
    side = 3 * radius
    ring = np.full((side, side), 255, np.uint8)
    half = np.degrees((gap + pen) / 2 / radius)
    cv2.ellipse(ring, (side // 2,) * 2, (radius,) * 2, turn, half, 360 - half, 0, pen)
    distance = np.hypot(*np.ogrid[-(side // 2):side - side // 2, -(side // 2):side - side // 2])
    return ring > 0, distance < radius - pen - gap**2 / radius / 4 - 1, distance > radius + pen


@pytest.mark.parametrize("gap, pen, radius", [(3, 1, 30), (12, 3, 60), (25, 5, 150), (70, 9, 400)])
def test_line_art_judges_a_gap_at_any_scale(gap, pen, radius):
    paper, inside, outside = broken_ring(gap, pen, radius)
    filled = region(paper, x=len(paper) // 2, y=len(paper) // 2, match="line-art", threshold=255, close_gaps=1)
    assert filled[inside].all() and not filled[outside].any()


@pytest.mark.parametrize("turn", range(3, 90, 17))
def test_line_art_holds_a_wide_gap_in_a_bold_line_between_large_rooms(turn):
    paper, inside, outside = broken_ring(30, 12, 150, turn)
    filled = region(np.pad(paper, 200, "edge"), x=425, y=425, match="line-art")[200:-200, 200:-200]
    assert filled[inside].all() and not filled[outside].any()


@pytest.mark.parametrize("gap", [1, 4, 12])
def test_line_art_holds_where_a_stroke_stops_short_of_a_line(gap):
    paper = np.pad(np.ones((120, 240), bool), 3)
    paper[3 + gap:, 121:124] = False
    filled = region(paper, x=50, y=50, match="line-art")
    assert filled[3 + gap:-3, 3:120].all() and not filled[:, 130:].any()


def draw_head(seed):
    """The outline has a gap of a few pixels. Outside it is a tuft with a gap of its own, and inside it an eye."""
    rng, page = np.random.default_rng(seed), np.ones((500, 500), np.uint8)

    def near(x, y, reach):
        return tuple(((x, y) + rng.integers(-reach, reach + 1, 2)).tolist())

    head = [near(251, 248, 1), near(290, 230, 6), (360, 225), (375, 300), (350, 350), (255, 345), near(258, 290, 2),
            near(254, 257, 1)]
    tuft = [near(252, 252, 1), near(245, 252, 1), near(232, 242, 3), (215, 215), (200, 225), (225, 255),
            near(243, 260, 1), np.add(head[-1], (0, 2))]
    cv2.polylines(page, [np.array(head), np.array(tuft)], False, 0)
    cv2.ellipse(page, near(279, 282, 5), (12, 25), 0, 0, 360, 0)
    return cv2.erode(page, np.ones((2, 2))) > 0


def test_a_pinhole_holds_though_small_rooms_lie_behind_it():
    heads = [paper for paper in map(draw_head, range(150)) if scenes.connected(paper, 0, 0)[280, 330]]
    assert len(heads) > 100 and not any(region(paper, match="line-art")[280, 330] for paper in heads)


@pytest.mark.parametrize("options", [{}, {"edge": "clean", "fill_specks": 30}, {"grow": 16, "grow_to_line": True}],
                         ids=str)
def test_line_art_is_the_same_from_any_click_in_the_region(options):
    """A long room has bold strokes at one end, and fine ones at the other."""
    page = cv2.rectangle(np.full((400, 2400), 255, np.uint8), (20, 20), (2380, 380), 0, 3)
    rng = np.random.default_rng(1)
    for x in range(60, 2350, 45):
        top = int(rng.integers(40, 100))
        cv2.line(page, (x, top), (x + 15, top + 70), 0 if x < 1200 else 150, 14 if x < 1200 else 1, cv2.LINE_AA)
    page[:, 1200:] = page[:, 1200:].clip(150)
    for x in 300, 2100:
        cv2.circle(page, (x, 280), 60, 225, 2)
    first = coverage(page, x=100, y=280, match="line-art", **options)
    pale = np.argwhere((page > 215) & (page < 245) & (first > 0.8))[0]
    for y, x in (280, 2300), (250, 1200), pale:
        assert np.array_equal(coverage(page, x=x, y=y, match="line-art", **options), first)


@pytest.mark.parametrize("zoom", [1, 5])
def test_keep_out_cuts_the_same_opening_at_any_resolution(zoom):
    """Two strokes stop far short of each other. Nearer the seed, two bulges come closer than that."""
    page = np.full((160, 420), 255, np.uint8)
    for side in -1, 1:
        cv2.line(page, (290, 80 + 30 * side), (290, 80 + 80 * side), 0, 4)
        cv2.ellipse(page, (150, 80 + 80 * side), (35, 55), 0, 0, 360, 0, 4)
    filled = region(drawings.enlarged(page, zoom), x=20 * zoom, y=80 * zoom, match="line-art",
                    keep_out=f"{400 * zoom},{80 * zoom}")[::zoom, ::zoom]
    assert filled[65:95, :280].all() and not filled[:, 300:].any()


@pytest.mark.parametrize("scan", [False, True])
@pytest.mark.parametrize("paint", [(250, 245, 200), (95, 95, 95), (200, 30, 30), (20, 30, 120)])
def test_line_art_on_a_page_that_is_partly_coloured(scan, paint):
    paper = np.pad(ROOMS, 50, "edge").repeat(2, 0).repeat(2, 1)
    box = scenes.connected(paper, 200, 180)
    picture = np.dstack([drawings.scanned(paper)] * 3) if scan else scenes.as_pixels(paper)
    painted = box & (np.arange(600) < 210)
    picture[painted] = paint
    assert np.array_equal(region(picture, x=160, y=180, match="line-art"), painted)
    filled = region(picture, x=240, y=180, match="line-art")
    assert filled[box & (np.arange(600) > 211)].mean() > 0.995 and not filled[painted | paper & ~box].any()


@pytest.mark.parametrize("outside, inside, ink", [
    ((255,) * 3, (255,) * 3, (200, 220, 250)), ((20,) * 3, (20,) * 3, (230,) * 3),
    ((255,) * 3, (20, 30, 90), (0,) * 3), ((0,) * 4, (0,) * 4, (0, 0, 0, 255))])
def test_line_art_picks_the_threshold(outside, inside, ink):
    shares = drawings.star_shares(1)
    filled = region(drawings.star(1, outside, inside, ink), x=128, y=128, match="line-art")
    assert filled[shares[..., 1] > 0.9].mean() > 0.998 and not filled[shares[..., 1] < 0.3].any()


def test_paint_on_a_sketch_does_not_pass_for_grain():
    labels, count = ndimage.label(drawings.doodle(1, 800)[::2, ::2])
    picture = np.dstack([drawings.pencil(1)] * 3)
    depth = ndimage.distance_transform_edt(labels > 0)
    y, x = np.unravel_index(np.argmax(depth * (labels % 4 == 0)), depth.shape)
    painted = (labels % 4 > 0) & (depth > 1)
    picture[painted] = np.random.default_rng(1).integers(60, 200, (count + 1, 3))[labels[painted]]
    filled = region(picture, x=x, y=y, match="line-art")
    assert filled[y, x] and filled[painted].mean() < 0.01


def test_line_art_on_a_photo():
    filled = region(drawings.photographed(ROOMS, 1, 4), x=8, y=8, match="line-art")[2::4, 2::4]
    assert filled[ROOMS & ~FIRST & ~SECOND].mean() > 0.999 and not filled[FIRST | SECOND].any()


def test_line_art_from_the_border_ignores_the_threshold():
    paper = ROOMS.copy()
    paper[:, 100:103] = False
    filled = region(drawings.scanned(paper), match="line-art", from_border=True, threshold=0)
    assert filled[paper & ~FIRST & ~SECOND].mean() > 0.99 and not filled[FIRST | SECOND].any()


def test_line_art_stays_near_the_region():
    paper = np.ones((4000, 4000), bool)
    paper[:150, :200] = ROOMS
    assert region(drawings.scanned(paper), x=50, y=40, match="line-art").sum() > 0.98 * FIRST.sum()
    assert int(libgegl.floods()[0]["peak-bytes"]) < paper.size / 16


@pytest.mark.parametrize("gap", [2, 30, 300])
def test_keep_out_cuts_a_gap_of_any_width(gap):
    paper, inside, outside = broken_ring(gap, 3, 250)
    filled = region(Buffer(scenes.as_pixels(paper), origin=(-375, -375)), x=0, y=0, keep_out="-370,-370")
    assert filled[inside].all() and not filled[outside].any()


def test_keep_out_cuts_every_gap_on_the_way():
    paper = ROOMS.copy()
    paper[20, 25:75:10] = paper[30:42, 20] = paper[60, 40:60] = True
    filled = region(paper, x=50, y=40, keep_out="190,10")
    assert np.array_equal(filled & ROOMS, FIRST)


@pytest.mark.parametrize("gaps", [(6, 14), (14, 6), (10, 10)], ids=str)
def test_keep_out_cuts_at_the_first_of_two_gaps_and_leaves_a_pocket_wet(gaps):
    paper = np.ones((120, 400), bool)
    paper[:, 99:102] = paper[:, 199:202] = paper[:, 299:302] = False
    paper[50:60, 99:102] = paper[50:50 + gaps[0], 199:202] = paper[50:50 + gaps[1], 299:302] = True
    filled = region(paper, x=150, y=60, keep_out="350,60")
    assert np.array_equal(filled[:, :199], paper[:, :199]) and not filled[:, 202:].any()


@pytest.mark.parametrize("crease", [10, 18, 26])
@pytest.mark.parametrize("opening", [4, 8, 14, 24])
def test_keep_out_on_a_fingernail_leaves_the_finger(crease, opening):
    """The creases at the knuckles look like gaps, and are nearer the seed."""
    paper = np.ones((260, 520), np.uint8)
    cv2.polylines(paper, [np.array([(200, 100), (200, 20), (20, 20), (20, 240), (200, 240), (200, 160), (480, 160),
                                    (480, 100)])], True, 0, 3)
    for x in 210, 320:
        cv2.line(paper, (x, 100), (x, 128 - crease // 2), 0, 3)
        cv2.line(paper, (x, 132 + crease // 2), (x, 160), 0, 3)
    cv2.ellipse(paper, (478, 130), (45, 20), 0, 90, 270, 0, 3)
    paper[130 - opening // 2:130 + opening // 2, 430:445] = 1
    paper = paper > 0
    assert scenes.connected(paper, 100, 130)[130, 460]
    filled = region(paper, x=100, y=130, keep_out="460,130")
    assert filled[105:155, 100:425][paper[105:155, 100:425]].all() and not filled[122:140, 455:475].any()


@pytest.mark.parametrize("options", [{}, {"close_gaps": 12}, {"match": "line-art"}, {"connectivity": 8}], ids=str)
def test_a_dry_point_that_is_not_reached_changes_nothing(options):
    paper = drawings.cut_page(drawings.doodle(3, 500), 10, 1)
    for y, x in np.random.default_rng(1).permutation(np.argwhere(paper))[:5]:
        filled = region(paper, x=x, y=y, **options)
        dry = ";".join(f"{u},{v}" for v, u in np.argwhere(~filled)[::997])
        assert np.array_equal(region(paper, x=x, y=y, keep_out=dry, **options), filled)


@pytest.mark.parametrize("connectivity", [4, 8])
@pytest.mark.parametrize("seed", range(4))
def test_enclose_fills_the_regions_wholly_inside(seed, connectivity):
    paper = drawings.doodle(seed, 500)
    corners = drawings.blob(np.random.default_rng(seed), (250, 250), 260).astype(np.int32)
    inside = cv2.fillPoly(np.zeros(paper.shape, np.uint8), [corners], 1) > 0
    labels, _ = ndimage.label(paper, np.ones((3, 3)) if connectivity == 8 else None)
    filled = region(paper, enclose=";".join(f"{x},{y}" for x, y in corners), connectivity=connectivity)
    surely, maybe = (paper & ~np.isin(labels, labels[~loop]) for loop in
                     (ndimage.binary_erosion(inside, iterations=2, border_value=1), ndimage.binary_dilation(inside)))
    assert surely.any() and filled[surely].all() and not filled[~maybe].any()


@pytest.mark.parametrize("loop, wanted", [
    (ROUND_FIRST, FIRST), (f"{ROUND_FIRST};{ROUND_FIRST}", FIRST), ("5,5;150,5;150,140;5,140", FIRST),
    ("20,20;30,20;95,12;90,70;12,72;12,12", FIRST), (ROUND_BOTH, FIRST | SECOND), ("90,5;190,5;190,60", ROOMS & False),
    ("-2147483648,-2147483648;100,-2147483648;100,2147483647;-2147483648,2147483647", FIRST)])
@pytest.mark.parametrize("match", ["similar", "boundary", "line-art"])
def test_loops(loop, wanted, match):
    assert np.array_equal(region(ROOMS, enclose=loop, match=match, x=-5), wanted)


def test_enclose_honours_gaps_and_dry_points():
    paper = ROOMS.copy()
    paper[20, 40:46] = True
    assert np.array_equal(region(paper, enclose=ROUND_BOTH), SECOND)
    for options in {"close_gaps": 8}, {"match": "line-art"}:
        assert np.array_equal(region(paper, enclose=ROUND_BOTH, **options) & ROOMS, FIRST | SECOND)
        assert np.array_equal(region(paper, enclose=ROUND_BOTH, keep_out="150,100", **options) & ROOMS, FIRST)


def specked():
    """Two rooms with a thick wall between them, and pockets by size and side."""
    paper = np.ones((100, 200), bool)
    paper[:, 92:108] = paper[60:80, 20:40] = False
    pockets = {"left, 9": np.s_[10:13, 93:96], "left, 40": np.s_[20:30, 94:98], "right, 9": np.s_[40:43, 104:107],
               "island, 1": np.s_[62:63, 30:31]}
    for pocket in pockets.values():
        paper[pocket] = True
    return paper, pockets


@pytest.mark.parametrize("options, wanted", [
    ({"fill_specks": 8}, ["island, 1"]), ({"fill_specks": 39}, ["left, 9", "island, 1"]),
    ({"fill_specks": 40, "close_gaps": 5}, ["left, 9", "left, 40", "island, 1"]),
    ({"fill_specks": 40, "x": 150, "match": "line-art"}, ["right, 9"]),
    ({"fill_specks": 40, "keep_out": "94,11"}, ["left, 40", "island, 1"])], ids=str)
def test_specks_go_to_their_main_neighbour(options, wanted):
    paper, pockets = specked()
    expected = scenes.connected(paper, options.get("x", 0), 0)
    for name in wanted:
        expected[pockets[name]] = True
    assert np.array_equal(region(paper, **options), expected)


def test_no_speck_goes_to_two_regions_and_few_to_none():
    paper = drawings.doodle(2, 500, textured=True)
    labels, _ = ndimage.label(paper)
    sizes = np.bincount(labels.ravel())
    specks = paper & (sizes <= 30)[labels]
    times = sum(region(paper, x=x, y=y, fill_specks=30).astype(int)
                for y, x in (np.argwhere(labels == n)[0] for n in np.flatnonzero(sizes > 30)[1:]))
    assert (times[paper & ~specks] == 1).all() and times.max() == 1 and times[specks].mean() > 0.9


ADDITIONS = [{"match": "line-art"}, {"keep_out": "5,5"}, {"enclose": ROUND_FIRST, "close_gaps": 6},
             {"fill_specks": 5, "close_gaps": 6}]


@pytest.mark.parametrize("options", ADDITIONS, ids=str)
def test_with_every_algorithm_edge_and_mode(options):
    paper = ROOMS.copy()
    paper[20, 40:44] = True
    pixels, options = scenes.as_pixels(paper, 4), {"x": 50, "y": 40, **options}
    for algorithm in ALGORITHMS:
        assert np.array_equal(region(paper, algorithm=algorithm, **options) & ROOMS, FIRST)
    for edge in ["clean"] + ["soft"] * ("match" not in options):
        assert np.array_equal((coverage(pixels, edge=edge, **options) > 0) & ROOMS, FIRST)
    for mode in "paint", "erase", "order":
        assert np.array_equal((fill(pixels, mode=mode, **options) != pixels).any(2) & ROOMS, FIRST)
    wall = np.full((150, 60), 255, np.uint8)
    assert np.array_equal(region(paper, wall=wall, **options) & ROOMS, FIRST & (np.arange(200) < 60))


@pytest.mark.parametrize("options, words", [
    ({"keep_out": "1,2,3"}, 'keep-out: "1,2,3" is not a pair'), ({"enclose": "1,2;x"}, 'enclose: "x" is not a pair'),
    ({"keep_out": "200,0"}, "keep-out: the point 200,0 is outside"), ({"keep_out": "0,0"}, "no opening lies between"),
    ({"enclose": "1,2;30,40"}, "at least three points"), ({"enclose": "-9,-9;-1,-9;-5,-2"}, "no part of the picture"),
    ({"enclose": ROUND_FIRST, "from_border": True}, "enclose does not work with from-border"),
    ({"match": "line-art", "edge": "soft"}, "match=line-art does not work with edge=soft"),
    ({"match": "line-art", "wrap": True}, "match=line-art does not work with wrap"),
    ({"keep_out": "5,5", "match": "floating"}, "keep-out does not work with match=floating"),
    ({"fill_specks": 5, "match": "all"}, "fill-specks does not work with match=all")], ids=str)
def test_what_cannot_work_is_refused(options, words):
    pixels = scenes.as_pixels(ROOMS)
    assert np.array_equal(fill_node(pixels, **options).render("R'G'B' u8"), pixels)
    [warning] = take_warnings()
    assert words in warning
