"""Spanfill and its peers. Each is a function that fills once, and returns its seconds and a way to get its region."""

import ctypes as c
import time
from ctypes.util import find_library

import cv2
import numpy as np
from skimage.segmentation import flood

from support import libgegl, paths, scenes
from support.libgegl import ALGORITHMS, Buffer, Node, call, rectangle

CORE = c.CDLL(str(paths.BUILD / "tests/libcore-timer.so"))
THRESHOLD = 15
WEB_PALETTE = 2

# As large as GIMP makes it, or the contestants would push each other's pictures into the swap.
libgegl.configure(tile_cache_size=4 << 30)


class Timing(c.Structure):
    _fields_ = ([(name, c.c_void_p) for name in ("pixels", "mask")]
                + [(name, c.c_int) for name in
                   "width height sample channels x y algorithm close_gaps match threshold".split()]
                + [("seconds", c.c_double)]
                + [(name, c.c_uint64) for name in "area tests peak_work peak_bytes gave_up".split()])


def number(value):
    return f"{value:.1f}" if value < 100 else f"{value:.0f}"


def timed(function, *arguments, **options):
    start = time.perf_counter()
    result = function(*arguments, **options)
    return time.perf_counter() - start, result


def run_core(pixels, seed, algorithm="auto", gap=0, floating=False, threshold=THRESHOLD, mask=None):
    height, width, channels = pixels.shape
    timing = Timing(pixels.ctypes.data, None if mask is None else mask.ctypes.data, width, height,
                    pixels.itemsize // 2, channels, *seed, ALGORITHMS.index(algorithm), gap, 2 * floating, threshold)
    CORE.time_fill(c.byref(timing))
    return timing


def core(paper, seed, channels=3, **options):
    return core_on(scenes.as_pixels(paper, channels), seed, **options)


def core_on(pixels, seed, **options):
    def region():
        mask = np.zeros(pixels.shape[:2], bool)
        run_core(pixels, seed, mask=mask, **options)
        return mask

    return lambda: (run_core(pixels, seed, **options).seconds, region)


def operation(paper, seed, channels=3, kind=np.uint8, mode="mask", encoding=None, **options):
    return operation_on(Buffer(scenes.as_pixels(paper, channels, kind), encoding), seed, mode, **options)


def operation_on(source, seed, mode="mask", **options):
    name = "Y u8" if mode == "mask" else source.name

    def fill():
        node = libgegl.fill_node(source, x=seed[0], y=seed[1], mode=mode, color="#808080", **options)
        output = libgegl.Pointer()
        sink = Node("gegl:buffer-sink").connect("input", node)
        call("gegl_node_set", sink.pointer, "buffer", c.byref(output), None)
        seconds = timed(call, "gegl_node_blit_buffer", sink.pointer, None, rectangle(*source.extent), 0, 0)[0]
        result = Buffer.adopt(output, name, source.extent)
        return seconds, lambda: result.get()[..., 0] > 0 if mode == "mask" else (result.get() != source.get()).any(2)

    return fill


def on_one_thread(make):
    def remake(*arguments):
        threads, fill = libgegl.count_threads(), make(*arguments)

        def fill_alone():
            libgegl.configure(threads=1)
            result = fill()
            libgegl.configure(threads=threads)
            return result

        return fill_alone

    return remake


def plain_read(paper, seed):
    pixels = scenes.as_pixels(paper)
    return lambda: (timed(CORE.read_all, c.c_void_p(pixels.ctypes.data), c.c_size_t(pixels.nbytes // 8))[0], None)


def opencv(paper, seed):
    return opencv_on(scenes.as_pixels(paper), seed)


def opencv_on(pixels, seed, floating=False, threshold=THRESHOLD):
    mask = np.ones((pixels.shape[0] + 2, pixels.shape[1] + 2), np.uint8)
    flags = 4 | cv2.FLOODFILL_MASK_ONLY | (0 if floating else cv2.FLOODFILL_FIXED_RANGE)

    def fill():
        mask.fill(0)
        seconds = timed(cv2.floodFill, pixels, mask, seed, 0, (threshold,) * 3, (threshold,) * 3, flags)[0]
        return seconds, lambda: mask[1:-1, 1:-1] > 0

    return fill


def scikit_image(paper, seed):
    pixels = scenes.as_pixels(paper, 1)[..., 0]

    def fill():
        seconds, mask = timed(flood, pixels, seed[::-1], connectivity=1, tolerance=THRESHOLD)
        return seconds, lambda: mask

    return fill


def leptonica(paper, seed):
    """It is given bits, and clears those of the region."""
    library = c.CDLL(find_library("lept") or find_library("leptonica"))
    library.pixCreate.restype = library.lstackCreate.restype = libgegl.Pointer
    library.pixGetData.restype = c.POINTER(c.c_uint32)
    pix, stack = library.pixCreate(*paper.shape[::-1], 1), library.lstackCreate(paper.shape[0])
    c.c_void_p.from_address(stack.value + 16).value = library.lstackCreate(0).value  # its pool of spare entries
    words = np.ctypeslib.as_array(library.pixGetData(pix), (paper.size // 32,))
    bits = np.packbits(paper).view(">u4")

    def fill():
        words[:] = bits
        seconds = timed(library.pixSeedfill4, pix, stack, *seed)[0]
        return seconds, lambda: np.unpackbits((bits ^ words).astype(">u4").view(np.uint8)).reshape(paper.shape) > 0

    return fill


def in_gimp(gimp, paper, script, indexed=False):
    """`script` is Script-Fu that fills `layer` of `image` with the foreground colour. Undo is on."""
    pixels = scenes.as_pixels(paper)

    def fill():
        for old in gimp.image_list()[1]:
            gimp.image_delete(old)
        image, layer = gimp.open(pixels)
        if indexed:
            gimp.image_convert_indexed(image, 0, WEB_PALETTE, 0, False, False, "")
        before = gimp.pixels(layer) if indexed else pixels
        seconds = timed(gimp.evaluate, f"(let ((image {image}) (layer {layer})) {script})")[0]
        return seconds, lambda: (gimp.pixels(layer) != before).any(2)

    return fill


def bucket_fill(gimp, paper, *seeds):
    return in_gimp(gimp, paper, " ".join(f"(gimp-drawable-edit-bucket-fill layer 0 {x} {y})" for x, y in seeds))


def plug_in(gimp, paper, *seeds, indexed=False):
    text = ";".join(f"{x},{y}" for x, y in seeds)
    # Script-Fu cannot read a long string in one piece.
    pieces = " ".join(f'"{text[start:start + 500]}"' for start in range(0, len(text), 500))
    drawables = "layer" if paths.GIMP_VERSION == 2 else "(vector layer)"
    script = f'(plug-in-flood-fill-full 1 image {drawables} (string-append "seeds=" {pieces}) -1)'
    return in_gimp(gimp, paper, script, indexed)


def race(entries, rounds, expected=None, turn=1):
    """Runs the entries in turn, `turn` times each, and returns each one's best time in milliseconds."""
    best = dict.fromkeys(entries, np.inf)
    for lap in range(rounds):
        for name, fill in [entry for entry in entries.items() for _ in range(turn)]:
            seconds, region = fill()
            best[name] = min(best[name], 1000 * seconds)
            if lap == 0 and expected is not None and region and not np.array_equal(region(), expected):
                raise SystemExit(f"{name} filled the wrong region")
            # It holds the result. Whether the next run got fresh memory would otherwise depend on the entries' order.
            del region
    return best
