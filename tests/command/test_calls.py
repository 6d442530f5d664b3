"""The command line, the places of the results, the report and the exit status."""

import csv
import io
import os
import pty
import resource
import subprocess
import time

import numpy as np
import pytest
from PIL import Image

from support import paths
from support.command import SPANFILL, spanfill

SEED = ["fill", "x=2", "y=2", "color=red"]
RED, BLUE, WHITE = [255, 0, 0], [0, 0, 255], [255, 255, 255]


@pytest.fixture
def folder(tmp_path):
    pixels = np.full((30, 41, 3), 255, np.uint8)
    pixels[:, 20] = 0
    (tmp_path / "more").mkdir()
    for name in "a.png", "b.png", "more/a.png", "a.tif":
        Image.fromarray(pixels).save(tmp_path / name)
    return tmp_path


def rooms(file):
    return np.array(Image.open(file).convert("RGB"))[5, [5, 35]].tolist()


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*") if ".cache" not in path.parts
            and ".local" not in path.parts}


@pytest.mark.parametrize("call, words", [
    ("", "Write the call as"), ("paint a.png -o out/", "Write the call as"), ("fill x=1 y=1 a.png", "Write the call"),
    ("fill a.png -o out/", "A fill needs a seed"), ("fill x=1 a.png -o out/", "A fill needs a seed"),
    ("fill x=1 y=1 seeds= a.png -o out/", "A fill needs a seed"), ("fill fills=@- a.png -o out/", "needs a seed"),
    ("fill x=1 y=1 colr=red a.png -o out/", 'no option "colr"'), ("fill x=1 y=1 --fast a.png -o out/", "--fast"),
    ("fill match=background wrap=true a.png -o out/", "match=background does not work with wrap"),
    ("fill fills=@none.csv a.png -o out/", "none.csv: No such file"), ("fill fills=@a.png a.png -o out/", "not a text"),
    ("fill x=1 y=1 aux=none.png a.png -o out/", "none.png: No such file"),
    ("flats hints=1,1:rde a.png -o out/", "not a colour"),
    ("fill x=1 y=1 a.png -o out/ --format bmp", "use png, jpg"), ("fill x=1 y=1 a.png -o out", "a folder's in /"),
    ("fill x=1 y=1 a.png -o c.png --format gif", "--format does not work with c.png"),
    ("fill x=1 y=1 a.png b.png -o c.png", "Several files need a folder"),
    ("fill x=1 y=1 a.png -o - --report", "--report does not work"), ("fill x=1 y=1 - -o out/", "has no name"),
    ("fill x=1 y=1 a.png more/a.png -o out/", "a.png and more/a.png would both become out/a.png"),
    ("fill x=1 y=1 a.png a.tif -o out/ --format png", "would both become"),
    ("fill x=1 y=1 b.png a.png -o more/..", "is an input"),
    ("fill x=1 y=1 aux=more/a.png a.png -o more", "is an input"),
])
def test_a_wrong_call_writes_nothing(folder, call, words):
    before = contents(folder)
    assert words in spanfill(folder, *call.split(), status=2)[1] and contents(folder) == before


def test_a_failed_file_is_named_and_the_others_go_on(folder):
    (folder / "text.png").write_text("not a picture")
    Image.new("RGB", (1, 1)).save(folder / "dot.png")
    report, said = spanfill(folder, *SEED, "text.png", "a.png", "none.png", "dot.png", "b.png", "-o", "out/",
                            "--report", status=1)
    assert report == b"file,frame,pixel-count,x,y,width,height\na.png,1,600,0,0,20,30\nb.png,1,600,0,0,20,30\n"
    for line, start in zip(said.splitlines(), ("text.png: This is not a PNG", "none.png: No such file",
                                               "dot.png: The seed 2,2 is outside"), strict=True):
        assert line.startswith("spanfill: " + start)
    assert {path.name: rooms(path) for path in folder.glob("out/*")} == {"a.png": [RED, WHITE], "b.png": [RED, WHITE]}


