"""A real GIMP on a screen of its own, with a mouse and a keyboard."""

import contextlib
import io
import os
import re
import subprocess
import time
from pathlib import Path

import numpy as np
from PIL import Image

from . import paths
from .gimp import Gimp


def wait_for(probe, seconds=30, pause=0.1):
    """Returns the probe's first true answer."""
    deadline = time.monotonic() + seconds
    while not (answer := probe()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(pause)
    return answer


def write_openbox_settings():
    """The usual ones, without focusing by a click. That holds the click back, so later keys could overtake it."""
    usual, file = Path("/etc/xdg/openbox/rc.xml").read_text(), paths.HOME / "openbox.xml"
    file.write_text(re.sub(r'<context name="Client">.*?</context>', "", usual, flags=re.S))
    return file


class Screen(contextlib.ExitStack):
    def __init__(self):
        super().__init__()
        reading, writing = os.pipe()
        self.launch("Xvfb", "-displayfd", str(writing), "-screen", "0", "1366x768x24", "-nolisten", "tcp", "-noreset",
                    pass_fds=[writing])
        os.close(writing)
        with os.fdopen(reading) as number:
            self.display = ":" + number.readline().strip()
        self.environment = paths.environment(paths.HOME, DISPLAY=self.display)
        self.launch("openbox", "--config-file", write_openbox_settings(), env=self.environment)

    def launch(self, *command, **options):
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **options)
        self.callback(process.wait)
        self.callback(process.terminate)

    def start_gimp(self, home=None, **variables):
        wait_for(lambda: not self.find("GIMP$"))
        # A menu that opens under the pointer would open its submenu there.
        self.do("mousemove", 1365, 767)
        return Gimp(home, ["gimp", "--no-splash"], DISPLAY=self.display,
                    GTK_MODULES=str(paths.BUILD / f"tests/libinspector-{paths.GIMP_VERSION}.so"), **variables)

    def do(self, *words, may_fail=False):
        done = subprocess.run(["xdotool", *map(str, words)], env=self.environment, capture_output=True, text=True)
        assert may_fail or done.returncode == 0, f"xdotool {words}: {done.stderr}"
        return done.stdout

    def find(self, title):
        """To find nothing is a failure for xdotool."""
        return self.do("search", "--onlyvisible", "--name", title, may_fail=True).split()

    def focus(self, title):
        window = wait_for(lambda: self.find(title))[-1]
        self.do("windowactivate", "--sync", window)
        return window

    def keys(self, *keys):
        self.do("key", "--delay", 250, *keys)

    def shot(self, window="root", *flags):
        command = ["import", "-silent", *flags, "-window", window, "png24:-"]
        png = subprocess.run(command, env=self.environment, capture_output=True, check=True).stdout
        return np.array(Image.open(io.BytesIO(png)))
