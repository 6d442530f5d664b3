"""Drawings to learn from, and gaps of all sizes in them."""

import collections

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


def find_spots(rng, paper, regions, is_roomy, gap):
    """Random places on lines where a dab would join a roomy region to another, and that region. The last
    number is another region there, if the place is near a junction."""
    ink = np.argwhere(~paper & (cv2.dilate(np.uint8(paper), np.ones((7, 7))) > 0))
    spots, ways = ink[rng.integers(len(ink), size=3000)], np.exp(2j * np.pi * np.arange(16) / 16)
    ring = np.r_[ways * max(gap / 2 - 1.5, 1.5), ways[::2] * gap / 4]
    around = np.clip(spots[:, None] + np.int32(np.c_[ring.real, ring.imag].round()), 0, len(paper) - 1)
    near = regions[around[..., 0], around[..., 1]]
    own = (near * is_roomy[near]).max(1)
    others = near * (near != own[:, None])
    other = others.max(1)
    is_junction = (others * (others != other[:, None])).any(1)
    return np.c_[spots, own, other * is_junction][(own > 0) & (other > 0)].tolist()


def surroundings(page, y, x, reach):
    box = np.s_[max(y - reach, 0):min(y + reach, len(page)), max(x - reach, 0):min(x + reach, len(page))]
    ys, xs = np.ogrid[box]
    return box, np.hypot(ys - y, xs - x)


def distance_to(pixels):
    return cv2.distanceTransform(np.uint8(~pixels), cv2.DIST_L2, 5)


def erase(page, y, x, width, rounding):
    """Any `rounding` leaves the ends as a lifted pen would, so that more is learnt than the eraser's shape."""
    box, distance = surroundings(page, y, x, int(width) + 3 * max(rounding, 1))
    before = np.float32(~page[box])
    page[box] |= distance <= width / 2
    if rounding:
        before, after = (cv2.GaussianBlur(ink, (0, 0), 1.5 * rounding) for ink in (before, np.float32(~page[box])))
        page[box] |= (after < np.minimum(0.62, 0.85 * before)) & (distance < width / 2 + 3 * rounding)


def stop_short(page, regions, y, x, width, pair, taper):
    """Erases only the stroke between two regions, so that it ends before the line that it met. It thins out over
    `taper` pixels."""
    box, distance = surroundings(page, y, x, int(width / 2 + taper) + 12)
    one, other = (distance_to(regions[box] == region) for region in pair)
    is_between = np.maximum(one, other) + 1 < distance_to((regions[box] > 0) & ~np.isin(regions[box], pair))
    thinning = np.clip(1 - (distance - width / 2) / taper, 0, 1) * (one + other - 2) / 2
    page[box] |= is_between & (one + other < 14) & ((distance <= width / 2) | (np.minimum(one, other) <= thinning))


def cut(rng, paper, regions, spots, gap, rounding, varies):
    """Up to three dabs for each region, well apart."""
    page, taken, n_dabs = paper.copy(), np.zeros(paper.shape, np.uint8), collections.Counter()
    for y, x, region, other in spots:
        if n_dabs[region] < 3 and not taken[y, x]:
            n_dabs[region] += 1
            cv2.circle(taken, (x, y), 3 * gap, 1, -1)
            width = max(gap * rng.uniform(0.3, 1), 4) if varies and rng.random() < 0.7 else gap
            if varies and other:
                stop_short(page, regions, y, x, width, (region, other), rng.uniform(1, 25))
            else:
                erase(page, y, x, width, rounding)
        elif rng.random() < 0.3:
            n_dabs[region] += 1
    return page


def roughen(rng, page):
    """The paper as it is found on a scan: a little less of it, with soft corners and ragged edges."""
    soft = cv2.GaussianBlur(page + 0.08 * rng.standard_normal(page.shape, np.float32), (0, 0), 0.8)
    return page & (soft > rng.uniform(0.55, 0.8))


def cut_pages(seed, zoom):
    """Yields the paper of the cut regions and of those that they now join, the size that a user might give,
    the regions before the cuts, and which of those are roomy and have no neck."""
    rng = np.random.default_rng(seed)
    paper = brushwork(seed) if seed % 3 == 0 else drawings.doodle(seed, textured=seed % 3 == 1)
    if zoom > 1:
        corner = np.float32(paper[:1200 // zoom, :1200 // zoom])
        paper = cv2.GaussianBlur(cv2.resize(corner, None, fx=zoom, fy=zoom), (0, 0), zoom / 3) > 0.5
    count, regions = cv2.connectedComponents(np.uint8(paper), connectivity=4, ltype=cv2.CV_16U)
    depth = cv2.distanceTransform(np.uint8(paper), cv2.DIST_L2, cv2.DIST_MASK_PRECISE)
    for gap in rng.integers([5, 9, 14, 18, 19], [12, 14, 21, 23, 33]).tolist():
        is_core = depth > gap / 2 + 2
        n_cores, cores = cv2.connectedComponents(np.uint8(is_core))
        owners = np.zeros(n_cores, int)
        owners[cores[is_core]] = regions[is_core]
        is_roomy = np.bincount(regions[depth > 1.5 * gap], minlength=count) > 0
        is_roomy &= np.bincount(owners, minlength=count) == 1
        rounds, varies, is_scan, has_size = rng.random(4) < (0.35 * zoom, 0.35, 0.15, 0.7)
        spots = find_spots(rng, paper, regions, is_roomy, gap)
        page = cut(rng, paper, regions, spots, gap, int(rounds) * zoom, varies)
        page = roughen(rng, page) if is_scan else page
        n_parts, parts = cv2.connectedComponents(np.uint8(page), connectivity=4)
        is_kept = np.zeros(n_parts, bool)
        is_kept[parts[is_core][is_roomy[regions[is_core]]]] = True
        size = int(gap * rng.uniform(1, 1 + 0.6 * varies)) + 2 + 4 * int(rounds) * zoom
        if is_kept.any():
            yield is_kept[parts], size if has_size else 0, regions, is_roomy
