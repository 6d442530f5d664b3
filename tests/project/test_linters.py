import re

import pytest

from support.paths import BUILD, GIMP_VERSION, ROOT, run, sources

NEON = "gegl-op/core/match/kernel-neon.c"
AS_ARM = ["--", "--target=aarch64-linux-gnu", "-Igegl-op/core"]
OTHER_GIMP = {2: "host/gimp-3/", 3: "host/gimp-2/|unset-alpha"}[GIMP_VERSION]


def test_clang_format():
    run("clang-format", "--dry-run", "--Werror", *sources("*.c", "*.h"), cwd=ROOT)


@pytest.mark.slow
@pytest.mark.parametrize("source", sources("*.c"))
def test_clang_tidy(source):
    compiled = (BUILD / "compile_commands.json").read_text()
    how = ["-p", BUILD] if source in compiled else AS_ARM if source == NEON else None
    assert how or "kernel-avx" in source or re.search(OTHER_GIMP, source), f"{source} is not built"
    if how:
        run("clang-tidy", "--quiet", source, *how, cwd=ROOT)


def test_shellcheck():
    scripts = sources("scripts/*", ":!*.scm", ".ci/run", "packaging/*.sh", "packaging/*install")
    run("shellcheck", "-x", *scripts, cwd=ROOT)


def test_flake8():
    run("flake8", *sources("*.py"), cwd=ROOT)


def test_all_python_is_in_the_tests():
    """Any other would need type annotations, and mypy here."""
    assert all(source.startswith("tests/") for source in sources("*.py"))


def test_appstream_metadata():
    run("appstreamcli", "validate", "--no-net", *sources("data/*.metainfo.xml"), cwd=ROOT)
