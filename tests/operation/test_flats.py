"""spanfill:flats: what a colourist may count on."""

import functools

import cv2
import numpy as np
import pytest
from PIL import Image
from scipy import ndimage

from support import drawings, scenes
from support.drawings import PAGES
from support.libgegl import Buffer, Node, flats_node, floods, take_warnings
from support.paths import ROOT, gegl_command

RGBA = "R'G'B'A u8"
RED, GREEN, BLUE = 0xff0000ff, 0x00ff00ff, 0x0000ffff
ROOMS = scenes.rooms()
FIRST, SECOND, OUTSIDE = (scenes.connected(ROOMS, *at) for at in ((50, 40), (150, 100), (0, 0)))


def numbers(pixels):
    return np.ascontiguousarray(pixels).view(">u4")[..., 0]


def flats(lines, **properties):
    """Each pixel's colour as 0xrrggbbaa."""
    if isinstance(lines, np.ndarray) and lines.dtype == bool:
        lines = scenes.as_pixels(lines, 1)
    return numbers(flats_node(lines, output="flats", **properties).render(RGBA))


@functools.cache
def page(name):
    """Its paper, its regions, and a hint in the middle of each that is worth a click."""
    paper = drawings.colouring_page(name) if isinstance(name, str) else drawings.doodle(name)
    # No one could tell whether a pinhole joins two regions.
    paper = ndimage.binary_opening(np.pad(paper, 3, "edge"), iterations=2)[3:-3, 3:-3]
    labels, count = ndimage.label(paper)
    depth = ndimage.distance_transform_edt(np.pad(paper, 1))[1:-1, 1:-1]
    middles = ndimage.maximum_position(depth, labels, range(1, count + 1))
    return paper, labels, [(x, y, labels[y, x]) for y, x in middles if depth[y, x] > 4]


def mistakes(name, lines, hints, scale=1):
    _, labels, middles = page(name)
    text = ";".join(f"{x * scale},{y * scale}:#{label:06x}" for x, y, label in hints)
    judged = np.isin(labels, [label for *_, label in middles])
    wrong = judged & (flats(lines, hints=text)[::scale, ::scale] >> 8 != labels)
    return wrong, wrong.sum() / judged.sum()


def share_right(name, lines, scale=1):
    return 1 - mistakes(name, lines, page(name)[2], scale)[1]


@pytest.mark.parametrize("name", [*PAGES, 300, 301, 302, 303])
def test_a_hint_in_each_closed_region_is_enough(name):
    assert share_right(name, page(name)[0]) >= 0.998


def clicks(name):
    """Clicks on the five worst mistakes in each round, until 99.5% of a page with gaps is right."""
    paper, labels, middles = page(name)
    lines, hints = drawings.cut_page(paper, 14, 1), []
    wrong, share = paper, 1
    while share > 0.005:
        assert len(hints) <= len(middles) + 20
        patches, _ = ndimage.label(wrong)
        depth = cv2.distanceTransform(np.pad(wrong, 1).astype(np.uint8), cv2.DIST_L2, 0)[1:-1, 1:-1]
        for patch in np.argsort(-np.bincount(patches.ravel())[1:])[:5] + 1:
            y, x = np.unravel_index(np.argmax(depth * (patches == patch)), depth.shape)
            hints.append((x, y, labels[y, x]))
        wrong, share = mistakes(name, lines, hints)
    return len(hints)


@pytest.mark.parametrize("names", [PAGES, range(300, 304)], ids=["colouring pages", "doodles"])
@pytest.mark.slow
def test_gaps_cost_no_more_than_a_click_for_each_region(names):
    needed, regions = sum(map(clicks, names)), sum(len(page(name)[2]) for name in names)
    print(f"flats: {needed} clicks for {regions} regions")
    assert needed <= regions


@pytest.mark.parametrize("names", [PAGES, range(300, 304)], ids=["colouring pages", "doodles"])
@pytest.mark.slow
def test_score_without_hints(names):
    wrong, made, regions = [], 0, 0
    for paper, labels, _ in map(page, names):
        found, numbered = np.unique(flats(drawings.cut_page(paper, 14, 1)), return_inverse=True)
        votes = np.zeros((len(found), labels.max() + 1))
        np.add.at(votes, (numbered.reshape(paper.shape)[paper], labels[paper]), 1)
        wrong.append(1 - votes.max(1).sum() / paper.sum())
        made, regions = made + len(found), regions + labels.max()
    print(f"flats without hints: {np.mean(wrong):.2%} wrong, in {made} regions for {regions}")
    assert np.mean(wrong) <= 0.02 and made <= 1.6 * regions


