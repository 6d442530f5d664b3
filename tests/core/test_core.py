"""Runs the core's C tests: plainly, under the sanitizers, and on ARM."""

import functools
import os

import pytest

from support.paths import BUILD, ROOT, SCRATCH, run

SEED = "--seed=R02S" + "5eed" * 8


def cases(program, prefix="/"):
    listing = run(BUILD / "tests" / program, "-l").splitlines()
    return [(program, line) for line in listing if line.startswith(prefix)]


def passes(folder, program, case):
    assert f"ok 1 {case}\n" in run(folder / "tests" / program, SEED, "-p", case,
                                   env={**os.environ, "G_SLICE": "always-malloc"})


@functools.cache
def sanitized(sanitizers):
    folder = ROOT / "build-test" / sanitizers.replace(",", "-")
    if not (folder / "build.ninja").exists():
        run("meson", "setup", folder, ROOT, "-Dtests=true", "-Dwerror=true", "-Doptimization=1", "-Db_lundef=false",
            "-Dplug-in=disabled", f"-Db_sanitize={sanitizers}", "-Dc_args=-fno-sanitize-recover=all",
            env={**os.environ, "CC": "clang"})
    run("ninja", "-C", folder, "tests/test-oracle", "tests/test-safety", "tests/test-kernels",
        "tests/test-threads")
    return folder


@pytest.mark.parametrize("program, case", cases("test-oracle") + cases("test-methods") + cases("test-safety")
                         + cases("test-threads"))
def test_plain(program, case):
    passes(BUILD, program, case)


@pytest.mark.parametrize("program, case", cases("test-oracle") + cases("test-safety", "/safety")
                         + cases("test-threads", "/threads"))
@pytest.mark.slow
def test_under_asan_ubsan_and_lsan(program, case):
    passes(sanitized("address,undefined"), program, case)


@pytest.mark.parametrize("program, case", [("test-safety", "/safety/two-at-once"), *cases("test-threads", "/threads")])
@pytest.mark.slow
def test_under_tsan(program, case):
    passes(sanitized("thread"), program, case)


@pytest.mark.parametrize("sanitizers", [None, pytest.param("address,undefined", marks=pytest.mark.slow)])
def test_kernels(sanitizers):
    with open("/proc/cpuinfo") as description:
        flags = description.read().split()
    levels = ["c"] + [level for level, flag in (("avx2", "avx2"), ("neon", "asimd")) if flag in flags]
    folder = sanitized(sanitizers) if sanitizers else BUILD
    assert run(folder / "tests/test-kernels").splitlines() == [f"{level} passed" for level in levels]


def test_neon_kernels_under_qemu():
    core, program = ROOT / "gegl-op/core", SCRATCH / "test-kernels-arm"
    run("aarch64-linux-gnu-gcc", "-O3", "-Wall", "-Wextra", "-Werror", "-static", "-I", core, "-o", program,
        ROOT / "tests/core/test-kernels.c", core / "match/kernel.c", core / "match/kernel-neon.c", "-lm")
    assert run("qemu-aarch64", program).splitlines() == ["c passed", "neon passed"]


@pytest.mark.parametrize("target, runs", [("core", 1000), ("seeds", 200000), ("options", 50000),
                                          ("hints", 20000)])
@pytest.mark.slow
def test_a_seeded_fuzzing_run(target, runs):
    assert f"Done {runs} runs" in run(ROOT / "scripts/fuzz", target, "-seed=1", f"-runs={runs}")
