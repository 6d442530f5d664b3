"""Pages with tones, solid blacks and paint, as flats, match=line-art and enclose read them."""

import cv2
import numpy as np
import pytest
from PIL import Image
from scipy import ndimage

from support import drawings, scenes
from support.libgegl import fill, flats_node, region
from support.paths import ROOT

RED, GREEN, BLUE = 0xff0000ff, 0x00ff00ff, 0x0000ffff
RADIUS = np.hypot(*np.ogrid[-200:200, -200:200])
LASSO = "60,120;340,110;345,290;55,280"


def flats(lines, hints="", **properties):
    pixels = flats_node(lines, hints=hints, output="flats", **properties).render("R'G'B'A u8")
    return np.ascontiguousarray(pixels).view(">u4")[..., 0]


def click(picture, x, y, **properties):
    return region(picture, x=x, y=y, match="line-art", **properties)


def blank(channels=3, colour=255):
    return np.full((400, 400, channels), colour, np.uint8)


def ring(page, radius, pen=3, ink=(0, 0, 0, 255), centre=(200, 200)):
    return cv2.circle(page, centre, radius, ink, pen, cv2.LINE_AA if pen > 1 else cv2.LINE_8)


@pytest.mark.parametrize("tone", [(240,) * 3, (210,) * 3, (150,) * 3, (60,) * 3, (0,) * 3, (30, 60, 200)], ids=str)
@pytest.mark.parametrize("radius, pen", [(40, 3), (12, 2), (40, 0), (60, 9)])
def test_a_toned_disc_is_a_region(tone, radius, pen):
    page = ring(blank(), 160, pen or 3)
    page[RADIUS <= radius] = tone
    page = ring(page, radius, pen) if pen else page
    disc, around = RADIUS < radius - pen / 2 - 4, (RADIUS > radius + pen / 2 + 2) & (RADIUS < 150)
    result = flats(page, "200,200:red;200,80:blue;5,5:lime")
    assert (result[disc] == RED).all() and (result[around] == BLUE).all()
    inner, outer = click(page, 200, 200), click(page, 200, 80)
    assert inner[disc].all() and not inner[RADIUS > radius + pen / 2 + 2].any()
    assert outer[around].all() and not outer[disc].any()


def two_boxes(left):
    """The left box has these tones, and both have an outline."""
    page = np.full((220, 300), 255, np.uint8)
    page[40:180, 40:150] = np.broadcast_to(left, page.shape)[40:180, 40:150]
    for x in 40, 150:
        cv2.rectangle(page, (x, 40), (x + 110, 180), 0, 2)
    return page


LEFT, RIGHT = np.s_[43:177, 43:147], np.s_[43:177, 153:257]
YS, XS = np.indices((220, 300))
TEXTURES = {
    "black": 0,
    "cross-hatched": 255 * ((XS % 7 > 0) & (YS % 7 > 0)),
    "finely cross-hatched": 255 * ((XS % 4 > 0) & (YS % 4 > 0)),
    "cross-hatched at a slant": 255 * (((XS + YS) % 10 > 0) & ((XS - YS) % 10 > 0)),
    "hatched": 255 * (YS % 7 > 0),
    "light screen": 255 * drawings.dots(XS.shape, 6, 0.25),
    "dark screen": 255 - 255 * drawings.dots(XS.shape, 6, 0.3),
}


@pytest.mark.parametrize("texture", TEXTURES)
@pytest.mark.parametrize("hint", ["60,100,130,120", "94,108"], ids=["stroke", "dot"])
def test_a_black_or_textured_box_keeps_its_own_colour(texture, hint):
    result = flats(two_boxes(TEXTURES[texture]), f"{hint}:red;200,100:blue;5,5:lime")
    assert (result[LEFT] == RED).mean() > 0.99 and (result[RIGHT] == BLUE).all() and (result[:36] == GREEN).all()


def test_cross_hatching_is_one_region_unless_it_has_two_colours():
    page = two_boxes(TEXTURES["cross-hatched"])
    assert len(np.unique(flats(page)[LEFT])) == 1
    result = flats(page, "52,108:red;136,108:lime;200,100:red;5,5:red")
    assert result[108, 52] == RED and result[108, 136] == GREEN


