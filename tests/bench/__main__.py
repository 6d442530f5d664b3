"""Times Spanfill beside its peers, and checks that their regions agree."""

import argparse
import re

from matplotlib.figure import Figure

from support import paths

from . import sections
from .command import command

SECTIONS = {**sections.SECTIONS, "command": command}


def to_markdown(rows):
    rule = ["---"] + ["---:"] * (len(rows[0]) - 1)
    return "".join("| " + " | ".join(row) + " |\n" for row in [rows[0], rule, *rows[1:]])


def write_table(name, table):
    """Each GIMP has tables of its own."""
    name = name.replace("gimp-", "gimp-3-") if paths.GIMP_VERSION == 3 else name
    for page in (paths.ROOT / "docs").glob("*.md"):
        page.write_text(re.sub(rf"(<!-- bench: {name} -->\n)(\|.*\n)*", lambda old: old[1] + table, page.read_text()))


def draw_chart(rows):
    figure = Figure(figsize=(8, 3.4), layout="constrained")
    axes = figure.subplots()
    colours = {"scikit-image, grey": "#c8c8c8", "Leptonica, given bits": "#969696", "OpenCV, RGB": "#555555",
               "Operation, RGB paint": "#d9591c", "Operation, RGB mask": "#f2a65a"}
    times = {row[0]: row[1:6] for row in rows}
    for index, (name, colour) in enumerate(colours.items()):
        bars = axes.bar([scene + 0.17 * (index - 2) for scene in range(5)], [float(ms) for ms in times[name]], 0.17,
                        label=name, color=colour)
        axes.bar_label(bars, fmt="%.0f", fontsize=7)
    axes.set(xticks=range(5), xticklabels=times["ms"], yscale="log", ylim=(1, 3000), ylabel="ms (less is better)")
    axes.legend(ncols=5, fontsize=7.5, frameon=False, loc="upper center")
    figure.savefig(paths.ROOT / "docs/images/speed.png", dpi=110)


def main():
    parser = argparse.ArgumentParser("scripts/bench", description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="section", help="any of " + ", ".join(SECTIONS))
    parser.add_argument("--write-docs", action="store_true", help="put the tables and the chart into docs/")
    arguments = parser.parse_args()
    for name in set(arguments.sections) - set(SECTIONS):
        parser.error(f"there is no section {name}; use {', '.join(SECTIONS)}")
    for name in arguments.sections or SECTIONS:
        rows = SECTIONS[name]()
        print(f"## {name}\n\n{to_markdown(rows)}", flush=True)
        if arguments.write_docs:
            write_table(name, to_markdown(rows))
            if name == "libraries":
                draw_chart(rows)


main()
