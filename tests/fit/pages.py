"""Drawings to learn from, and gaps of all sizes in them."""

import cv2
import numpy as np

from support import drawings

SCALE = 2


def strand(rng, root, centre):
    """The corners of a lock or a stem, parallel or pointed, that leaves a shape."""
    way = np.exp(1j * (np.angle((root - centre) @ [1, 1j]) + rng.normal(0, 0.25)))
    along = np.linspace(-0.1, 1, 12)
    spine = root @ [1, 1j] + way * rng.uniform(20, 110) * (along + 1j * rng.normal(0, 0.2) * along**2)
    side = 1j * way * rng.uniform(1, 9) * (1 - (rng.random() < 0.4) * along)
    corners = np.r_[spine + side, (spine - side)[::-1]]
    return np.c_[corners.real, corners.imag]


def brushwork(seed, size=900):
    """What a doodle lacks: lines from hairline to bold that swell and taper, strands, stipple and solid blacks."""
    rng = np.random.default_rng(seed)
    page = np.full((size * SCALE,) * 2, 255, np.uint8)
    pen, swell = np.exp(rng.uniform(0.1, 2.1)), rng.uniform(0, 0.6)

    def draw(points, width, tapers=False):
        along = np.linspace(0, 1, len(points))
        widths = width * (1 + swell * np.sin(rng.uniform(3, 20) * along + rng.uniform(0, 7))) * (1 - tapers * along**2)
        points = np.int32(points * SCALE).tolist()
        for start, end, wide in zip(points, points[1:], (widths * SCALE).tolist()):
            cv2.line(page, start, end, 0, max(2, round(wide)))

    for radius in np.sort(rng.lognormal(4.1, 0.7, 50))[::-1]:
        centre = rng.uniform(0, size, 2)
        outline = drawings.blob(rng, centre, radius)
        shape = cv2.fillPoly(np.zeros(page.shape, np.uint8), [np.int32(outline * SCALE)], 1)
        for root in rng.choice(outline, rng.choice([0, 2, 4, 6] if radius > 50 else [0, 0, 1])):
            cv2.fillPoly(shape, [np.int32(strand(rng, root, centre) * SCALE)], 1)
        rings = cv2.findContours(shape, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_NONE)[0]
        for ring in rings:
            draw(np.r_[ring[::6, 0], ring[0]] / SCALE, 2 * pen * rng.uniform(0.7, 1.3) + 1)
        # This leaves the line's outer half, with sharp corners inside.
        cv2.drawContours(page, rings, -1, 0 if radius < 40 and rng.random() < 0.2 else 255, -1)
        if radius > 50 and rng.random() < 0.3:
            draw(centre + (np.r_[outline, outline[:1]] - centre) * (1 - (pen + rng.uniform(3, 20)) / radius), pen * 0.7)
        for start in rng.choice(outline, rng.integers(4)):
            along = np.linspace(rng.choice([0, 0, 0.2]), rng.uniform(0.3, 0.8), 12)[:, None]
            draw(start + along * (centre - start) + along**2 * rng.normal(0, 0.5 * radius, 2), pen, True)
        if radius > 50 and rng.random() < 0.3:
            for stroke in drawings.texture(rng, outline, centre, radius):
                draw(stroke, pen * 0.7, rng.random() < 0.7)
        if rng.random() < 0.06:
            for dot in rng.normal(centre, radius / 2, (int(radius**2 / rng.uniform(15, 100)), 2)):
                cv2.circle(page, np.int32(dot * SCALE).tolist(), int(rng.integers(1, 5)), 0, -1)
    return cv2.resize(page, (size, size), interpolation=cv2.INTER_AREA) > 127


def erase(rng, page, y, x, gap):
    """Often rounds the ends that are left, as a lifted pen would, so that the eraser's own shape tells nothing."""
    box = np.s_[max(y - gap, 0):min(y + gap, page.shape[0]), max(x - gap, 0):min(x + gap, page.shape[1])]
    ys, xs = np.ogrid[box]
    distance = np.hypot(ys - y, xs - x)
    before = cv2.GaussianBlur(np.float32(~page[box]), (0, 0), 1.5)
    page[box] |= distance <= gap / 2
    if rng.random() < 0.4:
        after = cv2.GaussianBlur(np.float32(~page[box]), (0, 0), 1.5)
        page[box] |= (after < np.minimum(0.62, 0.85 * before)) & (distance < gap / 2 + 3)


def cut_pages(seed):
    """Yields a page with gaps, the regions that it had, and which of those are roomy and have no neck."""
    rng = np.random.default_rng(seed)
    paper = brushwork(seed) if seed % 3 == 0 else drawings.doodle(seed, textured=seed % 3 == 1)
    count, regions = cv2.connectedComponents(np.uint8(paper), connectivity=4, ltype=cv2.CV_16U)
    depth = cv2.distanceTransform(np.uint8(paper), cv2.DIST_L2, cv2.DIST_MASK_PRECISE)
    for gap in rng.integers([5, 9, 13, 17, 19, 22], [11, 14, 19, 22, 25, 33]).tolist():
        is_core = depth > gap / 2 + 2
        n_cores, cores = cv2.connectedComponents(np.uint8(is_core))
        owners = np.zeros(n_cores, int)
        owners[cores[is_core]] = regions[is_core]
        is_roomy = np.bincount(regions[depth > 1.5 * gap], minlength=count) > 0
        is_roomy &= np.bincount(owners, minlength=count) == 1
        reach = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, ((gap - 3) | 1,) * 2)
        sides = cv2.dilate(regions, reach), cv2.erode(regions - np.uint16(1), reach) + np.uint16(1)
        spots = np.argwhere(~paper & (sides[0] != sides[1]))
        beside = [side[tuple(spots.T)] for side in sides]
        page, dabs = paper.copy(), np.empty((0, 2))
        for region in rng.permutation(np.flatnonzero(is_roomy)):
            for spot in rng.permutation(spots[(beside[0] == region) | (beside[1] == region)])[:3]:
                if (np.hypot(*(dabs - spot).T) > 3.5 * gap).all():
                    dabs = np.r_[dabs, [spot]]
                    erase(rng, page, *spot, gap)
        yield page, regions, is_roomy
