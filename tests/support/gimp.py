"""The system's real GIMP, driven through Script-Fu. Either version answers to the names of 2.10."""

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
    if isinstance(value, list):
        return "(vector " + " ".join(map(to_scheme, value)) + ")"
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


class Gimp2:
    """`gimp.image_new(…)` calls gimp-image-new. A single result comes without its list."""

    CONSOLE = "-b", "-"
    FILL_PATTERN, PIXELS = 4, 0

    def __init__(self, home=None, command=("gimp-console",), fonts=False, **variables):
        self.home = home or paths.new_home()
        self.log, self.file, fifo = (self.home / name for name in ("gimp.log", "pixels", "answers"))
        self.read_up_to = 0
        fifo.unlink(missing_ok=True)
        os.mkfifo(fifo)
        self.answers = os.open(fifo, os.O_RDWR)
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*command, "--new-instance", *["--no-fonts"] * (not fonts), "--console-messages", *self.CONSOLE],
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

    def drawables(self, drawable):
        """How a plug-in's procedure takes its drawable."""
        return drawable

    def expression(self, procedure, *arguments):
        if procedure.startswith(("plug-in-flood-fill", "test-get-", "test-set-")):
            arguments = *arguments[:2], self.drawables(arguments[2]), *arguments[3:]
        return f"({procedure} {' '.join(map(to_scheme, arguments))})"

    def call(self, procedure, *arguments):
        values = self.evaluate(self.expression(procedure, *arguments))
        return values[0] if len(values) == 1 else values

    def __getattr__(self, name):
        return lambda *arguments: self.call("gimp-" + name.replace("_", "-"), *arguments)

    def set_pixels(self, drawable, pixels):
        pixels.tofile(self.file)
        self.call("test-set-pixels", NONINTERACTIVE, self.item_get_image(drawable), drawable, self.file)

    def pixels(self, drawable):
        self.file.unlink(missing_ok=True)
        image = self.item_get_image(drawable)
        self.call("test-get-pixels", NONINTERACTIVE, image, drawable, self.file)
        kind = TYPES[self.image_get_precision(image) // 100 * 100]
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

    def set_palette(self, image, palette):
        self.image_set_colormap(image, palette.size, palette.ravel().tolist())

    def name_file(self, path):
        return f"file://{path}"

    def set_profile(self, image, path):
        self.image_set_color_profile_from_file(image, self.name_file(path))

    def convert_profile(self, image, path):
        self.image_convert_color_profile_from_file(image, self.name_file(path), 1, 1)

    def export(self, image, path):
        self.file_save(NONINTERACTIVE, image, self.layers(image)[0], path, path)

    def open(self, pixels, precision=None, palette=None, profile=None):
        """Returns a new image and its layer."""
        height, width, channels = np.atleast_3d(pixels).shape
        precision = precision or {"uint8": "u8", "uint16": "u16", "float32": "float"}[pixels.dtype.name]
        base = 2 if palette is not None else 1 if channels < 3 else 0
        image = self.image_new_with_precision(width, height, base, PRECISIONS[precision])
        if palette is not None:
            self.set_palette(image, palette)
        if profile:
            self.set_profile(image, f"/usr/share/color/icc/{profile}")
        return image, self.add_layer(image, pixels)

    def add_text(self, image, text):
        layer = self.text_layer_new(image, text, self.context_get_font(), 60, self.PIXELS)
        self.image_insert_layer(image, layer, 0, 0)
        return layer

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

    def children(self, group):
        return self.item_get_children(group)[1]

    def save_and_load(self, image, path):
        self.xcf_save(NONINTERACTIVE, image, self.layers(image)[0], path, path)
        return self.file_load(NONINTERACTIVE, path, path)

    def images(self):
        return self.image_list()[1]

    def paths(self, image):
        return self.image_get_vectors(image)[1]

    def save_settings(self, options):
        (self.home / paths.GIMP_PROFILE / "spanfillrc").write_text(f"[Spanfill]\nversion=1\noptions={options}\n")

    def start_fill(self, drawable, options, reference=-1, procedure="full"):
        self.start(self.expression(f"plug-in-flood-fill-{procedure}", NONINTERACTIVE, self.item_get_image(drawable),
                                   drawable, options, reference))

    def fill(self, drawable, options, reference=-1):
        self.start_fill(drawable, options, reference)
        return self.finish()

    def flats(self, drawable, options="", hints=-1):
        self.start_fill(drawable, options, hints, "flats")
        return self.finish()

    def said(self):
        """What GIMP has printed since this was last asked, with the plug-in's messages."""
        text = self.log.read_bytes()[self.read_up_to:]
        self.read_up_to += len(text)
        return text.decode(errors="replace")

    def criticals(self):
        """Without those about the mouse, which GIMP 3.2 has on a virtual screen even with no plug-in."""
        return [line for line in self.log.read_text(errors="replace").splitlines()
                if "CRITICAL" in line and not re.search(r"\bgimp:.*_IS_DEVICE", line)]

    def all_layers(self, image, group=None):
        """From the top, each group before its layers."""
        return [found for layer in (self.children(group) if group else self.layers(image))
                for found in [layer, *(self.all_layers(image, layer) if self.item_is_group(layer) else [])]]

    def plug_in_process(self):
        """The id of the flood fill process that this GIMP has started, or None."""
        found = subprocess.run(["pgrep", "-P", str(self.process.pid), "-x", "flood-fill"], capture_output=True)
        return int(found.stdout) if found.stdout else None


def counted(items):
    return [len(items), items]


class Gimp3(Gimp2):
    """Only what the tests use is translated."""

    CONSOLE = "--batch-interpreter", "plug-in-script-fu-eval", "-b", "(plug-in-script-fu-text-console 1)"
    FILL_PATTERN = 5
    RENAMED = {"drawable_width": "drawable_get_width", "drawable_height": "drawable_get_height",
               "drawable_offsets": "drawable_get_offsets", "image_width": "image_get_width",
               "image_height": "image_get_height", "image_base_type": "image_get_base_type"}
    COUNTED = {"image_list": "get_images", "image_get_layers": "image_get_layers",
               "image_get_channels": "image_get_channels", "image_get_vectors": "image_get_paths",
               "item_get_children": "item_get_children", "vectors_get_strokes": "path_get_strokes"}

    def __getattr__(self, name):
        procedure = super().__getattr__(self.RENAMED.get(name) or self.COUNTED.get(name, name))
        return (lambda *arguments: counted(procedure(*arguments))) if name in self.COUNTED else procedure

    def item_is_text_layer(self, item):
        return self.call("gimp-item-id-is-text-layer", item)

    def drawables(self, drawable):
        return drawable if isinstance(drawable, list) else [drawable]

    def layer_new(self, image, width, height, kind, name, opacity, mode):
        return self.call("gimp-layer-new", image, name, width, height, kind, opacity, mode)

    def channel_new(self, image, width, height, name, opacity, colour):
        return self.call("gimp-channel-new", image, name, width, height, opacity, colour)

    def layer_group_new(self, image):
        return self.group_layer_new(image, "group")

    def layer_copy(self, layer, add_alpha):
        return self.call("gimp-layer-copy", layer)

    def image_get_active_layer(self, image):
        [layer] = self.image_get_selected_layers(image)
        return layer

    def image_set_active_layer(self, image, layer):
        self.image_set_selected_layers(image, [layer])

    def edit_copy(self, drawable):
        self.call("gimp-edit-copy", [drawable])

    def edit_paste(self, drawable, into):
        return self.call("gimp-edit-paste", drawable, into)[0]

    def context_set_pattern(self, name):
        self.call("gimp-context-set-pattern", self.pattern_get_by_name(name))

    def file_load(self, mode, path, name):
        return self.call("gimp-file-load", mode, path)

    def xcf_save(self, mode, image, drawable, path, name):
        self.call("gimp-xcf-save", mode, image, path)

    def procedural_db_proc_info(self, procedure):
        """Only its help, which Script-Fu can no longer ask for."""
        self.call("python-fu-eval", NONINTERACTIVE, f"import pathlib; pathlib.Path({str(self.file)!r}).write_text("
                  f"Gimp.get_pdb().lookup_procedure({procedure!r}).get_help())")
        return None, self.file.read_text()

    def set_palette(self, image, palette):
        """The palette takes each colour as sRGB."""
        self.evaluate(f"""(let ((palette (car (gimp-image-get-palette {image}))))
            (for-each (lambda (colour) (gimp-palette-add-entry palette "" colour))
                      '({" ".join(f"({r} {g} {b})" for r, g, b in palette)})))""")

    def name_file(self, path):
        return path

    def export(self, image, path):
        self.file_save(NONINTERACTIVE, image, path)


Gimp = {2: Gimp2, 3: Gimp3}[paths.GIMP_VERSION]
