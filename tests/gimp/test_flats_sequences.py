"""Random sequences of GIMP's own actions between runs of flats. There is a window, because only a key can undo."""

import random

import cv2
import numpy as np
import pytest
from scipy import ndimage

from support import paths
from support.gimp import PRECISIONS
from support.screen import Screen, wait_for

COUNT = [4] * (paths.GIMP_VERSION == 2)


@pytest.fixture(scope="module")
def desktop():
    with Screen() as screen, screen.start_gimp(BABL_LUT="0") as gimp:
        yield screen, gimp
        assert gimp.criticals() == [] and "Can't undo" not in gimp.log.read_text()


def draw_page(rng):
    """Smooth circles and boxes on transparency, and a point in each region."""
    alpha, points = np.zeros((240, 320), np.uint8), [(4, 4)]
    for x in 60, 160, 260:
        for y in 65, 175:
            x, y, size = x + rng.randint(-4, 4), y + rng.randint(-6, 6), rng.randint(26, 36)
            if rng.random() < 0.5:
                cv2.circle(alpha, (x, y), size, 255, 3, cv2.LINE_AA)
            else:
                cv2.rectangle(alpha, (x - size, y - size), (x + size, y + size), 255, 3)
            points.append((x, y))
    return np.dstack([np.full((240, 320, 3), 30, np.uint8), alpha]), points