def test_awkward_names(folder):
    names = ["d'été 1.png", "scan[2].png", "x.png[0]", "-a.png", "=1+1.png", "x=5.png", 'a,"b".png', "%d.png", "007"]
    for name in names:
        (folder / name).write_bytes((folder / "a.png").read_bytes())
    report = spanfill(folder, *SEED, *names, "-o", "out/", "--report", env={"HOME": str(folder), "LC_ALL": "C"})[0]
    listed = [row["file"] for row in csv.DictReader(io.StringIO(report.decode()))]
    assert listed == ["./" + name if name[0] in "-=0" else name for name in names]
    assert all(rooms(folder / "out" / name) == [RED, WHITE] for name in names)


def test_an_input_is_replaced_when_it_is_named(folder):
    (folder / "a.png").chmod(0o600)
    (folder / "link.png").symlink_to("a.png")
    spanfill(folder, *SEED, "link.png", "-o", "link.png")
    assert rooms(folder / "a.png") == [RED, WHITE] and (folder / "a.png").stat().st_mode & 0o777 == 0o600


def test_a_pipe(folder):
    result = spanfill(folder, *SEED, "-", "-o", "-", "--format", "gif", input=(folder / "a.png").read_bytes())[0]
    assert result.startswith(b"GIF") and rooms(io.BytesIO(result)) == [RED, WHITE]


def test_a_full_disk_leaves_the_old_file(folder):
    before = contents(folder)
    said = spanfill(folder, *SEED, "a.png", "-o", "a.png", status=1,
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50)))[1]
    assert "File too large" in said and contents(folder) == before
    with open("/dev/full", "wb") as full:
        for last in ["-"], ["c.png", "--report"]:
            assert "No space left" in spanfill(folder, *SEED, "a.png", "-o", *last, stdout=full, status=1)[1]


@pytest.mark.parametrize("verb, key, encoding, report", [
    ("fill", "fills", "utf-16", b"a.png,1,1200,0,0,41,30\n"), ("fill", "fills", "cp1252", b"1200,0,0,41,30\n"),
    ("flats", "hints", "utf-8-sig", b"file,frame,region-count\na.png,1,2\n")])
def test_values_from_a_spreadsheet(folder, verb, key, encoding, report):
    (folder / "map.csv").write_text("Pays;x;y;Couleur\r\nPérou;2;2;red\r\nÉgypte;30;2;blue\r\n", encoding)
    assert spanfill(folder, verb, f"{key}=@map.csv", "a.png", "-o", "c.png", "--report")[0].endswith(report)
    assert rooms(folder / "c.png") == [RED, BLUE]


def test_seeds_from_a_file_and_an_extra_input(folder):
    (folder / "seeds.txt").write_text("30,2\n31,2\n")
    Image.new("RGB", (41, 30), "blue").save(folder / "sheet.png")
    spanfill(folder, "fill", "seeds=@seeds.txt", "Colour=rgb(255, 0, 0)", "aux=a.png", "sheet.png", "-o", "c.png")
    assert rooms(folder / "c.png") == [BLUE, RED]


def test_a_fill_of_nothing_is_told(folder):
    assert spanfill(folder, *SEED, "seed-color=blue", "a.png", "-o", "c.png")[1].endswith("a.png: Nothing was filled\n")


def test_help_and_version(folder):
    assert b"seed-color=" in spanfill(folder, "fill", "--help")[0]
    assert b"unhinted=" in spanfill(folder, "flats", "--help")[0]
    assert spanfill(folder, "--version")[0].startswith(b"spanfill 1.")


def test_long_work_shows_progress_on_a_terminal(folder):
    """The work lasts for as long as the test withholds the input."""
    ours, theirs = pty.openpty()
    with subprocess.Popen([SPANFILL, *SEED, "-", "-o", "c.png"], cwd=folder, env=paths.environment(folder),
                          stdin=subprocess.PIPE, stderr=theirs) as process:
        os.close(theirs)
        os.set_blocking(ours, False)
        shown, deadline = b"", time.monotonic() + 60
        while b"%" not in shown and time.monotonic() < deadline:
            time.sleep(0.05)
            shown += open(ours, "rb", 0, closefd=False).read(100) or b""
        process.communicate((folder / "a.png").read_bytes())
    os.close(ours)
    assert b"spanfill: 1/1, 0%" in shown and process.returncode == 0
