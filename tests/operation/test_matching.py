"""The matching rules against OpenCV, SciPy and scikit-image."""

import cv2
import numpy as np
import pytest
from skimage import color

from support import scenes
from support.libgegl import Buffer, fill, region


@pytest.mark.parametrize("algorithm", ["auto", "recursive", "stack", "queue", "index-set"])
@pytest.mark.parametrize("connectivity", [4, 8])
@pytest.mark.parametrize("channels, threshold", [(1, 1), (3, 3)])
def test_floating_is_opencvs_floating_range(algorithm, connectivity, channels, threshold):
    sizes = []
    for seed in range(8):
        pixels = scenes.quantise(scenes.clouds(seed, channels), np.uint8)
        mask = np.zeros((152, 205), np.uint8)
        cv2.floodFill(pixels, mask, (100, 70), 0, (threshold,) * 3, (threshold,) * 3,
                      connectivity | cv2.FLOODFILL_MASK_ONLY)
        ours = region(pixels, x=100, y=70, match="floating", threshold=threshold, algorithm=algorithm,
                      connectivity=connectivity)
        assert np.array_equal(ours, mask[1:-1, 1:-1] > 0)
        sizes.append(ours.sum())
    assert max(sizes) > 50


def test_delta_e_is_cie76():
    pixels = scenes.quantise(scenes.clouds(2), np.uint8)
    xyz = color.rgb2xyz(pixels)
    # Bradford adaptation from D65 to D50, the white of babl's Lab.
    to_d50 = [[1.0478112, 0.0228866, -0.050127], [0.0295424, 0.9904844, -0.0170491],
              [-0.0092345, 0.0150436, 0.7521316]]
    lab = color.xyz2lab(xyz @ np.transpose(to_d50), "D50")
    distance = color.deltaE_cie76(lab, lab[70:71, 100:101])
    ours = region(pixels, x=100, y=70, metric="delta-e", threshold=20, match="all")
    assert 0.05 < ours.mean() < 0.95
    assert ours[distance < 19.95].all() and not ours[distance > 20.05].any()


@pytest.mark.parametrize("name", ["R'G'B' u8", "R'G'B'A u8", "R'G'B' u8@ProPhoto", "R~G~B~A u8@Adobish"])
@pytest.mark.parametrize("metric, threshold", [("delta-e", 50), ("lightness", 60), ("chroma", 40), ("lch-hue", 30)])
@pytest.mark.parametrize("size", [(300, 333), (33000, 67)], ids=["small", "large"])
def test_lab_from_8_bits_is_babls(name, metric, threshold, size):
    pixels = np.random.default_rng(1).integers(1, 256, (*size, 3 + ("A " in name)), np.uint8)
    pixels[0, 0, :3], pixels[100:120] = (150, 120, 90), pixels[100:120] // 16 + 1
    picture = Buffer(pixels, name)
    lab = picture.get("CIE Lab double").astype(float)
    chroma = lab[..., 1] + 1j * lab[..., 2]
    distance = {"delta-e": np.linalg.norm(lab - lab[0, 0], axis=2), "lightness": 2.55 * abs(lab - lab[0, 0])[..., 0],
                "chroma": 2.55 * abs(abs(chroma) - abs(chroma[0, 0])),
                "lch-hue": abs(np.angle(chroma / chroma[0, 0])) / (2 * np.pi) * 255}[metric]
    ours, has_hue = region(picture, metric=metric, threshold=threshold, match="all"), abs(chroma) > 1
    assert 0.05 < ours.mean() < 0.95
    assert ours[has_hue & (distance < threshold - 0.01)].all() and not ours[distance > threshold + 0.01].any()


@pytest.mark.parametrize("kind", [np.uint8, np.uint16, np.float32])
@pytest.mark.parametrize("metric", ["composite", "sum", "delta-e"])
def test_boundary_stops_at_its_colour_alone(kind, metric):
    paper = scenes.rooms()
    values = scenes.clouds(1, size=paper.shape)
    values[~paper] = np.array([200, 30, 77]) / 255
    ours = region(scenes.quantise(values, kind), x=50, y=40, match="boundary", boundary_color="#c81e4d", metric=metric,
                  threshold=0)
    assert np.array_equal(ours, scenes.connected(paper, 50, 40))


@pytest.mark.parametrize("algorithm", ["auto", "scanline-recursive", "span", "walk"])
def test_a_ring_and_a_dot_survive_the_backgrounds_own_colour(algorithm):
    pixels = np.full((40, 40, 3), 255, np.uint8)
    cv2.circle(pixels, (20, 20), 15, (0, 0, 0), 2)
    pixels[20, 20] = 0
    assert np.array_equal(fill(pixels, x=15, y=20, match="boundary", color="white", algorithm=algorithm), pixels)