def tinted(paper, ink, ground):
    share = ndimage.gaussian_filter(1.0 - paper, 0.6)[..., None]
    return (share * ink + (1 - share) * ground).round().astype(np.uint8)


MEDIA = {
    "transparent": lambda paper: tinted(paper, (0, 0, 0, 255), (0, 0, 0, 0)),
    "white on transparent": lambda paper: tinted(paper, (255, 255, 255, 255), (255, 255, 255, 0)),
    "yellow ink": lambda paper: tinted(paper, (250, 220, 40), (255, 255, 255)),
    "pale blue pencil": lambda paper: tinted(paper, (170, 210, 250), (250, 250, 250)),
    "red paper": lambda paper: tinted(paper, (20, 10, 10), (220, 40, 30)),
    "chalk": lambda paper: tinted(paper, (240, 240, 240), (25, 40, 30)),
}


@pytest.mark.parametrize("medium", MEDIA)
def test_ink_is_told_from_paper(medium):
    assert share_right(300, MEDIA[medium](page(300)[0])) >= 0.99


def test_a_photo_with_a_shadow():
    assert share_right(300, drawings.photographed(page(300)[0], 1), 2) >= 0.99
    assert len(np.unique(flats(drawings.photographed(np.ones((400, 400), bool), 1)))) == 1


def test_a_faint_line_counts():
    lines = scenes.as_pixels(ROOMS, 1)
    lines[21:60, 30] = 205
    result = flats(lines, hints="25,40:red;78,40:blue;5,5:lime")
    assert (result[21:60, 21:30] == RED).all() and (result[21:60, 31:80] == BLUE).all()


def test_every_pixel_has_a_hints_colour_and_no_speck():
    grey = drawings.pencil(1)
    hints = [(x, y) for x in range(30, 400, 85) for y in range(30, 400, 85)]
    result = flats(grey, hints=";".join(f"{x},{y}:#{i + 1:06x}" for i, (x, y) in enumerate(hints)))
    assert set(np.unique(result)) <= {(i + 1) << 8 | 255 for i in range(len(hints))}
    assert all(ndimage.label(result == colour, np.ones((3, 3)))[1] == 1 for colour in np.unique(result))


@pytest.mark.parametrize("width", [2, 5, 12, 31])
def test_flats_meet_under_the_middle_of_the_line(width):
    ring = cv2.circle(np.full((300, 300), 255, np.uint8), (150, 150), 90, 0, width, cv2.LINE_AA)
    inner = flats(ring, hints="150,150:red;5,5:blue") == RED
    radius = np.hypot(*np.ogrid[-150:150, -150:150])
    assert radius[inner].max() < 91.6 and radius[~inner].min() > 88.4


@pytest.mark.parametrize("gap", [4, 20, 60])
@pytest.mark.parametrize("turn", [0, 20, 45, 70])
def test_a_gap_is_crossed_by_a_straight_cut(gap, turn):
    ys, xs = np.ogrid[-150:150, -150:150]
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))
    across, along = xs * cos + ys * sin, ys * cos - xs * sin
    paper = (np.abs(across) > 1.5) | (np.abs(along) < gap / 2)
    result = flats(paper, hints=f"{150 + int(12 * cos)},{150 + int(12 * sin)}:red;"
                                f"{150 - int(110 * cos)},{150 - int(110 * sin)}:blue")
    assert (result[across > 2.5] == RED).all() and (result[across < -2.5] == BLUE).all()


@pytest.mark.parametrize("corner", ["5,5", "634,5", "5,474", "634,474"])
def test_a_hint_in_a_corner_holds_the_background_against_gaps(corner):
    result = flats(np.array(Image.open(ROOT / "data/sample.png")), hints=f"{corner}:blue;230,200:red;530,215:lime")
    assert (result[[0, -1]] == BLUE).all() and (result[:, [0, -1]] == BLUE).all()


def test_none_is_transparent():
    result = flats(ROOMS, hints="5,5:none;50,40:red;150,100:red")
    assert not result[OUTSIDE].any() and (result[FIRST | SECOND] == RED).all()