class Artist:
    def __init__(self, screen, gimp, rng, target, folder):
        self.screen, self.gimp, self.rng, self.folder = screen, gimp, rng, folder
        lines, points = draw_page(rng)
        image, ink = gimp.open(lines)
        gimp.item_set_name(ink, "Ink")
        hints = ";".join(f"{x},{y}:#{bytes(self.colour()).hex()}" for x, y in points)
        gimp.item_set_name(gimp.flats(ink, f"hints={hints} target={target}")[0], "Colours")
        self.display = None
        self.outline = dict(iterations=4)
        self.show(image)

    def show(self, image):
        old, self.image, self.display = self.display, image, self.gimp.display_new(image)
        if old:
            self.gimp.display_delete(old)

    def layer(self, name):
        return self.gimp.image_get_layer_by_name(self.image, name)

    def record(self):
        return self.gimp.item_get_parasite(self.layer("Colours"), "spanfill-flats")

    def colour(self):
        return tuple(self.rng.choices(range(0, 256, 15), k=3))

    def sheet(self):
        flats = self.layer("Colours")
        return self.rng.choice(self.gimp.children(flats)) if self.gimp.item_is_group(flats) else flats

    def size(self):
        return self.gimp.image_width(self.image), self.gimp.image_height(self.image)

    def point(self):
        return [self.rng.randrange(side) for side in self.size()]

    def paint(self):
        self.gimp.context_set_foreground(self.colour())
        self.gimp.context_set_brush_size(7)
        self.rng.choice([self.gimp.pencil, self.gimp.paintbrush_default])(self.sheet(), *COUNT,
                                                                          self.point() + self.point())

    def erase(self):
        self.gimp.eraser_default(self.sheet(), *COUNT, self.point() + self.point())

    def bucket_fill(self):
        self.gimp.context_set_foreground(self.colour())
        self.gimp.drawable_edit_bucket_fill(self.sheet(), 0, 60, 60)

    def select(self):
        if self.gimp.selection_is_empty(self.image):
            self.gimp.image_select_ellipse(self.image, 2, 20, 10, *(side * 2 // 3 for side in self.size()))
        else:
            self.gimp.selection_none(self.image)

    def rename(self):
        if (sheet := self.sheet()) != self.layer("Colours"):
            self.gimp.item_set_name(sheet, f"Named {self.rng.random()}")

    def reorder(self):
        layer = self.rng.choice(self.gimp.all_layers(self.image))
        self.gimp.image_reorder_item(self.image, layer, max(self.gimp.item_get_parent(layer), 0), 0)

    def duplicate_layer(self):
        layer = self.rng.choice([self.layer("Ink"), self.sheet()])
        copy = self.gimp.layer_copy(layer, True)
        self.gimp.image_insert_layer(self.image, copy, max(self.gimp.item_get_parent(layer), 0),
                                     self.gimp.image_get_item_position(self.image, layer))

    def duplicate_image(self):
        self.show(self.gimp.image_duplicate(self.image))

    def move(self):
        for layer in self.rng.choice([[self.layer("Colours")], self.gimp.layers(self.image)]):
            self.gimp.layer_set_offsets(layer, *np.add(self.gimp.drawable_offsets(layer), (3, -2)))

    def flip(self):
        self.gimp.image_flip(self.image, self.rng.randrange(2))

    def turn(self):
        self.gimp.image_rotate(self.image, self.rng.randrange(3))

    def crop(self):
        self.gimp.image_crop(self.image, *(side - 8 for side in self.size()), *self.rng.choices([0, 5], k=2))

    def rescale(self):
        factor = 1.5 if self.size()[0] < 340 else 1 / 1.5
        self.gimp.image_scale(self.image, *(round(side * factor) for side in self.size()))
        # Scaling spreads a colour beyond its outline, and a new hint takes that rim too.
        self.outline = dict(structure=np.ones((3, 3)), iterations=10)

    def resize_canvas(self):
        self.gimp.image_resize(self.image, *(side + 12 for side in self.size()), 7, 3)

    def convert_precision(self):
        self.gimp.image_convert_precision(self.image, self.rng.choice(
            [number for number in PRECISIONS.values() if number != self.gimp.image_get_precision(self.image)]))

    def undo(self):
        """Takes a run back, which must restore every layer and the record."""
        before, record = self.state(), self.record()
        self.give_hint()
        assert self.record() != record
        self.gimp.displays_flush()
        self.screen.focus(r"[0-9]x[0-9].* GIMP$")
        self.screen.keys("ctrl+z")
        wait_for(lambda: self.record() == record)
        assert not self.changes(before).any() and self.state().keys() == before.keys()

    def save_and_load(self):
        self.show(self.gimp.save_and_load(self.image, self.folder / "page.xcf"))

    ACTIONS = [paint, erase, bucket_fill, select, rename, reorder, duplicate_layer, duplicate_image, move, flip, turn,
               crop, rescale, resize_canvas, convert_precision, undo, save_and_load]

    def placed(self, layer):
        """Its pixels from 0 to 1, on the canvas and a wide margin."""
        pixels, (x, y), (width, height) = self.gimp.pixels(layer), self.gimp.drawable_offsets(layer), self.size()
        canvas = np.zeros((height + 200, width + 200, 4))
        canvas[y + 100:, x + 100:][:pixels.shape[0], :pixels.shape[1]] = pixels * (pixels[..., 3:] != 0)
        return canvas / (np.iinfo(pixels.dtype).max if pixels.dtype.kind == "u" else 1)

    def state(self):
        """Hidden layers are the copies that a run keeps."""
        return {layer: self.placed(layer) for layer in self.gimp.all_layers(self.image)
                if not self.gimp.item_is_group(layer) and self.gimp.item_get_visible(layer)}

    def changes(self, before):
        after = self.state()
        return sum((before.get(layer, 0) != after.get(layer, 0)).any(2) for layer in {*before, *after}) > 0

    def give_hint(self):
        """Returns what is nearer to the hint's region than to any other, and the hint's place."""
        ink = self.layer("Ink")
        (left, top), lines = self.gimp.drawable_offsets(ink), self.placed(ink)[..., 3]
        paper = np.zeros(lines.shape, bool)
        paper[top + 100:, left + 100:][:self.gimp.drawable_height(ink), :self.gimp.drawable_width(ink)] = True
        paper &= lines < 0.5
        regions, _ = ndimage.label(paper)
        depth = ndimage.distance_transform_edt(paper)
        region = regions == self.rng.choice(np.unique(regions[depth > 8]))
        y, x = self.rng.choice(np.argwhere(region & (depth > 8)))
        self.gimp.flats(self.layer("Colours"), f"hints={x - left - 100},{y - top - 100}:#{bytes(self.colour()).hex()}")
        nearest = ndimage.distance_transform_edt(~paper, return_distances=False, return_indices=True)
        return region[tuple(nearest)], (y, x)


@pytest.mark.parametrize("target, seed", [("new-layer", 0), pytest.param("new-layer", 1, marks=pytest.mark.slow),
                                          pytest.param("layer-per-color", 0, marks=pytest.mark.slow)])
def test_a_run_changes_only_what_a_new_hint_reaches(desktop, tmp_path, target, seed):
    screen, gimp = desktop
    rng = random.Random(f"{seed} {target}")
    artist = Artist(screen, gimp, rng, target, tmp_path)
    try:
        for action in rng.sample(Artist.ACTIONS, len(Artist.ACTIONS)):
            print(action.__name__)
            action(artist)
            before = artist.state()
            gimp.image_clean_all(artist.image)
            gimp.flats(artist.layer("Colours"))
            assert not gimp.image_is_dirty(artist.image) and not artist.changes(before).any()
            if rng.random() < 0.4:
                print("hint")
                region, place = artist.give_hint()
                changes = artist.changes(before)
                assert not (changes & ~ndimage.binary_dilation(region, **artist.outline)).any()
                assert changes[place] or not gimp.selection_is_empty(artist.image)
    finally:
        gimp.display_delete(artist.display)
