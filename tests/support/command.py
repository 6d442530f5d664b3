"""The real spanfill command."""

import subprocess

from . import paths

SPANFILL = paths.BUILD / "command/spanfill"


def spanfill(folder, *arguments, status=0, **options):
    """Checks the exit status. Returns the standard output as bytes, and the standard error as text."""
    options = {"env": paths.environment(folder), "stdout": subprocess.PIPE, "input": b"", **options}
    done = subprocess.run([SPANFILL, *arguments], cwd=folder, stderr=subprocess.PIPE, timeout=300, **options)
    assert done.returncode == status, done.stderr
    return done.stdout, done.stderr.decode()