@pytest.mark.parametrize("others", ["", "5,140:blue;"])
def test_a_stroke_that_strays_does_not_take_the_neighbour(others):
    result = flats(ROOMS, hints=others + "30,40,60,45,85,40:red", unhinted="empty")
    assert (result[FIRST] == RED).all() and (result[OUTSIDE] == (BLUE if others else 0)).all()


def test_a_stroke_takes_each_strand_that_it_crosses():
    paper = np.ones((100, 200), bool)
    paper[:, 100:160:10] = False
    result = flats(paper, hints="5,50,146,50:red", unhinted="empty")
    assert (result[:, :149] == RED).all() and not result[:, 152:].any()


@pytest.mark.parametrize("x", [79, 80, 81, 82])
def test_a_dot_on_a_line_does_not_take_the_neighbour(x):
    paper = ROOMS.copy()
    paper[20:61, 79:83] = False
    result = flats(paper, hints=f"5,140:blue;{x},40:red", unhinted="empty")
    assert (result[OUTSIDE & paper] == BLUE).all() and (result[FIRST & paper] == RED).all()
    assert not (flats(paper, hints=f"5,140:blue;30,40:lime;{x},40:red") == RED).any()


@pytest.mark.parametrize("necks, cut", [((40, 16), 200), ((16, 40), 100), ((60, 50), 200)])
def test_two_colours_divide_a_room_at_its_narrowest(necks, cut):
    xs, ys = np.arange(300), np.abs(np.arange(-50, 50))[:, None]
    paper = ys < np.minimum(45, np.minimum(necks[0] / 2 + np.abs(xs - 100), necks[1] / 2 + np.abs(xs - 200)))
    result = flats(paper, hints="10,50:red;290,50:blue")
    assert (result[:, :cut - 2][paper[:, :cut - 2]] == RED).all()
    assert (result[:, cut + 2:][paper[:, cut + 2:]] == BLUE).all()


def face_with_an_eye():
    paper = np.ones((300, 400), np.uint8)
    cv2.circle(paper, (200, 150), 140, 0, 3)
    cv2.ellipse(paper, (200, 130), (45, 25), 0, 0, 360, 0, 3)
    return paper > 0


@pytest.mark.parametrize("hints", ["90,130,310,130:red;215,140:#0000ff", "215,140:#0000ff;90,130,310,130:red",
                                   "90,130,310,130:red;190,142,215,142:#0000ff",
                                   "90,130,310,130:red;200,112,200,200,200,297,30,297,30,200:#0000ff"])
def test_a_stroke_that_crosses_an_eye_does_not_divide_it(hints):
    paper = face_with_an_eye()
    assert (flats(paper, hints="90,130,310,130:red;5,5:#0000ff")[scenes.connected(paper, 200, 130)] == RED).all()
    result = flats(paper, hints=hints)
    assert (result[scenes.connected(paper, 200, 130)] == BLUE).all() and result[130, 100] == RED


def inside(*corners):
    """The pixels that are clearly inside a convex loop, and those that are clearly outside it."""
    loop = np.array(corners, np.float32)
    depth = np.array([[cv2.pointPolygonTest(loop, (x, y), True) for x in range(200)] for y in range(150)])
    return depth > 0.01, depth < -0.01


@pytest.mark.parametrize("corners", [[(30, 30), (170, 50), (100, 140)], [(-50, -20), (90, -5), (70, 300), (-9, 90)]])
@pytest.mark.parametrize("unhinted", ["spread", "empty"])
@pytest.mark.parametrize("name, colour", [("#00ff00", GREEN), ("none", 0)])
def test_an_area_colours_just_what_it_encloses(corners, unhinted, name, colour):
    dots = "50,40:red;150,100:#0000ff"
    area = f"area({','.join(f'{x},{y}' for x, y in corners)}):{name}"
    within, without = inside(*corners)
    for hints in f"{dots};{area}", f"{area}\n{dots}":
        result = flats(ROOMS, hints=hints, unhinted=unhinted)
        assert (result[within] == colour).all()
        assert (result[without & FIRST] == RED).all() and (result[without & SECOND] == BLUE).all()
        assert np.array_equal(result[without], flats(ROOMS, hints=dots, unhinted=unhinted)[without])