def test_a_black_area_is_filled_without_the_lines_that_leave_it():
    filled = click(two_boxes(0), 90, 100)
    assert filled[40:180, 40:150].all() and not filled[:, 160:].any() and not filled[:38].any()
    both = region(two_boxes(0), seeds="259,100;90,100", match="line-art")
    assert both[LEFT].all() and both[RIGHT].all()


def test_a_hint_on_a_dot_counts_and_one_on_a_spike_spares_the_paper_around():
    page = cv2.fillPoly(two_boxes(TEXTURES["light screen"]), [np.array([(200, 60), (250, 45), (250, 75)])], 0)
    page[59:62, 170:210] = 0
    y, x = np.argwhere(page[100:170, 60:140] == 0)[0] + (100, 60)
    result = flats(page, f"50,47,54,49:blue;{x},{y}:red;240,60:lime;190,60:lime", unhinted="empty")
    assert result[y, x] == RED and result[60, 240] == GREEN and not result[100:177, 153:257].any()


@pytest.mark.parametrize("ink", [(224, 224, 224, 255), (255, 255, 255, 255), (255, 240, 0, 255)], ids=str)
def test_a_pale_ring_on_transparency_is_a_line(ink):
    page = blank(4, 0)
    page[np.abs(RADIUS - 160) < 2], page[np.abs(RADIUS - 60) < 2] = (0, 0, 0, 255), ink
    result, filled = flats(page, "200,240:red;200,270:blue;5,5:lime"), click(page, 200, 200)
    assert (result[RADIUS < 58] == RED).all() and (result[(RADIUS > 62) & (RADIUS < 158)] == BLUE).all()
    assert np.array_equal(filled, RADIUS <= 58)


@pytest.mark.parametrize("pitch, radius", [(4, 0.2), (4, 0.25), (6, 0.35), (10, 0.3)])
def test_any_click_in_screentone_fills_its_paper(pitch, radius):
    light = np.where(RADIUS < 100, drawings.dots(RADIUS.shape, pitch, radius), 1)
    page = ring(np.uint8(255 * light), 100)
    for y, x in np.random.default_rng(1).permutation(np.argwhere(RADIUS < 90))[:30]:
        filled = click(page, x, y)
        assert filled[(RADIUS < 94) & (light > 0.9)].mean() > 0.98
        assert not filled[(RADIUS > 100) | (page < 60)].any()


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("side, paint", [(400, "blue"), (2400, "#c8dcff")])
def test_a_click_on_grain_leaves_earlier_paint(seed, side, paint):
    distance = np.hypot(*np.ogrid[-200:side - 200, -200:side - 200])
    grain = np.random.default_rng(seed).standard_normal(distance.shape, np.float32)
    page = ring(np.uint8(np.where(distance > 120, np.clip(249 + 6 * grain, 0, 255), 255)), 120, 1, 110)
    painted = fill(np.dstack([page] * 3), x=200, y=200, match="line-art", color=paint)
    margin = click(painted, 10 + 45 * seed, 30)
    assert (painted[distance < 118] != 255).any(1).all()
    assert not margin[distance < 119].any() and margin[distance > 123].mean() > 0.999


@pytest.mark.parametrize("seed", range(4))
def test_where_the_window_ends_does_not_show(seed):
    """A large page is read in windows that lie on its tiles, and a small one whole."""
    paper = drawings.doodle(seed, 500)
    paper[[0, 1, -2, -1]] = paper[:, [0, 1, -2, -1]] = False
    small = np.pad(np.uint8(255 * paper * drawings.toned(paper, seed)), 200, constant_values=255)
    large = np.pad(small, ((37, 2000), (1021, 1000)), constant_values=255)
    for y, x in np.random.default_rng(seed).permutation(np.argwhere(paper))[:6] + 200:
        assert np.array_equal(click(large, x + 1021, y + 37)[37:937, 1021:1921], click(small, x, y))


@pytest.mark.parametrize("pen", [3, 5, 11])
@pytest.mark.parametrize("inside", [255, 150])
def test_a_click_on_an_outline_fills_the_nearest_side(pen, inside):
    page = np.full((300, 300), 255, np.uint8)
    page[50:250, 50:250] = 0
    page[50 + pen:250 - pen, 50 + pen:250 - pen] = inside
    assert np.array_equal(click(page, 49 + pen, 150), scenes.connected(page == inside, 150, 150))
    assert np.array_equal(click(page, 50, 150), scenes.connected(page == 255, 0, 0))


