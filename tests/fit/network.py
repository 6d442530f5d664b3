"""The network of gegl-op/core/gaps/signs.c, and its fitting by Adam."""

import numpy as np
from scipy.special import expit

WIDTHS = 70, 96, 48, 5
SIGN_STEPS = 64  # signs are kept as bytes
BATCH = 512
RATE = 0.005
DECAY = 0.02


def new_layers(rng):
    layers = [np.float32(np.r_[rng.normal(0, n_in**-0.5, (n_in, n_out)), np.zeros((1, n_out))])
              for n_in, n_out in zip(WIDTHS, WIDTHS[1:])]
    layers[-1] *= 0.3
    layers[-1][-1, 2:] = 0.5
    return layers


def apply(layers, signs):
    """The input and each layer's output, with a row for each side of each door."""
    values = [np.float32(signs.reshape(-1, WIDTHS[0])) / SIGN_STEPS]
    for layer in layers:
        out = values[-1] @ layer[:-1] + layer[-1]
        n_signed = 2 if layer is layers[-1] else 0
        out[:, n_signed:] = np.maximum(out[:, n_signed:], 0)
        values.append(out)
    return values


def rank(layers, signs):
    return apply(layers, signs)[-1][:, 0].reshape(-1, 2).sum(1)


def sizes(width, areas, widths):
    """What sf_room_odds() measures."""
    measures = np.minimum(areas / width**2, 16), np.minimum(widths / width, 4), np.minimum(areas / 4000, 1)
    return np.stack([np.ones_like(areas), *np.log(measures)], -1)


def gradients(layers, signs, rooms, is_gap, weights):
    """Of the log loss, both of the rank and of the odds that the rooms on both sides stand."""
    values = apply(layers, signs)
    out = values[-1].reshape(len(signs), 2, -1)
    against = np.exp(-np.clip((out[..., 1:] * rooms).sum(2), -30, 30))
    total = against.sum(1, keepdims=True)
    error = np.empty_like(out)
    error[..., 0] = (expit(out[..., 0].sum(1)) - is_gap)[:, None] / 2
    error[..., 1:] = ((1 / (1 + total) - is_gap[:, None]) * against / total)[..., None] * rooms
    # A slope that is held at 0 may still rise.
    error[..., 2:] *= (out[..., 2:] > 0) | (error[..., 2:] < 0)
    error *= weights[:, None, None]
    error, found = error.reshape(values[-1].shape), []
    for layer, given in zip(layers[::-1], values[-2::-1]):
        found.insert(0, np.r_[given.T @ error, error.sum(0, keepdims=True)])
        if layer is not layers[0]:
            error = error @ layer[:-1].T * (given > 0)
    return found


def batches(chances, steps, rng):
    """Evenly spaced draws, shuffled, which are far quicker than independent ones."""
    ends, count = np.cumsum(chances, dtype=float), 1000 * BATCH
    for _ in range(steps // 1000):
        drawn = np.searchsorted(ends[:-1], (np.arange(count) + rng.random()) * ends[-1] / count)
        yield from rng.permutation(drawn).reshape(-1, BATCH)


def fit(layers, signs, rooms, is_gap, stakes, ranks, steps, rng):
    """A lesson that its rank shows to be easy is drawn less often, and counts for more."""
    shares = np.float32(np.where(is_gap, np.where(ranks > 6, 0.3, 1), np.exp(np.clip(ranks / 2 + 1, -3.5, 0))))
    means, squares = ([np.zeros_like(layer) for layer in layers] for _ in range(2))
    for step, batch in enumerate(batches(stakes * shares, steps, rng), 1):
        found = gradients(layers, signs[batch], rooms[batch], is_gap[batch], 1 / shares[batch])
        for layer, gradient, mean, square in zip(layers, found, means, squares):
            mean += 0.1 * (gradient - mean)
            square += 0.01 * (gradient**2 - square)
            change = mean / (1 - 0.9**step) / (np.sqrt(square / (1 - 0.99**step)) + 1e-8)
            layer -= RATE * (1 - step / steps) * (change + DECAY * layer)
