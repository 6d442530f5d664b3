"""Running in another language."""

import sys

from .paths import SCRATCH, run


def compile_locale(name):
    """Returns the variables that select it."""
    folder = SCRATCH / "locales"
    folder.mkdir(exist_ok=True)
    run("localedef", "-i", name, "-f", "UTF-8", folder / f"{name}.UTF-8")
    return {"LOCPATH": str(folder), "LANG": f"{name}.UTF-8"}


def threshold_label(variables):
    """As a program that sets its locale gets it. The gegl command does not."""
    program = """if True:
        import ctypes, locale
        locale.setlocale(locale.LC_ALL, "")
        gegl = ctypes.CDLL("libgegl-0.4.so.0")
        gegl.gegl_init(None, None)
        gegl.gegl_operation_find_property.restype = ctypes.c_void_p
        gegl.g_param_spec_get_nick.restype = ctypes.c_char_p
        found = gegl.gegl_operation_find_property(b"spanfill:flood-fill", b"threshold")
        print(gegl.g_param_spec_get_nick(ctypes.c_void_p(found)).decode())"""
    return run(sys.executable, "-c", program, env=variables).strip()
