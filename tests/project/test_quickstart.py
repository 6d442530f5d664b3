"""scripts/quickstart on files as they come. Pillow and ImageMagick say what they show."""

import io
import os
import shutil

import cv2
import numpy as np
import pytest
from PIL import Image, ImageCms, ImageOps

from support import paths
from support.paths import ROOT, run

PROFILES = "/usr/share/color/icc/ghostscript"
RELATIVE_COLORIMETRIC, BLACK_POINT_COMPENSATION = 1, 0x2000
ORANGE = (240, 130, 40)
# Blocks that JPEG keeps, and that no turn or flip maps onto themselves.
PICTURE = Image.fromarray(np.array([[(255, 255, 255), (0, 0, 0), (200, 40, 60)],
                                    [(30, 90, 160), (128, 128, 128), (60, 200, 90)]], np.uint8)).resize((96, 64), 0)


@pytest.fixture
def quickstart(tmp_path, monkeypatch):
    """In a HOME that has Spanfill already. test_installing.py runs the script with its installer."""
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "scripts", "scripts")
    (tmp_path / "scripts/install").write_text("#!/bin/sh")
    PICTURE.save("plain.png")
    return lambda *arguments: run("scripts/quickstart", *arguments, env=paths.environment(paths.HOME))


def in_srgb(picture):
    """What a viewer that minds orientation and profiles shows."""
    picture = ImageOps.exif_transpose(picture)
    if "icc_profile" in picture.info:
        picture = ImageCms.profileToProfile(
            picture, io.BytesIO(picture.info["icc_profile"]), ImageCms.createProfile("sRGB"),
            RELATIVE_COLORIMETRIC, "RGB", flags=BLACK_POINT_COMPENSATION)
    return np.array(picture.convert("RGB")).astype(int)


def check(result, expected, tolerance=0):
    """The first block is filled. Only the middles count, where JPEG does not ring."""
    expected[:32, :32] = ORANGE
    actual = in_srgb(Image.open(result))
    assert actual.shape == expected.shape
    assert np.abs(actual - expected)[16::32, 16::32].max() <= tolerance


@pytest.mark.parametrize("name, orientation", [("a.jpg", 6), ("a.jpg", 3), ("a.jpg", 5), ("a.tif", 8), ("a.png", 6)])
@pytest.mark.sampled(5)
def test_a_turned_photo(quickstart, name, orientation):
    exif = Image.Exif()
    exif[0x112] = orientation
    PICTURE.save(name, exif=exif, **{"quality": 100} if name == "a.jpg" else {})
    quickstart(name, 16, 16)
    check("a-filled.png", np.array(PICTURE.transpose(
        {3: Image.ROTATE_180, 5: Image.TRANSPOSE, 6: Image.ROTATE_270, 8: Image.ROTATE_90}[orientation])), 2)


@pytest.mark.parametrize("name, how", [
    ("white-is-zero.tif", "-colorspace gray -depth 8 -define quantum:polarity=min-is-white"),
    ("fax.tif", "-threshold 40% -type bilevel -compress group4"),
    ("cmyk.tif", "-colorspace cmyk"),
    ("cmyk-mac.tif", "-colorspace cmyk -define tiff:endian=msb"),
    ("press.tif", f"-profile {PROFILES}/srgb.icc -profile {PROFILES}/default_cmyk.icc"),
    ("cmyk.jpg", "-colorspace cmyk -quality 100"),
    ("press.jpg", f"-profile {PROFILES}/srgb.icc -profile {PROFILES}/default_cmyk.icc -quality 100"),
    ("top-first.tga", "-orient top-left"),
    ("bottom-first.tga", "-orient bottom-left"),
    ("grey-profile.png", f"-colorspace gray -profile {PROFILES}/sgray.icc -define png:color-type=0"),
    ("grey-profile.jpg", f"-colorspace gray -profile {PROFILES}/sgray.icc -quality 100"),
    ("wide-gamut.jpg", f"-profile {PROFILES}/a98.icc -quality 100"),
    ("indexed.gif", ""), ("indexed.png", "-type palette"), ("indexed.bmp", "-type palette -compress none"),
])
@pytest.mark.sampled(6)
def test_kinds_of_file(quickstart, name, how):
    run("convert", "plain.png", *how.split(), name)
    quickstart(name, 16, 16)
    check(name[:-4] + "-filled.png", in_srgb(Image.open(name)), 6 if "profile" in how or "cmyk" in how else 0)


@pytest.mark.parametrize("name, kind", [("a.png", "jpeg"), ("a.jpg", "png"), ("a.jpg", "webp"), ("a", "png"),
                                        ("l'\"été\" \\ $1.PNG", "png"), (os.fsdecode(b"gr\xfcn.png"), "png")],
                         ids=["jpeg", "png", "webp", "no-extension", "quotes", "latin-1"])
@pytest.mark.sampled(4)
def test_any_name(quickstart, name, kind):
    PICTURE.save(name, kind, quality=100, lossless=True)
    quickstart(name, "16,", 16)
    check(os.path.splitext(name)[0] + "-filled.png", np.array(PICTURE), 2 * (kind == "jpeg"))


@pytest.mark.parametrize("name, kind, channels", [("a.png", np.uint8, 3), ("a.png", np.uint8, 4),
                                                  ("a.png", np.uint16, 3), ("a.tif", np.uint16, 1)])
@pytest.mark.sampled(4)
def test_the_rest_keeps_every_bit(quickstart, name, kind, channels):
    top = np.iinfo(kind).max
    pixels = np.random.default_rng(1).integers(0, top // 2, (32, 32, channels), kind)
    pixels[:4] = top
    cv2.imwrite(name, pixels)
    assert "Filled 128 pixels" in quickstart(name, "0,0", "edge=hard")
    result = cv2.imread("a-filled.png", cv2.IMREAD_UNCHANGED)
    assert result.dtype == kind and result.shape[2] == max(channels, 3)
    assert (result[4:] == pixels[4:]).all() and (result[:4, :, 2::-1] == np.array(ORANGE) * (top // 255)).all()


def test_options_are_read_by_the_plug_in(quickstart):
    Image.fromarray(np.array([[(0, 0, 0, 0), (0, 0, 0, 255), (0, 0, 0, 0)]], np.uint8)).save("a.png")
    quickstart("a.png", 0, 0, "opacity=0,2", "from-border=True", "colour=\u201corange\u201d", "edge=hard",
               "seeds=" + "0,0;" * 1000, "target=new-layer")
    assert np.array(Image.open("a-filled.png")).tolist() == [[[255, 165, 0, 51], [0, 0, 0, 255], [255, 165, 0, 51]]]


def test_a_damaged_file_is_reported(quickstart, tmp_path):
    (tmp_path / "cut.png").write_bytes((ROOT / "data/sample.png").read_bytes()[:3000])
    # GIMP 2.10 goes on with the rows that it has, and GIMP 3 gives up.
    try:
        said = quickstart("cut.png", 0, 0)
    except AssertionError as failure:
        said = str(failure)
    assert "Error loading PNG file" in said and ("could not fill" in said) == (paths.GIMP_VERSION == 3)
    (tmp_path / "notes.txt").write_text("not a picture")
    with pytest.raises(AssertionError, match="Unknown file type"):
        quickstart("notes.txt", 0, 0)
