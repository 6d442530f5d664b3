"""What the command keeps of each kind of file. Pillow and OpenCV write the inputs and read the results."""

import io
import struct
import subprocess
import zlib
from pathlib import Path

import cv2
import numpy as np
import pytest
from PIL import Image, ImageCms, ImageOps, ImageSequence, PngImagePlugin

from support.command import SPANFILL, spanfill
from support.paths import environment

PROFILES = Path("/usr/share/color/icc")
RED = (255, 0, 0)
LEFT = np.s_[:, :20]


def rooms(paper=255):
    """Paper on the left, then a line, then shades that must come out as they went in."""
    pixels = np.random.default_rng(1).integers(0, 4, (32, 48, 3), np.uint8) * 61
    pixels[LEFT], pixels[:, 20] = paper, 0
    return pixels


def filled(pixels, colour=RED):
    pixels = np.array(pixels)
    pixels[LEFT] = colour
    return pixels


def fill(folder, name, *arguments, to=None, colour="red", **options):
    """Returns the result, and what the command said."""
    said = spanfill(folder, "fill", "x=2", "y=2", f"color={colour}", *arguments, name, "-o", to or "out/", **options)[1]
    result = folder / (to or f"out/{name}")
    assert result.exists() == (options.get("status", 0) == 0)
    return Image.open(result) if result.exists() else None, said


def chunk(name, data):
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


@pytest.mark.parametrize("name, mode, options", [
    ("a.png", "RGB", {}), ("a.png", "RGBA", {}), ("a.png", "P", {}), ("a.tif", "RGB", {"compression": "tiff_lzw"}),
    ("a.gif", "P", {}), ("a.webp", "RGB", {"lossless": True})])
def test_a_lossless_file_keeps_its_kind_and_its_other_pixels(tmp_path, name, mode, options):
    picture = Image.fromarray(rooms())
    (picture.quantize(dither=0) if mode == "P" else picture.convert(mode)).save(tmp_path / name, **options)
    result, said = fill(tmp_path, name)
    assert (result.mode, said) == (mode, "") and np.array_equal(result.convert("RGB"), filled(rooms()))


def test_a_full_palette_gives_way_to_exact_colours(tmp_path):
    indices = np.zeros((32, 48), np.uint8)
    indices[:16, 32:], indices[:, 20] = np.arange(256).reshape(16, 16), 255
    picture = Image.fromarray(indices, "P")
    picture.putpalette([value for index in range(256) for value in (index, index, 255 - index)])
    picture.save(tmp_path / "a.png")
    result, said = fill(tmp_path, "a.png")
    assert np.array_equal(result, filled(picture.convert("RGB"))) and "Not kept in the PNG file: the palette" in said
    assert "the exact colours" in fill(tmp_path, "a.png", to="a.gif")[1]


@pytest.mark.parametrize("colour, mode, value", [("#777", "L", 119), ("red", "RGB", RED)])
def test_grey_stays_grey_if_it_can(tmp_path, colour, mode, value):
    grey = Image.fromarray(rooms()[..., 0])
    grey.save(tmp_path / "a.png")
    result, said = fill(tmp_path, "a.png", colour=colour)
    assert (result.mode, said) == (mode, "") and np.array_equal(result, filled(grey.convert(mode), value))


@pytest.mark.parametrize("name, channels", [("a.png", 3), ("a.png", 1), ("a.tif", 3)])
def test_sixteen_bits(tmp_path, name, channels):
    deep = (rooms().astype(np.uint16) * 256 + 7)[..., :channels]
    cv2.imwrite(str(tmp_path / name), deep)
    assert fill(tmp_path, name, colour="blue")[1] == ""
    assert np.array_equal(cv2.imread(str(tmp_path / "out" / name), cv2.IMREAD_UNCHANGED),
                          filled(np.broadcast_to(deep, (32, 48, 3)), (65535, 0, 0)))
    assert "the bit depth" in fill(tmp_path, name, to="a.webp")[1]


@pytest.mark.parametrize("gamma", [45455, 100000])
def test_a_png_file_keeps_its_gamma_text_and_resolution(tmp_path, gamma):
    chunks = PngImagePlugin.PngInfo()
    chunks.add(b"gAMA", struct.pack(">I", gamma))
    chunks.add_text("Author", "Zoe")
    Image.fromarray(rooms()).save(tmp_path / "a.png", pnginfo=chunks, dpi=(300, 300))
    result, said = fill(tmp_path, "a.png")
    assert np.array_equal(result, filled(rooms())) and said == ""
    assert (result.info["gamma"], result.text["Author"]) == (gamma / 1e5, "Zoe")
    assert result.info["dpi"] == pytest.approx((300, 300), 0.001)
    said = fill(tmp_path, "a.png", to="a.gif")[1]
    assert "the resolution, the comments" in said and ("the gamma" in said) == (gamma == 100000)


