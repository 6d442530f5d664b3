"""The benchmark's tables. Each section returns its rows, the first of which is the heading."""

import functools

import numpy as np
from scipy import ndimage
from scipy.stats import gmean

from support import drawings, scenes
from support.gimp import Gimp
from support.libgegl import Buffer, fill_node, flats_node

from .contestants import (ALGORITHMS, bucket_fill, core, leptonica, number, on_one_thread, opencv, operation,
                          operation_on, plain_read, plug_in, race, run_core, scikit_image, timed)
from .dialog import flats_dialog, flats_opening
from .edits import gimp_corrections, gimp_flats
from .first import first_fill
from .flats import flats, page, time_whole
from .frames import frames
from .rules import floating, metrics

SIDE, TEN_TIMES = 4096, 12953


@functools.cache
def five_scenes():
    return [(name, paper, seed, scenes.connected(paper, *seed)) for name, paper, seed in scenes.speed_scenes(SIDE)]


def compare(entries, peer, rounds, turn=1):
    """Milliseconds on each scene, and how many times as fast as the peer that is."""
    times = [race({name: make(paper, seed) for name, make in entries.items()}, rounds, expected, turn)
             for _, paper, seed, expected in five_scenes()]
    rows = [["ms", *(scene[0] for scene in five_scenes()), "Mean speed-up", "Least"]]
    for name in entries:
        ratios = [scene[peer] / scene[name] for scene in times]
        rows.append([name, *(number(scene[name]) for scene in times), f"{gmean(ratios):.2f}x", f"{min(ratios):.2f}x"])
    return rows


def first_fills():
    return compare({"OpenCV, RGB mask": functools.partial(first_fill, "opencv"),
                    "Operation, RGBA paint": functools.partial(first_fill, "paint")}, "OpenCV, RGB mask", 3)


def libraries():
    return compare({
        "OpenCV, RGB": opencv,
        "scikit-image, grey": scikit_image,
        "Leptonica, given bits": leptonica,
        "One plain read, RGB": plain_read,
        "Core, RGB": core,
        "Core, RGB, one thread": on_one_thread(core),
        "Core, RGBA": functools.partial(core, channels=4),
        "Operation, RGB mask": operation,
        "Operation, RGB mask, one thread": on_one_thread(operation),
        "Operation, RGBA mask": functools.partial(operation, channels=4),
        "Operation, grey mask": functools.partial(operation, channels=1),
        "Operation, 16-bit RGB mask": functools.partial(operation, kind=np.uint16),
        "Operation, float RGB mask": functools.partial(operation, kind=np.float32),
        "Operation, linear float RGB mask": functools.partial(operation, kind=np.float32, encoding="RGB float"),
        "Operation, RGB paint": functools.partial(operation, mode="paint"),
    }, "OpenCV, RGB", 3, turn=3)


def start_gimp():
    gimp = Gimp()
    gimp.context_set_foreground((200, 30, 30))
    gimp.context_set_antialias(False)
    gimp.context_set_sample_threshold_int(15)
    return gimp


def gimp_scenes():
    with start_gimp() as gimp:
        return compare({"GIMP's bucket fill": functools.partial(bucket_fill, gimp),
                        "Plug-in": functools.partial(plug_in, gimp)}, "GIMP's bucket fill", 3)


def cells(side):
    """Squares of 100x100 pixels."""
    paper = np.ones((side, side), bool)
    paper[::101] = paper[:, ::101] = False
    return paper