def test_the_later_of_two_areas_is_on_top_wherever_the_picture_is():
    expected = np.zeros(ROOMS.shape, np.uint32)
    expected[10:100, 10:100], expected[30:60, 40:160], expected[40:50, 50:60] = RED, BLUE, RED
    hints = "area(0,30,90,30,90,120,0,120):red;area((30,50),(150,50),(150,80),(30,80)):#0000ff;" \
            "area(40,60,50,60,50,70,40,70):red"
    assert np.array_equal(flats(Buffer(scenes.as_pixels(ROOMS), origin=(-10, 20)), hints=hints, unhinted="empty"),
                          expected)


@pytest.mark.parametrize("text", ["area(1,1,9,9):red", "area(1,1,9,9,1,9:red", "area(1,1,9,9,1,9)", "area(:red"])
def test_a_bad_area_is_named(text):
    flats(ROOMS, hints=text)
    [warning] = take_warnings()
    assert "is not an area" in warning


def test_hints_on_a_blank_page_each_take_what_is_nearest():
    points = np.random.default_rng(1).integers(0, 300, (40, 2))
    result = flats(np.ones((300, 300), bool), hints=";".join(f"{x},{y}:#{i:06x}" for i, (x, y) in enumerate(points)))
    ys, xs = np.ogrid[:300, :300]
    distances = (xs[..., None] - points[:, 0]) ** 2 + (ys[..., None] - points[:, 1]) ** 2
    assert np.array_equal(np.take_along_axis(distances, result[..., None].astype(int) >> 8, 2)[..., 0],
                          distances.min(2))


@pytest.mark.parametrize("unhinted", ["spread", "empty", "distinct"])
def test_moving_the_picture_or_shuffling_the_hints_changes_nothing(unhinted):
    paper = np.pad(drawings.cut_page(drawings.doodle(5, 500), 10, 1), 2)
    rng = np.random.default_rng(1)
    hints = [(x, y, f"#{rng.integers(1, 6) * 0x2a1f13:06x}") for y, x in rng.permutation(np.argwhere(paper))[:40]]

    def run(lines, left, top):
        return flats(lines, unhinted=unhinted, hints=";".join(f"{x + left},{y + top}:{c}" for x, y, c in hints))

    first = run(paper, 0, 0)
    hints.reverse()
    assert np.array_equal(run(Buffer(scenes.as_pixels(paper), origin=(-1001, 37)), -1001, 37), first)
    if unhinted != "distinct":
        here, there = (run(np.pad(paper, ((top, 90 - top), (left, 90 - left)), constant_values=True), left, top)
                       [top:top + 504, left:left + 504] for left, top in ((45, 21), (30, 52)))
        assert np.array_equal(here, there)


def test_the_later_of_two_hints_on_a_pixel_counts():
    assert (flats(ROOMS, hints="50,40:red;50,40:blue")[FIRST] == BLUE).all()


def test_what_has_no_hint():
    def colours(**properties):
        result = flats(ROOMS, **properties)
        return [np.unique(result[part]).tolist() for part in (FIRST, SECOND, OUTSIDE)]

    assert colours(hints="50,40:red") == [[RED]] * 3
    assert colours(hints="50,40:red", unhinted="empty") == [[RED], [0], [0]]
    [first], [second], [outside] = colours(hints="50,40:red", unhinted="distinct")
    assert first == RED and len({first, second, outside}) == 3
    assert colours() == colours(unhinted="distinct")


def test_distinct_colours_are_unique_and_unlike_their_neighbours():
    result = flats(page(300)[0])
    assert all(ndimage.label(result == colour, np.ones((3, 3)))[1] == 1 for colour in np.unique(result))
    pixels = result.view(np.uint8).reshape(*result.shape, 4).astype(int)
    for axis in 0, 1:
        steps = np.abs(np.diff(pixels, axis=axis)).max(2)
        assert steps[steps > 0].min() >= 60


def test_more_detail_gives_more_regions():
    counts = [len(np.unique(flats(drawings.pencil(2), detail=detail))) for detail in (0, 0.25, 0.5, 0.75, 1)]
    assert counts == sorted(set(counts))


@pytest.mark.parametrize("ink, paper", [((0, 0, 0), (255, 255, 255)), ((20, 40, 140), (250, 240, 210)),
                                        ((240, 240, 240), (20, 20, 40)), ((20, 40, 140, 255), (20, 40, 140, 0))])
