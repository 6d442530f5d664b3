import collections
import itertools

import pytest

from support import libgegl
from support.gimp import Gimp
from support.paths import GIMP_SERIES, GIMP_VERSION
from support.screen import Screen


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="also run the tests that are marked slow or sampled")


def pytest_collection_modifyitems(config, items):
    """setup.cfg explains the marks."""
    cases = collections.defaultdict(itertools.count)

    def is_quick(item):
        sampled = item.get_closest_marker("sampled")
        return not item.get_closest_marker("slow") and not (sampled and next(cases[item.function]) % sampled.args[0])

    items[:] = [item for item in items
                if all(GIMP_VERSION == int(mark.args[0]) and float(GIMP_SERIES) >= mark.args[0]
                       for mark in item.iter_markers("only_in_gimp"))
                and (config.getoption("all") or is_quick(item))]


@pytest.fixture(scope="session")
def running_gimp():
    # Or babl spends minutes on lookup tables, and on the best way between each two profiles.
    # The plug-in inherits these, so they are its own values.
    with Gimp(BABL_LUT="0", BABL_PATH_LENGTH={2: "2", 3: "1"}[GIMP_VERSION]) as gimp:
        yield gimp


@pytest.fixture
def gimp(running_gimp):
    running_gimp.context_push()
    yield running_gimp
    running_gimp.context_pop()
    for image in running_gimp.image_list()[1]:
        running_gimp.image_delete(image)
    assert running_gimp.criticals() == []


@pytest.fixture(scope="module")
def screen():
    with Screen() as screen:
        yield screen


@pytest.fixture(autouse=True)
def no_stray_warnings():
    libgegl.messages.clear()
    yield
    assert libgegl.take_warnings() == []


@pytest.hookimpl(trylast=True)
def pytest_unconfigure(config):
    """Ends with the plain count. A test that was skipped has failed."""
    if hasattr(config, "workerinput"):
        return
    stats = config.pluginmanager.get_plugin("terminalreporter").stats
    failed = sum(len(stats.get(outcome, [])) for outcome in ("failed", "error", "skipped"))
    print(f"{len(stats.get('passed', []))} passed, {failed} failed")
