"""Where things are, and a HOME that is not the user's."""

import atexit
import os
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
    plug_ins = home / ".config/GIMP/2.10/plug-ins"
    wanted = {"tests/raw-pixels": plug_ins / "raw-pixels"}
    if module:
        wanted["gegl-op/spanfill.so"] = home / ".local/share/gegl-0.4/plug-ins"
    if plug_in:
        wanted["plug-in/flood-fill"] = plug_ins / "flood-fill"
    for built, folder in wanted.items():
        folder.mkdir(parents=True)
        shutil.copy(BUILD / built, folder)
    return home


HOME = new_home()


def gegl_command(*arguments, cwd=None, **variables):
    return run("gegl", *arguments, cwd=cwd, env=environment(HOME, **variables))