def test_two_resolutions_are_kept_or_named(tmp_path):
    """libvips 8.16 writes one for both."""
    Image.fromarray(rooms()).save(tmp_path / "a.png", dpi=(300, 150))
    result, said = fill(tmp_path, "a.png")
    assert (result.info["dpi"] == pytest.approx((300, 150), 0.001)) != ("the resolution" in said)


def test_the_paint_is_converted_to_the_profile_which_stays(tmp_path):
    profile = PROFILES / "compatibleWithAdobeRGB1998.icc"
    Image.fromarray(rooms()).save(tmp_path / "a.png", icc_profile=profile.read_bytes())
    result, said = fill(tmp_path, "a.png")
    red = ImageCms.profileToProfile(Image.new("RGB", (1, 1), RED), ImageCms.createProfile("sRGB"), str(profile))
    assert result.info["icc_profile"] == profile.read_bytes() and said == ""
    assert np.abs(np.array(result, int) - filled(rooms(), red.getpixel((0, 0))))[LEFT].max() <= 2
    assert np.array_equal(np.array(result)[:, 20:], rooms()[:, 20:])
    assert "the colour profile" in fill(tmp_path, "a.png", to="a.gif")[1]


@pytest.mark.parametrize("orientation", [3, 6, 7])
def test_coordinates_are_those_of_a_turned_photo_as_it_is_shown(tmp_path, orientation):
    pixels = np.zeros((32, 64, 3), np.uint8)
    pixels[16:] = 255
    exif = Image.Exif()
    exif.update({0x112: orientation, 0x13b: "Zoe", 0x11a: 300, 0x11b: 300, 0x128: 2})
    Image.fromarray(pixels).save(tmp_path / "a.jpg", exif=exif, dpi=(300, 300))
    shown = np.array(ImageOps.exif_transpose(Image.open(tmp_path / "a.jpg")))
    result, said = fill(tmp_path, "a.jpg")
    assert (result.getexif()[0x13b], result.info["dpi"], said) == ("Zoe", (300, 300), "")
    assert np.abs(np.array(ImageOps.exif_transpose(result), int) - np.where(shown > 128, RED, 0)).max() < 8


def test_cmyk(tmp_path):
    inks = np.zeros((32, 48, 4), np.uint8)
    inks[:, 24:] = (200, 30, 60, 90)
    Image.fromarray(inks, "CMYK").save(tmp_path / "a.jpg", quality=100)
    result, said = fill(tmp_path, "a.jpg")
    assert (result.mode, said) == ("CMYK", "")
    assert np.abs(np.array(result, int)[2, [2, 40]] - [(0, 255, 255, 0), (200, 30, 60, 90)]).max() <= 3
    result, said = fill(tmp_path, "a.jpg", to="a.png")
    assert result.getpixel((2, 2)) == RED and max(result.getpixel((40, 2))) < 160 and "the CMYK colours" in said


@pytest.mark.parametrize("name, options", [("a.gif", {}), ("a.webp", {"lossless": True}), ("a.tif", {})])
def test_every_frame_is_filled_and_keeps_its_time(tmp_path, name, options):
    frames = [np.concatenate([rooms()[:, :21], np.roll(rooms()[:, 21:], shift, 0)], 1) for shift in range(3)]
    first, *others = (Image.fromarray(frame).quantize(dither=0).convert("RGB") for frame in frames)
    first.save(tmp_path / name, save_all=True, append_images=others, duration=[50, 120, 300], loop=3, **options)
    result, said = fill(tmp_path, name)
    assert (result.n_frames, said) == (3, "")
    for frame, before, duration in zip(ImageSequence.Iterator(result), frames, (50, 120, 300)):
        assert np.array_equal(frame.convert("RGB"), filled(before))
        assert name == "a.tif" or (frame.info["duration"], result.info["loop"]) == (duration, 3)
    assert "It has 3 frames, and a PNG file holds only one" in fill(tmp_path, name, to="a.png", status=1)[1]
    assert ("the timing" in fill(tmp_path, name, to="b.tif")[1]) == (name != "a.tif")


