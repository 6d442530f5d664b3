"""An options string as people type it gives what its clean form gives, or names the cause."""

import re

import numpy as np
import pytest
from PIL import ImageColor

from support.gimp import GimpError

# Four white rooms of 4x3, between black walls.
ROOMS = np.tile(np.array([255, 255, 255, 255, 0], np.uint8)[:, None], (3, 4, 3))
ORANGE = (240, 130, 40)


def filled(gimp, options, pixels=ROOMS):
    image, layer = gimp.open(pixels)
    gimp.fill(layer, options)
    return gimp.pixels(layer)


def painted(rooms, colour=ORANGE):
    pixels = ROOMS.copy()
    for room in rooms:
        pixels[:, 5 * room:5 * room + 4] = colour
    return pixels


@pytest.mark.parametrize("options", [
    "x=6, y=2, color=#f08228", "x=6,y=2,color=#f08228,", "x=6; y=2; color=#f08228;", "x = 6 , y = 2 ,color = '#f08228'",
    "color=rgb(240, 130, 40),x=6;y=2", "color='#f08228', x=\"6\", y=2", "'x=6', 'y=2', 'color=#f08228'",
    "seeds=, x=6,0 y=2 color=#f08228", "seeds= x = 6 y=2 color=240,130,40, edge=hard", "x=6 y=2 Colour=#f08228",
    "x=6 colour=#f08228 source=colour match=boundary boundary_colour=black", "seeds= 'x=6' color=#f08228",
    "x\uff1d\uff16\uff0cy=2 close\u2013gaps=0 grow=\u22120 color=\u201e#f08228\u201c",
])
def test_separators_and_spellings(gimp, options):
    assert np.array_equal(filled(gimp, options), painted([1]))


@pytest.mark.parametrize("seeds", ["6,2;16,1", "6, 2; 16, 1;", "6 ,2 ;16 ,1", "(6,2);(16,1)", "(6,2),(16,1)",
                                   "(6, 2), (16, 1)", "[(6, 2), (16, 1)]"])
def test_a_list_is_one_value(gimp, seeds):
    assert np.array_equal(filled(gimp, f"seeds={seeds}, color=#f08228"), painted([1, 3]))


@pytest.mark.parametrize("opacity, grey", [("0,5", 0.5), (",25", 0.75), ("0,125", 0.875), ("1,0", 0), ("25%", 0.75),
                                           ("12,5 %", 0.875), ("2,5e-1", 0.75), ("1.000", 0)])
def test_numbers(gimp, opacity, grey):
    image, layer = gimp.open(np.ones((1, 1, 3), np.float32), "float-linear")
    gimp.fill(layer, f"opacity={opacity}, color=black")
    assert gimp.pixels(layer)[0, 0] == pytest.approx([grey] * 3, abs=1e-4)


@pytest.mark.parametrize("text, colour", [
    *[(text, ORANGE) for text in ("rgb(240,130,40)", "RGB (240, 130, 40)", "rgb(240 130 40)", "rgba(240,130,40,1)",
                                  "rgba(240,130,40,255)", "rgb(240 130 40 / 100%)", "(240, 130, 40)", "F08228")],
    *[(text, ImageColor.getrgb(text)) for text in ("rgb(94%,51%,16%)", "rgb(0,0,2)", "#f82", "hsl(27,87%,55%)",
                                                   "hsl(100,40%,30%)", "hsl(215,100%,70%)", "hsl(330,60%,45%)")],
    ("hsl(120deg 100% 50%)", (0, 255, 0)), ("(0,0,0)", (0, 0, 0)), ("Grey", (128, 128, 128)),
    ("'light blue'", (173, 216, 230)), ("dark_slate-grey", (47, 79, 79)),
    # GEGL's meanings.
    ("rgb(1,1,0)", (255, 255, 0)), ("rgb(0.5,0,1)", (188, 0, 255)), ("rgb(2.0,0,0)", (255, 0, 0)),
    ("cmyk(0,0,0,100)", (0, 0, 0)), ("none", (255, 255, 255)), ("transparent", (255, 255, 255)),
])
def test_colours(gimp, text, colour):
    assert np.array_equal(filled(gimp, f"color={text} x=6"), painted([1], colour))


@pytest.mark.parametrize("text", ["rgba(240,130,40,0.2)", "rgba(240,130,40,51)", "rgb(240 130 40 / 20%)", "#f0822833"])
def test_translucent_colours(gimp, text):
    assert filled(gimp, "color=" + text, np.zeros((1, 1, 4), np.uint8)).tolist() == [[[*ORANGE, 51]]]


@pytest.mark.slow
def test_every_name_in_css(gimp):
    image, layer = gimp.open(ROOMS[:1, :1])
    for name in list(ImageColor.colormap):
        gimp.fill(layer, "color=" + name)
        assert tuple(gimp.pixels(layer)[0, 0]) == ImageColor.getrgb(name), name


@pytest.mark.parametrize("options, words", [
    ("x=1,000", 'x: the comma in "1,000" may mark decimals or thousands'),
    ("threshold=12,500, x=1", 'threshold: the comma in "12,500"'),
    ("x=6,2", 'x: "6,2" is not a whole number'),
    ("x=6 2", 'x: "6 2"'),
    ("opacity=0,5,1", 'opacity: "0,5,1"'),
    ("opacity=50", "0.0..1.0"),
    ("threshold=10%", 'threshold: "10%"'),
    ("x=6, wrap", '"wrap" has no value'),
    ("seeds=1,2;a,b", "seeds:"),
    ("colr=red", 'no option "colr"'),
    *[(f"color={text}", f'color: "{text}" is not valid') for text in (
        "rgb(256,0,0)", "rgb(-1,0,0)", "rgb(101%,0,0)", "rgba(240,130,40,256)", "rgba(1,0,0,1.5)", "rgb(240,130,40",
        "rgb(240,130,40,)", "rgb(nan,0,0)", "rgb(1e99,0,0)", "(1,0,0)", "(0.5,0.5,0.5)", "hsl(27,0.8,0.5)", "bad", "")],
])
def test_what_is_unclear_is_refused(gimp, options, words):
    with pytest.raises(GimpError, match=re.escape(words)):
        filled(gimp, options)
