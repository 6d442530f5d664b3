"""The core's flats, with the doubts that the dialog shows. Lines are greys, and colours are numbers below 4096."""

import ctypes

import numpy as np

from . import paths

LIBRARY = ctypes.CDLL(str(paths.BUILD / "tests/libdoubts.so"))
LIBRARY.analyse.restype = ctypes.c_void_p
DOT = np.dtype([("x", np.int32), ("y", np.int32), ("colour", np.int32), ("doubt", np.float32)])


def to_runs(colours):
    starts = np.ones(colours.shape, bool)
    starts[:, 1:] = colours[:, 1:] != colours[:, :-1]
    ys, xs = np.nonzero(starts)
    ends = np.roll(xs, -1)
    return np.ascontiguousarray(np.c_[xs, np.where(ends, ends, colours.shape[1]), ys, colours[starts]], np.int32)


class Page:
    def __init__(self, lines):
        self.shape, self.forget = lines.shape, LIBRARY.forget
        self.pointer = ctypes.c_void_p(LIBRARY.analyse(np.ascontiguousarray(lines).ctypes, *lines.shape[::-1]))

    def __del__(self):
        self.forget(self.pointer)

    def carry(self, before, runs):
        dots = np.zeros(self.shape[0] * self.shape[1] // 4, DOT)
        return dots[:LIBRARY.carry(self.pointer, before.pointer, runs.ctypes, len(runs), dots.ctypes)]

    def colour(self, dots):
        """The colours, and each pixel's place among the doubts, from 0 for the least sure, or -1."""
        dots = np.array(dots, DOT)
        colours, ranks = np.zeros((2, *self.shape), np.int32)
        LIBRARY.color(self.pointer, dots.ctypes, len(dots), *self.shape[::-1], colours.ctypes, ranks.ctypes)
        return colours, ranks