def test_a_line_along_the_pictures_edge_is_no_area():
    page = ring(blank(), 100)
    page[0] = page[:, -1] = 0x50
    assert click(page, 20, 20, grow=4, grow_to_line=True)[RADIUS > 103].all()


@pytest.mark.parametrize("paint", [(200, 30, 30), (20, 30, 120), (255, 235, 235)], ids=str)
def test_paint_is_filled_again_to_its_tips(paint):
    page = cv2.fillPoly(ring(blank(), 180), [np.array([(100, 150), (330, 200), (100, 230)])], paint)
    painted = (page == paint).all(2)
    # The last of a very pale tip cannot be told from the blur of a line.
    judged = np.s_[:, :400 if min(paint) < 200 else 295]
    assert np.array_equal(click(page, 130, 190)[judged], painted[judged])
    assert not (click(page, 200, 100) & painted)[judged].any()


@pytest.mark.parametrize("noise", [0, 4])
@pytest.mark.parametrize("blur", [2, 6, 15])
def test_a_dark_area_with_a_soft_edge_is_no_shadow(blur, noise):
    page = np.minimum(ring(blank(1), 180)[..., 0], ndimage.gaussian_filter(np.where(RADIUS < 70, 30.0, 240), blur))
    filled = click(drawings.enlarged(page, 1, noise), 200, 60)
    assert filled[(RADIUS > 100) & (RADIUS < 170)].mean() > 0.999
    assert not filled[(RADIUS < 100) & (page < 80)].any()


@pytest.mark.parametrize("match", ["similar", "line-art"])
@pytest.mark.parametrize("paint, paper", [((200, 60, 60, 255), (255,) * 4), ((255, 230, 230, 255), (255,) * 4),
                                          ((255,) * 4, (0,) * 4)], ids=str)
def test_a_lasso_in_paint_fills_the_empty_pockets(match, paint, paper):
    page, pockets = blank(4, paint), np.zeros(RADIUS.shape, np.uint8)
    for x, colour in (120, paper), (200, (40, 90, 200, 255)), (280, paper):
        cv2.circle(cv2.circle(page, (x, 200), 24, (0, 0, 0, 255), -1), (x, 200), 20, colour, -1)
        cv2.circle(pockets, (x, 200), 20, colour == paper, -1)
    assert np.array_equal(region(page, enclose=LASSO, match=match), pockets > 0)


def test_a_lasso_and_the_border_leave_paint_and_black_alone():
    page = blank()
    for x, colour in (0, (200, 60, 60)), (110, (255, 235, 235)), (200, (255,) * 3), (290, (0,) * 3):
        cv2.circle(cv2.circle(page, (x, 200), 34, (0, 0, 0), -1), (x, 200), 30, colour, -1)
    white = (page == 255).all(2)
    assert np.array_equal(region(page, enclose=LASSO, match="line-art"), scenes.connected(white, 200, 200))
    assert np.array_equal(click(page, 0, 0, from_border=True), scenes.connected(white, 0, 0))


@pytest.mark.parametrize("zoom", [1, 3])
def test_the_sample_has_one_water_and_one_body(zoom):
    page = np.array(Image.open(ROOT / "data/sample.png").convert("L"))
    result = flats(drawings.enlarged(page, zoom))[::zoom, ::zoom]
    assert len(np.unique(np.r_[result[0], result[-1], result[:, 0], result[:, -1]])) == 1
    assert len(np.unique(result[200:280, 350:440])) == 1 and result[240, 380] != result[0, 0]


@pytest.mark.parametrize("tooth", [1, 1.5, 2])
def test_the_samples_gaps_hold_in_grainy_pencil_at_a_high_resolution(tooth):
    zoom, paper = 6, np.array(Image.open(ROOT / "data/sample.png").convert("L")) > 128
    page = drawings.in_pencil(paper, zoom, 1, tooth)
    body, water = np.s_[200:280, 350:440], np.s_[400:470, 400:600]
    filled = click(page, 230 * zoom, 200 * zoom)[::zoom, ::zoom]
    assert filled[body][paper[body]].mean() > 0.97 and not filled[water].any()
    result = flats(page, f"{230 * zoom},{200 * zoom}:red;{150 * zoom},{420 * zoom}:blue")[::zoom, ::zoom]
    assert (result[body] == result[200, 230]).all() and (result[water] == result[420, 150]).all()


