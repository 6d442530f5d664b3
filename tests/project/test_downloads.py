"""The zip for Windows and the archive for Linux: what they hold, what they need, and the Linux installer."""

import re
import shutil

import numpy as np
import pytest
from PIL import Image

from support import paths, scenes
from support.paths import ROOT, run

pytestmark = pytest.mark.slow

VERSION = re.search(r"^  version: '(.*)'", (ROOT / "meson.build").read_text(), re.M)[1]
CATALOGUES = {f"locale/{language}/LC_MESSAGES/spanfill.mo" for language in ("de", "es", "fr")}
COMMON = {"README.txt", "COPYING.txt", "COPYING.LESSER.txt", *(f"files/{name}" for name in CATALOGUES)}
# What GIMP itself links to, and so brings along.
LIBRARIES = (r"lib(gimp(ui|base|color|widgets)?-3\.0|gegl-0\.4|babl-0\.1|(glib|gobject|gio|gmodule|gdk_pixbuf)-2\.0"
             r"|g[dt]k-3|cairo)")
FLATPAK = ".var/app/org.gimp.GIMP"


def unpack(folder, system, name, suffix):
    run(ROOT / "scripts/package", system)
    shutil.unpack_archive(ROOT / "dist" / (name + suffix), folder)
    assert [path.name for path in folder.iterdir()] == [name]
    return folder / name


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    return unpack(tmp_path_factory.mktemp("windows"), "windows", f"spanfill-{VERSION}-windows-x64", ".zip")


@pytest.fixture(scope="module")
def linux(tmp_path_factory):
    return unpack(tmp_path_factory.mktemp("téléchargé ici"), "linux", f"spanfill-{VERSION}-linux-x86_64", ".tar.gz")


def files_in(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


def test_what_the_zip_holds(windows):
    assert files_in(windows) == COMMON | {"install.cmd", "uninstall.cmd", "files/spanfill.dll", "files/flood-fill.exe"}
    for text in *windows.glob("*.cmd"), *windows.glob("*.txt"):
        assert text.read_bytes().isascii() and not re.search(rb"(?<!\r)\n", text.read_bytes())


@pytest.mark.parametrize("name, trait", [
    ("spanfill.dll", r"Name: gegl_module_query.*Name: gegl_module_register"), ("flood-fill.exe", "WINDOWS_GUI")])
def test_windows_needs_only_what_gimp_and_the_system_have(windows, name, trait):
    listing = run("llvm-readobj", "--file-headers", "--coff-imports", "--coff-exports", windows / "files" / name)
    imports = re.findall(r"Import {\s+Name: (\S+)", listing)
    assert "libgegl-0.4-0.dll" in imports and "MACHINE_AMD64" in listing and re.search(trait, listing, re.S)
    assert [dll for dll in imports
            if not re.fullmatch(rf"({LIBRARIES}-[02]|libintl-8|KERNEL32|api-ms-win-crt-[\w-]+)\.dll", dll)] == []


def test_what_the_archive_holds(linux):
    assert files_in(linux) == COMMON | {"install", "uninstall", "files/spanfill.so", "files/flood-fill"}


@pytest.mark.parametrize("name", ["spanfill.so", "flood-fill"])
def test_linux_needs_only_what_gimp_and_debian_12_have(linux, name):
    listing = run("llvm-readelf", "--dynamic", "--version-info", linux / "files" / name)
    needed = re.findall(r"\(NEEDED\).*\[(.*)\]", listing)
    assert "libgegl-0.4.so.0" in needed and not re.search("RPATH|RUNPATH", listing)
    assert [one for one in needed if not re.fullmatch(rf"({LIBRARIES}|lib[cm]|ld-linux-x86-64)\.so\.\d", one)] == []
    assert max(map(int, re.findall(r"GLIBC_2\.(\d+)", listing))) <= 36


def as_user(home, *command, **variables):
    return run(*command, cwd=home, env=paths.environment(home, **variables))


@pytest.mark.parametrize("profiles, data_folders", [
    ([".config/GIMP/3.0"], [".local/share"]),
    ([".config/GIMP/3.0", ".config/GIMP/3.2"], [".local/share"]),
    ([".config/GIMP/3.2"], [".local/share", f"{FLATPAK}/data"]),
    ([f"{FLATPAK}/config/GIMP/3.2"], [".local/share", f"{FLATPAK}/data"]),
], ids=["appimage", "two-versions", "flatpak", "flatpak-kept-apart"])
def test_installing_upgrading_and_uninstalling(linux, tmp_path, profiles, data_folders):
    home = tmp_path / "Zoë d'Arc"
    for folder in *profiles, *data_folders, ".config/GIMP/2.10":
        (home / folder).mkdir(parents=True)
    (home / profiles[0] / "spanfillrc").write_text("mine")
    own = files_in(home)
    wanted = {f"{profile}/plug-ins/flood-fill/flood-fill": "flood-fill" for profile in profiles}
    for folder in data_folders:
        wanted[f"{folder}/gegl-0.4/plug-ins/spanfill.so"] = "spanfill.so"
        wanted.update({f"{folder}/spanfill/{name}": name for name in CATALOGUES})

    for _ in range(2):
        assert "Filters > Render > Flats" in as_user(home, linux / "install")
        assert files_in(home) == own | set(wanted)
        for place, name in wanted.items():
            assert (home / place).read_bytes() == (linux / "files" / name).read_bytes()
            assert bool((home / place).stat().st_mode & 0o100) == (name == "flood-fill")
            (home / place).write_text("an older version")
    as_user(home, linux / "uninstall")
    assert files_in(home) == own and (home / profiles[0] / "spanfillrc").read_text() == "mine"


def test_without_a_profile_the_installer_says_what_to_do(linux, tmp_path):
    (tmp_path / ".config/GIMP/2.10").mkdir(parents=True)
    with pytest.raises(AssertionError, match="Start GIMP 3 once"):
        as_user(tmp_path, linux / "install")
    assert files_in(tmp_path) == set()


def test_gegl_finds_the_operations_where_a_flatpak_looks(linux, tmp_path):
    (tmp_path / FLATPAK / "config/GIMP/3.2").mkdir(parents=True)
    as_user(tmp_path, linux / "install")
    as_user(tmp_path, "gegl", ROOT / "data/sample.png", "-o", "filled.png", "--", "spanfill:flood-fill", "x=260",
            "y=255", "color=red", XDG_DATA_HOME=str(tmp_path / FLATPAK / "data"))
    sample = np.array(Image.open(ROOT / "data/sample.png"))
    region = scenes.connected(scenes.near(sample, 260, 255, 15), 260, 255)
    assert np.array_equal(Image.open(tmp_path / "filled.png").convert("RGB"),
                          np.where(region[..., None], (255, 0, 0), sample))
