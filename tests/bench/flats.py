"""Flats beside G'MIC's two filters that colour line art from hints."""

import functools
import re
import subprocess
import tempfile

import cv2
import numpy as np

from support import drawings, scenes
from support.libgegl import Buffer, Node, call, flats_node, floods, rectangle

from .contestants import number, timed

GMIC_FILTERS = {"propagation": "fx_colorize_lineart 0,1,0,0.05",
                "smart colouring": "fx_colorize_lineart_smart 1,95,0,0,1,24,200,0,75,2,60,20,90,1,10,1,0"}


@functools.cache
def page(across=3, down=2):
    """Drawings of 2000x2000 pixels with gaps in their lines, side by side."""
    return np.tile(drawings.cut_page(drawings.doodle(1, 1000), 14, 1).repeat(2, 0).repeat(2, 1), (down, across))


def hints(paper, count):
    rng = np.random.default_rng(1)
    places = [(x, y) for y, x in rng.integers(0, paper.shape, (3 * count, 2)).tolist() if paper[y, x]]
    return [(x, y, (40 + i % 12 * 18, 255 - i % 12 * 20, i % 3 * 100)) for i, (x, y) in enumerate(places[:count])]


def as_text(dots):
    return ";".join(f"{x},{y}:#{bytes(colour).hex()}" for x, y, colour in dots)


@functools.cache
def gmic_seconds(name):
    """G'MIC times its filter itself, so that loading the files does not count."""
    paper = page()
    dots = np.zeros((*paper.shape, 4), np.uint8)
    for x, y, colour in hints(paper, 50):
        cv2.circle(dots, (x, y), 2, (*colour[::-1], 255), -1)
    with tempfile.TemporaryDirectory() as folder:
        cv2.imwrite(f"{folder}/hints.png", dots)
        cv2.imwrite(f"{folder}/lines.png", scenes.as_pixels(paper))
        said = subprocess.run(["gmic", "hints.png", "lines.png", "began=$|", *GMIC_FILTERS[name].split(),
                               "echo_stdout", "took={$|-$began}"], cwd=folder, capture_output=True, text=True)
    took = re.search(r"took=([\d.]+)", said.stdout)
    if not took:
        raise SystemExit(f"gmic failed: {said.stderr}")
    return float(took[1])


def time_whole(node):
    sink = Node("gegl:nop").connect("input", node)
    return timed(call, "gegl_node_blit_buffer", sink.pointer, None, rectangle(*node.extent()), 0, 0)[0]


def ours(source, dots):
    """Seconds for the whole first result and for one more hint, and the analysis's bytes a pixel."""
    node = flats_node(source, hints=as_text(dots[:-1]), output="flats")
    first = time_whole(node)
    node.set(hints=as_text(dots))
    again, pixel = timed(node.render, "R'G'B' u8", (*dots[-1][:2], 1, 1))
    if tuple(pixel[0, 0]) != dots[-1][2]:
        raise SystemExit("flats did not obey the hint")
    return first, again, int(floods("analysed:")[-1]["peak-bytes"]) / np.prod(source.extent[2:])


def flats():
    """Our cases take turns, because the machine's speed drifts."""
    cases = {name: (Buffer(scenes.as_pixels(paper)), hints(paper, count + 1)) for name, paper, count in (
        ("24 Mpx, 50 hints", page(), 50), ("Ten times the hints", page(), 500),
        ("Ten times the pixels", page(10, 6), 50))}
    best = np.min([[ours(*case) for case in cases.values()] for _ in range(3)], 0)
    first, again, _ = best[0]
    rows = [["", "First result, ms", "Times ours", "One more hint, ms", "Times ours", "Bytes a pixel"]]
    for name in GMIC_FILTERS:
        seconds = gmic_seconds(name)
        rows.append([f"G'MIC, {name}", number(1000 * seconds), number(seconds / first), "the same",
                     number(seconds / again), ""])
    for name, (whole, more, memory) in zip(cases, best):
        rows.append([name, *map(number, (1000 * whole, whole / first, 1000 * more, more / again, memory))])
    return rows