def gimp_small_fills():
    rows = [["ms", "GIMP's bucket fill", "Plug-in"]]
    thousand = [(50 + 101 * (i % 40), 50 + 101 * (i // 40)) for i in range(1000)]
    with start_gimp() as gimp:
        for side, seeds, rounds in (SIDE, thousand[500:501], 5), (TEN_TIMES, thousand[500:501], 5), (SIDE, thousand, 1):
            paper = cells(side)
            expected = np.zeros_like(paper)
            for x, y in seeds:
                expected[y - 49:y + 51, x - 49:x + 51] = True
            entries = {fill.__name__: fill(gimp, paper, *seeds) for fill in (bucket_fill, plug_in)}
            times = race(entries, rounds, expected)
            rows.append([f"{len(seeds)} of 100x100 in {side}x{side}", *map(number, times.values())])
    return rows


def gimp_indexed():
    rows = [["ms", "RGB", "Indexed", "Ratio"]]
    with start_gimp() as gimp:
        small = [(f"100x100 in {side}x{side}", cells(side), (555, 555)) for side in (1024, SIDE)]
        for name, paper, seed in *small, five_scenes()[1][:3]:
            rgb, indexed = race({kind: plug_in(gimp, paper, seed, indexed=kind) for kind in (False, True)}, 5,
                                scenes.connected(paper, *seed)).values()
            rows.append([name, number(rgb), number(indexed), f"{indexed / rgb:.2f}"])
    return rows


def line_art_pages():
    """Pages of 24 Mpx, with a margin so that the background goes all round."""
    pages = {"Colouring page": drawings.colouring_page("elephant", 5600),
             "Dense doodle": drawings.doodle(1, 1900).repeat(2, 0).repeat(2, 1)}
    for name, drawing in pages.items():
        drawing = drawing[:3800, :5800]
        paper = np.ones((4000, 6000), bool)
        paper[100:100 + drawing.shape[0], 100:100 + drawing.shape[1]] = drawing
        yield name, paper


def line_art():
    rows = [["ms", "OpenCV, no gaps", "Gap 32", "Gap 256", "Gap 32 / OpenCV", "Gap 256 / gap 32"]]
    for name, paper in line_art_pages():
        plain, narrow, wide = race({0: opencv(paper, (5, 5)), 32: operation(paper, (5, 5), close_gaps=32),
                                    256: operation(paper, (5, 5), close_gaps=256)}, 5).values()
        rows.append([name, *map(number, (plain, narrow, wide)), f"{narrow / plain:.1f}", f"{wide / narrow:.1f}"])
    return rows


def small_line_art():
    """The region whose area is nearest to 100x100. Only its box is painted."""
    rows = [["ms", "`close-gaps=32`", "`match=line-art`", "Ratio"]]
    for name, paper in line_art_pages():
        labels = ndimage.label(paper)[0]
        label = np.abs(np.bincount(labels.ravel()) - 10000).argmin()
        box = ndimage.find_objects(labels, label)[-1]
        y, x = np.add(ndimage.maximum_position(ndimage.distance_transform_edt(np.pad(labels[box] == label, 1))),
                      (box[0].start - 1, box[1].start - 1))
        for kind, pixels in ("", scenes.as_pixels(paper)), (", scanned", drawings.scanned(paper)):
            source = Buffer(pixels)

            def fill(**options):
                node = fill_node(source, x=x, y=y, mode="mask", threshold=60, **options)
                return timed(node.render, "Y u8", (box[1].start, box[0].start, *labels[box].shape[::-1]))

            sized, judged = race({"sized": lambda: fill(close_gaps=32), "judged": lambda: fill(match="line-art")},
                                 9).values()
            rows.append([name + kind, f"{sized:.2f}", f"{judged:.2f}", f"{judged / sized:.1f}"])
    return rows


def dense_pages():
    """The region's first and last pixel are both seeds, so that the whole page is analysed."""
    rows = [["ms, and times OpenCV's", "OpenCV's plain fill", "`close-gaps=32`", "`match=line-art`", "Flats"]]
    tone = scenes.screentone(SIDE)
    for name, paper, _, region in *five_scenes()[2::2], ("screentone", tone, None, scenes.connected(tone, 6, 0)):
        ends = np.argwhere(region)[[0, -1], ::-1].tolist()
        source, seed, seeds = Buffer(scenes.as_pixels(paper)), tuple(ends[0]), str(ends)
        plain, *ours = race({"plain": opencv(paper, seed),
                             "sized": operation_on(source, seed, seeds=seeds, close_gaps=32),
                             "judged": operation_on(source, seed, seeds=seeds, match="line-art"),
                             "flats": lambda: (time_whole(flats_node(source, output="flats")), None)}, 2).values()
        rows.append([name, number(plain), *(f"{number(ms)} ({ms / plain:.1f}x)" for ms in ours)])
    return rows


def many_seeds():
    """The seeds lie at random within what the one seed fills: the paper round drawings that have gaps."""
    paper = np.pad(page(2, 2)[:3500, :3500], 298, constant_values=True)
    grain = np.random.default_rng(1).standard_normal((*paper.shape, 3), np.float32)
    source = Buffer((np.where(paper, 225, 40)[..., None] + 4 * grain).clip(0, 255).astype(np.uint8))
    rows = [["ms", "One seed", "100 seeds", "Ratio"]]
    for name, options in ("close-gaps=32", {"close_gaps": 32}), ("match=line-art", {"match": "line-art"}):
        one = operation_on(source, (5, 5), threshold=60, **options)
        places = np.random.default_rng(1).choice(np.argwhere(one()[1]() & paper), 100)
        many = operation_on(source, (5, 5), threshold=60, seeds=";".join(f"{x},{y}" for y, x in places), **options)
        single, hundred = race({1: one, 100: many}, 3).values()
        rows.append([f"`{name}`", number(single), number(hundred), f"{hundred / single:.1f}"])
    return rows


def scaling():
    """The ink scene, and ten copies of it side by side."""
    _, small, seed, _ = five_scenes()[1]
    pictures = [scenes.as_pixels(paper) for paper in (small, np.tile(small, (2, 5)))]
    rows = [["", "ms", "ms at 10x", "Growth", "Bytes a pixel", "At 10x", "Growth"]]
    for name, options in ("auto", {}), ("span", {"algorithm": "span"}), ("close-gaps=32", {"gap": 32}):
        laps = [[run_core(pixels, seed, **options) for pixels in pictures] for _ in range(5)]
        once, tenfold = (1000 * min(timing.seconds for timing in timings) for timings in zip(*laps))
        memory, more = (timing.peak_bytes / small.size for timing in laps[0])
        rows.append([f"`{name}`", number(once), number(tenfold), f"{tenfold / once:.1f}x", f"{memory:.2f}",
                     f"{more / 10:.2f}", f"{more / memory:.1f}x"])
    return rows


def algorithms():
    rows = [["Algorithm", *(f"{scene[0]}, ms" for scene in five_scenes()), "Tests a pixel on ink",
             "Peak work list on ink"]]
    for algorithm in ALGORITHMS:
        row, timings = [f"`{algorithm}`"], {}
        for name, paper, seed, expected in five_scenes():
            best = race({algorithm: core(paper, seed, algorithm=algorithm)}, 2, expected)[algorithm]
            timings[name] = run_core(scenes.as_pixels(paper), seed, algorithm)
            row.append(number(best) + " †" * timings[name].gave_up)
        ink = timings["ink"]
        rows.append(row + [f"{ink.tests / ink.area:.2f}" if ink.tests else "by the word", f"{ink.peak_work:,}"])
    return rows


SECTIONS = {section.__name__.replace("_", "-"): section
            for section in (first_fills, libraries, metrics, floating, gimp_scenes, gimp_small_fills, gimp_indexed,
                            line_art, small_line_art, dense_pages, many_seeds, flats, gimp_flats, gimp_corrections,
                            flats_opening, flats_dialog, frames, scaling, algorithms)}
