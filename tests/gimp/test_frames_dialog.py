"""Going from frame to frame in the Flats dialog."""

import numpy as np
import pytest

from support import puppets
from support.desk import QUESTION, Desk, has
from support.screen import wait_for
from test_flats_dialog import give
from test_flats_edits import seen
from test_flats_handing_in import hat

HAT, PINK = tuple(puppets.PALETTE[puppets.HAT]), (250, 90, 170)
PROGRESS = "^Colouring the Frames$"


class Shot(Desk):
    """The first frame has flats. Each frame's layer is alone, or in a group with a rough."""

    def __init__(self, screen, gimp, count, first_on_top=False, in_groups=False, ball_in=None):
        super().__init__(screen, gimp, np.full((*puppets.SIZE, 3), 255, np.uint8))
        self.frames = [None] * count
        for time in range(count)[::-1 if first_on_top else 1]:
            ink = np.zeros((*puppets.SIZE, 4), np.uint8)
            ink[..., 3] = 255 - puppets.frame(time, has_ball=time == ball_in)[0]
            layer = self.frames[time] = gimp.add_layer(self.image, ink)
            gimp.item_set_name(layer, "ink" if in_groups else f"A_{time + 8}")
            if in_groups:
                gimp.item_set_name(rough := gimp.add_layer(self.image, ink * 0), "rough")
                gimp.item_set_name(gimp.add_group(self.image, rough, layer), f"Frame {time + 8}")
        gimp.flats(self.frames[0], "hints=" + puppets.hints(0))

    def flats(self, time):
        """They lie just under their lines."""
        layers = self.gimp.all_layers(self.image)
        under = layers[layers.index(self.frames[time]) + 1]
        return under if "lats" in self.gimp.item_get_name(under) else None

    def right(self, time):
        return puppets.right(seen(self.gimp, self.flats(time)), time)


@pytest.fixture
def gimp(screen):
    with screen.start_gimp() as gimp:
        yield gimp
        assert gimp.criticals() == []


@pytest.mark.parametrize("layout", [{}, {"first_on_top": True, "in_groups": True}], ids=["layers", "groups"])
def test_next_and_previous_apply_carry_and_keep_what_is_there(screen, gimp, layout):
    shot = Shot(screen, gimp, 3, **layout)
    shot.open_dialog("Flats")
    assert not shot.control("Previous frame").is_sensitive
    shot.press("Show hints")
    shot.press("Next frame")
    shot.expect_text("carried over")
    assert shot.says("(2/3)")
    shot.expect({hat(1): HAT})
    give(shot, PINK, hat(1))
    shot.expect({hat(1): PINK})
    shot.keys("Next")
    shot.expect({hat(2): PINK})

    old = puppets.frame(1)[0]
    only_before = (old == 0) & (puppets.frame(2)[1] == 0) & puppets.frame(2)[2]
    shot.press("Frame before")
    wait_for(lambda: has(shot.picture(), puppets.PALETTE[0])[only_before].mean() < 0.1)
    shot.press("Frame before")

    for time, colour in (1, PINK), (0, HAT):
        shot.press("Previous frame")
        wait_for(lambda: shot.find_picture() or (shot.picture()[puppets.frame(time)[0] == 0] < 90).mean() > 0.9)
        shot.expect({hat(time): colour})
    shot.close("Close")
    for time, colour in (0, HAT), (1, PINK), (2, PINK):
        assert tuple(gimp.pixels(shot.flats(time))[hat(time)[::-1]][:3]) == colour
    assert len(gimp.all_layers(shot.image)) == 1 + 3 * (4 if layout else 2)


def test_the_zoom_stays_and_carried_colours_are_not_dropped_unasked(screen, gimp):
    shot = Shot(screen, gimp, 2)
    shot.open_dialog("Flats")
    shot.click((200, 150), button=4)
    [zoom] = wait_for(lambda: [one.name for one in shot.controls()
                               if one.name.endswith("%") and int(one.name[:-1].split(".")[0]) > 105 * shot.zoom])
    shot.press("Next frame")
    shot.expect_text("carried over")
    assert shot.says(zoom)
    shot.ask_to_close()
    shot.close("Discard", QUESTION)
    assert not shot.flats(1)


def test_all_following_frames_are_one_step_with_their_doubts_and_a_colour_changes_in_all(screen, gimp):
    shot = Shot(screen, gimp, 5, ball_in=4)
    own, _ = gimp.flats(shot.frames[2], "hints=" + puppets.hints(2).replace(bytes(HAT).hex(), bytes(PINK).hex()))
    gimp.image_set_active_layer(shot.image, shot.frames[0])
    before = gimp.layers(shot.image), gimp.pixels(own)
    shot.open_dialog("Flats")
    shot.press("Colour all following frames")
    wait_for(lambda: shot.says("regions") and not screen.find(PROGRESS) and shot.control("Close"))
    shot.close("Close")
    assert shot.right(1) > 0.97 and np.array_equal(gimp.pixels(own), before[1])
    assert [tuple(gimp.pixels(shot.flats(time))[hat(time)[::-1]][:3]) for time in (1, 3, 4)] == [HAT, PINK, PINK]
    shot.press_in_gimp("ctrl+z")
    wait_for(lambda: gimp.layers(shot.image) == before[0])
    shot.press_in_gimp("ctrl+y")
    wait_for(lambda: shot.flats(4))

    gimp.image_set_active_layer(shot.image, shot.frames[4])
    shot.open_dialog("Flats")
    shot.expect({hat(4): PINK})
    plain = shot.picture()[35:55, 355:375]
    shot.press("Stripe the doubts")
    wait_for(lambda: (shot.picture()[35:55, 355:375] != plain).any(2).mean() > 0.2)
    shot.click((20, 280), holding="ctrl")
    shot.change_to((1, 2, 3), "In every frame")
    shot.close("OK")
    assert {tuple(gimp.pixels(shot.flats(time))[280, 20, :3]) for time in range(5)} == {(1, 2, 3)}


def test_cancel_stops_after_a_frame(screen, gimp):
    shot = Shot(screen, gimp, 12)
    shot.open_dialog("Flats")
    shot.press("Colour all following frames")
    wait_for(lambda: screen.find(PROGRESS), pause=0.01)
    # A key needs no list of the controls, which a dialog that is caught in a call to GIMP cannot give.
    with shot.gimp_stopped():
        screen.focus(PROGRESS)
        screen.keys("Escape")
    wait_for(lambda: not screen.find(PROGRESS))
    screen.focus(shot.title)
    shot.close("Close")
    assert shot.right(1) > 0.97 and not shot.flats(11)