@pytest.mark.slow
def test_score_of_line_art_in_pencil():
    right = []
    for seed in range(900, 912):
        paper, zoom = drawings.doodle(seed, 600, textured=seed % 2), 3 + seed % 3
        page = drawings.in_pencil(drawings.cut_page(paper, 10, 1), zoom, seed)
        (labels, count), depth = ndimage.label(paper), ndimage.distance_transform_edt(paper)
        for y, x in [at for at in ndimage.maximum_position(depth, labels, range(1, count + 1)) if depth[at] > 15][:8]:
            own, filled = labels == labels[y, x], click(page, x * zoom, y * zoom)[zoom // 2::zoom, zoom // 2::zoom]
            cover, spill = drawings.gap_score(filled, own & (depth > 1), ~own & (depth > 1))
            right.append(cover >= 0.9 and spill <= 0.05)
    print(f"match=line-art in pencil: {np.mean(right):.0%} of {len(right)} are right")
    assert np.mean(right) >= 0.8


@pytest.mark.parametrize("pen", [1, 2, 3, 6, 12])
@pytest.mark.parametrize("width, height", [(300, 300), (200, 400), (500, 200), (1200, 900)])
@pytest.mark.parametrize("tapers", [False, True])
def test_a_stroke_that_stops_a_tenth_short_holds(pen, width, height, tapers):
    page = np.full((height + 100, width + 100), 255, np.uint8)
    cv2.rectangle(page, (50, 50), (50 + width, 50 + height), 0, pen)
    middle, end = 50 + width // 2, 50 + height * 9 // 10
    for y in range(50, end, 5):
        cv2.line(page, (middle, y), (middle, min(y + 5, end)), 0, max(1, min(pen, (end - y) // 8)) if tapers else pen)
    filled = click(page, 50 + width // 4, 50 + height // 2)
    assert filled[60:end - 10, 60:middle - 10].all() and not filled[:end - 10, middle + 10:].any()


def wrong_on_toned(seed, zoom):
    """The share that is wrong once each region of a page with gaps and tones has a hint."""
    paper = drawings.doodle(seed, 700)
    labels, count = ndimage.label(paper)
    depth = ndimage.distance_transform_edt(np.pad(paper, 1))[1:-1, 1:-1]
    middles = [at for at in ndimage.maximum_position(depth, labels, range(1, count + 1)) if depth[at] > 5]
    page = 255 * drawings.cut_page(paper, 10, 1) * drawings.toned(paper, seed)
    result = flats(drawings.enlarged(page, zoom, 5 * (zoom > 1)),
                   ";".join(f"{x * zoom},{y * zoom}:#{labels[y, x]:06x}" for y, x in middles))
    judged = np.isin(labels, [labels[at] for at in middles])
    return (result[zoom // 2::zoom, zoom // 2::zoom] >> 8 != labels)[judged].mean()


@pytest.mark.parametrize("zoom", [1, pytest.param(3, marks=pytest.mark.slow)])
def test_score_of_flats_on_toned_drawings(zoom):
    wrong = np.mean([wrong_on_toned(seed, zoom) for seed in range(700, 704)])
    print(f"flats on toned drawings at {zoom} times the size: {wrong:.2%} wrong")
    assert wrong <= 0.02


@pytest.mark.slow
def test_score_of_line_art_on_toned_drawings():
    right = []
    for seed in range(710, 714):
        paper = drawings.doodle(seed, 700)
        light, (labels, count) = drawings.toned(paper, seed), ndimage.label(paper)
        page, depth = np.uint8(255 * paper * light), ndimage.distance_transform_edt(paper)
        for y, x in ndimage.maximum_position(depth, labels, range(1, count + 1)):
            if depth[y, x] > 15:
                own = labels == labels[y, x]
                wanted = own & (light > 0.9) if np.ptp(light[own]) > 0.5 else own
                cover, spill = drawings.gap_score(click(page, x, y), wanted, paper & ~own)
                right.append(cover >= 0.9 and spill <= 0.05)
    print(f"match=line-art on toned drawings: {np.mean(right):.0%} of {len(right)} are right")
    assert np.mean(right) >= 0.9
