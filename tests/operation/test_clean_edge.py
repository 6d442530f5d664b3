"""edge=clean: no rim, and no harm to what is not the region's paper."""

import cv2
import numpy as np
import pytest
from scipy import ndimage

from support import drawings, scenes
from support.libgegl import coverage, fill, region

BLACK, WHITE = (0, 0, 0), (255, 255, 255)
STYLES = [(BLACK, WHITE, (200, 30, 30)), (BLACK, WHITE, (10, 10, 60)), ((20, 40, 140), (250, 240, 210), (40, 180, 70)),
          ((150, 20, 20), (200, 220, 255), (255, 220, 0)), ((110, 110, 110), WHITE, (0, 90, 200)),
          (WHITE, (20, 20, 40), (220, 90, 0))]
CENTRE = {"x": 128, "y": 128, "edge": "clean"}


def hexadecimal(colour):
    return "#%02x%02x%02x" % colour


def shares(seed):
    """How much of each pixel of a star is ink, and how much is the paper inside it."""
    ideal = drawings.inked_shape(seed, (255, 0, 0), BLACK, (0, 255, 0))[1] / 255
    return ideal[..., 0], ideal[..., 1]


@pytest.mark.parametrize("ink, paper, paint", STYLES)
@pytest.mark.parametrize("threshold", [3, 15, 60])
def test_clean_leaves_no_rim(ink, paper, paint, threshold):
    for seed in range(3):
        before, ideal = drawings.inked_shape(seed, ink, paper, paint)
        result = fill(before, color=hexadecimal(paint), threshold=threshold, **CENTRE)
        error = drawings.rim_error(result, before, ideal)
        print(f"rim error {error:.2f}")
        assert error <= 0.5


def test_clean_never_passes_the_middle_of_the_line():
    before, ideal = drawings.inked_shape(4, BLACK, WHITE, (255, 0, 0))
    untouched = (before == ideal).all(2)
    assert np.array_equal(fill(before, color="red", **CENTRE)[untouched], before[untouched])


def test_clean_fills_meet_from_both_sides():
    before = drawings.inked_shape(2, BLACK, WHITE, WHITE)[0]
    ideal = drawings.inked_shape(2, BLACK, (48, 96, 192), (192, 64, 48))[1]
    result = fill(fill(before, color="#c04030", **CENTRE), color="#3060c0", edge="clean")
    assert np.abs(result.astype(int) - ideal)[before[..., 0] < 255].mean() <= 1


def test_clean_masks_give_the_papers_share():
    before = drawings.inked_shape(1, (20, 40, 140), (250, 240, 210), BLACK)[0]
    assert np.abs(coverage(before, **CENTRE) - shares(1)[1]).max() < 0.05


def test_clean_paints_a_pattern():
    before, ideal = drawings.inked_shape(1, BLACK, WHITE, (200, 30, 30))
    other = drawings.inked_shape(1, BLACK, WHITE, (0, 90, 200))[1]
    ideal[:, 1::2] = other[:, 1::2]
    result = fill(before, pattern=np.array([[(200, 30, 30), (0, 90, 200)]], np.uint8), **CENTRE)
    assert drawings.rim_error(result, before, ideal) <= 1


def test_clean_erases_with_no_fringe():
    before, ideal = drawings.inked_shape(1, (20, 40, 140), (250, 240, 210), (0, 60, 0))
    cut = fill(before, "R'G'B'A float", mode="erase", **CENTRE)
    on_green = cut[..., :3] * 255 * cut[..., 3:] + np.array([0, 60, 0]) * (1 - cut[..., 3:])
    assert drawings.rim_error(on_green.round(), before, ideal) <= 1


def test_clean_paints_behind_lines_on_transparency():
    ink, inside = shares(2)
    lines = scenes.quantise(np.dstack([np.zeros((256, 256, 3)), ink]), np.uint8)
    result = fill(lines, "R'G'B'A float", color="red", **CENTRE)
    before, ideal = drawings.inked_shape(2, BLACK, WHITE, (255, 0, 0))
    on_white = 255 * (result[..., :3] * result[..., 3:] + 1 - result[..., 3:])
    assert drawings.rim_error(on_white.round(), before, ideal) <= 1