@pytest.mark.parametrize("shade", [90, 0])
def test_a_moving_subject_leaves_no_trail_in_a_cut_out_gif(tmp_path, shade):
    """cgif 0.5 loses the frames of a pure black subject, which must then be refused."""
    frames = np.full((3, 32, 48), 255, np.uint8)
    for index, frame in enumerate(frames):
        frame[10:20, 5 + 12 * index:15 + 12 * index] = shade
    first, *others = map(Image.fromarray, frames)
    first.save(tmp_path / "a.gif", save_all=True, append_images=others)
    done = subprocess.run([SPANFILL, "fill", "match=background", "mode=erase", "a.gif", "-o", "b.gif"], cwd=tmp_path,
                          env=environment(tmp_path), capture_output=True, text=True)
    if shade == 0 and done.returncode == 1:
        assert "leave frames out" in done.stderr and not (tmp_path / "b.gif").exists()
        return
    for frame, before in zip(ImageSequence.Iterator(Image.open(tmp_path / "b.gif")), frames, strict=True):
        assert np.array_equal(np.array(frame.convert("RGBA"))[..., 3], 255 * (before == shade))


@pytest.mark.parametrize("name, options", [("a.png", {}), ("a.tif", {"tiffinfo": {262: 0}, "dpi": (600, 600)})])
def test_one_bit_and_white_is_zero(tmp_path, name, options):
    scan = Image.fromarray(rooms()[..., 0] > 100)
    scan.save(tmp_path / name, **options)
    assert np.array_equal(Image.open(tmp_path / name), scan)
    result, said = fill(tmp_path, name, colour="black")
    assert (result.mode, said) == ("1", "") and np.array_equal(result, filled(scan, False))
    assert name == "a.png" or result.info["dpi"] == pytest.approx((600, 600))
    result, said = fill(tmp_path, name)
    assert np.array_equal(result, filled(scan.convert("RGB"))) and "the bit depth" in said


def test_lost_tiff_tags_are_named(tmp_path):
    Image.fromarray(rooms()).save(tmp_path / "a.tif", artist="Zoe", description="A map")
    result, said = fill(tmp_path, "a.tif")
    assert result.tag_v2[270] == "A map" and said.endswith("TIFF file: the TIFF tags for author, camera or place\n")


def test_a_jpeg_file_cannot_hold_transparency(tmp_path):
    Image.fromarray(rooms()).convert("RGBA").save(tmp_path / "a.png")
    assert "a JPEG file cannot hold" in fill(tmp_path, "a.png", "mode=erase", to="a.jpg", status=1)[1]
    assert fill(tmp_path, "a.png", to="a.jpg")[0].format == "JPEG"


def test_a_mask_is_plain_grey(tmp_path):
    Image.fromarray(rooms()).save(tmp_path / "a.png", icc_profile=(PROFILES / "sRGB.icc").read_bytes())
    result, said = fill(tmp_path, "a.png", "mode=mask")
    assert np.array_equal(result, filled(np.zeros((32, 48)), 255)) and "icc_profile" not in result.info and said == ""


def test_a_wrong_ending(tmp_path):
    Image.fromarray(rooms()).save(tmp_path / "a.jpg", "PNG")
    result, said = fill(tmp_path, "a.jpg")
    assert np.array_equal(result, filled(rooms())) and "a.jpg: Despite its name, it is a PNG file" in said


@pytest.mark.parametrize("kind", ["png", "jpeg", "tiff", "gif", "webp"])
def test_a_cut_off_file(tmp_path, kind):
    whole = io.BytesIO()
    Image.fromarray(np.tile(rooms(), (4, 4, 1))).save(whole, kind)
    (tmp_path / f"a.{kind}").write_bytes(whole.getvalue()[:whole.tell() * 3 // 4])
    said = fill(tmp_path, f"a.{kind}", status=1)[1]
    assert said.startswith(f"spanfill: a.{kind}: It ") and said.count("\n") == 1


def test_frames_that_cannot_be_read_are_not_dropped(tmp_path):
    Image.fromarray(rooms()).save(tmp_path / "a.png", save_all=True, append_images=[Image.fromarray(rooms(9))])
    assert "animated PNG" in fill(tmp_path, "a.png", status=1)[1]
    Image.fromarray(rooms()).save(tmp_path / "a.tif", save_all=True, append_images=[Image.fromarray(rooms()[:9])])
    assert "page 1 differs" in fill(tmp_path, "a.tif", status=1)[1]


@pytest.mark.parametrize("side, words", [(900000, "the limit is"), (250000, "GB of memory")])
def test_a_huge_picture_is_refused_from_its_header(tmp_path, side, words):
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", side, side, 16, 6, 0, 0, 0))
    (tmp_path / "a.png").write_bytes(b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", b"") + chunk(b"IEND", b""))
    said = fill(tmp_path, "a.png", status=1)[1]
    assert f"too large at {side}x{side}" in said and words in said
