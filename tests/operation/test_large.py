"""Pictures that do not fit in memory. Each case is a process of its own, under a cap."""

import resource
import sys

from support import paths

PRELUDE = """
import numpy as np
from support.libgegl import *

def blank(width, height, name):
    return Buffer.adopt(call("gegl_buffer_new", rectangle(0, 0, width, height), babl(name)), name, None)
"""


def run_capped(program, mebibytes):
    paths.run(sys.executable, "-B", "-c", PRELUDE + program, cwd=paths.ROOT / "tests", timeout=300,
              env=paths.environment(paths.HOME, SPANFILL_BUILD=str(paths.BUILD), OPENBLAS_NUM_THREADS="1",
                                    MALLOC_ARENA_MAX="1"),
              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (mebibytes << 20,) * 2))


def test_more_than_2_to_the_31_pixels_in_2_gib():
    run_capped("""
node = fill_node(blank(46341, 46342, "R'G'B'A u8"), x=46340, y=46341, mode="mask")
count = sum(np.count_nonzero(node.render("Y u8", (0, y, 46341, 1024))) for y in range(0, 46342, 1024))
assert count == 46341 * 46342 == int(floods()[0]["pixels"]) and not take_warnings()
""", 2048)


def test_a_picture_larger_than_the_tile_cache():
    run_capped("""
configure(tile_cache_size=8 << 20)
pixels = np.random.default_rng(1).integers(240, 256, (4000, 5000, 3), np.uint8)
pixels[2000] = pixels[100:, 99::100] = 0
result = Buffer(np.zeros_like(pixels))
call("gegl_node_blit_buffer", (node := fill_node(pixels, color="red")).pointer, result.pointer, None, 0, 0)
swapped = c.c_uint64()
call("g_object_get", call("gegl_stats"), "swap-total", c.byref(swapped), None)
pixels[:2000][pixels[:2000].any(2)] = 255, 0, 0
assert swapped.value > 30 << 20 and np.array_equal(result.get(), pixels)
""", 2048)


def test_running_out_of_memory_is_a_warning():
    run_capped("""
result = fill_node(blank(40000, 40000, "R'G'B'A u8"), mode="order").render("R'G'B'A u8", (0, 0, 9, 9))
[warning] = take_warnings()
assert "Out of memory" in warning and not result.any()
""", 1024)