def test_clean_is_hard_on_pixel_art():
    rng = np.random.default_rng(1)
    palette = np.array([WHITE, BLACK, (90, 90, 90), (180, 180, 180), (200, 30, 30)], np.uint8)
    indices = np.zeros((120, 120), np.uint8)
    for _ in range(25):
        cv2.circle(indices, rng.integers(20, 120, 2).tolist(), int(rng.integers(3, 15)), int(rng.integers(1, 5)), 1)
    assert np.array_equal(fill(palette[indices], color="blue", edge="clean"), fill(palette[indices], color="blue"))


@pytest.mark.parametrize("length, stroke, is_painted", [(8, 200, True), (60, 200, False), (8, 20, False)])
def test_clean_takes_only_specks_that_a_faint_stroke_traps(length, stroke, is_painted):
    pixels = drawings.inked_shape(1, BLACK, WHITE, WHITE)[0]
    pixels[100:170, 120:124] = 0
    pixels[103:105 + length, 124:127] = stroke
    pixels[104:104 + length, 124:126] = 255
    result = fill(pixels, color="red", x=135, y=128, edge="clean")
    assert (result[104:104 + length, 124:126] == ((255, 0, 0) if is_painted else WHITE)).all()


SKY, YELLOW, NAVY = (90, 160, 220), (247, 200, 67), (0, 0, 128)
WHIMS = [[NAVY, YELLOW, (120, 20, 20), (200, 230, 255), (30, 70, 30), (240, 130, 40), (250, 220, 200)],
         [(200, 30, 30), (40, 40, 40), (255, 220, 0), (20, 20, 80), (128, 128, 128), (70, 30, 10), (40, 180, 70)]]
WHIMS_FOR_COLOURED_INK = [(150, 20, 30), YELLOW, (10, 110, 40), (255, 200, 220), (130, 0, 110), (240, 130, 40), WHITE]


@pytest.mark.parametrize("width, blur, limit", [(3, 0, 1), (1.5, 0, 3), (1, 0, 6), (3, 1, 6)])
@pytest.mark.parametrize("ink, paper", [(BLACK, WHITE), (BLACK, (230, 220, 190)), ((45, 25, 15), WHITE),
                                        ((15, 25, 80), (250, 240, 210))], ids=str)
def test_changing_ones_mind_builds_no_halo(width, blur, limit, ink, paper):
    for seed in 11, 12, 13:
        def draw(outside, inside):
            return drawings.star(seed, outside, inside, ink, width, blur)

        first = fill(draw(paper, paper), color="#c81e1e", **CENTRE)
        assert drawings.rim_error(first, draw(paper, paper), draw(paper, (200, 30, 30))) <= (1.5 if blur else 0.5)
        result = fill(draw(paper, paper), color=hexadecimal(SKY), edge="clean")
        for paint in WHIMS[seed % 2] if ink == BLACK else WHIMS_FOR_COLOURED_INK:
            result = fill(result, color=hexadecimal(paint), **CENTRE)
        error = drawings.rim_error(result, draw(SKY, BLACK), draw(SKY, paint))
        print(f"rim error after seven paints, width {width}, blur {blur}: {error:.1f}")
        assert error <= limit


def rows(*pixels):
    return np.array([[np.broadcast_to(pixel, 3) for pixel in pixels]] * 12, np.uint8)


