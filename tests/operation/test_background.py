"""match=background and holes. Each subject is drawn with a known outline, and put on a backdrop."""

import cv2
import numpy as np
import pytest
from scipy import ndimage

from support import scenes
from support.libgegl import ALGORITHMS, coverage, fill, region, take_warnings

HEIGHT, WIDTH = 150, 200
YS, XS = np.indices((HEIGHT, WIDTH))
RED, GOLD = (170, 30, 40), (212, 175, 55)
BACKDROPS = {
    "white": np.full((HEIGHT, WIDTH, 3), 255.0),
    "green": np.full((HEIGHT, WIDTH, 3), (25.0, 180, 65)),
    "lit": (250 - 0.3 * YS - (XS - 100) ** 2 / 700)[..., None] * (1, 0.99, 0.96),
}


def disc(x, y, radius, blur=1):
    return np.clip(0.5 + (radius - np.hypot(XS - x, YS - y)) / blur, 0, 1)


def photo(alpha, colour=RED, backdrop="white", quality=None):
    alpha = alpha[..., None]
    pixels = (alpha * colour + (1 - alpha) * BACKDROPS[backdrop]).round().astype(np.uint8)
    if quality:
        jpeg = cv2.imencode(".jpg", pixels[..., ::-1], (cv2.IMWRITE_JPEG_QUALITY, quality))[1]
        pixels = np.ascontiguousarray(cv2.imdecode(jpeg, 1)[..., ::-1])
    return pixels


def cut_out(pixels, **properties):
    return fill(pixels, "R'G'B'A u8", match="background", edge="clean", mode="erase", **properties)


def check_cut(result, alpha, colour, most):
    """Nothing is bitten or left, and on black the rim is within `most` steps on average."""
    solid, clear = ndimage.binary_erosion(alpha == 1, iterations=2), ndimage.binary_erosion(alpha == 0, iterations=2)
    assert result[solid, 3].min() > 250 and result[clear, 3].max() == 0
    rim = ndimage.binary_dilation((alpha > 0) & (alpha < 1), iterations=2)
    on_black = result[..., :3] / 255 * result[..., 3:]
    assert np.abs(on_black - alpha[..., None] * colour)[rim].mean() < most


@pytest.mark.parametrize("quality, most", [(None, 1), (80, 8)])
@pytest.mark.parametrize("backdrop", BACKDROPS)
def test_the_rim_has_none_of_the_backdrop(backdrop, quality, most):
    alpha = disc(90, 70, 45)
    check_cut(cut_out(photo(alpha, RED, backdrop, quality)), alpha, RED, most)


def test_a_blurred_edge_is_unmixed_to_its_full_depth():
    alpha = disc(90, 70, 45, blur=6)
    check_cut(cut_out(photo(alpha)), alpha, RED, 2)


@pytest.mark.parametrize("alpha", [
    disc(0, 0, 90), disc(100, 150, 80), np.maximum(disc(100, 260, 160), disc(100, 70, 35))],
    ids=["corner", "edge", "shoulders"])
def test_a_subject_may_run_off_the_picture(alpha):
    check_cut(cut_out(photo(alpha, RED, "lit")), alpha, RED, 1.5)


def test_a_pale_subject_is_spared_in_a_clean_picture():
    subject = disc(90, 70, 45) > 0.5
    pixels = photo(subject, (243, 243, 243))
    assert np.array_equal(region(pixels, match="background"), ~subject)
    assert region(pixels, match="background", threshold=45).all()


@pytest.mark.parametrize("angle", [2, -5, 12])
def test_the_collar_of_a_turned_scan(angle):
    page = np.full((HEIGHT, WIDTH), 245, np.uint8)
    page[40:110:10, 40:160] = 0
    turn = cv2.getRotationMatrix2D((WIDTH / 2, HEIGHT / 2), angle, 1)
    scan, paper = (cv2.warpAffine(one, turn, (WIDTH, HEIGHT)) for one in (page, np.full_like(page, 255)))
    result = fill(scan, match="background", edge="clean", color="#f5f5f5")[..., 0]
    inside = ndimage.binary_erosion(paper == 255, iterations=3)
    assert np.array_equal(result[inside], scan[inside]) and np.abs(result[~inside] - 245.0).max() < 16


