"""The real libgegl, with NumPy arrays for pixels."""

import ctypes as c
import os
import re

import numpy as np

from . import paths

for _name in [name for name in os.environ if name.startswith(("XDG_", "GEGL_", "BABL_"))]:
    del os.environ[_name]
os.environ["HOME"] = str(paths.HOME)

LIBRARY = c.CDLL("libgegl-0.4.so.0", c.RTLD_GLOBAL)
TYPES = {"u8": np.uint8, "u16": np.uint16, "u32": np.uint32, "half": np.float16, "float": np.float32,
         "double": np.float64}
ALGORITHMS = "auto recursive stack queue index-set scanline-recursive scanline span graph shadow walk".split()
LOG_WARNINGS_AND_DEBUG = 8 | 16 | 128
messages = []


class Pointer(c.c_void_p):
    """A subclass, so that ctypes does not turn it into an int."""


def call(name, *arguments, returns=Pointer):
    function = getattr(LIBRARY, name)
    function.restype = returns
    return function(*[value.encode() if isinstance(value, str) else c.c_double(value) if isinstance(value, float)
                      else Pointer(value.ctypes.data) if isinstance(value, np.ndarray)
                      else int(value) if isinstance(value, np.integer) else value for value in arguments])


@c.CFUNCTYPE(None, c.c_char_p, c.c_int, c.c_char_p, c.c_void_p)
def _note_message(domain, level, message, data):
    messages.append(message.decode())


def take_warnings():
    warnings = [message for message in messages if not message.startswith(("flooded:", "analysed:"))]
    messages.clear()
    return warnings


def floods(kind="flooded:"):
    """The figures of each flood, or with "analysed:" of each page, since the messages were last taken."""
    return [dict(re.findall(r"(\S+)=(\S+)", message)) for message in messages if message.startswith(kind)]


call("gegl_init", None, None)
call("g_log_set_handler", "spanfill", LOG_WARNINGS_AND_DEBUG, _note_message, None)
call("g_log_set_handler", "GEGL", 8 | 16, _note_message, None)


def configure(**settings):
    for name, value in settings.items():
        call("g_object_set", call("gegl_config"), name, c.c_uint64(value), None)


def count_threads():
    count = c.c_int()
    call("g_object_get", call("gegl_config"), "threads", c.byref(count), None)
    return count.value


def rectangle(*sides):
    return np.array(sides, np.int32)


def babl(name):
    """A format from its name, which may end in "@" and a colour space."""
    encoding, _, space = name.partition("@")
    return call("babl_format_with_space", encoding, call("babl_space", space) if space else None)


def name_of(babl_format):
    return call("babl_get_name", babl_format, returns=c.c_char_p).decode()


def format_of(pixels):
    model = ["Y'", "Y'A", "R'G'B'", "R'G'B'A"][np.atleast_3d(pixels).shape[2] - 1]
    return model + " " + next(name for name, kind in TYPES.items() if pixels.dtype == kind)


def empty_pixels(name, width, height):
    channels = call("babl_format_get_n_components", babl(name), returns=c.c_int)
    return np.zeros((height, width, channels), TYPES[name.partition("@")[0].split()[-1]])


class Owned:
    pointer = None

    def __del__(self):
        if self.pointer and call:
            call("g_object_unref", self.pointer)


class Buffer(Owned):
    def __init__(self, pixels, name=None, origin=(0, 0)):
        self.name = name or format_of(pixels)
        self.extent = (*origin, pixels.shape[1], pixels.shape[0])
        self.pointer = call("gegl_buffer_new", rectangle(*self.extent), babl(self.name))
        self.set(pixels, origin)

    @classmethod
    def adopt(cls, pointer, name, extent):
        buffer = cls.__new__(cls)
        buffer.pointer, buffer.name, buffer.extent = pointer, name, extent
        return buffer

    def set(self, pixels, origin):
        call("gegl_buffer_set", self.pointer, rectangle(*origin, pixels.shape[1], pixels.shape[0]), 0,
             babl(self.name), np.ascontiguousarray(pixels), 0)

    def get(self, name=None):
        pixels = empty_pixels(name or self.name, *self.extent[2:])
        call("gegl_buffer_get", self.pointer, rectangle(*self.extent), 1.0, babl(name or self.name), pixels, 0, 0)
        return pixels


