"""A fill ends a text or vector layer, and that does not happen in silence."""

import numpy as np
import pytest

from support.desk import QUESTION, Desk


def test_the_dialog_asks_and_a_script_is_told(screen):
    with screen.start_gimp(fonts=True) as gimp:
        desk = Desk(screen, gimp, np.full((150, 200, 3), 255, np.uint8))
        text = gimp.add_text(desk.image, "Hello")
        gimp.fill(text, "x=1 y=1 target=selection")
        gimp.selection_none(desk.image)
        assert "plain pixels" not in gimp.said()
        desk.size = np.array([gimp.drawable_width(text), gimp.drawable_height(text)])
        gimp.image_set_active_layer(desk.image, text)
        gimp.context_set_foreground((200, 40, 40))
        before = gimp.pixels(text)
        desk.open_dialog("Flood Fill")
        desk.press("OK")
        screen.focus(QUESTION)
        desk.stay()
        assert gimp.item_is_text_layer(text) and np.array_equal(gimp.pixels(text), before)
        desk.press("OK")
        screen.focus(QUESTION)
        desk.close("Apply", QUESTION)
        assert not np.array_equal(gimp.pixels(text), before)
        gimp.said()
        other = gimp.add_text(desk.image, "World")
        for is_first in True, False:
            gimp.fill(other, "x=1 y=1 color=red")
            assert ('"World" is now plain pixels' in gimp.said()) == is_first


@pytest.mark.only_in_gimp(3.2)
def test_a_script_is_told_of_a_vector_layer(gimp):
    image, _ = gimp.open(np.full((150, 200, 3), 255, np.uint8))
    gimp.image_select_rectangle(image, 2, 20, 20, 100, 80)
    gimp.call("plug-in-sel2path", 1, image, gimp.layers(image))
    gimp.selection_none(image)
    layer = gimp.vector_layer_new(image, *gimp.paths(image))
    gimp.image_insert_layer(image, layer, 0, 0)
    gimp.said()
    for is_first in True, False:
        gimp.fill(layer, "x=30 y=30 color=red")
        assert ("is now plain pixels" in gimp.said()) == is_first
