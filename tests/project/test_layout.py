"""Dependencies point one way, as docs/internals.md lists the folders."""

import graphlib
import os
import re

from support.paths import ROOT, run, sources

LAYOUT = (ROOT / "docs/internals.md").read_text().partition("## The folders")[2].partition("\n## ")[0]
FOLDERS = re.findall(r"^\| `([a-z0-9/-]+)` \|", LAYOUT, re.M)
FILES = sources("gegl-op/*.[ch]", "plug-in/*.[ch]", "command/*.[ch]")


def includes(source):
    for name in re.findall(r'^#include "(.*)"', (ROOT / source).read_text(), re.M):
        places = (f"{base}/{name}" for base in (os.path.dirname(source), "plug-in", "gegl-op", "gegl-op/core"))
        # Each GIMP's folder has a names.h.
        if name != "names.h":
            yield next(place for place in places if place in FILES)


def rank(source):
    return FOLDERS.index(re.sub(r"/gimp-\d$", "", os.path.dirname(source)))


def test_no_folder_includes_one_above_it():
    assert [(source, header) for source in FILES for header in includes(source) if rank(header) < rank(source)] == []


def test_no_files_form_a_circle():
    order = graphlib.TopologicalSorter()
    for source in FILES:
        order.add(source[:-2], *{header[:-2] for header in includes(source)} - {source[:-2]})
    order.prepare()


def test_the_tests_configure_without_the_front_ends(tmp_path):
    run("meson", "setup", tmp_path, ROOT, "-Dtests=true", "-Dplug-in=disabled", "-Dcommand=disabled")
