"""Where things are, and a HOME that is not the user's."""

import atexit
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SPANFILL_BUILD", ROOT / "build-test/plain")).resolve()
SCRATCH = Path(tempfile.mkdtemp(prefix="spanfill-"))
atexit.register(shutil.rmtree, SCRATCH, ignore_errors=True)


def run(*command, **options):
    """Returns all that the command printed, and fails if it does."""
    options.setdefault("timeout", 1200)
    done = subprocess.run([str(word) for word in command], stdin=subprocess.DEVNULL, text=True, errors="replace",
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **options)
    assert done.returncode == 0, done.stdout[-8000:]
    return done.stdout


GIMP_SERIES = re.search(r"version (\d\.\d+)", run("gimp", "--version", env={**os.environ, "LC_ALL": "C"}))[1]
GIMP_VERSION = int(GIMP_SERIES[0])
GIMP_PROFILE = f".config/GIMP/{GIMP_SERIES}"


def sources(*patterns):
    """The project's own files, as paths from its root."""
    found = run("git", "ls-files", "--cached", "--others", "--exclude-standard", *patterns, cwd=ROOT).splitlines()
    assert found
    return [path for path in found if (ROOT / path).exists()]


def environment(home, **more):
    """Keeps nothing that could lead GIMP or GEGL to the user's own files or screen."""
    kept = {name: os.environ[name] for name in ("PATH", "SPANFILL_SIMD") if name in os.environ}
    return {**kept, "HOME": str(home), "LANG": "C.UTF-8", "NO_AT_BRIDGE": "1", **more}


def new_home(module=True, plug_in=True):
    home = Path(tempfile.mkdtemp(prefix="home-", dir=SCRATCH))
    wanted = {f"tests/raw-pixels-{GIMP_VERSION}": True, "tests/unset-alpha": GIMP_VERSION == 2,
              f"plug-in/host/gimp-{GIMP_VERSION}/flood-fill": plug_in, "gegl-op/spanfill.so": module}
    for built in filter(wanted.get, wanted):
        folder = home / (".local/share/gegl-0.4/plug-ins" if built.endswith(".so") else
                         f"{GIMP_PROFILE}/plug-ins/{Path(built).name}")
        folder.mkdir(parents=True)
        shutil.copy(BUILD / built, folder)
    if GIMP_VERSION == 3:
        (home / GIMP_PROFILE / "gimprc").write_text(
            '(prev-language "C.UTF-8") (config-version "3.98.0") (show-welcome-dialog no) (check-updates no)')
    # What GIMP has learnt about its own plug-ins, which takes most of a first start.
    for known in list(SCRATCH.glob(f"home-*/{GIMP_PROFILE}/pluginrc"))[:1]:
        shutil.copy(known, home / GIMP_PROFILE)
    return home


HOME = new_home()


def gegl_command(*arguments, cwd=None, **variables):
    return run("gegl", *arguments, cwd=cwd, env=environment(HOME, **variables))
