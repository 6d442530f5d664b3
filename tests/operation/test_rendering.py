"""The result does not depend on how GEGL asks for it."""

import numpy as np
import pytest
from PIL import Image

from support import drawings, libgegl, scenes
from support.libgegl import Buffer, Node, call, fill_node, floods, region, take_warnings
from support.paths import gegl_command

RGB, RED = "R'G'B' u8", (255, 0, 0)


@pytest.fixture(scope="module")
def page():
    paper = drawings.doodle(3)
    y, x = np.argwhere(scenes.ndimage.distance_transform_edt(paper) > 30)[0]
    expected = scenes.as_pixels(paper)
    expected[scenes.connected(paper, x, y)] = RED
    return scenes.as_pixels(paper), x, y, expected


@pytest.mark.parametrize("origin", [(0, 0), (-1000, -451), (37, 5), (-2**26 - 3, 2**26 + 5)])
def test_chunks_share_one_flood(page, origin):
    pixels, x, y, expected = page
    node = fill_node(Buffer(pixels, origin=origin), x=x + origin[0], y=y + origin[1], color="red")
    chunks = [[node.render(RGB, (origin[0] + left, origin[1] + top, 100, 75)) for left in range(0, 900, 100)]
              for top in range(0, 900, 75)]
    assert np.array_equal(np.vstack([np.hstack(row) for row in chunks]), expected)
    assert len(floods()) == 1


@pytest.mark.parametrize("left, top", [(37, 11), (-37, -90), (200, 64)])
def test_a_translated_input_is_painted_in_its_place(page, left, top):
    """GEGL then hands on a buffer whose tiles are shifted."""
    pixels, x, y, expected = page
    moved = Node("gegl:translate", x=float(left), y=float(top)).connect("input", pixels)
    assert np.array_equal(fill_node(moved, x=x + left, y=y + top, color="red").render(RGB), expected)


def test_a_processor_floods_once(page):
    pixels, x, y, expected = page
    target = Buffer(np.zeros_like(pixels))
    sink = Node("gegl:write-buffer", buffer=target.pointer).connect("input", fill_node(pixels, x=x, y=y, color="red"))
    processor = call("g_object_new", call("gegl_processor_get_type"), "node", sink.pointer, "chunksize", 4096,
                     "rectangle", None, None)
    steps = 0
    while call("gegl_processor_work", processor, None, returns=libgegl.c.c_int):
        steps += 1
    call("g_object_unref", processor)
    assert np.array_equal(target.get(), expected)
    assert steps > 1 and len(floods()) == 1


@pytest.mark.parametrize("options", ["edge=hard", "edge=clean close-gaps=9", "feather=9 opacity=0.5", "mode=order"])
def test_threads_and_tile_sizes_change_nothing(page, tmp_path, options):
    pixels, x, y, expected = page
    Image.fromarray(pixels).save(tmp_path / "in.png")
    results = set()
    for variables in ({"GEGL_THREADS": "1"}, {"GEGL_THREADS": "7", "GEGL_CHUNK_SIZE": "5000"},
                      {"GEGL_THREADS": "3", "GEGL_TILE_SIZE": "48x40"}):
        said = gegl_command("in.png", "-o", "out.png", "--", "spanfill:flood-fill", f"x={x}", f"y={y}", "color=red",
                            *options.split(), cwd=tmp_path, G_MESSAGES_DEBUG="spanfill", **variables)
        assert said.count("flooded:") == 1
        results.add(Image.open(tmp_path / "out.png").tobytes())
    assert len(results) == 1 and results != {pixels.tobytes()}


@pytest.mark.parametrize("mipmaps", [0, 1])
@pytest.mark.parametrize("scale", [0.5, 0.25])
def test_a_scaled_render_floods_at_full_size(mipmaps, scale):
    paper = scenes.rooms()
    source = Node("gegl:invert-gamma").connect("input", scenes.as_pixels(~paper))
    libgegl.configure(mipmap_rendering=mipmaps)
    try:
        small = fill_node(source, x=50, y=40, color="red", threshold=200).render(
            RGB, (0, 0, int(200 * scale), int(148 * scale)), scale)
    finally:
        libgegl.configure(mipmap_rendering=0)
    at = np.array([[40, 50], [100, 150], [8, 8]]) * scale
    assert small[tuple(at.astype(int).T)].tolist() == [[255, 0, 0], [255] * 3, [255] * 3]


def test_a_change_of_property_shows():
    paper = scenes.rooms()
    node = fill_node(scenes.as_pixels(paper), x=50, y=40, color="red")
    assert node.render(RGB)[40, 50].tolist() == [255, 0, 0]
    node.set(color="blue")
    assert node.render(RGB)[40, 50].tolist() == [0, 0, 255]
    node.set(x=150, y=100, mode="mask")
    assert np.array_equal(node.render("Y u8")[..., 0] > 0, scenes.connected(paper, 150, 100))
    node.set(mode="order")
    assert len(np.unique(node.render(RGB).reshape(-1, 3), axis=0)) > 100


@pytest.mark.parametrize("pad", ["input", "aux", "aux3"])
def test_a_change_of_pixels_far_away_shows(pad):
    paper = scenes.rooms()
    changing = Buffer(scenes.as_pixels(paper, 1))
    node = Node("spanfill:flood-fill-aux", x=50, y=40, mode="mask")
    node.connect("input", scenes.as_pixels(np.ones_like(paper))).connect(pad, changing)
    after = Node("gegl:cache").connect("input", node)
    assert after.render("Y u8")[140, 5] == 0
    changing.set(np.full((1, 1), 255, np.uint8), (50, 20))
    assert after.render("Y u8")[140, 5] == 255