@pytest.mark.parametrize("paper", [NAVY, (60, 0, 0), (70, 70, 70), (0, 60, 30)])
@pytest.mark.parametrize("beyond", [[40, 255], [0, 128, 255], [(20, 60, 90), (40, 120, 180)], [255]], ids=str)
@pytest.mark.parametrize("turns", range(4))
def test_recolouring_a_dark_area_leaves_the_far_side(paper, beyond, turns):
    far = [0, *beyond, beyond[-1], beyond[-1]]
    pixels = np.rot90(rows(*[paper] * 3, np.array(paper) // 2, *far), turns)
    y, x = np.argwhere((pixels == paper).all(2))[0]
    result = np.rot90(fill(np.ascontiguousarray(pixels), x=x, y=y, color="#f7c843", edge="clean"), -turns)
    assert np.array_equal(result[:, 4:], rows(*far))
    assert np.abs(result[:, :4] - rows(*[YELLOW] * 3, np.array(YELLOW) // 2).astype(int)).max() <= 2


@pytest.mark.parametrize("edge", [[], [228], [246, 228, 209]], ids=["sharp", "smooth", "soft"])
@pytest.mark.parametrize("slope", [1, 4, 7])
def test_a_cut_out_keeps_the_subjects_shading(edge, slope):
    subject = list(range(200, 200 - 25 * slope, -slope))
    result = fill(rows(*[255] * 6, *edge, *subject), "R'G'B'A u8", mode="erase", edge="clean", threshold=5)[5]
    kept = result[6 + len(edge) + bool(edge):]
    assert np.array_equal(kept, [[grey] * 3 + [255] for grey in subject[bool(edge):]])
    assert result[:6 + len(edge), 3] == pytest.approx([0] * 6 + [255 * (255 - grey) / 55 for grey in edge], abs=30)


def test_a_cut_out_keeps_a_shaded_ball():
    ys, xs = np.ogrid[:800, :800]
    ball = np.hypot(xs - 400, ys - 400) < 320
    shade = (210 - 0.3 * np.hypot(xs - 300, ys - 300))[..., None] * [1, 0.8, 0.7]
    pixels = cv2.resize(np.where(ball[..., None], shade, 255), (200, 200), interpolation=cv2.INTER_AREA)
    share = cv2.resize(ball * 1.0, (200, 200), interpolation=cv2.INTER_AREA)
    alpha = fill(pixels.round().astype(np.uint8), "R'G'B'A float", mode="erase", edge="clean")[..., 3]
    assert np.abs(alpha - share).max() < 0.1 and (alpha[ndimage.binary_erosion(share == 1)] == 1).all()


def as_jpeg(pixels):
    return cv2.imdecode(cv2.imencode(".jpg", pixels, (cv2.IMWRITE_JPEG_QUALITY, 80))[1], cv2.IMREAD_COLOR)


def cut_out(pixels, threshold):
    return fill(pixels, "R'G'B'A u8", mode="erase", edge="clean", from_border=True, threshold=threshold)[..., 3]


@pytest.mark.parametrize("threshold", [15, 25])
@pytest.mark.parametrize("save", [np.copy, as_jpeg])
def test_a_cut_out_keeps_a_pale_rim(threshold, save):
    radius = np.hypot(*np.ogrid[-150:150, -150:150])
    grey = 255 - 70 * np.clip(100.5 - radius, 0, 1) - 150 * np.clip(96.5 - radius, 0, 1)
    alpha = cut_out(save(np.uint8(np.dstack([grey.round()] * 3))), threshold)
    assert (alpha[radius < 98] == 255).all() and (alpha[radius > 102] < 26).mean() > 0.999


@pytest.mark.parametrize("backdrop", [0, 255])
@pytest.mark.parametrize("grain", [0.7, 1.5, 4])
@pytest.mark.parametrize("save", [np.copy, as_jpeg])
def test_a_cut_out_keeps_a_turned_texture(backdrop, grain, save):
    noise = ndimage.gaussian_filter(np.random.default_rng(1).normal(size=(300, 300, 1)), (grain, grain, 0))
    texture = np.clip(128 + 30 * noise / noise.std(), 60, 195) * (1, 0.95, 0.85)
    share = ndimage.rotate(np.pad(np.ones((200, 200)), 50), 15, reshape=False, order=1)[..., None]
    alpha = cut_out(save(np.uint8((texture * share + backdrop * (1 - share)).round())), 25)
    assert (alpha[ndimage.distance_transform_edt(share[..., 0] > 0.5) > 2] == 255).all()


def test_a_gradient_is_no_edge():
    pixels = rows(*range(255, 50, -3))
    assert np.array_equal(fill(pixels, color="red", edge="clean"), fill(pixels, color="red"))


@pytest.mark.parametrize("shades", [[190, 128, 128], [190, 128, 128, 60, 60], [128, 128], [220, 220, 220, 100]],
                         ids=str)
def test_bands_of_shade_in_pixel_art_stay(shades):
    pixels = rows(*[255] * 3, *shades, *[0] * 3)
    first = 3 + (shades[0] != shades[1])
    assert np.array_equal(fill(pixels, color="red", edge="clean")[:, first:], pixels[:, first:])


@pytest.mark.parametrize("width", [1.5, 2, 4])
@pytest.mark.parametrize("ink", [BLACK, (20, 40, 140)])
def test_filling_twice_on_transparency_is_filling_once(width, ink):
    lines = drawings.star(3, (*ink, 0), (*ink, 0), (*ink, 255), width)
    once = fill(lines, "R'aG'aB'aA float", color="#f7c843", **CENTRE)
    twice = fill(fill(lines, color="#e02020", **CENTRE), "R'aG'aB'aA float", color="#f7c843", **CENTRE)
    ideal = drawings.star(3, (0, 0, 0, 0), (*YELLOW, 255), (*ink, 255), width)
    assert (np.abs(twice - once).max(2) * 255 > 2).sum() <= 8, "more than the very tips differ"
    assert np.abs(once * 255 - ideal)[lines[..., 3] > 0].mean() <= 1


def test_a_ring_on_transparency_keeps_nothing_of_the_first_paint():
    ring = np.zeros((80, 80, 4), np.uint8)
    ring[..., 3] = cv2.circle(np.zeros((80, 80), np.uint8), (40, 40), 25, 255, 2, cv2.LINE_AA)
    where = {"x": 40, "y": 40, "edge": "clean"}
    twice = fill(fill(ring, color="#e02020", **where), "R'aG'aB'aA float", color="#f7c843", **where)
    assert np.abs(twice - fill(ring, "R'aG'aB'aA float", color="#f7c843", **where)).max() * 255 <= 2


@pytest.mark.parametrize("seed", range(3))
def test_a_pencil_scan_gets_no_hue_but_the_paints(seed):
    grey = drawings.pencil(seed)
    y, x = np.unravel_index(ndimage.distance_transform_edt(np.pad(grey > 235, 1)).argmax(), np.add(grey.shape, 2))
    result, where = np.dstack([grey] * 3), {"x": x - 1, "y": y - 1, "threshold": 25}
    near = ndimage.binary_dilation(region(grey, **where))
    for paint in "#ff0000", "#0000ff", "#c00000":
        result = fill(result, color=paint, edge="clean", **where)
        red, green, blue = result.astype(int).transpose(2, 0, 1)
        assert (green - np.maximum(red, blue)).max() <= 1 and (green - np.minimum(red, blue) > 3).sum() <= 12
        assert (green[near] > 128).mean() < 0.002


def test_an_edge_smoothed_in_linear_light_has_no_line():
    shares = drawings.star_shares(1, 8)
    light = shares @ scenes.to_linear(np.array([(230, 40, 40), (230, 40, 40), (20, 160, 60)]) / 255)
    pixels = scenes.quantise(np.where(light > 0.0031308, 1.055 * light ** (1 / 2.4) - 0.055, 12.92 * light), np.uint8)
    mixed = (shares[..., 1] > 0.2) & (shares[..., 1] < 0.8)
    assert np.abs(coverage(pixels, **CENTRE) - shares[..., 1])[mixed].mean() < 0.15
