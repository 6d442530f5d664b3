"""The manual says what the product does, and its recipes run."""

import os
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageSequence
from scipy import ndimage

from support import paths, scenes
from support.gimp import NONINTERACTIVE
from support.libgegl import ALGORITHMS
from support.paths import ROOT, run, sources

SAMPLE = np.array(Image.open(ROOT / "data/sample.png"))
GREY_PROFILE = Path("/usr/share/color/icc/ghostscript/sgray.icc")
ORANGE, BODY, FIN, WATER = [240, 130, 40], (300, 200), (90, 320), (5, 5)


def documented(page):
    """The rows that have a name, its values, its default and its meaning."""
    rows = re.findall(r"^\| `([a-z-]+)` \| ([^|]+) \|([^|]*)\| [^|]+ \|$", (ROOT / "docs" / page).read_text(), re.M)
    return {name: (values.replace("`", ""), default.strip("` ")) for name, values, default in rows}


@pytest.mark.parametrize("procedure, operation, pages", [
    ("full", "flood-fill", ["properties.md", "scripting.md"]), ("flats", "flats", ["flats.md"])])
def test_the_reference_is_in_step(gimp, procedure, operation, pages):
    """The Procedure Browser's help is made from the properties themselves."""
    text = gimp.procedural_db_proc_info(f"plug-in-flood-fill-{procedure}")[1]
    wording = {"true|false": "boolean", "-2147483648..2147483647": "integer", '""': "", "#000000ff": "black",
               "NAME": "name"}

    def reword(value):
        value = "colour" if value.startswith("#rrggbb") else "text" if ";" in value else wording.get(value, value)
        return value.replace("..", " to ").replace(".0", "").replace("|", ", ")

    actual = {name: (reword(values), reword(default))
              for name, values, default in re.findall(r"^([a-z-]+)=(\S+) \[(\S+)\]", text, re.M)}
    assert {name: row for page in pages for name, row in documented(page).items()} == actual
    of_the_plug_in = [*documented("scripting.md"), "lines", "lift-lines", "from"]
    properties = [name for name in documented(pages[0]) if name not in of_the_plug_in]
    for form in "", "-aux":
        listing = paths.gegl_command("--info", f"spanfill:{operation}{form}").partition("Properties:")[2]
        assert re.findall(r"^([a-z-]+) +\[", listing, re.M) == [*properties, "follow-translate"] + ["aux-is"] * (
            operation + form == "flats-aux")
    assert documented("properties.md")["algorithm"][0].split(", ") == ALGORITHMS


@pytest.mark.parametrize("page", sources("*.md"))
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", (ROOT / page).read_text()):
        path = (ROOT / page).parent / target if target else ROOT / page
        assert path.exists()
        heading = f"^#+ {anchor.replace('-', '.')}$"
        assert not anchor or re.search(heading, path.read_text().replace("'", ""), re.M | re.I)


def with_command():
    return paths.environment(paths.HOME, PATH=f"{paths.BUILD}/command:{os.environ['PATH']}")


def draw_ring(paper, metal, left=20):
    picture = Image.new("RGB", (120, 100), paper)
    ImageDraw.Draw(picture).ellipse((left, 10, left + 80, 90), outline=metal, width=20)
    return picture


def save_frames(path, first, *others):
    first.save(path, save_all=True, append_images=others, duration=[70, 250], loop=0)


