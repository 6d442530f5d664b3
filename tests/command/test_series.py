"""With aux-is=frame, each picture follows the one before."""

import numpy as np
import pytest
from PIL import Image

from support import puppets
from support.command import spanfill

START = ["flats", "aux-is=frame", "aux=flats.png", "aux2=0.png"]


@pytest.fixture
def folder(tmp_path):
    Image.fromarray(puppets.flats(0)).save(tmp_path / "flats.png")
    for time in range(9):
        Image.fromarray(puppets.frame(time)[0]).save(tmp_path / f"{time}.png")
    return tmp_path


def test_a_series_of_files_goes_on_past_one_that_fails(folder):
    (folder / "bad.png").write_text("no picture")
    _, said = spanfill(folder, *START, "1.png", "bad.png", *(f"{time}.png" for time in range(2, 9)), "-o", "out/",
                       status=1)
    assert "bad.png" in said
    for time in range(1, 9):
        pixels = np.array(Image.open(folder / f"out/{time}.png"))
        assert puppets.right(pixels, time) > 0.97 and pixels[puppets.frame(time)[0] == 0, :3].max() == 0


def test_the_pages_of_one_file_are_a_series_too(folder):
    first, *rest = (Image.open(folder / f"{time}.png") for time in range(1, 9))
    first.save(folder / "walk.tif", save_all=True, append_images=rest)
    spanfill(folder, *START, "walk.tif", "-o", "out.tif")
    last = Image.open(folder / "out.tif")
    last.seek(7)
    assert puppets.right(np.array(last), 8) > 0.97


def test_the_lines_of_the_first_frame_are_needed(folder):
    _, said = spanfill(folder, *START[:3], "1.png", "-o", "out.png", status=2)
    assert "aux and aux2" in said and not (folder / "out.png").exists()