def test_the_picture_has_no_rim(ink, paper):
    result = flats_node(drawings.star(1, paper, paper, ink), hints="128,128:#c81e1e;3,3:#5aa0dc").render(RGBA)
    ideal = drawings.star(1, (90, 160, 220), (200, 30, 30), ink[:3])
    assert drawings.rim_error(result[..., :3], drawings.star(1, (90, 160, 220), (0, 0, 0), ink[:3]), ideal) <= 1
    assert np.array_equal(result[[128, 3], [128, 3]], [(200, 30, 30, 255), (90, 160, 220, 255)])


def test_the_picture_keeps_its_lines_where_the_flats_are_transparent():
    lines = drawings.star(1, (255,) * 3, (255,) * 3, (0, 0, 0))
    result = flats_node(lines, hints="3,3:none", unhinted="empty").render(RGBA)
    assert np.abs(result[..., 3] - (255 - lines[..., 0].astype(int))).max() <= 1
    assert not result[result[..., 3] > 0][:, :3].any()


@pytest.mark.parametrize("name", ["Y' u8", "Y u16", "Y'A u16", "R'G'B' u16", "RGB float", "R'G'B'A float", "RGBA half",
                                  "RaGaBaA float", "R~G~B~ u16@ProPhoto"])
@pytest.mark.parametrize("output", ["picture", "flats"])
def test_formats(name, output):
    lines = Buffer(Buffer(scenes.as_pixels(ROOMS)).get(name), name, (-70, -33))
    result = flats_node(lines, hints="-20,7:#f08228;-65,0:#102030", output=output).render(RGBA)
    assert (result[FIRST] == (240, 130, 40, 255)).all() and (result[OUTSIDE] == (16, 32, 48, 255)).all()
    assert result[~ROOMS][:, :3].any() == (output == "flats")


def test_scribbles_are_hints_and_the_text_overrides_them():
    drawn = np.zeros((120, 170, 4), np.uint8)
    cv2.line(drawn, (20, 30), (74, 30), (255, 0, 0, 255), 3)
    cv2.circle(drawn, (140, 90), 4, (0, 255, 0, 255), -1)
    drawn[100:, :30] = 0, 0, 255, 60
    scribbles = Buffer(drawn, origin=(10, 10))
    result = flats(ROOMS, drawn=scribbles, unhinted="empty")
    assert (result[FIRST] == RED).all() and (result[SECOND] == GREEN).all() and not result[OUTSIDE].any()
    assert (flats(ROOMS, drawn=scribbles, hints="40,40:blue")[FIRST] == BLUE).all()


def test_last_frames_smoothed_flats_snap_to_the_new_lines():
    old = np.roll(drawings.star(1, (0, 0, 255), (255, 0, 0), (255, 0, 0), 1), (3, -2), (0, 1))
    shares = drawings.star_shares(1)
    result = flats(drawings.star(1, (255,) * 3, (255,) * 3, (0, 0, 0)), drawn=old)
    assert (result[shares[..., 1] > 0.9] == RED).all() and (result[shares[..., 0] > 0.9] == BLUE).all()


def test_the_page_is_analysed_once_until_its_lines_change():
    lines, drawn = Buffer(scenes.as_pixels(ROOMS)), Buffer(np.zeros((150, 200, 4), np.uint8))
    node = flats_node(lines, drawn, hints="50,40:red", unhinted="empty")
    node.render(RGBA)
    node.set(hints="50,40:blue", detail=0.4, output="flats")
    drawn.set(np.array([[(0, 255, 0, 255)]], np.uint8), (150, 100))
    assert numbers(node.render(RGBA))[[40, 100, 5], [50, 150, 5]].tolist() == [BLUE, GREEN, 0]
    assert len(floods("analysed:")) == 1
    lines.set(np.full((50, 70, 3), 255, np.uint8), (15, 15))
    assert numbers(node.render(RGBA))[5, 5] == BLUE


@pytest.mark.parametrize("text", [" 50 , 40 : Red ;; ", "(50,40):#f00", "(40,40),(60,40):rgb(255, 0, 0)",
                                  "50.0,40.00:red", "\ufeff5,5:none\r\n50,40:red\r\n", "5,5:none\r50,40:red",
                                  "40,40,\n60,40:\nrgb(255,\n0, 0)\n\n5,5:none"])
