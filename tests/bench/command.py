"""The spanfill command beside ImageMagick's convert and gegl, from start to exit."""

import os
import subprocess
import tempfile
import time
from pathlib import Path

import cv2
import numpy as np

from support import paths, scenes

from .contestants import number

SPANFILL = paths.BUILD / "command/spanfill"
N_PHOTOS, ROUNDS = 12, 3
CUT_OUT = "fill match=background edge=clean mode=erase"


def write_photo(path, seed):
    """A mottled subject on a lit backdrop, with a camera's grain."""
    rng = np.random.default_rng(seed)
    subject = cv2.resize(scenes.clouds(seed).astype(np.float32), (1728, 1152)) * 180
    alpha = cv2.ellipse(np.zeros((1152, 1728), np.uint8), (864, 576), (560, 380), 15 * seed, 0, 360, 255, -1)
    alpha = cv2.GaussianBlur(alpha / 255, (0, 0), 0.8)[..., None]
    photo = subject * alpha + np.linspace(250, 238, 1152)[:, None, None] * (1 - alpha)
    cv2.imwrite(str(path), (photo + rng.normal(0, 1.5, photo.shape)).clip(0, 255), (cv2.IMWRITE_JPEG_QUALITY, 90))


def measure(command, folder):
    """The best time in milliseconds, the bytes written, and the peak of memory in megabytes."""
    best = np.inf
    for _ in range(ROUNDS):
        paths.run("sh", "-c", "rm -rf out; mkdir out", cwd=folder)
        start = time.perf_counter()
        subprocess.run(["time", "-f%M", "-o", "peak", "sh", "-c", command], cwd=folder, check=True,
                       env=paths.environment(paths.HOME), stderr=subprocess.DEVNULL)
        best = min(best, 1000 * (time.perf_counter() - start))
    return best, sum(path.stat().st_size for path in folder.glob("out/*")), int((folder / "peak").read_text()) / 1000


def command():
    folder = Path(tempfile.mkdtemp(dir=paths.SCRATCH))
    for name, count in ("few", N_PHOTOS), ("many", 4 * N_PHOTOS):
        (folder / name).mkdir()
        for index in range(count):
            if index < N_PHOTOS:
                write_photo(folder / f"{name}/{index}.jpg", index)
            else:
                os.link(folder / f"{name}/{index % N_PHOTOS}.jpg", folder / f"{name}/{index}.jpg")
    sample = cv2.imread(str(paths.ROOT / "data/sample.png"))
    cv2.imwrite(str(folder / "small.png"), sample)
    cv2.imwrite(str(folder / "large.png"), cv2.resize(sample, (5888, 4416)))

    def cut_out(name):
        """Each core gets a convert of its own."""
        return (f"{SPANFILL} {CUT_OUT} {name}/* -o out --format png", "`convert`",
                f"ls {name} | xargs -P {len(os.sched_getaffinity(0))} -I @ convert {name}/@ -alpha set -fuzz 10% "
                "-fill none -draw 'color 0,0 floodfill' out/@.png")

    jobs = {
        f"Cutting out {N_PHOTOS} JPEG photos of 2 Mpx": cut_out("few"),
        f"Cutting out {4 * N_PHOTOS} of them": cut_out("many"),
        "A fill in a PNG file of 26 Mpx": (
            f"{SPANFILL} fill x=5 y=5 color=red large.png -o out", "`convert`",
            "convert large.png -fuzz 6% -fill red -draw 'color 5,5 floodfill' out/large.png"),
        "A fill in a PNG file of 640x480": (
            f"{SPANFILL} fill x=5 y=5 color=red small.png -o out", "`gegl`",
            "gegl small.png -- spanfill:flood-fill x=5 y=5 color=red gegl:png-save bitdepth=8 path=out/small.png"),
    }
    rows = [["Job", "Peer", "Peer, ms", "`spanfill`, ms", "Speed-up", "Size of the files, times the peer's",
             "`spanfill`, MB of memory"]]
    for name, (ours, peer, theirs) in jobs.items():
        (ms, size, memory), (peer_ms, peer_size, _) = measure(ours, folder), measure(theirs, folder)
        rows.append([name, peer, number(peer_ms), number(ms), f"{peer_ms / ms:.1f}x", f"{size / peer_size:.2f}",
                     f"{memory:.0f}"])
    return rows