@pytest.fixture(scope="module")
def kitchen(tmp_path_factory):
    folder = tmp_path_factory.mktemp("recipes")
    shutil.copy(ROOT / "data/sample.png", folder)
    (folder / "pages").mkdir()
    Image.fromarray(SAMPLE).save(folder / "pages/poisson d'été 1.png")
    Image.fromarray(SAMPLE).convert("L").save(folder / "pages/grün.png")
    Image.fromarray(SAMPLE[:50]).save(folder / "pages/a small one.png")
    Image.fromarray(SAMPLE).convert("L").save(folder / "pages/scan.png", icc_profile=GREY_PROFILE.read_bytes())
    poster = Image.fromarray(SAMPLE // 51 * 51)
    poster.save(folder / "pages/poster.GIF")
    poster.quantize().save(folder / "pages/indexed.png")
    poster.save(folder / "pages/page.tif")
    dotted = poster.copy()
    dotted.paste((0, 0, 0), (20, 20, 30, 30))
    save_frames(folder / "pages/film.gif", poster, dotted)
    save_frames(folder / "pages/two.tif", poster, dotted)
    (folder / "photos").mkdir()
    draw_ring("white", "goldenrod").save(folder / "photos/ring.jpg")
    draw_ring("black", "white").convert("L").save(folder / "mask.png")
    draw_ring("white", "black").rotate(8, Image.BILINEAR, expand=True).save(folder / "scan.tif")
    save_frames(folder / "walk.gif", draw_ring("white", "red", 2), draw_ring("white", "red", 36))
    blocks = re.findall(r"^```sh\n(.*?)^```", (ROOT / "docs/recipes.md").read_text(), re.M | re.S)
    blocks = [block for block in blocks if {2: "gimp-console", 3: "gimp -i"}[paths.GIMP_VERSION] not in block]
    said = "".join(run("sh", "-ec", block, cwd=folder, env=with_command()) for block in blocks)
    return folder, said


def read(path):
    return np.array(Image.open(path).convert("RGBA"))


@pytest.mark.parametrize("name", ["chain.png", "chain-8-bit.png", "graph.png", "filled/poisson d'été 1.png",
                                  "filled/grün.png", "batch/poisson d'été 1.png", "batch/grün.png",
                                  "filled/scan.png", "batch/scan.png", "filled/poster.GIF", "filled/indexed.png",
                                  "filled/page.tif"])
def test_recipes_that_fill_the_fish(kitchen, name):
    result = read(kitchen[0] / name)[..., :3]
    assert [result[at].tolist() for at in (BODY, FIN, WATER)] == [ORANGE, [255] * 3, [255] * 3]


@pytest.mark.parametrize("mode, profile", [("RGB", None), ("L", GREY_PROFILE)], ids=["sample", "grey-scan"])
def test_the_readmes_gegl_commands(tmp_path, mode, profile):
    (tmp_path / "data").mkdir()
    Image.fromarray(SAMPLE).convert(mode).save(tmp_path / "data/sample.png",
                                               icc_profile=profile and profile.read_bytes())
    for command in re.findall(r"^```sh\n(gegl .*?)^```", (ROOT / "README.md").read_text(), re.M | re.S):
        run("sh", "-ec", command, cwd=tmp_path, env=paths.environment(paths.HOME))
    for name, others in ("fish.png", [[255] * 3] * 2), ("flats.png", [[217, 69, 43], [63, 143, 196]]):
        assert [read(tmp_path / name)[at][:3].tolist() for at in (BODY, FIN, WATER)] == [ORANGE, *others]


def test_the_batches_name_the_page_that_is_too_small(kitchen):
    folder, said = kitchen
    assert "Could not fill pages/a small one.png" in said and not (folder / "filled/a small one.png").exists()
    assert said.count("The seed 230,200 is outside") >= 2
    assert "spanfill: pages/a small one.png: The seed" in said and "Some pages were left out" in said
    assert "spanfill-WARNING" not in said and not (folder / "batch/a small one.png").exists()
    assert "pages/film.gif,2," in (folder / "report.csv").read_text()


def test_removing_a_background(kitchen):
    assert [read(kitchen[0] / "cut-out.png")[at][3] for at in (BODY, FIN, WATER)] == [255, 255, 0]


def test_cutting_out_photos(kitchen):
    for name, hole in ("cut/ring.png", 0), ("shop/ring.png", 255):
        assert read(kitchen[0] / name)[50, [5, 30, 60], 3].tolist() == [0, 255, hole]


def test_whitening_the_border_of_a_scan(kitchen):
    before, after = (read(kitchen[0] / name)[..., 0] for name in ("scan.tif", "page.tif"))
    ring = np.hypot(*(np.indices(before.shape).T - np.array(before.shape) / 2).T) < 45
    assert before[0, 0] == 0 and after[~ring].min() > 240 and np.array_equal(after[ring], before[ring])


def test_filling_the_holes_in_a_mask(kitchen):
    assert np.array_equal(read(kitchen[0] / "solid.png")[..., 0] > 0,
                          ndimage.binary_fill_holes(read(kitchen[0] / "mask.png")[..., 0]))


def test_a_map_from_a_table(kitchen):
    assert [read(kitchen[0] / "map.png")[at][:3].tolist() for at in (BODY, FIN, WATER)] == [
        ORANGE, [217, 69, 43], [255] * 3]


def frames(path):
    return [(np.array(frame.convert("RGBA")), frame.info.get("duration"))
            for frame in ImageSequence.Iterator(Image.open(path))]


def test_clearing_a_gif(kitchen):
    assert [(pixels[50, [10, 110], 3].tolist(), time) for pixels, time in frames(kitchen[0] / "walk-clear.gif")] == [
        ([255, 0], 70), ([0, 255], 250)]


@pytest.mark.parametrize("name", ["filled/film.gif", "batch/film.gif", "filled/two.tif", "batch/two.tif"])
def test_the_batches_do_every_frame(kitchen, name):
    folder, said = kitchen
    if name == "filled/two.tif":
        assert "Could not fill pages/two.tif" in said and not (folder / name).exists()
        return
    found = frames(folder / name)
    assert [(pixels[BODY][:3].tolist(), pixels[25, 25, 0]) for pixels, _ in found] == [(ORANGE, 255), (ORANGE, 0)]
    assert name.endswith("tif") or [time for _, time in found] == [70, 250]


def test_painting_a_pattern(kitchen):
    patch = read(kitchen[0] / "patterned.png")[290:302, 200:212, :3]
    assert np.unique(patch.reshape(-1, 3), axis=0).tolist() == [ORANGE, [247, 200, 67]]


@pytest.mark.only_in_gimp(2)
def test_colouring_under_the_ink(kitchen, gimp):
    image = gimp.file_load(NONINTERACTIVE, kitchen[0] / "flats.xcf", "flats.xcf")
    ink, flats, _ = map(gimp.pixels, gimp.image_get_layers(image)[1])
    assert np.array_equal(ink, SAMPLE)
    assert [flats[at].tolist() for at in (BODY, FIN, WATER)] == [ORANGE + [255], [217, 69, 43, 255], [0] * 4]
    assert flats[120:145, 300:330, 3].all()
    assert np.abs(gimp.pixels(gimp.image_flatten(image))[:, :60].astype(int) - SAMPLE[:, :60]).max() <= 1


def test_a_reference_and_a_wall(kitchen):
    sheet = read(kitchen[0] / "sheet.png")[..., :3]
    assert [sheet[at].tolist() for at in (BODY, (250, 420), WATER)] == [ORANGE, [0, 0, 255], [0, 0, 255]]


def test_a_chain_a_graph_and_gimp_agree(tmp_path, gimp):
    (tmp_path / "graph.xml").write_text(f"""<gegl><spanfill:flood-fill x='230' y='200' threshold='20' color='#f08228'/>
        <gegl:load path='{ROOT}/data/sample.png'/></gegl>""")
    fill = "spanfill:flood-fill x=230 y=200 threshold=20 color=#f08228".split()
    said = paths.gegl_command("graph.xml", "-o", "graph.png", cwd=tmp_path)
    said += paths.gegl_command(ROOT / "data/sample.png", "-o", "chain.png", "--", *fill * 3, cwd=tmp_path)
    image, layer = gimp.open(SAMPLE)
    gimp.call("plug-in-flood-fill", NONINTERACTIVE, image, layer, 230, 200, tuple(ORANGE), "auto", 20, 4)
    expected = np.where(scenes.connected(scenes.near(SAMPLE, 230, 200, 20), 230, 200)[..., None], ORANGE, SAMPLE)
    for result in read(tmp_path / "graph.png"), read(tmp_path / "chain.png"), gimp.pixels(layer):
        assert np.array_equal(result[..., :3], expected)
    assert "spanfill" not in said