def test_hints_as_people_write_them(text):
    assert np.array_equal(flats(ROOMS, hints=text, unhinted="empty")[ROOMS], (FIRST * RED)[ROOMS])


@pytest.mark.parametrize("text, words", [
    ("50,40", '"50,40" is not a hint'), ("50:red", '"50:red" is not a hint'), ("1,2,3:red", "is not a hint"),
    ("1.5,2:red", "whole numbers"), ("1,2:", '"1,2:" is not a hint'), ("1,2:reddish", '"reddish" is not a colour'),
    ("1,2:red 3,4:blue", "is not a colour"), ("1,99999999999:red", "is not a hint"),
    ("200,0:red", "hints: the point 200,0 is outside the picture: x must be from 0 to 199"),
    ("1,1,5,-2147483648:red", "is outside"), ("0,0,199,0," * 50000 + "0,0:red", "16777216 pixels of stroke"),
    ("0,0," * 1000000 + "0,0:red", "1000000 points"),
], ids=lambda value: value[:20])
def test_bad_hints_warn_once_and_pass_the_input_through(text, words):
    pixels = scenes.as_pixels(ROOMS)
    node = flats_node(pixels, hints=text)
    assert np.array_equal(np.vstack([node.render("R'G'B' u8", (0, y, 200, 75)) for y in (0, 75)]), pixels)
    [warning] = take_warnings()
    assert words in warning


def test_a_photograph_is_too_many_hints():
    flats(np.ones((600, 600), bool),
          drawn=np.random.default_rng(1).integers(0, 256, (300, 300, 3), np.uint8).repeat(2, 0).repeat(2, 1))
    assert "65536 colours" in take_warnings()[0]


def test_a_page_past_the_limit_passes_through():
    source = Node("gegl:crop", width=40000, height=40000).connect("input", Node("gegl:color", value="blue"))
    assert (flats_node(source).render("R'G'B' u8", (0, 0, 9, 9)) == (0, 0, 255)).all()
    assert "too large at 40000x40000" in take_warnings()[0]


@pytest.mark.parametrize("kind", ["blank", "black", "clear", "noise", "specks", "one pixel", "one row", "nan"])
def test_pages_without_lines_get_the_hints_colour(kind):
    rng = np.random.default_rng(1)
    lines = {"blank": np.full((300, 300), 255, np.uint8), "black": np.zeros((300, 300), np.uint8),
             "clear": np.zeros((300, 300, 4), np.uint8), "noise": rng.integers(0, 256, (900, 900, 3), np.uint8),
             "specks": scenes.as_pixels(rng.random((900, 900)) < 0.7), "one pixel": np.zeros((1, 1), np.uint8),
             "one row": scenes.as_pixels(rng.random((1, 900)) < 0.9), "nan": np.full((9, 9), np.nan, np.float32)}[kind]
    assert (flats(lines, hints="0,0:red") == RED).all()


@pytest.mark.parametrize("mode", ["L", "P", "RGB"])
def test_a_chain_and_a_graph(tmp_path, mode):
    Image.fromarray(scenes.as_pixels(ROOMS)).convert(mode).save(tmp_path / "in.png")
    Image.fromarray(np.uint8(SECOND[..., None] * (0, 255, 0, 255))).save(tmp_path / "hints.png")
    (tmp_path / "graph.xml").write_text("""<gegl><spanfill:flats-aux hints='50,40:#f00' unhinted='empty' output='flats'>
        <gegl:load path='hints.png'/></spanfill:flats-aux><gegl:load path='in.png'/></gegl>""")
    said = gegl_command("graph.xml", "-o", "graph.png", cwd=tmp_path)
    said += gegl_command("in.png", "-o", "chain.png", "--", "spanfill:flats", "hints=50,40:red;5,5:none;150,100:lime",
                         cwd=tmp_path, GEGL_THREADS="3", GEGL_TILE_SIZE="48x40")
    for name in "graph.png", "chain.png":
        result = numbers(np.array(Image.open(tmp_path / name)))
        assert (result[FIRST] == RED).all() and (result[SECOND] == GREEN).all() and not (result[OUTSIDE] & 255).any()
    assert "spanfill" not in said
