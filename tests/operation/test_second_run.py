"""Surveying and planning, without GIMP, on the seeded sequences of edits in tests/sequences."""

import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from support import paths

BATCH = 125


def try_batch(first):
    return paths.run(paths.BUILD / "tests/test-second-run", first, BATCH,
                     env=paths.environment(paths.HOME, BABL_LUT="0", GEGL_PATH="", GEGL_THREADS="1"))


@pytest.mark.parametrize("first, end", [(0, 250), pytest.param(250, 2000, marks=pytest.mark.slow)])
def test_no_paint_is_lost_and_the_flats_follow_their_lines(first, end):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for said in pool.map(try_batch, range(first, end, BATCH)):
            assert f"{BATCH} sequences" in said and " 0 faults" in said
