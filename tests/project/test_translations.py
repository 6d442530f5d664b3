import re
import shutil

import numpy as np
import pytest

from support import paths
from support.gimp import Gimp, GimpError
from support.locales import compile_locale, threshold_label
from support.paths import BUILD, ROOT, run, sources


def test_the_template_is_current(tmp_path):
    marked = [source for source in sources("gegl-op/*.c", "plug-in/*.c", "command/*.c")
              if re.search(r"\b(N?_|g_dngettext) \(", (ROOT / source).read_text())]
    assert sorted((ROOT / "po/POTFILES").read_text().split()) == sorted(marked)
    fresh = tmp_path / "fresh.pot"
    run("xgettext", "-k_", "-kN_", "-kg_dngettext:2,3", "-o", fresh, *marked, cwd=ROOT)
    for pair in (fresh, ROOT / "po/spanfill.pot"), (ROOT / "po/spanfill.pot", fresh):
        run("msgcmp", "--use-untranslated", *pair)


@pytest.mark.parametrize("language", ["de", "fr", "es"])
def test_a_catalogue_is_complete(language):
    catalogue = ROOT / f"po/{language}.po"
    run("msgfmt", "--check", "-o", "/dev/null", catalogue)
    run("msgcmp", catalogue, ROOT / "po/spanfill.pot")
    assert "Machine-translated" in catalogue.read_text()


def speaking(locale):
    """A per-user install with the translations, and the variables that select one."""
    home = paths.new_home()
    shutil.copytree(BUILD / "po", home / ".local/share/spanfill/locale")
    return home, compile_locale(locale)


@pytest.mark.parametrize("locale, label", [("de_DE", "Schwellwert"), ("fr_FR", "Seuil"), ("es_ES", "Umbral")])
def test_the_operation_is_translated_for_one_user(locale, label):
    home, variables = speaking(locale)
    assert threshold_label(paths.environment(home, **variables)) == label


def test_the_plug_in_speaks_german_and_still_reads_a_decimal_point():
    home, variables = speaking("de_DE")
    with Gimp(home, **variables) as gimp:
        image, layer = gimp.open(np.array([[10, 12, 13]], np.uint8))
        assert gimp.fill(layer, "threshold=2.5 opacity=0.5 color=rgb(0.5,0.5,0.5)")[0] == 2
        with pytest.raises(GimpError, match="liegt außerhalb des Bildes"):
            gimp.fill(layer, "x=3")