def test_a_transparent_backdrop_leaves_nothing_to_erase():
    pixels = np.dstack([np.full((HEIGHT, WIDTH, 3), RED), 255 * disc(90, 70, 45, blur=20)]).astype(np.uint8)
    assert np.array_equal(cut_out(pixels), pixels)
    assert np.array_equal(region(pixels, match="background"), pixels[..., 3] == 0)


def test_a_border_with_no_backdrop_changes_nothing():
    pixels = (255 * scenes.clouds(3)).astype(np.uint8)
    assert np.array_equal(fill(pixels, match="background", color="red"), pixels)
    [warning] = take_warnings()
    assert "no plain background" in warning


def test_seed_color_says_which_is_the_backdrop():
    subject = XS > 30
    assert np.array_equal(region(photo(subject), match="background", **{"seed-color": "white"}), ~subject)
    assert not region(photo(subject), match="background", **{"seed-color": "blue"}).any()
    assert "no such colour" in take_warnings()[0]


@pytest.mark.parametrize("holes, takes_hole, takes_highlight", [
    (0, False, False), (121, True, False), (120, True, True)])
def test_holes_are_taken_by_their_size(holes, takes_hole, takes_highlight):
    hole, outside = disc(100, 75, 30) > 0.5, disc(100, 75, 65) < 0.5
    highlight = (abs(XS - 99.5) < 6) & (abs(YS - 27.5) < 5)
    assert highlight.sum() == 120
    found = region(photo(~(hole | outside | highlight), GOLD), match="background", holes=holes)
    assert np.array_equal(found, outside | hole & takes_hole | highlight & takes_highlight)


def test_faint_flecks_go_and_strong_ones_stay():
    pixels = photo(disc(90, 70, 45) > 0.5)
    pixels[10:13, 10:13], pixels[10:13, 180:183] = 244, 0
    assert region(pixels, match="background")[11, [11, 181]].tolist() == [True, False]


def test_the_seed_the_algorithm_and_the_depth_make_no_difference():
    subject = disc(90, 70, 45) > 0.5
    for algorithm in ALGORITHMS:
        assert np.array_equal(region(photo(subject), match="background", algorithm=algorithm, x=-9), ~subject)
    for pixels in photo(subject).astype(np.uint16) * 257, (photo(subject) / 255).astype(np.float32):
        assert np.array_equal(region(pixels, match="background", metric="delta-e"), ~subject)


def test_a_wall_holds_the_backdrop_and_its_rim():
    wall = (XS < 90).astype(np.uint8) * 255
    covered = coverage(photo(disc(90, 70, 45)), match="background", edge="clean", wall=wall)
    assert covered[:, :40].all() and not covered[:, 90:].any()


@pytest.mark.parametrize("shape", [(1, 1), (1, 70), (70, 1), (2, 2)])
def test_the_smallest_pictures(shape):
    assert not cut_out(np.full((*shape, 3), 200, np.uint8))[..., 3].any()


@pytest.mark.parametrize("name, value", [("close-gaps", 4), ("wrap", True), ("edge", "soft"), ("keep-out", "1,1"),
                                         ("fill-specks", 5), ("enclose", "0,0;9,0;9,9"), ("fills", "1,1:red")])
def test_what_cannot_work_is_refused(name, value):
    assert not region(photo(disc(90, 70, 45)), match="background", **{name: value}).any()
    [warning] = take_warnings()
    assert "match=background" in warning and name in warning


def test_holes_need_a_background():
    assert not region(photo(disc(90, 70, 45)), holes=5).any()
    assert "holes works only with match=background" in take_warnings()[0]