class ParamSpec(c.Structure):
    _fields_ = [("kind", Pointer), ("name", c.c_char_p), ("flags", c.c_int), ("value_type", Pointer)]


def enum_number(kind, nick):
    entry = call("g_enum_get_value_by_nick", call("g_type_class_ref", kind), str(nick))
    return c.c_int.from_address(entry.value).value


class Node(Owned):
    def __init__(self, operation, **properties):
        self.pointer = call("gegl_node_new")
        self.sources = {}
        call("gegl_node_set", self.pointer, "operation", operation, None)
        self.set(**properties)

    def set(self, **properties):
        for name, value in properties.items():
            spec = call("gegl_node_find_property", self.pointer, name)
            assert spec, name
            kind = ParamSpec.from_address(spec.value).value_type
            type_name = call("g_type_name", kind, returns=c.c_char_p).decode()
            if type_name == "GeglColor":
                value = call("gegl_color_new", value)
            elif type_name == "gdouble":
                value = float(value)
            elif type_name.startswith("Spanfill"):
                value = enum_number(kind, value)
            call("gegl_node_set", self.pointer, name, value, None)

    def connect(self, pad, source):
        if not isinstance(source, Node):
            buffer = source if isinstance(source, Buffer) else Buffer(source)
            source = Node("gegl:buffer-source", buffer=buffer.pointer)
        assert call("gegl_node_connect_to", source.pointer, "output", self.pointer, pad, returns=c.c_int)
        self.sources[pad] = source
        return self

    def extent(self):
        class Rectangle(c.Structure):
            _fields_ = [(side, c.c_int) for side in ("x", "y", "width", "height")]

        box = call("gegl_node_get_bounding_box", self.pointer, returns=Rectangle)
        return box.x, box.y, box.width, box.height

    def output_format(self):
        self.extent()
        found = call("gegl_operation_get_format", call("gegl_node_get_gegl_operation", self.pointer), "output")
        return name_of(found)

    def render(self, name, rect=None, scale=1.0):
        rect = rect or self.extent()
        pixels = empty_pixels(name, *rect[2:])
        call("gegl_node_blit", self.pointer, scale, rectangle(*rect), babl(name), pixels, 0, 0)
        return pixels


def fill_node(picture, reference=None, pattern=None, wall=None, **properties):
    pads = {pad: source for pad, source in (("aux", reference), ("aux2", pattern), ("aux3", wall))
            if source is not None}
    node = Node("spanfill:flood-fill-aux" if pads else "spanfill:flood-fill", **properties).connect("input", picture)
    for pad, source in pads.items():
        node.connect(pad, source)
    return node


def fill(picture, out=None, **properties):
    """The filled picture, in its own format unless `out` names another."""
    name = out or (picture.name if isinstance(picture, Buffer) else format_of(picture))
    return fill_node(picture, **properties).render(name)


def flats_node(lines, drawn=None, **properties):
    node = Node("spanfill:flats" if drawn is None else "spanfill:flats-aux", **properties).connect("input", lines)
    return node if drawn is None else node.connect("aux", drawn)


def coverage(picture, **properties):
    return fill(picture, "Y float", mode="mask", **properties)[..., 0]


def region(picture, **properties):
    """`picture` may be an array of booleans, which are true for paper."""
    if isinstance(picture, np.ndarray) and picture.dtype == bool:
        picture = picture.astype(np.uint8) * 255
    return coverage(picture, **properties) > 0