def test_colour_under_alpha_0_never_counts():
    pixels = np.random.default_rng(1).integers(0, 256, (4, 90, 4), np.uint8)
    pixels[..., 3] = 0
    pixels[:, 70] = (0, 0, 0, 255)
    pixels[:, 71] = 0
    assert region(pixels, threshold=0).sum() == 4 * 70
    assert region(pixels, x=70, threshold=255).sum() == 4
    assert region(pixels, x=80, match="boundary").sum() == 4 * 19


def test_seeds_each_match_their_own_colour():
    pixels = np.array([[10, 10, 100, 100, 200, 200, 10]], np.uint8)
    assert region(pixels, seeds=" 0, 0 ; 5,0;", x=2).tolist() == [[1, 1, 0, 0, 1, 1, 0]]


def test_from_border_leaves_what_is_enclosed():
    paper = scenes.rooms()
    paper[:, 100] = False
    outside = scenes.connected(paper, 0, 0) | scenes.connected(paper, 199, 0)
    assert np.array_equal(region(paper, from_border=True), outside)


def test_wrap_joins_opposite_edges():
    assert region(np.array([[True, False, True]]), wrap=True).tolist() == [[1, 0, 1]]


@pytest.mark.parametrize("text", ["(0,0);(5,0)", "(0, 0), (5, 0)", "(0,0) (5,0)", "[(0, 0), (5, 0)]", "[[0,0],[5,0]]",
                                  "((0, 0), (5, 0),)"])
def test_seeds_may_have_brackets(text):
    pixels = np.array([[10, 10, 100, 100, 200, 200, 10]], np.uint8)
    assert region(pixels, seeds=text).tolist() == [[1, 1, 0, 0, 1, 1, 0]]


@pytest.mark.parametrize("kind", [np.uint8, np.uint16, np.float32])
@pytest.mark.parametrize("colours", [1, 3])
def test_visible_takes_eraser_residue_for_nothing(kind, colours):
    alphas = np.array([[0, 255, 0, 0, 3, 3, 255, 0]]).repeat(30, 1)
    pixels = scenes.quantise(np.dstack([0 * alphas] * colours + [alphas]) / 255, kind)
    for x in 2, 4:
        assert region(pixels, x=30 * x, metric="visible")[0, ::30].tolist() == [0, 0, 1, 1, 1, 1, 0, 0]
    assert region(pixels, x=180, metric="visible")[0, ::30].tolist() == [0, 0, 0, 0, 0, 0, 1, 0]
    assert region(pixels, x=120)[0, ::30].tolist() == [0, 0, 0, 0, 1, 1, 1, 0]


@pytest.mark.parametrize("kind", [np.uint8, np.uint16, np.float32])
@pytest.mark.parametrize("x", [10, 150])
def test_visible_compares_premultiplied_colours(kind, x):
    values = np.round(scenes.clouds(3, 4) * 255)
    values[:, :140, 3] = 255
    values[:, 140:, 3] = np.clip(values[:, 140:, 3] + 120, 0, 255)
    shown = np.dstack([values[..., :3] * values[..., 3:] / 255, values[..., 3]])
    ours = region(scenes.quantise(values / 255, kind), x=x, y=70, metric="visible", threshold=40.37, match="all")
    assert np.array_equal(ours, np.abs(shown - shown[70, x]).max(2) <= 40.37) and 0.02 < ours.mean() < 0.9


@pytest.mark.parametrize("kind, name", [(np.uint8, "u8"), (np.uint16, "u16"), (np.float32, "float")])
@pytest.mark.parametrize("model", ["Y", "YA", "RGB", "RGBA"])
@pytest.mark.parametrize("threshold", [0, 30])
def test_linear_pixels_match_by_their_encoded_values(kind, name, model, threshold):
    rng = np.random.default_rng(1)
    shades = scenes.quantise(rng.uniform(0.05, 0.6, (300, len(model))), kind)
    pixels = shades[rng.integers(0, 300, (90, 200))]
    encoded = 1.055 * (pixels[..., :len(model.rstrip("A"))] / scenes.quantise(np.ones(1), kind)) ** (1 / 2.4)
    distance = 255 * abs(encoded.astype(float) - encoded[0, 0]).max(2)
    ours = region(Buffer(pixels, f"{model} {name}"), threshold=threshold, match="all")
    assert ours[distance <= threshold].all() and not ours[distance > threshold + 0.01].any() and 20 < ours.sum() < 15000
