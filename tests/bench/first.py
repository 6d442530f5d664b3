"""Each fill in a process of its own, as every call from GIMP or the shell is. Its memory is then fresh."""

import sys

import numpy as np

from support import paths, scenes

from .contestants import opencv, operation

CONTESTANTS = {"opencv": opencv, "paint": lambda paper, seed: operation(paper, seed, channels=4, mode="paint")}


def first_fill(name, paper, seed):
    np.save(paths.SCRATCH / "paper.npy", paper)

    def fill():
        said = paths.run(sys.executable, "-B", "-m", __name__, name, paths.SCRATCH / "paper.npy", *seed,
                         cwd=paths.ROOT / "tests")
        return float(said.partition("seconds=")[2].split()[0]), None

    return fill


def main(name, path, x, y):
    paper, seed = np.load(path), (int(x), int(y))
    seconds, region = CONTESTANTS[name](paper, seed)()
    if not np.array_equal(region(), scenes.connected(paper, *seed)):
        raise SystemExit(f"{name} filled the wrong region")
    print(f"seconds={seconds}")


if __name__ == "__main__":
    main(*sys.argv[1:])
