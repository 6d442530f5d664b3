"""A real GIMP, driven through Script-Fu."""

import json
import os
import re
import select
import signal
import subprocess
import time

import numpy as np

from . import paths

NONINTERACTIVE, WITH_LAST_VALUES = 1, 2
PRECISIONS = {"u8-linear": 100, "u8": 150, "u16-linear": 200, "u16": 250, "u32-linear": 300, "u32": 350,
              "half-linear": 500, "half": 550, "float-linear": 600, "float": 650}
TYPES = {100: np.uint8, 200: np.uint16, 300: np.uint32, 500: np.float16, 600: np.float32}
TOKEN = re.compile(r'"(?:\\.|[^"\\])*"|[()]|[^\s()#]+|#[tf]')
PRELUDE = """
(define (answer thunk)
  (let ((result (call/cc (lambda (escape)
                  (set! *error-hook* (lambda words (escape (cons #f words))))
                  (list #t (thunk))))))
    (call-with-output-file %s (lambda (port) (write result port) (newline port)))))
"""


class GimpError(Exception):
    pass


def to_scheme(value):
    if isinstance(value, (str, os.PathLike)):
        return '"' + str(value).replace("\\", "\\\\").replace('"', '\\"') + '"'
    if isinstance(value, tuple):
        return "'(" + " ".join(map(to_scheme, value)) + ")"
    return str(int(value) if isinstance(value, bool) else value)


def from_scheme(text):
    stack = [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            stack[-2].append(stack.pop())
        elif token[0] == '"':
            stack[-1].append(json.loads(token, strict=False))
        elif re.fullmatch(r"-?\d+", token):
            stack[-1].append(int(token))
        else:
            stack[-1].append(float(token) if re.match(r"-?\d", token) else {"#t": True, "#f": False}.get(token, token))
    return stack[0][0]


class Gimp:
    """`gimp.image_new(…)` calls gimp-image-new. A single result comes without its list."""

    def __init__(self, home=None, flags=("-i",), **variables):
        self.home = home or paths.new_home()
        self.log, self.file, fifo = (self.home / name for name in ("gimp.log", "pixels", "answers"))
        fifo.unlink(missing_ok=True)
        os.mkfifo(fifo)
        self.answers = os.open(fifo, os.O_RDWR)
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                ["gimp", *flags, "--new-instance", "--no-fonts", "--console-messages", "-b", "-"],
                stdin=subprocess.PIPE, stdout=log, stderr=log, start_new_session=True,
                env=paths.environment(self.home, **variables))
        self.send(PRELUDE % to_scheme(fifo))
        self.evaluate("1")

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        self.process.stdin.close()
        os.close(self.answers)

    def send(self, text):
        self.process.stdin.write(text.encode() + b"\n")
        self.process.stdin.flush()

    def start(self, expression):
        self.send(f"(answer (lambda () {expression}))")

    def finish(self, seconds=300):
        text, deadline = b"", time.monotonic() + seconds
        while not text.endswith(b"\n"):
            assert self.process.poll() is None and time.monotonic() < deadline, self.log.read_text()[-3000:]
            if select.select([self.answers], [], [], 1)[0]:
                text += os.read(self.answers, 1 << 20)
        succeeded, *values = from_scheme(text.decode())
        if not succeeded:
            raise GimpError(" ".join(map(str, values)))
        return values[0]

    def evaluate(self, expression):
        self.start(expression)
        return self.finish()

    def call(self, procedure, *arguments):
        values = self.evaluate(f"({procedure} {' '.join(map(to_scheme, arguments))})")
        return values[0] if len(values) == 1 else values

    def __getattr__(self, name):
        return lambda *arguments: self.call("gimp-" + name.replace("_", "-"), *arguments)

    def set_pixels(self, drawable, pixels):
        pixels.tofile(self.file)
        self.call("test-set-pixels", drawable, self.file)

    def pixels(self, drawable):
        self.file.unlink(missing_ok=True)
        self.call("test-get-pixels", drawable, self.file)
        kind = TYPES[self.image_get_precision(self.item_get_image(drawable)) // 100 * 100]
        return np.fromfile(self.file, kind).reshape(self.drawable_height(drawable), self.drawable_width(drawable), -1)

    def selected(self, image):
        mask = self.pixels(self.image_get_selection(image))[..., 0]
        return mask / np.iinfo(mask.dtype).max if mask.dtype.kind == "u" else mask

    def add_layer(self, image, pixels, offset=(0, 0)):
        height, width, channels = np.atleast_3d(pixels).shape
        kind = 2 * self.image_base_type(image) + (channels % 2 == 0)
        layer = self.layer_new(image, width, height, kind, "picture", 100, 28)
        self.image_insert_layer(image, layer, 0, 0)
        self.layer_set_offsets(layer, *offset)
        self.set_pixels(layer, pixels)
        return layer

    def open(self, pixels, precision=None, palette=None, profile=None):
        """Returns a new image and its layer."""
        height, width, channels = np.atleast_3d(pixels).shape
        precision = precision or {"uint8": "u8", "uint16": "u16", "float32": "float"}[pixels.dtype.name]
        base = 2 if palette is not None else 1 if channels < 3 else 0
        image = self.image_new_with_precision(width, height, base, PRECISIONS[precision])
        if palette is not None:
            self.evaluate(f"(gimp-image-set-colormap {image} {palette.size} #({' '.join(map(str, palette.flat))}))")
        if profile:
            self.image_set_color_profile_from_file(image, f"file:///usr/share/color/icc/{profile}")
        return image, self.add_layer(image, pixels)

    def add_mask(self, layer):
        mask = self.layer_create_mask(layer, 0)
        self.layer_add_mask(layer, mask)
        return mask

    def add_channel(self, image):
        channel = self.channel_new(image, self.image_width(image), self.image_height(image), "channel", 50, (0, 0, 0))
        self.image_insert_channel(image, channel, 0, 0)
        return channel

    def add_group(self, image, *members):
        group = self.layer_group_new(image)
        self.image_insert_layer(image, group, 0, 0)
        for member in members:
            self.image_reorder_item(image, member, group, 0)
        return group

    def layers(self, image):
        return self.image_get_layers(image)[1]

    def images(self):
        return self.image_list()[1]

    def paths(self, image):
        return self.image_get_vectors(image)[1]

    def save_settings(self, options):
        (self.home / ".config/GIMP/2.10/spanfillrc").write_text(f"[Spanfill]\nversion=1\noptions={options}\n")

    def start_fill(self, drawable, options, reference=-1):
        arguments = NONINTERACTIVE, self.item_get_image(drawable), drawable, options, reference
        self.start(f"(plug-in-flood-fill-full {' '.join(map(to_scheme, arguments))})")

    def fill(self, drawable, options, reference=-1):
        self.start_fill(drawable, options, reference)
        return self.finish()

    def plug_in_process(self):
        """The id of the flood fill process that this GIMP has started, or None."""
        found = subprocess.run(["pgrep", "-P", str(self.process.pid), "-x", "flood-fill"], capture_output=True)
        return int(found.stdout) if found.stdout else None
