"""Prints gegl-op/core/gaps/weights.h. The argument is the built doors.c.

The doors of each page are tried in the network's own order, but shut by the truth. Each verdict is a lesson,
weighted by the share of a region that is at stake. A new order makes new lessons, so this is done several times.
"""

import ctypes
import multiprocessing
import sys

import cv2
import numpy as np

from fit import network, pages

# Seeds that no test uses, and how much larger to draw them: bold pens have rounder ends.
DRAWINGS = [(seed, 1 if seed < 14500 else 2 + seed // 3 % 3 // 2) for seed in range(10000, 15200)]
ROUNDS = (500, 2000), (4000, 10000), (None, 250000)  # how many pages, and how many steps
FIELDS = [("width", "f4"), ("areas", "f4", 2), ("widths", "f4", 2), ("rooms", "i4", 2)]
DOOR, SMALL_DOOR = (np.dtype([("signs", kind, (2, network.WIDTHS[0])), *FIELDS]) for kind in ("f4", "i1"))


def survey(page, size, regions, is_roomy):
    """The doors, the pixels and the number of the main region on each side, and what a region's pixel counts for."""
    rooms, doors = np.int32(page), np.zeros(50000, DOOR)
    count = ctypes.CDLL(sys.argv[1]).list_doors(rooms.ctypes, *page.shape[::-1], size, doors.ctypes, len(doors))
    assert 0 <= count < len(doors)
    doors = doors[:count]
    doors["signs"] = np.clip(doors["signs"] * network.SIGN_STEPS, -127, 127).round()
    is_judged = (page & (regions > 0))[::2, ::2]
    pairs, pixels = np.unique((np.int64(rooms[::2, ::2]) << 16 | regions[::2, ::2])[is_judged], return_counts=True)
    mains = {pair >> 16: (4 * n, pair & 0xffff) for n, pair in sorted(zip(pixels.tolist(), pairs.tolist()))}
    mains = np.int32([mains.get(room, (0, 0)) for room in doors["rooms"].ravel().tolist()])
    return doors.astype(SMALL_DOOR), mains, is_roomy / np.bincount(regions.ravel())


def survey_drawing(drawing):
    return [found for cut in pages.cut_pages(*drawing) if len((found := survey(*cut))[0])]


def lessons(doors, mains, worth, ranks):
    """Yields a door, whether it is a gap, how much that matters, and its rooms' areas and widths by then."""
    numbers, areas, widths = (doors[name].ravel().tolist() for name in ("rooms", "areas", "widths"))
    rooms, parents, worth = dict(zip(numbers, zip(*mains.T.tolist(), areas, widths))), {}, worth.tolist()
    order = np.argsort(ranks, kind="stable")
    for index, (here, there) in zip(order.tolist(), doors["rooms"][order].tolist()):
        while here in parents:
            here = parents[here]
        while there in parents:
            there = parents[there]
        if here == there:
            continue
        small, large = sorted([here, there], key=rooms.get)
        (pixels, region, area, width), (more, main, other_area, other_width) = rooms[small], rooms[large]
        stake = max(min(pixels * max(worth[region], worth[main]) / 0.012, 1)**2, 0.05 * min(pixels / 300, 1)**2)
        if stake > 0.01:
            yield index, region != main, stake, rooms[here][2], rooms[there][2], rooms[here][3], rooms[there][3]
        if region == main or stake <= 0.01:
            parents[small] = large
            rooms[large] = more + pixels, main, area + other_area, max(width, other_width)


def teach(surveys):
    rng = np.random.default_rng(1)
    layers = network.new_layers(rng)
    for n_pages, steps in ROUNDS:
        doors, taught = [], []
        for page_doors, mains, worth in surveys[:n_pages]:
            ranks = network.rank(layers, page_doors["signs"])
            found = np.float32(list(lessons(page_doors, mains, worth, ranks))).reshape(-1, 7)
            index = found[:, 0].astype(int)
            found[:, 0] = ranks[index]
            taught.append(found)
            doors.append(page_doors[index])
        doors, taught = np.concatenate(doors), np.concatenate(taught)
        rooms = network.sizes(doors["width"][:, None], taught[:, 3:5], taught[:, 5:7])
        network.fit(layers, doors["signs"], rooms, taught[:, 1], taught[:, 2], taught[:, 0], steps, rng)
    return layers


def print_header(layers):
    print("/* Written by scripts/fit-gaps. */\n#pragma once\n\n#include <glib.h>\n")
    print(f"#define N_FIRST {network.WIDTHS[1]}\n#define N_SECOND {network.WIDTHS[2]}")
    for number, layer in enumerate(layers, 1):
        print(f"\nstatic const gfloat layer_{number}[] = {{", *(f"{weight:.3f}f," for weight in layer.ravel()), "};")


if __name__ == "__main__":
    with multiprocessing.Pool(initializer=cv2.setNumThreads, initargs=[1]) as pool:
        print_header(teach([found for drawing in pool.imap(survey_drawing, DRAWINGS) for found in drawing]))
