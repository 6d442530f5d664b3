"""Surveying and planning, without GIMP, on the seeded sequences of edits in tests/sequences."""

import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from support import paths

BATCH = 125


def try_batch(first, count=BATCH):
    return paths.run(paths.BUILD / "tests/test-second-run", first, count,
                     env=paths.environment(paths.HOME, BABL_LUT="0", GEGL_PATH="", GEGL_THREADS="1"))


@pytest.mark.parametrize("first, end", [(0, 250), pytest.param(250, 2000, marks=pytest.mark.slow)])
def test_no_paint_is_lost_and_the_flats_follow_their_lines(first, end):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for said in pool.map(try_batch, range(first, end, BATCH)):
            assert f"{BATCH} sequences" in said and " 0 faults" in said


@pytest.mark.parametrize("seed", [8706, 13058])
def test_grain_beside_a_region_of_a_like_colour_is_no_seam(seed):
    said = try_batch(seed, 1)
    assert "1 sequences" in said and " 0 faults" in said
