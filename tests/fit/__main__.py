"""Prints gegl-op/core/gaps/weights.h. The argument is the built doors.c.

The doors of each page are tried in the network's own order, but shut by the truth. Each verdict is a lesson,
weighted by the share of a region that is at stake. A new order makes new lessons, so this is done several times.
"""

import ctypes
import sys

import numpy as np

from fit import network, pages

SEEDS = range(10000, 10300)  # which no test uses
WIDEST_DOOR = 40
STEPS = 1000, 3000, 25000
DOOR = np.dtype([("signs", "f4", (2, network.WIDTHS[0])), ("width", "f4"), ("areas", "f4", 2), ("widths", "f4", 2),
                 ("rooms", "i4", 2)])


def survey(library, page, regions, is_roomy):
    """The doors, each room's main region and its pixels there, and what one pixel of a region counts for."""
    rooms, doors = np.int32(page), np.zeros(50000, DOOR)
    count = library.list_doors(rooms.ctypes, *page.shape[::-1], WIDEST_DOOR, doors.ctypes, len(doors))
    assert 0 < count < len(doors)
    pairs, pixels = np.unique((np.int64(rooms) << 16 | regions)[regions > 0], return_counts=True)
    mains = {pair >> 16: (n, pair & 0xffff) for n, pair in sorted(zip(pixels.tolist(), pairs.tolist()))}
    return doors[:count].copy(), mains, (is_roomy / np.bincount(regions.ravel())).tolist()


def lessons(doors, mains, worth, ranks):
    """Yields a door, whether it is a gap, how much that matters, and its rooms' areas and widths by then."""
    rooms, parents = {}, {}
    for room, area, width in zip(*(doors[name].ravel().tolist() for name in ("rooms", "areas", "widths"))):
        rooms[room] = *mains.get(room, (0, 0)), area, width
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
    for steps in STEPS:
        doors, taught = [], []
        for page_doors, mains, worth in surveys:
            ranks = network.rank(layers, page_doors["signs"]) if steps != STEPS[0] else range(len(page_doors))
            taught.append(np.float32(list(lessons(page_doors, mains, worth, ranks))))
            doors.append(page_doors[taught[-1][:, 0].astype(int)])
        doors, taught = np.concatenate(doors), np.concatenate(taught)
        rooms = network.sizes(doors["width"][:, None], taught[:, 3:5], taught[:, 5:7])
        network.fit(layers, doors["signs"], rooms, taught[:, 1], np.float64(taught[:, 2]), steps, rng)
    return layers


def print_header(layers):
    print("/* Written by scripts/fit-gaps. */\n#pragma once\n\n#include <glib.h>\n")
    print(f"#define N_FIRST {network.WIDTHS[1]}\n#define N_SECOND {network.WIDTHS[2]}")
    for number, layer in enumerate(layers, 1):
        print(f"\nstatic const gfloat layer_{number}[] = {{", *(f"{weight:.3f}f," for weight in layer.ravel()), "};")


if __name__ == "__main__":
    built = ctypes.CDLL(sys.argv[1])
    print_header(teach([survey(built, *cut) for seed in SEEDS for cut in pages.cut_pages(seed)]))
