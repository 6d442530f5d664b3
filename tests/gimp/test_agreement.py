"""Our regions beside those of GIMP's own Fuzzy Select.

GIMP compares in 32-bit floats, so the thresholds lie between two steps.
"""

import numpy as np
import pytest

from support import scenes
from support.paths import GIMP_VERSION

LAB = ["lightness", "chroma", "lch-hue"]
CRITERIA = ["composite", "red", "green", "blue", "hue", "saturation", "value",
            *{2: ["alpha", *LAB], 3: [*LAB, "alpha"]}[GIMP_VERSION]]
SEEDS = [(100, 70), (3, 140), (190, 10), (60, 30)]


def both_regions(gimp, image, layer, seed, threshold, metric="composite", soft=False, connectivity=4):
    gimp.context_set_antialias(soft)
    gimp.context_set_sample_transparent(True)
    gimp.context_set_sample_threshold(threshold / 255)
    gimp.context_set_sample_criterion(CRITERIA.index(metric))
    gimp.context_set_diagonal_neighbors(connectivity == 8)
    gimp.image_select_contiguous_color(image, 2, layer, *seed)
    theirs = gimp.selected(image)
    gimp.selection_none(image)
    gimp.fill(layer, f"x={seed[0]} y={seed[1]} threshold={threshold} metric={metric} connectivity={connectivity} "
                     f"edge={'soft' if soft else 'hard'} target=selection")
    return gimp.selected(image), theirs


def open_kind(gimp, kind):
    channels = {"grey": 1, "grey-alpha": 2, "rgba": 4}.get(kind, 3)
    values = scenes.clouds(5, channels)
    if channels % 2 == 0:
        values[..., -1] = np.clip(values[..., -1] * 4 - 1.6, 0, 1)
        values[130:, :20, -1] = 0
    if "linear" in kind:
        values = scenes.to_linear(np.round(values * 255) / 255)
    image, layer = gimp.open(scenes.quantise(values, np.uint16 if "16" in kind else np.uint8),
                             "u16-linear" if "linear" in kind else None)
    if kind == "indexed":
        gimp.image_convert_indexed(image, 0, 0, 200, 0, 0, "")
    return image, layer


@pytest.mark.parametrize("kind", ["rgb", "rgba", "grey", "grey-alpha", "indexed", "16-bit", "16-bit-linear"])
@pytest.mark.parametrize("connectivity", [4, 8])
@pytest.mark.sampled(3)
def test_no_pixel_differs(gimp, kind, connectivity):
    image, layer = open_kind(gimp, kind)
    for seed, threshold in zip(SEEDS, (15.5, 8.5, 40.5, 25.5)):
        ours, theirs = both_regions(gimp, image, layer, seed, threshold, connectivity=connectivity)
        assert np.array_equal(ours, theirs) and 0 < theirs.mean() < 1


@pytest.mark.parametrize("metric", CRITERIA)
@pytest.mark.sampled(3)
def test_each_criterion(gimp, metric):
    image, layer = open_kind(gimp, "rgba")
    filled = 0
    for seed in SEEDS:
        ours, theirs = both_regions(gimp, image, layer, seed, 20.4321, metric)
        if metric in LAB:
            # babl picks its way to Lab by timing, and each way rounds a little differently.
            less, more = (both_regions(gimp, image, layer, seed, limit, metric)[1] for limit in (20.42, 20.44))
            assert (less <= ours).all() and (ours <= more).all()
        else:
            assert np.array_equal(ours, theirs)
        filled += theirs.sum()
    assert filled > 1000


@pytest.mark.parametrize("kind", ["rgb", "rgba", "16-bit"])
def test_soft_edges(gimp, kind):
    image, layer = open_kind(gimp, kind)
    for seed in SEEDS[::2]:
        ours, theirs = both_regions(gimp, image, layer, seed, 20.5, soft=True)
        assert np.abs(ours - theirs).max() < 1.01 / 255
        assert len(np.unique(theirs)) > 5
