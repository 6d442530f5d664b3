"""Installing, outside the checkout and as a user who is not root."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from support import paths, scenes
from support.locales import compile_locale, threshold_label
from support.paths import GIMP_PROFILE, GIMP_VERSION, ROOT, run, sources

NOBODY = 65534
SAMPLE = np.array(Image.open(ROOT / "data/sample.png"))
EXPECTED = np.where(scenes.connected(scenes.near(SAMPLE, 260, 255, 15), 260, 255)[..., None], (255, 0, 0), SAMPLE)
BATCH = {
    2: ["""(let* ((image (car (gimp-file-load 1 "sample.png" "sample.png")))
                  (layer (car (gimp-image-get-active-layer image))))
             (plug-in-flood-fill 1 image layer 260 255 "red" "auto" 15 4)
             (gimp-file-save 1 image layer "by-gimp.png" "by-gimp.png"))""", "-b", "(gimp-quit 0)"],
    3: ["""(let ((image (car (gimp-file-load 1 "sample.png"))))
             (plug-in-flood-fill 1 image (car (gimp-image-get-layers image)) 260 255 "red" "auto" 15 4)
             (gimp-file-save 1 image "by-gimp.png"))""", "--quit"]}[GIMP_VERSION]


class User:
    """Has a new HOME, with a clone of the project as it is now."""

    def __init__(self, home):
        self.home, self.clone = home, home / "span fill"
        for source in sources():
            (home / "origin" / source).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / source, home / "origin" / source)
        shutil.copy(ROOT / "data/sample.png", home)
        self.identity = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.geteuid() == 0 else {}
        if self.identity:
            run("chown", "-R", f"{NOBODY}:{NOBODY}", home)
        self.run("sh", "-ec", "git init; git add .; git -c user.name=test -c user.email=test commit -m test",
                 cwd=home / "origin")
        self.run("git", "clone", f"file://{home}/origin", self.clone)

    def run(self, *command, cwd=None, **variables):
        return run(*command, cwd=cwd or self.home, **self.identity,
                   env=paths.environment(self.home, PATH="/usr/bin:/bin", **variables))

    def read(self, name):
        return np.array(Image.open(self.home / name).convert("RGB"))

    def check_gegl(self, **variables):
        self.run("gegl", "sample.png", "-o", "by-gegl.png", "--", "spanfill:flood-fill", "x=260", "y=255", "color=red",
                 **variables)
        assert np.array_equal(self.read("by-gegl.png"), EXPECTED)

    def check_command(self, prefix, manual):
        prefix = self.home / prefix
        self.run(prefix / "bin/spanfill", "fill", "x=260", "y=255", "color=red", "sample.png", "-o", "c.png")
        assert np.array_equal(self.read("c.png"), EXPECTED) and (prefix / "share/man/man1" / manual).exists()

    def check_gimp(self, **variables):
        self.run("gimp-console", "--batch-interpreter", "plug-in-script-fu-eval", "-b", *BATCH, **variables)
        assert np.array_equal(self.read("by-gimp.png"), EXPECTED)
        (self.home / "by-gimp.png").unlink()


@pytest.fixture
def user():
    with tempfile.TemporaryDirectory(prefix="spanfill-user-") as home:
        yield User(Path(home))


@pytest.mark.slow
def test_quickstart_and_uninstall(user):
    quickstart = user.clone / "scripts/quickstart"
    said = user.run(quickstart, CFLAGS="-O0")  # which halves the time; the package is built as it is released
    assert str(user.home / "sample-filled.png") in said and "Filters > Render > Flood Fill" in said
    assert (user.home / GIMP_PROFILE / "gradients").is_dir()
    assert user.read("sample-filled.png")[[300, 5], [200, 5]].tolist() == [[240, 130, 40], [255] * 3]

    user.run(quickstart, "sample.png", 260, 255, "color=red", "edge=hard")
    assert np.array_equal(user.read("sample-filled-2.png"), EXPECTED)
    (user.home / "text.png").write_text("not a picture")
    for arguments, words in ((("sample.png", 900, 0), "outside the picture"), (("nothing.png", 1, 1), "cannot read"),
                             (("sample.png", 1), "whole numbers"), (("text.png", 5, 5), "could not fill"),
                             (("sample.png", 1, 1, "colr=red"), 'no option "colr"'),
                             (("sample.png", 1, 1, "threshold=999"), "0.0..765.0")):
        with pytest.raises(AssertionError, match=words):
            user.run(quickstart, *arguments)
    assert len(list(user.home.glob("*-filled*"))) == 2

    user.check_gegl()
    user.check_command(".local", "spanfill.1")
    user.check_gimp()
    (user.home / ".local/share/gegl-0.4/plug-ins/spanfill.so").unlink()
    user.check_gimp()
    user.run(user.clone / "scripts/install")
    user.run(user.clone / "scripts/uninstall")
    assert not [path for top in (".local", ".config") for name in ("*spanfill*", "flood-fill")
                for path in (user.home / top).rglob(name)]


def test_without_apt_all_that_is_missing_is_named_at_once(tmp_path):
    for tool in "dirname", "sed":
        (tmp_path / tool).symlink_to(shutil.which(tool))
    with pytest.raises(AssertionError, match="please install: cc; meson; .* gegl-0.4; gimp-console; "
                                             "the development files of gimpui-3.0 or gimpui-2.0; then"):
        run(ROOT / "scripts/quickstart", cwd=tmp_path, env=paths.environment(tmp_path, PATH=str(tmp_path)))


@pytest.mark.slow
def test_the_package(user):
    user.run("dpkg-buildpackage", "-b", "--no-sign", cwd=user.clone.rename(user.home / "spanfill"))
    [package] = user.home.glob("gimp-spanfill_*.deb")
    user.run("lintian", "--fail-on", "error", package)
    user.run("dpkg-deb", "-x", package, "unpacked")
    shutil.rmtree(user.home / "spanfill")

    def unpacked(library, variable):
        system = run("pkg-config", "--variable", variable, library).strip()
        return f"{user.home}/unpacked{system}", system

    user.check_gegl(GEGL_PATH=":".join(unpacked("gegl-0.4", "pluginsdir")))
    profile = user.home / GIMP_PROFILE
    user.run("mkdir", "-p", profile)
    folders = ":".join(folder + "/plug-ins" for folder in unpacked(f"gimp-{GIMP_VERSION}.0", "gimplibdir"))
    (profile / "gimprc").write_text(f'(plug-in-path "{folders}")')
    user.check_gimp()
    user.check_command("unpacked/usr", "spanfill.1.gz")
    assert list(user.home.glob("unpacked/usr/share/metainfo/*.xml"))


def test_the_operation_installs_alone_under_a_prefix(tmp_path):
    libraries = tmp_path / "pkgconfig"
    libraries.mkdir()
    for folder in run("pkg-config", "--variable", "pc_path", "pkg-config").strip().split(":"):
        subprocess.run(f"cp -n {folder}/*.pc .; rm -f gimp* vips*", shell=True, cwd=libraries,
                       stderr=subprocess.DEVNULL)
    build, prefix = tmp_path / "build", tmp_path / "prefix"
    run("meson", "setup", build, ROOT, "--prefix", prefix, "-Doptimization=0",
        env={**os.environ, "PKG_CONFIG_LIBDIR": str(libraries)})
    run("meson", "install", "-C", build)
    assert sorted(path.name for path in prefix.rglob("*") if path.is_file()) == ["spanfill.mo"] * 3 + ["spanfill.so"]

    variables = paths.environment(tmp_path, GEGL_PATH=str(next(prefix.rglob("gegl-0.4"))),
                                  **compile_locale("de_DE"))
    assert threshold_label(variables) == "Schwellwert"
    assert "<Image>/Filters/Render" in run("gegl", "--info", "spanfill:flood-fill", env=variables)
