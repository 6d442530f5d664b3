"""Surveying and planning, without GIMP, on the seeded sequences of edits in tests/sequences."""

import pytest

from support import paths

BATCH = 250


@pytest.mark.parametrize("first", range(0, 750, BATCH))
@pytest.mark.sampled(3)
def test_no_paint_is_lost_and_the_flats_follow_their_lines(first):
    said = paths.run(paths.BUILD / "tests/test-second-run", first, BATCH,
                     env=paths.environment(paths.HOME, BABL_LUT="0", GEGL_PATH="", GEGL_THREADS="1"))
    assert f"{BATCH} sequences" in said and " 0 faults" in said