def test_a_new_source_shows():
    node = fill_node(scenes.as_pixels(scenes.rooms()), x=50, y=40, mode="mask")
    assert not node.render("Y u8").all()
    assert node.connect("input", np.zeros((150, 200, 3), np.uint8)).render("Y u8").all()


def test_the_input_is_not_changed_by_what_follows():
    pixels = scenes.as_pixels(scenes.rooms(), 4, np.float32)
    source = Buffer(pixels)
    inverted = Node("gegl:invert-gamma").connect("input", fill_node(source, x=50, y=40))
    assert np.array_equal(inverted.render(RGB), inverted.render(RGB))
    assert np.array_equal(source.get(), pixels)


@pytest.mark.parametrize("properties, words", [
    ({"x": 200}, "seed 200,0 is outside"),
    ({"y": -1}, "seed 0,-1 is outside"),
    ({"seeds": "1,1;5,500"}, "seed 5,500 is outside"),
    ({"seeds": "1,2;3,oops;5,6"}, '"3,oops"'),
    ({"seeds": "1,99999999999"}, '"1,99999999999"'),
    ({"seeds": "1,1;" * 100001}, "100000"),
    ({"algorithm": "walk", "connectivity": 8}, "algorithm=walk does not work with connectivity=8"),
    ({"algorithm": "span", "match": "floating"}, "algorithm=span does not work with match=floating"),
    ({"close_gaps": 3, "match": "floating"}, "close-gaps does not work"),
], ids=lambda value: str(value)[:40])
def test_a_refusal_warns_once_and_passes_the_input_through(properties, words):
    pixels = scenes.as_pixels(scenes.rooms())
    node = fill_node(pixels, color="red", **properties)
    assert np.array_equal(np.vstack([node.render(RGB, (0, y, 200, 50)) for y in (0, 50, 100)]), pixels)
    [warning] = take_warnings()
    assert words in warning
    assert not region(pixels, **properties).any()
    assert len(take_warnings()) == 1


@pytest.mark.parametrize("side, words", [(None, "infinite plane"), (300000, "too large at 300000x300000")])
def test_an_input_without_end_passes_through(side, words):
    source = Node("gegl:color", value="blue")
    if side:
        source = Node("gegl:crop", width=side, height=side).connect("input", source)
    assert (fill_node(source, color="red").render(RGB, (0, 0, 9, 9)) == (0, 0, 255)).all()
    [warning] = take_warnings()
    assert words in warning


def test_an_empty_input_warns():
    assert not fill_node(np.zeros((0, 0, 3), np.uint8)).render(RGB, (0, 0, 9, 9)).any()
    [warning] = take_warnings()
    assert "empty" in warning


def bypass(node, how, value):
    if how == "property":
        call("g_object_set", node.pointer, "passthrough", value, None)
    else:
        call("gegl_node_set_passthrough", node.pointer, value)


@pytest.mark.parametrize("how", ["property", "function"])
@pytest.mark.parametrize("pad", ["input", "aux", "aux3"])
@pytest.mark.parametrize("nodes_between", [0, 2])
def test_bypassing_an_earlier_node_shows(how, pad, nodes_between):
    paper = scenes.rooms()
    source = eraser = Node("gegl:levels", out_low=1).connect("input", scenes.as_pixels(paper, 4, np.float32))
    for _ in range(nodes_between):
        source = Node("gegl:nop").connect("input", source)
    node = Node("spanfill:flood-fill-aux", x=50, y=40, mode="mask")
    node.connect("input", scenes.as_pixels(np.ones_like(paper))).connect(pad, source)
    for bypassed in False, True, False:
        bypass(eraser, how, bypassed)
        assert np.array_equal(node.render("Y u8")[..., 0] > 0, scenes.connected(paper | (not bypassed), 50, 40))


@pytest.mark.parametrize("how", ["property", "function"])
def test_a_change_shows_that_came_while_the_fill_was_bypassed(how):
    picture = Buffer(scenes.as_pixels(scenes.rooms()))
    node = fill_node(picture, x=50, y=40, color="red")
    assert node.render(RGB)[140, 5].tolist() == [255] * 3
    bypass(node, how, True)
    picture.set(np.full((1, 1, 3), 255, np.uint8), (50, 20))
    bypass(node, how, False)
    assert tuple(node.render(RGB)[140, 5]) == RED


@pytest.mark.parametrize("name", ["color", "boundary-color"])
def test_nodes_do_not_share_a_default_colour(name):
    first, colour = Node("spanfill:flood-fill"), libgegl.Pointer()
    call("gegl_node_get", first.pointer, name, libgegl.c.byref(colour), None)
    call("gegl_color_set_rgba", colour, 1.0, 1.0, 1.0, 1.0)
    filled = fill_node(scenes.as_pixels(scenes.rooms()), x=50, y=40, match="boundary").render(RGB)
    assert filled[[40, 5], [50, 5]].tolist() == [[0] * 3, [255] * 3]


@pytest.mark.parametrize("kind, warns", [(np.uint8, True), (np.uint16, True), (np.float32, False)])
@pytest.mark.parametrize("properties", [{"color": "rgb(240,130,40)"}, {"color": "rgba(0,0,255,1)", "mode": "behind"},
                                        {"boundary_color": "rgb(240,130,40)", "match": "boundary"}], ids=str)
def test_a_colour_that_the_picture_cannot_hold_warns(kind, warns, properties):
    node = fill_node(scenes.as_pixels(scenes.rooms(), 3, kind), **properties)
    node.render(RGB), node.render(RGB)
    assert ["color: rgb(" in warning and "#rrggbb" in warning for warning in take_warnings()] == [True] * warns
